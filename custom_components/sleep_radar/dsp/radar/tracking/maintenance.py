"""Track maintenance. Only this module changes a track that is confirmed or coasting."""

import math

from ..arrays import TINY, Reals
from ..detection.survey import BODY_M, WINDOW_S, Survey
from ..frontend.motion import Scan
from ..vitals.estimator import LOOK_EVERY_S
from .gates import has_travelled, share_out
from .likelihood import EAGER_GAIN, FAMILIAR_SHARE, MAX_RATIO, STEADY_GAIN, log_ratio
from .picture import EAGER_S, MAX_CANDIDATES, MIN_WINDOW_S, Picture
from .sides import SAME_PLACE_M
from .track import CONFIRMED_FROM, LOST_BELOW, SURE_FROM, TRUSTED_FROM, Status, Track

# An echo that has been gone for this long has faded. No fade lasts longer.
FADED_S, MAX_FADED_S = 3, 900
# An echo that goes with a movement is missed within this long of it.
GONE_S = 10
# Each second without a sleeper who has gone nowhere moves their log odds only this far.
STAYED_GAIN = 0.03
# In a new place, a sleeper must stand out this much from the clutter that was there.
OVER_CLUTTER = 3.0


def take_movement(picture: Picture, moved: Reals) -> Reals:
    """Give the sleepers their movement, and return what cannot be theirs."""
    state, frames, sleepers = picture.state, picture.frames, picture.sleepers
    rest = share_out(frames, moved, state.tracks, state.sides.reach_m)
    for track in sleepers:
        if track.movement.is_large:
            _begin_seeking(picture, track, moved_ago_s=0)
            # No duvet moves like that.
            track.log_odds = max(track.log_odds, TRUSTED_FROM)
            if len(sleepers) < picture.settings.sleepers:
                state.eager_s = EAGER_S
    return rest * (not any(track.is_sought for track in sleepers))


def attend(
    picture: Picture, track: Track, scan: Scan, *, look: bool, routine: bool
) -> None:
    """Seek or check a sleeper, as is due."""
    if (
        track.chest
        and track.chest.unseen_s == FADED_S
        and track.movement.lull_s < GONE_S
    ):
        # That is no fade. The body has moved on.
        _begin_seeking(picture, track, moved_ago_s=FADED_S)
    if track.chest is None:
        if has_travelled(picture.frames, scan.background, track, picture.sleepers):
            track.may_leave(picture.second + EAGER_S)
        _reacquire(picture, track)
    elif routine or (look and _is_in_doubt(picture, track)):
        _check(picture, track)
    if chest := track.chest:
        track.status = Status.CONFIRMED if chest.unseen_s < FADED_S else Status.COASTING
        if chest.unseen_s > MAX_FADED_S:
            track.log_odds = -MAX_RATIO
    if track.log_odds < LOST_BELOW:
        track.status = Status.LOST
        picture.state.eager_s, picture.state.calm_s = EAGER_S, 0
        picture.state.sides.note(track)


def _begin_seeking(picture: Picture, track: Track, moved_ago_s: int) -> None:
    track.lose_sight()
    track.status, picture.state.calm_s = Status.COASTING, moved_ago_s


def _reacquire(picture: Picture, track: Track) -> None:
    """Seek a sleeper after a movement. Each second without them counts against them."""
    still_s = min(track.movement.still_s, track.movement.lull_s, picture.frames.held_s)
    if still_s < MIN_WINDOW_S:
        return
    # The first second may still hold the end of the movement.
    survey = picture.survey(min(max(still_s - 1, MIN_WINDOW_S), 2 * MIN_WINDOW_S))
    best = -MAX_RATIO
    for cell in _places_to_seek(picture, survey, track):
        found = survey.examine(cell)
        at_home = abs(found.distance_m - track.distance_m) < BODY_M
        # A duvet is weaker than the sleeper was; elsewhere, so are a fan and an echo.
        share = found.strength / (FAMILIAR_SHARE * track.strength + TINY)
        weakness = min(math.log(share + TINY), 0.0) * (1.5 if at_home else 4)
        ratio = log_ratio(picture, survey, found, track, picture.sleepers)
        best = max(best, ratio + weakness)
        if best > 1:
            track.aim_at(found)
            track.movement.still_s = round(survey.window_s)
            track.vitals.restart(track.movement.still_s - 1)
            return
        may_settle = still_s <= 2 * MIN_WINDOW_S or found.scene.moving > 0.5
        if at_home and may_settle and found.scene.lifeless < 0.5:
            # While their own place stirs, nothing beside it is them.
            break
    # A nearer bedfellow can hide the way out, and while they move, the place as well.
    is_hidden = any(
        other.distance_m < track.distance_m and other.movement.lull_s >= MIN_WINDOW_S
        for other in picture.sleepers
    )
    is_empty = best <= -MAX_RATIO and still_s >= 2 * MIN_WINDOW_S
    has_stayed = picture.has_stayed(track) and not (is_hidden and is_empty)
    gain = STAYED_GAIN if has_stayed else STEADY_GAIN
    track.weigh(best - still_s / MIN_WINDOW_S, gain)


def _places_to_seek(picture: Picture, survey: Survey, track: Track) -> list[int]:
    stands_out = survey.profile.stirs > OVER_CLUTTER * picture.state.clutter.level
    away_m = abs(picture.frames.distance_m - track.distance_m)
    cells = picture.free_peaks(survey, picture.state.sides.reach_m, track)
    cells = [cell for cell in cells if stands_out[cell] or away_m[cell] < BODY_M]
    return sorted(cells, key=lambda cell: away_m[cell] > SAME_PLACE_M)[:MAX_CANDIDATES]


def _is_in_doubt(picture: Picture, track: Track) -> bool:
    least = TRUSTED_FROM if picture.has_stayed(track) else CONFIRMED_FROM
    # A beam that was learnt in a few seconds is learnt again after 10 s and after 20 s.
    is_new = track.movement.still_s // LOOK_EVERY_S in (2, WINDOW_S // LOOK_EVERY_S)
    return is_new or track.log_odds < least or track.restlessness > 0.3


def _check(picture: Picture, track: Track) -> None:
    """Learn a sleeper's beam again, and weigh whether it still shows a person."""
    still_s, vitals = track.movement.still_s, track.vitals
    calm_s = min(still_s, picture.frames.held_s)
    # A held breath looks like a duvet, but a duvet must not hide behind that.
    may_rest = track.log_odds >= TRUSTED_FROM
    if may_rest and not track.has_faded:
        calm_s = min(calm_s, vitals.breathing_s)
    is_resting = may_rest and vitals.pauses.resting_s
    if track.chest is None or calm_s < 2 * MIN_WINDOW_S or is_resting:
        return
    survey, beam = picture.survey(calm_s), track.chest.beam
    cell = survey.strongest_near(track.distance_m)
    found = survey.best_view(beam.cell if cell is None else cell, beam.weights)
    away_m = abs(found.distance_m - track.distance_m)
    if any(abs(found.distance_m - t.distance_m) < away_m for t in picture.sleepers):
        # That is the bedfellow's chest. Two tracks on it could end up swapped.
        track.weigh(-MAX_RATIO, STEADY_GAIN)
        return
    ratio = log_ratio(picture, survey, found, track, picture.sleepers)
    if track.has_faded and ratio < CONFIRMED_FROM:
        return
    track.note(found)
    gain = STEADY_GAIN if picture.has_stayed(track) else EAGER_GAIN
    track.weigh(-MAX_RATIO if track.is_mechanical else ratio, gain)
    if found.scene.moving < 0.8:
        track.aim_at(found)
        sure = [other for other in picture.sleepers if other.log_odds >= SURE_FROM]
        is_usual = track in sure and found.breaths is not None
        picture.state.sides.note(track, usual=is_usual, shared=len(sure) > 1)
