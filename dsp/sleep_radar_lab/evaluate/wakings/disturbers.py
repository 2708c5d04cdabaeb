"""Whether a fortnight of real nights convicts a planted disturber, and only it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from sleep_radar_dsp.causes.records import Certainty, Operator
from sleep_radar_dsp.sleep.evidence import disturbers_of, judge
from sleep_radar_dsp.sleep.records import Night

from . import planting
from .nights import RealNight, Times

NIGHTS = 14
INNOCENTS = 200
SENSOR_DELAYS_S = (0, 5, 15, 30, 60, 120)


@dataclass
class DisturberFigures:
    """Counts of runs, and then of wakings."""

    runs: int = 0
    found: int = 0
    innocent_accused: int = 0
    likely: int = 0
    likely_right: int = 0
    # In the runs that found the disturber: the wakings that it caused, those that the
    # product reported, and those with the disturber as their first cause.
    caused: int = 0
    reported: int = 0
    named: int = 0


def fortnight(nights: Sequence[RealNight], rng: np.random.Generator) -> list[RealNight]:
    """Draw nights at random, repeating them only if there are too few."""
    order = np.resize(rng.permutation(len(nights)), NIGHTS)
    return [nights[index] for index in order.tolist()]


def measure_disturbers(
    nights: Sequence[RealNight], seeds: Iterable[int], shortest_s: float = 0
) -> DisturberFigures:
    """Plant a disturber before wakings of at least `shortest_s`, among innocents."""
    figures = DisturberFigures()
    for seed in seeds:
        rng = np.random.default_rng(seed)
        # In turn a known machine, and a switch that the sleeper could have worked.
        operator = (Operator.OTHERS, Operator.ANYONE)[seed % 2]
        scored, guilty = [], []
        for real in fortnight(nights, rng):
            disturber, guilty_s = planting.disturber(real, rng, operator, shortest_s)
            suspects = disturber, *planting.innocents(real, rng, INNOCENTS)
            scored.append(planting.planted(real.night, suspects))
            guilty.append(guilty_s)
        judged, disturbers = judge(scored)
        accused = {each.source for each in disturbers if each.passes}
        figures.runs += 1
        figures.found += planting.DISTURBER in accused
        figures.innocent_accused += bool(accused - {planting.DISTURBER})
        for night, guilty_s in zip(judged, guilty, strict=True):
            _count_causes(figures, night, guilty_s, planting.DISTURBER in accused)
    return figures


def count_moved_passes(nights: Sequence[RealNight], seeds: Iterable[int]) -> int:
    """Return in how many runs anything passes, with every suspect in the next night."""
    passes = 0
    for seed in seeds:
        rng = np.random.default_rng(seed)
        chosen = fortnight(nights, rng)
        summaries = []
        for real, other in zip(chosen, [*chosen[1:], chosen[0]], strict=True):
            disturber, _ = planting.disturber(real, rng, Operator.OTHERS)
            suspects = disturber, *planting.innocents(real, rng, INNOCENTS)
            summaries.append(planting.planted(other.night, suspects).summary)
        passes += any(each.passes for each in disturbers_of(summaries))
    return passes


def count_own_doings_blamed(
    nights: Sequence[RealNight], seeds: Iterable[int], *, recognised: bool = True
) -> int:
    """Return in how many runs one of the sleeper's own doings is likely or accused."""
    blamed = 0
    for seed in seeds:
        rng = np.random.default_rng(seed)
        delay_s = SENSOR_DELAYS_S[seed % len(SENSOR_DELAYS_S)]
        judged, disturbers = judge(
            [
                planting.planted(
                    real.night, planting.own_doings(real, rng, delay_s, recognised)
                )
                for real in fortnight(nights, rng)
            ]
        )
        blamed += any(each.passes for each in disturbers) or any(
            cause.certainty is Certainty.LIKELY
            for night in judged
            for awakening in night.awakenings
            for cause in awakening.causes
        )
    return blamed


def _count_causes(
    figures: DisturberFigures, night: Night, guilty_s: Times, found: bool
) -> None:
    firsts = [each.causes[0] for each in night.awakenings if each.causes]
    right = [
        c for c in firsts if c.source == planting.DISTURBER and c.time_s in guilty_s
    ]
    figures.likely += sum(cause.certainty is Certainty.LIKELY for cause in firsts)
    figures.likely_right += sum(cause.certainty is Certainty.LIKELY for cause in right)
    if found:
        onsets_s = np.array([each.onset_s for each in night.awakenings])
        figures.caused += len(guilty_s)
        figures.reported += int(
            (np.abs(guilty_s[:, None] + 30 - onsets_s) <= 75).any(axis=1).sum()
        )
        figures.named += len({cause.time_s for cause in right})
