"""The guided set-up as the last, optional step of adding a bed with a radar."""

import asyncio
from contextlib import suppress
from typing import Any, override

import probatio
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.selector import BooleanSelector
from homeassistant.util import dt as dt_util

from ..bed.calibration import Calibration, CalibrationError
from ..const import CONF_RADAR_MEMORY, CONF_SLEEPERS, DOMAIN
from ..dsp.echo import EchoBlock
from ..sources.bedside import CONF_SENSORS, access_in
from ..sources.node import Batch, NodeClient, NodeError, Sensor, Update
from .bed import BedSteps

CONF_CALIBRATE = "calibrate"

PLACEMENT = probatio.Schema(
    {probatio.Required(CONF_CALIBRATE, default=True): BooleanSelector()}
)


class PlacementSteps(BedSteps):
    """Lie down, wait, and either finish or learn what to change."""

    _attempt: asyncio.Task[Any] | None = None
    _failure: str | None = None

    @override
    async def _async_after_room(self) -> ConfigFlowResult:
        if Sensor.RADAR in self._data.get(CONF_SENSORS, ()):
            return await self.async_step_placement()
        return await super()._async_after_room()

    async def async_step_placement(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer the guided set-up, with the cause of any failure before."""
        failure, self._failure = self._failure, None
        # After a progress step the flow manager passes the earlier input again.
        if user_input is None or failure:
            return self.async_show_form(
                step_id="placement",
                data_schema=PLACEMENT,
                errors={"base": f"setup_{failure}"} if failure else None,
            )
        if user_input[CONF_CALIBRATE]:
            return await self.async_step_calibrate()
        return self._async_create_bed()

    async def async_step_calibrate(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the progress of the guided set-up."""
        if self._attempt is None:
            self._attempt = self.hass.async_create_task(
                self._async_calibrate(), eager_start=False
            )
        if not self._attempt.done():
            return self.async_show_progress(
                step_id="calibrate",
                progress_action="calibrate",
                progress_task=self._attempt,
            )
        attempt, self._attempt = self._attempt, None
        try:
            self._data[CONF_RADAR_MEMORY] = attempt.result()
        except CalibrationError as error:
            self._failure = error.reason
            return self.async_show_progress_done(next_step_id="placement")
        return self.async_show_progress_done(next_step_id="calibrated")

    async def async_step_calibrated(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Finish after a guided set-up that succeeded."""
        return self._async_create_bed()

    async def _async_calibrate(self) -> Any:
        sleepers = len(self._options[CONF_SLEEPERS])
        calibration = Calibration(self.hass, sleepers, dt_util.utcnow().timestamp())
        client = NodeClient(async_get_clientsession(self.hass), access_in(self._data))

        async def async_handle(update: Update) -> None:
            for item in update.measurements if isinstance(update, Batch) else ():
                if isinstance(item, EchoBlock):
                    calibration.async_push(item)

        async def async_stream() -> None:
            # The set-up notices that no echoes come, and says so.
            with suppress(NodeError):
                await client.async_run(async_handle)

        stream = self.hass.async_create_background_task(
            async_stream(), f"{DOMAIN} guided set-up"
        )
        try:
            return await calibration.async_run(self.async_update_progress)
        finally:
            stream.cancel()
            await asyncio.wait([stream])
