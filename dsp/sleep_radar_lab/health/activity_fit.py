"""Training the activity classifier."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sleep_radar_dsp.activity.classifier import CLASSES, Classifier, softmax, tilt_deg
from sleep_radar_dsp.activity.features import Floats, Motion, describe
from sleep_radar_dsp.activity.records import POSTURES, Activity
from sleep_radar_dsp.activity.windows import Windower

from .dsads import Recording

# Other people move faster or slower and harder or softer, and wear other sensors.
_VARIANTS = 4
_VARIANT_SAMPLES = 3000
_PACE = (0.87, 1.15)
_VIGOUR = (0.75, 1.3)
_SENSOR_NOISE_G = 0.008
# Unlabelled shuffling about teaches the network that not all slight movement is cycling.
_SHUFFLING_G = 0.04

_HIDDEN_UNITS = 64
_EPOCHS = 25
_BATCH = 128
_LEARNING_RATE = 0.05
_MOMENTUM = 0.9
_WEIGHT_DECAY = 2e-3
_INPUT_NOISE = 0.4


@dataclass(frozen=True, slots=True)
class Examples:
    """The windows of one recording, as recorded and as varied."""

    recording: Recording
    motions: list[Motion]
    variants: list[Motion]


def make_examples(recordings: Sequence[Recording]) -> list[Examples]:
    """Describe each recording's windows."""
    rng = np.random.default_rng(0)
    return [
        Examples(
            recording,
            motions_of(recording.time_s, recording.acc_g),
            [
                motion
                for _ in range(_VARIANTS)
                for motion in motions_of(*_varied(recording, rng))
            ],
        )
        for recording in recordings
    ]


def motions_of(time_s: Floats, acc_g: Floats) -> list[Motion]:
    """Describe the windows of a recording, as the engine does."""
    windower = Windower()
    windows = windower.push(time_s, acc_g) + windower.finish()
    return [describe(window.acc_g) for window in windows]


def fit_classifier(examples: Sequence[Examples]) -> Classifier:
    """Train on the given recordings. The same ones give the same weights."""
    labelled = [
        (motion.features, _class_of(example.recording.activity, motion))
        for example in examples
        for motion in example.motions + example.variants
    ]
    features = np.array([features for features, _ in labelled])
    mean, scale = features.mean(axis=0), features.std(axis=0)
    targets = np.eye(len(CLASSES))[[label for _, label in labelled]]
    layers = _fit_network((features - mean) / scale, targets)

    upright = _gravities(examples, Activity.WALKING).mean(axis=0)
    standing, sitting, lying = (
        np.array([tilt_deg(up, upright) for up in _gravities(examples, posture)])
        for posture in reversed(POSTURES)
    )
    limits = np.array([_midway(standing, sitting), _midway(sitting, lying)])
    return Classifier(mean, scale, *layers, upright, limits)


def _varied(recording: Recording, rng: np.random.Generator) -> tuple[Floats, Floats]:
    first = rng.integers(max(1, len(recording.acc_g) - _VARIANT_SAMPLES))
    part = slice(first, first + _VARIANT_SAMPLES)
    seen = recording.acc_g[part].any(axis=1)
    time_s, acc_g = recording.time_s[part][seen], recording.acc_g[part][seen]
    gravity = acc_g.mean(axis=0)
    acc_g = gravity + (acc_g - gravity) * rng.uniform(*_VIGOUR)
    acc_g += rng.normal(0, _SENSOR_NOISE_G * rng.random() ** 2, acc_g.shape)
    every = rng.choice([1, 1, 1, 2])
    return time_s[::every] / rng.uniform(*_PACE), acc_g[::every]


def _class_of(activity: Activity | None, motion: Motion) -> int:
    if activity is None and motion.rms_g > _SHUFFLING_G:
        return CLASSES.index(Activity.OTHER)
    return CLASSES.index(None if activity in POSTURES else activity)


def _fit_network(
    inputs: Floats, targets: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """Minimise cross-entropy by gradient descent with momentum."""
    rng = np.random.default_rng(0)
    layers = (
        rng.normal(0, inputs.shape[1] ** -0.5, (inputs.shape[1], _HIDDEN_UNITS)),
        np.zeros(_HIDDEN_UNITS),
        rng.normal(0, _HIDDEN_UNITS**-0.5, (_HIDDEN_UNITS, targets.shape[1])),
        np.zeros(targets.shape[1]),
    )
    velocities = [np.zeros_like(layer) for layer in layers]
    for epoch in range(_EPOCHS):
        rate = _LEARNING_RATE * (1 - epoch / _EPOCHS)
        order = rng.permutation(len(inputs))
        for batch in np.array_split(order, max(1, len(order) // _BATCH)):
            noisy = rng.normal(inputs[batch], _INPUT_NOISE)
            hidden = np.maximum(noisy @ layers[0] + layers[1], 0)
            error = softmax(hidden @ layers[2] + layers[3]) - targets[batch]
            error /= len(batch)
            back = error @ layers[2].T * (hidden > 0)
            gradients = (noisy.T @ back, back.sum(0), hidden.T @ error, error.sum(0))
            for layer, velocity, gradient in zip(
                layers, velocities, gradients, strict=True
            ):
                velocity[:] = _MOMENTUM * velocity - rate * (
                    gradient + _WEIGHT_DECAY * layer
                )
                layer[:] += velocity
    return layers


def _gravities(examples: Sequence[Examples], activity: Activity) -> Floats:
    return np.array(
        [
            motion.gravity_g
            for example in examples
            if example.recording.activity == activity
            for motion in example.motions
        ]
    )


def _midway(lower: Floats, upper: Floats) -> float:
    """Return the limit between two postures. Medians keep one odd sitter out of it."""
    return float(np.median(lower) + np.median(upper)) / 2
