"""Smart alarms: ring in light sleep within a window, and always by the deadline."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import partial

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_point_in_utc_time
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util

from ..common.listeners import Listeners
from ..common.sleeper import Sleeper
from ..const import EVENT_SMART_ALARM, LOGGER
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.records import LiveState
from ..dsp.sleep.stages import SleepState, Stage
from ..history import HistoryError, async_get_history
from .events import BedEvent
from .live import Live

# An alarm missed while Home Assistant was down still helps for a while, but not at noon.
LATEST_RING_S = 3600
DEFAULT_WINDOW_S = 1800

_KEY = "smart_alarm"


@dataclass(frozen=True, slots=True)
class Alarm:
    """The window in which to ring."""

    earliest_s: float
    deadline_s: float


def next_time(when: time) -> datetime:
    """Return the next moment at which the home's clock shows a time."""
    now = dt_util.now()
    today = datetime.combine(now.date(), when, now.tzinfo)
    return today if today.timestamp() > now.timestamp() else today + timedelta(days=1)


class Alarms:
    """At most one alarm for each of a bed's sleepers, kept in the history."""

    def __init__(
        self, hass: HomeAssistant, live: Live, events: Listeners[BedEvent]
    ) -> None:
        self._hass = hass
        self._live = live
        self._events = events
        self._history = async_get_history(hass)
        self._alarms: dict[Sleeper, Alarm] = {}
        self._timers: dict[Sleeper, CALLBACK_TYPE] = {}
        self._subscriptions: list[CALLBACK_TYPE] = []

    def get(self, sleeper: Sleeper) -> Alarm | None:
        """Return the alarm that is set for a sleeper."""
        return self._alarms.get(sleeper)

    async def async_load(self, sleeper: Sleeper) -> None:
        """Take up the alarm that was set before a restart."""
        if stored := await self._history.async_get(sleeper.id, _KEY):
            alarm = from_plain(Alarm, stored)
            if dt_util.utcnow().timestamp() - alarm.deadline_s <= LATEST_RING_S:
                self._alarms[sleeper] = alarm

    @callback
    def async_start(self) -> CALLBACK_TYPE:
        """Start watching once automations can hear it, and return the way to stop."""
        self._subscriptions.append(async_at_started(self._hass, self._async_watch))
        return self._async_stop

    async def async_set(self, sleeper: Sleeper, alarm: Alarm | None) -> None:
        """Replace or cancel a sleeper's alarm. It is armed even if it cannot be stored."""
        self._async_disarm(sleeper)
        if alarm is not None:
            self._alarms[sleeper] = alarm
            self._async_arm(sleeper)
        await self._history.async_put(sleeper.id, _KEY, to_plain(alarm))

    @callback
    def _async_watch(self, _hass: HomeAssistant) -> None:
        self._subscriptions.append(self._live.changes.async_listen(self._async_check))
        for sleeper in self._alarms.keys() - self._timers.keys():
            self._async_arm(sleeper)

    @callback
    def _async_stop(self) -> None:
        while self._subscriptions:
            self._subscriptions.pop()()
        for sleeper in list(self._alarms):
            self._async_disarm(sleeper)

    @callback
    def _async_arm(self, sleeper: Sleeper) -> None:
        self._timers[sleeper] = async_track_point_in_utc_time(
            self._hass,
            partial(self._async_deadline, sleeper),
            dt_util.utc_from_timestamp(self._alarms[sleeper].deadline_s),
        )

    @callback
    def _async_disarm(self, sleeper: Sleeper) -> None:
        self._alarms.pop(sleeper, None)
        if cancel := self._timers.pop(sleeper, None):
            cancel()

    @callback
    def _async_deadline(self, sleeper: Sleeper, _now: datetime) -> None:
        self._async_ring(sleeper, "deadline")

    @callback
    def _async_check(self) -> None:
        now_s = dt_util.utcnow().timestamp()
        for sleeper, alarm in list(self._alarms.items()):
            if now_s >= alarm.earliest_s and (
                reason := _reason(self._live.state(sleeper))
            ):
                self._async_ring(sleeper, reason)

    @callback
    def _async_ring(self, sleeper: Sleeper, reason: str) -> None:
        self._async_disarm(sleeper)
        self._hass.async_create_task(self._async_forget_and_ring(sleeper, reason))

    async def _async_forget_and_ring(self, sleeper: Sleeper, reason: str) -> None:
        # Forgotten first, so that a restart cannot make it ring twice.
        try:
            await self._history.async_put(sleeper.id, _KEY, None)
        except HistoryError as error:
            LOGGER.warning("Could not note that an alarm has rung: %s", error)
        now_s = dt_util.utcnow().timestamp()
        self._events.async_notify(
            BedEvent(
                sleeper.index,
                EVENT_SMART_ALARM,
                now_s,
                now_s,
                attributes={"reason": reason},
            )
        )


def _reason(live: LiveState | None) -> str | None:
    """Return why now is a good moment to wake somebody, if it is."""
    if live is None:
        return None
    if live.state is SleepState.AWAKE:
        return "awake"
    # A sleeper who stirs is close to waking, which is all that sources without stages can tell.
    stirs = live.state is SleepState.ASLEEP and live.moving
    return "light_sleep" if stirs or live.stage in (Stage.N1, Stage.N2) else None
