"""Whether the last few days differ from a person's own usual ones."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from ..durations import DAY_S
from .trend_test import trend_test

RECENT_S = 7 * DAY_S
BASELINE_S = 42 * DAY_S
# With fewer days than this, "usual" means nothing.
MIN_BASELINE_DAYS = 5
# A change is sustained when it shows in the middle one of this many latest values.
_LATEST = 3
# Older values say nothing about how somebody is now.
_STALE_S = 3 * DAY_S
# A measure's typical spread counts as this many days beside the person's own.
_PRIOR_DAYS = 8
_MAD_TO_DEVIATION = 1.4826
# In standard deviations of one day. A steady climb needs less height than a step.
_MEDIUM_DEVIATIONS = 2.5
_TRENDING_DEVIATIONS = 1.8
_HIGH_DEVIATIONS = 4.0
_TREND_SIGNIFICANCE = 0.1
# Several small changes for the worse at once are as unlikely as one large one.
_JOINT_DEVIATIONS = 2.2
_CONTRIBUTING_DEVIATIONS = 1.2


class Level(StrEnum):
    """How much attention something deserves, in rising order."""

    LOW = "low"
    MEDIUM = "medium"
    HIGH = "high"


@dataclass(frozen=True, slots=True)
class Measure:
    """How one daily quantity is judged. Changes are in the log of value plus offset."""

    # 1 if more is worse, and -1 if less is.
    worse: int
    # A typical person's standard deviation from day to day.
    spread: float
    # Smaller changes do not matter, however steady the person usually is.
    medium_change: float
    # `None` for a measure that is never enough on its own.
    high_change: float | None
    # Keeps a step from 0 to 2 from looking like a large factor.
    offset: float = 0.0


@dataclass(frozen=True, slots=True)
class Comparison:
    """The latest days beside the usual ones."""

    level: Level
    latest: float
    usual: float
    # How much worse, in standard deviations of one day.
    deviations: float


def compare(
    days: Iterable[tuple[float, float | None]], measure: Measure, now_s: float
) -> Comparison | None:
    """Judge (time, value) pairs, or return `None` if there are too few."""
    known = sorted(
        (time_s, value + measure.offset)
        for time_s, value in days
        if value is not None
        and 0 < value + measure.offset < np.inf
        and now_s - BASELINE_S <= time_s <= now_s
    )
    if len(known) < MIN_BASELINE_DAYS + _LATEST or now_s - known[-1][0] > _STALE_S:
        return None
    times_s, values = np.array(known).T
    badness = measure.worse * np.log(values)
    # In the first weeks the baseline borrows from the recent days.
    first_recent = max(int(np.sum(times_s <= now_s - RECENT_S)), MIN_BASELINE_DAYS)
    baseline, recent = badness[:first_recent], badness[first_recent:]
    if len(recent) < _LATEST:
        return None

    usual, latest = np.median(baseline), np.median(recent[-_LATEST:])
    own = _MAD_TO_DEVIATION * np.median(np.abs(baseline - usual))
    spread = np.sqrt(
        np.average([own**2, measure.spread**2], weights=[len(baseline), _PRIOR_DAYS])
    )
    trend = trend_test(recent.tolist(), times_s[first_recent:].tolist())
    worsening = trend is not None and trend.direction(_TREND_SIGNIFICANCE) > 0
    return Comparison(
        _level(measure, float(latest - usual), float(spread), worsening),
        latest=float(np.exp(measure.worse * latest)) - measure.offset,
        usual=float(np.exp(measure.worse * usual)) - measure.offset,
        deviations=float((latest - usual) / spread),
    )


def corroborated(comparisons: Sequence[Comparison]) -> list[Comparison]:
    """Raise low comparisons to medium where several have worsened together."""
    deviations = np.array([item.deviations for item in comparisons])
    contributing = deviations >= _CONTRIBUTING_DEVIATIONS
    joint = deviations.clip(max=_HIGH_DEVIATIONS).sum() / np.sqrt(len(deviations) or 1)
    if contributing.sum() < 2 or joint < _JOINT_DEVIATIONS:
        return list(comparisons)
    return [
        replace(item, level=Level.MEDIUM)
        if counts and item.level == Level.LOW
        else item
        for item, counts in zip(comparisons, contributing, strict=True)
    ]


def _level(measure: Measure, change: float, spread: float, worsening: bool) -> Level:
    high = measure.high_change
    if high is not None and change >= max(high, _HIGH_DEVIATIONS * spread):
        return Level.HIGH
    deviations = _TRENDING_DEVIATIONS if worsening else _MEDIUM_DEVIATIONS
    if change >= max(measure.medium_change, deviations * spread):
        return Level.MEDIUM
    return Level.LOW
