"""After each night: search the house, weigh the suspects, and tell the bed."""

import asyncio
from collections.abc import Callable, Sequence
from functools import partial

from homeassistant.core import CALLBACK_TYPE, callback, valid_entity_id
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..const import (
    CONF_ROOM_SENSORS,
    CONF_SEARCH_EXCLUDED,
    CONF_SEARCH_HOUSE,
    CONF_SUSPECTS,
    DOMAIN,
    LOGGER,
)
from ..dsp.causes.attribution import record_of
from ..dsp.causes.evidence import Disturber, weigh
from ..dsp.durations import DAY_S
from ..dsp.sleep.evidence import disturbers_of, rejudge, with_searched
from ..dsp.sleep.records import Night, Summary
from ..history import HistoryError
from ..reports.changes import async_changes
from ..sources.room import RoomSource
from .candidates import async_candidates
from .recorded import RecorderError, async_has_recorder
from .renames import SIGNAL_RENAMED, async_apply_renames
from .search import Findings, Search

# A suspect's record, by which a cause is likely, goes back this far.
RECORD_S = 30 * DAY_S
# So many of the suspects that earlier searches stored stay on the shortlist.
HELD = 10
SEARCH_TASK = f"{DOMAIN} search of the house"


@callback
def async_setup_entry(bed: Bed) -> None:
    """Keep a bed's causes up to date for as long as it is loaded."""
    inquiry, entry = Inquiry(bed), bed.entry
    entry.async_on_unload(inquiry.async_stop_following)
    entry.async_on_unload(bed.nights.changes.async_listen(inquiry.async_request))
    entry.async_on_unload(
        async_dispatcher_connect(bed.hass, SIGNAL_RENAMED, inquiry.async_request)
    )
    entry.async_on_unload(async_at_started(bed.hass, inquiry.async_request))


class Inquiry:
    """Works in the background, one pass at a time, until a pass changes nothing."""

    def __init__(self, bed: Bed) -> None:
        self._bed = bed
        self._searches = {sleeper.id: Search(bed.hass) for sleeper in bed.sleepers}
        self._task: asyncio.Task[None] | None = None
        self._requested = False
        # By sleeper: their nights as the last pass found them, and who passed.
        self._weighed: dict[str, list[Summary]] = {}
        self._culprits: dict[str, set[str]] = {}
        self._following: dict[str, CALLBACK_TYPE] = {}

    @callback
    def async_request(self, *_: object) -> None:
        """Have the nights looked at again."""
        bed, self._requested = self._bed, True
        if bed.hass.is_running and (self._task is None or self._task.done()):
            self._task = bed.entry.async_create_background_task(
                bed.hass, self._async_work(), SEARCH_TASK
            )

    @callback
    def async_stop_following(self) -> None:
        """Stop passing on what the culprits do."""
        while self._following:
            self._following.popitem()[1]()

    async def _async_work(self) -> None:
        while self._requested:
            self._requested = False
            try:
                if await async_apply_renames(self._bed):
                    for search in self._searches.values():
                        search.forget()
                for sleeper in self._bed.sleepers:
                    await self._async_look_at(sleeper)
            except HistoryError as error:
                LOGGER.warning("Wake causes wait for the next night: %s", error)
            self._async_follow_culprits()

    async def _async_look_at(self, sleeper: Sleeper) -> None:
        bed = self._bed
        since_s = dt_util.utcnow().timestamp() - RECORD_S
        summaries = await bed.nights.async_believed(sleeper, since_s)
        stored = [await bed.nights.async_night(sleeper, s.start_s) for s in summaries]
        nights = [night for night in stored if night is not None]
        # First without the search, which can take minutes in a large house.
        if self._weighed.get(sleeper.id) != summaries:
            self._weighed[sleeper.id] = summaries
            await self._async_weigh(sleeper, nights, None)
        if findings := await self._async_search(sleeper, nights):
            await self._async_weigh(sleeper, nights, findings)

    async def _async_weigh(
        self, sleeper: Sleeper, nights: Sequence[Night], findings: Findings | None
    ) -> None:
        bed = self._bed
        excluded = frozenset(bed.entry.options.get(CONF_SEARCH_EXCLUDED, ()))
        disturbers, revise, changed = await bed.hass.async_add_executor_job(
            _judge, nights, partial(_with_findings, findings, excluded)
        )
        if changed:
            await bed.nights.async_revise(sleeper, changed, revise)
        await bed.async_set_disturbers(sleeper, disturbers)
        self._culprits[sleeper.id] = {d.source for d in disturbers if d.passes}

    async def _async_search(
        self, sleeper: Sleeper, nights: Sequence[Night]
    ) -> Findings | None:
        """Search the house, unless it is switched off or every night has been searched."""
        bed = self._bed
        if (
            not bed.entry.options.get(CONF_SEARCH_HOUSE, True)
            or all(night.evidence and night.evidence.screened for night in nights)
            or not await async_has_recorder(bed.hass)
        ):
            return None
        changes = await async_changes(bed, sleeper)
        held = await bed.hass.async_add_executor_job(_worst_searched, nights)
        held += (change.source for change in changes if change.source)
        try:
            return await self._searches[sleeper.id].async_run(
                nights, await async_candidates(bed), held
            )
        except RecorderError as error:
            LOGGER.warning(
                "The search of the house waits for the next night: %s", error
            )
            return None

    @callback
    def _async_follow_culprits(self) -> None:
        """Pass on what found culprits do, so that a waking names them as it happens."""
        bed, options = self._bed, self._bed.entry.options
        wanted = set(filter(valid_entity_id, set().union(*self._culprits.values())))
        for key in (CONF_ROOM_SENSORS, CONF_SUSPECTS, CONF_SEARCH_EXCLUDED):
            wanted.difference_update(options.get(key, ()))
        if not options.get(CONF_SEARCH_HOUSE, True):
            wanted.clear()
        for entity_id in self._following.keys() - wanted:
            self._following.pop(entity_id)()
        for entity_id in wanted - self._following.keys():
            source = RoomSource(
                bed.hass, (), [entity_id], bed.intake.async_push, bed.sleepers
            )
            self._following[entity_id] = source.async_start()


def _worst_searched(nights: Sequence[Night]) -> list[str]:
    records = weigh(each for night in nights for each in night.summary.exposures)
    return [record.source for record in records if record.screened][:HELD]


def _with_findings(
    findings: Findings | None, excluded: frozenset[str], night: Night
) -> Night:
    evidence, summary = night.evidence, night.summary
    before = [each for each in evidence.suspects if each.searched] if evidence else []
    suspects, screened = before, evidence.screened if evidence else 0
    if findings is not None:
        # What is stored may be all that is left once the recorder has purged.
        suspects = [each for each in before if each.source in findings.sources]
        known = {each.source for each in suspects}
        found = findings.suspects.get(summary.start_s, ())
        suspects += (each for each in found if each.source not in known)
        if suspects != before or not screened:
            screened = max(screened, findings.screened)
    suspects = [each for each in suspects if each.source not in excluded]
    if suspects == before and screened == (evidence.screened if evidence else 0):
        return night
    return with_searched(night, suspects, screened)


def _judge(
    nights: Sequence[Night], add_findings: Callable[[Night], Night]
) -> tuple[tuple[Disturber, ...], Callable[[Night], Night], list[float]]:
    """Return the disturbers, how to revise a night, and the nights that this changes."""
    searched = [add_findings(night) for night in nights]
    disturbers = disturbers_of([night.summary for night in searched])
    record = record_of(disturbers)
    changed = [
        night.summary.start_s
        for night, new in zip(nights, searched, strict=True)
        if rejudge(new, record) != night
    ]
    return disturbers, lambda night: rejudge(add_findings(night), record), changed
