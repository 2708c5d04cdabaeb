"""Untidy times put in order: late rows are moved, and wild ones are skipped."""

import math
from bisect import bisect_right
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...durations import DAY_S, HOUR_S
from ...errors import InputError
from ..notes import Notes
from ..signals import LONGEST_DAYS, Floats
from .clock import JITTER_S

Mask = NDArray[np.bool_]

# A row that is this far from its place came with a late batch. Any further is wild.
LATE_S = 60.0
# With more of its rows astray, a table is unsorted, or two recordings in one.
MOST_WILD_SHARE = 0.25
_MOST_DISTANT_SHARE = 0.1
# A strap's clock and its running sum of intervals are compared over this many beats.
_BEATS_COMPARED = 90


class Order:
    """Follows a table's times through its chunks."""

    def __init__(self) -> None:
        # The time of the first row that was kept.
        self.origin_s: float | None = None
        self._latest_s = -math.inf
        self._rows = 0
        self._late = _Count()
        self._wild = _Count()

    def repaired(
        self, time_s: Floats, ahead_s: Floats, lines: Sequence[int]
    ) -> tuple[Floats, Mask]:
        """Return times from the origin that never fall, and which rows to keep.

        `ahead_s` are the times that follow, which show whether a late jump lasts.
        """
        count = len(time_s)
        both_s = np.concatenate([time_s, ahead_s])
        usable = np.abs(both_s - np.median(both_s)) <= LONGEST_DAYS * DAY_S
        if usable.mean() < 1 - _MOST_DISTANT_SHARE:
            usable[:] = True
        placed_s = self._running_latest(both_s, usable)
        if (placed_s - both_s)[usable].max() > JITTER_S:
            spine = _longest_rise(both_s, usable & (both_s >= self._latest_s))
            # A row off the spine goes to the nearest time between its neighbours on it.
            next_s = np.minimum.accumulate(np.where(spine, both_s, np.inf)[::-1])[::-1]
            near_s = np.minimum(both_s, next_s)
            placed_s = self._running_latest(
                near_s, usable & (both_s - near_s <= LATE_S)
            )
        placed_s, moved_s = placed_s[:count], np.abs(placed_s - both_s)[:count]
        keep = usable[:count] & (moved_s <= LATE_S)
        self._rows += count
        self._late.add(keep & (moved_s > JITTER_S), lines)
        self._wild.add(~keep, lines)
        self._latest_s = float(placed_s[-1])
        if self.origin_s is None:
            self.origin_s = float(placed_s[0])
        # Rounding takes out what Unix time's size adds, so all spellings agree.
        placed_s = np.round(placed_s - self.origin_s, 6)
        if (over := placed_s > LONGEST_DAYS * DAY_S).any():
            raise InputError(
                f"line {lines[int(over.argmax())]}: its time is more than "
                f"{LONGEST_DAYS} days after the first row's"
            )
        return placed_s, keep

    def finish(self, notes: Notes) -> None:
        """Say what was repaired, or refuse a table that was beyond it."""
        if self._wild.rows > max(MOST_WILD_SHARE * self._rows, 1):
            raise InputError(
                f"from line {self._wild.first_line} on, the times of {self._wild.rows} "
                "rows are out of order; sort the rows by time"
            )
        if self._rows > 1 and self._latest_s == self.origin_s:
            raise InputError(
                "every row has the same time; a spreadsheet may have rounded that column"
            )
        if self._late.rows:
            notes.warn(
                f"the clock steps back some seconds in {self._late}, which was repaired"
            )
        if self._wild.rows:
            notes.warn(f"wild times were skipped in {self._wild}")

    def _running_latest(self, time_s: Floats, counted: Mask) -> Floats:
        before_s = self._latest_s if self.origin_s is not None else time_s[counted][0]
        return np.maximum.accumulate(
            np.maximum(np.where(counted, time_s, before_s), before_s)
        )


def check_clocks_did_not_go_back(time_s: Floats, lines: Sequence[int]) -> None:
    """Refuse local times that repeat an hour, as skipping it would shift all that follows."""
    steps_s = np.diff(time_s)
    if not (back := steps_s < -HOUR_S / 2).any():
        return
    usual_s = max(2 * float(np.median(np.abs(steps_s))), JITTER_S)
    # A single wild time comes back at once.
    is_wild = (steps_s > HOUR_S - LATE_S).any()
    if (hours := back & (np.abs(steps_s + HOUR_S) <= usual_s)).any() and not is_wild:
        raise InputError(
            f"line {lines[int(hours.argmax()) + 1]}: the time is an hour before the "
            "row above; give the time zone if the clocks went back"
        )


def beat_times(arrival_s: Floats, intervals_ms: Floats, earliest_s: float) -> Floats:
    """Time beats by their intervals, since a row's own time is when its batch arrived.

    No beat arrives before it happened, so the earliest arrival among the next beats
    anchors the running sum. Lost beats and pauses stay gaps.
    """
    if not len(arrival_s):
        return arrival_s
    summed_s = np.cumsum(np.clip(intervals_ms, 0, 1000 * LATE_S)) / 1000
    lags_s = np.pad(arrival_s - summed_s, (0, _BEATS_COMPARED - 1), "edge")
    anchors_s = np.lib.stride_tricks.sliding_window_view(lags_s, _BEATS_COMPARED)
    time_s = np.round(summed_s + anchors_s.min(axis=1), 6)
    return np.maximum.accumulate(np.maximum(time_s, earliest_s))


class _Count:
    def __init__(self) -> None:
        self.rows = 0
        self.first_line = 0

    def add(self, rows: Mask, lines: Sequence[int]) -> None:
        if rows.any():
            self.first_line = self.first_line or lines[int(rows.argmax())]
            self.rows += int(rows.sum())

    def __str__(self) -> str:
        if self.rows == 1:
            return f"line {self.first_line}"
        return f"{self.rows} rows, from line {self.first_line} on"


def _longest_rise(time_s: Floats, usable: Mask) -> Mask:
    """Return the largest set of rows whose times never fall (patience sorting)."""
    rows = np.flatnonzero(usable)
    ends_s: list[float] = []
    lengths = []
    for value_s in time_s[rows].tolist():
        length = bisect_right(ends_s, value_s)
        ends_s[length : length + 1] = [value_s]
        lengths.append(length)
    rise, wanted = np.zeros(len(time_s), bool), len(ends_s) - 1
    for row, length in zip(rows[::-1].tolist(), reversed(lengths), strict=True):
        if length == wanted:
            rise[row], wanted = True, wanted - 1
    return rise
