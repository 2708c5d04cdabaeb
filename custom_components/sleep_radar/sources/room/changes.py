"""What a change of state means to somebody asleep, for each kind of entity."""

from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ...dsp.room import CauseKind, RoomEvent
from .levels import number_of

# An event entity that comes back shows its last event again; a new one is only moments old.
FRESH = timedelta(seconds=10)
# A meter that starts counting after this long at rest means that something was turned on.
METER_REST = timedelta(minutes=5)
# A night light that is turned up, on the scale of 255.
BRIGHTER_BY = 64


class Meaning(NamedTuple):
    """The kind of an event, what happened, and whether a sleeper could have done it."""

    kind: CauseKind
    action: str
    operable: bool = True


def _light(old: State, new: State) -> Meaning | None:
    before, after = (state.attributes.get("brightness") for state in (old, new))
    turned_up = bool(before and after and after - before >= BRIGHTER_BY)
    if new.state == STATE_ON and (old.state == STATE_OFF or turned_up):
        return Meaning(CauseKind.LIGHT, "on")
    return None


def _climate(old: State, new: State) -> Meaning | None:
    before, after = (state.attributes.get("hvac_action") for state in (old, new))
    if after is None:
        started = old.state == STATE_OFF != new.state
        return Meaning(CauseKind.CLIMATE, "on") if started else None
    if before in (None, after) or after in ("idle", "off"):
        return None
    action = after if after in ("heating", "cooling") else "started"
    return Meaning(CauseKind.CLIMATE, str(action), operable=False)


def _moment(_: State, new: State) -> Meaning | None:
    happened = dt_util.parse_datetime(new.state)
    if happened is None or abs(new.last_updated - dt_util.as_utc(happened)) > FRESH:
        return None
    if new.attributes.get(ATTR_DEVICE_CLASS) == "doorbell":
        return Meaning(CauseKind.DOORBELL, "triggered", operable=False)
    return Meaning(CauseKind.OTHER, "triggered")


def _cover(old: State, new: State) -> Meaning | None:
    # A cover that reports its travel has already made its noise when it arrives.
    if new.state in ("open", "opening") and old.state != "opening":
        return Meaning(CauseKind.COVER, "opened")
    if new.state in ("closed", "closing") and old.state != "closing":
        return Meaning(CauseKind.COVER, "closed")
    return None


def _media_player(old: State, new: State) -> Meaning | None:
    if new.state == "playing" and old.state != "buffering":
        return Meaning(CauseKind.MEDIA, "playing")
    if new.state in (STATE_ON, "buffering") and old.state != "playing":
        return Meaning(CauseKind.MEDIA, "playing" if new.state == "buffering" else "on")
    return None


def _binary_sensor(_: State, new: State) -> Meaning | None:
    device_class = new.attributes.get(ATTR_DEVICE_CLASS, "")
    is_on = new.state == STATE_ON
    if device_class in ("door", "garage_door", "opening", "window"):
        return Meaning(CauseKind.DOOR, "opened" if is_on else "closed")
    if device_class == "lock":
        return Meaning(CauseKind.DOOR, "unlocked" if is_on else "locked")
    return (
        _DETECTIONS.get(device_class, Meaning(CauseKind.OTHER, "on")) if is_on else None
    )


def _meter(old: State, new: State) -> Meaning | None:
    before, after = number_of(old), number_of(new)
    if before is None or after is None or after <= before:
        return None
    rested = new.last_changed - old.last_changed >= METER_REST
    return Meaning(CauseKind.APPLIANCE, "started") if rested else None


def _states(
    kind: CauseKind, **actions: str
) -> Callable[[State, State], Meaning | None]:
    return lambda _, new: (
        Meaning(kind, actions[new.state]) if new.state in actions else None
    )


_DETECTIONS = {
    "heat": Meaning(CauseKind.CLIMATE, "heating", operable=False),
    "light": Meaning(CauseKind.LIGHT, "on"),
    "motion": Meaning(CauseKind.MOTION, "detected"),
    "occupancy": Meaning(CauseKind.MOTION, "detected"),
    "presence": Meaning(CauseKind.MOTION, "detected"),
    "running": Meaning(CauseKind.APPLIANCE, "started", operable=False),
    "power": Meaning(CauseKind.APPLIANCE, "started"),
    "smoke": Meaning(CauseKind.SOUND, "triggered", operable=False),
    "sound": Meaning(CauseKind.SOUND, "detected"),
    "vibration": Meaning(CauseKind.MOTION, "detected"),
}
_MOMENT_DOMAINS = frozenset({"button", "event", "input_button", "scene"})
_ON_STATE_CHANGE = {
    "alarm_control_panel": _states(CauseKind.SOUND, triggered="triggered"),
    "binary_sensor": _binary_sensor,
    "cover": _cover,
    "fan": _states(CauseKind.APPLIANCE, on="on", off="off"),
    "humidifier": _states(CauseKind.APPLIANCE, on="on", off="off"),
    "input_boolean": _states(CauseKind.OTHER, on="on", off="off"),
    "lock": _states(CauseKind.DOOR, locked="locked", unlocked="unlocked"),
    "media_player": _media_player,
    "siren": _states(CauseKind.SOUND, on="triggered"),
    "switch": _states(CauseKind.APPLIANCE, on="on", off="off"),
    "vacuum": _states(CauseKind.APPLIANCE, cleaning="started"),
    "valve": _states(CauseKind.APPLIANCE, open="opened", closed="closed"),
}
_ON_ANY_CHANGE = {"climate": _climate, "light": _light}


def is_meter(state: State) -> bool:
    """Whether a sensor counts up, so that its level means nothing."""
    return state.attributes.get("state_class") in ("total", "total_increasing")


def event_of(old: State, new: State) -> RoomEvent | None:
    """Return the event in a change of state, if there is one."""
    meaning = _meaning(old, new)
    if meaning is None:
        return None
    return RoomEvent(
        new.last_updated_timestamp,
        new.entity_id,
        meaning.kind,
        new.name,
        meaning.action,
        operable=meaning.operable,
    )


def _meaning(old: State, new: State) -> Meaning | None:
    if new.domain in _MOMENT_DOMAINS:
        return _moment(old, new) if old.state != new.state else None
    if {old.state, new.state} & {STATE_UNAVAILABLE, STATE_UNKNOWN, "nan"}:
        return None
    if new.domain in _ON_ANY_CHANGE:
        return _ON_ANY_CHANGE[new.domain](old, new)
    if old.state == new.state:
        return None
    if is_meter(new):
        return _meter(old, new)
    if new.domain in _ON_STATE_CHANGE:
        return _ON_STATE_CHANGE[new.domain](old, new)
    return Meaning(CauseKind.OTHER, "changed")
