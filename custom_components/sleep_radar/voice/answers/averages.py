"""Averages over a period, usual times, and comparisons of two periods."""

from collections.abc import Iterator
from datetime import timedelta

from homeassistant.util import dt as dt_util

from ...dsp.sleep.records import Summary
from ...reports.days import async_sleeps_ending
from ...reports.recall import Recall
from ..dates import MONTH_DAYS, WEEK_DAYS, Period, last_days
from ..question import Question
from ..speech import Speech, Unit
from .figures import FIGURES

# Less than this is not worth calling a change.
_LEAST_CHANGE = {Unit.DURATION: 60.0, Unit.CLOCK: 60.0, Unit.COUNT: 0.05}


async def async_average(recall: Recall, question: Question, speech: Speech) -> str:
    """Say a figure's mean; for sleep itself, also the usual times."""
    usual = last_days(
        MONTH_DAYS if question.figure else WEEK_DAYS, dt_util.now().date()
    )
    period = question.periods[0] if question.periods else usual
    nights = await _async_believed(recall, period)
    if not nights:
        return speech.say("no_period", period=speech.period(period))
    return " ".join(_average(question.figure or "total_sleep", nights, period, speech))


async def async_compare(recall: Recall, question: Question, speech: Speech) -> str:
    """Say how a figure differs between two periods."""
    periods = _compared(question)
    nights = [await _async_believed(recall, period) for period in periods]
    for period, found in zip(periods, nights, strict=True):
        if not found:
            return speech.say("no_period", period=speech.period(period))
    name = question.figure or "total_sleep"
    sentences = [_comparison(name, nights, periods, speech)]
    if name == "total_sleep" and all(map(FIGURES["score"].mean, nights)):
        sentences.append(_comparison("score", nights, None, speech))
    return " ".join(sentences)


async def _async_believed(recall: Recall, period: Period) -> list[Summary]:
    sleeps = await async_sleeps_ending(
        recall.bed, recall.sleeper, period.first, period.last, believed=True
    )
    return sleeps.mains


def _compared(question: Question) -> tuple[Period, Period]:
    today, periods = dt_util.now().date(), question.periods
    if question.last_night or question.day:
        day = question.day or today
        usual = last_days(MONTH_DAYS + 1, day)
        before = Period(usual.first, day - timedelta(days=1), "days_before")
        return Period(day, day, "night"), before
    # On a Monday, the calendar's week has one night. Seven against seven says more.
    if not periods or periods[-1].label == "last_week":
        week = last_days(WEEK_DAYS, today)
        return week, week.before()
    if len(periods) > 1:
        return periods[0], periods[1]
    if periods[0].last == today:
        return periods[0], periods[0].before()
    return Period(today.replace(day=1), today, "month"), periods[0]


def _average(
    name: str, nights: list[Summary], period: Period, speech: Speech
) -> Iterator[str]:
    figure, label, when = FIGURES[name], speech.label(name), speech.period(period)
    if (mean := figure.mean(nights)) is None:
        yield speech.say("not_measured", label=label)
        return
    value = speech.amount(mean, figure.unit)
    if name != "total_sleep":
        reply = "usual_time" if figure.unit is Unit.CLOCK else "average"
        yield speech.say(reply, label=label, value=value, period=when)
        return
    count = speech.count("nights", len(nights))
    yield speech.say("week", nights=count, period=when, duration=value)
    bedtime, time = (
        speech.time_of_day(FIGURES[key].mean(nights) or 0)
        for key in ("bedtime", "wake_time")
    )
    yield speech.say("week_hours", bedtime=bedtime, time=time)
    if any(night.from_presence_only for night in nights):
        yield speech.say("presence_only")


def _comparison(
    name: str,
    nights: list[list[Summary]],
    periods: tuple[Period, Period] | None,
    speech: Speech,
) -> str:
    figure, label = FIGURES[name], speech.label(name)
    value, other = map(figure.mean, nights)
    if value is None or other is None:
        return speech.say("not_measured", label=label)
    now, then = (speech.amount(each, figure.unit) for each in (value, other))
    if periods is None:
        return speech.say("against", label=label, value=now, other=then)
    change = figure.difference(value, other)
    if abs(change) < _LEAST_CHANGE.get(figure.unit, 0.5):
        reply = "same"
    elif figure.unit is Unit.CLOCK:
        reply = "later" if change > 0 else "earlier"
    else:
        reply = "higher" if change > 0 else "lower"
    verdict = speech.say(
        reply, label=label, change=speech.difference(abs(change), figure.unit)
    )
    period, before = map(speech.period, periods)
    means = speech.say("compared", value=now, other=then, period=period, before=before)
    return f"{verdict} {means}"
