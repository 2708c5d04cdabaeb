"""The entities of a house that could matter to somebody asleep."""

import asyncio
from collections.abc import Collection, Iterator, Mapping
from itertools import batched
from typing import Any

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_ENTITY_ID, ATTR_LATITUDE
from homeassistant.core import State
from homeassistant.helpers import entity_registry as er

from ..bed import Bed
from ..const import CONF_ROOM_SENSORS, CONF_SEARCH_EXCLUDED, CONF_SUSPECTS, DOMAIN
from ..dsp.home.names import any_word

DOMAINS = frozenset(
    {
        "alarm_control_panel",
        "binary_sensor",
        "button",
        "climate",
        "cover",
        "event",
        "fan",
        "humidifier",
        "input_boolean",
        "input_button",
        "lawn_mower",
        "light",
        "lock",
        "media_player",
        "sensor",
        "siren",
        "switch",
        "vacuum",
        "valve",
        "water_heater",
    }
)
# These follow people or their phones and cars, in every entity that they make.
LOCATING_PLATFORMS = frozenset(
    {
        "bermuda",
        "google_maps",
        "google_travel_time",
        "here_travel_time",
        "icloud",
        "icloud3",
        "life360",
        "mobile_app",
        "mqtt_room",
        "owntracks",
        "places",
        "private_ble_device",
        "proximity",
        "waze_travel_time",
    }
)
LOCATING_NAMES = any_word(
    "location geocoded whereabouts address latitude longitude gps zone ssid bssid standort"
)
# Presence is a person's being at home. The others make no sound, light or warmth.
SILENT_CLASSES = frozenset(
    {
        "presence",
        "distance",
        "apparent_power",
        "atmospheric_pressure",
        "battery",
        "battery_charging",
        "connectivity",
        "data_rate",
        "data_size",
        "date",
        "duration",
        "frequency",
        "monetary",
        "power_factor",
        "reactive_power",
        "signal_strength",
        "timestamp",
        "update",
        "voltage",
    }
)
# So many are looked at between two turns of the event loop.
STEP = 200


async def async_candidates(bed: Bed) -> list[State]:
    """Return the entities to search, without those that the bed follows anyway."""
    hass, options = bed.hass, bed.entry.options
    registry = er.async_get(hass)
    own = set(_texts_in(bed.entry.data))
    # Every entity of a bed sensor shows the sleeper, and would always go with a waking.
    own_devices = {
        e.device_id for e in map(registry.async_get, own) if e and e.device_id
    }
    left_out = own.union(
        *(
            options.get(key, ())
            for key in (CONF_ROOM_SENSORS, CONF_SUSPECTS, CONF_SEARCH_EXCLUDED)
        )
    )
    candidates: list[State] = []
    for states in batched(hass.states.async_all(DOMAINS), STEP, strict=False):
        candidates += (
            state
            for state in states
            if state.entity_id not in left_out
            and _could_matter(state, registry.async_get(state.entity_id), own_devices)
        )
        await asyncio.sleep(0)
    return candidates


def _could_matter(
    state: State, entry: er.RegistryEntry | None, own_devices: Collection[str]
) -> bool:
    if entry is not None and (
        entry.entity_category
        or entry.platform == DOMAIN
        or entry.platform in LOCATING_PLATFORMS
        or entry.device_id in own_devices
    ):
        return False
    attributes = state.attributes
    return not (
        str(attributes.get(ATTR_DEVICE_CLASS)) in SILENT_CLASSES
        or ATTR_LATITUDE in attributes
        or state.state in ("home", "not_home")
        or (state.domain == "sensor" and LOCATING_NAMES.search(state.object_id))
        # A group's members are searched, and say more.
        or isinstance(attributes.get(ATTR_ENTITY_ID), list | tuple | set)
    )


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(item)
