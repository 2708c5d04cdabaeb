"""Train the sleep-stage network on the public nights, or further on one's own."""

import argparse
from pathlib import Path

import numpy as np

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.sleep.staging.model import save_model, shipped_model

from ...datasets import add_data_option
from .breathing import train_breathing
from .fitting import Trainer, personalise
from .labels import read_labels
from .nights import ScoredNight, public_nights, signals_of
from .priors import count_priors, home_hypnograms, laboratory_hypnograms


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    what = parser.add_mutually_exclusive_group()
    what.add_argument(
        "--breathing",
        action="store_true",
        help="train the network that reads breathing, on simulated nights",
    )
    what.add_argument(
        "--night",
        nargs=2,
        action="append",
        type=Path,
        metavar=("RECORDING", "STAGES"),
        help="one of your own nights and its stages, one per 30 s; may be repeated",
    )
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("staging.npz"),
        metavar="FILE",
        help="where to write the weights (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    """Train and write the weights."""
    if args.output.is_dir() or not args.output.parent.is_dir():
        raise InputError(f"{args.output}: not a file in a folder that exists")
    if args.breathing:
        return _train_breathing(args.data, args.output)
    if args.night:
        nights = [own_night(*pair) for pair in args.night]
        known = np.vstack([np.isfinite(night.signals.wearable) for night in nights])
        print(f"{known.any(axis=0).sum()} of the 21 wearable features are present.")
        model = personalise(shipped_model(), nights)
    else:
        nights = public_nights(args.data)
        model = Trainer(count_priors(args.data)).model(nights)
    try:
        save_model(model, args.output)
    except OSError as error:
        raise InputError(f"{args.output}: {error.strerror}") from error
    epochs = sum(int((night.labels >= 0).sum()) for night in nights)
    print(f"Wrote {args.output}. Nights: {len(nights)}; scored epochs: {epochs}.")
    return 0


def _train_breathing(data_dir: Path, output: Path) -> int:
    # The laboratory's nights come five times over, once for each scorer.
    model = train_breathing(
        home_hypnograms(data_dir) + laboratory_hypnograms(data_dir)[::3]
    )
    try:
        model.save(output)
    except OSError as error:
        raise InputError(f"{output}: {error.strerror}") from error
    print(f"Wrote {output}.")
    return 0


def own_night(recording: Path, stages: Path) -> ScoredNight:
    """Read a recording as `analyze` does, with stages from its start."""
    # Only own nights need the file readers and the radar chain.
    from sleep_radar_dsp.analysis import read_observations

    labels = read_labels(stages)
    try:
        signals = signals_of(read_observations(recording), len(labels))
    except InputError as error:
        raise InputError(f"{recording}: {error}") from error
    measured = np.c_[signals.activity, signals.heart, signals.breathing]
    labels[np.isnan(measured).all(axis=1)] = -1
    if labels.max() < 0:
        raise InputError(f"{recording}: no scored epoch has a signal to learn from")
    return ScoredNight(recording, "own", "own", labels, signals)
