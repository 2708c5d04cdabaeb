"""Whether the module's target is alive. It can report a ghost, with rates, for hours."""

import math
from collections import deque

import numpy as np
from numpy.typing import NDArray

# Even from a poor angle, somebody breathes visibly or stirs within this. Waiting costs
# little, as the ghost's time is then taken back.
GHOST_AFTER_S = 1800
LOOK_S = 30
# Breathing is a line in the spectrum of the speed, however shallow it is. Noise makes
# one this far above the floor now and then, but hardly at one rate in two looks running.
BREATHING_HZ, FLOOR_HZ = (0.09, 0.8), (0.09, 2.0)
LINE_OVER_FLOOR = 15.0
SAME_LINE_BINS = 2
# Noise can look like endless movement, so only movement out of rest counts.
REST_S = 5
STIR = 0.3


class SignsOfLife:
    """Remembers when a target last breathed or stirred."""

    def __init__(self, fs: int) -> None:
        # The last sign, or else the target's first appearance.
        self.alive_s: float | None = None
        self.breathed_s = -math.inf
        self._seconds: list[NDArray[np.float64]] = []
        self._movements: deque[float] = deque(maxlen=REST_S + 1)
        self._line = math.nan
        hz = np.fft.rfftfreq(LOOK_S * fs, 1 / fs)
        self._breathing = (hz >= BREATHING_HZ[0]) & (hz <= BREATHING_HZ[1])
        self._floor = (hz >= FLOOR_HZ[0]) & (hz <= FLOOR_HZ[1])
        self._taper = np.hanning(LOOK_S * fs)
        self._unsigned_s = 0

    @property
    def is_ghost(self) -> bool:
        """Whether the target has been watched for long without any sign."""
        return self._unsigned_s >= GHOST_AFTER_S

    def push(self, second: int, wave_mm: NDArray[np.float64], movement: float) -> None:
        """Take one second of the target's displacement, which is empty if it is broken."""
        # The second just before may hold the movement's beginning.
        rested = len(self._movements) > REST_S and not any(list(self._movements)[:-1])
        self._movements.append(movement)
        if len(wave_mm):
            self._seconds.append(wave_mm)
        if len(self._seconds) == LOOK_S:
            before, self._line = self._line, self._find_line()
            self._seconds.clear()
            if abs(self._line - before) <= SAME_LINE_BINS:
                self.breathed_s = second
        self._unsigned_s += 1
        stirred = rested and movement >= STIR
        if self.alive_s is None or self.breathed_s == second or stirred:
            self.alive_s, self._unsigned_s = float(second), 0

    def lose(self) -> None:
        """Take a second without a target, which counts as rest."""
        self._movements.append(0.0)
        self._seconds.clear()

    def _find_line(self) -> float:
        """Return the bin of the breathing line, or NaN."""
        wave_mm = np.concatenate(self._seconds)
        speed = np.diff(wave_mm, prepend=wave_mm[0])
        power = np.abs(np.fft.rfft((speed - speed.mean()) * self._taper)) ** 2
        floor = np.median(power[self._floor])
        lines = power[self._breathing]
        return (
            int(lines.argmax()) if lines.max() > LINE_OVER_FLOOR * floor else math.nan
        )
