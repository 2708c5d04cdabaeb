"""A watch's heart rate as coarser devices would report it."""

from collections.abc import Callable

import numpy as np

from sleep_radar_dsp.sleep.stages import EPOCH_S
from sleep_radar_dsp.sleep.staging.signals import Floats

# Times and rates in, times and rates out. A rate of 0 is none.
Device = Callable[[Floats, Floats], tuple[Floats, Floats]]

SMOOTHED_OVER_S = 180


def smoothed(times_s: Floats, bpm: Floats) -> tuple[Floats, Floats]:
    """Report the mean of the last 3 min."""
    return times_s, _mean_before(times_s, bpm, SMOOTHED_OVER_S)


def whole_numbers(times_s: Floats, bpm: Floats) -> tuple[Floats, Floats]:
    """Report the mean of the last 30 s, rounded; the watch's own rates already are."""
    return times_s, _mean_before(times_s, bpm, EPOCH_S).round()


def once_a_minute(times_s: Floats, bpm: Floats) -> tuple[Floats, Floats]:
    """Report each minute's mean at its end, rounded."""
    lasts = np.flatnonzero(np.diff(times_s // 60))
    return 60 * (times_s[lasts] // 60 + 1), _mean_before(times_s, bpm, 60)[
        lasts
    ].round()


def in_a_sixth(times_s: Floats, bpm: Floats) -> tuple[Floats, Floats]:
    """Find the pulse in one epoch out of six, at random."""
    _, epochs = np.unique(times_s // EPOCH_S, return_inverse=True)
    found = np.random.default_rng(len(times_s)).random(len(times_s)) < 1 / 6
    return times_s, bpm * found[epochs]


def _mean_before(times_s: Floats, bpm: Floats, length_s: float) -> Floats:
    firsts = np.searchsorted(times_s, times_s - length_s, side="right")
    totals, ends = np.r_[0, np.cumsum(bpm, dtype=float)], np.arange(1, len(bpm) + 1)
    return np.asarray((totals[ends] - totals[firsts]) / (ends - firsts))


DEVICES: dict[str, Device] = {
    "smoothed over 3 min": smoothed,
    "in whole numbers": whole_numbers,
    "once a minute": once_a_minute,
    "in a sixth of epochs": in_a_sixth,
}
