"""Keeping hold of a sleeper: finding them again after they move, and checking on them."""

import math

import numpy as np

from .belief import LIKELY, LOST_BELIEF, MAX_BELIEF, MAX_STEP, evidence
from .clutter import Clutter
from .layout import SAME_PLACE_M, Layout
from .pets import Pets
from .side import Side
from .stirring import LARGE_S
from .survey import BODY_M, MAX_CANDIDATES, Survey, Target
from .vitals.breathing import breathing_spectrum, line_share
from .vitals.pauses import MIN_PAUSE_S

# After a movement the sleeper is sought from the first of these seconds of stillness
# to the second. Something that may yet come to rest adds a little, up to the third.
FIRST_SEEKING_S, LAST_SEEKING_S, LAST_HOPEFUL_S = 3, 7, 14
HOPE_S = 3
SEEKING_WINDOW_S = 6
# In a new place they must stand out from the clutter that was there. Anywhere, they
# keep this share of their strength and look this much more alive than lifeless.
OVER_CLUTTER = 3.0
MIN_STRENGTH_SHARE = 0.02
MIN_STILL, OVER_LIFELESS = 0.3, 5.0
# What has less than this share of their strength may be a fan or the partner's echo.
WEAK_SHARE = 0.4
# What was found may be the duvet that they left. It is checked at these seconds of
# stillness, and stays on trial until it has breathed or this long has passed.
TRIAL_CHECKS_S = (8, 12, 20)
TRIAL_S = 45
# A pulse is worth this much evidence, whatever the scene looks like.
PULSE_EVIDENCE = 1.0
SURELY_MOVING = 0.8
# An echo has faded, and not paused, if its circle has shrunk to this share while its
# wave has not, and this much of the wave is at the usual rate. Fading takes this long.
FADED_SHARE = 0.4
BREATHING_SHARE = 0.5
FADING_S = 2
# No dropout, and no breath, is held for longer than these.
MAX_DROPOUT_S = 900
MAX_RESTING_S = 150


class Keeping:
    """Looks after the sides that are occupied."""

    def __init__(
        self, survey: Survey, layout: Layout, clutter: Clutter, pets: Pets
    ) -> None:
        self._survey = survey
        self._layout = layout
        self._clutter = clutter
        self._pets = pets

    def seek(self, side: Side) -> None:
        """Find a sleeper again after they have moved, or find them gone."""
        still_s = min(side.calm_s, side.stirring.undisturbed_s)
        if side.chest is None or still_s < FIRST_SEEKING_S:
            side.hopeful_until_s = 0.0
            return
        # The first second may still hold the end of the movement.
        window_s = max(min(still_s - 1, SEEKING_WINDOW_S), FIRST_SEEKING_S)
        before = side.chest.target
        for cell in self._places_to_seek(side, before.distance_m, window_s):
            target = self._survey.examine(cell, window_s)
            at_home = abs(target.distance_m - before.distance_m) < BODY_M
            patient = not at_home and still_s < LAST_SEEKING_S
            least = WEAK_SHARE if patient else MIN_STRENGTH_SHARE
            faint = target.strength < least * before.strength
            if faint or self._is_the_partner(target, side):
                continue
            scene = target.scene
            alive = target.trace.goes_back_and_forth(max(window_s - 1, FIRST_SEEKING_S))
            if scene.lifeless < LIKELY and (alive or scene.moving > 0.5):
                side.hopeful_until_s = still_s + HOPE_S
            if alive and scene.still > max(MIN_STILL, OVER_LIFELESS * scene.lifeless):
                side.aim_at(target)
                side.on_trial, side.stirring.still_s = True, round(window_s)
                side.belief = min(side.belief, MAX_STEP)
                return
            if at_home and scene.moving > 0.5:
                # While their own place stirs, nothing weaker beside it is them.
                break
        if still_s >= min(max(side.hopeful_until_s, LAST_SEEKING_S), LAST_HOPEFUL_S):
            side.vacate()

    def check(self, second: int, side: Side) -> None:
        """Learn a sleeper's beam again, and make sure that it still shows a person."""
        chest, window_s = side.chest, side.calm_s
        if chest is None or window_s < TRIAL_CHECKS_S[0]:
            return
        if chest.unseen_s > MAX_DROPOUT_S:
            side.vacate()
            return
        rested = second - side.vitals.rested_s < window_s
        if rested and not side.dropped_out:
            return
        target = self._reexamine(chest.target, window_s)
        stranger = target is not None and self._is_a_stranger(second, target, side)
        if side.on_trial and (stranger or self._is_a_duvet(target, side)):
            side.vacate()
        elif target is not None:
            self._weigh(side, target, stranger=stranger)
        side.on_trial &= side.stirring.still_s < TRIAL_S

    def doubt_a_pause(self, side: Side) -> None:
        """Call off a pause if the breathing goes on, in an echo that has only faded."""
        resting_s = side.vitals.pauses.resting_s
        if resting_s > MAX_RESTING_S:
            side.vacate()
        window_s = min(resting_s - FADING_S, side.calm_s)
        if side.chest is None or window_s < MIN_PAUSE_S - FADING_S:
            return
        known = side.chest.target
        target = self._survey.examine(known.beam.cell, window_s, known.beam.weights)
        trace = target.trace
        spectrum = breathing_spectrum(trace.wave_mm)
        usual_per_min = side.vitals.usual_per_min
        if (
            target.scene.still > LIKELY
            and trace.circle.radius < FADED_SHARE * known.trace.circle.radius
            and line_share(spectrum, usual_per_min, len(trace.wave_mm))
            > BREATHING_SHARE
            and np.ptp(trace.wave_mm) > FADED_SHARE * np.ptp(known.trace.wave_mm)
        ):
            side.aim_at(target)
            side.vitals.restart()
            side.stirring.still_s = round(window_s)

    def _places_to_seek(self, side: Side, was_m: float, window_s: float) -> list[int]:
        """Return the cells in which the sleeper may be now, their old place first."""
        survey, partner_m = self._survey, self._layout.partner_of(side).distance_m
        stirs = survey.profile(window_s).stirs
        cells = [
            cell
            for cell in survey.peaks(window_s, -math.inf, self._layout.reach_m)
            if survey.apart_m(cell, partner_m) > SAME_PLACE_M
            and (
                stirs[cell] > OVER_CLUTTER * self._clutter.level[cell]
                or survey.apart_m(cell, was_m) < BODY_M
            )
        ]
        cells.sort(key=lambda cell: survey.apart_m(cell, was_m) > SAME_PLACE_M)
        return cells[:MAX_CANDIDATES]

    def _is_a_stranger(self, second: int, target: Target, side: Side) -> bool:
        # A fever is fast, so somebody proven is believed while their echo stays strong.
        weak = target.strength < WEAK_SHARE * side.strength
        return (side.on_trial or not side.proven or weak) and (
            self._pets.is_pet(second, target, side)
            or self._is_the_partner(target, side)
        )

    def _is_the_partner(self, target: Target, side: Side) -> bool:
        if side.last_good:
            # Two people may breathe in step, but no wall's echo takes a sleeper's very place.
            was_m, strength = side.last_good
            at_home = abs(target.distance_m - was_m) < BODY_M
            if at_home and target.strength > WEAK_SHARE * strength:
                return False
        partner = self._layout.partner_of(side).target
        return partner is not None and self._survey.is_echo_of(target, partner)

    def _is_a_duvet(self, target: Target | None, side: Side) -> bool:
        window_s = side.calm_s
        if side.stirring.undisturbed_s < window_s - LARGE_S:
            # A jerk spoils a survey, but no duvet makes one.
            return False
        if target is None or target.scene.lifeless > LIKELY:
            return True
        rocked = self._layout.partner_of(side).stirring.undisturbed_s < window_s
        if rocked and target.trace.only_wobbles:
            return True
        return not target.trace.goes_back_and_forth(SEEKING_WINDOW_S)

    def _reexamine(self, known: Target, window_s: float) -> Target | None:
        """Look at a known place afresh, or else with the beam that has served so far."""
        tries = []
        cell = self._survey.strongest_near(known.distance_m, window_s)
        if cell is not None:
            tries.append(self._survey.examine(cell, window_s))
            if tries[0].scene.still > 0.5:
                return tries[0]
        again = self._survey.examine(known.beam.cell, window_s, known.beam.weights)
        if tries or again.scene.lifeless < 0.5:
            tries.append(again)
        return max(tries, key=lambda target: target.scene.still, default=None)

    def _weigh(self, side: Side, target: Target, *, stranger: bool) -> None:
        step = -MAX_STEP if stranger else evidence(target)
        if side.dropped_out and step < MAX_STEP:
            return
        if side.vitals.pulse_looks and not stranger:
            step = max(step, PULSE_EVIDENCE)
        # One movement fills one window, but only unending movement fills the next too.
        moving = target.scene.moving > SURELY_MOVING and not side.on_trial
        side.restless, side.seemed_restless = moving and side.seemed_restless, moving
        side.belief = min(side.belief + step, MAX_BELIEF)
        if side.belief < LOST_BELIEF:
            side.vacate()
        elif not moving:
            side.aim_at(target)
            partner = self._layout.partner_of(side).target
            if (
                step >= MAX_STEP
                and target.breaths
                and (partner is None or self._survey.stands_apart(target, partner))
            ):
                side.note_good_check(target)
