"""What a change of state means to somebody asleep, for each kind of entity."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from ..room import CauseKind
from .states import EntityState

# An event entity that comes back shows its last event again; a new one is only moments old.
FRESH_S = 10.0
# A night light that is turned up, on the scale of 255.
BRIGHTER_BY = 64
# Their state is the time at which they last happened.
MOMENT_DOMAINS = frozenset({"button", "event", "input_button", "scene"})


class Meaning(NamedTuple):
    """The kind of an event, what happened, and whether a sleeper could have done it."""

    kind: CauseKind
    action: str
    operable: bool = True


_Rule = Callable[[EntityState, EntityState, str | None], Meaning | None]


def meaning_of(
    domain: str, device_class: str | None, old: EntityState, new: EntityState
) -> Meaning | None:
    """Return what happened between two known states, if it could be noticed."""
    if rule := _ON_ANY_CHANGE.get(domain):
        return rule(old, new, device_class)
    if old.state == new.state:
        return None
    if rule := _ON_STATE_CHANGE.get(domain):
        return rule(old, new, device_class)
    return Meaning(CauseKind.OTHER, "changed")


def _light(old: EntityState, new: EntityState, _: str | None) -> Meaning | None:
    before, after = (each.attributes.get("brightness") for each in (old, new))
    turned_up = (
        isinstance(before, int | float)
        and isinstance(after, int | float)
        and after - before >= BRIGHTER_BY
    )
    if new.state == "on" and (old.state == "off" or turned_up):
        return Meaning(CauseKind.LIGHT, "on")
    return None


def _climate(old: EntityState, new: EntityState, _: str | None) -> Meaning | None:
    before, after = (each.attributes.get("hvac_action") for each in (old, new))
    if after is None:
        started = old.state == "off" != new.state
        return Meaning(CauseKind.CLIMATE, "on") if started else None
    if before in (None, after) or after in ("idle", "off"):
        return None
    action = after if after in ("heating", "cooling") else "started"
    return Meaning(CauseKind.CLIMATE, str(action), operable=False)


def _moment(
    _: EntityState, new: EntityState, device_class: str | None
) -> Meaning | None:
    try:
        happened = datetime.fromisoformat(new.state.upper())
        happened_s = happened.replace(tzinfo=happened.tzinfo or UTC).timestamp()
    except ValueError:
        return None
    if abs(new.time_s - happened_s) > FRESH_S:
        return None
    if device_class == "doorbell":
        return _DETECTIONS["doorbell"]
    return Meaning(CauseKind.OTHER, "triggered")


def _cover(old: EntityState, new: EntityState, _: str | None) -> Meaning | None:
    # A cover that reports its travel has already made its noise when it arrives.
    if new.state in ("open", "opening") and old.state != "opening":
        return Meaning(CauseKind.COVER, "opened")
    if new.state in ("closed", "closing") and old.state != "closing":
        return Meaning(CauseKind.COVER, "closed")
    return None


def _media_player(old: EntityState, new: EntityState, _: str | None) -> Meaning | None:
    if new.state in PLAYING and old.state not in PLAYING:
        return Meaning(CauseKind.MEDIA, "playing")
    if new.state == "on" and old.state in ("off", "standby"):
        return Meaning(CauseKind.MEDIA, "on")
    return None


def _binary_sensor(
    _: EntityState, new: EntityState, device_class: str | None
) -> Meaning | None:
    is_on = new.state == "on"
    if device_class in ("door", "garage_door", "opening", "window"):
        return Meaning(CauseKind.DOOR, "opened" if is_on else "closed")
    if device_class == "lock":
        return Meaning(CauseKind.DOOR, "unlocked" if is_on else "locked")
    if not is_on:
        return None
    return _DETECTIONS.get(device_class, Meaning(CauseKind.OTHER, "on"))


def _states(kind: CauseKind, **actions: str) -> _Rule:
    meanings = {state: Meaning(kind, action) for state, action in actions.items()}
    return lambda _old, new, _device_class: meanings.get(new.state)


PLAYING = ("playing", "buffering")
_DETECTIONS: dict[str | None, Meaning] = {
    "doorbell": Meaning(CauseKind.DOORBELL, "triggered", operable=False),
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
_ON_STATE_CHANGE: dict[str, _Rule] = {
    **dict.fromkeys(MOMENT_DOMAINS, _moment),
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
_ON_ANY_CHANGE: dict[str, _Rule] = {"climate": _climate, "light": _light}
# The kinds of entity whose changes are understood.
KNOWN_DOMAINS = frozenset({*_ON_STATE_CHANGE, *_ON_ANY_CHANGE})
