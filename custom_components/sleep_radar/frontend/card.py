"""Serves the dashboard card, and has every dashboard load it."""

import asyncio
from hashlib import sha256
from importlib import import_module
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from . import panel

BUNDLE = Path(__file__).parent / "sleep-radar-card.js"
URL_PATH = f"/{DOMAIN}/{BUNDLE.name}"

_URL: HassKey[str] = HassKey(f"{DOMAIN}_card_url")
_TURN: HassKey[asyncio.Lock] = HassKey(f"{DOMAIN}_card_turn")


async def async_register(hass: HomeAssistant) -> None:
    """Offer the card and its page. The bed works without them, so this never raises."""
    if frontend.DOMAIN not in hass.config.components:
        return
    try:
        # Beds start side by side, and must not each add a resource.
        async with hass.data.setdefault(_TURN, asyncio.Lock()):
            url = await _async_serve(hass)
            if not await _async_set_resource(hass, url):
                frontend.add_extra_js_url(hass, url)
            await panel.async_update(hass, url)
    except Exception:  # noqa: BLE001
        LOGGER.exception("The card or its page in the sidebar could not be added")


async def async_remove(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Take away what only this entry needed: with the last one, the card itself."""
    url = hass.data.get(_URL)
    if url is not None:
        await panel.async_update(hass, url, removed=entry)
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    if any(other.entry_id != entry.entry_id for other in entries):
        return
    if not await _async_set_resource(hass, None) and url is not None:
        frontend.remove_extra_js_url(hass, url)


async def _async_serve(hass: HomeAssistant) -> str:
    """Return an address that changes with the bundle, so that it can be cached."""
    if _URL not in hass.data:
        content = await hass.async_add_executor_job(BUNDLE.read_bytes)
        await hass.http.async_register_static_paths(
            [StaticPathConfig(URL_PATH, str(BUNDLE), cache_headers=True)]
        )
        hass.data[_URL] = f"{URL_PATH}?v={sha256(content).hexdigest()[:12]}"
    return hass.data[_URL]


async def _async_set_resource(hass: HomeAssistant, url: str | None) -> bool:
    """List the card among the dashboards' resources, or not; say if that was possible."""
    try:
        lovelace = await hass.async_add_import_executor_job(
            import_module, ".lovelace", __package__
        )
        return bool(await lovelace.async_set_resource(hass, URL_PATH, url))
    except Exception:  # noqa: BLE001
        LOGGER.exception("Check %s in the dashboards' resources by hand", URL_PATH)
        return False
