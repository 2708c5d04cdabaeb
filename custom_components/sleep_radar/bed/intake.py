"""The way into a bed: what sources send, less what the user has switched off."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from homeassistant.core import callback

from ..common.listeners import Listeners
from ..dsp.echo import EchoBlock
from ..dsp.room import NODE_SOUND, RoomReading, Sound
from ..history.journal import time_of
from ..sources.base import SourceInput, SystemTimed
from .clock import BedClock
from .controls import Controls
from .live import Live
from .worker import Worker


class Intake:
    """The sink of a bed's sources."""

    def __init__(
        self, worker: Worker, live: Live, clock: BedClock, controls: Controls
    ) -> None:
        self.controls = controls
        # Called with every block, also while tracking is paused.
        self.echoes = Listeners[EchoBlock]()
        self._worker = worker
        self._live = live
        self._clock = clock

    def now_s(self) -> float:
        """Return the bed's time."""
        return self._clock.now_s()

    @callback
    def async_push(self, item: SystemTimed) -> None:
        """Take an input at once, or drop it if the bed is hopelessly behind."""
        self._clock.now_s()
        if offset_s := self._clock.offset_s:
            item = replace(item, time_s=item.time_s - round(offset_s))
        if self._is_wanted(item):
            self._worker.async_push((item,))

    async def async_send(
        self, items: Sequence[SourceInput], resume: Any = None
    ) -> None:
        """Take inputs, waiting while the bed is behind."""
        for item in items:
            if isinstance(item, EchoBlock):
                self.echoes.async_notify(item)
            elif isinstance(item, RoomReading) and not self._is_muted(item):
                self._live.async_note_level(item)
        await self._worker.async_send(list(filter(self._is_wanted, items)), resume)

    @callback
    def async_source_changed(self) -> None:
        """Note that the source's availability has changed."""
        self._live.changes.async_notify()

    def _is_wanted(self, item: SourceInput) -> bool:
        time_s = item.end_s if isinstance(item, EchoBlock) else time_of(item)
        paused = not self.controls.tracking or time_s < self.controls.resumed_s
        return not paused and not self._is_muted(item)

    def _is_muted(self, item: SourceInput) -> bool:
        return not self.controls.listening and (
            isinstance(item, Sound)
            or (isinstance(item, RoomReading) and item.source == NODE_SOUND)
        )
