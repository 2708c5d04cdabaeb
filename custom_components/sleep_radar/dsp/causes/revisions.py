"""Changes to a night's stored evidence: a search, a rename, a join, or the sleeper's word."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from .records import Acquittal, Cause, Evidence, Exposure, Onset, Operator, Suspect
from .timing import LEAD_S, arousal_behind

Sourced = TypeVar("Sourced", Acquittal, Cause, Exposure, Suspect)


def with_shortlist(
    evidence: Evidence, found: Iterable[Suspect], screened: int
) -> Evidence:
    """Put a search's suspects in place of the last one's, but not of any that was followed."""
    listed = tuple(each for each in evidence.suspects if not each.searched)
    followed = {each.source for each in listed}
    new = (
        replace(each, searched=True) for each in found if each.source not in followed
    )
    return replace(evidence, suspects=(*listed, *new), screened=screened)


def with_witnessed(evidence: Evidence, onset_s: float, cause: Cause) -> Evidence:
    """Add an event that the sleeper vouches for, so that it surely precedes their waking."""
    arousal = arousal_behind(Onset(onset_s), evidence.arousals)
    earliest_s = arousal.onset_s - arousal.earlier_by_s if arousal else onset_s
    action = cause.action or next(
        (each.action for each in evidence.suspects if each.source == cause.source), ""
    )
    times_s = (earliest_s - 2 * LEAD_S,)
    witnessed = Suspect(
        cause.source, cause.kind, cause.name, action, Operator.OTHERS, times_s
    )
    return replace(evidence, suspects=(*evidence.suspects, witnessed))


def with_source_renamed(
    records: tuple[Sourced, ...], old: str, new: str
) -> tuple[Sourced, ...]:
    """Return records in which a source goes by another id."""
    return tuple(
        replace(each, source=new) if each.source == old else each for each in records
    )


def reweighted(causes: Iterable[Cause]) -> tuple[Cause, ...]:
    """Return causes whose weights add up to 1 again."""
    causes = tuple(causes)
    total = sum(cause.weight for cause in causes) or 1.0
    return tuple(
        replace(cause, weight=round(cause.weight / total, 3)) for cause in causes
    )


def joined(one: Evidence, other: Evidence) -> Evidence:
    """Return the evidence of two nights that become one, the earlier first."""
    events: defaultdict[Suspect, dict[float, float | None]] = defaultdict(dict)
    for suspect in (*one.suspects, *other.suspects):
        changes = suspect.changes or (None,) * len(suspect.times_s)
        events[replace(suspect, times_s=(), changes=())].update(
            zip(suspect.times_s, changes, strict=True)
        )
    return Evidence(
        tuple(dict.fromkeys(one.arousals + other.arousals)),
        tuple(
            replace(
                suspect,
                times_s=tuple(sizes),
                changes=tuple(size for size in sizes.values() if size is not None),
            )
            for suspect, sizes in events.items()
        ),
        max((e.lag_s for e in (one, other) if e.lag_s is not None), default=None),
        max(one.screened, other.screened),
        tuple(dict.fromkeys(one.acquittals + other.acquittals)),
    )
