"""Sensors of the sleepers now, of their last night, and of the room."""

import asyncio
from itertools import batched, chain

from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from ..bed import SleepRadarConfigEntry
from ..health.helper import is_helper
from ..health.helper.sensor import helper_sensors
from ..health.sensor import health_sensors
from .last_night import last_night_sensors
from .live import live_sensors
from .room import room_sensors

PARALLEL_UPDATES = 0
# Adding an entity does not wait for anything, so the event loop gets a turn between these.
_AT_ONCE = 12


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensors that a bed's sources can feed."""
    if is_helper(entry):
        async_add_entities(helper_sensors(entry))
        return
    bed = entry.runtime_data
    sensors = (live_sensors, last_night_sensors, room_sensors, health_sensors)
    for some in batched(chain(*(of(bed) for of in sensors)), _AT_ONCE, strict=False):
        async_add_entities(some)
        await asyncio.sleep(0)
