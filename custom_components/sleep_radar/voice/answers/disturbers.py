"""The answer to "What keeps waking me up?"."""

from collections.abc import Iterator

from ...dsp.causes.cures import Verdict
from ...dsp.causes.evidence import Disturber
from ...reports.changes import async_outcomes
from ...reports.recall import Recall
from ..dates import MONTH_DAYS
from ..question import Question
from ..speech import Speech
from .causes import is_meant


async def async_disturbers(recall: Recall, question: Question, speech: Speech) -> str:
    """Name the proven suspect that wakes them most, unless it has been cured."""
    nights, trends = await recall.async_trends(MONTH_DAYS)
    proven = [
        suspect
        for suspect in trends.disturbers
        if suspect.passes
        and (question.thing is None or is_meant(suspect, question, speech))
    ]
    if not proven:
        none = "no_disturber" if question.thing is None else "not_a_disturber"
        return speech.say(none if nights else "no_month", thing=question.thing)
    outcomes = await async_outcomes(recall.bed, recall.sleeper)
    latest = {each.change.source: each.verdict for each in reversed(outcomes)}
    uncured = [each for each in proven if latest.get(each.source) is not Verdict.HELPED]
    worst = max(uncured or proven, key=lambda each: each.wakings - each.expected)
    if not uncured:
        return speech.say("cured", cause=speech.cause(worst))
    return " ".join(_evidence(worst, question, speech))


def _evidence(worst: Disturber, question: Question, speech: Speech) -> Iterator[str]:
    yield speech.say(
        "disturber" if question.thing is None else "is_a_disturber",
        cause=speech.cause(worst),
        occurrences=speech.times(worst.occurrences),
        wakings=speech.times(worst.wakings),
    )
    expected = int(worst.expected + 0.5)
    yield speech.say("chance" if expected else "chance_none", expected=expected)
