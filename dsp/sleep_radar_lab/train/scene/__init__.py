"""Train the radar's scene classifier and pulse scorer on simulated clips."""

import argparse
from pathlib import Path

import numpy as np

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar.arrays import Reals, smoothed
from sleep_radar_dsp.radar.detection.scene import pulse_feature
from sleep_radar_dsp.radar.network import MODELS, logits
from sleep_radar_dsp.radar.vitals.pulse import log_ratios

from .clips import CLIP_S
from .descent import BATCH, fit
from .examples import Window, pulse_rows, windows

SCENE_LAYERS, PULSE_LAYERS = (48, 24), (32, 16)
# True rates are rare among all rates, so they are drawn at about these odds.
TRUE_ODDS = 0.2
HELD_OUT_SHARE = 0.1
MIN_CLIPS = 50

Weights = dict[str, Reals]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument("--clips", type=int, default=9000, help="clips to simulate")
    parser.add_argument("--epochs", type=int, default=120, help="passes over them")
    parser.add_argument(
        "--output",
        type=Path,
        default=MODELS / "scene.npz",
        help="default: the shipped weights. The pulse scorer's go to pulse.npz beside it",
    )


def run(args: argparse.Namespace) -> int:
    """Train, save, and print the accuracy on clips that were held out."""
    if args.clips < MIN_CLIPS or args.epochs < 1:
        raise InputError(f"training needs at least {MIN_CLIPS} clips and one epoch")
    if not args.output.parent.is_dir():
        raise InputError(f"{args.output.parent}: no such folder")
    held_out = round(HELD_OUT_SHARE * args.clips)
    seen = list(windows(range(held_out, args.clips)))
    pulse = fit_pulse(seen, args.epochs)
    scene = fit_scene(seen, pulse, args.epochs)
    for path, weights in (
        (args.output.with_name("pulse.npz"), pulse),
        (args.output, scene),
    ):
        with path.open("wb") as file:
            np.savez(file, **weights)  # type: ignore[arg-type]
    test = list(windows(range(held_out)))
    classes = logits(scene, scene_rows(test, pulse)).argmax(axis=1)
    print("Simulated, held-out clips: share classed rightly in 20 s and in under 8 s")
    for kind in sorted({window.kind for window in test}):
        own = [(w, c) for w, c in zip(test, classes, strict=True) if w.kind == kind]
        long = [w.label == c for w, c in own if w.duration_s == CLIP_S]
        short = [w.label == c for w, c in own if w.pulse is None]
        shares = [sum(right) / max(len(right), 1) for right in (long, short)]
        print(f"  {kind:12} {shares[0]:6.1%} {shares[1]:6.1%}")
    return 0


def fit_pulse(examples: list[Window], epochs: int) -> Weights:
    """Return a network whose two outputs differ by a rate's log likelihood ratio."""
    rows, rates, labels = pulse_rows(examples)
    # Each rate is drawn as true equally often, or a look would count the prior anew.
    true_counts = smoothed(np.bincount(rates, labels), 4.0) + 0.002 * labels.sum()
    shares = np.where(
        labels, TRUE_ODDS * np.bincount(rates)[rates] / true_counts[rates], 1.0
    )
    weights = fit(
        rows, labels, PULSE_LAYERS, shares, 2 * epochs * -(-len(examples) // BATCH)
    )
    weights["b2"][1] -= np.log(shares @ labels / (shares @ (1 - labels)))
    return weights


def fit_scene(examples: list[Window], pulse: Weights, epochs: int) -> Weights:
    """Return the scene classifier, which also reads the pulse scorer's verdict."""
    labels = np.array([window.label for window in examples])
    steps = epochs * -(-len(examples) // BATCH)
    return fit(
        scene_rows(examples, pulse),
        labels,
        SCENE_LAYERS,
        np.ones(len(labels)),
        steps,
    )


def scene_rows(examples: list[Window], pulse: Weights) -> Reals:
    """Return each window's scene features, with this pulse scorer's verdict last."""
    rows = np.array([window.scene for window in examples])
    for row, window in zip(rows, examples, strict=True):
        if window.pulse is not None:
            row[-1] = pulse_feature(log_ratios(window.pulse.astype(np.float32), pulse))
    return rows
