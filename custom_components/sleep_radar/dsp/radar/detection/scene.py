"""The scene classifier: nobody, somebody moving, or somebody still with vital signs."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..arrays import Reals

WEIGHTS_PATH = Path(__file__).parents[2] / "models" / "scene.npz"
LAYERS = 3


class Scene(NamedTuple):
    """The probability of each class."""

    # Noise, a fan, a hum or a sinking duvet.
    lifeless: float
    # A curtain or leaves. Only its pulse tells a swaying person from these.
    drifting: float
    moving: float
    still: float

    @property
    def nobody(self) -> float:
        """The probability that it is no person."""
        return self.lifeless + self.drifting


def classify(features: Reals) -> Scene:
    """Return the scene that one trace's features show."""
    return Scene(*probabilities(shipped_weights(), features).tolist())


def probabilities(weights: Mapping[str, Reals], features: Reals) -> Reals:
    """Run the network on one row of features, or on many."""
    values = (features - weights["mean"]) / weights["scale"]
    for layer in range(LAYERS):
        if layer:
            values = np.maximum(values, 0.0)
        values = values @ weights[f"w{layer}"] + weights[f"b{layer}"]
    odds = np.exp(values - values.max(axis=-1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=-1, keepdims=True))


@cache
def shipped_weights() -> dict[str, Reals]:
    """Return the network that `sleep-radar train scene` made."""
    with np.load(WEIGHTS_PATH) as file:
        return {name: file[name].astype(np.float64) for name in file.files}
