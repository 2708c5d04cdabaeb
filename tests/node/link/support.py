"""Feeds, and a client that writes down what it is told."""

import asyncio
from contextlib import asynccontextmanager, suppress

import numpy as np
from aiohttp import web

from custom_components.sleep_radar.sources.node import Batch, NodeAccess, NodeClient
from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.room import NODE_LIGHT, Quantity, RoomReading
from sleep_radar_node.link import Identity

from ..harness import HOST, until


def light(time_s, lux=1.0):
    return RoomReading(time_s, NODE_LIGHT, Quantity.LIGHT, lux)


def counting(count, step_s=1.0):
    """Light readings whose value is their position."""
    return [light(index * step_s, index) for index in range(count)]


def echoes(time_s=0.0, shape=(20, 3, 32), fs=20.0):
    rng = np.random.default_rng(1)
    iq = (rng.normal(size=shape) + 1j * rng.normal(size=shape)).astype(np.complex64)
    return EchoBlock(time_s, fs, iq, 0.05 * np.arange(shape[2]), 60e9)


class Listener:
    def __init__(self, client):
        self.client = client
        self.updates = []
        self.stores = True

    async def handle(self, update):
        self.updates.append(update)
        if isinstance(update, Batch) and self.stores:
            self.client.acknowledge(update.resume)

    def of(self, kind):
        return [update for update in self.updates if isinstance(update, kind)]

    @property
    def measurements(self):
        return [item for batch in self.of(Batch) for item in batch.measurements]

    @property
    def values(self):
        return [item.value for item in self.measurements]

    async def wait_for(self, count):
        await until(lambda: self.task.done() or len(self.measurements) >= count)
        assert not self.task.done(), self.task.exception()


@asynccontextmanager
async def listening(session, access, **options):
    listener = Listener(NodeClient(session, NodeAccess(**access), **options))
    listener.task = asyncio.create_task(listener.client.async_run(listener.handle))
    try:
        yield listener
    finally:
        if not listener.task.done():
            listener.task.cancel()
            with suppress(asyncio.CancelledError):
                await listener.task


@asynccontextmanager
async def stand_in(folder, handler):
    """Serve one handler over TLS on loopback, and yield the access to it."""
    identity = Identity(folder)
    app = web.Application()
    app.router.add_route("*", "/{path:.*}", handler)
    runner = web.AppRunner(app, handler_cancellation=True, shutdown_timeout=0.1)
    await runner.setup()
    await web.TCPSite(runner, HOST, 0, ssl_context=identity.tls).start()
    try:
        yield {
            "host": HOST,
            "port": runner.addresses[0][1],
            "fingerprint": identity.fingerprint,
            "token": "any",
        }
    finally:
        await runner.cleanup()
