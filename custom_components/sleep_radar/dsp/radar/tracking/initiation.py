"""Track initiation. Only this module changes a tentative track."""

import math

from ..arrays import Reals, unpacked
from ..detection import BODY_M, WINDOW_S, Beam, Detection, Survey
from .gates import BEHIND_M
from .likelihood import MAX_RATIO
from .picture import (
    EAGER_GAIN,
    EAGER_S,
    MAX_CANDIDATES,
    MIN_WINDOW_S,
    STEADY_GAIN,
    Picture,
)
from .sides import SAME_PLACE_M
from .track import CONFIRMED_FROM, LOST_BELOW, Status, Track

# A recording that ends within this long is a spot check of somebody, whose breathing
# may be paced, and these log odds will do at its end.
SPOT_CHECK_S, SPOT_CHECK_FROM = 150, 1.0
# Whatever has less than this share of a sleeper's strength is no bedfellow.
BEDFELLOW_SHARE = 0.04


def take_movement(picture: Picture, unclaimed: Reals | None) -> None:
    """Give the movement that is no sleeper's to the tentative track at its place."""
    mover, share = None, 0.0
    if unclaimed is not None and (stirred := float(unclaimed.sum())):
        mover = _track_at(picture, float(picture.frames.distance_m[unclaimed.argmax()]))
        if mover:
            mover.power = max(mover.power * (1 if mover.chest else 0.8), stirred)
            share = stirred / mover.power
    for track in picture.tentative:
        track.movement.push(share if track is mover else 0.0, others_move=True)
        if track.movement.is_large:
            track.lose_sight()
            track.irregularity = None
            track.log_odds, picture.state.calm_s, picture.state.eager_s = (
                0.0,
                0,
                EAGER_S,
            )


def search(picture: Picture, *, last: bool) -> None:
    """Survey the places that no sleeper holds. `last` is set if no more echoes will come."""
    state, others, unmatched = picture.state, picture.sleepers, picture.tentative
    calm_s = min(picture.frames.held_s, state.calm_s)
    if (
        len(others) > 1
        or picture.frames.held_s < 1
        or any(track.is_sought for track in others)
    ):
        return
    # A held breath looks like a duvet.
    if not last and (calm_s <= MIN_WINDOW_S or any(map(_holds_its_breath, unmatched))):
        return
    survey = picture.survey(max(calm_s, 1))
    for found in _candidates(picture, survey):
        rivals = [
            t
            for t in others
            if t.is_sleeper or (t.log_odds > 0 and not t.is_mechanical)
        ]
        owner = state.sides.owner_for(found.distance_m, rivals)
        if owner is None or (
            len(others) > len(picture.sleepers) and found.scene.still < 0.5
        ):
            continue
        track = next((t for t in unmatched if _may_be(t, found)), None)
        if track is None:
            track = _begin(picture, found, owner)
        else:
            unmatched.remove(track)
        track.owner = owner
        _weigh(picture, survey, found, track, others)
        is_spot_check = last and state.age_s <= SPOT_CHECK_S
        if (
            track.log_odds >= SPOT_CHECK_FROM
            if is_spot_check
            else _is_proven(track, found)
        ):
            state.sides.settle(track, next(iter(picture.sleepers), None))
            track.status, track.was_confirmed = Status.CONFIRMED, True
            track.may_leave_until_s = picture.second + EAGER_S
            track.log_odds = max(track.log_odds, CONFIRMED_FROM)
        if track.status is not Status.LOST:
            others.append(track)
    for track in unmatched:
        track.status = Status.LOST
    in_play = any(track.log_odds > LOST_BELOW for track in picture.tentative)
    if (
        not in_play
        and sum(t.owner < state.sides.sleepers for t in picture.sleepers)
        == state.sides.sleepers
    ):
        state.eager_s = 0


def _track_at(picture: Picture, at_m: float) -> Track | None:
    owner = picture.state.sides.owner_for(at_m, picture.sleepers)
    if owner is None:
        return None
    near = [
        t
        for t in picture.tentative
        if not t.chest or abs(t.distance_m - at_m) < BEHIND_M
    ]
    track = min(near, key=lambda t: t.chest is not None, default=None)
    if track is None:
        track = Track(owner, at_m, LOST_BELOW, picture.second)
        track.movement.still_s = EAGER_S
        picture.state.tracks.append(track)
    if track.chest is None:
        track.owner, track.distance_m = owner, at_m
    return track


def _begin(picture: Picture, found: Detection, owner: int) -> Track:
    state = picture.state
    prior = 0.0 if state.eager_s > 0 else -MAX_RATIO
    track = Track(owner, found.distance_m, prior)
    track.movement.still_s = round(min(picture.frames.held_s, state.calm_s))
    if state.age_s <= WINDOW_S:
        # Movement that is there from the first second cannot stand out.
        track.restlessness = found.scene.moving
    state.tracks.append(track)
    return track


def _weigh(
    picture: Picture,
    survey: Survey,
    found: Detection,
    track: Track,
    others: list[Track],
) -> None:
    ratio = picture.evidence(survey, found, track, others)
    track.note(found)
    if track.is_mechanical and picture.state.age_s > SPOT_CHECK_S:
        ratio = -MAX_RATIO
    if track.chest is None:
        track.vitals.restart(round(survey.window_s) - 1)
    track.aim_at(found)
    gain = (
        STEADY_GAIN
        if track.movement.still_s > 2 * WINDOW_S and ratio < 0 < track.log_odds
        else EAGER_GAIN
    )
    track.weigh(ratio, gain * min(2 * survey.window_s / WINDOW_S, 1.0))
    in_play = max(ratio, track.log_odds) > 0 or track.restlessness > 0.5
    if not in_play and picture.state.eager_s <= 0:
        track.status = Status.LOST


def _is_proven(track: Track, found: Detection) -> bool:
    has_vitals = found.breaths or track.vitals.usual_per_min or track.vitals.pulse_looks
    varies = track.irregularity is not None and not track.is_mechanical
    return bool(has_vitals) and varies and track.log_odds >= CONFIRMED_FROM


def _may_be(track: Track, found: Detection) -> bool:
    return not track.chest or abs(track.distance_m - found.distance_m) < SAME_PLACE_M


def _holds_its_breath(track: Track) -> bool:
    vitals = track.vitals
    return (
        track.log_odds > CONFIRMED_FROM
        and vitals.breathing_s < WINDOW_S < vitals.posture_s
    )


def _candidates(picture: Picture, survey: Survey) -> list[Detection]:
    """Return what may be a person and is no sleeper yet, likeliest first."""
    state, sides, profile = picture.state, picture.state.sides, survey.profile
    weakest = BEDFELLOW_SHARE * max((t.strength for t in picture.sleepers), default=0.0)
    cells = picture.free_peaks(survey, sides.reach_m)
    cells = [cell for cell in cells if profile.strength(cell) >= weakest]
    if not cells and not weakest and (busiest := profile.busiest()) is not None:
        cells = [busiest] if profile.distance_m[busiest] <= sides.reach_m else []
    found = [_examine(picture, survey, cell) for cell in cells[:MAX_CANDIDATES]]
    is_unplaced = state.age_s <= EAGER_S and not sides.zone_m and not any(sides.known)
    if is_unplaced and all(detection.scene.nobody > 0.5 for detection in found):
        farther = [c for c in picture.free_peaks(survey, math.inf) if c not in cells]
        found += [survey.examine(cell) for cell in farther[:MAX_CANDIDATES]]
    # What seems a curtain is followed for a while, since a pulse may yet show.
    eager = state.eager_s > 0
    found = [d for d in found if (d.scene.lifeless if eager else d.scene.nobody) < 0.9]
    return sorted(found, key=lambda d: (d.scene.nobody > 0.5, -d.power))


def _examine(picture: Picture, survey: Survey, cell: int) -> Detection:
    """Examine a cell, if need be with the beam of whoever used to lie there."""
    at_m = picture.frames.distance_m[cell]
    for side in picture.state.sides.known:
        if side and abs(side.distance_m - at_m) < BODY_M:
            return survey.best_view(cell, Beam(cell, unpacked(side.beam)))
    return survey.examine(cell)
