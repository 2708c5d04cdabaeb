"""Coughs and snores for any bed: from a camera, a stream, or entities that report them."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..base import BedSource
from .entities import ReportedSounds
from .stream import StreamSounds

# A bed has at most one of these options, so that no cough is counted twice.
CONF_SOUND_ADDRESS: Final = "sound_address"
CONF_SOUND_CAMERA: Final = "sound_camera"
CONF_SOUND_ENTITIES: Final = "sound_entities"


def sound_source(hass: HomeAssistant, entry: ConfigEntry) -> BedSource | None:
    """Return what listens to a bed apart from its own source, if the user chose anything."""
    options = entry.options
    if origin := options.get(CONF_SOUND_CAMERA) or options.get(CONF_SOUND_ADDRESS):
        return StreamSounds(hass, entry, origin)
    if entity_ids := options.get(CONF_SOUND_ENTITIES):
        return ReportedSounds(hass, entry, entity_ids)
    return None
