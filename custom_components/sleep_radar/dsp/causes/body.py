"""The body's arousals: bursts of movement, and rises in pulse."""

import math
from array import array

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .records import Arousal

Series = NDArray[np.float64]

# More than the noise of a still sleeper, and less than a twitch.
STIR_MOVEMENT = 0.08
# The pulse of the last seconds is compared with that of the minute before.
PULSE_NOW_S = 10
PULSE_BEFORE_S = 60
# A rise counts if it is among the night's largest, and more than breathing makes.
PULSE_RISE_QUANTILE = 0.93
MIN_PULSE_RISE_BPM = 3.0
# Pulse sensors average over some beats, and the pulse itself takes time to rise.
PULSE_LAG_S = 20.0
# Stirs closer together than this are one arousal.
BRIDGE_S = 15
# An arousal's strength is judged by its beginning, so that it has one once it is announced.
STRENGTH_SPAN_S = 60
# Movement says more about a waking than the pulse does.
PULSE_WEIGHT = 0.6
# About so many of the strongest arousals are wakings. Strength falls off beyond them.
STRONG_PER_S = 6 / 3600
# A twitch may come before the movement that matters, which is an arousal of its own.
SURGE_MOVEMENT = 0.3
SURGE_RATIO = 2.0
# After a longer silence, the signals before it belong to another night.
LONGEST_GAP_S = 4 * 3600


class BodyLog:
    """One sleeper's movement and pulse, second by second. NaN is unknown."""

    def __init__(self) -> None:
        self._first_s = 0
        self._movement = array("f")
        self._heart_bpm = array("f")
        self._lag_s = 0.0

    def push(
        self,
        start_s: int,
        seconds: int,
        movement: float | None,
        heart_bpm: float | None,
        lag_s: float,
    ) -> None:
        """Take some equal seconds, whose movement shows up to `lag_s` late."""
        if gap_s := start_s - self._first_s - len(self._movement):
            self._skip(gap_s, start_s)
        if movement is not None:
            self._lag_s = lag_s
        self._extend(seconds, movement, heart_bpm)

    def forget_before(self, time_s: float) -> None:
        """Drop the seconds before a time."""
        count = min(max(int(time_s) - self._first_s, 0), len(self._movement))
        del self._movement[:count], self._heart_bpm[:count]
        self._first_s += count

    def arousals(
        self, start_s: float, end_s: float
    ) -> tuple[tuple[Arousal, ...], float | None]:
        """Return the arousals between two times, and how late they show, if at all."""
        first = max(int(start_s) - self._first_s, 0)
        span = slice(first, max(int(end_s) - self._first_s, 0))
        movement = np.array(self._movement[span], float)
        heart_bpm = np.array(self._heart_bpm[span], float)
        if np.isnan(movement).all() and np.isnan(heart_bpm).all():
            return (), None
        lag_s = PULSE_LAG_S if np.isnan(movement).all() else self._lag_s
        return find_arousals(self._first_s + first, movement, heart_bpm, lag_s), lag_s

    def _extend(
        self, seconds: int, movement: float | None, heart_bpm: float | None
    ) -> None:
        self._movement += (
            array("f", [math.nan if movement is None else movement]) * seconds
        )
        self._heart_bpm += (
            array("f", [math.nan if heart_bpm is None else heart_bpm]) * seconds
        )

    def _skip(self, gap_s: int, time_s: int) -> None:
        if self._movement and 0 < gap_s <= LONGEST_GAP_S:
            self._extend(gap_s, None, None)
            return
        kept = max(time_s - self._first_s, 0) if gap_s < 0 else 0
        del self._movement[kept:], self._heart_bpm[kept:]
        self._first_s = time_s - kept


def find_arousals(
    start_s: float, movement: Series, heart_bpm: Series, lag_s: float
) -> tuple[Arousal, ...]:
    """Return the arousals in signals of one value a second."""
    movement = np.nan_to_num(movement)
    moving = movement >= STIR_MOVEMENT + np.median(movement)
    rise_bpm = _pulse_rise_bpm(heart_bpm)
    usual_bpm = max(
        float(np.quantile(np.nan_to_num(rise_bpm), PULSE_RISE_QUANTILE)),
        MIN_PULSE_RISE_BPM,
    )
    stirring = np.flatnonzero(moving | (rise_bpm > usual_bpm))
    if not len(stirring):
        return ()
    starts = (np.diff(stirring) > BRIDGE_S) | _surges(movement)[stirring[1:]]
    bouts = np.split(stirring, np.flatnonzero(starts) + 1)
    strengths = _strengths(bouts, movement, rise_bpm)
    arousals = []
    for bout, strength in zip(bouts, strengths.tolist(), strict=True):
        onset, late_s = int(bout[0]), PULSE_LAG_S
        moved = np.flatnonzero(moving[onset : onset + BRIDGE_S])
        # Movement times an arousal better than the pulse, unless its sensor is slower.
        if len(moved) and (moved[0] == 0 or lag_s < PULSE_LAG_S):
            onset, late_s = onset + int(moved[0]), lag_s
        arousals.append(
            Arousal(
                start_s + onset, int(bout[-1]) + 1 - onset, round(strength, 2), late_s
            )
        )
    return tuple(arousals)


def _pulse_rise_bpm(heart_bpm: Series) -> Series:
    known = ~np.isnan(heart_bpm)
    sums = np.concatenate([[0], np.cumsum(np.nan_to_num(heart_bpm))])
    counts = np.concatenate([[0], np.cumsum(known)])
    end = np.arange(1, len(heart_bpm) + 1)

    def mean_bpm(from_s: int, to_s: int) -> Series:
        first, last = (end - from_s).clip(0), (end - to_s).clip(0)
        count = counts[last] - counts[first]
        return np.where(count, (sums[last] - sums[first]) / count.clip(1), np.nan)

    before_bpm = mean_bpm(PULSE_NOW_S + PULSE_BEFORE_S, PULSE_NOW_S)
    return mean_bpm(PULSE_NOW_S, 0) - before_bpm


def _surges(movement: Series) -> NDArray[np.bool_]:
    """Return the seconds at which a slight stir turns into real movement."""
    padded = np.concatenate([np.zeros(BRIDGE_S), movement[:-1]])
    before = sliding_window_view(padded, BRIDGE_S).max(axis=1)
    return np.asarray((movement >= SURGE_MOVEMENT) & (movement > SURGE_RATIO * before))


def _strengths(
    bouts: list[NDArray[np.intp]], movement: Series, rise_bpm: Series
) -> Series:
    """Return 1 for a night's strongest arousal, and less the more of them are stronger."""
    spans = [
        slice(bout[0], min(bout[0] + STRENGTH_SPAN_S, bout[-1] + BRIDGE_S))
        for bout in bouts
    ]
    by_movement = _rarity(np.array([movement[span].sum() for span in spans]))
    by_pulse = _rarity(np.array([np.nansum(rise_bpm[span].clip(0)) for span in spans]))
    # Many sensors lose the pulse just when the sleeper moves.
    has_pulse = np.array([np.isnan(rise_bpm[span]).mean() < 0.5 for span in spans])
    stronger = (
        _as_strong(
            by_movement
            + np.where(has_pulse, PULSE_WEIGHT * by_pulse, PULSE_WEIGHT * by_movement)
        )
        - 1
    )
    return np.exp(-stronger / (STRONG_PER_S * len(movement)))


def _as_strong(values: Series) -> Series:
    """Return for each value how many are at least as large, counting equals by half."""
    ordered = np.sort(values)
    places = sum(np.searchsorted(ordered, values, side) for side in ("left", "right"))
    return np.asarray(len(values) - (places - 1) / 2)


def _rarity(values: Series) -> Series:
    return np.asarray(-np.log(_as_strong(values) / len(values)))
