"""One YAML file for each language, with its sentences and its replies."""

from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.yaml import parse_yaml

from ...const import DOMAIN

type Language = dict[str, Any]

FALLBACK = "en"

_LANGUAGES: HassKey[dict[str, Language]] = HassKey(f"{DOMAIN}_languages")


def load_languages() -> dict[str, Language]:
    """Read every language's file. This blocks."""
    languages: dict[str, Any] = {
        path.stem: parse_yaml(path.read_text(encoding="utf-8"))
        for path in sorted(Path(__file__).parent.glob("*.yaml"))
    }
    return languages


@singleton(_LANGUAGES, async_=True)
async def async_get_languages(hass: HomeAssistant) -> dict[str, Language]:
    """Return the languages by their code."""
    return await hass.async_add_executor_job(load_languages)


async def async_get_language(hass: HomeAssistant, tag: str | None) -> Language:
    """Return the language for a tag such as `de-CH`, or else English."""
    languages = await async_get_languages(hass)
    return languages.get((tag or FALLBACK).partition("-")[0], languages[FALLBACK])
