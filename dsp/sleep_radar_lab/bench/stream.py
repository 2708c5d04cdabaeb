"""`sleep-radar bench stream`: what listening to a stream costs a real Home Assistant."""

import argparse
import asyncio
import time
from collections.abc import AsyncIterator
from pathlib import Path
from tempfile import TemporaryDirectory

from ..demo.client import eventually
from ..demo.furnish import add_bed, wait_until_loaded
from ..demo.instance import HomeAssistant
from ..demo.run import INTEGRATION
from ..emulators.microphone import ENCODINGS, StreamServer, encode, room, with_coughs

# As often as a camera sends a packet of G.711.
PACKET_S = 0.02
WARM_UP_S = 10
MAT = "binary_sensor.mat"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "--seconds", type=int, default=60, help="for each figure (default: %(default)s)"
    )


def run(args: argparse.Namespace) -> int:
    """Print the whole process's CPU time without a stream, and what each codec adds."""
    with TemporaryDirectory() as folder:
        asyncio.run(_measure(Path(folder), args.seconds))
    return 0


async def _measure(folder: Path, seconds: int) -> None:
    length_s = 3 * (WARM_UP_S + seconds)
    audio = with_coughs(room(length_s), *range(5, length_s - 1, 10))
    async with HomeAssistant(folder, integration=INTEGRATION) as home:
        client = home.client
        await client.set_state(MAT, "on")
        entry_id = await add_bed(
            client,
            {"next_step_id": "entities"},
            {"presence": MAT, "second_side": False, "backfill": False},
            {"name": "Bed"},
            {"name": "Sleeper"},
            {},
        )
        idle = await _share_of_a_core(home, seconds)
        print(f"Home Assistant with an occupied bed: {idle:.2%} of one core")
        for encoding in ENCODINGS:
            async with _camera(encode(audio, encoding), length_s).running() as server:
                await client.options_flow(
                    entry_id,
                    {"next_step_id": "sound"},
                    {"sound_address": server.address},
                )
                await wait_until_loaded(client, entry_id)
                await _until_listening(server)
                added = await _share_of_a_core(home, seconds) - idle
                print(f"  listening to {encoding} over HTTP adds {added:.2%}")


def _camera(stream: bytes, length_s: float) -> StreamServer:
    size = round(len(stream) / length_s * PACKET_S)

    async def body() -> AsyncIterator[bytes]:
        start_s = time.monotonic()
        for number, at in enumerate(range(0, len(stream), size)):
            await asyncio.sleep(start_s + number * PACKET_S - time.monotonic())
            yield stream[at : at + size]

    return StreamServer(body)


async def _until_listening(server: StreamServer) -> None:
    async def is_listening() -> bool:
        # The first connection is the option's check.
        return server.connections > 1 and server.listeners > 0

    await eventually(is_listening, "the bed to listen")


async def _share_of_a_core(home: HomeAssistant, seconds: int) -> float:
    assert home.process is not None
    # Linux's clock id for another process's CPU time.
    clock = ~home.process.pid << 3 | 2
    await asyncio.sleep(WARM_UP_S)
    before_s = time.clock_gettime(clock)
    await asyncio.sleep(seconds)
    return (time.clock_gettime(clock) - before_s) / seconds
