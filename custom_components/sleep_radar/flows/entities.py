"""Making a bed out of sensors that Home Assistant already has."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_DEVICE_ID, CONF_MODEL
from homeassistant.data_entry_flow import section
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import (
    BooleanSelector,
    DeviceSelector,
    EntitySelector,
    EntitySelectorConfig,
)

from ..const import CONF_AREA, CONF_ROOM_SENSORS, CONF_SOURCE, SOURCE_ENTITIES
from ..dsp.home.catalogue import OTHER, ROLES, Recognition
from ..dsp.sleep.sensors import Signal
from ..languages import words
from ..sources.entities import (
    CONF_BACKFILL,
    CONF_INVERTED,
    CONF_SIDES,
    async_recognise,
    entity_ids_of,
)
from . import forms
from .bed import BedSteps

CONF_SECOND_SIDE = "second_side"
# The form's section for a sleeper's further sensors.
CONF_MORE = "more"

_NUMBERS = ["input_number", "sensor"]
_ANY = ["binary_sensor", "input_boolean", *_NUMBERS]
_DOMAINS = {
    Signal.PRESENCE.value: _ANY,
    Signal.MOVEMENT.value: _ANY,
    Signal.HEART_RATE.value: _NUMBERS,
    Signal.BREATHING_RATE.value: _NUMBERS,
}


def _entities(domains: Mapping[str, list[str]], *, multiple: bool) -> probatio.Schema:
    return probatio.Schema(
        {
            probatio.Optional(key): EntitySelector(
                EntitySelectorConfig(domain=allowed, multiple=multiple)
            )
            for key, allowed in domains.items()
        }
    )


def _side_schema(known: Mapping[str, Any] | None, *, first: bool) -> probatio.Schema:
    more = _entities(_DOMAINS | {CONF_INVERTED: _ANY}, multiple=True)
    # What is filled in must be seen, since it is confirmed with the rest.
    collapsed = not (known and known.get(CONF_MORE))
    schema = _entities(_DOMAINS, multiple=False).extend(
        {probatio.Optional(CONF_MORE): section(more, {"collapsed": collapsed})}
    )
    if not first:
        return schema
    return schema.extend(
        {
            probatio.Required(CONF_SECOND_SIDE, default=False): BooleanSelector(),
            probatio.Required(CONF_BACKFILL, default=True): BooleanSelector(),
        }
    )


DEVICE = probatio.Schema({probatio.Required(CONF_DEVICE_ID): DeviceSelector()})


class EntitySteps(BedSteps):
    """The steps of a bed without a node."""

    _found: Recognition | None = None
    _answers: Mapping[str, list[str]] = {}
    _model: str | None = None
    _sides: tuple[dict[str, Any], ...] = ()

    async def async_step_device(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a device, and suggest which of its entities carry what."""
        errors = {}
        if user_input is not None:
            device = dr.async_get(self.hass).async_get(user_input[CONF_DEVICE_ID])
            found = async_recognise(self.hass, user_input[CONF_DEVICE_ID])
            if device is not None and found.entities.sides:
                self._found = found.entities
                self._model = None if found.product is OTHER else found.product.name
                self._options[CONF_AREA] = device.area_id
                self._options[CONF_ROOM_SENSORS] = found.room_sensors
                return await self.async_step_which_entity()
            errors[CONF_DEVICE_ID] = found.product.refusal or (
                "all_disabled" if found.entities.disabled else "nothing_recognised"
            )
        return self.async_show_form(step_id="device", data_schema=DEVICE, errors=errors)

    async def async_step_which_entity(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which zone or sensor is the bed's, if the device has several."""
        questions = self._found.questions if self._found else {}
        if user_input is None and questions:
            fields = {
                probatio.Required(role.value): EntitySelector(
                    EntitySelectorConfig(include_entities=entity_ids, multiple=True)
                )
                for role, entity_ids in questions.items()
            }
            return forms.show(self, "which_entity", probatio.Schema(fields), None)
        self._answers = user_input or {}
        return await self.async_step_entities()

    async def async_step_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which entities watch the first sleeper."""
        errors = self._take_side(user_input)
        if user_input is None or errors:
            known = user_input or self._suggestion(0)
            if user_input is None and self._suggestion(1):
                known[CONF_SECOND_SIDE] = True
            return self._show_side("entities", known, errors)
        self._data = {CONF_SOURCE: SOURCE_ENTITIES, CONF_MODEL: self._model}
        self._options[CONF_AREA] = self._options.get(CONF_AREA) or self._area_of_side()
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
            return self._show_side(
                "second_side", user_input or self._suggestion(1), errors
            )
        return await self._async_add_sides()

    async def async_step_reconfigure_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask again for the entities of each side in turn."""
        entry = self._get_reconfigure_entry()
        errors = self._take_side(user_input)
        stored = entry.data[CONF_SIDES]
        if len(self._sides) == len(stored):
            updates = {CONF_SIDES: list(self._sides)}
            return self.async_update_reload_and_abort(entry, data_updates=updates)
        known = user_input if errors else _as_form(stored[len(self._sides)])
        return self._show_side("reconfigure_entities", known, errors)

    def _show_side(
        self, step_id: str, known: Mapping[str, Any] | None, errors: dict[str, str]
    ) -> ConfigFlowResult:
        schema = _side_schema(known, first=step_id == "entities")
        disabled = self._found.disabled if self._found else []
        return forms.show(
            self,
            step_id,
            schema,
            known,
            errors,
            number=len(self._sides) + 1,
            hint=_disabled_hint(self.hass.config.language, disabled),
        )

    def _suggestion(self, sleeper: int) -> dict[str, Any]:
        if self._found is None or sleeper >= len(self._found.sides):
            return {}
        side: dict[str, Any] = {
            r.value: e for r, e in self._found.sides[sleeper].items()
        }
        side |= self._answers
        side[CONF_INVERTED] = [e for e in self._found.inverted if e in _all_of(side)]
        return _as_form(side)

    def _take_side(self, user_input: Mapping[str, Any] | None) -> dict[str, str]:
        if user_input is None:
            return {}
        side = _from_form(user_input)
        if not (entity_ids := _all_of(side)):
            return {"base": "no_signal"}
        if not entity_ids.issuperset(entity_ids_of(side, CONF_INVERTED)):
            return {"base": "inverted_unused"}
        if any(entity_ids & _all_of(other) for other in self._sides):
            return {"base": "shared_sensor"}
        self._sides += (side,)
        return {}

    def _area_of_side(self) -> str | None:
        entries = map(
            er.async_get(self.hass).async_get, sorted(_all_of(self._sides[0]))
        )
        areas = (er.async_get_effective_area_id(self.hass, e) for e in entries if e)
        return next(filter(None, areas), None)

    async def _async_add_sides(self) -> ConfigFlowResult:
        self._data[CONF_SIDES] = list(self._sides)
        self._async_abort_entries_match({CONF_SIDES: self._data[CONF_SIDES]})
        self._sleeper_count = len(self._sides)
        return await self.async_step_bed()


def _all_of(side: Mapping[str, Any]) -> set[str]:
    return {entity_id for role in ROLES for entity_id in entity_ids_of(side, role)}


def _from_form(user_input: Mapping[str, Any]) -> dict[str, Any]:
    """Return a side as it is stored, with a lone entity not in a list."""
    more = user_input.get(CONF_MORE, {})
    side: dict[str, Any] = {}
    for role in _DOMAINS:
        chosen = entity_ids_of(user_input, role) + entity_ids_of(more, role)
        if entity_ids := list(dict.fromkeys(chosen)):
            side[role] = entity_ids if len(entity_ids) > 1 else entity_ids[0]
    if more.get(CONF_INVERTED):
        side[CONF_INVERTED] = more[CONF_INVERTED]
    return side


def _as_form(side: Mapping[str, Any]) -> dict[str, Any]:
    chosen = {role: entity_ids_of(side, role) for role in _DOMAINS}
    form: dict[str, Any] = {role: ids[0] for role, ids in chosen.items() if ids}
    more = {role: ids[1:] for role, ids in chosen.items() if ids[1:]}
    if side.get(CONF_INVERTED):
        more[CONF_INVERTED] = side[CONF_INVERTED]
    return form | {CONF_MORE: more} if more else form


def _disabled_hint(language: str, entity_ids: list[str]) -> str:
    if not entity_ids:
        return ""
    sentence: str = words("sensors", language)["disabled"]
    return sentence.format(entities=", ".join(f"`{each}`" for each in entity_ids))
