"""Room events, gathered by what did what."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import median

from ..room import CauseKind, RoomEvent
from .records import Operator, Suspect

# What people work or give off themselves when they wake.
SLEEPERS_KINDS = frozenset(
    {
        CauseKind.LIGHT,
        CauseKind.DOOR,
        CauseKind.SOUND,
        CauseKind.MOTION,
        CauseKind.HUMIDITY,
    }
)
# What acts more often than this in a night comes before everything, and explains nothing.
MAX_EVENTS = 1500
# Suspects that are equally late share their controls.
LATENESS_STEPS_S = (0.0, 10.0, 30.0, 60.0, 300.0, 600.0)


def gather(events: Iterable[RoomEvent]) -> tuple[Suspect, ...]:
    """Return the suspects behind events that are in order of time."""
    groups: defaultdict[tuple[str, str, Operator], list[RoomEvent]] = defaultdict(list)
    for event in events:
        groups[event.source, event.action, operator_of(event)].append(event)
    return tuple(
        Suspect(
            source=source,
            kind=group[-1].kind,
            name=group[-1].name,
            action=action,
            operator=operator,
            times_s=tuple(event.time_s for event in group),
            earlier_by_s=_lateness_s(group),
            changes=_changes(group),
        )
        for (source, action, operator), group in groups.items()
        if len(group) <= MAX_EVENTS
    )


def operator_of(event: RoomEvent) -> Operator:
    """Return who may have set an event off."""
    if not event.operable:
        return Operator.OTHERS
    if event.by_hand or event.kind in SLEEPERS_KINDS:
        return Operator.SLEEPER
    return Operator.ANYONE


def _lateness_s(events: list[RoomEvent]) -> float:
    usual_s = median(event.earlier_by_s for event in events)
    return next((step_s for step_s in LATENESS_STEPS_S if usual_s <= step_s), usual_s)


def _changes(events: list[RoomEvent]) -> tuple[float, ...]:
    changes = tuple(event.change for event in events if event.change is not None)
    return changes if len(changes) == len(events) else ()
