"""Score sleep stages against polysomnography, with folds by person."""

import argparse

import numpy as np

from ...datasets import add_data_option
from ...train.staging.nights import SOURCES, public_nights
from .agreement import NAMES, Agreement
from .scores import FOLDS, held_out_models, score


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--details",
        action="store_true",
        help="also score the live stages, and nights with fewer signals",
    )
    parser.add_argument(
        "--radar-nights",
        type=int,
        choices=range(25),
        default=0,
        metavar="N",
        help="also render the first N Walch nights, up to 24, as radar echoes (slow)",
    )


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    nights = public_nights(args.data)
    print(f"Training {FOLDS} folds by person, which takes some minutes.", flush=True)
    models = held_out_models(args.data, nights)
    report(
        score(
            args.data,
            nights,
            models,
            details=args.details,
            radar_nights=args.radar_nights,
        )
    )
    return 0


def report(scores: dict[str, Agreement]) -> None:
    """Print kappas and total-sleep errors, then the confusion matrices."""
    print("Real nights against polysomnography. No real radar night has been scored.")
    print(f"{'':42}{'kappa':^21}{'total sleep, min':>19}")
    print(f"{'':36}nights  2 cl.  4 cl.  5 cl.    bias  mean abs.")
    for name, found in scores.items():
        kappas = "".join(f"{found.kappa(classes):7.3f}" for classes in (2, 4, 5))
        errors = found.sleep_errors_min
        sleep = f"{errors.mean():+8.1f}{np.abs(errors).mean():11.1f}"
        # Live stages are sampled, and have no total.
        print(f"  {name:34}{len(errors):6}{kappas}{'' if 'live' in name else sleep}")
    for name, found in scores.items():
        if name in SOURCES or "radar" in name:
            print(f"\n{name}: polysomnography in rows, ours in columns")
            print(" " * 5 + "".join(f"{stage:>7}" for stage in NAMES))
            for stage, row in zip(NAMES, found.confusion, strict=True):
                print(f"  {stage:3}" + "".join(f"{count:7}" for count in row))
