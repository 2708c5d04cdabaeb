"""Track initiation and maintenance: the only code that moves a track through its life."""

import math
from dataclasses import dataclass, field

from ..arrays import TINY, Reals, unpacked
from ..detection import BODY_M, WINDOW_S, ClutterMap, Detection, Survey
from ..frontend import Frames, Scan
from ..settings import RadarSettings
from ..vitals.ages import supported_rates
from ..vitals.estimator import LOOK_EVERY_S
from ..vitals.regularity import MECHANICAL
from .gates import BEHIND_M, share_out
from .likelihood import (
    FAMILIAR_SHARE,
    MAX_RATIO,
    Expected,
    log_ratio,
)
from .sides import SAME_PLACE_M, Sides
from .track import CONFIRMED_FROM, LOST_BELOW, SURE_FROM, Status, Track

# Surveys follow the clock, so that a chain that is started again falls into step.
SURVEY_EVERY_S, UNSURE_SURVEY_EVERY_S = 60, 20
# Nobody comes without moving. For this long after a movement, a start or a gap, every
# look is a survey, and a newcomer begins at even odds.
EAGER_S = 60
# How far one detection moves the log odds: if somebody may just have come or gone,
# and otherwise.
EAGER_GAIN, STEADY_GAIN = 0.5, 0.2
# A survey needs this much stillness, and counts in full from this much.
MIN_WINDOW_S, FULL_WINDOW_S = 3, 10
MAX_CANDIDATES = 3
# A recording that ends within this long is a spot check of somebody, and these log odds
# will do at its end.
SPOT_CHECK_S, LAST_FROM = 150, 1.0
# An echo that has been gone for this long has faded. No fade or breath is held longer.
FADED_S, MAX_FADED_S, MAX_RESTING_S = 3, 900, 150
# In a new place, a sleeper must stand out this much from the clutter that was there.
OVER_CLUTTER = 3.0
# Whatever has less than this share of a sleeper's strength is no bedfellow.
BEDFELLOW_SHARE = 0.04


@dataclass(slots=True)
class TrackerState:
    """All that the tracker carries from one second to the next."""

    sides: Sides
    clutter: ClutterMap
    # Lost tracks stay until their last seconds have been told.
    tracks: list[Track] = field(default_factory=list)
    age_s: int = 0
    eager_s: int = EAGER_S
    # Since the last large movement of any track.
    calm_s: int = 0


class Tracker:
    """Runs the surveys that are due. They cost most, so a quiet bed gets few."""

    def __init__(
        self, frames: Frames, settings: RadarSettings, state: TrackerState
    ) -> None:
        self._frames = frames
        self._settings = settings
        self._state = state
        self._second = 0
        self._surveys: dict[float, Survey] = {}

    @property
    def sleepers(self) -> list[Track]:
        """The tracks that are confirmed or coasting."""
        return [track for track in self._state.tracks if track.is_sleeper]

    def after_gap(self) -> None:
        """Allow for whoever came or went while there were no echoes."""
        self._state.eager_s = EAGER_S
        for track in self._state.tracks:
            track.movement.still_s, track.log_odds = (
                0,
                min(track.log_odds, CONFIRMED_FROM),
            )
            track.vitals.restart()

    def step(self, scan: Scan, *, last: bool) -> list[tuple[Track, Reals | None]]:
        """Take a second; return the living tracks, each with its chest's steps in mm."""
        state, self._second, self._surveys = self._state, scan.second, {}
        state.age_s += 1
        state.calm_s += 1
        state.eager_s -= 1
        self._share_movement(scan)
        look = last or (scan.second + 1) % LOOK_EVERY_S == 0
        routine = look and self._is_routine()
        for track in self.sleepers:
            if track.is_sought:
                self._reacquire(track)
            elif routine or (look and self._is_in_doubt(track)):
                self._check(track)
        if routine or last or (look and state.eager_s > 0):
            self._initiate(last=last)
        if routine:
            self._learn_the_room()
        return [
            (t, self._follow(t)) for t in state.tracks if t.status is not Status.LOST
        ]

    def machine_cells(self) -> slice | None:
        """Return where a movement that has filled a whole survey proves to be a fan's."""
        if all(track.movement.run_s < WINDOW_S for track in self._state.tracks):
            return None
        survey = self._survey(WINDOW_S)
        if (cell := survey.profile.busiest()) is None:
            return None
        found = survey.examine(cell)
        is_machine = found.scene.lifeless > 0.98 or (
            found.irregularity is not None and found.irregularity < MECHANICAL
        )
        return self._frames.around(found.distance_m, BODY_M) if is_machine else None

    def _share_movement(self, scan: Scan) -> None:
        state, mover, share = self._state, None, 0.0
        if scan.movement is None:
            for track in state.tracks:
                track.movement.push(0.0)
            return
        sleepers = self.sleepers
        rest = share_out(self._frames, scan.movement, state.tracks, state.sides.reach_m)
        rest *= rest > scan.background
        centre_m = float(self._frames.distance_m[scan.movement.argmax()])
        if rest.any() and not any(t.is_sought or t.movement.is_large for t in sleepers):
            mover = self._mover_at(float(self._frames.distance_m[rest.argmax()]))
        for track in state.tracks:
            if track is mover:
                stirred = float(rest.sum())
                track.power = max(track.power * (1 if track.chest else 0.8), stirred)
                share = stirred / track.power
            if not track.is_sleeper:
                track.movement.push(share if track is mover else 0.0, others_move=True)
            if track.is_sought and abs(centre_m - track.distance_m) > BEHIND_M:
                # A turn stays in its place. This movement has travelled.
                track.log_odds = min(track.log_odds, CONFIRMED_FROM / 2)
            if track.movement.is_large and track.status is not Status.LOST:
                self._lose_sight_of(track)

    def _mover_at(self, at_m: float) -> Track | None:
        """Return the tentative track that a movement outside the sleepers' gates is of."""
        owner = self._state.sides.owner_for(at_m, self.sleepers)
        if owner is None:
            return None
        tentative = self._tentative()
        mover = next((t for t in tentative if t.chest is None), None) or next(
            (t for t in tentative if abs(t.distance_m - at_m) < BEHIND_M), None
        )
        if mover is None:
            mover = Track(owner, at_m, LOST_BELOW, self._second)
            self._state.tracks.append(mover)
        if mover.chest is None:
            mover.owner, mover.distance_m = owner, at_m
        return mover

    def _lose_sight_of(self, track: Track) -> None:
        """Take a change of posture, after which anybody may have come or gone."""
        track.chest, track.restlessness, self._state.calm_s = None, 0.0, 0
        track.irregularity = track.irregularity and min(
            track.irregularity, 2 * MECHANICAL
        )
        track.vitals.restart()
        if track.is_sleeper:
            track.status = Status.COASTING
        else:
            track.log_odds = 0.0
        if not track.is_sleeper or len(self.sleepers) < self._settings.sleepers:
            self._state.eager_s = EAGER_S

    def _follow(self, track: Track) -> Reals | None:
        if track.chest is None or not track.movement.lull_s:
            return None
        steps_mm = track.chest.follow(self._frames)
        if track.is_sleeper:
            track.status = (
                Status.COASTING if track.chest.unseen_s >= FADED_S else Status.CONFIRMED
            )
        if track.has_faded:
            track.vitals.restart()
        if (
            track.chest.unseen_s > MAX_FADED_S
            or track.vitals.pauses.resting_s > MAX_RESTING_S
        ):
            self._drop(track)
        return steps_mm

    def _reacquire(self, track: Track) -> None:
        """Seek a sleeper after a movement. Each second without them counts against them."""
        still_s = min(
            track.movement.still_s, track.movement.lull_s, self._frames.held_s
        )
        if still_s < MIN_WINDOW_S:
            return
        # The first second may still hold the end of the movement.
        survey = self._survey(min(max(still_s - 1, MIN_WINDOW_S), 2 * MIN_WINDOW_S))
        best, patient = -MAX_RATIO, still_s <= 2 * MIN_WINDOW_S
        for cell in self._places_to_seek(survey, track):
            found = survey.examine(cell)
            at_home = abs(found.distance_m - track.distance_m) < BODY_M
            # A duvet is weaker than the sleeper was; elsewhere, so are a fan and an echo.
            weakness = max(
                math.log(
                    FAMILIAR_SHARE * track.strength / (found.strength + TINY) + TINY
                ),
                0.0,
            )
            ratio = self._log_ratio(survey, found, track) - weakness * (
                1.5 if at_home else 4
            )
            best = max(best, ratio)
            if ratio > 1:
                track.aim_at(found)
                track.status = Status.CONFIRMED
                track.movement.still_s = round(survey.window_s)
                track.vitals.restart(track.movement.still_s - 1)
                return
            if (
                at_home
                and found.scene.lifeless < 0.5
                and (patient or found.scene.moving > 0.5)
            ):
                break
        track.weigh(min(best, 0.0) - still_s / MIN_WINDOW_S, STEADY_GAIN)
        if track.log_odds < LOST_BELOW:
            self._drop(track)

    def _places_to_seek(self, survey: Survey, track: Track) -> list[int]:
        stirs, level = survey.profile.stirs, self._state.clutter.level
        away_m = abs(self._frames.distance_m - track.distance_m)
        cells = [
            cell
            for cell in self._free_peaks(survey, self._state.sides.reach_m, track)
            if stirs[cell] > OVER_CLUTTER * level[cell] or away_m[cell] < BODY_M
        ]
        return sorted(cells, key=lambda cell: away_m[cell] > SAME_PLACE_M)[
            :MAX_CANDIDATES
        ]

    def _is_in_doubt(self, track: Track) -> bool:
        still_s, unsure = track.movement.still_s, track.log_odds < CONFIRMED_FROM
        # A beam that was learnt in a few seconds is learnt again as more come in.
        new_beam = (
            still_s < WINDOW_S + LOOK_EVERY_S and still_s // LOOK_EVERY_S % 2 == 0
        )
        return new_beam or (unsure and still_s < EAGER_S) or track.restlessness > 0.3

    def _check(self, track: Track) -> None:
        """Learn a sleeper's beam again, and weigh whether it still shows a person."""
        calm_s = min(track.movement.still_s, self._frames.held_s)
        if not track.has_faded:
            calm_s = min(calm_s, track.vitals.breathing_s)
        if (
            track.chest is None
            or calm_s < 2 * MIN_WINDOW_S
            or track.vitals.pauses.resting_s
        ):
            return
        survey, beam = self._survey(calm_s), track.chest.beam
        cell = survey.strongest_near(track.distance_m)
        found = survey.examine(beam.cell if cell is None else cell)
        if found.scene.still < 0.5:
            found = max(found, survey.examine(beam.cell, beam.weights), key=_stillness)
        ratio = self._log_ratio(survey, found, track)
        if track.has_faded and ratio < CONFIRMED_FROM:
            return
        track.note(found)
        if track.is_mechanical:
            ratio = -MAX_RATIO
        # Nobody leaves without moving, so long after a movement little can change.
        track.weigh(
            ratio, EAGER_GAIN if track.movement.still_s < EAGER_S else STEADY_GAIN
        )
        if track.log_odds < LOST_BELOW:
            self._drop(track)
        elif found.scene.moving < 0.8:
            track.aim_at(found)
            sure = [t for t in self.sleepers if t.log_odds >= SURE_FROM]
            learnt = track in sure and found.breaths is not None
            self._state.sides.note(track, sure=learnt, shared=len(sure) > 1)

    def _initiate(self, *, last: bool) -> None:
        """Survey the places that no sleeper holds, and weigh the tentative tracks."""
        state, taken, unmatched = self._state, self.sleepers, self._tentative()
        calm_s = min(self._frames.held_s, state.calm_s)
        if (
            len(taken) > 1
            or calm_s < (1 if last else MIN_WINDOW_S + 1)
            or any(t.is_sought for t in taken)
        ):
            return
        if not last and any(
            t.log_odds > CONFIRMED_FROM
            and t.vitals.breathing_s < WINDOW_S < t.vitals.posture_s
            for t in unmatched
        ):
            # A held breath looks like a duvet.
            return
        survey = self._survey(calm_s)
        for found in self._candidates(survey):
            owner = state.sides.owner_for(found.distance_m, taken)
            if owner is None or (
                len(taken) > len(self.sleepers) and found.scene.still < 0.5
            ):
                continue
            track = next(
                (
                    t
                    for t in unmatched
                    if t.chest is None
                    or abs(t.distance_m - found.distance_m) < SAME_PLACE_M
                ),
                None,
            )
            if track is None:
                prior = 0.0 if state.eager_s > 0 else -MAX_RATIO
                track = Track(
                    owner, found.distance_m, prior, self._second - state.age_s
                )
                track.movement.still_s = round(calm_s)
                # Movement that is there from the first second cannot stand out.
                track.restlessness = found.scene.moving * (state.age_s <= WINDOW_S)
                state.tracks.append(track)
            else:
                unmatched.remove(track)
            track.owner = owner
            self._weigh_tentative(survey, found, track, taken, last=last)
            if track.status is not Status.LOST:
                taken.append(track)
        for track in unmatched:
            self._drop(track)

    def _weigh_tentative(
        self,
        survey: Survey,
        found: Detection,
        track: Track,
        taken: list[Track],
        *,
        last: bool,
    ) -> None:
        eager, partner = self._state.eager_s > 0, taken[0] if taken else None
        ratio = log_ratio(survey, found, self._expected(track, partner))
        track.note(found)
        mechanical = track.is_mechanical
        # Too short a recording cannot tell paced breathing from a machine.
        if mechanical and self._state.age_s > SPOT_CHECK_S:
            ratio = -MAX_RATIO
        if track.chest is None:
            track.vitals.restart(min(track.movement.still_s, WINDOW_S) - 1)
        track.aim_at(found)
        gain = EAGER_GAIN * min(survey.window_s / FULL_WINDOW_S, 1.0)
        track.weigh(ratio, gain)
        has_vitals = (
            track.vitals.usual_per_min or found.breaths or track.vitals.pulse_looks
        )
        alive = has_vitals and track.irregularity is not None and not mechanical
        if track.log_odds >= (CONFIRMED_FROM if not last else LAST_FROM) and (
            alive or last
        ):
            track.status, track.confirmed_s = Status.CONFIRMED, self._second
            self._state.sides.settle(
                track, partner if partner and partner.is_sleeper else None
            )
        elif ratio <= 0 and not eager and track.restlessness < 0.5:
            self._drop(track)

    def _candidates(self, survey: Survey) -> list[Detection]:
        """Return what may be a person and is no sleeper yet, likeliest first."""
        state, sleepers = self._state, self.sleepers
        weakest = BEDFELLOW_SHARE * max((t.strength for t in sleepers), default=0.0)
        cells = [
            c
            for c in self._free_peaks(survey, state.sides.reach_m)
            if survey.profile.strength(c) >= weakest
        ]
        if (
            not cells
            and not sleepers
            and (busiest := survey.profile.busiest()) is not None
        ):
            cells = [busiest] * bool(
                self._frames.distance_m[busiest] <= state.sides.reach_m
            )
        found = [self._best_view(survey, cell) for cell in cells[:MAX_CANDIDATES]]
        unplaced = (
            state.age_s <= EAGER_S
            and not state.sides.zone_m
            and not any(state.sides.known)
        )
        if unplaced and all(d.scene.nobody > 0.5 for d in found):
            farther = [c for c in self._free_peaks(survey, math.inf) if c not in cells]
            found += [survey.examine(cell) for cell in farther[:MAX_CANDIDATES]]
        # What seems a curtain is followed for a while, since a pulse may yet show.
        found = [
            d
            for d in found
            if (d.scene.lifeless if state.eager_s > 0 else d.scene.nobody) < 0.9
        ]
        return sorted(found, key=lambda d: (d.scene.nobody > 0.5, -d.power))

    def _best_view(self, survey: Survey, cell: int) -> Detection:
        """Examine a cell afresh, or else with the beam of whoever used to lie there."""
        found = survey.examine(cell)
        for side in self._state.sides.known:
            if (
                side
                and found.scene.still < 0.5
                and abs(found.distance_m - side.distance_m) < BODY_M
            ):
                found = max(
                    found, survey.examine(cell, unpacked(side.beam)), key=_stillness
                )
        return found

    def _free_peaks(
        self, survey: Survey, reach_m: float, sought: Track | None = None
    ) -> list[int]:
        """Return the cells within reach where something stirs and no other sleeper lies."""
        at_m, others = (
            self._frames.distance_m,
            [t for t in self.sleepers if t is not sought],
        )
        return [
            cell
            for cell in survey.profile.peaks()
            if at_m[cell] <= reach_m
            and all(abs(at_m[cell] - t.distance_m) > SAME_PLACE_M for t in others)
        ]

    def _learn_the_room(self) -> None:
        living = self.sleepers + self._tentative()
        if min(self._frames.held_s, self._state.calm_s) >= WINDOW_S:
            survey = self._survey(self._state.calm_s)
            bodies = [
                self._frames.around(t.distance_m, BODY_M)
                for t in living
                if t.is_sleeper or t.log_odds > 0
            ]
            self._state.clutter.learn(survey.iq, survey.profile, bodies)

    def _is_routine(self) -> bool:
        if WINDOW_S <= self._state.age_s < WINDOW_S + LOOK_EVERY_S:
            # The first whole window shows what stirs in the room.
            return True
        unsure = any(
            t.log_odds < SURE_FROM or t.status is not Status.CONFIRMED
            for t in self._state.tracks
        )
        return (self._second + 1) % (
            UNSURE_SURVEY_EVERY_S if unsure else SURVEY_EVERY_S
        ) == 0

    def _log_ratio(self, survey: Survey, found: Detection, track: Track) -> float:
        partner = next((t for t in self.sleepers if t is not track), None)
        return log_ratio(survey, found, self._expected(track, partner))

    def _expected(self, track: Track, partner: Track | None) -> Expected:
        strength = (
            side.strength if (side := self._state.sides.known[track.owner]) else 0.0
        )
        small_child = supported_rates(self._settings.age(track.owner)).small_child
        return Expected(
            strength,
            track.vitals.usual_per_min if strength and track.is_sleeper else 0.0,
            small_child,
            track.vitals.pulse_looks > 1,
            partner,
        )

    def _drop(self, track: Track) -> None:
        was_sleeper, track.status = track.is_sleeper, Status.LOST
        if was_sleeper:
            self._state.sides.note(track)
            self._state.eager_s = EAGER_S

    def _tentative(self) -> list[Track]:
        return [t for t in self._state.tracks if t.status is Status.TENTATIVE]

    def _survey(self, calm_s: float) -> Survey:
        calm_s = min(calm_s, self._frames.held_s)
        if calm_s not in self._surveys:
            self._surveys[calm_s] = Survey(self._frames, self._state.clutter, calm_s)
        return self._surveys[calm_s]


def _stillness(detection: Detection) -> float:
    return detection.scene.still
