"""The demo from start to stop."""

import asyncio
import json
import os
import time
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from sleep_radar_dsp.sleep.records import Night
from sleep_radar_node.link import Identity, NodeServer, Origin, play

from . import furnish, guest_bed, history, house, kit, wellness
from .bedside import BACKLOG_S, LIVE_S, Bedside
from .config_folder import LOOPBACK
from .instance import HomeAssistant

INTEGRATION = Path(__file__).parents[3] / "custom_components" / "sleep_radar"

SIMULATED = (
    "Everything here is simulated: nobody slept these nights.",
    "Live, Left and Right are simulated radar echoes, streamed by a node. Their two past"
    " weeks were rendered as observations, without the radar, and scored by the engine."
    " Guest sleeps in a second bed, made of a simulated MR60BHA2's entities.",
    "Under Trends, a search of the house has found a pump that nobody listed, and a timer"
    " has cured the dehumidifier.",
    "In the first minutes Right coughs, and then a light wakes Left. You are Left: ask"
    ' Assist "What woke me up last night?"',
    kit.NOTE,
)
REPLAYED = (
    "This is a recording, replayed through a node over and over. See the Live tab.",
)


def host_time_zone() -> str:
    """Return this machine's time zone, or UTC if it does not say."""
    linked = os.path.realpath("/etc/localtime").partition("zoneinfo/")[2]
    for name in (os.environ.get("TZ", ""), linked):
        with suppress(KeyError, ValueError, OSError):
            return ZoneInfo(name).key
    return "UTC"


def notes_on(bedside: Bedside) -> tuple[str, ...]:
    """Return what a visitor should know about what they see."""
    return SIMULATED if bedside.origin is Origin.SIMULATED else REPLAYED


@asynccontextmanager
async def running_demo(
    folder: Path, bedside: Bedside, *, port: int = 0, time_zone: str = "UTC"
) -> AsyncIterator[HomeAssistant]:
    """Give a furnished Home Assistant, and afterwards stop all that was started."""
    exports = folder / "exports"
    exports.mkdir(parents=True)
    home = HomeAssistant(
        folder / "config",
        integration=INTEGRATION,
        port=port,
        time_zone=time_zone,
        configuration=f"homeassistant:\n  allowlist_external_dirs: [{json.dumps(str(exports))}]\n",
    )
    node = NodeServer(
        Identity(folder / "node"),
        origin=bedside.origin,
        sensors=bedside.sensors,
        model="Demo node",
    )
    async with AsyncExitStack() as stack:
        stack.push_async_callback(node.stop)
        stack.push_async_callback(home.stop)
        tasks = await stack.enter_async_context(_background())
        is_simulated = bedside.origin is Origin.SIMULATED
        zone = ZoneInfo(time_zone)
        spans = history.spans(time.time() - BACKLOG_S, zone)
        if is_simulated:
            # The nights are computed while Home Assistant boots.
            past = tasks(_compute_past(exports, bedside, spans))
        await home.start()
        tasks(home.watch())
        client = home.client
        await node.start(LOOPBACK, 0)
        code = node.identity.new_pairing_code()
        bed = await furnish.add_node_bed(client, bedside, node.port, code)
        if is_simulated:
            tasks(guest_bed.report_live(client, LIVE_S))
            spare = await furnish.add_guest_bed(client)
            await house.furnish(home, spans)
            couples, guests = await past
            await furnish.import_nights(client, bed, bedside.title, couples)
            await furnish.import_nights(client, spare, guest_bed.TITLE, guests)
            left = await furnish.device_of(client, bed, bedside.sleepers[0])
            await house.mark_the_cure(client, left, spans, zone)
            await wellness.switch_on(client, bed, bedside.sleepers[0])
            await stack.enter_async_context(kit.running_bed(client))
        title = "Simulated bedroom" if is_simulated else bedside.title
        await furnish.add_dashboard(client, title, notes_on(bedside))
        # Last, so that the story's clock starts when there is somebody to watch.
        tasks(play(node, bedside.feed, backlog_s=bedside.backlog_s))
        yield home


@asynccontextmanager
async def _background() -> AsyncIterator[
    Callable[[Coroutine[Any, Any, Any]], asyncio.Task[Any]]
]:
    """Give a way to start tasks that end with the block, and end it if they fail."""
    started: list[asyncio.Task[Any]] = []
    try:
        async with asyncio.TaskGroup() as group:

            def start(work: Coroutine[Any, Any, Any]) -> asyncio.Task[Any]:
                started.append(group.create_task(work))
                return started[-1]

            yield start
            for task in started:
                task.cancel()
    except BaseExceptionGroup as failures:
        raise failures.exceptions[0] from None


async def _compute_past(
    folder: Path, bedside: Bedside, spans: list[tuple[float, float]]
) -> tuple[Path, Path]:
    async def export(
        names: tuple[str, ...],
        count: int,
        night: Callable[[float, float, int], list[Night]],
    ) -> Path:
        nights = []
        for ago, span in enumerate(spans[:count]):
            # One night to a visit, so that Ctrl-C need not wait for them all.
            nights += await asyncio.to_thread(night, *span, ago)
        path = folder / f"{names[0]}.json"
        await asyncio.to_thread(history.write_export, path, names, nights)
        return path

    return (
        await export(bedside.sleepers, history.NIGHTS, history.couple_night),
        await export((guest_bed.SLEEPER,), guest_bed.NIGHTS, guest_bed.past_night),
    )
