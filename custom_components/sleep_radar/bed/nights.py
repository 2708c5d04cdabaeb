"""A bed's finished nights, as the rest of the integration sees them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf
from sqlite3 import Connection

from homeassistant.core import HomeAssistant, callback

from ..common.listeners import Listeners
from ..common.sleeper import Sleeper
from ..dsp.sleep.nights import last_night, main_sleeps
from ..dsp.sleep.records import Night, Summary
from ..history import History, facts, nights
from ..reports.statistics import async_add_statistics, async_erase_statistics

# Enough nights and naps to hold last night and the week before it.
RECENT_NIGHTS = 30


class Nights:
    """Queries and changes, with the latest figures kept in memory.

    A night's `sleeper` is the side they slept on then, which may since have changed.
    """

    def __init__(self, hass: HomeAssistant, history: History) -> None:
        # Called with the sleeper whose nights have been added to, revised or deleted.
        self.changes = Listeners[Sleeper]()
        self._hass = hass
        self._history = history
        self._recent: dict[str, list[Summary]] = {}
        # It is still here to be shown when a full disk has kept it out of the history.
        self._newest: dict[str, Night] = {}

    def recent(self, sleeper: Sleeper) -> Sequence[Summary]:
        """Return the latest nights and naps, oldest first."""
        return self._recent[sleeper.id]

    def last(self, sleeper: Sleeper) -> Summary | None:
        """Return the figures of the latest main sleep."""
        return last_night(self._recent[sleeper.id])

    async def async_summaries(
        self, sleeper: Sleeper, since_s: float = -inf, until_s: float = inf
    ) -> list[Summary]:
        """Return the nights and naps that overlap a span of time, oldest first."""
        return await self._history.async_run(
            lambda db: nights.summaries(db, sleeper.id, since_s, until_s)
        )

    async def async_latest(
        self, sleeper: Sleeper, count: int, before_s: float = inf
    ) -> list[Summary]:
        """Return the last nights and naps that began before a time, oldest first."""
        return await self._history.async_run(
            lambda db: nights.latest(db, sleeper.id, count, before_s)
        )

    async def async_next_start_s(
        self, sleeper: Sleeper, after_s: float
    ) -> float | None:
        """Return the start of the first night or nap that began after a time."""
        return await self._history.async_run(
            lambda db: nights.next_start_s(db, sleeper.id, after_s)
        )

    async def async_night(self, sleeper: Sleeper, start_s: float) -> Night | None:
        """Return the night with this start in full."""
        newest = self._newest.get(sleeper.id)
        if newest is not None and newest.summary.start_s == start_s:
            return newest
        return await self._history.async_run(
            lambda db: nights.get(db, sleeper.id, start_s)
        )

    async def async_add(self, sleeper: Sleeper, found: Iterable[Night]) -> int:
        """Add nights from the past, except over stored ones. Return how many were new."""
        theirs = (
            replace(night, summary=replace(night.summary, sleeper=sleeper.index))
            for night in found
        )
        added = await self._history.async_run(
            lambda db: nights.put_new(db, sleeper.id, theirs)
        )
        if added:
            async_add_statistics(self._hass, sleeper, main_sleeps(added))
            await self.async_load(sleeper)
        return len(added)

    async def async_delete(
        self, sleeper: Sleeper, since_s: float, until_s: float
    ) -> None:
        """Erase the stored nights that overlap a span of time, and its records."""

        def delete(db: Connection) -> list[tuple[float, float]]:
            facts.delete_records(db, sleeper.id, since_s, until_s)
            return nights.delete(db, sleeper.id, since_s, until_s)

        spans = await self._history.async_erase(delete)
        if spans:
            self._newest.pop(sleeper.id, None)
            async_erase_statistics(
                self._hass, sleeper, min(spans)[0], max(end_s for _, end_s in spans)
            )
        await self.async_load(sleeper)

    async def async_load(self, sleeper: Sleeper) -> None:
        """Read a sleeper's latest figures from the history."""
        self._recent[sleeper.id] = await self.async_latest(sleeper, RECENT_NIGHTS)
        if (newest := self._newest.get(sleeper.id)) is not None:
            self._remember(sleeper, newest.summary)
        self.changes.async_notify(sleeper)

    @callback
    def async_restate(self, sleeper: Sleeper) -> None:
        """Write last night's statistics again, which a crash or reload may have cut off."""
        if (summary := self.last(sleeper)) is not None:
            self._async_record(sleeper, summary)

    @callback
    def async_produced(self, sleeper: Sleeper, night: Night) -> None:
        """Take a night that the bed's engine has just finished or revised."""
        self._newest[sleeper.id] = night
        self._remember(sleeper, night.summary)
        self._async_record(sleeper, night.summary)
        self.changes.async_notify(sleeper)

    @callback
    def _async_record(self, sleeper: Sleeper, summary: Summary) -> None:
        # A night that went on has left a point at its earlier end.
        async_erase_statistics(
            self._hass, sleeper, summary.start_s, summary.end_s, nightly_only=True
        )
        if summary in main_sleeps(self._recent[sleeper.id]):
            async_add_statistics(self._hass, sleeper, [summary])

    def _remember(self, sleeper: Sleeper, summary: Summary) -> None:
        by_start = {old.start_s: old for old in self._recent[sleeper.id]}
        by_start[summary.start_s] = summary
        starts = sorted(by_start)[-RECENT_NIGHTS:]
        self._recent[sleeper.id] = [by_start[start_s] for start_s in starts]
