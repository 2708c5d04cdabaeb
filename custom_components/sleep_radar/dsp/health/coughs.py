"""How a sleeper's coughs change over weeks, and what might help."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mean, median

from ..durations import DAY_S
from ..sleep.records import Summary
from .trend_test import trend_test

RISING, FALLING, STEADY, UNKNOWN = "rising", "falling", "steady", "unknown"
RAISE_HUMIDITY, SEE_CLINICIAN = "raise_humidity", "see_clinician"

# Four weeks show a cough that lingers, and forget last season's cold.
WINDOW_DAYS = 28
LEAST_NIGHTS = 7
SIGNIFICANCE = 0.05
# A shorter stay in bed gives too rough a rate.
LEAST_IN_BED_S = 3600
# Most colds have turned within two weeks, and healthy people cough a few times a night.
LINGERING_DAYS = 14
RECENT_NIGHTS = 5
NOTABLE_COUGHS = 5
# Bedrooms are usually advised to stay above this relative humidity.
DRY_BELOW_PERCENT = 40.0
LEAST_DRY_NIGHTS = 3


@dataclass(frozen=True, slots=True)
class CoughTrends:
    """Each trend is "rising", "falling", "steady", or "unknown" on too few nights."""

    # The nights on which a microphone listened, and their mean count.
    nights: int = 0
    per_night: float | None = None
    count: str = UNKNOWN
    length: str = UNKNOWN
    loudness: str = UNKNOWN
    wakings: str = UNKNOWN
    advice: tuple[str, ...] = ()


def cough_trends(summaries: Sequence[Summary]) -> CoughTrends:
    """Judge one sleeper's last four weeks. Naps and nights without sound are skipped."""
    heard = sorted(
        (
            night
            for night in summaries
            if night.coughs is not None
            and not night.is_nap
            and night.time_in_bed_s >= LEAST_IN_BED_S
        ),
        key=lambda night: night.start_s,
    )
    if not heard:
        return CoughTrends()
    nights = [n for n in heard if heard[-1].start_s - n.start_s < WINDOW_DAYS * DAY_S]
    days = [night.start_s / DAY_S for night in nights]
    counts = [night.coughs or 0 for night in nights]
    # Per hour, or a run of lie-ins would look like a rise.
    rates = [3600 * (night.coughs or 0) / night.time_in_bed_s for night in nights]
    count = _direction(rates, days)
    advice = []
    if _go_with_dry_air(rates, [night.humidity_percent for night in nights]):
        advice.append(RAISE_HUMIDITY)
    if count == RISING and _linger(counts, days):
        advice.append(SEE_CLINICIAN)
    return CoughTrends(
        nights=len(nights),
        per_night=round(mean(counts), 1),
        count=count,
        length=_direction([night.cough_length_s for night in nights], days),
        loudness=_direction([night.cough_level_db for night in nights], days),
        wakings=_direction([night.cough_wakings for night in nights], days),
        advice=tuple(advice),
    )


def _direction(values: Sequence[float | None], along: Sequence[float]) -> str:
    known = sorted(
        (place, value)
        for value, place in zip(values, along, strict=True)
        if value is not None and math.isfinite(value + place)
    )
    trend = trend_test(values, along) if len(known) >= LEAST_NIGHTS else None
    if trend is None:
        return UNKNOWN
    if trend.p_value > SIGNIFICANCE:
        return STEADY
    # When most nights have no cough the median slope is 0, however clear the change.
    half = len(known) // 2
    change = trend.slope or sum(v for _, v in known[-half:]) - sum(
        v for _, v in known[:half]
    )
    return RISING if change > 0 else FALLING


def _go_with_dry_air(
    rates: Sequence[float], humidities: Sequence[float | None]
) -> bool:
    percents = [math.nan if percent is None else percent for percent in humidities]
    dry_nights = sum(percent < DRY_BELOW_PERCENT for percent in percents)
    return dry_nights >= LEAST_DRY_NIGHTS and _direction(rates, percents) == FALLING


def _linger(counts: Sequence[int], days: Sequence[float]) -> bool:
    """Whether the latest nights are notable, and no better than the ones before."""
    recent = median(counts[-RECENT_NIGHTS:])
    before = median(counts[-2 * RECENT_NIGHTS : -RECENT_NIGHTS])
    long_enough = round(days[-1] - days[0]) + 1 >= LINGERING_DAYS
    return long_enough and recent >= max(NOTABLE_COUGHS, before)
