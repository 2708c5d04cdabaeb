"""The changes that a sleeper has marked, and what became of them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from sqlite3 import Connection

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..dsp.causes.cures import MAX_NIGHTS, Change, Outcome
from ..dsp.durations import DAY_S
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.evidence import outcome_of
from ..history import facts

# Older ones make way.
MAX_CHANGES = 20
# Enough to hold the nights that a change is judged by, even with a holiday among them.
AROUND_S = 2 * MAX_NIGHTS * DAY_S

_KEY = "changes"


async def async_changes(bed: Bed, sleeper: Sleeper) -> list[Change]:
    """Return a sleeper's changes, oldest first."""
    return await bed.history.async_run(lambda db: _read(db, sleeper))


async def async_mark(bed: Bed, sleeper: Sleeper, change: Change) -> None:
    """Store a change, in place of one to the same suspect on the same day."""
    await _async_rewrite(
        bed, sleeper, lambda old: [*(c for c in old if not _is_same(c, change)), change]
    )
    bed.nights.changes.async_notify(sleeper)


async def async_unmark(bed: Bed, sleeper: Sleeper, change: Change) -> bool:
    """Forget the change to a suspect on a day. Return whether there was one."""
    found = await _async_rewrite(
        bed, sleeper, lambda old: (c for c in old if not _is_same(c, change))
    )
    bed.nights.changes.async_notify(sleeper)
    return found


async def async_rename_in_changes(
    bed: Bed, sleeper: Sleeper, old: str, new: str
) -> None:
    """Let the changes to an entity follow its new id."""
    await _async_rewrite(
        bed,
        sleeper,
        lambda changes: (
            replace(c, source=new) if c.source == old else c for c in changes
        ),
    )


async def async_outcomes(bed: Bed, sleeper: Sleeper) -> list[Outcome]:
    """Return whether each change has helped, newest first."""
    changes = await async_changes(bed, sleeper)
    outcomes = []
    for change in reversed(changes):
        # Another change to the same suspect ends one trial and begins the next.
        times_s = [other.time_s for other in changes if other.source == change.source]
        since_s = max(
            [change.time_s - AROUND_S, *(t for t in times_s if t < change.time_s)]
        )
        until_s = min(
            [change.time_s + AROUND_S, *(t for t in times_s if t > change.time_s)]
        )
        nights = await bed.nights.async_believed(sleeper, since_s, until_s)
        outcomes.append(
            await bed.hass.async_add_executor_job(outcome_of, change, nights)
        )
    return outcomes


def _is_same(one: Change, other: Change) -> bool:
    return one.source == other.source and abs(one.time_s - other.time_s) < DAY_S / 2


def _read(db: Connection, sleeper: Sleeper) -> list[Change]:
    return [
        from_plain(Change, plain) for plain in facts.get(db, sleeper.id, _KEY) or ()
    ]


async def _async_rewrite(
    bed: Bed, sleeper: Sleeper, edit: Callable[[list[Change]], Iterable[Change]]
) -> bool:
    def rewrite(db: Connection) -> bool:
        old = _read(db, sleeper)
        new = sorted(edit(old), key=lambda change: change.time_s)[-MAX_CHANGES:]
        if new != old:
            facts.put(db, sleeper.id, _KEY, to_plain(new))
        return new != old

    return await bed.history.async_run(rewrite)
