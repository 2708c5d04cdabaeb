"""Putting the blueprints where Home Assistant looks, since HACS installs only this folder."""

import json
from hashlib import sha256
from pathlib import Path

from homeassistant.components.automation import automations_with_blueprint
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LOGGER

_SHIPPED = Path(__file__).parents[1] / "blueprints"
# Holds the digest of each blueprint as installed, which tells whether the user has changed it.
_INSTALLED = ".installed.json"
# The first release installed these, and kept no such list.
_FIRST_RELEASE = {
    "house_to_sleep.yaml": "6a6c97a4adf73460",
    "morning_report.yaml": "249fce5bc28ebe5a",
    "night_light.yaml": "ed029c7a88526382",
    "not_back_in_bed.yaml": "58c0a6758626aa28",
    "smart_alarm.yaml": "d7d4bc71c451b987",
}


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """Add new blueprints and update the rest, unless the user changed or deleted them."""
    try:
        await hass.async_add_executor_job(_install, _folder(hass))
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
            if _digest(folder / original.name) == _digest(original):
                (folder / original.name).unlink()
        (folder / _INSTALLED).unlink(missing_ok=True)
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()

    try:
        await hass.async_add_executor_job(remove)
    except OSError as error:
        LOGGER.warning("Could not remove the blueprints: %s", error)


def _install(folder: Path) -> None:
    before = _installed(folder)
    folder.mkdir(parents=True, exist_ok=True)
    shipped = {path.name: _digest(path) for path in sorted(_SHIPPED.iterdir())}
    for name, digest in shipped.items():
        # A blueprint that is new has no digest on either side.
        if _digest(folder / name) == before.get(name) != digest:
            (folder / name).write_bytes((_SHIPPED / name).read_bytes())
    if shipped != before:
        (folder / _INSTALLED).write_text(json.dumps(shipped), encoding="utf-8")


def _installed(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _INSTALLED).read_bytes()))
    except FileNotFoundError, TypeError, ValueError:
        return _FIRST_RELEASE if folder.exists() else {}


def _digest(path: Path) -> str | None:
    return sha256(path.read_bytes()).hexdigest()[:16] if path.exists() else None


def _folder(hass: HomeAssistant) -> Path:
    return Path(hass.config.path("blueprints", "automation", DOMAIN))
