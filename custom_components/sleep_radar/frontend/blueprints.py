"""Putting the blueprints where Home Assistant looks, since HACS installs only this folder."""

import filecmp
import shutil
from pathlib import Path

from homeassistant.components.automation import automations_with_blueprint
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LOGGER

_SHIPPED = Path(__file__).parents[1] / "blueprints"


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """Copy the blueprints once. After that they are the user's to change or delete."""
    folder = _folder(hass)

    def install() -> None:
        if not folder.exists():
            shutil.copytree(_SHIPPED, folder, copy_function=shutil.copyfile)

    try:
        await hass.async_add_executor_job(install)
    except OSError as error:
        LOGGER.warning("Could not install the blueprints: %s", error)


async def async_remove_blueprints(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """With the last entry, remove the blueprints that are neither changed nor in use."""
    if any(other is not entry for other in hass.config_entries.async_entries(DOMAIN)):
        return
    folder = _folder(hass)
    shipped = await hass.async_add_executor_job(lambda: sorted(_SHIPPED.iterdir()))
    unused = [
        p for p in shipped if not automations_with_blueprint(hass, f"{DOMAIN}/{p.name}")
    ]

    def remove() -> None:
        for original in unused:
            copy = folder / original.name
            if copy.exists() and filecmp.cmp(original, copy, shallow=False):
                copy.unlink()
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()

    try:
        await hass.async_add_executor_job(remove)
    except OSError as error:
        LOGGER.warning("Could not remove the blueprints: %s", error)


def _folder(hass: HomeAssistant) -> Path:
    return Path(hass.config.path("blueprints", "automation", DOMAIN))
