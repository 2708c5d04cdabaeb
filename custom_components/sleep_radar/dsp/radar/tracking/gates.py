"""Whose movement it is: each second's stirred-up power, shared out by range gates."""

import math

import numpy as np

from ..arrays import Reals, centred, power
from ..detection.beam import cells_around
from ..frontend.frames import Frames
from .movement import LARGE_S
from .track import Track

# A body reaches this far in front of its chest and this far behind; a chest this far.
BEFORE_M, BEHIND_M, CHEST_M = 0.25, 0.42, 0.13
# Somebody else moves if the power outside a sleeper's gate reaches these shares of the
# power inside it and of their whole echo, or a bedfellow stirs this share of their own.
OTHERS_OF_OWN, OTHERS_OF_ECHO, BEDFELLOW_SHARE = 0.5, 0.2, 0.3
# That arrives by the mattress and the walls, so this share of the chest itself must stir.
OWN_CHEST_SHARE = 0.28
# A turn stays in its place. A body has travelled if this share of it stirs elsewhere.
TRAVEL_SHARE = 0.025


def body_cells(frames: Frames, track: Track) -> slice:
    """Return the cells in which a body's movement shows."""
    return frames.between(track.distance_m - BEFORE_M, track.distance_m + BEHIND_M)


def nearest(tracks: list[Track], distance_m: float) -> Track | None:
    """Return the track to which a movement or a detection at some distance belongs."""
    away_m = {track: abs(track.distance_m - distance_m) for track in tracks}
    # Whoever has moved since they were last seen may be anywhere.
    near = (track for track in tracks if not track.chest or away_m[track] < BEHIND_M)
    return min(near, key=away_m.__getitem__, default=None)


def has_travelled(
    frames: Frames, background: Reals, track: Track, sleepers: list[Track]
) -> bool:
    """Tell whether a movement has left a body's place, or could have done so unseen."""
    if frames.distance_m[-1] < track.distance_m + BEHIND_M + BEFORE_M:
        return track.movement.is_large
    if track.movement.lull_s > LARGE_S:
        return False
    # Steady walking is foretold like breathing, so this takes all that is not static.
    stirring = (np.abs(centred(frames.last(1))) ** 2).mean(axis=0).sum(axis=0)
    strengths = np.maximum(stirring - background / 2, 0.0) * frames.distance_m**4
    whole = max(float(strengths.sum()), track.strength)
    strengths[frames.around(track.distance_m + CHEST_M, BEHIND_M)] = 0.0
    for sleeper in sleepers:
        # A nearer bedfellow's legs and their echo off the wall lie between the two.
        until_m = max(sleeper.distance_m + BEFORE_M, track.distance_m)
        strengths[frames.between(sleeper.distance_m - BEFORE_M, until_m)] = 0.0
    return bool(strengths.sum() > TRAVEL_SHARE * whole)


def share_out(
    frames: Frames, moved: Reals, tracks: list[Track], reach_m: float
) -> Reals:
    """Give each person their movement, and return what lies outside their gates."""
    people = [track for track in tracks if track.may_be_a_person]
    rest, stirred = moved.copy(), []
    for track in people:
        cells = _gate(frames, track, people, reach_m)
        stirred.append((track, float(moved[cells].sum()), _whole_power(frames, track)))
        rest[cells] = 0.0
    # Not the bedfellow's cells: a near body that the mattress rocks outshines a far one.
    elsewhere = float(rest.sum())
    for track, own, whole in stirred:
        company = elsewhere > max(OTHERS_OF_OWN * own, OTHERS_OF_ECHO * whole) or any(
            other is not track and theirs > BEDFELLOW_SHARE * size
            for other, theirs, size in stirred
        )
        busy = any(
            t is not track and (t.is_sought or t.movement.run_s > 1) for t in tracks
        )
        others_move = track.chest is not None and (company or busy)
        share = own / whole
        if others_move:
            share = float(moved[frames.around(track.distance_m, CHEST_M)].sum()) / whole
            share = share if share >= OWN_CHEST_SHARE else 0.0
        # In a bed that was empty, a short movement may be a passer-by's.
        is_first = people == [track] and not track.is_sleeper
        track.movement.push(share, others_move=others_move or is_first)
    rest[frames.between(reach_m, math.inf)] = 0.0
    return rest


def _gate(frames: Frames, track: Track, people: list[Track], reach_m: float) -> slice:
    """Return a body's cells, or all if it is sought, up to halfway to a bedfellow."""
    at_m = track.distance_m
    low_m, high_m = (
        (at_m - BEFORE_M, at_m + BEHIND_M) if track.chest else (-math.inf, reach_m)
    )
    for other in people:
        if other.distance_m > at_m:
            high_m = min(high_m, (at_m + other.distance_m) / 2)
        elif other.distance_m < at_m:
            low_m = max(low_m, (at_m + other.distance_m) / 2)
    return frames.between(low_m, high_m)


def _whole_power(frames: Frames, track: Track) -> float:
    """Return a sleeper's echo as surveyed, or as it is now if it has since returned."""
    if track.chest is None:
        return track.power
    lately = centred(frames.last(2)[:, :, cells_around(track.chest.beam.cell)])
    return max(track.power, power(lately) / 2)
