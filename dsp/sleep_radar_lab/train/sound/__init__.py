"""`sleep-radar train sound`: the cough and snore network."""

import argparse
import os
from dataclasses import replace
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.sound.network import SoundModel

from ...datasets import add_data_option
from ...sound.clips import Split, split_clips
from ...sound.yamnet import Yamnet
from .examples import Pools, distractor_pools, materials_of, recorded_pools, snore_pools
from .thresholds import choose_thresholds

STEPS = 8000
DISTRACTORS = 5000
SNORE_CANDIDATES = 6000
VALIDATION_SOUNDS = 400


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("sound.npz"),
        help="where to write the weights (default: %(default)s)",
    )
    parser.add_argument(
        "--steps",
        type=int,
        default=STEPS,
        help="batches to learn from (default: %(default)s)",
    )
    parser.add_argument(
        "--start",
        type=Path,
        metavar="FILE",
        help="weights to train further, in place of random ones",
    )
    parser.add_argument(
        "--seed",
        type=int,
        default=0,
        help="for all that is random (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    """Train on the train split, set thresholds on the validation split, and save."""
    if args.steps < 1 or args.seed < 0:
        raise InputError("--steps must be 1 or more, and --seed 0 or more")
    if args.output.is_dir() or not os.access(args.output.parent, os.W_OK):
        raise InputError(f"{args.output}: cannot be written")
    start = _weights(args.start) if args.start else None
    clips = split_clips(args.data, Split.TRAIN)
    # Only here, so that the rest of this package works without PyTorch.
    from .fitting import fit

    rngs = [np.random.default_rng([args.seed, part]) for part in range(5)]
    teacher, materials = Yamnet(args.data), materials_of(clips)
    pools: Pools = {}
    for made in (
        recorded_pools(rngs[0], clips, teacher),
        distractor_pools(rngs[1], materials, DISTRACTORS),
        snore_pools(rngs[2], materials, teacher, SNORE_CANDIDATES),
    ):
        for name, examples in made.items():
            pools.setdefault(name, []).extend(examples)
    model = fit(rngs[3], pools, clips, args.steps, start)

    validation = split_clips(args.data, Split.VALIDATION)
    materials = materials_of(validation)
    synthetic = distractor_pools(rngs[4], materials, VALIDATION_SOUNDS)
    synthetic |= snore_pools(rngs[4], materials, teacher, VALIDATION_SOUNDS)
    choice = choose_thresholds(model, validation, synthetic)
    replace(model, thresholds=choice.thresholds).save(args.output)
    print(f"Trained on {len(clips)} clips and wrote {args.output}")
    print(f"Thresholds: {choice.thresholds}")
    print(
        f"Validation: cough F1 {choice.cough_f1:.3f}, synthetic snore F1 {choice.snore_f1:.3f}"
    )
    return 0


def _weights(path: Path) -> SoundModel:
    try:
        return SoundModel.load(path)
    except (OSError, EOFError, KeyError, TypeError, ValueError, BadZipFile) as error:
        raise InputError(f"{path}: not a sound model: {error}") from error
