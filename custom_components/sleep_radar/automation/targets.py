"""From whatever an automation targets to the sleepers' own entities."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


@callback
def async_sleepers_entities(
    hass: HomeAssistant, targeted: set[str], platform: Platform, key: str
) -> set[str]:
    """Return one entity of each sleeper who is meant.

    Any entity of a sleeper stands for them, and any entity of a bed for all in it.
    """
    registry = er.async_get(hass)
    found: set[str] = set()
    for entity in filter(None, map(registry.async_get, targeted)):
        if entity.platform != DOMAIN or (entry_id := entity.config_entry_id) is None:
            continue
        is_bed = entity.unique_id.startswith(entry_id)
        found.update(
            other.entity_id
            for other in er.async_entries_for_config_entry(registry, entry_id)
            if (other.domain, other.translation_key) == (platform, key)
            and (is_bed or other.device_id == entity.device_id)
        )
    return found
