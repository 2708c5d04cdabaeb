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
MAX_USUAL_MM_PER_S = 1.0
HEADROOM = 2.5
FLOOR_MM_PER_S = 0.5
# This much beyond the usual means that the whole body moves. A cough does that too,
# so what tells a turn from a cough is how long it lasts.
WHOLE_BODY_MM_PER_S = 2.5
MOST_BY_SECOND = (0.33, 0.45, 0.75, 1.0)
# From here the chest cannot be followed.
MOVING_FROM = 0.15


class MovementMeter:
    """Rates each second on the scale of `Observation.movement`."""

    def __init__(self) -> None:
        self._roughness: deque[float] = deque(maxlen=USUAL_S)
        self._tail_mm: NDArray[np.float64] = np.zeros(0)
        self._run_s = 0

    def push(self, steps_mm: NDArray[np.float64], period_s: float) -> float:
        """Take the steps of one second's frames."""
        span = max(round(SPAN_S / period_s), 1)
        steps_mm = np.concatenate((self._tail_mm, steps_mm))
        self._tail_mm = steps_mm[1 - 3 * span :]
        if len(steps_mm) < 3 * span:
            return 0.0
        # How far each speed lies off the line between its neighbours.
        kernel = np.repeat((-0.5, 1.0, -0.5), span) / (span * period_s)
        changes = np.convolve(steps_mm, kernel, "valid")
        roughness = float(np.sqrt(changes @ changes / len(changes)))
        self._roughness.append(roughness)
        usual = min(median(self._roughness), MAX_USUAL_MM_PER_S)
        excess = roughness - HEADROOM * usual - FLOOR_MM_PER_S
        most = MOST_BY_SECOND[min(self._run_s, len(MOST_BY_SECOND) - 1)]
        movement = round(most * min(max(excess, 0.0) / WHOLE_BODY_MM_PER_S, 1.0), 2)
        self._run_s = self._run_s + 1 if movement >= MOVING_FROM else 0
        return movement

    def interrupt(self) -> None:
        """Note that the next second does not follow on from the last."""
        self._tail_mm, self._run_s = np.zeros(0), 0
