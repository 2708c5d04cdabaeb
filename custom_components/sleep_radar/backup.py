"""Keep the history consistent while a backup copies it."""

from homeassistant.core import HomeAssistant

from .const import LOGGER
from .history import async_get_history


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Hold the history file still. Tracking goes on."""
    await _async_hold_still(hass, True)


async def async_post_backup(hass: HomeAssistant) -> None:
    """Let the history file change again."""
    await _async_hold_still(hass, False)


async def _async_hold_still(hass: HomeAssistant, held: bool) -> None:
    try:
        database = async_get_history(hass).database
        await hass.async_add_executor_job(database.hold_still, held)
    except Exception:  # noqa: BLE001
        # An exception from here would fail the user's whole backup.
        LOGGER.exception("The backup's copy of the sleep history may be inconsistent")
