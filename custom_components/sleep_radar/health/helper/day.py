"""A personal-day helper at run time."""

from datetime import datetime, timedelta
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ...common.listeners import Listeners
from ...const import LOGGER
from ...dsp.formats.plain import from_plain
from ...history import HistoryError, async_get_history
from ..follower import Follower
from .settings import HelperSettings
from .starts import STARTS

# Means and scaled sums move with the clock, and a crash loses no more than this.
TICK = timedelta(minutes=1)
_KEY = "personal_day"
_FOLLOWER = "follower"


class PersonalDay:
    """A helper entry's runtime data."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, saved: dict[str, Any]
    ) -> None:
        settings = self.settings = from_plain(HelperSettings, entry.options)
        self.entry = entry
        self.changes = Listeners[()]()
        self.follower = Follower(
            hass,
            settings.entity_id,
            settings.statistic,
            settings.scaled,
            saved.get(_FOLLOWER),
        )
        self._hass = hass
        self._saved = saved
        self._starts = STARTS[settings.start_from](hass, settings, self._async_update)
        self._stoppers: list[CALLBACK_TYPE] = []
        self._cannot_save = False

    @classmethod
    async def async_load(cls, hass: HomeAssistant, entry: ConfigEntry) -> Self:
        """Return the helper as it was last saved."""
        saved = await async_get_history(hass).async_get(entry.entry_id, _KEY)
        return cls(hass, entry, saved or {})

    async def async_start(self) -> None:
        """Follow the sensor, and whatever starts the day."""
        await self._starts.async_start(self._saved.get(self.settings.start_from))
        self._stoppers = [
            self.follower.async_start(self.changes.async_notify),
            async_track_time_interval(
                self._hass, self._async_tick, TICK, cancel_on_shutdown=True
            ),
        ]
        self._async_update()

    async def async_stop(self) -> None:
        """Stop and save."""
        if not self._stoppers:
            return
        while self._stoppers:
            self._stoppers.pop()()
        await self._starts.async_stop()
        await self._async_save()

    def diagnostics(self) -> dict[str, Any]:
        """Return facts for a bug report, none of them private."""
        return {
            "statistic": self.settings.statistic,
            "start_from": self.settings.start_from,
            "has_started": self.follower.figures.started_s is not None,
            "has_value": self.follower.figures.memory.value is not None,
        }

    @callback
    def _async_update(self) -> None:
        now_s = dt_util.utcnow().timestamp()
        if (start_s := self._starts.latest(now_s)) is not None:
            self.follower.figures.start_day(start_s)
        self.follower.figures.advance(now_s)
        self.changes.async_notify()

    async def _async_tick(self, _now: datetime) -> None:
        self._async_update()
        await self._async_save()

    async def _async_save(self) -> None:
        state = {
            _FOLLOWER: self.follower.to_save(),
            self.settings.start_from.value: self._starts.to_save(),
        }
        if state == self._saved:
            return
        try:
            await async_get_history(self._hass).async_put(
                self.entry.entry_id, _KEY, state
            )
        except HistoryError as error:
            if not self._cannot_save:
                LOGGER.warning("Keeping a personal day in memory for now: %s", error)
            self._cannot_save = True
        else:
            self._saved, self._cannot_save = state, False
