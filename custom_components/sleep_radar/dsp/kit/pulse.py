"""A second opinion on a heart rate.

The vitals stage expects noise that is as wide as its frame rate. The module's ends at a
few hertz, and that edge can pass for a pulse's harmonic. A true pulse also shows a line.
"""

from collections import deque

import numpy as np
from numpy.typing import NDArray

WINDOW_S, LOOK_EVERY_S = 15, 5
FLOOR_REACH_HZ = 0.8
LINE_OVER_FLOOR = 10.0
HARMONICS = (1, 2)


class PulseCheck:
    """Passes a heart rate on only while the wave has a line at it."""

    def __init__(self, fs: int) -> None:
        self._fs = fs
        self._seconds: deque[NDArray[np.float64]] = deque(maxlen=WINDOW_S)
        self._passed = False

    def push(
        self, second: int, wave_mm: NDArray[np.float64], bpm: float | None
    ) -> float | None:
        """Take a second of the wave and the rate found in it; return that or None."""
        self._seconds.append(wave_mm)
        if bpm is None:
            self._passed = False
        elif (second + 1) % LOOK_EVERY_S == 0:
            self._passed = self._has_line(bpm / 60)
        return bpm if self._passed else None

    def _has_line(self, pulse_hz: float) -> bool:
        speed = np.diff(np.concatenate(self._seconds))
        size = WINDOW_S * self._fs
        power = np.abs(np.fft.rfft(speed * np.hanning(len(speed)), size)) ** 2
        bins = [round(harmonic * pulse_hz * WINDOW_S) for harmonic in HARMONICS]
        reach = round(FLOOR_REACH_HZ * WINDOW_S)
        return any(
            power[at]
            > LINE_OVER_FLOOR * np.median(power[max(at - reach, 0) : at + reach])
            for at in bins
        )
