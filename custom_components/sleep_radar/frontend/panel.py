"""The Sleep page in the sidebar, which shows the card at full size."""

from homeassistant.components import frontend, panel_custom
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations
from homeassistant.util.hass_dict import HassKey

from ..const import CONF_SIDEBAR, CONF_SLEEPERS, DOMAIN

# A dashboard needs a hyphen in its address, so none can have taken this one.
URL_PATH = DOMAIN

_SHOWN: HassKey[bool] = HassKey(f"{DOMAIN}_panel_shown")


async def async_update(
    hass: HomeAssistant, module_url: str, removed: ConfigEntry | None = None
) -> None:
    """Show the page for as long as any bed asks for it.

    A bed that is reloading counts, or saving its options would close the page.
    """
    entries = hass.config_entries.async_entries(
        DOMAIN, include_ignore=False, include_disabled=False
    )
    wanted = any(
        CONF_SLEEPERS in entry.options and entry.options.get(CONF_SIDEBAR, True)
        for entry in entries
        if entry is not removed
    )
    if wanted == hass.data.get(_SHOWN, False):
        return
    if wanted:
        texts = await async_get_translations(
            hass, hass.config.language, "common", [DOMAIN]
        )
        await panel_custom.async_register_panel(
            hass,
            URL_PATH,
            "sleep-radar-panel",
            sidebar_title=texts[f"component.{DOMAIN}.common.sleep"],
            sidebar_icon="mdi:sleep",
            module_url=module_url,
        )
    else:
        frontend.async_remove_panel(hass, URL_PATH)
    hass.data[_SHOWN] = wanted
