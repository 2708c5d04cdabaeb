"""The people in a bed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.const import CONF_ID, CONF_NAME

from ..const import (
    CONF_AGE,
    CONF_HEIGHT,
    CONF_PERSON,
    CONF_SEX,
    CONF_SLEEPERS,
    CONF_WEIGHT,
)


@dataclass(frozen=True, slots=True)
class Sleeper:
    """One person. `id` owns their device and history; `index` 0 is nearer the radar."""

    id: str
    index: int
    name: str
    person_entity_id: str | None = None
    age: int | None = None
    # "female" or "male".
    sex: str | None = None
    weight_kg: float | None = None
    height_cm: float | None = None


def sleepers_in(options: Mapping[str, Any]) -> tuple[Sleeper, ...]:
    """Return the sleepers that a config entry's options describe."""
    return tuple(
        Sleeper(
            id=sleeper[CONF_ID],
            index=index,
            name=sleeper[CONF_NAME],
            person_entity_id=sleeper.get(CONF_PERSON),
            age=sleeper.get(CONF_AGE),
            sex=sleeper.get(CONF_SEX),
            weight_kg=sleeper.get(CONF_WEIGHT),
            height_cm=sleeper.get(CONF_HEIGHT),
        )
        for index, sleeper in enumerate(options[CONF_SLEEPERS])
    )
