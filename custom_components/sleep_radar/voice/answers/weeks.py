"""Answers about which way something goes over a month. Each yields its sentences."""

from collections.abc import Iterator, Sequence

from ...dsp.health.trend_test import trend_test
from ...dsp.health.trends import Trends
from ...dsp.sleep.records import Summary
from ..speech import Speech

_DIRECTIONS = {1: "rising", 0: "steady", -1: "falling"}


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
