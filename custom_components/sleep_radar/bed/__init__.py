"""A bed at run time: its sources, pipeline, live state and nights."""

from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN
from .bed import Bed, SleepRadarConfigEntry
from .calibration import CalibrationError
from .events import BedEvent

__all__ = [
    "Bed",
    "BedEvent",
    "CalibrationError",
    "SleepRadarConfigEntry",
    "async_loaded_beds",
]


@callback
def async_loaded_beds(hass: HomeAssistant) -> list[Bed]:
    """Return the beds that are running."""
    return [
        entry.runtime_data
        for entry in hass.config_entries.async_loaded_entries(DOMAIN)
        if isinstance(entry.runtime_data, Bed)
    ]
