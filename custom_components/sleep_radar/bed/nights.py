"""A bed's finished nights, as the rest of the integration sees them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from math import inf
from sqlite3 import Connection

from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..common.listeners import Listeners
from ..common.sleeper import Sleeper
from ..const import DOMAIN, LOGGER
from ..dsp.durations import DAY_S
from ..dsp.sleep.nights import last_night, main_sleeps
from ..dsp.sleep.records import Night, Summary
from ..history import History, HistoryError, corrections, facts, nights
from ..history.editing import Editor
from ..history.nights import Span

# Enough nights and naps to hold last night and the week before it.
RECENT_NIGHTS = 30


@dataclass(frozen=True, slots=True)
class Revision:
    """A span of time in which a sleeper's nights have changed."""

    sleeper: Sleeper
    since_s: float
    until_s: float
    # The believed main sleeps that it now holds.
    nights: Sequence[Summary]
    # The part of it of which no trace may stay.
    erased_s: Span | None = None


class Nights:
    """Queries and changes, with the latest figures kept in memory.

    A night's `sleeper` is the side they slept on then, which may since have changed.
    """

    def __init__(self, hass: HomeAssistant, history: History) -> None:
        # Called with the sleeper whose nights have been added to, revised or deleted.
        self.changes = Listeners[Sleeper]()
        # For those who keep a copy of the figures.
        self.revisions = Listeners[Revision]()
        self._hass = hass
        self._history = history
        self._sleepers: dict[str, Sleeper] = {}
        # By sleeper: the time after which nothing has been edited.
        self._edited_until_s: dict[str, float] = {}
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

    async def async_believed(
        self, sleeper: Sleeper, since_s: float = -inf, until_s: float = inf
    ) -> list[Summary]:
        """Return those of `async_summaries` that count in trends: none is doubted."""
        return _believed(await self.async_summaries(sleeper, since_s, until_s))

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
            lambda db: nights.put_new(db, sleeper.id, theirs, self._partner_id(sleeper))
        )
        if added:
            await self._async_stored(sleeper, [(s.start_s, s.end_s) for s in added])
        return len(added)

    async def async_delete(
        self, sleeper: Sleeper, since_s: float, until_s: float
    ) -> None:
        """Erase the stored nights that overlap a span of time, and its records."""

        def delete(db: Connection) -> list[Span]:
            facts.delete_records(db, sleeper.id, since_s, until_s)
            return nights.delete(db, sleeper.id, since_s, until_s)

        spans = await self._history.async_erase(delete)
        if spans:
            self._newest.pop(sleeper.id, None)
        await self._async_stored(sleeper, spans, erased=True)

    async def async_load(self, sleeper: Sleeper) -> None:
        """Read a sleeper's latest figures from the history."""
        self._sleepers[sleeper.id] = sleeper
        recent, edited_until_s = await self._history.async_run(
            lambda db: (
                nights.latest(db, sleeper.id, RECENT_NIGHTS),
                corrections.last_s(db, sleeper.id),
            )
        )
        self._recent[sleeper.id] = recent
        self._edited_until_s[sleeper.id] = edited_until_s
        if (newest := self._newest.get(sleeper.id)) is not None:
            self._remember(sleeper, newest.summary)
        self.changes.async_notify(sleeper)

    async def async_edit(
        self, sleeper: Sleeper, job: Callable[[Editor], None], *, may_edit_all: bool
    ) -> list[tuple[Sleeper, Summary]]:
        """Edit a sleeper's nights, and return those that come of it, with whose they are.

        If this raises `EditError`, nothing has changed.
        """
        now_s = dt_util.utcnow().timestamp()

        def edit(db: Connection) -> Editor:
            editor = Editor(db, list(self._sleepers), sleeper.id, now_s, may_edit_all)
            job(editor)
            return editor

        done = await self._history.async_run(edit)
        for each in self._sleepers.values():
            spans = [
                (summary.start_s, summary.end_s)
                for owner, summary in (*done.removed, *done.stored)
                if owner == each.id
            ]
            for span in spans:
                self._forget_newest(each, *span)
            await self._async_stored(each, spans)
        return [(self._sleepers[owner], summary) for owner, summary in done.stored]

    async def async_as_corrected(self, sleeper: Sleeper, night: Night) -> Night | None:
        """Return the engine's open night with any edits, unless the history says it all."""
        if night.summary.start_s >= self._edited_until_s[sleeper.id]:
            return night

        def correct(db: Connection) -> Night | None:
            claim = nights.claim_on(db, sleeper.id, night)
            if claim is None or claim.origin is None:
                return night
            has_grown = night.summary.end_s > claim.origin.summary.end_s
            is_theirs = claim.owner == sleeper.id
            return claim.revised_by(night) if has_grown and is_theirs else None

        return await self._history.async_run(correct)

    async def async_revise(
        self,
        sleeper: Sleeper,
        starts_s: Sequence[float],
        change: Callable[[Night], Night],
    ) -> None:
        """Store what was learnt about nights later, which is no edit and keeps their times.

        `change` runs in the executor, also on each measured night that an edit has kept.
        """
        partner = self._partner_id(sleeper)
        revised_s = await self._history.async_run(
            lambda db: [
                start_s
                for start_s in starts_s
                if nights.revise(db, sleeper.id, start_s, change, partner)
            ]
        )
        for start_s in revised_s:
            self._forget_newest(sleeper, start_s, start_s)
        if revised_s:
            await self.async_load(sleeper)

    @callback
    def async_repeat_last(self, sleeper: Sleeper) -> None:
        """Announce last night's revision again, for a listener that may have missed it."""
        if (summary := self.last(sleeper)) is not None:
            self._async_announce_recent(sleeper, summary)

    @callback
    def async_produced(self, sleeper: Sleeper, night: Night) -> None:
        """Take a night that the bed's engine has just finished or revised."""
        if night.summary.start_s < self._edited_until_s[sleeper.id]:
            # The history has made the sleeper's edits again, and only it knows the result.
            self._newest.pop(sleeper.id, None)
            self._hass.async_create_task(
                self._async_read_again(night.summary), f"{DOMAIN} edited night"
            )
            return
        self._newest[sleeper.id] = night
        self._remember(sleeper, night.summary)
        self._async_announce_recent(sleeper, night.summary)
        self.changes.async_notify(sleeper)

    @callback
    def _async_announce_recent(self, sleeper: Sleeper, summary: Summary) -> None:
        counted = main_sleeps(_believed(self._recent[sleeper.id]))
        mains = [summary] if summary in counted else []
        self.revisions.async_notify(
            Revision(sleeper, summary.start_s, summary.end_s, mains)
        )

    async def _async_read_again(self, measured: Summary) -> None:
        # Edits may have moved it by up to a day, or given it to the other sleeper.
        span = (measured.start_s - DAY_S, measured.end_s + DAY_S)
        try:
            for sleeper in self._sleepers.values():
                await self._async_stored(sleeper, [span])
        except HistoryError as error:
            LOGGER.warning("An edited night is shown as it was before: %s", error)

    async def _async_stored(
        self, sleeper: Sleeper, spans: Sequence[Span], *, erased: bool = False
    ) -> None:
        """Tell the listeners that these spans of the history have changed."""
        if not spans:
            await self.async_load(sleeper)
            return
        first_s, last_s = min(spans)[0], max(end_s for _, end_s in spans)
        # Whether a sleep is a main one depends on the one before it.
        around = await self.async_believed(sleeper, first_s - DAY_S, last_s + DAY_S)
        mains = [night for night in main_sleeps(around) if night.end_s >= first_s]
        erased_s = (first_s, last_s) if erased else None
        self.revisions.async_notify(
            Revision(sleeper, first_s, last_s + DAY_S, mains, erased_s)
        )
        await self.async_load(sleeper)

    def _partner_id(self, sleeper: Sleeper) -> str | None:
        return next((each for each in self._sleepers if each != sleeper.id), None)

    def _forget_newest(self, sleeper: Sleeper, since_s: float, until_s: float) -> None:
        newest = self._newest.get(sleeper.id)
        if (
            newest
            and newest.summary.start_s <= until_s
            and since_s < newest.summary.end_s
        ):
            del self._newest[sleeper.id]

    def _remember(self, sleeper: Sleeper, summary: Summary) -> None:
        by_start = {old.start_s: old for old in self._recent[sleeper.id]}
        by_start[summary.start_s] = summary
        starts = sorted(by_start)[-RECENT_NIGHTS:]
        self._recent[sleeper.id] = [by_start[start_s] for start_s in starts]


def _believed(summaries: Iterable[Summary]) -> list[Summary]:
    return [summary for summary in summaries if summary.doubt is None]
