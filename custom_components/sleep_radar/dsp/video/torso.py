"""From pictures of a seated person to the result of a breathing test."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..health.breathing_test import (
    COUGH_THRESHOLD,
    MAX_DURATION_S,
    MIN_DURATION_S,
    BreathingTest,
    Reason,
    Refusal,
)
from ..health.breathing_wave import RATE_HZ, Mask
from .motion import CELL_PX, MARGIN_PX, CellTracker, Picture
from .paths import measure_paths

# Pictures are shrunk to about this many pixels, which also averages away their noise.
_PIXELS = 152 * 116
_MIN_SIDE_PX = 2 * MARGIN_PX + 3 * CELL_PX
# Out of 255. Below it, sensor noise and compression drown a shift of a tenth of a pixel.
_MIN_BRIGHTNESS = 24
# Pictures further apart than this miss part of a breath.
_MAX_GAP_S = 1.0


def working_size(width: int, height: int) -> tuple[int, int]:
    """Return the width and height at which to hand pictures to `TorsoWatcher`."""
    scale = math.sqrt(_PIXELS / (width * height))
    longest = _PIXELS // _MIN_SIDE_PX
    return (
        min(max(round(width * scale), _MIN_SIDE_PX), longest),
        min(max(round(height * scale), _MIN_SIDE_PX), longest),
    )


class TorsoWatcher:
    """Keeps the motion in a stream of grey pictures, and nothing else of them."""

    def __init__(self) -> None:
        self._tracker: CellTracker | None = None
        self._shape: tuple[int, ...] = ()
        self._times_s: list[float] = []
        self._shifts_px: list[Picture] = []
        self._texture: Picture | float = 0.0
        self._dark_count = 0

    @property
    def duration_s(self) -> float:
        """The time from the first picture to the latest."""
        return self._times_s[-1] - self._times_s[0] if self._times_s else 0.0

    def wants(self, time_s: float) -> bool:
        """Whether a picture from this time would be used."""
        if not self._times_s:
            return math.isfinite(time_s)
        return time_s - self._times_s[-1] >= 0.8 / RATE_HZ and math.isfinite(time_s)

    def push(self, time_s: float, grey: NDArray[np.uint8]) -> None:
        """Take a picture [y, x] of `working_size`."""
        if not self.wants(time_s):
            return
        if self._times_s and time_s - self._times_s[0] > MAX_DURATION_S:
            raise InputError(f"a breathing test lasts at most {MAX_DURATION_S} s")
        if grey.ndim != 2 or min(grey.shape) < _MIN_SIDE_PX or grey.size > 2 * _PIXELS:
            raise InputError(f"a picture of shape {grey.shape} is not of working size")
        if self._tracker is None:
            self._tracker, self._shape = CellTracker(np.float32(1) * grey), grey.shape
        elif grey.shape != self._shape:
            raise InputError("the pictures change size")
        step = self._tracker.step(grey.astype(np.float32))
        self._times_s.append(time_s)
        self._shifts_px.append(step.shift_px)
        self._texture = self._texture + step.texture
        self._dark_count += bool(np.quantile(grey[::4, ::4], 0.9) < _MIN_BRIGHTNESS)

    def finish(self, cough_threshold: float = COUGH_THRESHOLD) -> BreathingTest:
        """Return the result, or raise `Refusal`."""
        if self._dark_count > len(self._times_s) / 2:
            raise Refusal(Reason.TOO_DARK)
        if self.duration_s < MIN_DURATION_S:
            raise Refusal(Reason.TOO_SHORT)
        paths, seen = self._even_paths()
        texture = np.asarray(self._texture / len(self._times_s), dtype=np.float32)
        test = measure_paths(paths, texture, seen, cough_threshold)
        return replace(test, amplitude=100 * test.amplitude / self._shape[0])

    def _even_paths(self) -> tuple[Picture, Mask]:
        """Return each cell's position at `RATE_HZ`, and when pictures were coming."""
        times_s = np.array(self._times_s) - self._times_s[0]
        positions = np.cumsum(self._shifts_px, axis=0)
        grid_s = np.arange(round(times_s[-1] * RATE_HZ) + 1) / RATE_HZ
        after = np.searchsorted(times_s, grid_s).clip(1, len(times_s) - 1)
        gap_s = times_s[after] - times_s[after - 1]
        back = ((times_s[after] - grid_s) / gap_s).astype(np.float32)[
            :, None, None, None
        ]
        paths = positions[after] * (1 - back) + positions[after - 1] * back
        return paths, gap_s <= _MAX_GAP_S
