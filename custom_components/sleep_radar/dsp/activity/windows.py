"""Acceleration at any rate, cut into even windows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError

RATE_HZ = 25
# Holds several strides or turns of the pedals.
WINDOW_S = 5
WINDOW_SAMPLES = RATE_HZ * WINDOW_S
# Slower sampling folds the rhythm of running onto that of walking.
MIN_RATE_HZ = 8
# Samples beyond this rate add nothing and are dropped, which bounds memory.
_MAX_SAMPLES = 4000 * WINDOW_S
# Less than this shows no rhythm.
_MIN_SEEN_S = 2.0
# Body-worn sensors saturate at 16 g.
_MAX_G = 32.0
# Further from 1970 than this, a float cannot tell samples apart.
_MAX_TIME_S = 1e11
# A hole that interpolation would fill with a false, slow swing.
_HOLE_S = 0.3


@dataclass(frozen=True, slots=True)
class Window:
    """Up to `WINDOW_S` of acceleration at `RATE_HZ`, with any holes closed up."""

    start_s: float
    end_s: float
    acc_g: NDArray[np.float64]


class Windower:
    """Cuts a stream at whole multiples of `WINDOW_S`."""

    def __init__(self) -> None:
        self._pending = np.empty((0, 4))
        self._latest_s = -np.inf

    def push(self, time_s: ArrayLike, acc_g: ArrayLike) -> list[Window]:
        """Take samples [n] and [n, 3], and return the windows that they complete."""
        times, values = np.asarray(time_s, float), np.asarray(acc_g, float)
        if times.ndim != 1 or values.shape != (len(times), 3):
            raise InputError("acceleration needs one time and three axes per sample")
        # Some sensors write zeros while they have no reading.
        usable = (
            (np.abs(times) < _MAX_TIME_S)
            & (np.abs(values) < _MAX_G).all(axis=1)
            & values.any(axis=1)
        )
        times, values = times[usable], values[usable]
        latest = np.maximum.accumulate(np.concatenate([[self._latest_s], times]))
        self._latest_s = latest[-1]
        fresh = np.column_stack([times, values])[times > latest[:-1]]

        rows = np.concatenate([self._pending, fresh])
        *complete, last = np.split(
            rows, np.flatnonzero(np.diff(rows[:, 0] // WINDOW_S)) + 1
        )
        self._pending = last[:_MAX_SAMPLES].copy()
        return [window for part in complete if (window := _resampled(part))]

    def finish(self) -> list[Window]:
        """Return the last, partial window."""
        rows, self._pending = self._pending, self._pending[:0]
        window = _resampled(rows)
        return [window] if window else []


def _resampled(rows: NDArray[np.float64]) -> Window | None:
    rows = rows[:_MAX_SAMPLES]
    if len(rows) < MIN_RATE_HZ * _MIN_SEEN_S:
        return None
    steps_s = np.diff(rows[:, 0])
    usual_s = float(np.median(steps_s))
    seen_s = np.concatenate(
        [[0], np.cumsum(np.where(steps_s > _HOLE_S, usual_s, steps_s))]
    )
    if usual_s > 1.01 / MIN_RATE_HZ or seen_s[-1] < _MIN_SEEN_S:
        return None
    # Averaging a finer grid keeps vibration from folding down into the body's band.
    fine = max(1, round(1 / (usual_s * RATE_HZ)))
    count = min(WINDOW_SAMPLES, round((seen_s[-1] + usual_s) * RATE_HZ))
    grid_s = np.arange(count * fine) / (RATE_HZ * fine)
    even = np.column_stack([np.interp(grid_s, seen_s, axis) for axis in rows.T[1:]])

    start_s = float(rows[0, 0] // WINDOW_S * WINDOW_S)
    return Window(start_s, start_s + WINDOW_S, even.reshape(count, fine, 3).mean(1))
