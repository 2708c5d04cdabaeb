"""The `set_smart_alarm` action."""

from datetime import datetime, time, timedelta

import probatio
from homeassistant.const import ATTR_TIME
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..bed.alarms import DEFAULT_WINDOW_S, Alarm, next_time
from ..common.errors import refusal
from ..reports.night import local_time
from .targets import TARGET_SCHEMA, async_permitted_sleeper

ATTR_CANCEL = "cancel"
ATTR_WINDOW = "window_minutes"

SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Optional(ATTR_TIME): probatio.Any(cv.time, cv.datetime),
        probatio.Optional(ATTR_WINDOW, default=DEFAULT_WINDOW_S // 60): probatio.All(
            probatio.Coerce(int), probatio.Range(min=0, max=180)
        ),
        probatio.Optional(ATTR_CANCEL, default=False): cv.boolean,
    }
)


async def async_set_smart_alarm(call: ServiceCall) -> ServiceResponse:
    """Set, move or cancel a sleeper's alarm, and return its window."""
    bed, sleeper = await async_permitted_sleeper(call)
    if call.data[ATTR_CANCEL] == (ATTR_TIME in call.data):
        raise refusal("alarm_time_or_cancel")
    if call.data[ATTR_CANCEL]:
        await bed.alarms.async_set(sleeper, None)
        return {"earliest": None, "deadline": None}

    deadline = _next(call.data[ATTR_TIME])
    if not timedelta(0) < deadline - dt_util.utcnow() <= timedelta(days=366):
        raise refusal("alarm_out_of_range")
    deadline_s = deadline.timestamp()
    alarm = Alarm(deadline_s - 60 * call.data[ATTR_WINDOW], deadline_s)
    await bed.alarms.async_set(sleeper, alarm)
    return {
        "earliest": local_time(alarm.earliest_s),
        "deadline": local_time(deadline_s),
    }


def _next(when: time | datetime) -> datetime:
    """Return a date and time as given, or the next time that the clock shows a time."""
    if isinstance(when, time):
        return next_time(when)
    return when if when.tzinfo else when.replace(tzinfo=dt_util.now().tzinfo)
