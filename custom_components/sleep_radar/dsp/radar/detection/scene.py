"""The scene classifier: nobody, somebody moving, or somebody still with vital signs."""

from typing import NamedTuple

import numpy as np

from ..arrays import Reals
from ..network import logits, shipped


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
    odds = logits(shipped("scene"), features)
    odds = np.exp(odds - odds.max())
    return Scene(*(odds / odds.sum()).tolist())
