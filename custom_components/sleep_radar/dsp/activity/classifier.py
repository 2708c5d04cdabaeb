"""The trained part: a small network for movement, and two angles for posture."""

from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np

from .features import Floats, Motion
from .records import Activity

MODEL_PATH = Path(__file__).parent.parent / "models" / "activity.npz"
# The network's outputs. `None` is keeping still, in whatever posture.
CLASSES = (
    None,
    Activity.WALKING,
    Activity.STAIRS,
    Activity.RUNNING,
    Activity.CYCLING,
    Activity.OTHER,
)
# How hard each of them can shake a sensor. Within these the network decides; outside
# them it would be guessing about a body or a sensor unlike those it has seen.
_RMS_RANGES_G = np.array(
    [(0, 0.5), (0.03, 0.8), (0.03, 0.8), (0.3, np.inf), (0.03, 0.8), (0.03, np.inf)]
)
# A feature further out than this says only that the window is like none in training.
_MAX_DEVIATIONS = 5.0


@dataclass(frozen=True, slots=True)
class Classifier:
    """Weights from `sleep-radar train activity`."""

    mean: Floats
    scale: Floats
    hidden_weights: Floats
    hidden_bias: Floats
    output_weights: Floats
    output_bias: Floats
    # Where a chest sensor with its x axis up sees gravity, on average, during a walk.
    upright: Floats
    # The tilts from upright at which standing becomes sitting, and sitting lying.
    posture_limits_deg: Floats

    def probabilities(self, motion: Motion) -> Floats:
        """Return the probability of each of `CLASSES`."""
        inputs = ((motion.features - self.mean) / self.scale).clip(
            -_MAX_DEVIATIONS, _MAX_DEVIATIONS
        )
        hidden = np.maximum(inputs @ self.hidden_weights + self.hidden_bias, 0)
        scores = hidden @ self.output_weights + self.output_bias
        possible = (_RMS_RANGES_G[:, 0] <= motion.rms_g) & (
            motion.rms_g < _RMS_RANGES_G[:, 1]
        )
        return softmax(np.where(possible, scores, -np.inf))

    def posture(self, up: Floats, upright: Floats) -> Activity:
        """Name the posture of somebody who keeps still."""
        sitting_deg, lying_deg = self.posture_limits_deg
        tilt = tilt_deg(up, upright)
        if tilt >= lying_deg:
            return Activity.LYING
        return Activity.SITTING if tilt >= sitting_deg else Activity.STANDING

    def save(self, path: Path) -> None:
        """Write the weights as `.npz`."""
        arrays = {field.name: getattr(self, field.name) for field in fields(self)}
        np.savez_compressed(path, **arrays)


@cache
def shipped_classifier() -> Classifier:
    """Load the weights that come with the engine. The first call reads a file."""
    with np.load(MODEL_PATH) as arrays:
        return Classifier(**arrays)


def softmax(scores: Floats) -> Floats:
    """Turn scores into probabilities along the last axis."""
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=-1, keepdims=True))


def tilt_deg(first: Floats, second: Floats) -> float:
    """Return the angle between two vectors."""
    across = np.linalg.norm(np.cross(first, second))
    return float(np.degrees(np.arctan2(across, first @ second)))
