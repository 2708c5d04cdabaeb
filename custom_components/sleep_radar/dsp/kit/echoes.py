"""The chest's steps from collection mode's echoes.

Each of sixteen echoes is a still room plus a body, so it circles about a centre as the
chest moves. The steps are the angles about those centres, weighted by the radii.
"""

from collections import deque

import numpy as np
from numpy.typing import NDArray

from .phases import unwrapped

# At 4.88 frames a second: three breaths, one breath, and one second.
FITTED_FRAMES, RECENT_FRAMES, REFIT_FRAMES = 64, 30, 5
# An empty room's echoes vary by about a hundredth of their size.
MIN_VARIATION = 0.05
# A body moves the echoes together, so that two patterns hold this share of their
# variation. In noise they hold a third.
MIN_SHARED = 0.5


class EchoReader:
    """Turns frames of echoes into steps of the phase."""

    def __init__(self) -> None:
        self._frames: deque[NDArray[np.complex64]] = deque(maxlen=FITTED_FRAMES)
        self._centres: NDArray[np.complex128] | None = None
        self._count = 0
        self._step_rad = 0.0

    def push(self, echoes: NDArray[np.complex64]) -> float | None:
        """Take a frame, and return the step since the last; None if nothing stirs."""
        self._frames.append(echoes)
        self._count += 1
        if len(self._frames) >= RECENT_FRAMES and self._count % REFIT_FRAMES == 0:
            frames = np.array(self._frames, np.complex128)
            stirs = _stirs(frames[-RECENT_FRAMES:])
            self._centres = _circle_centres(frames) if stirs else None
        if self._centres is None:
            return None
        turn = np.vdot(self._frames[-2] - self._centres, echoes - self._centres)
        self._step_rad = unwrapped(float(np.angle(turn)), self._step_rad)
        return self._step_rad

    @property
    def is_ready(self) -> bool:
        """Whether it has seen enough to tell a body from an empty bed."""
        return self._count >= RECENT_FRAMES


def _stirs(frames: NDArray[np.complex128]) -> bool:
    varying = frames - frames.mean(axis=0)
    powers = np.mean(np.abs(varying) ** 2, axis=0)
    liveliest = powers.argmax()
    if powers[liveliest] <= MIN_VARIATION**2 * np.mean(abs(frames[:, liveliest]) ** 2):
        return False
    patterns = np.linalg.svd(varying, compute_uv=False) ** 2
    return bool(patterns[:2].sum() > MIN_SHARED * patterns.sum())


def _circle_centres(frames: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Return each column's least-squares centre (Kasa's fit)."""
    mean = frames.mean(axis=0)
    points = frames - mean
    squares = np.abs(points) ** 2
    spread, skew = squares.sum(axis=0), (points**2).sum(axis=0)
    pull = (points * squares).sum(axis=0)
    # Points on a line have no centre, and keep their mean.
    determinant = spread**2 - np.abs(skew) ** 2 + 1e-6 * spread**2 + 1e-9
    return np.asarray(mean + (spread * pull - skew * pull.conj()) / determinant)
