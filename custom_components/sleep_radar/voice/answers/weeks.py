"""Answers about many nights. Each yields its sentences."""

from collections.abc import Iterator, Sequence

from ...dsp.health.trend_test import trend_test
from ...dsp.health.trends import Trends
from ...dsp.sleep.records import Summary
from ..speech import Speech

_DIRECTIONS = {1: "rising", 0: "steady", -1: "falling"}


def week(_nights: Sequence[Summary], trends: Trends, speech: Speech) -> Iterator[str]:
    """Say how long and when they slept on average."""
    if trends.total_sleep_s is None:
        yield speech.say("no_week")
        return
    yield speech.say(
        "week",
        nights=speech.count("nights", trends.nights),
        duration=speech.duration(trends.total_sleep_s),
    )
    yield speech.say(
        "week_hours",
        bedtime=speech.time_of_day(trends.bedtime_of_day_s or 0),
        time=speech.time_of_day(trends.wake_time_of_day_s or 0),
    )


def disturbers(
    nights: Sequence[Summary], trends: Trends, speech: Speech
) -> Iterator[str]:
    """Name the proven suspect that woke them most often, with the evidence."""
    proven = [suspect for suspect in trends.disturbers if suspect.passes]
    if not proven:
        yield speech.say("no_disturber" if nights else "no_month")
        return
    worst = max(proven, key=lambda suspect: suspect.wakings - suspect.expected)
    yield speech.say(
        "disturber",
        cause=speech.cause(worst),
        occurrences=speech.times(worst.occurrences),
        wakings=speech.times(worst.wakings),
    )
    expected = int(worst.expected + 0.5)
    yield speech.say("chance" if expected else "chance_none", expected=expected)


def cough_trend(
    _nights: Sequence[Summary], trends: Trends, speech: Speech
) -> Iterator[str]:
    """Say which way the coughing goes, and what might help."""
    coughs = trends.coughs
    yield speech.say(
        "coughs_none" if coughs.per_night == 0 else f"coughs_{coughs.count}"
    )
    yield from map(speech.advice, coughs.advice)


def snoring_trend(
    nights: Sequence[Summary], trends: Trends, speech: Speech
) -> Iterator[str]:
    """Say which way the snoring goes."""
    trend = trend_test([n.snoring_s for n in nights], [n.start_s for n in nights])
    direction = "unknown" if trend is None else _DIRECTIONS[trend.direction()]
    yield speech.say(
        "snoring_none" if trends.snoring_s == 0 else f"snoring_{direction}"
    )
