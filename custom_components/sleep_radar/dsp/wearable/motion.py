"""Movement from a chest's acceleration or rotation."""

from typing import NamedTuple

import numpy as np

from .channels import Floats

FS = 20
# Phones thin their samples out to one a second.
MAX_GAP_S = 2.5


class MotionScale(NamedTuple):
    """The root mean square, within a second, of rest and of turning over."""

    rest: float
    turning: float


# Breathing, the pulse and a sensor's own noise stay under `rest`.
ACCELERATION_G = MotionScale(0.012, 0.12)
ROTATION_RAD_S = MotionScale(0.03, 0.3)
# A noisy sensor may raise the level of rest by this factor, and no more.
MAX_NOISE_FACTOR = 4.0
MAX_MOVEMENT = 3.0


def movement(samples: Floats, scale: MotionScale) -> Floats:
    """Return each second's movement from [sample, axis], with NaN in the gaps."""
    # The variance leaves out gravity and a gyroscope's bias.
    size = np.sqrt(samples.reshape(-1, FS, 3).var(axis=1).sum(axis=1))
    if np.isnan(size).all():
        return np.asarray(size)
    rest = np.clip(2 * np.nanmin(size), scale.rest, MAX_NOISE_FACTOR * scale.rest)
    return np.asarray(np.clip((size - rest) / scale.turning, 0, MAX_MOVEMENT))
