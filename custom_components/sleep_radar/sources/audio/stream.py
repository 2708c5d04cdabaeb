"""Sounds from a camera's audio track or a stream's address.

PyAV and the sound model are only loaded once somebody is in bed.
"""

import asyncio
from collections import Counter
from contextlib import closing
from dataclasses import replace
from threading import Event, Thread
from types import ModuleType
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.translation import async_get_translations

from ...common.issues import BedIssue, async_set_issue
from ...const import DOMAIN, LOGGER
from ...dsp.room import Sound
from ..base import Sink
from .address import StreamError, StreamProblem, async_address_of
from .base import SoundSource

type _Second = tuple[list[Sound], bool]

RETRY_DELAYS_S = (2.0, 5.0, 15.0, 30.0, 60.0)
# A camera that restarts is back before this many attempts have failed.
REPAIR_AFTER_FAILURES = 4
# A connection has proved itself after this many seconds of audio.
STEADY_SECONDS = 30
# Seconds that wait for a bed that is behind. Later ones are dropped.
MAX_WAITING = 120
# A thread that waits for a dead stream hears nothing more, and ends at its timeout.
JOIN_S = 1.0


async def async_check_stream(hass: HomeAssistant, origin: str) -> None:
    """Raise `StreamError` unless a camera or an address gives an audio track."""
    address = await async_address_of(hass, origin)
    decoder = await async_import_module(hass, f"{__package__}.decoder")
    await hass.async_add_executor_job(decoder.check_stream, address)


class StreamSounds(SoundSource):
    """Keeps a stream open, in a thread of its own, and opens it again when it fails."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, origin: str) -> None:
        super().__init__(hass, entry)
        self._origin = origin
        self._failures = 0
        self._problem: StreamProblem | None = None
        self._counts: Counter[str] = Counter()

    @override
    def diagnostics(self) -> dict[str, Any]:
        """Return how the stream has fared, but nothing of its address."""
        return {"kind": "stream", **super().diagnostics(), **self._counts}

    @override
    async def _async_listen(self, sink: Sink) -> None:
        listener = await async_import_module(self._hass, f"{__package__}.listener")
        while True:
            try:
                address = await async_address_of(self._hass, self._origin)
                await self._async_follow_stream(listener, address, sink)
            except StreamError as error:
                await self._async_failed(sink, error.problem)
            delays_s = RETRY_DELAYS_S
            await asyncio.sleep(delays_s[min(self._failures, len(delays_s)) - 1])

    async def _async_follow_stream(
        self, listener: ModuleType, address: str, sink: Sink
    ) -> None:
        loop, stop = self._hass.loop, Event()
        waiting: asyncio.Queue[_Second | StreamProblem] = asyncio.Queue()

        @callback
        def async_queue(item: _Second | StreamProblem) -> None:
            if isinstance(item, StreamProblem):
                waiting.put_nowait(item)
            elif waiting.qsize() < MAX_WAITING:
                waiting.put_nowait((_shifted(item[0], sink.now_s()), item[1]))

        def hand_over(item: _Second | StreamProblem) -> None:
            if not stop.is_set():
                loop.call_soon_threadsafe(async_queue, item)

        def run() -> None:
            try:
                with closing(listener.listen(address, stop)) as seconds:
                    for second in seconds:
                        hand_over(second)
            except StreamError as error:
                hand_over(error.problem)
            except Exception as error:  # noqa: BLE001
                # Not its message, which may hold the address.
                LOGGER.error("Listening failed with %s", type(error).__name__)
                hand_over(StreamProblem.STALLED)

        # It runs all night, which is too long to borrow one of the executor's.
        thread = Thread(target=run, name=f"{DOMAIN} sound", daemon=True)
        thread.start()
        try:
            count = 0
            while not isinstance(item := await waiting.get(), StreamProblem):
                count += 1
                await self._async_take(sink, item, is_steady=count >= STEADY_SECONDS)
            raise StreamError(item)
        finally:
            stop.set()
            await self._hass.async_add_executor_job(thread.join, JOIN_S)

    async def _async_take(self, sink: Sink, second: _Second, is_steady: bool) -> None:
        sounds, is_audible = second
        if is_audible or self._problem is not StreamProblem.SILENT:
            self._async_set_failing(sink, False)
            if is_steady and self._problem is not None:
                LOGGER.info("The bed's sound stream works again")
                self._failures, self._problem = 0, None
                async_set_issue(self._hass, self._entry, BedIssue.NO_SOUND, False)
        await self._async_send(sink, sounds)

    async def _async_failed(self, sink: Sink, problem: StreamProblem) -> None:
        if self._problem is None:
            LOGGER.info("The bed's sound stream is unavailable: %s", problem)
        self._failures, self._problem = self._failures + 1, problem
        self._counts[problem] += 1
        self._async_set_failing(sink, True)
        if self._failures >= REPAIR_AFTER_FAILURES or problem is StreamProblem.SILENT:
            hass = self._hass
            texts = await async_get_translations(
                hass, hass.config.language, "options", [DOMAIN]
            )
            reason = texts.get(f"component.{DOMAIN}.options.error.{problem}", problem)
            async_set_issue(hass, self._entry, BedIssue.NO_SOUND, True, reason=reason)


def _shifted(sounds: list[Sound], by_s: float) -> list[Sound]:
    return [
        replace(sound, start_s=sound.start_s + by_s, end_s=sound.end_s + by_s)
        for sound in sounds
    ]
