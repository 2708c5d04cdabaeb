"""The action that corrects a night, or undoes that."""

from collections.abc import Callable
from typing import Any

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..bed.devices import async_device_of
from ..common.errors import refusal
from ..dsp.durations import DAY_S
from ..dsp.room import CauseKind, sleeper_source
from ..dsp.sleep.edit_records import Edit, EditError, EditKind
from ..dsp.sleep.records import Cause
from ..history.editing import Editor
from ..reports.night import summary_report
from ..reports.permitted import may_read
from ..reports.recall import Recall
from .fields import ATTR_END, ATTR_START, instant
from .targets import TARGET_SCHEMA, async_permitted_sleeper

ATTR_CAUSE = "cause"
ATTR_CAUSE_ENTITY_ID = "cause_entity_id"
ATTR_CAUSE_NAME = "cause_name"
ATTR_EDIT = "edit"
ATTR_NIGHT = "night"
ATTR_OTHER = "other"
ATTR_WAKING = "waking"
UNDO, UNDO_ALL = "undo", "undo_all"

MAX_NAME_LENGTH = 60

_CAUSE = (ATTR_CAUSE, ATTR_CAUSE_ENTITY_ID, ATTR_CAUSE_NAME)
# The fields that an edit needs, and those that it may have. Any may have `night`.
_FIELDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    EditKind.MOVE_START: ((ATTR_START,), ()),
    EditKind.MOVE_END: ((ATTR_END,), ()),
    EditKind.MARK_AWAKE: ((ATTR_START, ATTR_END), ()),
    EditKind.MARK_ASLEEP: ((ATTR_START, ATTR_END), ()),
    EditKind.JOIN: ((), (ATTR_OTHER,)),
    EditKind.ADD: ((ATTR_START, ATTR_END), ()),
    EditKind.GIVE: ((), ()),
    EditKind.SWAP: ((), ()),
    EditKind.REJECT_CAUSE: ((ATTR_WAKING,), (ATTR_CAUSE_ENTITY_ID,)),
    EditKind.NAME_CAUSE: ((ATTR_WAKING,), _CAUSE),
    UNDO: ((), ()),
    UNDO_ALL: ((), ()),
}
_DETAILS = (ATTR_START, ATTR_END, ATTR_OTHER, ATTR_WAKING, *_CAUSE)
_TIME = probatio.All(instant, probatio.Range(2 * DAY_S, 2**37, msg="date out of range"))

SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Required(ATTR_EDIT): probatio.In([str(edit) for edit in _FIELDS]),
        probatio.Optional(ATTR_NIGHT): _TIME,
        probatio.Optional(ATTR_START): _TIME,
        probatio.Optional(ATTR_END): _TIME,
        probatio.Optional(ATTR_OTHER): _TIME,
        probatio.Optional(ATTR_WAKING): _TIME,
        probatio.Optional(ATTR_CAUSE): probatio.Coerce(CauseKind),
        probatio.Optional(ATTR_CAUSE_ENTITY_ID): cv.entity_id,
        probatio.Optional(ATTR_CAUSE_NAME): probatio.All(
            cv.string, str.strip, probatio.Length(1, MAX_NAME_LENGTH)
        ),
    }
)


async def async_edit_night(call: ServiceCall) -> ServiceResponse:
    """Make one edit, and return the nights that have come of it."""
    bed, sleeper = await async_permitted_sleeper(call)
    user_id = call.context.user_id
    user = await call.hass.auth.async_get_user(user_id) if user_id else None
    recall = Recall(bed, sleeper, user)
    if not (recall.may_edit and may_read(user, call.data.get(ATTR_CAUSE_ENTITY_ID))):
        raise Unauthorized(context=call.context)
    _check_fields(call)
    job = await _async_job(call, recall)
    may_edit_all = all(Recall(bed, each, user).may_edit for each in bed.sleepers)
    try:
        stored = await bed.nights.async_edit(sleeper, job, may_edit_all=may_edit_all)
    except EditError as error:
        times = {
            name: f"{dt_util.as_local(dt_util.utc_from_timestamp(time_s)):%Y-%m-%d %H:%M}"
            for name, time_s in error.times_s.items()
        }
        raise refusal(f"edit_{error.reason}", **times) from error
    # What has gone to a sleeper whom the user may not see is no longer theirs to read.
    nights: list[Any] = [
        {"sleeper": owner.name, "device_id": async_device_of(bed, owner).id}
        | summary_report(summary)
        for owner, summary in stored
        if Recall(bed, owner, user).may_read
    ]
    return {"nights": nights}


def _check_fields(call: ServiceCall) -> None:
    edit = call.data[ATTR_EDIT]
    needed, allowed = _FIELDS[edit]
    for name in _DETAILS:
        if name in needed and name not in call.data:
            raise refusal("edit_needs_field", edit=edit, field=name)
        if name in call.data and name not in (*needed, *allowed):
            raise refusal("edit_has_no_field", edit=edit, field=name)
    if edit == EditKind.NAME_CAUSE and call.data.keys().isdisjoint(_CAUSE):
        raise refusal("edit_needs_field", edit=edit, field=" / ".join(_CAUSE))


async def _async_job(call: ServiceCall, recall: Recall) -> Callable[[Editor], None]:
    data = call.data
    at_s = data.get(ATTR_NIGHT)
    if data[ATTR_EDIT] in (UNDO, UNDO_ALL):
        return lambda editor: editor.undo(at_s, everything=data[ATTR_EDIT] == UNDO_ALL)
    kind = EditKind(data[ATTR_EDIT])
    edit = Edit(
        kind,
        start_s=data.get(ATTR_START) or data.get(ATTR_WAKING) or data.get(ATTR_OTHER),
        end_s=data.get(ATTR_END),
        cause=await _async_cause(call, recall) if kind is EditKind.NAME_CAUSE else None,
        source=data.get(ATTR_CAUSE_ENTITY_ID)
        if kind is EditKind.REJECT_CAUSE
        else None,
    )
    return lambda editor: editor.edit(at_s, edit)


async def _async_cause(call: ServiceCall, recall: Recall) -> Cause:
    """Return the cause that a call names, described as that night's records have it."""
    data, bed, sleeper = call.data, recall.bed, recall.sleeper
    time_s, name = data[ATTR_WAKING], data.get(ATTR_CAUSE_NAME, "")
    kind = data.get(ATTR_CAUSE, CauseKind.OTHER)
    if (entity_id := data.get(ATTR_CAUSE_ENTITY_ID)) is None:
        if kind is CauseKind.PARTNER and len(bed.sleepers) > 1:
            return Cause(time_s, sleeper_source(1 - sleeper.index), kind, name, "moved")
        return Cause(time_s, "", kind, name)
    around = await bed.nights.async_summaries(sleeper, time_s - DAY_S, time_s + DAY_S)
    records = [e for night in around for e in night.exposures if e.source == entity_id]
    if known := max(records, key=lambda each: each.wakings, default=None):
        return Cause(time_s, entity_id, known.kind, name or known.name, known.action)
    if (state := call.hass.states.get(entity_id)) is None:
        raise refusal("edit_unknown_entity", entity_id=entity_id)
    return Cause(time_s, entity_id, kind, name or state.name)
