"""Serving a recording or a simulation as if it were happening now."""

import asyncio
from collections.abc import Iterable, Iterator
from dataclasses import replace

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire.records import NODE_SOURCES, Measurement, start_of
from sleep_radar_dsp.room import RoomReading, Sound

from .backlog import KEEP_S
from .server import NodeServer

# As a driver delivers them.
_BLOCK_S = 1.0
# How much of the feed one visit to the worker thread fetches.
_FETCH_S = 2.0


async def play(
    server: NodeServer,
    feed: Iterable[object],
    *,
    backlog_s: float = 0.0,
    speed: float = 1.0,
    lossless: bool = False,
) -> None:
    """Publish a feed that is roughly in order of time, and return at its end.

    The feed begins `backlog_s` before now, and that much is published at once.
    The rest follows at `speed` times real time, which may be infinite. Times keep
    their spacing, so above 1 they run ahead of the clock. With `lossless` the feed
    waits for acknowledgements where a real node would drop its oldest records.
    Whatever a node cannot measure, such as a door's event, is skipped.
    """
    if not (speed > 0 and backlog_s >= 0):
        raise InputError("the speed must be above 0 and the backlog at least 0")
    started_s = server.clock()
    measurements = _retimed(feed, started_s - backlog_s)
    # A simulator computes while it is read, which must not hold up the link.
    while fetched := await asyncio.to_thread(_fetch, measurements):
        for measurement in fetched:
            due_s = started_s + (_end_of(measurement) - started_s) / speed
            if (wait_s := due_s - server.clock()) > 0:
                await asyncio.sleep(wait_s)
            if lossless:
                await server.wait_for_room()
            server.publish(measurement)


async def serve_feed(
    server: NodeServer,
    feed: Iterable[object],
    host: str,
    port: int,
    *,
    backlog_s: float = 0.0,
    speed: float = 1.0,
    wait_for_client: bool = False,
) -> None:
    """Play a feed for a person at a terminal, until cancelled.

    It prints the address and a pairing code, and stays up after the feed's end so
    that the rest can be fetched. Nothing is lost to a speed or a long backlog.
    """
    await server.start(host, port)
    try:
        code = server.identity.new_pairing_code()
        print(f"Listening on {host} port {server.port}")
        print(f"Pairing code, good for ten minutes: {code}", flush=True)
        if wait_for_client:
            await server.wait_for_subscriber()
        lossless = speed > 1 or backlog_s > KEEP_S
        await play(server, feed, backlog_s=backlog_s, speed=speed, lossless=lossless)
        print("The recording has ended. Press Ctrl-C to stop.", flush=True)
        await asyncio.Event().wait()
    finally:
        await server.stop()


def _retimed(feed: Iterable[object], first_s: float) -> Iterator[Measurement]:
    shift_s = None
    for item in feed:
        if not isinstance(item, Measurement):
            continue
        if shift_s is None:
            shift_s = first_s - start_of(item)
        if isinstance(item, EchoBlock):
            frames = max(1, round(_BLOCK_S * item.fs))
            for start in range(0, len(item.iq), frames):
                time_s = item.time_s + start / item.fs + shift_s
                yield replace(item, time_s=time_s, iq=item.iq[start : start + frames])
        elif isinstance(item, Sound):
            start_s, end_s = item.start_s + shift_s, item.end_s + shift_s
            yield replace(item, start_s=start_s, end_s=end_s)
        elif item.source in NODE_SOURCES:
            yield replace(item, time_s=item.time_s + shift_s)


def _fetch(measurements: Iterator[Measurement]) -> list[Measurement]:
    fetched = []
    for measurement in measurements:
        fetched.append(measurement)
        if abs(start_of(measurement) - start_of(fetched[0])) >= _FETCH_S:
            break
    return fetched


def _end_of(measurement: Measurement) -> float:
    if isinstance(measurement, RoomReading):
        return measurement.time_s
    return measurement.end_s
