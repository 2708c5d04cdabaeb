"""How one sleeper's nights go over weeks."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from statistics import fmean

from ..causes.conditions import Condition
from ..causes.evidence import Disturber
from ..durations import DAY_S
from ..sleep.evidence import conditions_of, disturbers_of
from ..sleep.nights import main_sleeps
from ..sleep.records import Summary
from ..sleep.time_of_day import time_of_day_s, usual_time_s
from .coughs import CoughTrends, cough_trends
from .trend_test import MAX_VALUES, trend_test

# Two nights always look either perfectly regular or not at all.
MIN_NIGHTS_FOR_REGULARITY = 3

_DIRECTIONS = {1: "rising", 0: "steady", -1: "falling"}


@dataclass(frozen=True, slots=True)
class Trends:
    """Means over main sleeps. Times of day are seconds after local midnight."""

    nights: int
    naps: int
    total_sleep_s: float | None
    # "rising", "falling", "steady" or "unknown".
    total_sleep_trend: str
    efficiency: float | None
    latency_s: float | None
    awakenings: float | None
    score: float | None
    snoring_s: float | None
    breaths_per_min: float | None
    heart_bpm: float | None
    bedtime_of_day_s: float | None
    wake_time_of_day_s: float | None
    # How far the middle of sleep lies from its usual time of day, on average.
    irregularity_s: float | None
    coughs: CoughTrends
    disturbers: tuple[Disturber, ...]
    conditions: tuple[Condition, ...] = ()


def trends(summaries: Sequence[Summary], zone: tzinfo) -> Trends:
    """Sum up one sleeper's nights and naps, given in any order, without the doubted ones."""
    believed = (summary for summary in summaries if summary.doubt is None)
    ordered = sorted(believed, key=lambda summary: summary.start_s)
    nights = main_sleeps(ordered)

    def of_day(times_s: Iterable[float]) -> list[float]:
        return [time_of_day_s(time_s, zone) for time_s in times_s]

    middles_s = of_day((night.fell_asleep_s + night.woke_s) / 2 for night in nights)
    return Trends(
        nights=len(nights),
        naps=len(ordered) - len(nights),
        total_sleep_s=_mean((night.total_sleep_s for night in nights), 0),
        total_sleep_trend=_duration_trend(nights[-MAX_VALUES:]),
        efficiency=_mean((night.efficiency for night in nights), 3),
        latency_s=_mean((night.latency_s for night in nights), 0),
        awakenings=_mean((night.awakenings for night in nights), 1),
        score=_mean((night.score for night in nights), 0),
        snoring_s=_mean((night.snoring_s for night in nights), 0),
        breaths_per_min=_mean((night.breaths_per_min for night in nights), 1),
        heart_bpm=_mean((night.heart_bpm for night in nights), 1),
        bedtime_of_day_s=usual_time_s(of_day(night.start_s for night in nights)),
        wake_time_of_day_s=usual_time_s(of_day(night.woke_s for night in nights)),
        irregularity_s=_irregularity_s(middles_s),
        coughs=cough_trends(ordered),
        disturbers=disturbers_of(ordered),
        conditions=conditions_of(nights, zone),
    )


def _mean(values: Iterable[float | None], digits: int) -> float | None:
    known = [value for value in values if value is not None]
    return round(fmean(known), digits) if known else None


def _duration_trend(nights: Sequence[Summary]) -> str:
    trend = trend_test([n.total_sleep_s for n in nights], [n.start_s for n in nights])
    return "unknown" if trend is None else _DIRECTIONS[trend.direction()]


def _irregularity_s(times_s: Sequence[float]) -> float | None:
    usual_s = usual_time_s(times_s)
    if usual_s is None or len(times_s) < MIN_NIGHTS_FOR_REGULARITY:
        return None
    return _mean((abs(math.remainder(t - usual_s, DAY_S)) for t in times_s), 0)
