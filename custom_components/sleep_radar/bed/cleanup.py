"""Removing what a sleeper, a sensor or a bed leaves behind."""

from collections.abc import Awaitable, Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..common.sleeper import sleepers_in
from ..const import CONF_SLEEPERS, DOMAIN, LOGGER
from ..history import HistoryError, async_get_history
from .bed import Bed

# Erases what others keep of the sleeper with this id.
type Forget = Callable[[HomeAssistant, str], Awaitable[None]]


async def async_remove_former_sleepers(bed: Bed, forget: Forget) -> None:
    """Erase the sleepers who have a device but are no longer in the options."""
    registry = dr.async_get(bed.hass)
    present = {bed.entry.entry_id, *(sleeper.id for sleeper in bed.sleepers)}
    for device in dr.async_entries_for_config_entry(registry, bed.entry.entry_id):
        for owner in {owner for _domain, owner in device.identifiers} - present:
            await bed.history.async_erase_owner(owner)
            await forget(bed.hass, owner)
            registry.async_remove_device(device.id)


@callback
def async_remove_unfed_entities(bed: Bed) -> None:
    """Remove the entities that the platforms did not make this time."""
    registry = er.async_get(bed.hass)
    entities = er.async_entries_for_config_entry(registry, bed.entry.entry_id)
    # A platform that failed has made nothing, and its users' settings must stay.
    working = {e.domain for e in entities if e.unique_id in bed.unique_ids}
    for entity in entities:
        if entity.domain in working and entity.unique_id not in bed.unique_ids:
            registry.async_remove(entity.entity_id)


async def async_erase_entry(
    hass: HomeAssistant, entry: ConfigEntry, forget: Forget
) -> None:
    """Erase all that an entry stored, and with the last entry the file itself."""
    history = async_get_history(hass)
    sleepers = sleepers_in(entry.options) if CONF_SLEEPERS in entry.options else ()
    for sleeper in sleepers:
        await forget(hass, sleeper.id)
    try:
        for owner in (entry.entry_id, *(sleeper.id for sleeper in sleepers)):
            await history.async_erase_owner(owner)
    except HistoryError as error:
        LOGGER.warning("The history of the removed entry stays: %s", error)
        return
    others = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    if all(other is entry for other in others):
        await hass.async_add_executor_job(history.database.destroy)
