"""Changing a bed's sleepers, surroundings and privacy."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_ID, CONF_NAME, UnitOfLength, UnitOfTime
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import (
    CONF_LLM_TOOLS,
    CONF_RETENTION_DAYS,
    CONF_SEARCH_EXCLUDED,
    CONF_SEARCH_HOUSE,
    CONF_SIDEBAR,
    CONF_SLEEPERS,
    CONF_SOURCE,
    CONF_VOICE,
    CONF_WAKE_EVENTS,
    CONF_ZONE,
    SOURCE_NODE,
)
from ..dsp.sleep.settings import EventTiming
from ..sources.bedside import has_microphone
from ..sources.serial import SOURCE_KIT
from . import forms
from .health import HealthSteps
from .serial import KitOptionSteps
from .sound import SoundSteps
from .upload import UploadSteps

CONF_FARTHEST = "farthest_m"
CONF_NEAREST = "nearest_m"
CONF_SLEEPER = "sleeper"

_DISTANCE = forms.number(0, 5, UnitOfLength.METERS, 0.05)
ZONE = probatio.Schema(
    {
        probatio.Optional(CONF_NEAREST): _DISTANCE,
        probatio.Optional(CONF_FARTHEST): _DISTANCE,
    }
)
PRIVACY = probatio.Schema(
    {
        probatio.Optional(CONF_RETENTION_DAYS): probatio.All(
            forms.number(1, 36500, UnitOfTime.DAYS), probatio.Coerce(int)
        ),
        probatio.Required(CONF_VOICE, default=True): BooleanSelector(),
        probatio.Required(CONF_LLM_TOOLS, default=False): BooleanSelector(),
        probatio.Required(CONF_SIDEBAR, default=True): BooleanSelector(),
    }
)
SEARCH = probatio.Schema(
    {
        probatio.Required(CONF_SEARCH_HOUSE, default=True): BooleanSelector(),
        probatio.Optional(CONF_SEARCH_EXCLUDED): EntitySelector(
            EntitySelectorConfig(multiple=True)
        ),
    }
)
WAKE_EVENTS = probatio.Schema(
    {
        probatio.Required(
            CONF_WAKE_EVENTS, default=EventTiming.BALANCED.value
        ): SelectSelector(
            SelectSelectorConfig(
                options=[timing.value for timing in EventTiming],
                mode=SelectSelectorMode.LIST,
                translation_key=CONF_WAKE_EVENTS,
            )
        )
    }
)


class BedOptionsFlow(KitOptionSteps, SoundSteps, UploadSteps, HealthSteps):
    """A menu of short forms. Each saves its own part and keeps the rest."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer what can be changed about this bed."""
        is_couple = len(self._sleepers) == forms.MAX_SLEEPERS
        # With existing sensors, the number of sleepers is the number of sides.
        has_node = self.config_entry.data[CONF_SOURCE] == SOURCE_NODE
        offered = {
            "first_sleeper": True,
            "second_sleeper": is_couple,
            "add_sleeper": has_node and not is_couple,
            "swap_sides": is_couple,
            "remove_sleeper": has_node and is_couple,
            "room": True,
            "search": True,
            "zone": has_node,
            "kit": self.config_entry.data[CONF_SOURCE] == SOURCE_KIT,
            "sound": not has_microphone(self.config_entry.data),
            "wake_events": True,
            "health": True,
            "upload": True,
            "privacy": True,
        }
        return self.async_show_menu(
            step_id="init",
            menu_options=[step for step, is_offered in offered.items() if is_offered],
            description_placeholders={
                "first": self._sleepers[0][CONF_NAME],
                "second": self._sleepers[-1][CONF_NAME],
            },
        )

    async def async_step_first_sleeper(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the sleeper nearer the radar."""
        return self._async_edit_sleeper("first_sleeper", 0, user_input)

    async def async_step_second_sleeper(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the sleeper farther from the radar."""
        return self._async_edit_sleeper("second_sleeper", 1, user_input)

    async def async_step_add_sleeper(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a sleeper on the far side."""
        return self._async_edit_sleeper("add_sleeper", 1, user_input)

    async def async_step_swap_sides(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Let a couple change sides. Each keeps their nights and entities."""
        if user_input is None:
            return self.async_show_form(step_id="swap_sides")
        return self._async_save({CONF_SLEEPERS: self._sleepers[::-1]})

    async def async_step_remove_sleeper(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Remove one of a couple, and their nights with them."""
        if user_input is not None:
            kept = [s for s in self._sleepers if s[CONF_ID] != user_input[CONF_SLEEPER]]
            return self._async_save({CONF_SLEEPERS: kept})
        names = [
            SelectOptionDict(value=sleeper[CONF_ID], label=sleeper[CONF_NAME])
            for sleeper in self._sleepers
        ]
        choice = SelectSelector(SelectSelectorConfig(options=names))
        return self.async_show_form(
            step_id="remove_sleeper",
            data_schema=probatio.Schema({probatio.Required(CONF_SLEEPER): choice}),
        )

    async def async_step_room(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the room's sensors and the suspects."""
        entry = self.config_entry
        if user_input is None:
            return forms.show(
                self, "room", forms.room_schema(entry.data), entry.options
            )
        return self._async_save(forms.room_from(user_input, entry.data))

    async def async_step_search(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Switch the search of the whole house off, or keep entities out of it."""
        if user_input is None:
            return forms.show(self, "search", SEARCH, self.config_entry.options)
        return self._async_save({CONF_SEARCH_EXCLUDED: []} | user_input)

    async def async_step_zone(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Fix the distances that the radar watches, or leave them to it."""
        if user_input is None:
            zone = self.config_entry.options.get(CONF_ZONE) or ()
            known = dict(zip((CONF_NEAREST, CONF_FARTHEST), zone, strict=False))
            return forms.show(self, "zone", ZONE, known)
        if not user_input:
            return self._async_save({CONF_ZONE: None})
        nearest_m, farthest_m = (
            user_input.get(CONF_NEAREST),
            user_input.get(CONF_FARTHEST),
        )
        if nearest_m is None or farthest_m is None or nearest_m >= farthest_m:
            return forms.show(self, "zone", ZONE, user_input, {"base": "invalid_zone"})
        return self._async_save({CONF_ZONE: [nearest_m, farthest_m]})

    async def async_step_wake_events(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose between hearing of a waking early and being sure of it."""
        if user_input is None:
            options = self.config_entry.options
            return forms.show(self, "wake_events", WAKE_EVENTS, options)
        return self._async_save(user_input)

    async def async_step_privacy(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose how long nights are kept, and who may ask about them."""
        if user_input is None:
            return forms.show(self, "privacy", PRIVACY, self.config_entry.options)
        return self._async_save({CONF_RETENTION_DAYS: None} | user_input)

    @property
    def _sleepers(self) -> list[dict[str, Any]]:
        return list(self.config_entry.options[CONF_SLEEPERS])

    def _async_edit_sleeper(
        self, step_id: str, index: int, user_input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        sleepers = self._sleepers
        before = sleepers.pop(index) if index < len(sleepers) else {}
        errors = (
            forms.name_errors(user_input[CONF_NAME], sleepers) if user_input else {}
        )
        if user_input is None or errors:
            return forms.show(
                self, step_id, forms.SLEEPER, user_input or before, errors
            )
        sleepers.insert(index, forms.sleeper_from(user_input, before.get(CONF_ID)))
        return self._async_save({CONF_SLEEPERS: sleepers})

    def _async_save(self, changes: Mapping[str, Any]) -> ConfigFlowResult:
        return self.async_create_entry(data={**self.config_entry.options, **changes})
