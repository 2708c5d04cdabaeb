"""Guessing which of a device's entities carry which signal.

ESPHome lets people name entities freely and does not say which module is behind
them, so this goes by the names in its examples, by units and by device classes.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify

from ...dsp.sleep.readings import Signal


class Clue(NamedTuple):
    """An entity of this domain whose description matches."""

    domain: str
    pattern: str


@dataclass(frozen=True, slots=True)
class Recognised:
    """What a device seems to be, and the entities to suggest for it."""

    model: str | None
    entity_ids: dict[str, str]
    room_sensors: list[str]


# The best clue of each signal comes first.
CLUES = {
    Signal.PRESENCE: (
        Clue("binary_sensor", r"in_bed|has_target|person_information"),
        Clue("binary_sensor", r"^(?!.*(still|moving|pin)).*(presence|occupancy)"),
        Clue("sensor", r"^(?!.*(still|moving)).*(target_(number|count)|num_targets)"),
    ),
    Signal.MOVEMENT: (
        Clue("sensor", r"mov(e|ing)_energy"),
        Clue("binary_sensor", r"moving|motion"),
        Clue("sensor", r"speed|body_movement|activity"),
    ),
    Signal.HEART_RATE: (Clue("sensor", r"heart|pulse_rate|herz"),),
    Signal.BREATHING_RATE: (Clue("sensor", r"breath|respirat|atem"),),
}
# The MR60BHA2 has no movement sensor, but a body that moves changes its distance.
DISTANCE = Clue("sensor", r"distance")
# Single gates, zones and further targets show only a part of the bed.
PARTIAL = re.compile(r"(^|_)(g(ate)?_?\d|zone_?\d|target_?[23])(_|$)")
ROOM_CLASSES = frozenset({"humidity", "illuminance", "sound_pressure", "temperature"})


@callback
def async_recognise(hass: HomeAssistant, device_id: str) -> Recognised:
    """Return what a device's entities offer. The user confirms or corrects it."""
    entries = er.async_entries_for_device(er.async_get(hass), device_id)
    described = {
        entry.entity_id: text
        for entry in sorted(entries, key=lambda entry: entry.entity_id)
        if not PARTIAL.search(text := _describe(entry))
    }

    def find(*clues: Clue) -> str | None:
        matches = (
            entity_id
            for clue in clues
            for entity_id, text in described.items()
            if entity_id.startswith(f"{clue.domain}.") and re.search(clue.pattern, text)
        )
        return next(matches, None)

    found = {
        signal.value: match
        for signal, clues in CLUES.items()
        if (match := find(*clues))
    }
    model = None
    if Signal.HEART_RATE in found and Signal.BREATHING_RATE in found:
        if Signal.MOVEMENT not in found and (distance := find(DISTANCE)):
            found[Signal.MOVEMENT.value] = distance
            model = "Seeed MR60BHA2"
    elif find(Clue("sensor", r"target_?1_|target_count")):
        model = "LD2450"
    elif find(Clue("sensor", r"(mov(e|ing)|still)_(energy|distance)")):
        model = "LD2410"
    room_sensors = [
        entry.entity_id
        for entry in entries
        if entry.domain == "sensor"
        and not entry.entity_category
        and entry.original_device_class in ROOM_CLASSES
    ]
    return Recognised(model, found, sorted(room_sensors))


def _describe(entry: er.RegistryEntry) -> str:
    """Use the entity's own name, since its id also holds the device's."""
    name = entry.original_name or entry.entity_id.partition(".")[2]
    return slugify(f"{name} {entry.original_device_class or ''}")
