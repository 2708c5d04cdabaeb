"""The personal-day helper: a config entry of its own, which needs no bed."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HassJob, HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady

from ...const import CONF_SOURCE, DOMAIN
from ...history import HistoryError
from .day import PersonalDay
from .settings import SOURCE_PERSONAL_DAY

PLATFORMS = [Platform.SENSOR]


def is_helper(entry: ConfigEntry) -> bool:
    """Whether an entry is a personal-day helper, and not a bed."""
    return entry.data.get(CONF_SOURCE) == SOURCE_PERSONAL_DAY


async def async_setup_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Set up a helper where it left off."""
    try:
        day = entry.runtime_data = await PersonalDay.async_load(hass, entry)
    except HistoryError as error:
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN,
            translation_key=error.translation_key,
            translation_placeholders=error.translation_placeholders,
        ) from error
    await day.async_start()
    entry.async_on_unload(hass.async_add_shutdown_job(HassJob(day.async_stop)))
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Unload a helper. Its day goes on when it is loaded again."""
    unloaded = await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
    await entry.runtime_data.async_stop()
    return unloaded
