"""Sensors of the sleepers now, of their last night, and of the room."""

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
    async_add_entities(
        [
            *live_sensors(bed),
            *last_night_sensors(bed),
            *room_sensors(bed),
            *health_sensors(bed),
        ]
    )
