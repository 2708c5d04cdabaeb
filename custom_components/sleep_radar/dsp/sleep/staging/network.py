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
        scores = [self._scores(n, features, live=live) for n in range(len(self.entry))]
        return np.asarray(softmax(np.array(scores), axis=1).mean(axis=0).T)

    def _scores(self, member: int, features: Weights, *, live: bool) -> Weights:
        """Return one member's [class, epoch], where a shift in time is only a view."""
        _, depths, _, channels = self.layers.shape
        margin, count = 1 << depths, len(features)
        padded = np.zeros((channels, count + 2 * margin), np.float32)
        hidden = padded[:, margin:-margin]
        hidden += np.maximum(_affine(self.entry[member], features.T), 0)
        for depth, layer in enumerate(self.layers[member]):
            taps = [
                padded[:, margin + shift : margin + shift + count]
                for shift in offsets(depth, live=live)
            ]
            hidden += np.maximum(_affine(layer, np.concatenate(taps)), 0)
        return _affine(self.exit[member], hidden)


def _affine(matrix: Weights, inputs: Weights) -> Weights:
    outputs: Weights = matrix[:-1].T @ inputs
    outputs += matrix[-1:].T
    return outputs


def offsets(depth: int, *, live: bool) -> tuple[int, int, int]:
    """Return the epochs that a layer reads; each looks twice as far as the last."""
    reach = 1 << depth
    return (-2 * reach, -reach, 0) if live else (-reach, 0, reach)


def softmax(scores: Weights, axis: int = -1) -> Weights:
    """Turn scores along an axis into probabilities."""
    odds = np.exp(scores - scores.max(axis, keepdims=True))
    return np.asarray(odds / odds.sum(axis, keepdims=True))
