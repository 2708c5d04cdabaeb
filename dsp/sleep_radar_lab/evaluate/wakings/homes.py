"""Real homes' own devices, which must not pass once they are moved to other nights."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from sleep_radar_dsp.analysis import analyze_dated
from sleep_radar_dsp.causes.records import Operator, Suspect
from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.sleep.evidence import disturbers_of
from sleep_radar_dsp.sleep.records import Night

from ...datasets import dataset
from .planting import planted

HOMES = {
    "ordonez_a": "bedrooms/homes/ordonez_a.csv.gz",
    "aras_a": "bedrooms/homes/aras_a.csv.gz",
    "aras_b": "bedrooms/homes/aras_b.csv.gz",
    "kasteren_b": "bedrooms/homes/kasteren_b.csv.gz",
    "somnofy": "bedrooms/somnofy/history.csv.gz",
}


def home_nights(data_dir: Path, name: str) -> list[Night]:
    """Return the first sleeper's nights, without naps, from one home's history."""
    folder, _, file = HOMES[name].rpartition("/")
    sleepers = analyze_dated(dataset(data_dir, folder) / file).sleepers or ()
    return [n for s in sleepers[:1] for n in s.nights if not n.summary.is_nap]


def count_moved_home_passes(nights: Sequence[Night], seeds: Iterable[int]) -> int:
    """Return in how many runs anything passes, with each night's devices in another night.

    They keep their time of day. All count as machines, since what a sleeper can work by
    hand is mostly not tested at all, and could not fail.
    """
    passes = 0
    for seed in seeds:
        order = np.random.default_rng(seed).permutation(len(nights))
        summaries = [
            planted(nights[to], _moved(nights[source], nights[to])).summary
            for source, to in zip(order, np.roll(order, 1), strict=True)
        ]
        passes += any(each.passes for each in disturbers_of(summaries))
    return passes


def _moved(source: Night, to: Night) -> list[Suspect]:
    shift_s = DAY_S * round((to.summary.start_s - source.summary.start_s) / DAY_S)
    return [
        replace(
            each,
            operator=Operator.OTHERS,
            times_s=tuple(t + shift_s for t in each.times_s),
        )
        for each in (source.evidence.suspects if source.evidence else ())
    ]
