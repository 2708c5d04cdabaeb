"""The last minutes of heartbeats, from an ECG or from a strap's intervals."""

from itertools import pairwise

import numpy as np

from ..sleep.staging.intervals import LONGEST_MS, SHORTEST_MS, normal_intervals
from .beats import REFRACTORY_S, Beats
from .channels import Floats
from .features import WINDOW_S

# About as smooth as a watch's heart rate.
RATE_OVER_S = 8.0
MIN_RATE_BEATS = 3


class Pulse:
    """Beats and the intervals between them, as far back as the features look."""

    def __init__(self) -> None:
        self.beats = Beats(np.empty(0), np.empty(0))
        self._times_s: Floats = np.empty(0)
        self._intervals_ms: Floats = np.empty(0)

    def add_beats(self, found: Beats, start_s: float, end_s: float) -> Floats:
        """Keep the beats of one block, and return their times."""
        last_s = self.beats.times_s[-1] if len(self.beats.times_s) else -np.inf
        # Two blocks may time a beat on their border differently, so they overlap.
        first_s = max(start_s - REFRACTORY_S, last_s + REFRACTORY_S)
        new = (found.times_s >= first_s) & (found.times_s < end_s)
        new[1:] &= np.diff(found.times_s) > 0
        times_s = found.times_s[new]
        recent = self.beats.times_s >= end_s - WINDOW_S
        self.beats = Beats(
            np.r_[self.beats.times_s[recent], times_s],
            np.r_[self.beats.heights[recent], found.heights[new]],
        )
        intervals_ms = 1000 * np.diff(times_s, prepend=last_s)
        self.add_intervals(np.maximum(times_s, start_s), intervals_ms, end_s)
        return times_s

    def add_intervals(
        self, times_s: Floats, intervals_ms: Floats, end_s: float
    ) -> None:
        """Keep the intervals of the block that ends at `end_s`."""
        new = (intervals_ms >= SHORTEST_MS) & (intervals_ms <= LONGEST_MS)
        recent = self._times_s >= end_s - WINDOW_S
        self._times_s = np.r_[self._times_s[recent], times_s[new]]
        self._intervals_ms = np.r_[self._intervals_ms[recent], intervals_ms[new]]

    def intervals_by_second(self, seconds: Floats) -> list[tuple[float, ...]]:
        """Return the intervals that ended in each of some consecutive seconds."""
        edges = np.searchsorted(self._times_s, np.append(seconds, seconds[-1] + 1))
        intervals_ms = self._intervals_ms.tolist()
        return [tuple(intervals_ms[a:b]) for a, b in pairwise(edges)]

    def rates_bpm(self, seconds: Floats) -> Floats:
        """Return the heart rate at the end of each second, or NaN."""
        normal = normal_intervals(self._intervals_ms)
        age_s = seconds[:, None] + 1 - self._times_s[normal]
        recent = (age_s > 0) & (age_s <= RATE_OVER_S)
        count = recent.sum(axis=1)
        total_ms = np.where(
            count >= MIN_RATE_BEATS, recent @ self._intervals_ms[normal], np.nan
        )
        return np.asarray(60_000 * count / total_ms)

    def normal(self) -> tuple[Floats, Floats]:
        """Return the normal intervals and their times, which are their running sum.

        A strap's own time stamps are too coarse for a spectrum.
        """
        normal = normal_intervals(self._intervals_ms)
        return np.cumsum(self._intervals_ms)[normal] / 1000, self._intervals_ms[normal]
