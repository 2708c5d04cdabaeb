"""Following a bed's entities as they report."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any, Final

from homeassistant.const import CONF_MODEL, STATE_UNAVAILABLE
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    EventStateReportedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_state_report_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ...dsp.sleep.readings import Signal
from ..base import BedSource, Feed, Hardware, Sink
from .side import async_sides, observe

# A list with one mapping of signals to entity ids for each sleeper.
CONF_SIDES: Final = "sides"
# Set until the past nights have been built.
CONF_BACKFILL: Final = "backfill"

TICK = timedelta(seconds=2)
# Time that jumps further than this was not lived through, so it is a gap.
CLOCK_STEP_S = 3600

_FEEDS = {
    Signal.MOVEMENT: Feed.MOVEMENT,
    Signal.BREATHING_RATE: Feed.BREATHING,
    Signal.HEART_RATE: Feed.HEART,
}


class EntitySource(BedSource):
    """Presence, movement and rates from any entities."""

    _sink: Sink

    def __init__(self, hass: HomeAssistant, data: Mapping[str, Any]) -> None:
        self._hass = hass
        self._mappings: list[dict[str, str]] = data[CONF_SIDES]
        self.feeds = frozenset().union(*map(self.feeds_of, range(len(self._mappings))))
        self.hardware = Hardware(data.get(CONF_MODEL) or "Existing sensors")
        self._sides = async_sides(self._hass, self._mappings)
        self._entity_ids = sorted(
            set().union(*(side.entity_ids for side in self._sides))
        )
        self._now_s = float("-inf")
        self._was_available = False
        self._subscriptions: list[CALLBACK_TYPE] = []

    @property
    def available(self) -> bool:
        """Whether any of the entities is there."""
        states = map(self._hass.states.get, self._entity_ids)
        return any(state and state.state != STATE_UNAVAILABLE for state in states)

    def feeds_of(self, sleeper: int) -> frozenset[Feed]:
        """Return what one side's entities can supply."""
        mapping = self._mappings[sleeper]
        return frozenset(feed for signal, feed in _FEEDS.items() if mapping.get(signal))

    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Begin with the entities' present states."""
        self._sink = sink
        hass, entity_ids = self._hass, self._entity_ids
        self._was_available = self.available
        self._async_tick(dt_util.utcnow())
        self._subscriptions = [
            async_track_state_change_event(hass, entity_ids, self._async_reported),
            async_track_state_report_event(hass, entity_ids, self._async_reported),
            async_track_time_interval(
                hass, self._async_tick, TICK, cancel_on_shutdown=True
            ),
        ]

    async def async_stop(self) -> None:
        """Stop following them."""
        while self._subscriptions:
            self._subscriptions.pop()()

    def diagnostics(self) -> dict[str, Any]:
        """Return which signals each side has. Entity ids may hold names."""
        return {"sides": [sorted(mapping) for mapping in self._mappings]}

    @callback
    def _async_tick(self, now: datetime) -> None:
        self._async_advance(now.timestamp())

    @callback
    def _async_reported(
        self, event: Event[EventStateChangedData] | Event[EventStateReportedData]
    ) -> None:
        time_s = event.time_fired_timestamp
        self._async_advance(time_s)
        for side in self._sides:
            side.report(event.data["entity_id"], event.data["new_state"], time_s)
        if self.available != self._was_available:
            self._was_available = not self._was_available
            self._sink.async_source_changed()

    @callback
    def _async_advance(self, time_s: float) -> None:
        if abs(time_s - self._now_s) > CLOCK_STEP_S:
            self._sides = async_sides(self._hass, self._mappings)
            for side in self._sides:
                for entity_id in side.entity_ids:
                    side.report(entity_id, self._hass.states.get(entity_id), time_s)
        self._now_s = time_s
        for observation in observe(self._sides, time_s):
            self._sink.async_push(observation)
