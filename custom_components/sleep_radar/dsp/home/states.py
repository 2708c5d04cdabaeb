"""An entity's state, free of Home Assistant's classes."""

import math
from collections.abc import Mapping
from enum import StrEnum
from types import MappingProxyType
from typing import Any, NamedTuple

UNAVAILABLE = "unavailable"
NO_STATE = frozenset({UNAVAILABLE, "unknown", "nan", ""})
NO_ATTRIBUTES: Mapping[str, Any] = MappingProxyType({})


class Actor(StrEnum):
    """Who brought a change about."""

    UNKNOWN = "unknown"
    SLEEPER = "sleeper"
    # Another person, or an automation that no sleeper can have set off.
    OTHER = "other"


class EntityState(NamedTuple):
    """What an entity showed from `time_s` on. A history file has no attributes."""

    time_s: float
    state: str
    attributes: Mapping[str, Any] = NO_ATTRIBUTES
    actor: Actor = Actor.UNKNOWN


def number_in(state: str) -> float | None:
    """Return a state's value, if it is a finite number."""
    try:
        value = float(state)
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def text_attribute(attributes: Mapping[str, Any], name: str) -> str | None:
    """Return an attribute that should be text. A template can make it anything."""
    value = attributes.get(name)
    return value if isinstance(value, str) and value else None


def unit_in(attributes: Mapping[str, Any]) -> str | None:
    """Return a state's unit."""
    return text_attribute(attributes, "unit_of_measurement")
