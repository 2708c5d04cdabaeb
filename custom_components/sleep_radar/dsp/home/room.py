"""One entity of the house, followed for its levels and its events."""

import math
from collections.abc import Mapping
from typing import Any

from ..room import CauseKind, Quantity, RoomEvent, RoomReading
from . import names
from .changes import MOMENT_DOMAINS, PLAYING, Meaning, meaning_of
from .levels import level_of, quantity_of
from .states import NO_STATE, Actor, EntityState, number_in, text_attribute, unit_in

# A device that is back within this time has rebooted, and what changed meanwhile counts.
REBOOT_S = 300.0
# A bulb that gets its power back shines at once, and is on the network within this time.
RECONNECT_S = 60.0
# A player that rests for less than this is only between two songs.
BETWEEN_SONGS_S = 120.0
# A meter that starts counting after this long at rest means that something was turned on.
METER_REST_S = 300.0

NUMERIC_DOMAINS = frozenset({"input_number", "number", "sensor"})
_METER_CLASSES = ("total", "total_increasing")
# What happens to these is told by their class, whatever they are part of.
_PLAIN_KINDS = (CauseKind.APPLIANCE, CauseKind.OTHER)


class RoomEntity:
    """Turns an entity's states, in order of time, into readings and events."""

    def __init__(self, entity_id: str, *, in_bedroom: bool = False) -> None:
        self._entity_id = entity_id
        self._domain = entity_id.partition(".")[0]
        self._in_bedroom = in_bedroom
        self._guessed_class = names.guess_device_class(entity_id)
        # The last state that said something, and since when there has been none.
        self._known: EntityState | None = None
        self._lost_s: float | None = None
        self._level: RoomReading | None = None
        self._level_unit: str | None = None
        self._goes_on = True
        self._counted_s = self._played_s = -math.inf
        self._describe({})

    def read(self, new: EntityState) -> list[RoomReading | RoomEvent]:
        """Take the next state, changed or repeated. The first is never an event."""
        if new.state in NO_STATE:
            return self._lose(new)
        if new.attributes != self._attributes:
            self._describe(new.attributes)
        old, self._known = self._known, new
        lost_s, self._lost_s = self._lost_s, None
        value = number_in(new.state) if self._domain in NUMERIC_DOMAINS else None
        if value is not None and not self._is_meter:
            return self._measure(new.time_s, value)
        if self._level is not None:
            return self._end_level(new.time_s)
        if old is None or (old.state in PLAYING and new.state not in PLAYING):
            self._counted_s = new.time_s
            if old is not None:
                self._played_s = new.time_s if lost_s is None else lost_s
            return []
        away_s = 0.0 if lost_s is None else new.time_s - lost_s
        meaning = self._meaning(old, new, away_s)
        return [] if meaning is None else [self._event(new, meaning, away_s)]

    def start_afresh(self) -> None:
        """Forget the last state, so that the next one is no event and no change of level."""
        self._known = self._lost_s = None
        self._goes_on = False

    def _describe(self, attributes: Mapping[str, Any]) -> None:
        self._attributes = attributes
        self._unit = unit_in(attributes)
        self._device_class = text_attribute(attributes, "device_class")
        if self._device_class is None and self._unit in (None, "%", "ppm"):
            self._device_class = self._guessed_class
        self._name = text_attribute(attributes, "friendly_name") or names.display_name(
            self._entity_id
        )
        self._quantity = quantity_of(self._unit, self._device_class)
        self._is_meter = attributes.get("state_class") in _METER_CLASSES or (
            self._device_class == "water"
        )

    def _lose(self, new: EntityState) -> list[RoomReading | RoomEvent]:
        if self._domain in MOMENT_DOMAINS:
            # A button that was never pressed is unknown, and its first press counts.
            self._known = self._known or new
        elif self._lost_s is None:
            self._lost_s = new.time_s
        return self._end_level(new.time_s)

    def _measure(self, time_s: float, value: float) -> list[RoomReading | RoomEvent]:
        quantity, before = self._quantity, self._level
        inputs: list[RoomReading | RoomEvent] = []
        self._level = RoomReading(
            time_s,
            self._entity_id,
            quantity,
            level_of(value, self._unit, quantity),
            self._name,
            self._in_bedroom and quantity is not Quantity.OTHER,
        )
        if not self._goes_on or (before and self._unit != self._level_unit):
            inputs.append(_break_in(before or self._level, time_s))
        self._level_unit, self._goes_on = self._unit, True
        inputs.append(self._level)
        return inputs

    def _end_level(self, time_s: float) -> list[RoomReading | RoomEvent]:
        before, self._level = self._level, None
        if before is None:
            return []
        self._known = None
        return [_break_in(before, time_s)]

    def _meaning(
        self, old: EntityState, new: EntityState, away_s: float
    ) -> Meaning | None:
        if away_s > REBOOT_S and (self._domain, old.state) != ("light", "off"):
            return None
        if self._is_meter:
            return self._count(old, new)
        meaning = meaning_of(self._domain, self._device_class, old, new)
        resumed = new.time_s - self._played_s < BETWEEN_SONGS_S
        return None if meaning and meaning.action == "playing" and resumed else meaning

    def _count(self, old: EntityState, new: EntityState) -> Meaning | None:
        before, after = number_in(old.state), number_in(new.state)
        if before is None or after is None or after == before:
            return None
        rested_s, self._counted_s = new.time_s - self._counted_s, new.time_s
        started = after > before and rested_s >= METER_REST_S
        return Meaning(CauseKind.APPLIANCE, "started") if started else None

    def _event(self, new: EntityState, meaning: Meaning, away_s: float) -> RoomEvent:
        operable, by_hand = meaning.operable, False
        if meaning.kind in _PLAIN_KINDS:
            called = f"{self._entity_id} {names.slug(self._name)}"
            if names.LAMP.search(called):
                by_hand = True
            elif names.MACHINE.search(called):
                operable = False
            else:
                by_hand = self._domain in ("button", "event", "input_button") or bool(
                    self._device_class == "water" or names.BY_HAND.search(called)
                )
        if new.actor is Actor.SLEEPER:
            operable = by_hand = True
        elif new.actor is Actor.OTHER or 0 < away_s <= RECONNECT_S:
            operable = False
        return RoomEvent(
            new.time_s,
            self._entity_id,
            meaning.kind,
            self._name,
            meaning.action,
            earlier_by_s=away_s if away_s <= REBOOT_S else RECONNECT_S,
            operable=operable,
            by_hand=operable and by_hand,
        )


def _break_in(level: RoomReading, time_s: float) -> RoomReading:
    """Return the reading which says that a level does not go on from its last value."""
    return RoomReading(
        time_s, level.source, level.quantity, None, level.name, level.in_bedroom
    )
