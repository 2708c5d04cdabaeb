"""Everything that can be asked, and what answers it."""

from collections.abc import Awaitable, Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from homeassistant.util import dt as dt_util

from ...dsp.health.trends import Trends
from ...dsp.sleep.records import Summary
from ...reports.days import async_sleeps_ending
from ...reports.recall import Recall, Sleep
from ..dates import MONTH_DAYS
from ..question import Question
from ..speech import Speech
from . import alarm, averages, causes, controls, disturbers, night, now, weeks

type Answer = Callable[[Sequence[Recall], Question, Speech], Awaitable[str]]
type _OneSleeper = Callable[[Recall, Question, Speech], Awaitable[str]]
type _OfNight = Callable[[Sleep, Question, Speech], Iterator[str]]
type _OfMonth = Callable[[Sequence[Summary], Trends, Speech], Iterator[str]]

_NIGHT = ("last_night", "night")


class About(Enum):
    """How far the sleepers must be narrowed down before there is an answer."""

    SLEEPER = auto()
    BED = auto()
    EVERYBODY = auto()


@dataclass(frozen=True, slots=True)
class Topic:
    """One kind of question. Only commands are about a bed."""

    description: str
    answer: Answer
    # What a tool for it takes, beside the sleeper.
    slots: tuple[str, ...] = ()
    about: About = About.SLEEPER
    changes_something: bool = False


def _of_one(answer: _OneSleeper) -> Answer:
    return lambda meant, question, speech: answer(meant[0], question, speech)


def _of_night(sentences: _OfNight) -> Answer:
    async def answer(recall: Recall, question: Question, speech: Speech) -> str:
        sleep = await _async_sleep_meant(recall, question)
        if sleep is None:
            if question.day is None:
                return speech.say("no_nights")
            return speech.say("no_night_then", date=speech.day(question.day))
        summary, before, after = sleep.night.summary, [], []
        if question.periods:
            before.append(speech.say("night_by_night"))
        if question.day is not None:
            reply = "that_nap" if summary.is_nap else "that_night"
            after.append(speech.say(reply, date=speech.day(question.day)))
        elif not sleep.is_recent:
            before.append(speech.say("not_last_night", date=speech.date(summary.end_s)))
        elif summary.is_nap and not sleep.in_progress:
            before.append(speech.say("nap"))
        after += night.caveats(summary, speech)
        return " ".join([*before, *sentences(sleep, question, speech), *after])

    return _of_one(answer)


async def _async_sleep_meant(recall: Recall, question: Question) -> Sleep | None:
    under_way = await recall.async_open_sleep()
    if (day := question.day) is not None:
        sleeps = await async_sleeps_ending(recall.bed, recall.sleeper, day, day)
        ended = sleeps.mains or sleeps.everything
        if longest := max(ended, key=lambda each: each.total_sleep_s, default=None):
            return await recall.async_sleep(longest.start_s, under_way)
        return under_way if under_way and _end_day(under_way) == day else None
    if under_way is None or question.last_night:
        return await recall.async_sleep(recall.last_night_start_s(under_way), under_way)
    return under_way


def _end_day(sleep: Sleep) -> date:
    return dt_util.as_local(
        dt_util.utc_from_timestamp(sleep.night.summary.end_s)
    ).date()


def _of_month(sentences: _OfMonth) -> Answer:
    async def answer(recall: Recall, _question: Question, speech: Speech) -> str:
        nights, trends = await recall.async_trends(MONTH_DAYS)
        return " ".join(sentences(nights, trends, speech))

    return _of_one(answer)


async def _async_wake_causes(
    meant: Sequence[Recall], question: Question, speech: Speech
) -> str:
    waking = meant[0].latest_waking() if question.is_about_now else None
    if waking is not None and await meant[0].async_open_sleep() is None:
        # They were woken before they had slept enough to make a night of it.
        return " ".join(causes.explain([waking], speech))
    return await _of_night(causes.wake_causes)(meant, question, speech)


async def _async_vitals(
    meant: Sequence[Recall], question: Question, speech: Speech
) -> str:
    live = meant[0].bed.live.state(meant[0].sleeper)
    rates = live and night.rates(live.heart_bpm, live.breaths_per_min, question, speech)
    if rates and question.is_about_now:
        return speech.say("vitals_now", rates=rates)
    return await _of_night(night.vitals)(meant, question, speech)


def _about_a_night(description: str, sentences: _OfNight, *slots: str) -> Topic:
    return Topic(description, _of_night(sentences), (*_NIGHT, *slots))


def _command(description: str, answer: _OneSleeper) -> Topic:
    return Topic(description, _of_one(answer), about=About.BED, changes_something=True)


TOPICS = {
    "sleep": _about_a_night("How long and how well somebody slept", night.summary),
    "wake_causes": Topic(
        "What woke somebody, and when", _async_wake_causes, (*_NIGHT, "time")
    ),
    "woken_by": _about_a_night(
        "Whether a certain device woke somebody", causes.woken_by, "device", "time"
    ),
    "wakings": _about_a_night(
        "How often somebody woke in the night, and for how long", night.wakings
    ),
    "exits": _about_a_night(
        "How often somebody left the bed in the night, and for how long", night.exits
    ),
    "fell_asleep": _about_a_night(
        "When somebody went to bed and fell asleep", night.fell_asleep
    ),
    "woke_up": _about_a_night("When somebody woke up and got up", night.woke_up),
    "stages": _about_a_night(
        "How much deep, REM and light sleep somebody had", night.stages
    ),
    "coughs": _about_a_night("How often somebody coughed in the night", night.coughs),
    "snoring": _about_a_night("How long somebody snored", night.snoring),
    "vitals": Topic(
        "Somebody's heart and breathing rate in bed", _async_vitals, _NIGHT
    ),
    "lowest_heart_rate": _about_a_night(
        "Somebody's lowest heart rate in sleep", night.lowest_heart_rate
    ),
    "breathing_pauses": _about_a_night(
        "How often somebody's breathing paused in sleep", night.pauses
    ),
    "room_temperature": _about_a_night(
        "How warm the bedroom was in the night", night.temperature
    ),
    "room_noise": _about_a_night("How loud the bedroom was in the night", night.noise),
    "week": Topic(
        "Averages and usual times of somebody's sleep, over a week or another period",
        _of_one(averages.async_average),
        ("period", "figure"),
    ),
    "compare": Topic(
        "How somebody's sleep in a period compares with the one before",
        _of_one(averages.async_compare),
        ("period", "figure"),
    ),
    "cough_trend": Topic(
        "Whether somebody's nightly cough is getting better",
        _of_month(weeks.cough_trend),
    ),
    "snoring_trend": Topic(
        "Whether somebody's snoring is getting better", _of_month(weeks.snoring_trend)
    ),
    "disturbers": Topic(
        "What wakes somebody most, with the evidence",
        _of_one(disturbers.async_disturbers),
        ("device",),
    ),
    "who_is_asleep": Topic(
        "Who is asleep now", now.async_who_is_asleep, about=About.EVERYBODY
    ),
    "who_is_in_bed": Topic(
        "Who is in bed now", now.async_who_is_in_bed, about=About.EVERYBODY
    ),
    "alarm": Topic("When somebody's smart alarm will ring", _of_one(alarm.async_tell)),
    "set_alarm": Topic(
        "Set somebody's smart alarm, which rings in light sleep and at the latest by a time",
        _of_one(alarm.async_set),
        ("time", "night"),
        changes_something=True,
    ),
    "cancel_alarm": Topic(
        "Cancel somebody's smart alarm",
        _of_one(alarm.async_cancel),
        changes_something=True,
    ),
    "pause": _command("Pause sleep tracking", controls.async_pause),
    "resume": _command("Resume sleep tracking", controls.async_resume),
    "set_up": _command("Start the radar's guided set-up", controls.async_set_up),
}
