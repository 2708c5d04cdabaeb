"""Making a bed out of sensors that Home Assistant already has."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_DEVICE_ID, CONF_MODEL
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.selector import (
    BooleanSelector,
    DeviceSelector,
    EntitySelector,
    EntitySelectorConfig,
)

from ..const import CONF_AREA, CONF_ROOM_SENSORS, CONF_SOURCE, SOURCE_ENTITIES
from ..dsp.sleep.readings import Signal
from ..sources.entities import CONF_BACKFILL, CONF_SIDES, async_recognise
from . import forms
from .bed import BedSteps

CONF_SECOND_SIDE = "second_side"

_NUMBERS = ["input_number", "sensor"]
_ANY = ["binary_sensor", "input_boolean", *_NUMBERS]
_DOMAINS = {
    Signal.PRESENCE.value: _ANY,
    Signal.MOVEMENT.value: _ANY,
    Signal.HEART_RATE.value: _NUMBERS,
    Signal.BREATHING_RATE.value: _NUMBERS,
}

DEVICE = probatio.Schema({probatio.Required(CONF_DEVICE_ID): DeviceSelector()})
SIDE = probatio.Schema(
    {
        probatio.Optional(signal): EntitySelector(EntitySelectorConfig(domain=domains))
        for signal, domains in _DOMAINS.items()
    }
)
FIRST_SIDE = SIDE.extend(
    {
        probatio.Required(CONF_SECOND_SIDE, default=False): BooleanSelector(),
        probatio.Required(CONF_BACKFILL, default=True): BooleanSelector(),
    }
)


class EntitySteps(BedSteps):
    """The steps of a bed without a node."""

    _suggested: Mapping[str, str] | None = None
    _model: str | None = None
    _sides: tuple[dict[str, str], ...] = ()

    async def async_step_device(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a device, and suggest which of its entities carry what."""
        errors = {}
        if user_input is not None:
            device = dr.async_get(self.hass).async_get(user_input[CONF_DEVICE_ID])
            found = async_recognise(self.hass, user_input[CONF_DEVICE_ID])
            if device is not None and found.entity_ids:
                self._suggested, self._model = found.entity_ids, found.model
                self._options[CONF_AREA] = device.area_id
                self._options[CONF_ROOM_SENSORS] = found.room_sensors
                return await self.async_step_entities()
            errors[CONF_DEVICE_ID] = "nothing_recognised"
        return self.async_show_form(step_id="device", data_schema=DEVICE, errors=errors)

    async def async_step_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which entities watch the first sleeper."""
        errors = self._take_side(user_input)
        if user_input is None or errors:
            known = user_input or self._suggested
            return forms.show(
                self, "entities", FIRST_SIDE, known, errors, number=len(self._sides) + 1
            )
        self._data = {CONF_SOURCE: SOURCE_ENTITIES, CONF_MODEL: self._model}
        if user_input[CONF_BACKFILL]:
            self._data[CONF_BACKFILL] = True
        if user_input[CONF_SECOND_SIDE]:
            return await self.async_step_second_side()
        return await self._async_add_sides()

    async def async_step_second_side(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which entities watch the second sleeper."""
        errors = self._take_side(user_input)
        if user_input is None or errors:
            return forms.show(
                self,
                "second_side",
                SIDE,
                user_input,
                errors,
                number=len(self._sides) + 1,
            )
        return await self._async_add_sides()

    async def async_step_reconfigure_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask again for the entities of each side in turn."""
        entry = self._get_reconfigure_entry()
        errors = self._take_side(user_input)
        if len(self._sides) == len(entry.data[CONF_SIDES]):
            updates = {CONF_SIDES: list(self._sides)}
            return self.async_update_reload_and_abort(entry, data_updates=updates)
        known = user_input if errors else entry.data[CONF_SIDES][len(self._sides)]
        return forms.show(
            self,
            "reconfigure_entities",
            SIDE,
            known,
            errors,
            number=len(self._sides) + 1,
        )

    def _take_side(self, user_input: Mapping[str, Any] | None) -> dict[str, str]:
        if user_input is None:
            return {}
        side = {
            signal: user_input[signal] for signal in _DOMAINS if signal in user_input
        }
        if not side:
            return {"base": "no_signal"}
        if any(set(side.values()) & set(other.values()) for other in self._sides):
            return {"base": "shared_sensor"}
        self._sides += (side,)
        return {}

    async def _async_add_sides(self) -> ConfigFlowResult:
        self._data[CONF_SIDES] = list(self._sides)
        self._async_abort_entries_match({CONF_SIDES: self._data[CONF_SIDES]})
        self._sleeper_count = len(self._sides)
        return await self.async_step_bed()
