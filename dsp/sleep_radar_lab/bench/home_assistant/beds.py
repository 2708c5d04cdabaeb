"""Simulated nodes in this process, each paired with a bed of two."""

import asyncio
from collections.abc import AsyncIterator, Coroutine, Iterable, Iterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.room import RoomReading, Sound
from sleep_radar_node.link import Identity, NodeServer, Origin, Sensor

from ...demo import furnish
from ...demo.bedside import Bedside
from ...demo.client import Client, eventually
from ...demo.config_folder import LOOPBACK

# A loaded machine takes minutes over the hours that a node sends first.
PATIENCE_S = 900


@dataclass(frozen=True)
class Bed:
    """A node, and the entry and sleepers that Home Assistant has made of it."""

    client: Client
    node: NodeServer
    entry_id: str
    title: str
    # Device ids by name.
    sleepers: dict[str, str]

    async def play(
        self, feed: Iterable[object], start_s: float, *, paced: bool
    ) -> None:
        """Publish a feed whose time 0 is `start_s` on the node's clock."""
        for item in _shifted(feed, start_s):
            due_s = item.time_s if isinstance(item, RoomReading) else item.end_s
            await asyncio.sleep(due_s - self.node.clock() if paced else 0)
            await self.node.wait_for_room()
            self.node.publish(item)

    async def reload(self) -> None:
        """Unload the entry and set it up again from the history, as a start does."""
        path = f"/api/config/config_entries/entry/{self.entry_id}/reload"
        await self.client.request("POST", path)

    async def wait_for_vitals(self) -> None:
        """Return once each sleeper has shown a breathing rate, which is never an old one."""
        for name in self.sleepers:

            async def has_a_rate(name: str = name) -> bool:
                path = f"/api/states/sensor.{name.lower()}_breathing_rate"
                state = (await self.client.request("GET", path))["state"]
                return state not in ("unavailable", "unknown")

            await eventually(has_a_rate, f"{name}'s breathing rate", PATIENCE_S)


@asynccontextmanager
async def paired_bed(
    client: Client, folder: Path, number: int, origin: Origin = Origin.SIMULATED
) -> AsyncIterator[Bed]:
    """Give a bed whose node has every sensor and has sent nothing yet."""
    title, names = f"Bed {number}", (f"Left{number}", f"Right{number}")
    node = NodeServer(Identity(folder / title), origin=origin, sensors=Sensor)
    await node.start(LOOPBACK, 0)
    try:
        bedside = Bedside(title, names, origin, tuple(Sensor), (), 0.0)
        code = node.identity.new_pairing_code()
        entry_id = await furnish.add_node_bed(client, bedside, node.port, code)
        ids = {name: await furnish.device_of(client, entry_id, name) for name in names}
        yield Bed(client, node, entry_id, title, ids)
    finally:
        await node.stop()


@asynccontextmanager
async def meanwhile(coroutine: Coroutine[None, None, None]) -> AsyncIterator[None]:
    """Run a task for the length of a block, and raise what it raised."""
    work = asyncio.create_task(coroutine)
    try:
        yield
    finally:
        work.cancel()
        await asyncio.wait([work])
    if not work.cancelled():
        work.result()


def _shifted(
    feed: Iterable[object], by_s: float
) -> Iterator[EchoBlock | RoomReading | Sound]:
    for item in feed:
        if isinstance(item, Sound):
            yield replace(item, start_s=item.start_s + by_s, end_s=item.end_s + by_s)
        elif isinstance(item, EchoBlock | RoomReading):
            yield replace(item, time_s=item.time_s + by_s)
