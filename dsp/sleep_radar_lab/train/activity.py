"""`sleep-radar train activity`: the activity classifier, from `dsads`."""

import argparse
from pathlib import Path

from sleep_radar_dsp.errors import InputError

from ..datasets import add_data_option
from ..health.activity_fit import fit_classifier, make_examples
from ..health.dsads import load_recordings


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("activity.npz"),
        help="where to write the weights (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    """Train on every person and write the weights."""
    recordings = load_recordings(args.data)
    classifier = fit_classifier(make_examples(recordings))
    try:
        classifier.save(args.output)
    except OSError as error:
        raise InputError(f"{args.output}: {error.strerror}") from error
    sitting_deg, lying_deg = classifier.posture_limits_deg
    print(f"Trained on {len(recordings)} recordings and wrote {args.output}")
    print(f"Sitting from {sitting_deg:.0f}° of tilt, lying from {lying_deg:.0f}°")
    return 0
