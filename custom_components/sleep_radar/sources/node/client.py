"""A stream from a node that outlives its connections."""

import asyncio
import math
import time
from collections.abc import AsyncGenerator, Awaitable, Callable
from contextlib import aclosing, suppress
from dataclasses import dataclass, replace

import aiohttp

from ...dsp.formats.wire.control import (
    Acknowledge,
    ClockReply,
    ClockRequest,
    Hello,
    Origin,
    SetMicrophone,
    Status,
    Subscribe,
)
from ...dsp.formats.wire.records import is_from_microphone
from .clock import ClockSample
from .connection import Connection, NodeAccess, connect
from .errors import CannotConnectError
from .receipts import Batch, Receipts, ResumePoint
from .throttle import Throttle

# Enough echoes to lead a restarted radar chain up to its last snapshot.
REWIND_S = 300.0
RETRY_DELAYS_S = (0.5, 1.0, 2.0, 5.0, 10.0, 30.0)
CLOCK_INTERVAL_S = 5.0
# The quickest of these sets the clock, before data gets in the way.
_FIRST_CLOCK_SAMPLES = 3
# A connection that lasted this long was no part of a series of failures.
_STABLE_S = 30.0
# A live record from further ahead than this would make all later ones look old.
_MAX_AHEAD_S = 60.0


@dataclass(frozen=True, slots=True)
class Connected:
    """The link is up."""

    hello: Hello


@dataclass(frozen=True, slots=True)
class Disconnected:
    """The link is down; said once for each outage."""

    reason: str


type Update = Connected | Disconnected | Status | Batch


class NodeClient:
    """Delivers each of a node's measurements once, in the time of `now`."""

    def __init__(
        self,
        session: aiohttp.ClientSession,
        access: NodeAccess,
        *,
        resume: ResumePoint | None = None,
        microphone_on: bool = True,
        rewind_s: float = REWIND_S,
        now: Callable[[], float] = time.time,
    ) -> None:
        self._session = session
        self._access = access
        self._receipts = Receipts(resume or ResumePoint(), rewind_s)
        self._stored = resume or ResumePoint()
        self._microphone_on = microphone_on
        self._now = now
        self._has_orders = asyncio.Event()
        # It outlives connections, or a flood could start afresh with each.
        self._throttle = Throttle()

    async def async_run(self, handle: Callable[[Update], Awaitable[None]]) -> None:
        """Stream until cancelled. Nothing more is read while `handle` is awaited.

        Raises `NodeAuthError` or `IncompatibleNodeError`, which retrying cannot cure,
        and whatever `handle` raises.
        """
        async with aclosing(self._updates()) as updates:
            async for update in updates:
                await handle(update)

    def acknowledge(self, stored: ResumePoint) -> None:
        """Say that a batch is safely stored, with this, its resume point."""
        self._stored = stored
        self._has_orders.set()

    def set_microphone(self, on: bool) -> None:
        """Open or close the node's microphone, now or as soon as it is reached."""
        self._microphone_on = on
        self._has_orders.set()

    async def _updates(self) -> AsyncGenerator[Update]:
        loop = asyncio.get_running_loop()
        failures, is_reported = 0, False
        while True:
            began_s = loop.time()
            try:
                async with aclosing(self._one_connection()) as updates:
                    async for update in updates:
                        is_reported = False
                        yield update
            except CannotConnectError as error:
                if not is_reported:
                    if loop.time() - began_s > _STABLE_S:
                        failures = 0
                    is_reported = True
                    yield Disconnected(str(error))
            await asyncio.sleep(RETRY_DELAYS_S[min(failures, len(RETRY_DELAYS_S) - 1)])
            failures += 1

    async def _one_connection(self) -> AsyncGenerator[Update]:
        loop = asyncio.get_running_loop()
        async with connect(self._session, self._access) as (connection, hello):
            sample = await self._measure_clock(connection)
            self._receipts.meet(hello.boot_id, sample)
            # Only a playback may run ahead of its own clock.
            live = hello.origin is Origin.LIVE
            ahead_s = _MAX_AHEAD_S if live else math.inf
            node_lead_s = sample.reply.node_s - loop.time()
            await connection.send(SetMicrophone(self._microphone_on))
            await connection.send(Subscribe(self._receipts.received))
            orders = loop.create_task(
                self._send_orders(connection, hello.boot_id, self._microphone_on)
            )
            try:
                yield Connected(hello)
                while True:
                    size_bytes, batches = 0, []
                    match await connection.receive():
                        case bytes(packet):
                            latest_node_s = loop.time() + node_lead_s + ahead_s
                            batches = self._receipts.read(packet, latest_node_s)
                            for batch in batches:
                                yield self._muted(batch)
                            size_bytes = len(packet)
                        case ClockReply() as reply:
                            self._receipts.correct_clock(
                                ClockSample(reply, self._now())
                            )
                            node_lead_s = max(node_lead_s, reply.node_s - loop.time())
                        case Status() as status:
                            yield status
                    await self._throttle.pay(size_bytes, batches, live=live)
            finally:
                orders.cancel()
                await asyncio.wait([orders])

    async def _measure_clock(self, connection: Connection) -> ClockSample:
        samples = []
        for _ in range(_FIRST_CLOCK_SAMPLES):
            await connection.send(ClockRequest(self._now()))
            reply = await connection.receive()
            if not isinstance(reply, ClockReply):
                raise CannotConnectError("the node did not tell its time")
            samples.append(ClockSample(reply, self._now()))
        return min(samples, key=lambda sample: abs(sample.round_trip_s))

    async def _send_orders(
        self, connection: Connection, boot_id: str, microphone_on: bool
    ) -> None:
        loop = asyncio.get_running_loop()
        acknowledged, clock_due_s = 0, loop.time() + CLOCK_INTERVAL_S
        # The reading side notices a dead connection too, and reports it.
        with suppress(aiohttp.ClientError, OSError):
            while True:
                stored = self._stored
                if microphone_on != self._microphone_on:
                    microphone_on = self._microphone_on
                    await connection.send(SetMicrophone(microphone_on))
                elif loop.time() >= clock_due_s:
                    clock_due_s = loop.time() + CLOCK_INTERVAL_S
                    await connection.send(ClockRequest(self._now()))
                elif stored.boot_id == boot_id and stored.acknowledged > acknowledged:
                    acknowledged = stored.acknowledged
                    await connection.send(Acknowledge(acknowledged))
                else:
                    self._has_orders.clear()
                    with suppress(TimeoutError):
                        async with asyncio.timeout_at(clock_due_s):
                            await self._has_orders.wait()

    def _muted(self, batch: Batch) -> Batch:
        """Drop what the node heard before it learnt that it should not listen."""
        if self._microphone_on:
            return batch
        kept = (item for item in batch.measurements if not is_from_microphone(item))
        return replace(batch, measurements=tuple(kept))
