"""Tracks to observations. Seconds that a verdict may yet change are held back a little."""

import math
from dataclasses import replace

from ..observation import Observation, Presence
from .tracking.initiation import SPOT_CHECK_S
from .tracking.picture import TrackerState
from .tracking.track import LOST_BELOW, SURE_FROM, TRUSTED_FROM, Status, Track
from .vitals import Vitals

# Less than this is a twitch, during which a sleeper still counts as still.
MOVING_FROM = 0.15
HELD_S, HELD_AT_START_S = 15, 25
# From the noise level up to this many decibels above it, quality rises from 0 to 1.
CLEAN_DB = 20.0


def record(track: Track, second: int, vitals: Vitals) -> None:
    """Add a second to a track's untold ones, as it would be told of a sleeper."""
    movement, chest, untold = track.movement, track.chest, track.untold
    if theirs := movement.disowned_s:
        untold[-theirs:] = [
            replace(o, presence=Presence.STILL, movement=0.0) for o in untold[-theirs:]
        ]
    time_s, presence, size, quality = float(second), Presence.STILL, movement.size, 0.0
    if track.restlessness > 0.5 and not track.vitals.pulse_looks:
        size = max(size, MOVING_FROM)
    if chest and chest.power > chest.noise > 0:
        snr_db = 10 * math.log10(chest.power / chest.noise)
        quality = round(min(snr_db / CLEAN_DB, 1.0) * (1 + vitals.clarity) * 50) / 100
    if size >= MOVING_FROM:
        presence, vitals = Presence.MOVING, Vitals(pause=vitals.pause)
    elif track.has_faded:
        untold.append(
            Observation(time_s, track.owner, Presence.ABSENT, 0.0, quality=0.0)
        )
        return
    elif track.log_odds <= 0:
        vitals = Vitals(chest_mm=vitals.chest_mm, pause=vitals.pause)
    elif track.log_odds < TRUSTED_FROM:
        # A draught can imitate breaths, but no pulse.
        vitals = vitals._replace(breaths_per_min=None, breath_depth_mm=None)
    untold.append(
        Observation(
            time_s,
            track.owner,
            presence,
            size and round(size, 3),
            vitals.breaths_per_min,
            vitals.heart_bpm,
            quality,
            track.distance_m,
            vitals.breath_depth_mm,
            vitals.chest_mm,
            vitals.beat_intervals_ms,
            vitals.pause,
        )
    )


def held_s(state: TrackerState) -> int:
    """Return how many of the latest seconds cannot be told yet."""
    told_of = [track for track in state.tracks if track.owner < state.sides.sleepers]
    if state.age_s <= SPOT_CHECK_S:
        found = sum(track.is_sleeper for track in told_of)
        unproven = [t for t in told_of if t.status is Status.TENTATIVE]
        if any(track.is_mechanical and track.log_odds > 0 for track in unproven):
            # A sleeper who has been found is not kept waiting as long.
            return 2 * HELD_AT_START_S if found else SPOT_CHECK_S
        if found < state.sides.sleepers and state.age_s <= 2 * HELD_AT_START_S:
            return HELD_AT_START_S
    for track in told_of:
        is_open = track.status is Status.TENTATIVE and track.log_odds > LOST_BELOW
        is_sought = track.is_sought and not track.movement.is_large
        # Without a pulse, a sleeper in doubt may prove to be the duvet.
        is_doubted = track.is_sleeper and track.log_odds <= TRUSTED_FROM
        is_doubted &= not track.vitals.pulse_looks
        if is_open or is_sought or is_doubted or track.movement.doubted_s:
            return HELD_S
    return 0


def tell(state: TrackerState, second: int) -> list[Observation]:
    """Return a second of each sleeper as the verdicts now stand, and forget it."""
    told: list[Observation | None] = [None] * state.sides.sleepers
    likely_from = TRUSTED_FROM / 2 if state.eager_s > 0 else SURE_FROM
    for track in state.tracks:
        seen = _as_judged(track, second, likely_from)
        if seen and track.owner < len(told):
            rival = told[track.owner]
            if track.is_sleeper or not rival or rival.presence is Presence.ABSENT:
                told[track.owner] = seen
    state.tracks[:] = [t for t in state.tracks if t.untold or t.status != Status.LOST]
    return [
        seen or Observation(float(second), sleeper, Presence.ABSENT, 0.0)
        for sleeper, seen in enumerate(told)
    ]


def _as_judged(track: Track, second: int, likely_from: float) -> Observation | None:
    time_s, owner = float(second), track.owner
    if track.untold and track.untold[0].time_s == second:
        seen = track.untold.pop(0)
        seen = seen if seen.sleeper == owner else replace(seen, sleeper=owner)
    else:
        # A survey found it, and so it was there before its track began.
        at_m = track.distance_m
        seen = Observation(
            time_s, owner, Presence.STILL, 0.0, quality=0.5, distance_m=at_m
        )
    if track.born_s is not None and second < track.born_s:
        return None
    moving = seen.presence is Presence.MOVING
    if track.is_sleeper or (track.was_confirmed and moving):
        return seen
    if track.status is Status.LOST:
        is_verdict = track.is_mechanical and not track.untold
        since_s = time_s - track.movement.still_s if is_verdict else None
        gone = Observation(time_s, owner, Presence.ABSENT, 0.0, empty_since_s=since_s)
        return gone if track.was_confirmed else None
    if moving or track.restlessness > 0.5:
        size = max(seen.movement or 0.0, MOVING_FROM)
        return Observation(time_s, owner, Presence.MOVING, size, quality=0.0)
    # Whoever has just got in is there unless something speaks against it.
    is_there = track.log_odds > (
        likely_from if track.born_s is None else LOST_BELOW / 2
    )
    if not is_there or track.is_mechanical:
        return None
    return Observation(
        time_s,
        owner,
        seen.presence,
        seen.movement,
        quality=seen.quality,
        distance_m=seen.distance_m,
        chest_mm=seen.chest_mm,
    )
