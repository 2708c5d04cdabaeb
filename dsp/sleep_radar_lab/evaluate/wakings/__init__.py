"""Wake causes: events planted in real nights, and event delays on simulated echoes."""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from sleep_radar_dsp.causes.cures import Verdict
from sleep_radar_dsp.sleep.evidence import disturbers_of

from ...datasets import add_data_option
from .controls import CONDITION_NIGHTS, count_conditions, count_verdicts
from .disturbers import (
    INNOCENTS,
    NIGHTS,
    DisturberFigures,
    count_moved_passes,
    count_own_doings_blamed,
    measure_disturbers,
)
from .events import EventFigures, eventful_couple, eventful_night, measure_events
from .homes import HOMES, count_moved_home_passes, home_nights
from .nights import RealNight, somnofy_nights, walch_nights

# Settings were chosen on seeds below this.
FIRST_SEED = 1000
LONG_WAKING_S = 60


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--nights", type=int, default=12, help="short nights through the radar"
    )
    parser.add_argument(
        "--households", type=int, default=40, help=f"runs of {NIGHTS} real nights"
    )


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    if args.nights > 0:
        seeds = range(FIRST_SEED, FIRST_SEED + args.nights)
        for who, story in (("alone", eventful_night), ("couples", eventful_couple)):
            print(f"Events, {who} (simulated echoes, {args.nights} nights of 2 h)")
            _print_events(measure_events(map(story, seeds)))
    if args.households > 0 and not args.data.is_dir():
        print(
            f"Causes in real nights: skipped, as there are no recordings in {args.data}"
        )
    elif args.households > 0:
        seeds = range(FIRST_SEED, FIRST_SEED + args.households)
        _print_planted("sleep/walch", walch_nights(args.data), seeds)
        _print_planted("bedrooms/somnofy", somnofy_nights(args.data), seeds)
        _print_homes(args.data, seeds)
    return 0


def _print_planted(name: str, nights: Sequence[RealNight], seeds: range) -> None:
    runs = len(seeds)
    print(
        f"Causes, {name} (events planted in {len(nights)} real nights, {runs} runs of {NIGHTS})"
    )
    print(f"  a disturber before a quarter of all wakings, among {INNOCENTS} innocents")
    _print_disturbers(measure_disturbers(nights, seeds))
    print("  the same before a quarter of the wakings of a minute or more")
    _print_disturbers(measure_disturbers(nights, seeds, LONG_WAKING_S))
    print(
        f"  anything passes, moved to other nights: {_share(count_moved_passes(nights, seeds), runs)}"
    )
    own = count_own_doings_blamed(nights, seeds)
    print(f"  own lamp, door, flush or rustling likely or accused: {_share(own, runs)}")
    own = count_own_doings_blamed(nights, seeds, recognised=False)
    print(f"  the same, all taken for plain switches: {_share(own, runs)}")
    for what, cured, named in (
        ("a cure that worked", True, True),
        ("a cure that changed nothing", False, True),
        ("the same, with no suspect named", False, False),
    ):
        print(
            f"  {what}: {_verdicts(count_verdicts(nights, seeds, cured=cured, named=named))}"
        )
    for what, planted in (
        ("a planted condition found", True),
        ("a range named where none matters", False),
    ):
        found = count_conditions(nights, seeds, planted=planted)
        print(f"  {what}, in {CONDITION_NIGHTS} nights: {_share(found, runs)}")


def _print_disturbers(figures: DisturberFigures) -> None:
    print(f"    found: {_share(figures.found, figures.runs)}")
    print(f"    an innocent accused: {_share(figures.innocent_accused, figures.runs)}")
    print(
        f"    likely causes that are right: {_share(figures.likely_right, figures.likely)}"
    )
    print(
        f"    named for the wakings that it caused: {_share(figures.named, figures.caused)}"
    )
    print(
        f"    such wakings reported at all: {_share(figures.reported, figures.caused)}"
    )


def _print_homes(data_dir: Path, seeds: range) -> None:
    print("Real homes with their own devices (real nights, real events)")
    for name in HOMES:
        nights = home_nights(data_dir, name)
        disturbers = disturbers_of([night.summary for night in nights])
        accused = ", ".join(each.source for each in disturbers if each.passes)
        moved = _share(count_moved_home_passes(nights, seeds), len(seeds))
        print(
            f"  {name}, {len(nights)} nights: accused {accused or 'nothing'}; "
            f"anything passes, moved to other nights: {moved}"
        )


def _share(count: int, total: int) -> str:
    return f"{count} of {total}" + (f" ({100 * count / total:.0f} %)" if total else "")


def _verdicts(verdicts: Counter[Verdict]) -> str:
    return ", ".join(f"{each.replace('_', ' ')} {verdicts[each]}" for each in Verdict)


def _print_events(events: EventFigures) -> None:
    for name, score in (("woke_up", events.woke_up), ("left_bed", events.left_bed)):
        delays_s = score.delays_s or [np.nan]
        print(
            f"  {name}: {len(score.delays_s)} of {score.due} fired, {score.extra} extra; "
            f"delay median {np.median(delays_s):.0f} s, longest {max(delays_s):.0f} s"
        )
    print(
        f"  onset within 2 s: {events.exact_onsets} of {len(events.woke_up.delays_s)}"
    )
    print(f"  first cause right: {events.right_causes} of {events.caused}")
    print(
        f"  unknown when nothing woke them: {events.right_unknowns} of {events.uncaused}"
    )
