"""Choosing where a bed's coughs and snores are heard. Only administrators see options."""

from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import Platform
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    TextSelector,
    TextSelectorConfig,
)

from ..sources.audio import CONF_SOUND_ADDRESS, CONF_SOUND_CAMERA, CONF_SOUND_ENTITIES
from ..sources.audio.address import StreamError, checked, masked
from ..sources.audio.entities import async_reports_sounds
from ..sources.audio.stream import async_check_stream
from . import forms

SOUND = probatio.Schema(
    {
        probatio.Optional(CONF_SOUND_CAMERA): EntitySelector(
            EntitySelectorConfig(domain=Platform.CAMERA)
        ),
        probatio.Optional(CONF_SOUND_ADDRESS): TextSelector(
            TextSelectorConfig(autocomplete="off")
        ),
        probatio.Optional(CONF_SOUND_ENTITIES): EntitySelector(
            EntitySelectorConfig(
                domain=[Platform.BINARY_SENSOR, Platform.EVENT], multiple=True
            )
        ),
    }
)
_KEYS = (CONF_SOUND_CAMERA, CONF_SOUND_ADDRESS, CONF_SOUND_ENTITIES)


class SoundSteps(OptionsFlow):
    """The option that lets a bed listen."""

    async def async_step_sound(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a camera, an address or entities. None of them ends the listening."""
        options = self.config_entry.options
        stored = options.get(CONF_SOUND_ADDRESS)
        # A stored password is never sent back to a browser.
        shown = {CONF_SOUND_ADDRESS: masked(stored)} if stored else {}
        if user_input is None:
            return forms.show(self, "sound", SOUND, {**options, **shown})
        chosen = {key: value for key, value in user_input.items() if value}
        if shown and chosen == shown:
            return self.async_create_entry(data=options)
        if errors := await self._async_sound_errors(chosen):
            return forms.show(self, "sound", SOUND, user_input, errors)
        kept = {key: value for key, value in options.items() if key not in _KEYS}
        return self.async_create_entry(data=kept | chosen)

    async def _async_sound_errors(self, chosen: dict[str, Any]) -> dict[str, str]:
        if len(chosen) > 1:
            return {"base": "one_sound_source"}
        for key, value in chosen.items():
            if key == CONF_SOUND_ENTITIES:
                known = all(async_reports_sounds(self.hass, each) for each in value)
                return {} if known else {key: "not_a_sound_entity"}
            try:
                origin = checked(value) if key == CONF_SOUND_ADDRESS else value
                await async_check_stream(self.hass, origin)
            except StreamError as error:
                return {key: error.problem}
        return {}
