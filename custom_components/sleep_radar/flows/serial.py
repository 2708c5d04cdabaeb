"""Adding a bed with Seeed's MR60BHA2 kit, and changing its port and its settings."""

from typing import Any

import probatio
from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.const import CONF_DEVICE, UnitOfLength
from homeassistant.helpers.selector import BooleanSelector, SerialPortSelector

from ..const import CONF_SOURCE, CONF_ZONE
from ..dsp.formats.mr60 import DEFAULT_ZONE_M, GOOD_FIRMWARE
from ..sources.serial import (
    CONF_COLLECTION_MODE,
    CONF_FIRMWARE,
    SOURCE_KIT,
    Findings,
    PortError,
    async_probe,
)
from . import forms
from .bed import BedSteps

CONF_FARTHEST = "farthest_m"
CONF_NEAREST = "nearest_m"

PORT = probatio.Schema({probatio.Required(CONF_DEVICE): SerialPortSelector()})
_FARTHEST = {
    probatio.Required(CONF_FARTHEST, default=DEFAULT_ZONE_M[1]): forms.number(
        0.3, 3, UnitOfLength.METERS, 0.05
    )
}
REACH = probatio.Schema(_FARTHEST)
SETTINGS = probatio.Schema(
    {
        probatio.Required(CONF_NEAREST, default=DEFAULT_ZONE_M[0]): forms.number(
            0, 3, UnitOfLength.METERS, 0.05
        ),
        **_FARTHEST,
        probatio.Required(CONF_COLLECTION_MODE, default=False): BooleanSelector(),
    }
)
_UNKNOWN = "?"


class KitSteps(BedSteps):
    """The steps of a bed with the kit."""

    _findings: Findings

    async def async_step_kit(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the serial port, and listen to it."""
        errors = await self._async_try_port(user_input) if user_input else {}
        if user_input is None or errors:
            return forms.show(self, "kit", PORT, user_input, errors)
        return await self.async_step_kit_found()

    async def async_step_kit_found(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what was found, and ask how far the bed reaches."""
        if user_input is None:
            found = self._findings
            return forms.show(
                self,
                "kit_found",
                REACH,
                None,
                frames=found.frames,
                firmware=found.firmware or _UNKNOWN,
                needed=GOOD_FIRMWARE,
                distance=f"{found.distance_m:.2f} m" if found.distance_m else _UNKNOWN,
            )
        self._options[CONF_ZONE] = [DEFAULT_ZONE_M[0], user_input[CONF_FARTHEST]]
        # The module follows one person.
        self._sleeper_count = 1
        return await self.async_step_bed()

    async def async_step_reconfigure_kit(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for another port."""
        entry, errors = self._get_reconfigure_entry(), {}
        # The bed holds its present port, so that one cannot be tried.
        if user_input and user_input[CONF_DEVICE] != entry.data[CONF_DEVICE]:
            errors = await self._async_try_port(user_input)
        if user_input is None or errors:
            known = user_input or entry.data
            return forms.show(self, "reconfigure_kit", PORT, known, errors)
        return self.async_update_reload_and_abort(entry, data_updates=self._data)

    async def _async_try_port(self, given: dict[str, Any]) -> dict[str, str]:
        self._async_abort_entries_match({CONF_DEVICE: given[CONF_DEVICE]})
        try:
            self._findings = await async_probe(self.hass, given[CONF_DEVICE])
        except PortError as error:
            return {"base": error.problem}
        firmware = self._findings.firmware
        self._data = {
            CONF_SOURCE: SOURCE_KIT,
            CONF_DEVICE: given[CONF_DEVICE],
            CONF_FIRMWARE: list(firmware) if firmware else None,
        }
        return {}


class KitOptionSteps(OptionsFlow):
    """The options of a bed with the kit."""

    async def async_step_kit(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the bed's distances, or try collection mode."""
        options = self.config_entry.options
        if user_input is None:
            nearest_m, farthest_m = options.get(CONF_ZONE) or DEFAULT_ZONE_M
            known = {**options, CONF_NEAREST: nearest_m, CONF_FARTHEST: farthest_m}
            return forms.show(self, "kit", SETTINGS, known)
        zone_m = [user_input[CONF_NEAREST], user_input[CONF_FARTHEST]]
        if zone_m[0] >= zone_m[1]:
            errors = {"base": "invalid_zone"}
            return forms.show(self, "kit", SETTINGS, user_input, errors)
        mode = {CONF_COLLECTION_MODE: user_input[CONF_COLLECTION_MODE]}
        return self.async_create_entry(data={**options, CONF_ZONE: zone_m, **mode})
