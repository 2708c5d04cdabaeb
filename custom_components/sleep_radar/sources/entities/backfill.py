"""Past nights out of the recorder, so that the first report is there at once."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from functools import partial

from homeassistant.components.recorder import history
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ...dsp.sleep.engine import BedEngine, BedSettings
from ...dsp.sleep.inputs import BedInput
from ...dsp.sleep.records import Night
from ..room.translation import room_inputs
from .side import Side, async_sides, observe

# The recorder keeps ten days unless told otherwise.
LOOK_BACK = timedelta(days=14)
# A radar module writes several states a second, so they are read a little at a time.
SLICE = timedelta(hours=2)


async def async_build_past_nights(
    hass: HomeAssistant,
    sides: Sequence[Mapping[str, str]],
    room_entity_ids: Collection[str],
    suspect_entity_ids: Collection[str],
) -> list[Night]:
    """Return the finished nights that the recorder's states show, with their causes."""
    if "recorder" not in hass.config.components:
        return []
    recorder = get_instance(hass)
    if not await recorder.async_db_ready:
        return []
    past = _Past(async_sides(hass, sides), room_entity_ids, suspect_entity_ids)
    now = dt_util.utcnow()
    start = first = now - LOOK_BACK
    while start < now:
        end = min(start + SLICE, now)
        states = await recorder.async_add_executor_job(
            partial(
                _recorded, hass, past.entity_ids, start, end, with_first=start == first
            )
        )
        await hass.async_add_executor_job(past.replay, states, end.timestamp())
        start = end
    return list(past.nights.values())


def _recorded(
    hass: HomeAssistant,
    entity_ids: list[str],
    start: datetime,
    end: datetime,
    *,
    with_first: bool,
) -> list[State]:
    found = history.get_significant_states(
        hass,
        # The recorder leaves out both ends, and a state exactly between two slices must not be lost.
        start - timedelta(microseconds=1),
        end,
        entity_ids,
        include_start_time_state=with_first,
        significant_changes_only=False,
    )
    # The recorder's own states lack a part of the interface, such as their domain.
    states = (
        State(
            row.entity_id,
            row.state,
            row.attributes,
            row.last_changed,
            None,
            row.last_updated,
        )
        for rows in found.values()
        for row in rows
        if isinstance(row, State)
    )
    return sorted(states, key=lambda state: state.last_updated_timestamp)


class _Past:
    """An engine of its own, so that the past fires no events."""

    def __init__(
        self,
        sides: Sequence[Side],
        room_entity_ids: Collection[str],
        suspect_entity_ids: Collection[str],
    ) -> None:
        self._sides = sides
        self._in_bedroom = frozenset(room_entity_ids)
        self._around = self._in_bedroom.union(suspect_entity_ids)
        self.entity_ids = sorted(
            self._around.union(*(s.entity_ids for s in self._sides))
        )
        self.nights: dict[tuple[int, float], Night] = {}
        self._engine = BedEngine(BedSettings(sleepers=len(sides)))
        self._latest: dict[str, State] = {}

    def replay(self, states: Iterable[State], end_s: float) -> None:
        for state in states:
            entity_id, time_s = state.entity_id, state.last_updated_timestamp
            self._push(observe(self._sides, time_s))
            for side in self._sides:
                side.report(entity_id, state, time_s)
            if entity_id in self._around:
                old, self._latest[entity_id] = self._latest.get(entity_id), state
                in_bedroom = entity_id in self._in_bedroom
                self._push(room_inputs(old, state, time_s, in_bedroom=in_bedroom))
        self._push(observe(self._sides, end_s))

    def _push(self, items: Iterable[BedInput]) -> None:
        for item in items:
            for output in self._engine.push(item):
                if isinstance(output, Night):
                    self.nights[output.summary.sleeper, output.summary.start_s] = output
