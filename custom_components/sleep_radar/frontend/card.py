"""Serves the dashboard card, and has every dashboard load it."""

import asyncio
from hashlib import sha256
from pathlib import Path
from typing import Any

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER

BUNDLE = Path(__file__).parent / "sleep-radar-card.js"
URL_PATH = f"/{DOMAIN}/{BUNDLE.name}"

_URL: HassKey[str] = HassKey(f"{DOMAIN}_card_url")
_TURN: HassKey[asyncio.Lock] = HassKey(f"{DOMAIN}_card_turn")


async def async_register(hass: HomeAssistant) -> None:
    """Make the card available. The bed works without it, so this never raises."""
    if frontend.DOMAIN not in hass.config.components:
        return
    try:
        # Beds start side by side, and must not each add a resource.
        async with hass.data.setdefault(_TURN, asyncio.Lock()):
            await _async_add(hass, await _async_serve(hass))
    except Exception:  # noqa: BLE001
        LOGGER.exception("Add %s to the dashboards' resources by hand", URL_PATH)


async def async_remove(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Take the card out of the dashboards' resources when the last entry goes."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    if any(other.entry_id != entry.entry_id for other in entries):
        return
    if (resources := await _async_resources(hass)) is not None:
        for resource in _ours(resources):
            await resources.async_delete_item(resource["id"])
    elif _URL in hass.data:
        frontend.remove_extra_js_url(hass, hass.data[_URL])


async def _async_add(hass: HomeAssistant, url: str) -> None:
    if (resources := await _async_resources(hass)) is None:
        frontend.add_extra_js_url(hass, url)
    elif not (ours := _ours(resources)):
        await resources.async_create_item({"res_type": "module", "url": url})
    elif ours[0]["url"] != url:
        await resources.async_update_item(ours[0]["id"], {"url": url})


async def _async_serve(hass: HomeAssistant) -> str:
    """Return an address that changes with the bundle, so that it can be cached."""
    if _URL not in hass.data:
        content = await hass.async_add_executor_job(BUNDLE.read_bytes)
        await hass.http.async_register_static_paths(
            [StaticPathConfig(URL_PATH, str(BUNDLE), cache_headers=True)]
        )
        hass.data[_URL] = f"{URL_PATH}?v={sha256(content).hexdigest()[:12]}"
    return hass.data[_URL]


async def _async_resources(hass: HomeAssistant) -> ResourceStorageCollection | None:
    """Return the dashboards' resources, unless the user keeps them in YAML."""
    lovelace = hass.data.get(LOVELACE_DATA)
    if lovelace is None or not isinstance(
        lovelace.resources, ResourceStorageCollection
    ):
        return None
    # This loads them. Until then they look empty, and each start would add ours again.
    await lovelace.resources.async_get_info()
    return lovelace.resources


def _ours(resources: ResourceStorageCollection) -> list[dict[str, Any]]:
    return [
        resource
        for resource in resources.async_items()
        if resource["url"].partition("?")[0] == URL_PATH
    ]
