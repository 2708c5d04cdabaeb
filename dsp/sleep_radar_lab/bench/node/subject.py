"""The process that is measured: the daemon, with its buffer already full."""

import asyncio
import sys
from pathlib import Path

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.room import NODE_LIGHT, NODE_SOUND, Quantity, RoomReading
from sleep_radar_node.config import parse_config
from sleep_radar_node.daemon import running
from sleep_radar_node.link import NodeServer
from sleep_radar_node.link.backlog import KEEP_S

from ...emulators.__main__ import install

_SETTINGS = """
[node]
listen = "127.0.0.1"
port = 0
announce = false
state_dir = "state"
[radar]
driver = "bgt60tr13c"
[microphone]
[light]
[climate]
"""


def _fill_buffer(server: NodeServer) -> None:
    iq, distance_m = np.ones((20, 3, 32), np.complex64), np.linspace(0, 2.5, 32)
    now_s = server.clock()
    for time_s in np.arange(now_s - KEEP_S, now_s - 1).tolist():
        server.publish(EchoBlock(time_s, 20.0, iq, distance_m, 59e9))
        server.publish(RoomReading(time_s, NODE_LIGHT, Quantity.LIGHT, 0.0))
        server.publish(RoomReading(time_s, NODE_SOUND, Quantity.SOUND, 30.0))


async def _serve() -> None:
    async with running(parse_config(_SETTINGS)) as server:
        _fill_buffer(server)
        identity = server.identity
        print(
            server.port, identity.fingerprint, identity.new_pairing_code(), flush=True
        )
        # Ends when the benchmark closes our input, or dies.
        await asyncio.to_thread(sys.stdin.read)


if __name__ == "__main__":
    install(Path(sys.argv[1]))
    asyncio.run(_serve())
