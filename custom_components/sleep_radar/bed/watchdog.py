"""What must happen in a bed as time passes, whether or not anything arrives."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from math import inf
from time import monotonic
from typing import Protocol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..common.issues import BedIssue, async_set_issue
from ..common.sleeper import Sleeper
from ..const import CONF_RETENTION_DAYS, LOGGER
from ..dsp.durations import DAY_S
from ..dsp.home.signs import SIGNS
from ..dsp.observation import Observation
from ..dsp.radar import placement_has_gone_bad
from ..dsp.sleep.inputs import Silence
from ..history import HistoryError
from ..sources.base import BedSource, Feed
from .controls import Controls
from .intake import Intake
from .live import Live
from .nights import Nights
from .sensor_faults import SensorFaults

TICK = timedelta(seconds=10)
# Time enough for a node to connect and begin to resend, also after a restart.
QUIET_S = 120.0
# A node restarts a stuck radar well within this.
NO_RADAR_S = 300.0


class Watched(Protocol):
    """The parts of a bed that its watchdog needs."""

    hass: HomeAssistant
    entry: ConfigEntry
    source: BedSource
    feeds: frozenset[Feed]
    sleepers: tuple[Sleeper, ...]
    intake: Intake
    live: Live
    nights: Nights

    @property
    def controls(self) -> Controls:
        """What is switched on."""

    def async_poke(self) -> None:
        """Have the pipeline commit what is due."""


class Watchdog:
    """Tells the engine about silence, raises repairs and applies retention."""

    def __init__(self, bed: Watched) -> None:
        self._bed = bed
        self._faults = SensorFaults(bed.hass, bed.entry)
        self._observed_s = self._radar_fine_s = self._expired_s = -inf

    @callback
    def async_start(self) -> list[CALLBACK_TYPE]:
        """Begin, and return the functions that end it."""
        bed = self._bed
        self._observed_s = self._radar_fine_s = monotonic()
        self.async_check_placement()
        return [
            bed.live.observations.async_listen(self._async_observed),
            bed.nights.changes.async_listen(lambda _: self.async_check_placement()),
            async_track_time_interval(
                bed.hass, self._async_tick, TICK, cancel_on_shutdown=True
            ),
        ]

    @callback
    def async_check_placement(self) -> None:
        """Raise a repair if somebody's signal has been poor for several nights."""
        bed = self._bed
        if Feed.RADAR in bed.feeds:
            poor = any(map(self._is_poorly_seen, bed.sleepers))
            async_set_issue(bed.hass, bed.entry, BedIssue.PLACEMENT, poor)

    def _is_poorly_seen(self, sleeper: Sleeper) -> bool:
        # A sleeper who has changed sides has nights of both, and only this one counts.
        return placement_has_gone_bad(
            [
                night
                for night in self._bed.nights.recent(sleeper)
                if night.start_s >= self._bed.controls.calibrated_s
                and night.sleeper == sleeper.index
            ]
        )

    @callback
    def _async_observed(self, _observations: Sequence[Observation]) -> None:
        self._observed_s = self._radar_fine_s = monotonic()

    async def _async_tick(self, _now: datetime) -> None:
        bed, steady_s = self._bed, monotonic()
        now_s = dt_util.utcnow().timestamp()
        # A source of readings keeps the engine's time itself.
        if not bed.source.sensors and steady_s - self._observed_s >= QUIET_S:
            bed.intake.async_push(Silence(now_s - max(bed.source.backlog_s, QUIET_S)))
        if Feed.RADAR in bed.feeds:
            if not (bed.source.available and bed.controls.tracking):
                self._radar_fine_s = steady_s
            stopped = steady_s - self._radar_fine_s >= NO_RADAR_S
            async_set_issue(bed.hass, bed.entry, BedIssue.NO_RADAR, stopped)
        self._faults.async_update(
            (s.source for s in bed.source.sensors if s.signal not in SIGNS),
            (status for each in bed.sleepers for status in bed.live.sensors(each)),
            bed.source.unknown_words,
        )
        bed.async_poke()
        if steady_s - self._expired_s >= DAY_S:
            self._expired_s = steady_s
            await self._async_expire(now_s)

    async def _async_expire(self, now_s: float) -> None:
        bed = self._bed
        if not (days := bed.entry.options.get(CONF_RETENTION_DAYS)):
            return
        for sleeper in bed.sleepers:
            try:
                await bed.nights.async_delete(sleeper, 0.0, now_s - days * DAY_S)
            except HistoryError as error:
                LOGGER.warning("Old nights stay until tomorrow: %s", error)
