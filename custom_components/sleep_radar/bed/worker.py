"""The bounded queue between the event loop and a bed's pipeline."""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN, LOGGER
from ..sources.base import SourceInput
from .clock import BedClock
from .pipeline import Outcome, Pipeline

# A source that can wait does so from here on. It also bounds one job in the executor.
BATCH_PARCELS = 64
# What cannot wait, such as a state change, is dropped from here on.
MAX_PARCELS = 4096

type _Parcel = tuple[Sequence[SourceInput], Any]


class Worker:
    """Runs a pipeline in the executor, one job at a time and in order."""

    def __init__(
        self,
        hass: HomeAssistant,
        pipeline: Pipeline,
        clock: BedClock,
        on_outcome: Callable[[Outcome], None],
    ) -> None:
        self.pipeline = pipeline
        self.dropped = 0
        self._hass = hass
        self._clock = clock
        self._on_outcome = on_outcome
        self._queue: deque[_Parcel] = deque()
        self._turn = asyncio.Lock()
        self._draining: asyncio.Task[None] | None = None

    @callback
    def async_push(self, items: Sequence[SourceInput], resume: Any = None) -> None:
        """Queue inputs, unless the queue is full."""
        if len(self._queue) >= MAX_PARCELS:
            if not self.dropped:
                LOGGER.warning("Dropping input that comes faster than it can be used")
            self.dropped += 1
            return
        self._queue.append((items, resume))
        if self._draining is None or self._draining.done():
            self._draining = self._hass.async_create_background_task(
                self._async_drain(), f"{DOMAIN} pipeline", eager_start=False
            )

    async def async_send(self, items: Sequence[SourceInput], resume: Any) -> None:
        """Queue inputs, and wait if that makes a whole batch."""
        self.async_push(items, resume)
        if len(self._queue) >= BATCH_PARCELS:
            await self.async_run(lambda _pipeline: None)

    async def async_run[T](
        self, job: Callable[[Pipeline], T], *, commit: bool = False
    ) -> T:
        """Run `job` after everything that is queued now."""
        # A caller that is cancelled must not give up the turn with the executor at work.
        return await asyncio.shield(self._async_take_turn(job, commit))

    async def async_idle(self) -> None:
        """Wait until nothing is queued or at work."""
        while self._draining is not None and not self._draining.done():
            await asyncio.wait([self._draining])
        async with self._turn:
            return

    async def _async_drain(self) -> None:
        while self._queue:
            await self.async_run(lambda _pipeline: None)

    async def _async_take_turn[T](
        self, job: Callable[[Pipeline], T], commit: bool
    ) -> T:
        async with self._turn:
            for _ in range(len(self._queue) // BATCH_PARCELS):
                await self._async_work(lambda _pipeline: None, commit=False)
            return await self._async_work(job, commit=commit)

    async def _async_work[T](self, job: Callable[[Pipeline], T], *, commit: bool) -> T:
        count = min(len(self._queue), BATCH_PARCELS)
        parcels = [self._queue.popleft() for _ in range(count)]
        now_s, offset_s = self._clock.now_s(), self._clock.offset_s

        def work() -> tuple[T, Outcome]:
            self.pipeline.checkpoint.clock_offset_s = offset_s
            for items, resume in parcels:
                self.pipeline.push(items, resume)
            return job(self.pipeline), self.pipeline.settle(now_s, commit=commit)

        result, outcome = await self._hass.async_add_executor_job(work)
        self._on_outcome(outcome)
        return result
