"""The recorder's past through an engine of its own, so that it fires no events."""

from collections.abc import AsyncIterator, Iterable
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from functools import partial
from typing import Any, cast

from homeassistant.const import (
    COMPRESSED_STATE_ATTRIBUTES,
    COMPRESSED_STATE_LAST_UPDATED,
    COMPRESSED_STATE_STATE,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ...dsp.home import EntityState, HomeReader, Layout
from ...dsp.sleep.engine import BedEngine, BedOutput, BedSettings
from ...dsp.sleep.inputs import Silence
from ...dsp.sleep.memory import BedMemory
from ...dsp.sleep.records import Night
from ...dsp.sleep.stages import SleepState

# The recorder keeps ten days unless told otherwise.
LOOK_BACK = timedelta(days=14)
# A radar module writes several states a second. Many of them in memory at once would
# bring on a full garbage collection, which halts the event loop.
STATES_PER_SLICE = 1000
SHORTEST_SLICE, LONGEST_SLICE = timedelta(minutes=1), timedelta(hours=2)


class Past:
    """The nights that recorded states show, and what they teach about the sensors."""

    def __init__(self, layout: Layout, sleepers: int) -> None:
        self._reader = HomeReader(layout)
        self._sleepers = sleepers
        self._engine = BedEngine(BedSettings(sleepers, sensors=layout.sensors))
        self._nights: dict[tuple[int, float], Night] = {}

    @property
    def nights(self) -> list[Night]:
        """The finished nights, with their causes."""
        return list(self._nights.values())

    @property
    def memory(self) -> BedMemory:
        """What the engine has learnt."""
        return self._engine.memory

    def replay(self, states: Iterable[tuple[str, EntityState]], end_s: float) -> None:
        """Take the states up to a time."""
        for item in self._reader.read(states):
            if outputs := self._engine.push(item):
                self._keep(outputs)
        self._keep(self._engine.push(Silence(end_s)))

    def finish(self) -> None:
        """Close the night of anybody who has got up. A night under way is left out."""
        sleepers = range(self._sleepers)
        in_bed = (SleepState.AWAKE, SleepState.ASLEEP)
        up = [s for s in sleepers if self._engine.live(s).state not in in_bed]
        self._keep(
            output
            for output in self._engine.finish()
            if isinstance(output, Night) and output.summary.sleeper in up
        )

    def _keep(self, outputs: Iterable[BedOutput]) -> None:
        for output in outputs:
            if isinstance(output, Night):
                self._nights[output.summary.sleeper, output.summary.start_s] = output


async def async_read_past(
    hass: HomeAssistant, layout: Layout, sleepers: int
) -> Past | None:
    """Return what the recorder remembers of a bed, or None without a recorder."""
    if "recorder" not in hass.config.components:
        return None
    if not await get_instance(hass).async_db_ready:
        return None
    # The allocator keeps what scoring a night took, once for each thread that did it.
    thread = ThreadPoolExecutor(1, "sleep_radar_past")
    run = partial(hass.loop.run_in_executor, thread)
    try:
        past: Past = await run(Past, layout, sleepers)
        async for states, end in _slices(hass, layout.entity_ids):
            await run(past.replay, states, end.timestamp())
        await run(past.finish)
    finally:
        await hass.async_add_executor_job(thread.shutdown)
    return past


async def _slices(
    hass: HomeAssistant, entity_ids: list[str]
) -> AsyncIterator[tuple[list[tuple[str, EntityState]], datetime]]:
    """Yield the recorded states a slice at a time, each with its end."""
    read, now = get_instance(hass).async_add_executor_job, dt_util.utcnow()
    start = first = await read(_first_change, hass, entity_ids, now - LOOK_BACK, now)
    length = SHORTEST_SLICE
    while start < now:
        end = min(start + length, now)
        query = partial(
            _recorded, hass, entity_ids, start, end, with_first=start == first
        )
        states = await read(query)
        yield states, end
        growth = min(STATES_PER_SLICE / max(len(states), 1), 2)
        start, length = end, min(max(length * growth, SHORTEST_SLICE), LONGEST_SLICE)


def _first_change(
    hass: HomeAssistant, entity_ids: list[str], start: datetime, end: datetime
) -> datetime:
    """Return when there is first something to read, so that empty days cost nothing."""
    # Imported late, so that a change in the recorder cannot stop a bed from loading.
    from homeassistant.components.recorder import history

    for entity_id in entity_ids:
        found = history.state_changes_during_period(
            hass,
            start,
            end,
            entity_id,
            no_attributes=True,
            limit=1,
            include_start_time_state=False,
        )
        end = min([end, *(state.last_updated for state in found.get(entity_id, ()))])
    return end


def _recorded(
    hass: HomeAssistant,
    entity_ids: list[str],
    start: datetime,
    end: datetime,
    *,
    with_first: bool,
) -> list[tuple[str, EntityState]]:
    from homeassistant.components.recorder import history

    found = history.get_significant_states(
        hass,
        # The recorder leaves out both ends, and a state exactly between two slices must not be lost.
        start - timedelta(microseconds=1),
        end,
        entity_ids,
        include_start_time_state=with_first,
        significant_changes_only=False,
        compressed_state_format=True,
    )
    states = [
        (
            entity_id,
            EntityState(
                row[COMPRESSED_STATE_LAST_UPDATED],
                row[COMPRESSED_STATE_STATE] or "",
                row[COMPRESSED_STATE_ATTRIBUTES],
            ),
        )
        for entity_id in entity_ids
        for row in cast("list[dict[str, Any]]", found.get(entity_id, ()))
    ]
    return sorted(states, key=lambda each: each[1].time_s)
