"""Tracks to observations. Seconds that a verdict may yet change are held back a little."""

import math
from dataclasses import replace

from ..observation import Observation, Presence
from .tracking import Status, Track, TrackerState
from .tracking.initiation import SPOT_CHECK_S
from .tracking.track import LOST_BELOW, SURE_FROM, TRUSTED_FROM
from .vitals import Vitals

# Less than this is a twitch, during which a sleeper still counts as still.
MOVING_FROM = 0.15
HELD_S, HELD_AT_START_S = 15, 25
# From the noise level up to this many decibels above it, quality rises from 0 to 1.
CLEAN_DB = 20.0


def record(track: Track, second: int, vitals: Vitals) -> None:
    """Add a second to a track's untold ones, as it would be told of a sleeper."""
    movement, chest, untold = track.movement, track.chest, track.untold
    for index in range(-min(movement.disowned_s, len(untold)), 0):
        untold[index] = replace(untold[index], presence=Presence.STILL, movement=0.0)
    size, quality = movement.size, 0.0
    if track.restlessness > 0.5 and not track.vitals.pulse_looks:
        size = max(size, MOVING_FROM)
    if chest and chest.power > chest.noise > 0:
        snr_db = 10 * math.log10(chest.power / chest.noise)
        quality = round(min(snr_db / CLEAN_DB, 1.0) * (1 + vitals.clarity) / 2, 2)
    presence = Presence.MOVING if size >= MOVING_FROM else Presence.STILL
    if presence is Presence.STILL and track.has_faded:
        untold.append(
            Observation(float(second), track.owner, Presence.ABSENT, 0.0, quality=0.0)
        )
        return
    if presence is Presence.MOVING:
        vitals = Vitals(pause=vitals.pause)
    elif track.log_odds <= 0:
        vitals = Vitals(chest_mm=vitals.chest_mm, pause=vitals.pause)
    elif track.log_odds < TRUSTED_FROM:
        # A draught can imitate breaths, but no pulse.
        vitals = vitals._replace(breaths_per_min=None, breath_depth_mm=None)
    untold.append(
        Observation(
            float(second),
            track.owner,
            presence,
            round(size, 3),
            vitals.breaths_per_min,
            vitals.heart_bpm,
            quality,
            round(track.distance_m, 3),
            vitals.breath_depth_mm,
            vitals.chest_mm,
            vitals.beat_intervals_ms,
            vitals.pause,
        )
    )


def held_s(tracks: list[Track], sleepers: int, age_s: int) -> int:
    """Return how many of the latest seconds cannot be told yet."""
    told_of = [track for track in tracks if track.owner < sleepers]
    found = [track for track in told_of if track.is_sleeper]
    if len(found) < sleepers and age_s <= SPOT_CHECK_S:
        if any(
            t.is_mechanical and t.log_odds > 0 and t.status is Status.TENTATIVE
            for t in told_of
        ):
            # A sleeper who has been found is not kept waiting as long.
            return 2 * HELD_AT_START_S if found else SPOT_CHECK_S
        if age_s <= 2 * HELD_AT_START_S:
            return HELD_AT_START_S
    for track in told_of:
        unproven = track.status is Status.TENTATIVE and track.log_odds > LOST_BELOW
        sought = track.is_sought and not track.movement.is_large
        if unproven or sought or track.movement.doubted_s:
            return HELD_S
    return 0


def tell(state: TrackerState, second: int, sleeper: int) -> Observation:
    """Return a second of one sleeper, as the verdicts on their tracks now stand."""
    told = None
    likely_from = TRUSTED_FROM / 2 if state.eager_s > 0 else SURE_FROM
    for track in state.tracks:
        if track.owner == sleeper and (seen := _as_judged(track, second, likely_from)):
            seen = seen if seen.sleeper == sleeper else replace(seen, sleeper=sleeper)
            if track.is_sleeper:
                return seen
            if told is None or told.presence is Presence.ABSENT:
                told = seen
    return told or Observation(float(second), sleeper, Presence.ABSENT, 0.0)


def _as_judged(track: Track, second: int, likely_from: float) -> Observation | None:
    if track.born_s is not None and second < track.born_s:
        return None
    if track.untold and track.untold[0].time_s == second:
        seen = track.untold[0]
    else:
        # A survey found it, and so it was there before its track began.
        seen = Observation(
            float(second),
            track.owner,
            Presence.STILL,
            0.0,
            quality=0.5,
            distance_m=round(track.distance_m, 3),
        )
    if track.is_sleeper:
        return seen
    moving = seen.presence is Presence.MOVING
    if track.status is Status.LOST:
        if not track.was_confirmed:
            return None
        since_s = (
            float(second - track.movement.still_s) if track.is_mechanical else None
        )
        return (
            seen
            if moving
            else Observation(
                seen.time_s, track.owner, Presence.ABSENT, 0.0, empty_since_s=since_s
            )
        )
    if moving or track.restlessness > 0.5:
        size = max(seen.movement or 0.0, MOVING_FROM)
        return Observation(seen.time_s, track.owner, Presence.MOVING, size, quality=0.0)
    # Whoever has just got in is there unless something speaks against it.
    has_come = (
        track.born_s is not None
        and track.movement.still_s < 2 * HELD_S
        and track.log_odds >= 0
    )
    if (has_come or track.log_odds > likely_from) and not track.is_mechanical:
        return replace(
            seen,
            breaths_per_min=None,
            heart_bpm=None,
            breath_depth_mm=None,
            beat_intervals_ms=(),
            pause=None,
        )
    return None
