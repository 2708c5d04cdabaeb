"""One sleeper's health at run time. It wires the parts together."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from math import inf
from typing import Any

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.listeners import Listeners
from ..common.sleeper import Sleeper
from ..const import DOMAIN, LOGGER
from ..dsp.activity.records import Body, Stretch, merged
from ..dsp.durations import DAY_S
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.health.baseline import BASELINE_S
from ..dsp.health.personal_day import Sleep
from ..dsp.health.respiratory import DatedTest, RespiratoryStatus
from ..history import HistoryError
from ..sources.phone import PhoneSource
from . import picture
from .diary import Diary
from .follower import Follower
from .messages import Messenger, Sent
from .settings import settings_of

TICK = timedelta(minutes=1)
# Nights and tests refresh the status at once. Otherwise it only ages.
STATUS_INTERVAL_S = 3600
# While the history cannot be written, this many stretches wait in memory.
MAX_UNSAVED = 20_000
_SENT = "health_messages"
_FOLLOWER = "activity_sensor"


class PersonHealth:
    """Keeps a sleeper's day, energy and status up to date."""

    def __init__(self, bed: Bed, sleeper: Sleeper) -> None:
        self.bed = bed
        self.sleeper = sleeper
        self.settings = settings_of(bed.entry.options, sleeper.id)
        self.changes = Listeners[()]()
        self.day_starts: Sequence[float] = ()
        self.energy: picture.Energy | None = None
        self.status = RespiratoryStatus()
        self.last_test: DatedTest | None = None
        # From 0 to 100 while a breathing test runs.
        self.test_percent: int | None = None
        self._body = Body(
            sleeper.age, sleeper.weight_kg, sleeper.height_cm, sleeper.sex
        )
        self._lock = asyncio.Lock()
        self._stoppers: list[CALLBACK_TYPE] = []
        self._phone: PhoneSource | None = None
        self._follower: Follower | None = None
        self._messenger: Messenger | None = None
        self._stretches: list[Stretch] = []
        self._sleeps: list[Sleep] = []
        self._saved: dict[str, Any] = {}
        self._status_s = -inf
        self._is_failing = False

    async def async_load(self) -> None:
        """Read the history, so that the entities start with their values."""
        settings, hass = self.settings, self.bed.hass
        if not settings.any_on:
            return
        if settings.respiratory_status:
            for key in (_SENT, _FOLLOWER):
                self._saved[key] = await self.bed.history.async_get(
                    self.sleeper.id, key
                )
            sent = Sent(weekly_s=_now_s(), reminded_s=_now_s())
            with suppress(InputError):
                sent = from_plain(Sent, self._saved[_SENT] or {})
            self._messenger = Messenger(hass, self.sleeper.name, settings, sent)
            if settings.activity_sensor:
                self._follower = Follower(
                    hass,
                    settings.activity_sensor,
                    settings.activity_statistic,
                    scaled=True,
                    saved=self._saved[_FOLLOWER],
                )
        await self.async_refresh()

    async def async_start(self) -> None:
        """Follow the nights, the phone and the clock."""
        settings, hass = self.settings, self.bed.hass
        if not settings.any_on:
            return
        self._stoppers = [
            self.bed.nights.changes.async_listen(self._async_nights_changed),
            async_track_time_interval(
                hass, self._async_tick, TICK, cancel_on_shutdown=True
            ),
        ]
        if self._follower:
            self._stoppers.append(self._follower.async_start())
        if settings.active_energy and settings.webhook_id:
            self._phone = PhoneSource(
                hass, settings.webhook_id, settings.local_only, self._async_sensed
            )
            await self._phone.async_start()

    async def async_stop(self) -> None:
        """Stop, and store what has not been stored."""
        while self._stoppers:
            self._stoppers.pop()()
        phone, self._phone = self._phone, None
        if phone:
            await phone.async_stop()
        async with self._lock:
            with suppress(HistoryError):
                await self._async_save()

    async def async_write(self, write: Callable[[Diary], None]) -> None:
        """Write in the diary, or raise `HistoryError`, and show what follows from it."""
        await self._async_in_diary(write)
        await self.async_refresh(status=True)

    async def async_refresh(self, status: bool = False) -> None:
        """Work everything out afresh, and send any message that is due."""
        if not self.settings.any_on:
            return
        async with self._lock:
            self._status_s = -inf if status else self._status_s
            try:
                await self._async_save()
                await self._async_read()
                await self._async_send_messages()
                await self._async_save()
            except HistoryError as error:
                if not self._is_failing:
                    LOGGER.warning("Health figures wait for the history: %s", error)
                self._is_failing = True
            else:
                self._is_failing = False

    async def _async_tick(self, _now: datetime) -> None:
        await self.async_refresh()

    @callback
    def _async_nights_changed(self, sleeper: Sleeper) -> None:
        if sleeper.id == self.sleeper.id:
            self.bed.entry.async_create_task(
                self.bed.hass, self.async_refresh(status=True), f"{DOMAIN} health"
            )

    async def _async_sensed(
        self, stretches: Iterable[Stretch], sleeps: Iterable[Sleep]
    ) -> None:
        self._stretches = merged([*self._stretches, *stretches])[-MAX_UNSAVED:]
        self._sleeps += sleeps
        if sum(stretch.duration_s for stretch in self._stretches) > TICK.seconds:
            await self.async_refresh()

    async def _async_read(self) -> None:
        settings, now_s = self.settings, _now_s()
        nights = await self.bed.nights.async_believed(self.sleeper, now_s - BASELINE_S)
        starts = await self._async_in_diary(
            lambda diary: picture.read_day_starts(diary, nights, settings, now_s)
        )
        if starts[-1:] != self.day_starts[-1:]:
            self._status_s = -inf
        self.day_starts = starts
        if settings.active_energy:
            self.energy = await self._async_in_diary(
                lambda diary: picture.read_energy(
                    diary, self._body, self._today_s, now_s
                )
            )
        if (
            settings.respiratory_status
            and abs(now_s - self._status_s) >= STATUS_INTERVAL_S
        ):
            await self._async_close_activity_day()
            self.status, self.last_test = await self._async_in_diary(
                lambda diary: picture.read_status(
                    diary, nights, starts, settings, now_s
                )
            )
            self._status_s = now_s
        self.changes.async_notify()

    @property
    def _today_s(self) -> float:
        """Until a first sleep has been seen, the calendar has to do."""
        if self.day_starts:
            return self.day_starts[-1]
        return dt_util.start_of_local_day().timestamp()

    async def _async_close_activity_day(self) -> None:
        if not (self._follower and self.day_starts):
            return
        figures = self._follower.figures
        if day := picture.finish_activity_day(
            figures, self.day_starts[-1], self.settings
        ):
            await self._async_in_diary(lambda diary: diary.add_activity_day(day))

    async def _async_send_messages(self) -> None:
        # Before the start, the notify targets may not exist yet.
        if self._messenger and self._stoppers and self.bed.hass.is_running:
            since_s = max(self._today_s, _now_s() - DAY_S)
            tested = self.last_test is not None and self.last_test.time_s >= since_s
            await self._messenger.async_tell_caregiver(self.status)
            await self._messenger.async_remind(tested)

    async def _async_save(self) -> None:
        stretches, sleeps = self._stretches, self._sleeps
        if stretches or sleeps:
            self._stretches, self._sleeps = [], []
            try:
                await self._async_in_diary(lambda d: d.add_sensed(stretches, sleeps))
            except HistoryError:
                self._stretches[:0], self._sleeps[:0] = stretches, sleeps
                raise
        for key, value in (
            (_SENT, self._messenger and to_plain(self._messenger.sent)),
            (_FOLLOWER, self._follower and self._follower.to_save()),
        ):
            if value and value != self._saved[key]:
                await self.bed.history.async_put(self.sleeper.id, key, value)
                self._saved[key] = value

    async def _async_in_diary[T](self, job: Callable[[Diary], T]) -> T:
        return await self.bed.history.async_run(
            lambda db: job(Diary(db, self.sleeper.id))
        )


def _now_s() -> float:
    return dt_util.utcnow().timestamp()
