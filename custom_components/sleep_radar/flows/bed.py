"""The steps that every new bed goes through, whatever its source."""

from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import (
    AreaSelector,
    SelectSelector,
    SelectSelectorConfig,
    TextSelector,
)

from ..common.sleeper import sleepers_in
from ..const import CONF_AREA, CONF_ROOM_SENSORS, CONF_SLEEPERS, CONF_SUSPECTS
from ..sources.entities import CONF_SIGNS, async_default_signs
from ..sources.suspects import async_default_suspects
from . import forms

BED = probatio.Schema(
    {
        probatio.Required(CONF_NAME): TextSelector(),
        probatio.Optional(CONF_AREA): AreaSelector(),
    }
)
BED_WITH_COUNT = BED.extend(
    {
        probatio.Required(CONF_SLEEPERS, default="1"): SelectSelector(
            SelectSelectorConfig(options=["1", "2"], translation_key=CONF_SLEEPERS)
        )
    }
)


class BedSteps(ConfigFlow):
    """Name and area, then each sleeper, then the room."""

    def __init__(self) -> None:
        # A source's steps fill in what they know, and then go to `async_step_bed`.
        self._data: dict[str, Any] = {}
        self._options: dict[str, Any] = {CONF_SLEEPERS: []}
        self._title = "Bed"
        self._sleeper_count: int | None = None

    async def async_step_bed(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what the bed is called, where it stands and how many sleep in it."""
        errors = forms.name_errors(user_input[CONF_NAME]) if user_input else {}
        if user_input is None or errors:
            known = {CONF_NAME: self._title, CONF_AREA: self._options.get(CONF_AREA)}
            schema = BED if self._sleeper_count else BED_WITH_COUNT
            return forms.show(self, "bed", schema, user_input or known, errors)
        self._title = user_input[CONF_NAME].strip()
        self._options[CONF_AREA] = user_input.get(CONF_AREA)
        self._sleeper_count = self._sleeper_count or int(user_input[CONF_SLEEPERS])
        return await self.async_step_sleeper()

    async def async_step_sleeper(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask about the next sleeper."""
        sleepers = self._options[CONF_SLEEPERS]
        errors = (
            forms.name_errors(user_input[CONF_NAME], sleepers) if user_input else {}
        )
        if user_input is None or errors:
            place = {"number": len(sleepers) + 1, "count": self._sleeper_count}
            return forms.show(
                self, "sleeper", forms.SLEEPER, user_input, errors, **place
            )
        sleepers.append(forms.sleeper_from(user_input))
        if len(sleepers) == self._sleeper_count:
            return await self.async_step_room()
        return await self.async_step_sleeper()

    async def async_step_room(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what measures the bedroom, and what might wake a sleeper."""
        if user_input is not None:
            self._options |= forms.room_from(user_input, self._data)
            return await self._async_after_room()
        nearby = async_default_suspects(self.hass, self._options[CONF_AREA])
        levels = sorted(
            {*self._options.get(CONF_ROOM_SENSORS, []), *filter(self._is_level, nearby)}
        )
        suggested = {
            CONF_ROOM_SENSORS: levels,
            CONF_SUSPECTS: [
                entity_id for entity_id in nearby if entity_id not in levels
            ],
            CONF_SIGNS: async_default_signs(
                self.hass, self._options[CONF_AREA], sleepers_in(self._options)
            ),
        }
        return forms.show(self, "room", forms.room_schema(self._data), suggested)

    async def _async_after_room(self) -> ConfigFlowResult:
        return self._async_create_bed()

    def _async_create_bed(self) -> ConfigFlowResult:
        return self.async_create_entry(
            title=self._title, data=self._data, options=self._options, description="bed"
        )

    def _is_level(self, entity_id: str) -> bool:
        state = self.hass.states.get(entity_id)
        return bool(
            state and state.attributes.get("device_class") in forms.ROOM_CLASSES
        )
