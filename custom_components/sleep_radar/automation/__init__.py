"""Named triggers and conditions, on top of the entities.

Home Assistant's API for them is young. Only `named` uses it, and is imported so
that a change there costs these extras and nothing else.
"""

from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module

from ..const import LOGGER


async def async_get_named(hass: HomeAssistant, table: str) -> dict[str, Any]:
    """Return `TRIGGERS` or `CONDITIONS`, or none if this Home Assistant refuses them."""
    try:
        named = await async_import_module(hass, f"{__name__}.named")
    except Exception:  # noqa: BLE001
        LOGGER.exception("Named %s are unavailable; use the entities", table.lower())
        return {}
    return dict(getattr(named, table))
