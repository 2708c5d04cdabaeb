"""The chain's two small classifiers, which `sleep-radar train scene` makes."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from .arrays import Reals

MODELS = Path(__file__).parent.parent / "models"
LAYERS = 3


def logits(weights: Mapping[str, Reals], features: Reals) -> Reals:
    """Run a network on one row of features, or on many."""
    values = features
    for layer in range(LAYERS):
        values = values @ weights[f"w{layer}"]
        values += weights[f"b{layer}"]
        if layer < LAYERS - 1:
            np.maximum(values, 0.0, out=values)
    return values


@cache
def shipped(name: str) -> dict[str, Reals]:
    """Return the weights of `scene` or `pulse`."""
    with np.load(MODELS / f"{name}.npz") as file:
        return dict(file)
