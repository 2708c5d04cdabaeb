"""What running beds cost: one couple late in a night, that night's end, and four beds."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import AsyncExitStack
from pathlib import Path

from ...demo.client import eventually
from ...demo.furnish import DOMAIN
from ...simulator import HOUR, MINUTE, Scenario
from ...simulator.stories import household
from .beds import PATIENCE_S, Bed, meanwhile, paired_bed
from .watched import Cost, WatchedHome

NIGHT_S = 8.5 * HOUR
# The night so far is sent at once. Live staging costs most when it is long.
LIVE_FROM_S = 7.25 * HOUR
# For Home Assistant to finish starting, and to write its registries.
SETTLING_S = 15
BEDS = 4

ALONE = "Home Assistant alone"
COUPLE = "a couple, live, 7 h into a night"
RELOAD = "loading that night from the journal"
MORNING = "that night's end, at full speed"
CARD = "the card opening that night"
FOUR_BEDS = "four couples, live"


async def measure(folder: Path, duration_s: float) -> AsyncIterator[tuple[str, Cost]]:
    """Yield each cost with its name, all from one Home Assistant."""
    async with WatchedHome(folder) as home, AsyncExitStack() as stack:

        async def steady_cost() -> Cost:
            await asyncio.sleep(SETTLING_S)
            return await home.cost_of(asyncio.sleep(duration_s))

        yield ALONE, await steady_cost()

        async with paired_bed(home.client, folder, 0) as bed:
            night = Scenario(NIGHT_S, seed=1)
            household(night)
            feed, start_s = night.feed(), bed.node.clock() - LIVE_FROM_S
            async with meanwhile(bed.play(feed, start_s, paced=True)):
                await bed.wait_for_vitals()
                yield COUPLE, await steady_cost()
                yield RELOAD, await home.cost_of(bed.reload(), heartbeat=True)
            morning = _finish(bed, feed, start_s)
            yield MORNING, await home.cost_of(morning, heartbeat=True)
            yield CARD, await home.cost_of(_open_card(bed), heartbeat=True)

        for number in range(1, BEDS + 1):
            bed = await stack.enter_async_context(
                paired_bed(home.client, folder, number)
            )
            await stack.enter_async_context(meanwhile(sleep_live(bed, seed=number)))
            await bed.wait_for_vitals()
        yield FOUR_BEDS, await steady_cost()


async def sleep_live(bed: Bed, seed: int) -> None:
    """Stream a couple who fell asleep ten minutes ago."""
    room = Scenario(2 * HOUR, seed=seed)
    for bedtime_s in (20, 50):
        room.sleeper().goes_to_bed(bedtime_s).falls_asleep(bedtime_s + 30)
    await bed.play(room.feed(), bed.node.clock() - 10 * MINUTE, paced=True)


async def _finish(bed: Bed, feed: Iterable[object], start_s: float) -> None:
    async def is_reported() -> bool:
        paths = (f"/api/states/sensor.{n.lower()}_sleep_score" for n in bed.sleepers)
        states = [(await bed.client.request("GET", path))["state"] for path in paths]
        return all(map(str.isdigit, states))

    await bed.play(feed, start_s, paced=False)
    await eventually(is_reported, "both nights' reports", PATIENCE_S)


async def _open_card(bed: Bed) -> None:
    for device_id in bed.sleepers.values():
        await bed.client.command(f"{DOMAIN}/night", sleeper=device_id)
        await bed.client.command(f"{DOMAIN}/trends", sleeper=device_id, days=30)
