"""The three ways of learning that a day has started."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from typing import Any, override

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ...dsp.activity.records import Stretch
from ...dsp.durations import DAY_S, HOUR_S
from ...dsp.errors import InputError
from ...dsp.formats.plain import from_plain, to_plain
from ...dsp.health.getting_up import GettingUp, SignsMemory
from ...dsp.health.personal_day import Sleep, day_starts, joined
from ...sources.phone import PhoneSource
from .settings import HelperSettings, StartFrom

# What chargers, bed sensors and sleep trackers say during the night.
_RESTING_STATES = frozenset(
    {"on", "charging", "full", "ac", "usb", "wireless", "asleep", "sleeping"}
)
# A change to one of these is something ending, and no sign of anybody.
_QUIET_STATES = frozenset(
    {"off", "idle", "standby", "closed", "sleeping", "charging", "not_home", "0"}
)
_NOT_KNOWN = (STATE_UNAVAILABLE, STATE_UNKNOWN)
# Enough to know when the day before started.
_SLEEPS_KEPT_S = 3 * DAY_S


class Starts(ABC):
    """Calls `on_change` whenever `latest` may have a new answer."""

    def __init__(
        self,
        hass: HomeAssistant,
        settings: HelperSettings,
        on_change: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._settings = settings
        self._on_change = on_change
        self._stoppers: list[CALLBACK_TYPE] = []

    @abstractmethod
    async def async_start(self, saved: Any) -> None:
        """Begin, with what `to_save` last returned."""

    @abstractmethod
    def latest(self, now_s: float) -> float | None:
        """Return the latest start of a day that is known."""

    def to_save(self) -> Any:
        """Return what must outlast a restart, as JSON."""
        return None

    async def async_stop(self) -> None:
        """Stop following anything."""
        while self._stoppers:
            self._stoppers.pop()()


class SensorStarts(Starts):
    """Follows a timestamp sensor, such as a sleeper's `day_started`."""

    @override
    async def async_start(self, saved: Any) -> None:
        changed = callback(lambda _event: self._on_change())
        self._stoppers.append(
            async_track_state_change_event(
                self._hass, self._settings.day_started, changed
            )
        )

    @override
    def latest(self, now_s: float) -> float | None:
        state = self._hass.states.get(self._settings.day_started)
        if state is None or (started := dt_util.parse_datetime(state.state)) is None:
            return None
        started_s = dt_util.as_utc(started).timestamp()
        return started_s if started_s <= now_s else None


class SignStarts(Starts):
    """Watches for signs of getting up."""

    @override
    async def async_start(self, saved: Any) -> None:
        settings, now_s = self._settings, dt_util.utcnow().timestamp()
        memory = SignsMemory(last_seen_s=now_s)
        with suppress(InputError):
            memory = from_plain(SignsMemory, saved or {})
        sources = {*settings.signs, *settings.resting}
        needed = min(settings.signs_needed, len(sources))
        self._getting_up = GettingUp(memory, needed, settings.min_sleep_h * HOUR_S)
        for entity_id in settings.resting:
            self._note(self._hass.states.get(entity_id), None)
        self._stoppers.append(
            async_track_state_change_event(self._hass, sources, self._async_changed)
        )

    @override
    def latest(self, now_s: float) -> float | None:
        self._getting_up.advance(now_s)
        return self._getting_up.memory.started_s

    @override
    def to_save(self) -> Any:
        return to_plain(self._getting_up.memory)

    @callback
    def _async_changed(self, event: Event[EventStateChangedData]) -> None:
        self._note(event.data["new_state"], event.data["old_state"])
        self._on_change()

    def _note(self, state: State | None, old: State | None) -> None:
        if state is None or state.state in _NOT_KNOWN:
            return
        now_s, word = dt_util.utcnow().timestamp(), state.state.casefold()
        if state.entity_id in self._settings.resting:
            self._getting_up.resting(state.entity_id, now_s, word in _RESTING_STATES)
        elif (
            # A device that comes back online has not been used.
            old is not None
            and old.state not in (STATE_UNAVAILABLE, state.state)
            and word not in _QUIET_STATES
        ):
            self._getting_up.sign(state.entity_id, now_s)


class PhoneStarts(Starts):
    """Finds sleep in the acceleration that a phone pushes."""

    @override
    async def async_start(self, saved: Any) -> None:
        self._sleeps: list[Sleep] = []
        with suppress(InputError):
            self._sleeps = [from_plain(Sleep, sleep) for sleep in saved or ()]
        settings = self._settings
        self._phone = PhoneSource(
            self._hass, settings.webhook_id, settings.local_only, self._async_sensed
        )
        await self._phone.async_start()

    @override
    def latest(self, now_s: float) -> float | None:
        starts = day_starts(self._sleeps, now_s, self._settings.min_sleep_h * HOUR_S)
        return starts[-1] if starts else None

    @override
    def to_save(self) -> Any:
        return to_plain(self._sleeps)

    @override
    async def async_stop(self) -> None:
        await self._phone.async_stop()

    async def _async_sensed(
        self, _stretches: list[Stretch], sleeps: list[Sleep]
    ) -> None:
        if sleeps:
            since_s = sleeps[-1].end_s - _SLEEPS_KEPT_S
            self._sleeps = [
                s for s in joined(self._sleeps + sleeps) if s.end_s > since_s
            ]
            self._on_change()


STARTS: dict[StartFrom, type[Starts]] = {
    StartFrom.SENSOR: SensorStarts,
    StartFrom.SIGNS: SignStarts,
    StartFrom.PHONE: PhoneStarts,
}
