"""Following the bedroom's sensors and the suspects as they change."""

from collections.abc import Callable, Collection, Iterable
from datetime import datetime, timedelta

from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    Event,
    EventStateChangedData,
    EventStateReportedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_state_report_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ...common.sleeper import Sleeper
from ...dsp.home import Actor, RoomEntity
from ...dsp.room import RoomEvent, RoomReading
from .states import async_actor_of, entity_state

# A repeated value only shows that the sensor is still there, so few are needed.
REPEAT_EVERY_S = 10
# A level that never changes is sent again, so that it is still known after a restart.
REFRESH = timedelta(minutes=25)


class RoomSource:
    """Pushes readings and events for a set of entities."""

    def __init__(
        self,
        hass: HomeAssistant,
        room_entity_ids: Iterable[str],
        suspect_entity_ids: Iterable[str],
        push: Callable[[RoomReading | RoomEvent], None],
        sleepers: Collection[Sleeper] = (),
    ) -> None:
        self._hass = hass
        in_bedroom = frozenset(room_entity_ids)
        self._entity_ids = sorted(in_bedroom.union(suspect_entity_ids))
        self._entities = {
            entity_id: RoomEntity(entity_id, in_bedroom=entity_id in in_bedroom)
            for entity_id in self._entity_ids
        }
        self._sleepers = sleepers
        self._push = push
        self._reported_s: dict[str, float] = {}

    @callback
    def async_start(self) -> CALLBACK_TYPE:
        """Send the present levels, follow them, and return the way to stop."""
        hass, entity_ids = self._hass, self._entity_ids
        now_s = dt_util.utcnow().timestamp()
        for entity_id in entity_ids:
            self._entities[entity_id].start_afresh()
            self._async_report(entity_id, hass.states.get(entity_id), now_s)
        subscriptions = [
            async_track_state_change_event(hass, entity_ids, self._async_changed),
            async_track_state_report_event(hass, entity_ids, self._async_repeated),
            async_track_time_interval(
                hass, self._async_refresh, REFRESH, cancel_on_shutdown=True
            ),
        ]

        @callback
        def async_stop() -> None:
            while subscriptions:
                subscriptions.pop()()

        return async_stop

    @callback
    def _async_changed(self, event: Event[EventStateChangedData]) -> None:
        entity_id = event.data["entity_id"]
        # While starting, entities swap their restored states for real ones.
        if self._hass.state is not CoreState.running:
            self._entities[entity_id].start_afresh()
        self._async_report(
            entity_id,
            event.data["new_state"],
            event.time_fired_timestamp,
            async_actor_of(self._hass, event.context, self._sleepers),
        )

    @callback
    def _async_repeated(self, event: Event[EventStateReportedData]) -> None:
        self._async_repeat(
            event.data["new_state"], event.time_fired_timestamp, REPEAT_EVERY_S
        )

    @callback
    def _async_refresh(self, now: datetime) -> None:
        for state in filter(None, map(self._hass.states.get, self._entity_ids)):
            self._async_repeat(state, now.timestamp(), REFRESH.total_seconds())

    @callback
    def _async_repeat(self, state: State, time_s: float, after_s: float) -> None:
        if time_s - self._reported_s[state.entity_id] >= after_s:
            self._async_report(state.entity_id, state, time_s)

    @callback
    def _async_report(
        self,
        entity_id: str,
        state: State | None,
        time_s: float,
        actor: Actor = Actor.UNKNOWN,
    ) -> None:
        self._reported_s[entity_id] = time_s
        for item in self._entities[entity_id].read(entity_state(state, time_s, actor)):
            self._push(item)
