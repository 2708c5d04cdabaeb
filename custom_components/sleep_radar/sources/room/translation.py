"""From an entity's states to the engine's inputs, live or out of the recorder."""

from homeassistant.core import State

from ...dsp.room import Quantity, RoomEvent, RoomReading
from .changes import event_of, is_meter
from .levels import level_of, number_of, quantity_of, unit_of

_NUMERIC_DOMAINS = frozenset({"input_number", "number", "sensor"})


def room_inputs(
    old: State | None, new: State | None, time_s: float, *, in_bedroom: bool
) -> list[RoomReading | RoomEvent]:
    """Translate one report. With no `old` state it starts afresh and is no event."""
    inputs: list[RoomReading | RoomEvent] = []
    was_level, is_level = _is_level(old), _is_level(new)
    goes_on = old and new and was_level and is_level and unit_of(old) == unit_of(new)
    ended = old if was_level else new if is_level else None
    if ended is not None and not goes_on:
        inputs.append(_reading(ended, time_s, None, in_bedroom))
    if new is not None and is_level:
        inputs.append(_reading(new, time_s, level_of(new), in_bedroom))
    elif old and new and not was_level and (event := event_of(old, new)):
        inputs.append(event)
    return inputs


def _is_level(state: State | None) -> bool:
    return (
        state is not None
        and state.domain in _NUMERIC_DOMAINS
        and not is_meter(state)
        and number_of(state) is not None
    )


def _reading(
    state: State, time_s: float, value: float | None, in_bedroom: bool
) -> RoomReading:
    quantity = quantity_of(state)
    describes_room = in_bedroom and quantity is not Quantity.OTHER
    return RoomReading(
        time_s, state.entity_id, quantity, value, state.name, describes_room
    )
