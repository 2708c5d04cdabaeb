"""Following the bedroom's sensors and the suspects as they change."""

from collections.abc import Callable, Iterable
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

from ...dsp.room import RoomEvent, RoomReading
from .translation import room_inputs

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
    ) -> None:
        self._hass = hass
        self._in_bedroom = frozenset(room_entity_ids)
        self._entity_ids = sorted(self._in_bedroom.union(suspect_entity_ids))
        self._push = push
        self._reported_s: dict[str, float] = {}

    @callback
    def async_start(self) -> CALLBACK_TYPE:
        """Send the present levels, follow them, and return the way to stop."""
        hass, entity_ids = self._hass, self._entity_ids
        now_s = dt_util.utcnow().timestamp()
        for entity_id in entity_ids:
            self._async_report(entity_id, None, hass.states.get(entity_id), now_s)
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
        data = event.data
        # While starting, entities swap their restored states for real ones.
        old = data["old_state"] if self._hass.state is CoreState.running else None
        self._async_report(
            data["entity_id"], old, data["new_state"], event.time_fired_timestamp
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
            self._async_report(state.entity_id, state, state, time_s)

    @callback
    def _async_report(
        self, entity_id: str, old: State | None, new: State | None, time_s: float
    ) -> None:
        self._reported_s[entity_id] = time_s
        for item in room_inputs(
            old, new, time_s, in_bedroom=entity_id in self._in_bedroom
        ):
            self._push(item)
