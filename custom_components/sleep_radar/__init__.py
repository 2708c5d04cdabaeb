"""Sleep Radar: how each person slept, and what woke them."""

import asyncio
from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HassJob, HomeAssistant
from homeassistant.exceptions import ConfigEntryError, ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from . import house, voice, websocket
from .actions import async_setup_actions
from .bed import Bed, SleepRadarConfigEntry
from .bed.backfill import async_backfill
from .bed.cleanup import (
    async_erase_entry,
    async_remove_former_sleepers,
    async_remove_unfed_entities,
)
from .bed.devices import async_register_devices
from .common.issues import async_clear_issues
from .const import CONF_SOURCE, DOMAIN, SOURCE_ENTITIES, SOURCE_NODE
from .frontend import card
from .frontend.blueprints import async_install_blueprints, async_remove_blueprints
from .health import async_load_health, health_of, helper
from .history import HistoryError, NewerHistoryError
from .reports.activity_log import async_log_wakings
from .reports.statistics import async_clear_statistics, async_keep_statistics
from .sources.audio import sound_source
from .sources.base import BedSource
from .sources.bedside import BedsideSource
from .sources.entities import EntitySource
from .sources.renames import async_follow_renames
from .sources.serial import SOURCE_KIT, KitSource

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.CALENDAR,
    Platform.EVENT,
    Platform.SENSOR,
    Platform.SWITCH,
]
SOURCES: dict[str, Callable[[HomeAssistant, ConfigEntry], BedSource]] = {
    SOURCE_ENTITIES: lambda hass, entry: EntitySource(hass, entry.data, entry.options),
    SOURCE_KIT: KitSource,
    SOURCE_NODE: BedsideSource,
}


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all beds share."""
    async_setup_actions(hass)
    async_follow_renames(hass)
    house.async_setup(hass)
    websocket.async_setup(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: SleepRadarConfigEntry) -> bool:
    """Set up a bed. Its nights are worth having even while its source is away."""
    if helper.is_helper(entry):
        return await helper.async_setup_entry(hass, entry)
    await card.async_register(hass)
    await async_install_blueprints(hass)
    source = SOURCES[entry.data[CONF_SOURCE]](hass, entry)
    try:
        bed = entry.runtime_data = await Bed.async_load(
            hass, entry, source, sound_source(hass, entry)
        )
        entry.async_on_unload(await async_keep_statistics(bed))
        health = await async_load_health(bed)
        await async_remove_former_sleepers(bed, async_clear_statistics)
    except NewerHistoryError as error:
        raise ConfigEntryError(
            translation_domain=DOMAIN, translation_key="newer_history"
        ) from error
    except HistoryError as error:
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN,
            translation_key=error.translation_key,
            translation_placeholders=error.translation_placeholders,
        ) from error

    async_register_devices(bed)
    for platform in PLATFORMS:
        await hass.config_entries.async_forward_entry_setups(entry, [platform])
        # Nothing in that waits, and a couple's 80 entities would hold the loop up.
        await asyncio.sleep(0)
    async_remove_unfed_entities(bed)
    entry.async_on_unload(async_log_wakings(bed))

    # The source starts last, so that the entities are there for its first event.
    await health.async_start()
    await bed.async_start()
    entry.async_on_unload(hass.async_add_shutdown_job(HassJob(_async_stop), bed))
    house.async_setup_entry(bed)
    voice.async_setup_entry(hass, entry)
    if source.sensors:
        entry.async_create_background_task(
            hass, async_backfill(bed), f"{DOMAIN} backfill"
        )
    return True


async def async_unload_entry(hass: HomeAssistant, entry: SleepRadarConfigEntry) -> bool:
    """Unload a bed. A night under way goes on when it is loaded again."""
    if helper.is_helper(entry):
        return await helper.async_unload_entry(hass, entry)
    await _async_stop(entry.runtime_data)
    async_clear_issues(hass, entry)
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: SleepRadarConfigEntry) -> None:
    """Erase a bed's nights and statistics."""
    await async_erase_entry(hass, entry, async_clear_statistics)
    await async_remove_blueprints(hass, entry)
    await card.async_remove(hass, entry)


async def _async_stop(bed: Bed) -> None:
    await health_of(bed).async_stop()
    await bed.async_stop()
