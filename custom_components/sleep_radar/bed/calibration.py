"""The guided set-up, run on a stream of echoes."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..dsp import radar
from ..dsp.echo import EchoBlock
from ..dsp.errors import InputError
from ..dsp.plain import to_plain

# A node sends echoes several times a second.
NO_ECHOES_S = 15.0
# Older echoes are a backlog, from before the user lay down.
BACKLOG_S = 10.0
MAX_WAITING_BLOCKS = 1024


class CalibrationError(HomeAssistantError):
    """The set-up failed. `reason` is a key whose text says what to try."""

    def __init__(self, reason: str) -> None:
        super().__init__(translation_domain=DOMAIN, translation_key=f"setup_{reason}")
        self.reason = reason


class Calibration:
    """One attempt."""

    def __init__(self, hass: HomeAssistant, sleepers: int, now_s: float) -> None:
        self._hass = hass
        self._sleepers = sleepers
        self._since_s = now_s - BACKLOG_S
        self._blocks = asyncio.Queue[EchoBlock](MAX_WAITING_BLOCKS)

    @callback
    def async_push(self, block: EchoBlock) -> None:
        """Take the radar's next echoes."""
        if block.end_s >= self._since_s:
            with suppress(asyncio.QueueFull):
                self._blocks.put_nowait(block)

    async def async_run(
        self, on_progress: Callable[[float], None] | None = None
    ) -> Any:
        """Return what the radar learnt as a JSON value, or raise `CalibrationError`."""
        # The chain is imported when its first name is read, so that too is a job.
        setup = await self._hass.async_add_executor_job(
            lambda: radar.GuidedSetup(self._sleepers)
        )
        while True:
            try:
                async with asyncio.timeout(NO_ECHOES_S):
                    block = await self._blocks.get()
                result = await self._hass.async_add_executor_job(setup.push, block)
            except (TimeoutError, InputError) as error:
                raise CalibrationError("no_radar") from error
            if result is not None:
                if result.failure is not None:
                    raise CalibrationError(result.failure)
                return to_plain(result.memory)
            if on_progress is not None:
                on_progress(setup.progress)
