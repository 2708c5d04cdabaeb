"""What the sources of sound have in common: they run only while they may listen."""

import asyncio
from abc import abstractmethod
from collections.abc import Sequence
from math import inf
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ...const import DOMAIN
from ...dsp.room import NODE_SOUND, Quantity, RoomReading, Sound
from ..base import BedSource, Feed, Hardware, Sink, SourceInput

# A reading without a level tells the night that no coughs heard means no coughs.
LISTENING_EVERY_S = 30.0


class SoundSource(BedSource):
    """Runs `_async_listen` from when listening is allowed until it is not."""

    feeds = frozenset({Feed.SOUND})
    hardware = Hardware("Microphone")

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._sink: Sink | None = None
        self._listening = False
        self._task: asyncio.Task[None] | None = None
        self._ending: set[asyncio.Task[None]] = set()
        self._marked_s = -inf

    @property
    @override
    def available(self) -> bool:
        """Whether sounds would be heard."""
        return not self.failing

    @override
    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Listen from now on, whenever that is allowed."""
        self._sink = sink
        self._async_follow()

    @override
    async def async_stop(self) -> None:
        """Stop listening, and wait until all is closed."""
        self._sink = None
        self._async_follow()
        if self._ending:
            await asyncio.wait(self._ending)

    @override
    def async_set_listening(self, listening: bool) -> None:
        """Start or stop at once."""
        self._listening = listening
        self._async_follow()

    @override
    def diagnostics(self) -> dict[str, Any]:
        """Return whether it listens and works."""
        return {"listening": self._task is not None, "failing": bool(self.failing)}

    @abstractmethod
    async def _async_listen(self, sink: Sink) -> None:
        """Send sounds until cancelled."""

    async def _async_send(self, sink: Sink, sounds: Sequence[Sound]) -> None:
        items: list[SourceInput] = list(sounds)
        now_s = sink.now_s()
        if not self.failing and abs(now_s - self._marked_s) >= LISTENING_EVERY_S:
            self._marked_s = now_s
            items.append(RoomReading(now_s, NODE_SOUND, Quantity.SOUND, None))
        if items:
            await sink.async_send(items)

    @callback
    def _async_set_failing(self, sink: Sink, failing: bool) -> None:
        if failing != bool(self.failing):
            self.failing = self.feeds if failing else frozenset()
            sink.async_source_changed()

    @callback
    def _async_follow(self) -> None:
        if self._sink is not None and self._listening:
            self._task = self._task or self._entry.async_create_background_task(
                self._hass, self._async_listen(self._sink), f"{DOMAIN} sound"
            )
        elif (task := self._task) is not None:
            self._task, self.failing = None, frozenset()
            task.cancel()
            self._ending.add(task)
            task.add_done_callback(self._ending.discard)
