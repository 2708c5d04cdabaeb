"""Event delays, wake causes and evidence over nights, all on simulated bedrooms."""

import argparse

import numpy as np

from ...datasets import add_data_option
from .events import EventFigures, eventful_couple, eventful_night, measure_events
from .evidence import INNOCENTS, NIGHTS, measure_evidence

# The tracker's thresholds were chosen on seeds below this.
FIRST_SEED = 1000


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--nights", type=int, default=12, help="short nights through the radar"
    )
    parser.add_argument(
        "--households", type=int, default=20, help=f"runs of {NIGHTS} nights"
    )


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    if args.nights > 0:
        seeds = range(FIRST_SEED, FIRST_SEED + args.nights)
        for who, story in (("alone", eventful_night), ("couples", eventful_couple)):
            print(f"Events, {who} (simulated echoes, {args.nights} nights of 2 h)")
            _print_events(measure_events(map(story, seeds)))
    if args.households > 0:
        evidence = measure_evidence(range(FIRST_SEED, FIRST_SEED + args.households))
        print(
            f"Evidence (simulated observations, {NIGHTS} nights, {INNOCENTS} innocent suspects)"
        )
        print(
            f"  both disturbers found: {evidence.both_found} of {evidence.households} households"
        )
        print(
            f"  an innocent accused: {evidence.innocent_accused} of {evidence.households}"
        )
    return 0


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
