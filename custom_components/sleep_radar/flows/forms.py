"""The forms that adding a bed and changing it have in common."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import ConfigFlow, ConfigFlowResult, OptionsFlow
from homeassistant.const import CONF_ID, CONF_NAME, Platform, UnitOfLength, UnitOfMass
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    TextSelector,
)
from homeassistant.util.ulid import ulid_now

from ..const import (
    CONF_AGE,
    CONF_HEIGHT,
    CONF_PERSON,
    CONF_ROOM_SENSORS,
    CONF_SEX,
    CONF_SUSPECTS,
    CONF_WEIGHT,
)
from ..dsp.home.signs import SIGN_DOMAINS
from ..sources.entities import CONF_SIDES, CONF_SIGNS

MAX_SLEEPERS = 2
MAX_NAME_LENGTH = 100

ROOM_CLASSES = [
    SensorDeviceClass.CO2,
    SensorDeviceClass.HUMIDITY,
    SensorDeviceClass.ILLUMINANCE,
    SensorDeviceClass.SOUND_PRESSURE,
    SensorDeviceClass.TEMPERATURE,
]


def number(
    lowest: float, highest: float, unit: str | None = None, step: float = 1
) -> NumberSelector:
    """Return a box for a number."""
    config = NumberSelectorConfig(
        min=lowest, max=highest, step=step, mode=NumberSelectorMode.BOX
    )
    if unit is not None:
        config["unit_of_measurement"] = unit
    return NumberSelector(config)


SLEEPER = probatio.Schema(
    {
        probatio.Required(CONF_NAME): TextSelector(),
        probatio.Optional(CONF_PERSON): EntitySelector(
            EntitySelectorConfig(domain="person")
        ),
        # It is not made for infants.
        probatio.Optional(CONF_AGE): probatio.All(number(2, 120), probatio.Coerce(int)),
        probatio.Optional(CONF_SEX): SelectSelector(
            SelectSelectorConfig(options=["female", "male"], translation_key=CONF_SEX)
        ),
        probatio.Optional(CONF_WEIGHT): number(10, 400, UnitOfMass.KILOGRAMS, 0.1),
        probatio.Optional(CONF_HEIGHT): number(70, 260, UnitOfLength.CENTIMETERS),
    }
)
ROOM = probatio.Schema(
    {
        probatio.Optional(CONF_ROOM_SENSORS): EntitySelector(
            EntitySelectorConfig(
                domain=Platform.SENSOR, device_class=list(ROOM_CLASSES), multiple=True
            )
        ),
        probatio.Optional(CONF_SUSPECTS): EntitySelector(
            EntitySelectorConfig(multiple=True)
        ),
    }
)
ROOM_WITH_SIGNS = ROOM.extend(
    {
        probatio.Optional(CONF_SIGNS): EntitySelector(
            EntitySelectorConfig(domain=SIGN_DOMAINS, multiple=True)
        )
    }
)


def room_schema(data: Mapping[str, Any]) -> probatio.Schema:
    """Return the room's form. Only a bed made of entities weighs signs of being awake."""
    return ROOM_WITH_SIGNS if CONF_SIDES in data else ROOM


def show(
    flow: ConfigFlow | OptionsFlow,
    step_id: str,
    schema: probatio.Schema,
    known: Mapping[str, Any] | None,
    errors: dict[str, str] | None = None,
    **placeholders: object,
) -> ConfigFlowResult:
    """Show a form that is filled in with what is known."""
    return flow.async_show_form(
        step_id=step_id,
        data_schema=flow.add_suggested_values_to_schema(schema, known),
        description_placeholders={k: str(v) for k, v in placeholders.items()} or None,
        errors=errors,
    )


def name_errors(name: str, others: Iterable[Mapping[str, Any]] = ()) -> dict[str, str]:
    """Return what is wrong with a name. Voice answers tell sleepers apart by theirs."""
    name = name.strip()
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        return {CONF_NAME: "invalid_name"}
    if name.casefold() in (other[CONF_NAME].casefold() for other in others):
        return {CONF_NAME: "name_taken"}
    return {}


def sleeper_from(
    user_input: Mapping[str, Any], sleeper_id: str | None = None
) -> dict[str, Any]:
    """Return a sleeper's options, with a new id unless they have one."""
    return {
        **user_input,
        CONF_ID: sleeper_id or ulid_now().lower(),
        CONF_NAME: user_input[CONF_NAME].strip(),
    }


def room_from(
    user_input: Mapping[str, Any], data: Mapping[str, Any]
) -> dict[str, list[str]]:
    """Return the room's options. A list that the user emptied is left out of the input."""
    return {str(key): user_input.get(str(key), []) for key in room_schema(data).schema}
