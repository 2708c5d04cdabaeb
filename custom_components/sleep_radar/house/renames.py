"""A suspect's record follows it when it gets another entity id."""

from dataclasses import dataclass, replace
from functools import partial
from sqlite3 import Connection

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util import dt as dt_util
from homeassistant.util.signal_type import SignalType

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..const import CONF_SLEEPERS, DOMAIN, LOGGER
from ..dsp.durations import DAY_S
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.evidence import renamed
from ..dsp.sleep.records import Night
from ..history import HistoryError, async_get_history, facts
from ..reports.changes import async_rename_in_changes

SIGNAL_RENAMED: SignalType[()] = SignalType(f"{DOMAIN}_renamed")
# A night that is under way when an entity is renamed is stored within this time.
LONGEST_NIGHT_S = 2 * DAY_S

_KEY = "renames"


@dataclass(frozen=True, slots=True)
class Rename:
    """An entity's new id. It is kept until no night can still bring the old one."""

    time_s: float
    old: str
    new: str
    applied: bool = False


@callback
def async_setup(hass: HomeAssistant) -> None:
    """Note every rename for every bed, which may be reloading or disabled just then."""

    @callback
    def is_rename(data: er.EventEntityRegistryUpdatedData) -> bool:
        return "old_entity_id" in data

    noted: list[Rename] = []

    def store(entry_ids: list[str], db: Connection) -> None:
        # Jobs may overtake each other, and a chain of renames must keep its order.
        fresh = [to_plain(noted.pop(0)) for _ in range(len(noted))]
        for entry_id in entry_ids:
            facts.put(db, entry_id, _KEY, (facts.get(db, entry_id, _KEY) or []) + fresh)

    async def async_note(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        entries = hass.config_entries.async_entries(DOMAIN)
        if not (beds := [e.entry_id for e in entries if CONF_SLEEPERS in e.options]):
            return
        old, new = str(event.data.get("old_entity_id")), event.data["entity_id"]
        noted.append(Rename(event.time_fired_timestamp, old, new))
        try:
            await async_get_history(hass).async_run(partial(store, beds))
        except HistoryError as error:
            LOGGER.warning("The record of %s stays under its old id: %s", new, error)
        async_dispatcher_send(hass, SIGNAL_RENAMED)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, async_note, is_rename)


async def async_apply_renames(bed: Bed) -> bool:
    """Rewrite the stored nights that name a renamed entity. Return whether any is new."""
    entry_id = bed.entry.entry_id
    stored = await bed.history.async_get(entry_id, _KEY) or []
    renames = [from_plain(Rename, plain) for plain in stored]
    # Once its old id belongs to another entity, a rename must not be applied again.
    due = [r for r in renames if not (r.applied and bed.hass.states.get(r.old))]
    if not renames:
        return False
    for sleeper in bed.sleepers:
        await _async_rewrite(bed, sleeper, due)
    expired_s = dt_util.utcnow().timestamp() - LONGEST_NIGHT_S
    kept = [to_plain(replace(r, applied=True)) for r in renames if r.time_s > expired_s]
    await bed.history.async_run(
        lambda db: facts.put(
            db,
            entry_id,
            _KEY,
            kept + (facts.get(db, entry_id, _KEY) or [])[len(stored) :],
        )
    )
    return not all(rename.applied for rename in renames)


async def _async_rewrite(bed: Bed, sleeper: Sleeper, renames: list[Rename]) -> None:
    def rewrite(night: Night) -> Night:
        for rename in renames:
            if night.summary.start_s <= rename.time_s:
                night = renamed(night, rename.old, rename.new)
        return night

    fresh = [rename for rename in renames if not rename.applied]
    for rename in fresh:
        await async_rename_in_changes(bed, sleeper, rename.old, rename.new)
    olds = {rename.old for rename in renames}
    since_s = 0.0 if fresh else min((rename.time_s for rename in renames), default=None)
    if since_s is None:
        return
    for summary in await bed.nights.async_summaries(sleeper, since_s):
        if any(exposure.source in olds for exposure in summary.exposures) or (
            summary in bed.nights.recent(sleeper)
        ):
            await bed.nights.async_revise(sleeper, [summary.start_s], rewrite)
