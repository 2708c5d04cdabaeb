"""Score sleep stages against polysomnography, and on real nights at home."""

import argparse
from pathlib import Path

import numpy as np

from ...datasets import add_data_option
from ...train.staging.descent import Labels
from ...train.staging.nights import SOURCES, public_nights
from . import homes
from .agreement import NAMES, Agreement, compare
from .scores import FOLDS, held_out_models, score


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--only",
        choices=("laboratory", "home"),
        help="run one part; the laboratory's trains networks and takes longest",
    )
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
    if args.only != "laboratory":
        report_homes(args.data)
    if args.only == "home":
        return 0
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


def report_homes(data_dir: Path) -> None:
    """Print how the shipped weights do on nights without polysomnography."""

    def row(name: str, nights: list[Labels], kappas: str = "") -> None:
        found = homes.amounts(nights)
        minutes = "".join(f"{value:8.0f}" for value in found[:4])
        shares = f"{found.deep_share:7.0%}{found.rem_share:6.0%}"
        print(f"  {name:32}{len(nights):6}{minutes}{shares}{kappas}", flush=True)

    print(
        "Real nights at home, never trained on. A vendor's stages are another estimate."
    )
    print(f"{'':40}{'medians, min':^32}{'of sleep':^13}{'kappa':^14}")
    print(f"{'':34}nights   sleep    deep     REM latency   deep   REM  2 cl.  4 cl.")
    for vendor in homes.VENDORS:
        for name, without in (("ours", ()), ("without breathing", ["breathing_rate"])):
            pairs = homes.against_vendor(data_dir, vendor, without)
            if not without:
                row(f"{vendor}, the vendor's own", [theirs for theirs, _ in pairs])
            kappas = "".join(f"{compare(pairs).kappa(count):7.3f}" for count in (2, 4))
            row(f"{vendor}, {name}", [ours for _, ours in pairs], kappas)
    pairs = homes.without_and_with_intervals(data_dir)
    row("beats, heart rate alone", [first for first, _ in pairs])
    row("beats, with intervals", [second for _, second in pairs])
    print(
        "  beats has no reference. With and without intervals, total sleep differs by "
        f"{homes.sleep_difference_min(pairs):.0f} min on average.\n"
    )


def report(scores: dict[str, Agreement]) -> None:
    """Print kappas and total-sleep errors, then the confusion matrices."""
    print("Real nights against polysomnography. No real radar night has been scored.")
    print(f"{'':44}{'kappa':^21}{'total sleep, min':>19}")
    print(f"{'':38}nights  2 cl.  4 cl.  5 cl.    bias  mean abs.")
    for name, found in scores.items():
        kappas = "".join(f"{found.kappa(classes):7.3f}" for classes in (2, 4, 5))
        errors = found.sleep_errors_min
        sleep = f"{errors.mean():+8.1f}{np.abs(errors).mean():11.1f}"
        # Live stages are sampled, and have no total.
        print(f"  {name:36}{len(errors):6}{kappas}{'' if 'live' in name else sleep}")
    for name, found in scores.items():
        if name in SOURCES or "radar" in name:
            print(f"\n{name}: polysomnography in rows, ours in columns")
            print(" " * 5 + "".join(f"{stage:>7}" for stage in NAMES))
            for stage, row in zip(NAMES, found.confusion, strict=True):
                print(f"  {stage:3}" + "".join(f"{count:7}" for count in row))
