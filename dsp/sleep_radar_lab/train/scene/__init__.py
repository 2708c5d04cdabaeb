"""Train the radar's scene classifier on simulated clips."""

import argparse
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar.arrays import Reals
from sleep_radar_dsp.radar.detection.beam import learn_beam
from sleep_radar_dsp.radar.detection.profile import Profile
from sleep_radar_dsp.radar.detection.scene import (
    LAYERS,
    WEIGHTS_PATH,
    Scene,
    probabilities,
)
from sleep_radar_dsp.radar.detection.scene_features import scene_features
from sleep_radar_dsp.radar.detection.trace import Trace
from sleep_radar_dsp.radar.vitals.breathing import count_breaths

from .clips import CLIP_S, random_clip

CLASSES = len(Scene._fields)
HIDDEN = (48, 24)
BATCH = 256
LEARNING_RATE = 4e-3
WEIGHT_DECAY = 0.05
# Real echoes are not the simulator's, so the network must not lean on fine detail.
FEATURE_NOISE = 0.12
HELD_OUT_SHARE = 0.1
# Some recordings hold a single range cell.
ONE_CELL_SHARE = 0.25
MIN_CLIPS = 50


class Examples(NamedTuple):
    """Windows of clips: their features, class, kind and length."""

    features: Reals
    labels: NDArray[np.intp]
    kinds: NDArray[np.str_]
    windows_s: Reals


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("--clips", type=int, default=9000, help="clips to simulate")
    parser.add_argument("--epochs", type=int, default=120, help="passes over them")
    parser.add_argument(
        "--output", type=Path, default=WEIGHTS_PATH, help="default: the shipped weights"
    )


def run(args: argparse.Namespace) -> int:
    """Train, save, and print the accuracy on clips that were held out."""
    if args.clips < MIN_CLIPS or args.epochs < 1:
        raise InputError(f"training needs at least {MIN_CLIPS} clips and one epoch")
    if not args.output.parent.is_dir():
        raise InputError(f"{args.output.parent}: no such folder")
    held_out = round(HELD_OUT_SHARE * args.clips)
    weights = fit(examples(range(held_out, args.clips)), args.epochs)
    with args.output.open("wb") as file:
        np.savez(file, **{k: v.astype(np.float32) for k, v in weights.items()})  # type: ignore[arg-type]
    test = examples(range(held_out))
    right = probabilities(weights, test.features).argmax(axis=1) == test.labels
    print("Simulated, held-out clips: share classed rightly in 20 s and in under 8 s")
    for kind in sorted(set(test.kinds.tolist())):
        shares = [
            right[chosen].sum() / max(chosen.sum(), 1)
            for length in (test.windows_s == CLIP_S, test.windows_s < 8)
            for chosen in [length & (test.kinds == kind)]
        ]
        print(f"  {kind:12} {shares[0]:6.1%} {shares[1]:6.1%}")
    return 0


def examples(seeds: Iterable[int]) -> Examples:
    """Return a long, a middling and a short window of each seed's clip."""
    rows = []
    for seed in seeds:
        label, kind, radar, distance_m, iq = random_clip(seed)
        rng = np.random.default_rng([seed, 1])
        near = np.abs(radar.distance_m - distance_m) < 0.15
        for window_s in (CLIP_S, int(rng.integers(8, 17)), int(rng.integers(2, 8))):
            window = iq[: round(window_s * radar.fs)]
            profile = Profile.of(window, radar.distance_m)
            cell = profile.busiest()
            if profile.stirs[near].any():
                cell = int((profile.stirs * near).argmax())
            elif cell is None or not near[cell]:
                continue
            noise = profile.noise[cell] / radar.antennas
            if rng.random() < ONE_CELL_SHARE:
                window, cell = window[:, :, cell : cell + 1], 0
            beam = learn_beam(window, cell, fs=radar.fs, noise=noise)
            mm_per_rad = 1000 * radar.wavelength_m / (4 * np.pi)
            trace = Trace.of(beam.echo(window), radar.fs, mm_per_rad)
            features = scene_features(beam, trace, count_breaths(trace.wave_mm))
            rows.append((features, label, kind, window_s))
    return Examples(*map(np.array, zip(*rows, strict=True)))


def fit(data: Examples, epochs: int) -> dict[str, Reals]:
    """Return a network's weights, fitted by AdamW on the cross-entropy."""
    rng = np.random.default_rng(0)
    mean, scale = data.features.mean(axis=0), data.features.std(axis=0) + 1e-6
    inputs, wanted = (data.features - mean) / scale, np.eye(CLASSES)[data.labels]
    weights: dict[str, Reals] = {}
    for layer, shape in enumerate(pairwise((inputs.shape[1], *HIDDEN, CLASSES))):
        weights[f"w{layer}"] = rng.normal(0, (2 / shape[0]) ** 0.5, shape)
        weights[f"b{layer}"] = np.zeros(shape[1])
    moments = {name: np.zeros((2, *value.shape)) for name, value in weights.items()}
    steps = epochs * -(-len(inputs) // BATCH)
    for step in range(1, steps + 1):
        rows = rng.integers(len(inputs), size=BATCH)
        noisy = inputs[rows] + rng.normal(0, FEATURE_NOISE, (BATCH, inputs.shape[1]))
        rate = LEARNING_RATE * (1 + np.cos(np.pi * step / steps)) / 2
        for name, slope in _slopes(weights, noisy, wanted[rows]).items():
            first, second = moments[name]
            first += 0.1 * (slope - first)
            second += 0.01 * (slope**2 - second)
            size = np.sqrt(second / (1 - 0.99**step)) + 1e-8
            change = first / (1 - 0.9**step) / size + WEIGHT_DECAY * weights[name]
            weights[name] -= rate * change
    return weights | {"mean": mean, "scale": scale}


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
