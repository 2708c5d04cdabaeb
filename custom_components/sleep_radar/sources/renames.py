"""Keeping a bed's settings right when the entities in them are renamed."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


@callback
def async_follow_renames(hass: HomeAssistant) -> None:
    """Rewrite and reload any entry that names an entity which gets another id.

    Renaming a device renames its entities in a burst, so this outlives the entries.
    """

    @callback
    def is_rename(data: er.EventEntityRegistryUpdatedData) -> bool:
        return "old_entity_id" in data

    @callback
    def async_renamed(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        old, new = str(event.data.get("old_entity_id")), event.data["entity_id"]
        for entry in hass.config_entries.async_entries(DOMAIN):
            data, options = (
                _renamed(entry.data, old, new),
                _renamed(entry.options, old, new),
            )
            if hass.config_entries.async_update_entry(
                entry, data=data, options=options
            ):
                hass.config_entries.async_schedule_reload(entry.entry_id)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, async_renamed, is_rename)


def _renamed(value: Any, old: str, new: str) -> Any:
    if isinstance(value, Mapping):
        return {key: _renamed(item, old, new) for key, item in value.items()}
    if isinstance(value, list):
        return [_renamed(item, old, new) for item in value]
    return new if value == old else value
