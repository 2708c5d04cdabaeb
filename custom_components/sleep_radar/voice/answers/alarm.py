"""Setting, telling and cancelling the smart alarm."""

from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from ...bed.alarms import DEFAULT_WINDOW_S, Alarm, next_time
from ...reports.recall import Recall
from ..question import Question
from ..speech import Speech

# Said before this hour, "tomorrow" means the morning that is coming.
_SMALL_HOURS = 5


async def async_set(recall: Recall, question: Question, speech: Speech) -> str:
    """Set or move the alarm."""
    if question.time is None:
        return speech.say("alarm_needs_time")
    now, day = dt_util.now(), question.day
    deadline = next_time(question.time.time)
    is_coming = now.hour < _SMALL_HOURS and day == now.date() + timedelta(days=1)
    if day is not None and not is_coming:
        deadline = datetime.combine(day, question.time.time, now.tzinfo)
        if day == now.date() and deadline < now:
            deadline += timedelta(weeks=1)
    if not timedelta(0) < deadline - now <= timedelta(days=366):
        return speech.say("no_such_time")
    alarm = Alarm(deadline.timestamp() - DEFAULT_WINDOW_S, deadline.timestamp())
    await recall.bed.alarms.async_set(recall.sleeper, alarm)
    return _told(alarm, speech)


async def async_tell(recall: Recall, _question: Question, speech: Speech) -> str:
    """Say when the alarm will ring."""
    alarm = recall.bed.alarms.get(recall.sleeper)
    return speech.say("no_alarm") if alarm is None else _told(alarm, speech)


async def async_cancel(recall: Recall, _question: Question, speech: Speech) -> str:
    """Cancel the alarm."""
    if recall.bed.alarms.get(recall.sleeper) is None:
        return speech.say("no_alarm")
    await recall.bed.alarms.async_set(recall.sleeper, None)
    return speech.say("alarm_cancelled")


def _told(alarm: Alarm, speech: Speech) -> str:
    return speech.say(
        "alarm",
        time=speech.time(alarm.deadline_s),
        date=speech.date(alarm.deadline_s),
        earliest=speech.time(alarm.earliest_s),
    )
