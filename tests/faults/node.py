"""A node process that measures the night as the shared clock passes through it.

python clock.py FILE node tests.faults.node FOLDER PORT
"""

import asyncio
import sys
import time
from dataclasses import replace
from pathlib import Path

from sleep_radar_dsp.room import RoomReading, Sound
from sleep_radar_node.link import Identity, NodeServer, Origin, Sensor

from .night import story

# Holds a pairing code, once the node listens.
READY = "ready"
POLL_S = 0.02


def shifted(item, by_s):
    if isinstance(item, Sound):
        return replace(item, start_s=item.start_s + by_s, end_s=item.end_s + by_s)
    return replace(item, time_s=item.time_s + by_s)


async def serve(folder, port):
    # As after a real reboot, its own clock starts again from nothing.
    booted_s = time.monotonic()
    server = NodeServer(
        Identity(folder),
        origin=Origin.SIMULATED,
        sensors=Sensor,
        clock=lambda: time.monotonic() - booted_s,
    )
    await server.start("127.0.0.1", port)
    (folder / READY).write_text(server.identity.new_pairing_code())
    for item in story().feed():
        due_s = item.time_s if isinstance(item, RoomReading) else item.end_s
        while time.monotonic() < due_s:  # noqa: ASYNC110
            await asyncio.sleep(POLL_S)
        if due_s > booted_s:
            server.publish(shifted(item, -booted_s))
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(serve(Path(sys.argv[1]), int(sys.argv[2])))
