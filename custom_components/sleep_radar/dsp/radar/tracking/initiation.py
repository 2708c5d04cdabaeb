"""Track initiation. Only this module begins, weighs and confirms a tentative track."""

import math

from ..arrays import Reals, unpacked
from ..detection.survey import BODY_M, WINDOW_S, Detection, Survey
from .gates import nearest
from .likelihood import EAGER_GAIN, MAX_RATIO, STEADY_GAIN, log_ratio
from .picture import EAGER_S, MAX_CANDIDATES, MIN_WINDOW_S, Picture
from .track import CONFIRMED_FROM, LOST_BELOW, Status, Track

# A recording that ends within this long is a spot check of somebody, whose breathing
# may be paced, and these log odds will do at its end.
SPOT_CHECK_S, SPOT_CHECK_FROM = 150, 1.0
# Whatever has less than this share of a sleeper's strength is no bedfellow.
BEDFELLOW_SHARE = 0.04


def take_movement(picture: Picture, unclaimed: Reals) -> None:
    """Give the movement that is no person's to the tentative track at its place."""
    state, mover, stirred = picture.state, None, float(unclaimed.sum())
    if stirred:
        at_m = float(picture.frames.distance_m[unclaimed.argmax()])
        mover = _track_at(picture, round(at_m, 3))
    if mover:
        mover.power = max(mover.power * (1 if mover.chest else 0.8), stirred)
    for track in _unlikely(picture):
        share = stirred / track.power if track is mover else 0.0
        track.movement.push(share, others_move=True)
    for track in picture.tentative:
        if track.movement.is_large:
            if track.chest and track.log_odds < 0:
                # Somebody may be coming, which does not vouch for what lay here so far.
                track.born_s = picture.second - track.movement.run_s
            track.lose_sight()
            track.log_odds, track.irregularity = max(track.log_odds, 0.0), None
            state.calm_s, state.eager_s = 0, EAGER_S


def search(picture: Picture, *, last: bool) -> None:
    """Survey the places that no sleeper holds. `last` is set if no more echoes will come."""
    state, others, unmatched = picture.state, picture.sleepers, picture.tentative
    calm_s = min(picture.frames.held_s, state.calm_s)
    if len(others) > 1 or picture.frames.held_s < 1 or any(t.is_sought for t in others):
        return
    # A held breath looks like a duvet.
    if not last and (calm_s <= MIN_WINDOW_S or any(map(_holds_its_breath, unmatched))):
        return
    survey = picture.survey(max(calm_s, 1))
    for found in _candidates(picture, survey):
        rivals = [t for t in others if t.may_be_a_person]
        if (owner := state.sides.owner_for(found.distance_m, rivals)) is None:
            continue
        track = nearest(unmatched, found.distance_m)
        track = track or _begin(picture, found, round(calm_s))
        track.owner, unmatched = owner, [t for t in unmatched if t is not track]
        ratio = log_ratio(picture, survey, found, track, others)
        _update(picture, track, found, ratio, survey.window_s)
        if _is_proven(track, found, spot_check=last and state.age_s <= SPOT_CHECK_S):
            state.sides.settle(track, next(iter(picture.sleepers), None))
            track.confirm(picture.second + EAGER_S)
        if track.status is not Status.LOST:
            others.append(track)
    for track in unmatched:
        track.status = Status.LOST
    wanted = state.sides.sleepers
    is_full = sum(track.owner < wanted for track in picture.sleepers) == wanted
    if is_full and all(track.log_odds <= LOST_BELOW for track in picture.tentative):
        state.eager_s = 0


def _unlikely(picture: Picture) -> list[Track]:
    return [track for track in picture.tentative if not track.may_be_a_person]


def _track_at(picture: Picture, at_m: float) -> Track | None:
    if (owner := picture.state.sides.owner_for(at_m, picture.people)) is None:
        return None
    if (track := nearest(_unlikely(picture), at_m)) is None:
        track = Track(owner, at_m, LOST_BELOW, picture.second)
        track.movement.still_s = EAGER_S
        picture.state.tracks.append(track)
    if track.chest is None:
        track.owner, track.distance_m = owner, at_m
    return track


def _begin(picture: Picture, found: Detection, still_s: int) -> Track:
    state = picture.state
    track = Track(0, found.distance_m, 0.0 if state.eager_s > 0 else -MAX_RATIO)
    track.movement.still_s = still_s
    if state.age_s <= WINDOW_S:
        # Movement that is there from the first second cannot stand out.
        track.restlessness = found.scene.moving
    state.tracks.append(track)
    return track


def _update(
    picture: Picture, track: Track, found: Detection, ratio: float, window_s: float
) -> None:
    track.note(found)
    if track.is_mechanical and picture.state.age_s > SPOT_CHECK_S:
        ratio = -MAX_RATIO
    if track.chest is None:
        track.vitals.restart(round(window_s) - 1)
    track.aim_at(found)
    # One spoilt survey says little against a pulse.
    gain = STEADY_GAIN if ratio < 0 < track.vitals.pulse_looks else EAGER_GAIN
    track.weigh(ratio, gain * min(2 * window_s / WINDOW_S, 1.0))
    in_play = max(ratio, track.log_odds) > 0 or track.restlessness > 0.5
    if not in_play and picture.state.eager_s <= 0:
        track.status = Status.LOST


def _is_proven(track: Track, found: Detection, *, spot_check: bool) -> bool:
    if spot_check:
        return track.log_odds >= SPOT_CHECK_FROM
    has_vitals = found.breaths or track.vitals.usual_per_min or track.vitals.pulse_looks
    varies = track.irregularity is not None and not track.is_mechanical
    return bool(has_vitals) and varies and track.log_odds >= CONFIRMED_FROM


def _holds_its_breath(track: Track) -> bool:
    has_rested = track.vitals.breathing_s < WINDOW_S < track.vitals.posture_s
    return has_rested and track.log_odds > CONFIRMED_FROM


def _candidates(picture: Picture, survey: Survey) -> list[Detection]:
    """Return what may be a person and is no sleeper yet, likeliest first."""
    state, sides, profile = picture.state, picture.state.sides, survey.profile
    weakest = BEDFELLOW_SHARE * max((t.strength for t in picture.people), default=0.0)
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
    for side in picture.state.sides.known:
        if side and abs(side.distance_m - picture.frames.distance_m[cell]) < BODY_M:
            return survey.best_view(cell, unpacked(side.beam))
    return survey.examine(cell)
