"""Nodes that flood, stall or talk nonsense."""

import asyncio
import json
import time
from itertools import count

import pytest
from aiohttp import web

from custom_components.sleep_radar.sources.node import (
    Connected,
    Disconnected,
    IncompatibleNodeError,
    NodeAccess,
    NodeClient,
    connection,
    throttle,
)
from sleep_radar_dsp.formats.wire.control import ClockReply, Hello, encode_control
from sleep_radar_dsp.formats.wire.records import encode_records, pack

from ..harness import until
from .support import echoes, light, listening, stand_in

HELLO = encode_control(Hello("id", "boot", "name", "simulated", (), "", ""))
LIGHT = encode_records(light(0))


def node_that(misbehaves, hello=HELLO):
    async def handler(request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_str(hello)
        async for frame in socket:
            message = json.loads(frame.data)
            if message["type"] == "clock_request":
                await socket.send_str(
                    encode_control(ClockReply(message["sent_s"], 0, 1))
                )
            elif message["type"] == "subscribe":
                await misbehaves(socket, message["after"] + 1)
        return socket

    return handler


@pytest.mark.parametrize(
    ("frames", "reason"),
    [
        ([b"short"], "size in bytes"),
        ([bytes(300_000)], "oversized"),
        ([pack(5, LIGHT), pack(5, LIGHT)], "backwards"),
        (["{"], "not JSON"),
    ],
)
async def test_nonsense_ends_the_connection_and_is_retried(
    session, tmp_path, frames, reason
):
    async def send(socket, first):
        for frame in frames:
            await (socket.send_str if isinstance(frame, str) else socket.send_bytes)(
                frame
            )

    async with (
        stand_in(tmp_path, node_that(send)) as access,
        listening(session, access) as listener,
    ):
        await until(lambda: len(listener.of(Connected)) >= 2)
    assert reason in listener.of(Disconnected)[0].reason


async def test_what_a_later_version_adds_is_skipped(session, tmp_path):
    async def send(socket, first):
        await socket.send_str('{"type": "weather"}')
        await socket.ping()
        await socket.send_bytes(pack(first, [b"\x63" + LIGHT[0][1:], *LIGHT]))

    async with (
        stand_in(tmp_path, node_that(send)) as access,
        listening(session, access) as listener,
    ):
        await listener.wait_for(1)
    assert (listener.values, listener.updates[-1].unreadable) == ([1.0], 0)


async def test_another_version_is_refused(session, tmp_path):
    handler = node_that(None, hello='{"type": "hello", "version": 2}')
    async with (
        stand_in(tmp_path, handler) as access,
        listening(session, access) as listener,
    ):
        with pytest.raises(IncompatibleNodeError):
            await listener.task


async def test_a_stalled_node_is_given_up_on(session, tmp_path, monkeypatch):
    async def stall(socket, first):
        await asyncio.Event().wait()

    monkeypatch.setattr(connection, "SILENCE_TIMEOUT_S", 0.2)
    async with (
        stand_in(tmp_path, node_that(stall)) as access,
        listening(session, access) as listener,
    ):
        await until(lambda: listener.of(Disconnected))
    assert listener.of(Disconnected)[0].reason == "the node does not answer"


async def test_a_flood_is_held_to_the_limit(session, tmp_path):
    async def flood(socket, first):
        for sequence in range(first, first + 20_000, 200):
            await socket.send_bytes(pack(sequence, LIGHT * 200))

    started_s = time.monotonic()
    async with (
        stand_in(tmp_path, node_that(flood)) as access,
        listening(session, access) as listener,
    ):
        await listener.wait_for(4000)
        allowed = (time.monotonic() - started_s + 0.3) * throttle.MAX_RECORDS_PER_S
        assert len(listener.measurements) <= allowed


async def test_a_busy_handler_holds_the_node_back(session, tmp_path):
    records = encode_records(echoes(shape=(160, 3, 32)))
    blocked = asyncio.Event()

    async def flood(socket, first):
        for sequence in count(first):
            assert sequence < 1000, "60 MB were taken in, though nothing was handled"
            sending = asyncio.ensure_future(socket.send_bytes(pack(sequence, records)))
            if not (await asyncio.wait([sending], timeout=0.3))[0]:
                sending.cancel()
                blocked.set()
                return

    async def never_done(update):
        await asyncio.Event().wait()

    async with stand_in(tmp_path, node_that(flood)) as access:
        client = NodeClient(session, NodeAccess(**access))
        running = asyncio.create_task(client.async_run(never_done))
        await until(blocked.is_set)
        running.cancel()
        await asyncio.wait([running])
    assert running.cancelled()
