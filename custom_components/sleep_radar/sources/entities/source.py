"""Following a bed's entities as they change."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import Any, Final

from homeassistant.const import CONF_MODEL, STATE_UNAVAILABLE
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ...common.sleeper import sleepers_in
from ...dsp.home import HomeReader, Layout
from ...dsp.sleep.inputs import Silence
from ...dsp.sleep.sensors import Signal
from ..base import BedSource, Feed, Hardware, Sink
from ..room.states import entity_state
from .bindings import CONF_SIDES, CONF_SIGNS, async_bindings
from .signs import async_sign_bindings

# Set until the past nights have been built.
CONF_BACKFILL: Final = "backfill"

TICK = timedelta(seconds=2)

_FEEDS = {
    Signal.MOVEMENT: Feed.MOVEMENT,
    Signal.DISTANCE: Feed.MOVEMENT,
    Signal.BREATHING_RATE: Feed.BREATHING,
    Signal.HEART_RATE: Feed.HEART,
}


class EntitySource(BedSource):
    """Presence, movement and rates from any entities."""

    def __init__(
        self,
        hass: HomeAssistant,
        data: Mapping[str, Any],
        options: Mapping[str, Any] | None = None,
    ) -> None:
        self._hass = hass
        bindings = list(async_bindings(hass, data[CONF_SIDES]))
        # A lamp alone cannot see a sleeper.
        self.watching = [binding.sensor for binding in bindings]
        if options and (signs := options.get(CONF_SIGNS)):
            sleepers = sleepers_in(options)
            bindings += async_sign_bindings(hass, signs, sleepers, self.watching)
        self.layout = Layout(tuple(bindings))
        self.sensors = self.layout.sensors
        self._sleepers = range(len(data[CONF_SIDES]))
        self.feeds = frozenset().union(*map(self.feeds_of, self._sleepers))
        self.hardware = Hardware(data.get(CONF_MODEL) or "Existing sensors")
        self._reader = HomeReader(self.layout)
        self._sink: Sink | None = None
        self._seen: list[bool] = []
        self._subscriptions: list[CALLBACK_TYPE] = []

    @property
    def available(self) -> bool:
        """Whether any of the entities is there."""
        return any(map(self.sees, self._sleepers))

    @property
    def unknown_words(self) -> Mapping[str, list[str]]:
        """The states that were not understood, by entity."""
        return self._reader.unknown_words

    def sees(self, sleeper: int) -> bool:
        """Whether any of one side's entities is there."""
        theirs = (s.source for s in self.watching if s.sleeper == sleeper)
        states = map(self._hass.states.get, theirs)
        return any(state and state.state != STATE_UNAVAILABLE for state in states)

    def feeds_of(self, sleeper: int) -> frozenset[Feed]:
        """Return what one side's entities can supply."""
        signals = (s.signal for s in self.watching if s.sleeper == sleeper)
        return frozenset(_FEEDS[signal] for signal in signals if signal in _FEEDS)

    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Begin with the entities' present states."""
        self._sink = sink
        hass = self._hass
        self.async_resend()
        self._subscriptions = [
            async_track_state_change_event(
                hass, self.layout.entity_ids, self._async_changed
            ),
            async_track_time_interval(
                hass, self._async_tick, TICK, cancel_on_shutdown=True
            ),
        ]

    async def async_stop(self) -> None:
        """Stop following them."""
        self._async_tick(dt_util.utcnow())
        self._sink = None
        while self._subscriptions:
            self._subscriptions.pop()()

    @callback
    def async_resend(self) -> None:
        """Send every entity's present state."""
        self._reader.start_afresh()
        self._async_read(
            ((each, self._hass.states.get(each)) for each in self.layout.entity_ids),
            dt_util.utcnow().timestamp(),
        )

    def diagnostics(self) -> dict[str, Any]:
        """Return which sensors each side has. Entity ids may hold names."""
        return {
            "sides": [
                sorted(s.signal for s in self.sensors if s.sleeper == sleeper)
                for sleeper in self._sleepers
            ],
            "kinds": [f"{s.signal}: {s.kind}" for s in self.sensors],
        }

    @callback
    def _async_tick(self, now: datetime) -> None:
        if self._sink is not None:
            self._sink.async_push(Silence(now.timestamp()))

    @callback
    def _async_changed(self, event: Event[EventStateChangedData]) -> None:
        change = (event.data["entity_id"], event.data["new_state"])
        self._async_read([change], event.time_fired_timestamp)

    @callback
    def _async_read(
        self, states: Iterable[tuple[str, State | None]], time_s: float
    ) -> None:
        if self._sink is None:
            return
        timed = ((each, entity_state(state, time_s)) for each, state in states)
        for reading in self._reader.read(timed):
            self._sink.async_push(reading)
        before, self._seen = self._seen, list(map(self.sees, self._sleepers))
        if self._seen != before:
            self._sink.async_source_changed()
