"""Named triggers for the automation editor."""

from typing import Any

from homeassistant.core import HomeAssistant

from .automation import async_get_named


async def async_get_triggers(hass: HomeAssistant) -> dict[str, Any]:
    """Return the triggers by their names."""
    return await async_get_named(hass, "TRIGGERS")
