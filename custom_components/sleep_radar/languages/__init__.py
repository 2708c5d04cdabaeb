"""All that the product says, apart from the texts in `translations/`.

A language is a folder here, named by its code, with one file for each topic.
"""

from pathlib import Path
from typing import Any

from homeassistant.util.yaml import parse_yaml

type Words = dict[str, Any]

FALLBACK = "en"

# Read once, while Home Assistant imports the integration in its executor.
_WORDS: dict[tuple[str, str], Any] = {
    (path.stem, path.parent.name): parse_yaml(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("*/*.yaml"))
}
LANGUAGES = tuple(dict.fromkeys(code for _, code in _WORDS))


def words(topic: str, language: str | None) -> Words:
    """Return a topic's words for a tag such as `de-CH`, or else in English."""
    code = (language or FALLBACK).partition("-")[0]
    found: Words = _WORDS.get((topic, code)) or _WORDS[topic, FALLBACK]
    return found
