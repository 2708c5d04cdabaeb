"""Answers about many nights. Each yields its sentences."""

from collections.abc import Iterator, Sequence

from ...dsp.health.trend_test import trend_test
from ...dsp.health.trends import Trends
from ...dsp.sleep.records import Summary
from ..question import Question
from ..speech import Speech
from .causes import is_meant

_DIRECTIONS = {1: "rising", 0: "steady", -1: "falling"}


def disturbers(
    nights: Sequence[Summary], trends: Trends, question: Question, speech: Speech
) -> Iterator[str]:
    """Name the proven suspect that woke them most often, with the evidence."""
    proven = [suspect for suspect in trends.disturbers if suspect.passes]
    if question.thing is not None:
        proven = [each for each in proven if is_meant(each, question, speech)]
    if not proven:
        none = "no_disturber" if question.thing is None else "not_a_disturber"
        yield speech.say(none if nights else "no_month", thing=question.thing)
        return
    worst = max(proven, key=lambda suspect: suspect.wakings - suspect.expected)
    yield speech.say(
        "disturber" if question.thing is None else "is_a_disturber",
        cause=speech.cause(worst),
        occurrences=speech.times(worst.occurrences),
        wakings=speech.times(worst.wakings),
    )
    expected = int(worst.expected + 0.5)
    yield speech.say("chance" if expected else "chance_none", expected=expected)


def cough_trend(
    _nights: Sequence[Summary], trends: Trends, _question: Question, speech: Speech
) -> Iterator[str]:
    """Say which way the coughing goes, and what might help."""
    coughs = trends.coughs
    yield speech.say(
        "coughs_none" if coughs.per_night == 0 else f"coughs_{coughs.count}"
    )
    yield from map(speech.advice, coughs.advice)


def snoring_trend(
    nights: Sequence[Summary], trends: Trends, _question: Question, speech: Speech
) -> Iterator[str]:
    """Say which way the snoring goes."""
    trend = trend_test([n.snoring_s for n in nights], [n.start_s for n in nights])
    direction = "unknown" if trend is None else _DIRECTIONS[trend.direction()]
    yield speech.say(
        "snoring_none" if trends.snoring_s == 0 else f"snoring_{direction}"
    )
