"""The entities in a bedroom that could plausibly wake somebody."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN

DOMAINS = frozenset(
    {
        "climate",
        "cover",
        "fan",
        "humidifier",
        "light",
        "lock",
        "media_player",
        "siren",
        "switch",
        "vacuum",
    }
)
# Motion and presence are left out: in the bedroom they see the sleeper.
DEVICE_CLASSES = {
    "binary_sensor": {"door", "garage_door", "opening", "running", "smoke", "window"},
    "event": {"doorbell"},
    "sensor": {"illuminance", "power", "sound_pressure", "temperature"},
}


@callback
def async_default_suspects(hass: HomeAssistant, area_id: str | None) -> list[str]:
    """Return the sensible suspects in an area, whether they or their devices are in it."""
    if area_id is None:
        return []
    return sorted(
        entry.entity_id
        for entry in er.async_get(hass).entities.values()
        if _is_sensible(entry)
        and er.async_get_effective_area_id(hass, entry) == area_id
    )


def _is_sensible(entry: er.RegistryEntry) -> bool:
    if (
        entry.disabled
        or entry.hidden
        or entry.entity_category
        or entry.platform == DOMAIN
    ):
        return False
    device_class = entry.device_class or entry.original_device_class
    return entry.domain in DOMAINS or device_class in DEVICE_CLASSES.get(
        entry.domain, ()
    )
