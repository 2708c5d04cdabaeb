"""The body's arousals: bursts of movement, and rises in pulse."""

import math
from array import array

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .records import Arousal

Series = NDArray[np.float64]
Seconds = NDArray[np.intp]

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
    movement = np.where(np.isnan(movement), 0.0, movement)
    moving = movement >= STIR_MOVEMENT + np.median(movement)
    rise_bpm = _pulse_rise_bpm(heart_bpm)
    usual_bpm = float(np.quantile(np.fmax(rise_bpm, 0.0), PULSE_RISE_QUANTILE))
    usual_bpm = max(usual_bpm, MIN_PULSE_RISE_BPM)
    stirring = np.flatnonzero(moving | (rise_bpm > usual_bpm))
    if not len(stirring):
        return ()
    begins = (np.diff(stirring) > BRIDGE_S) | _surges(movement, stirring[1:])
    firsts, lasts = stirring[np.r_[True, begins]], stirring[np.r_[begins, True]]
    strengths = _strengths(firsts, lasts, movement, rise_bpm)
    moved = np.append(np.flatnonzero(moving), len(moving) + BRIDGE_S)
    waits_s = moved[np.searchsorted(moved, firsts)] - firsts
    # Movement times an arousal better than the pulse, unless its sensor is slower.
    by_movement = waits_s < (BRIDGE_S if lag_s < PULSE_LAG_S else 1)
    onsets = firsts + waits_s * by_movement
    return tuple(
        Arousal(
            start_s + onset,
            last + 1 - onset,
            round(strength, 2),
            lag_s if is_timed else PULSE_LAG_S,
        )
        for onset, last, strength, is_timed in zip(
            *(each.tolist() for each in (onsets, lasts, strengths, by_movement)),
            strict=True,
        )
    )


def _pulse_rise_bpm(heart_bpm: Series) -> Series:
    padded = np.concatenate([np.full(PULSE_NOW_S + PULSE_BEFORE_S, np.nan), heart_bpm])
    known = ~np.isnan(padded)
    sums, counts = np.where(known, padded, 0.0).cumsum(), known.cumsum()

    def mean_bpm(seconds: int) -> Series:
        count = counts[seconds:] - counts[:-seconds]
        total = sums[seconds:] - sums[:-seconds]
        return np.asarray(total / np.where(count, count, np.nan))

    return (
        mean_bpm(PULSE_NOW_S)[PULSE_BEFORE_S:] - mean_bpm(PULSE_BEFORE_S)[:-PULSE_NOW_S]
    )


def _surges(movement: Series, seconds: Seconds) -> NDArray[np.bool_]:
    """Tell at which of some seconds a slight stir turns into real movement."""
    padded = np.concatenate([np.zeros(BRIDGE_S), movement[:-1]])
    before = sliding_window_view(padded, BRIDGE_S)[seconds].max(axis=1)
    now = movement[seconds]
    return np.asarray((now >= SURGE_MOVEMENT) & (now > SURGE_RATIO * before))


def _strengths(
    firsts: Seconds, lasts: Seconds, movement: Series, rise_bpm: Series
) -> Series:
    """Return 1 for a night's strongest arousal, and less the more of them are stronger."""
    seconds = firsts[:, None] + np.arange(STRENGTH_SPAN_S)
    counted = seconds < np.minimum(lasts + BRIDGE_S, len(movement))[:, None]
    rises_bpm = rise_bpm.take(seconds, mode="clip")
    by_movement = _rarity((movement.take(seconds, mode="clip") * counted).sum(axis=1))
    by_pulse = _rarity((np.fmax(rises_bpm, 0.0) * counted).sum(axis=1))
    # Many sensors lose the pulse just when the sleeper moves.
    has_pulse = np.isnan(rises_bpm).mean(axis=1, where=counted) < 0.5
    rarity = by_movement + PULSE_WEIGHT * np.where(has_pulse, by_pulse, by_movement)
    return np.exp((1 - _as_strong(rarity)) / (STRONG_PER_S * len(movement)))


def _as_strong(values: Series) -> Series:
    """Return for each value how many are at least as large, counting equals by half."""
    ordered = np.sort(values)
    places = sum(np.searchsorted(ordered, values, side) for side in ("left", "right"))
    return np.asarray(len(values) - (places - 1) / 2)


def _rarity(values: Series) -> Series:
    return np.asarray(-np.log(_as_strong(values) / len(values)))
