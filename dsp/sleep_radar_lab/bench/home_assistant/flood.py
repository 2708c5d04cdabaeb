"""What a broken node costs that sends as fast as it can, beside a sound one."""

import asyncio
import time
from pathlib import Path

from sleep_radar_node.link import Origin

from ...simulator import MINUTE, Scenario
from .beds import meanwhile, paired_bed
from .live import sleep_live
from .watched import Cost, WatchedHome

# Until what a node may send as its backlog has been used up.
ONSET_S = 20
# 3,000 times real time, which is more than Home Assistant could process.
REPEAT_EVERY_S = 0.1


async def measure(folder: Path, duration_s: float) -> Cost:
    """Return the cost of the flood. It fails if the sound bed shows no vital signs."""
    # Well-formed and never ahead of the node's clock, so nothing refuses it cheaply.
    room = Scenario(5 * MINUTE, seed=1, start_s=time.monotonic() - 5 * MINUTE)
    for _ in range(2):
        room.sleeper().falls_asleep(0)
    blocks = list(room.echoes(block_s=1))
    async with (
        WatchedHome(folder) as home,
        paired_bed(home.client, folder, 1) as sound,
        paired_bed(home.client, folder, 2, Origin.LIVE) as broken,
    ):

        async def flood() -> None:
            while True:
                for block in blocks:
                    broken.node.publish(block)
                await asyncio.sleep(REPEAT_EVERY_S)

        async with meanwhile(flood()), meanwhile(sleep_live(sound, seed=1)):
            await sound.wait_for_vitals()
            await asyncio.sleep(ONSET_S)
            cost = await home.cost_of(asyncio.sleep(duration_s), heartbeat=True)
            await sound.wait_for_vitals()
    return cost
