"""Nights and live events from real bedrooms."""

import argparse
from collections.abc import Sequence

import numpy as np

from sleep_radar_dsp.sleep.settings import EventTiming

from ...datasets import add_data_option, dataset
from ...train.waking import cued_nights
from .homes import CLEAN, FAULTY, PATCHY, measure_homes
from .somnofy import measure_somnofy
from .wakings import FOLDS, WakingFigures, held_out_models, measure_wakings


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    print("Bed mats against diaries (real; seen while designing)")
    for names in (CLEAN, PATCHY, FAULTY):
        homes = measure_homes(dataset(args.data, "bedrooms/homes"), names)
        print(
            f"  {', '.join(names)}: both ends within 30 min in {homes.right} of "
            f"{homes.in_diary} nights; of {homes.reported} reported, {homes.marked} have "
            f"no score, {homes.scored_wrong} are scored and further off, "
            f"{homes.absurd} of them mostly outside the diary"
        )

    somnofy = measure_somnofy(dataset(args.data, "bedrooms/somnofy"))
    print("Somnofy radar against its maker's figures (real; seen while designing)")
    for form, errors, awakenings in (
        ("tables", somnofy.table_errors_min, somnofy.table_awakenings),
        ("history", somnofy.history_errors_min, somnofy.history_awakenings),
    ):
        print(
            f"  as {form}: total sleep is off by {np.mean(np.abs(errors)):.0f} min on "
            f"average (bias {np.mean(errors):+.0f}); {awakenings} awakenings in "
            f"{len(errors)} nights"
        )
    days = " and ".join(f"{error:+.0f}" for error in somnofy.daytime_errors_min)
    print(f"  daytime recordings: {days} min of sleep")

    nights = cued_nights(args.data)
    models = held_out_models(nights)
    print(f"Live events against polysomnography (real; {FOLDS} folds by person)")
    for source, name, timings in (
        ("walch", "Walch, pulse and movement", list(EventTiming)),
        ("slpdb", "slpdb, beats alone", [EventTiming.BALANCED]),
    ):
        theirs = [night for night in nights if night.source == source]
        for timing in timings:
            _print_wakings(f"{name}, {timing}", measure_wakings(theirs, models, timing))
    return 0


def _print_wakings(title: str, figures: WakingFigures) -> None:
    print(
        f"  {title}\n"
        f"    woke_up is real: {_share(figures.real)}, at a mean confidence of "
        f"{np.mean(figures.confidences or [np.nan]):.2f}\n"
        f"    wakings found: {_share(figures.found)} of 1 min or more, "
        f"{_share(figures.found_long)} of 5 min or more; "
        f"median delay {np.median(figures.delays_s or [np.nan]):.0f} s\n"
        f"    fell_asleep during scored wake: {_share(figures.asleep_in_wake)}"
    )


def _share(flags: Sequence[bool]) -> str:
    return f"{100 * sum(flags) / max(len(flags), 1):.0f} % ({sum(flags)}/{len(flags)})"
