"""Everything that can be asked, and what answers it."""

from collections.abc import Awaitable, Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ...dsp.health.trends import Trends
from ...dsp.sleep.records import Summary
from ...reports.recall import Recall, Sleep
from ..question import Question
from ..speech import Speech
from . import controls, night, now, weeks

WEEK_DAYS = 7
# As on the card. A week is seldom enough to show a trend or convict a disturber.
MONTH_DAYS = 30

type Answer = Callable[[Sequence[Recall], Question, Speech], Awaitable[str]]
type _OneSleeper = Callable[[Recall, Question, Speech], Awaitable[str]]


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
    about: About = About.SLEEPER


def _of_one(answer: _OneSleeper) -> Answer:
    return lambda meant, question, speech: answer(meant[0], question, speech)


def _of_night(sentences: Callable[[Sleep, Speech], Iterator[str]]) -> Answer:
    async def answer(recall: Recall, question: Question, speech: Speech) -> str:
        sleep = await recall.async_open_sleep()
        if sleep is None or question.last_night:
            sleep = await recall.async_sleep(recall.last_night_start_s(sleep), sleep)
        if sleep is None:
            return speech.say("no_nights")
        summary, caveats = sleep.night.summary, []
        if not sleep.is_recent:
            caveats.append(
                speech.say("not_last_night", date=speech.date(summary.end_s))
            )
        elif summary.is_nap and not sleep.in_progress:
            caveats.append(speech.say("nap"))
        return " ".join([*caveats, *sentences(sleep, speech)])

    return _of_one(answer)


def _of_days(
    days: int, sentences: Callable[[Sequence[Summary], Trends, Speech], Iterator[str]]
) -> Answer:
    async def answer(recall: Recall, _question: Question, speech: Speech) -> str:
        return " ".join(sentences(*await recall.async_trends(days), speech))

    return _of_one(answer)


async def _async_wake_causes(
    meant: Sequence[Recall], question: Question, speech: Speech
) -> str:
    waking = None if question.last_night else meant[0].latest_waking()
    if waking is not None and await meant[0].async_open_sleep() is None:
        # They were woken before they had slept enough to make a night of it.
        return " ".join(night.explain([waking], speech))
    return await _of_night(night.wake_causes)(meant, question, speech)


async def _async_vitals(
    meant: Sequence[Recall], question: Question, speech: Speech
) -> str:
    live = meant[0].bed.live.state(meant[0].sleeper)
    rates = live and night.rates(live.heart_bpm, live.breaths_per_min, speech)
    if rates and not question.last_night:
        return speech.say("vitals_now", rates=rates)
    return await _of_night(night.vitals)(meant, question, speech)


async def _async_who_is_asleep(
    meant: Sequence[Recall], _question: Question, speech: Speech
) -> str:
    return " ".join(now.who_is_asleep(meant, speech))


TOPICS = {
    "sleep": Topic("How long and how well somebody slept", _of_night(night.summary)),
    "wake_causes": Topic("What woke somebody, and when", _async_wake_causes),
    "fell_asleep": Topic(
        "When somebody went to bed and fell asleep", _of_night(night.fell_asleep)
    ),
    "woke_up": Topic("When somebody woke up and got up", _of_night(night.woke_up)),
    "stages": Topic(
        "How much deep, REM and light sleep somebody had", _of_night(night.stages)
    ),
    "coughs": Topic("How often somebody coughed in the night", _of_night(night.coughs)),
    "snoring": Topic("How long somebody snored", _of_night(night.snoring)),
    "vitals": Topic("Somebody's heart and breathing rate in bed", _async_vitals),
    "week": Topic(
        "How somebody slept over the last week", _of_days(WEEK_DAYS, weeks.week)
    ),
    "cough_trend": Topic(
        "Whether somebody's nightly cough is getting better",
        _of_days(MONTH_DAYS, weeks.cough_trend),
    ),
    "snoring_trend": Topic(
        "Whether somebody's snoring is getting better",
        _of_days(MONTH_DAYS, weeks.snoring_trend),
    ),
    "disturbers": Topic(
        "What wakes somebody most, with the evidence",
        _of_days(MONTH_DAYS, weeks.disturbers),
    ),
    "who_is_asleep": Topic("Who is asleep now", _async_who_is_asleep, About.EVERYBODY),
    "pause": Topic("Pause sleep tracking", _of_one(controls.async_pause), About.BED),
    "resume": Topic("Resume sleep tracking", _of_one(controls.async_resume), About.BED),
    "set_up": Topic(
        "Start the radar's guided set-up", _of_one(controls.async_set_up), About.BED
    ),
}
