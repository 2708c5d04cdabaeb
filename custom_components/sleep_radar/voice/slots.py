"""What intents and tools can be told about a question."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from .answers.figures import FIGURES
from .question import Question
from .understanding import from_slots

SLOTS: dict[str, tuple[object, str]] = {
    "sleeper": (cv.string, "The person's name"),
    "last_night": (cv.boolean, "True for the last main sleep rather than the present"),
    "night": (
        cv.string,
        "The day on which the night ends: YYYY-MM-DD, a weekday, or '3 nights ago'",
    ),
    "time": (cv.string, "A time of day, such as 03:00"),
    "device": (cv.string, "The name of a device, such as 'boiler'"),
    "period": (
        cv.string,
        "'this week', 'last week', 'this month', 'last month', 'October' or 'last 14 days'",
    ),
    "figure": (probatio.In(list(FIGURES)), "The figure that is asked for"),
}


def schema_of(names: Iterable[str]) -> dict[probatio.Optional, object]:
    """Return the schema of some slots, all of them optional."""
    return {
        probatio.Optional(name, description=SLOTS[name][1]): SLOTS[name][0]
        for name in names
    }


async def async_fill(
    hass: HomeAssistant, question: Question, slots: Mapping[str, Any]
) -> Question:
    """Return a question with what its slots say."""
    return await hass.async_add_executor_job(from_slots, question, slots, dt_util.now())
