"""Which events a waking is blamed on, and how firmly."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ..room import CauseKind, sleeper_of_source
from .evidence import MIN_WAKINGS, Disturber
from .records import Cause, Certainty, Evidence, Onset, Operator, Suspect
from .room_log import RoomLog
from .suspects import gather
from .timing import REACH_S, SENSOR_LAG_S, arousal_behind, timing_of, window

# The suspects' records, by source and action.
Record = Mapping[tuple[str, str], Disturber]

# Covers the longest reach, and the latest that a slow sensor reports.
SEARCH_S = 700.0
# Something that happens all the time is a poorer explanation than something rare.
HABIT_S = 3600.0
# How often people wake by themselves, until a suspect's controls say that it is more.
WAKINGS_PER_S = 0.5 / 3600
# The chance that an event wakes somebody, before anything is known of its source.
USUAL_WAKE_CHANCE = 0.05
# A doorbell, a siren or a baby is made to be heard.
ALARMING_WAKE_CHANCE = 0.3
# A bare level says less than the lamp or boiler behind it, and slow changes match by chance.
LEVEL_SALIENCE = 0.2
SALIENCE = {CauseKind.PARTNER: 0.5, CauseKind.COUGH: 0.5}
GIVEN_OFF = (CauseKind.SOUND, CauseKind.MOTION)
# A cause this probable is told as "woke you".
LIKELY_FROM = 0.8
# A suspect that the sleeper has slept through this reliably is not worth a mention.
MIN_ODDS = 0.1
MAX_CAUSES = 3
# A partner who woke longer ago than this is moving of their own accord.
CHAIN_S = 300.0


def record_of(disturbers: Iterable[Disturber]) -> Record:
    """Return disturbers ready for look-up."""
    return {(each.source, each.action): each for each in disturbers}


def find_causes(room: RoomLog, sleeper: int, onset: Onset) -> tuple[Cause, ...]:
    """Return a waking's causes, likeliest first, each with its own cause if it has one."""
    return tuple(
        replace(cause, via=_behind(room, cause))
        for cause in _causes_in(room, sleeper, onset)
    )


def evidence_in(room: RoomLog, sleeper: int, start_s: float, end_s: float) -> Evidence:
    """Return what a sleeper's body and the suspects did between two times."""
    arousals, lag_s = room.bodies[sleeper].arousals(start_s, end_s)
    return Evidence(arousals, gather(room.events_for(sleeper, start_s, end_s)), lag_s)


def rank_causes(evidence: Evidence, onset: Onset, record: Record) -> tuple[Cause, ...]:
    """Return the events that may have caused a waking, likeliest first.

    Each has odds against a waking that would have come anyway: the chance that its
    source wakes the sleeper, over the chance of a waking in so long a window.
    """
    best: dict[str, tuple[float, bool, Cause]] = {}
    for suspect, index, window_s in _candidates(evidence, onset):
        known = record.get((suspect.source, suspect.action))
        passes = known is not None and known.passes
        if (suspect.searched and not passes) or _is_given_off(known):
            continue
        time_s = suspect.times_s[index]
        delay = max(onset.time_s - time_s, 0.0) / (REACH_S[suspect.kind] + window_s)
        odds = _odds(suspect, time_s, window_s, known) * math.exp(
            0.25 - 0.5 * min(delay, 1)
        )
        if (
            odds >= MIN_ODDS * min(1.0, 60 / window_s)
            and odds > best.get(suspect.source, (0.0,))[0]
        ):
            change = suspect.changes[index] if suspect.changes else None
            cause = Cause(
                time_s,
                suspect.source,
                suspect.kind,
                suspect.name,
                suspect.action,
                change,
            )
            best[suspect.source] = (odds, passes or _is_alarming(suspect), cause)
    ranked = sorted(best.values(), key=lambda each: -each[0])[:MAX_CAUSES]
    total = sum(odds for odds, _, _ in ranked)
    # Twins and bystanders are no rivals of a suspect whose guilt is established.
    rivals = 1 + sum(odds for odds, established, _ in ranked if established)
    return tuple(
        replace(
            cause,
            weight=round(odds / total, 3),
            certainty=Certainty.LIKELY
            if established and place == 0 and odds >= LIKELY_FROM * rivals
            else Certainty.POSSIBLE,
        )
        for place, (odds, established, cause) in enumerate(ranked)
    )


def _candidates(
    evidence: Evidence, announced: Onset
) -> Iterator[tuple[Suspect, int, float]]:
    """Yield each event that came in time for a waking, with the length of its window."""
    onset = announced
    if arousal := arousal_behind(announced, evidence.arousals):
        onset = Onset(arousal.onset_s, arousal.earlier_by_s)
    for suspect in evidence.suspects:
        if _only_senses_the_sleeper(evidence, suspect):
            continue
        from_s, to_s = window(timing_of(suspect), onset, evidence.lag_s is not None)
        first = bisect_left(suspect.times_s, from_s)
        for index in range(first, bisect_left(suspect.times_s, to_s)):
            if not any(
                acquittal.covers(suspect.source, announced.time_s)
                for acquittal in evidence.acquittals
            ) and not _followed_a_stir(evidence, suspect, suspect.times_s[index]):
                yield suspect, index, to_s - from_s


def _only_senses_the_sleeper(evidence: Evidence, suspect: Suspect) -> bool:
    """Whether, without a record yet, a sound or motion has come with a stir every time."""
    return (
        suspect.kind in GIVEN_OFF
        and suspect.operator is Operator.SLEEPER
        and evidence.lag_s != 0
        and len(suspect.times_s) >= MIN_WAKINGS
        and all(
            any(
                -REACH_S[suspect.kind] - a.earlier_by_s
                <= t - a.onset_s
                <= a.duration_s + SENSOR_LAG_S
                for a in evidence.arousals
            )
            for t in suspect.times_s
        )
    )


def _followed_a_stir(evidence: Evidence, suspect: Suspect, time_s: float) -> bool:
    return suspect.operator is Operator.SLEEPER and any(
        -arousal.earlier_by_s <= time_s - arousal.onset_s <= arousal.duration_s
        for arousal in evidence.arousals
    )


def _odds(
    suspect: Suspect, time_s: float, window_s: float, known: Disturber | None
) -> float:
    by_chance = WAKINGS_PER_S * window_s
    if known is not None and known.passes:
        by_chance = max(by_chance, known.expected / known.occurrences)
        woke = known.wakings / known.occurrences
        return max(woke - by_chance, 0.0) / max(1 - by_chance, 0.01) / by_chance
    wakes = ALARMING_WAKE_CHANCE if _is_alarming(suspect) else USUAL_WAKE_CHANCE
    wakes *= SALIENCE.get(suspect.kind, 1.0) * (
        LEVEL_SALIENCE if suspect.changes else 1.0
    )
    times_s = suspect.times_s
    tries = bisect_right(times_s, time_s - 2 * window_s) - bisect_left(
        times_s, time_s - HABIT_S
    )
    if known is not None:
        # Only wakings well beyond chance speak against it; tonight's is not one of them.
        beyond = known.wakings - 1 - known.expected - 2 * math.sqrt(known.expected)
        wakes += USUAL_WAKE_CHANCE * max(beyond, 0.0)
        tries = max(tries, known.occurrences - known.wakings)
    return wakes / (1 + max(tries, 0)) / by_chance


def _is_given_off(known: Disturber | None) -> bool:
    """Whether a sensor has turned out to hear or see nothing but the sleeper."""
    return known is not None and known.is_effect and known.kind in GIVEN_OFF


def _is_alarming(suspect: Suspect) -> bool:
    return suspect.operator is Operator.OTHERS and (
        suspect.kind is CauseKind.DOORBELL
        or (suspect.kind is CauseKind.SOUND and suspect.action in ("triggered", "baby"))
    )


def _causes_in(room: RoomLog, sleeper: int, onset: Onset) -> tuple[Cause, ...]:
    evidence = evidence_in(
        room, sleeper, onset.time_s - HABIT_S, onset.time_s + SEARCH_S
    )
    return rank_causes(evidence, onset, record_of(room.disturbers.get(sleeper, ())))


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
    reasons = _causes_in(room, partner, onset)
    return next((c for c in reasons if c.kind is not CauseKind.PARTNER), None)
