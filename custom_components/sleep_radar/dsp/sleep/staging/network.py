"""A small residual network of dilated convolutions over a night's epochs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.float32]

CLASSES = 5
TAPS = 3


@dataclass(frozen=True, slots=True, eq=False)
class Network:
    """Weights, each with a first axis for the members of an ensemble.

    The last row of every matrix is its bias.
    """

    # Shaped [member, feature + 1, channel].
    entry: Weights
    # Shaped [member, layer, TAPS * channel + 1, channel].
    layers: Weights
    # Shaped [member, channel + 1, CLASSES].
    exit: Weights

    def probabilities(self, features: Weights, *, live: bool) -> Weights:
        """Return [epoch, class] for [epoch, feature], averaged over the members."""
        scores = []
        # One member at a time fits into the processor's cache.
        for entry, layers, last in zip(self.entry, self.layers, self.exit, strict=True):
            hidden = np.maximum(affine(features[None], entry), 0)
            for depth, layer in enumerate(layers):
                around = gather(hidden, offsets(depth, live=live))
                hidden += np.maximum(affine(around, layer), 0)
            scores.append(affine(hidden[0], last))
        return np.asarray(softmax(np.array(scores)).mean(axis=0))


def affine(inputs: Weights, matrix: Weights) -> Weights:
    """Multiply by a matrix whose last row is the bias."""
    return inputs @ matrix[..., :-1, :] + matrix[..., -1:, :]


def offsets(depth: int, *, live: bool) -> tuple[int, int, int]:
    """Return the epochs that a layer reads; each looks twice as far as the last."""
    reach = 1 << depth
    return (-2 * reach, -reach, 0) if live else (-reach, 0, reach)


def gather(hidden: Weights, shifts: tuple[int, ...]) -> Weights:
    """Put shifted copies of [batch, epoch, channel] side by side."""
    return np.concatenate([shifted(hidden, shift) for shift in shifts], axis=-1)


def shifted(hidden: Weights, shift: int) -> Weights:
    """Give each epoch the values of the one `shift` later, or zeros off the ends."""
    if shift == 0:
        return hidden
    moved = np.zeros_like(hidden)
    if shift > 0:
        moved[:, :-shift] = hidden[:, shift:]
    else:
        moved[:, -shift:] = hidden[:, :shift]
    return moved


def softmax(scores: Weights) -> Weights:
    """Turn scores along the last axis into probabilities."""
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=-1, keepdims=True))
