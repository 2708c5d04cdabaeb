"""Movement from one chest's speed: breathing changes it gently, and a body does not."""

from collections import deque
from statistics import median

import numpy as np
from numpy.typing import NDArray

# Speeds are compared over this long, which every frame rate resolves.
SPAN_S = 0.2
# What breathing and noise do is learnt from this many seconds, up to a limit, so that
# a restless minute is not taken for the usual.
USUAL_S = 45
MAX_USUAL_MM_PER_S = 1.4
HEADROOM = 2.5
FLOOR_MM_PER_S = 0.5
# This much beyond the usual is a movement of 1: turning over.
TURN_MM_PER_S = 4.0


class MovementMeter:
    """Rates each second on the scale of `Observation.movement`."""

    def __init__(self) -> None:
        self._roughness: deque[float] = deque(maxlen=USUAL_S)
        self._tail_mm: NDArray[np.float64] = np.zeros(0)

    def push(self, steps_mm: NDArray[np.float64], period_s: float) -> float:
        """Take the steps of one second's frames."""
        span = max(round(SPAN_S / period_s), 1)
        steps_mm = np.concatenate((self._tail_mm, steps_mm))
        self._tail_mm = steps_mm[1 - 2 * span :]
        if len(steps_mm) < 2 * span:
            return 0.0
        kernel = np.repeat((1.0, -1.0), span) / (span * period_s)
        changes = np.convolve(steps_mm, kernel, "valid")
        roughness = float(np.sqrt(changes @ changes / len(changes)))
        self._roughness.append(roughness)
        usual = min(median(self._roughness), MAX_USUAL_MM_PER_S)
        excess = roughness - HEADROOM * usual - FLOOR_MM_PER_S
        return round(max(excess, 0.0) / TURN_MM_PER_S, 2)

    def interrupt(self) -> None:
        """Note that the next second does not follow on from the last."""
        self._tail_mm = np.zeros(0)
