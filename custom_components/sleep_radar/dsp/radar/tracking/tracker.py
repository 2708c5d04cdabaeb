"""What is due in each second. Surveys cost most, so a quiet bed gets few."""

from ..detection.survey import BODY_M, WINDOW_S
from ..frontend.motion import Scan
from ..vitals.estimator import LOOK_EVERY_S
from . import initiation, maintenance
from .picture import EAGER_S, Picture
from .track import SURE_FROM, Status, Track

# Surveys follow the clock, so that a chain that is started again falls into step.
SURVEY_EVERY_S, UNSURE_SURVEY_EVERY_S = 180, 20


def track_second(picture: Picture, scan: Scan, *, last: bool) -> list[Track]:
    """Take a second, and return the tracks in it. `last` is set if no more will come."""
    state, picture.second, picture.surveys = picture.state, scan.second, {}
    state.age_s, state.calm_s = state.age_s + 1, state.calm_s + 1
    state.eager_s -= 1
    sleepers = picture.sleepers
    if scan.movement is None:
        for track in state.tracks:
            track.movement.push(0.0)
    else:
        rest = maintenance.take_movement(picture, scan.movement)
        initiation.take_movement(picture, rest * (rest > scan.background))
    look = last or (scan.second + 1) % LOOK_EVERY_S == 0
    routine = look and _is_routine(picture)
    for track in sleepers:
        maintenance.attend(picture, track, scan, look=look, routine=routine)
    if routine or last or (look and state.eager_s > 0):
        initiation.search(picture, last=last)
    tracks = [t for t in state.tracks if t.status is not Status.LOST or t in sleepers]
    if routine and min(picture.frames.held_s, state.calm_s) >= WINDOW_S:
        bodies = [picture.frames.around(t.distance_m, BODY_M) for t in picture.people]
        survey = picture.survey(state.calm_s)
        state.clutter.learn(survey.iq, survey.profile, bodies)
    return tracks


def after_gap(picture: Picture, second: int) -> None:
    """Allow for whoever came or went while there were no echoes."""
    picture.state.eager_s = EAGER_S
    for track in picture.state.tracks:
        track.may_leave(second + EAGER_S)
        track.movement.still_s = 0
        track.vitals.restart()


def machine_cells(picture: Picture) -> slice | None:
    """Return where a movement that has filled a whole survey proves to be a machine's."""
    if all(track.movement.run_s < WINDOW_S for track in picture.state.tracks):
        return None
    survey = picture.survey(WINDOW_S)
    if (cell := survey.profile.busiest()) is None:
        return None
    found = survey.examine(cell)
    is_machine = found.repeats or found.scene.lifeless > 0.98
    return picture.frames.around(found.distance_m, BODY_M) if is_machine else None


def _is_routine(picture: Picture) -> bool:
    state = picture.state
    if WINDOW_S <= state.age_s < WINDOW_S + LOOK_EVERY_S:
        # The first whole window shows what stirs in the room.
        return True
    every_s = SURVEY_EVERY_S if state.tracks else EAGER_S
    for track in state.tracks:
        is_sure = track.status is Status.CONFIRMED and track.log_odds >= SURE_FROM
        if track.has_repeated or not is_sure:
            every_s = UNSURE_SURVEY_EVERY_S
    return (picture.second + 1) % every_s == 0
