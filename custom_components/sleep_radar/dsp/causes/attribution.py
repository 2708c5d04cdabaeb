"""Which room events an awakening is blamed on."""

import math
from collections import Counter
from dataclasses import replace

from ..room import CauseKind, RoomEvent, sleeper_of_source
from .records import Cause, Onset
from .room_log import RoomLog

# How long after an event a waking can still be its doing. Machines take a while to get loud,
# and warmth longer still to be felt.
REACH_S = {
    CauseKind.SOUND: 8.0,
    CauseKind.COUGH: 8.0,
    CauseKind.PARTNER: 10.0,
    CauseKind.MOTION: 10.0,
    CauseKind.DOOR: 15.0,
    CauseKind.DOORBELL: 15.0,
    CauseKind.LIGHT: 20.0,
    CauseKind.COVER: 30.0,
    CauseKind.MEDIA: 30.0,
    CauseKind.CLIMATE: 30.0,
    CauseKind.APPLIANCE: 30.0,
    CauseKind.OTHER: 20.0,
    CauseKind.TEMPERATURE: 600.0,
    CauseKind.HUMIDITY: 600.0,
}
# Sensors lag, so an event may be stamped just after the waking that it caused.
SENSOR_LAG_S = 2.0
# Onsets are whole seconds, rounded down. No hand reaches a switch in what is left.
SWITCH_LAG_S = 0.5
# Two people startled at once did not wake each other, and a motion sensor sees the sleeper too.
MOVEMENT_LEAD_S = 1.0
# Covers the longest reach, and the latest that a slow sensor reports.
SEARCH_S = 700.0
# Something that happens all the time is a poorer explanation than something rare.
HABIT_S = 3600.0
# A bare level says less than the lamp or boiler behind it, and slow changes match by chance.
LEVEL_SALIENCE = 0.4
SALIENCE = {CauseKind.PARTNER: 0.6, CauseKind.TEMPERATURE: 0.4, CauseKind.HUMIDITY: 0.2}
MAX_CAUSES = 3
# A partner who woke longer ago than this is moving of their own accord.
CHAIN_S = 300.0


def window_of(event: RoomEvent) -> tuple[float, float]:
    """Return the earliest and latest onset that an event could have caused."""
    latest_s = event.time_s + REACH_S[event.kind]
    if event.kind in (CauseKind.PARTNER, CauseKind.MOTION):
        return event.time_s + MOVEMENT_LEAD_S, latest_s
    if event.operable:
        # However late its sensor is, the sleeper may have done it.
        return event.time_s - SWITCH_LAG_S, latest_s
    return event.time_s - event.earlier_by_s - SENSOR_LAG_S, latest_s


def could_cause(event: RoomEvent, onset: Onset) -> bool:
    """Whether an event came at the right time to have caused a waking."""
    earliest_s, latest_s = window_of(event)
    first_s = onset.time_s - onset.earlier_by_s
    return (
        first_s if event.operable else onset.time_s
    ) >= earliest_s and first_s <= latest_s


def find_causes(room: RoomLog, sleeper: int, onset: Onset) -> tuple[Cause, ...]:
    """Return a waking's causes, likeliest first, each with its own cause if it has one."""
    return tuple(
        replace(cause, via=_behind(room, cause))
        for cause in _rank(room, sleeper, onset)
    )


def _rank(room: RoomLog, sleeper: int, onset: Onset) -> list[Cause]:
    events = room.events_for(sleeper, onset.time_s - HABIT_S, onset.time_s + SEARCH_S)
    habits = Counter(
        (event.source, event.action)
        for event in events
        if event.time_s < onset.time_s - SEARCH_S
    )
    best: dict[str, tuple[float, RoomEvent]] = {}
    for event in events:
        if could_cause(event, onset):
            score = _fit(event, onset) / math.sqrt(
                1 + habits[event.source, event.action]
            )
            if event.source not in best or score > best[event.source][0]:
                best[event.source] = (score, event)
    ranked = sorted(best.values(), key=lambda pair: -pair[0])[:MAX_CAUSES]
    total = sum(score for score, _ in ranked)
    return [
        Cause(
            e.time_s,
            e.source,
            e.kind,
            e.name,
            e.action,
            e.change,
            round(score / total, 3),
        )
        for score, e in ranked
    ]


def _fit(event: RoomEvent, onset: Onset) -> float:
    reach_s = REACH_S[event.kind] + onset.earlier_by_s
    delay_s = max(onset.time_s - event.time_s, 0.0)
    salience = SALIENCE.get(event.kind, 1.0)
    if event.change is not None and event.kind is not CauseKind.APPLIANCE:
        salience *= LEVEL_SALIENCE
    sharpness = reach_s / (reach_s + event.earlier_by_s)
    return salience * sharpness * math.exp(-delay_s / (2 * reach_s))


def _behind(room: RoomLog, cause: Cause) -> Cause | None:
    partner = sleeper_of_source(cause.source)
    if (
        cause.kind is not CauseKind.PARTNER
        or cause.action != "moved"
        or partner is None
    ):
        return None
    # A partner who only stirred has no waking, but may still have had a reason.
    onset = room.waking_before(partner, cause.time_s)
    if onset is None or cause.time_s - onset.time_s > CHAIN_S:
        onset = Onset(cause.time_s)
    reasons = (
        c for c in _rank(room, partner, onset) if c.kind is not CauseKind.PARTNER
    )
    return next(reasons, None)
