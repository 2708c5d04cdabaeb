"""Fit one of the radar chain's small classifiers."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.radar.arrays import Reals
from sleep_radar_dsp.radar.network import LAYERS

BATCH = 256
LEARNING_RATE = 4e-3
WEIGHT_DECAY = 0.05
# Real echoes are not the simulator's, so a network must not lean on fine detail.
FEATURE_NOISE = 0.12


def fit(
    features: Reals,
    labels: NDArray[np.intp],
    hidden: tuple[int, int],
    shares: Reals,
    steps: int,
) -> dict[str, Reals]:
    """Return a network's weights, fitted by AdamW on the cross-entropy.

    A row is drawn as often as its entry in `shares` says.
    """
    rng, classes = np.random.default_rng(0), int(labels.max()) + 1
    sample = features[rng.integers(len(features), size=100 * BATCH)].astype(np.float64)
    mean, scale = sample.mean(axis=0), sample.std(axis=0) + 1e-6
    weights: dict[str, Reals] = {}
    for layer, shape in enumerate(pairwise((len(mean), *hidden, classes))):
        weights[f"w{layer}"] = rng.normal(0, (2 / shape[0]) ** 0.5, shape)
        weights[f"b{layer}"] = np.zeros(shape[1])
    moments = {name: np.zeros((2, *value.shape)) for name, value in weights.items()}
    chances = np.cumsum(shares)
    for step in range(1, steps + 1):
        rows = np.searchsorted(chances, chances[-1] * rng.random(BATCH))
        noisy = (features[rows] - mean) / scale + rng.normal(
            0, FEATURE_NOISE, (BATCH, len(mean))
        )
        rate = LEARNING_RATE * (1 + np.cos(np.pi * step / steps)) / 2
        for name, slope in _slopes(
            weights, noisy, np.eye(classes)[labels[rows]]
        ).items():
            first, second = moments[name]
            first += 0.1 * (slope - first)
            second += 0.01 * (slope**2 - second)
            size = np.sqrt(second / (1 - 0.99**step)) + 1e-8
            change = first / (1 - 0.9**step) / size + WEIGHT_DECAY * weights[name]
            weights[name] -= rate * change
    # The first layer takes over the scaling of its inputs.
    weights["w0"] /= scale[:, None]
    weights["b0"] -= mean @ weights["w0"]
    return {name: value.astype(np.float32) for name, value in weights.items()}


def _slopes(
    weights: dict[str, Reals], inputs: Reals, wanted: Reals
) -> dict[str, Reals]:
    values = [inputs]
    for layer in range(LAYERS):
        sums = values[-1] @ weights[f"w{layer}"] + weights[f"b{layer}"]
        values.append(np.maximum(sums, 0.0))
    odds = np.exp(sums - sums.max(axis=1, keepdims=True))
    error = (odds / odds.sum(axis=1, keepdims=True) - wanted) / len(inputs)
    slopes = {}
    for layer in reversed(range(LAYERS)):
        slopes[f"w{layer}"] = values[layer].T @ error
        slopes[f"b{layer}"] = error.sum(axis=0)
        error = error @ weights[f"w{layer}"].T * (values[layer] > 0)
    return slopes
