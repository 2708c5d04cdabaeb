"""The action "I changed this"."""

from datetime import datetime, time

import probatio
from homeassistant.const import ATTR_DATE
from homeassistant.core import ServiceCall, valid_entity_id
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.errors import refusal
from ..common.sleeper import Sleeper
from ..dsp.causes.cures import Change
from ..reports.changes import async_changes, async_mark, async_unmark
from ..reports.permitted import may_read
from ..reports.recall import Recall
from .reports import DATE, async_user_of
from .targets import TARGET_SCHEMA, async_permitted_sleeper

ATTR_SUSPECT = "suspect"
ATTR_NOTE = "note"
ATTR_REMOVE = "remove"
MAX_NOTE_LENGTH = 200
# The night that ended on the morning of a change came before it.
NOON = time(12)

SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Optional(ATTR_SUSPECT): cv.string,
        probatio.Optional(ATTR_DATE): DATE,
        probatio.Optional(ATTR_NOTE, default=""): probatio.All(
            cv.string, probatio.Length(max=MAX_NOTE_LENGTH)
        ),
        probatio.Optional(ATTR_REMOVE, default=False): cv.boolean,
    }
)


async def async_mark_change(call: ServiceCall) -> None:
    """Note that something was changed on a day, or take that back."""
    bed, sleeper = await async_permitted_sleeper(call)
    user, source = await async_user_of(call), call.data.get(ATTR_SUSPECT)
    may_mark = user is None or user.is_admin or Recall(bed, sleeper, user).is_the_user
    if not (may_mark and may_read(user, source)):
        raise Unauthorized(context=call.context)
    today = dt_util.now().date()
    if (day := call.data.get(ATTR_DATE, today)) > today:
        raise refusal("change_in_the_future")
    noon = datetime.combine(day, NOON, dt_util.get_default_time_zone())
    change = Change(noon.timestamp(), source, call.data[ATTR_NOTE].strip())
    if call.data[ATTR_REMOVE]:
        if not await async_unmark(bed, sleeper, change):
            raise refusal("no_such_change", date=day.isoformat())
        return
    if source is not None and not await _async_is_known(bed, sleeper, source):
        raise refusal("unknown_suspect", suspect=source)
    await async_mark(bed, sleeper, change)


async def _async_is_known(bed: Bed, sleeper: Sleeper, source: str) -> bool:
    """Whether a source exists or did: the cure may have been to throw the device out."""
    return (
        (valid_entity_id(source) and bed.hass.states.get(source) is not None)
        or any(
            exposure.source == source
            for summary in bed.nights.recent(sleeper)
            for exposure in summary.exposures
        )
        or any(change.source == source for change in await async_changes(bed, sleeper))
    )
