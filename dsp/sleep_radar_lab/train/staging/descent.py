"""Fit a staging network by gradient descent, in numpy alone."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.sleep.staging.network import (
    CLASSES,
    TAPS,
    Network,
    Weights,
    affine,
    gather,
    offsets,
    shifted,
    softmax,
)

Labels = NDArray[np.int8]

UNSCORED = -1
ADAM_DECAYS = (0.9, 0.99)


class Example(NamedTuple):
    """One night's [epoch, feature] inputs and its stage codes."""

    features: Weights
    labels: Labels


class Recipe(NamedTuple):
    """The size of a network and of its training."""

    members: int = 4
    channels: int = 20
    layers: int = 7
    steps: int = 1000
    crops: int = 5
    crop_epochs: int = 400
    rate: float = 0.006
    decay: float = 0.3
    dropout: float = 0.2


def untrained(inputs: int, recipe: Recipe, rng: np.random.Generator) -> Network:
    """Return random weights, small enough after the entry for a calm start."""
    width = recipe.channels

    def draw(gain: float, *shape: int) -> Weights:
        spread = gain / shape[-2] ** 0.5
        return rng.normal(0, spread, (recipe.members, *shape)).astype(np.float32)

    return Network(
        draw(1.0, inputs + 1, width),
        draw(0.3, recipe.layers, TAPS * width + 1, width),
        draw(0.3, width + 1, CLASSES),
    )


def fit(
    start: Network,
    examples: Sequence[Example],
    recipe: Recipe,
    rng: np.random.Generator,
    *,
    live: bool,
) -> Network:
    """Return a copy of a network, with every member trained on its own batches."""
    parts = start.entry.copy(), start.layers.copy(), start.exit.copy()
    for member in zip(*parts, strict=True):
        _descend(member, examples, recipe, rng, live)
    return Network(*parts)


def gradients(
    weights: Sequence[Weights], features: Weights, labels: Labels, *, live: bool
) -> tuple[float, list[Weights]]:
    """Return the cross-entropy of a [crop, epoch, feature] batch, and its gradients."""
    entry, layers, last = weights
    first = hidden = np.maximum(affine(features, entry), 0)
    trail = []
    for depth, layer in enumerate(layers):
        around = gather(hidden, offsets(depth, live=live))
        added = np.maximum(affine(around, layer), 0)
        trail.append((around, added))
        hidden = hidden + added
    chances = softmax(affine(hidden, last))

    truth = labels[..., None] == np.arange(CLASSES)
    scored = max(int(truth.sum()), 1)
    loss = float(-np.log(chances[truth] + 1e-12).sum() / scored)
    error = (chances - truth) * (labels != UNSCORED)[..., None] / scored
    of_last, of_layers = _of_matrix(hidden, error), np.empty_like(layers)
    error = error @ last[:-1].T
    for depth in reversed(range(len(layers))):
        around, added = trail[depth]
        inner = error * (added > 0)
        of_layers[depth] = _of_matrix(around, inner)
        taps = np.split(layers[depth, :-1], TAPS)
        for tap, shift in zip(taps, offsets(depth, live=live), strict=True):
            error = error + shifted(inner @ tap.T, -shift)
    return loss, [_of_matrix(features, error * (first > 0)), of_layers, of_last]


def _of_matrix(inputs: Weights, error: Weights) -> Weights:
    inputs, error = (part.reshape(-1, part.shape[-1]) for part in (inputs, error))
    return np.vstack([inputs.T @ error, error.sum(axis=0)])


def _descend(
    weights: Sequence[Weights],
    examples: Sequence[Example],
    recipe: Recipe,
    rng: np.random.Generator,
    live: bool,
) -> None:
    """Run AdamW in place, with a rate that warms up and then falls to nothing."""
    means, squares = ([np.zeros_like(w) for w in weights] for _ in range(2))
    # A nap fills less than a crop, but is drawn as often as if it filled two.
    lengths = np.array([max(len(e.labels), 2 * recipe.crop_epochs) for e in examples])
    for step in range(1, recipe.steps + 1):
        picks = rng.choice(len(examples), recipe.crops, p=lengths / lengths.sum())
        batch = _batch([examples[pick] for pick in picks], recipe, rng)
        progress = step / recipe.steps
        rate = recipe.rate * min(10 * progress, 1 - progress)
        slopes = gradients(weights, *batch, live=live)[1]
        for w, mean, square, slope in zip(weights, means, squares, slopes, strict=True):
            mean[:] += (1 - ADAM_DECAYS[0]) * (slope - mean)
            square[:] += (1 - ADAM_DECAYS[1]) * (slope**2 - square)
            size = np.sqrt(square / (1 - ADAM_DECAYS[1] ** step)) + 1e-8
            w[:] -= rate * (mean / size + recipe.decay * w)


def _batch(
    examples: Sequence[Example], recipe: Recipe, rng: np.random.Generator
) -> tuple[Weights, Labels]:
    """Cut one crop from each night. Crops overhang, so that the ends are seen as often."""
    length, width = recipe.crop_epochs, examples[0].features.shape[1]
    features = np.zeros((len(examples), length, width), np.float32)
    labels = np.full((len(examples), length), UNSCORED, np.int8)
    for row, example in enumerate(examples):
        room = max(len(example.labels) - length, 0)
        first = int(np.clip(rng.integers(-length // 4, room + length // 4), 0, room))
        kept = example.labels[first : first + length]
        labels[row, : len(kept)] = kept
        features[row, : len(kept)] = example.features[first : first + length]
    alive = rng.random((len(examples), 1, width), np.float32) >= recipe.dropout
    return features * alive / np.float32(1 - recipe.dropout), labels
