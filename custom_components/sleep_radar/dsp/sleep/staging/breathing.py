"""What the regularity of breathing says about the stage, by a network of its own."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from .context import Context
from .features import rate_features
from .network import Network, Weights
from .signals import Floats
from .trends import trend_features

SHIPPED_PATH = Path(__file__).parents[2] / "models" / "staging_breathing.npz"
_PARTS = ("entry", "layers", "exit")


@dataclass(frozen=True, slots=True, eq=False)
class BreathingModel:
    """A network for whole nights, one that sees only the past, and their prior."""

    final: Network
    live: Network
    shares: Floats

    def likelihoods(self, trace: Floats, *, live: bool) -> Floats:
        """Return by what factor [epoch, point] rates raise each stage's chance."""
        network = self.live if live else self.final
        chances = network.probabilities(breathing_features(trace, live=live), live=live)
        return np.asarray(chances / self.shares)

    def save(self, path: Path) -> None:
        """Write the model, with its weights at half precision."""
        weights = {
            f"{name}_{part}": getattr(network, part).astype(np.float16)
            for name, network in (("final", self.final), ("live", self.live))
            for part in _PARTS
        }
        with path.open("wb") as file:
            np.savez_compressed(file, shares=self.shares, **weights)


@cache
def shipped_breathing() -> BreathingModel:
    """Return the weights that come with Sleep Radar. The first call reads a file."""
    with np.load(SHIPPED_PATH) as file:
        final, live = (
            Network(*(file[f"{name}_{part}"].astype(np.float32) for part in _PARTS))
            for name in ("final", "live")
        )
        return BreathingModel(final, live, file["shares"])


def breathing_features(trace: Floats, *, live: bool) -> Weights:
    """Return the network's inputs, with zero for the unknown."""
    context = Context(live)
    blocks = [rate_features(trace, context), trend_features(trace, context)]
    return np.nan_to_num(np.hstack(blocks)).astype(np.float32)
