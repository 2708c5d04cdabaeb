"""Who is in the bed: finding newcomers, finding sleepers again, and checking on them."""

import math

from .clutter import Clutter, unpacked
from .frames import Frames
from .layout import SAME_PLACE_M, Layout
from .motion import Motion
from .pets import Pets
from .side import Side
from .survey import WINDOW_S, Survey, Target
from .vitals import LOOK_EVERY_S

SURVEY_EVERY_S = 30
# Somebody may be in bed already when the echoes start, and may have got in for this
# long after a movement. Surveys are then more frequent and more easily convinced.
EAGER_S = 60
MAX_CANDIDATES = 3
# A survey needs this much stillness, and to confirm a newcomer this much.
MIN_WINDOW_S = 4
CONFIRMING_WINDOW_S = 10
# One survey moves the log odds of a person by at most this much, up to a ceiling.
MAX_STEP = 3.0
DOUBT = 0.01
MAX_BELIEF = 9.0
EAGER_BELIEF, WARY_BELIEF, LOST_BELIEF = 2.5, 8.0, -2.0
# A pulse that shows at this many looks in a row proves a person who seemed a curtain.
PROVING_LOOKS = 2
SURELY_LIFELESS = 0.98
SURELY_MOVING = 0.8

# After a movement, the sleeper is sought in this many seconds of stillness.
# The last is for when something is there that may yet come to rest.
FIRST_SEEKING_S, LAST_SEEKING_S, LAST_HOPEFUL_S = 3, 7, 14
SEEKING_WINDOW_S = 6
# They must stand out from the clutter that was there, and keep this share of their
# strength, and not be this likely nobody.
OVER_CLUTTER = 3.0
MIN_STRENGTH_SHARE = 0.02
LIKELY_NOBODY = 0.9
SOUGHT_STILL, OVER_LIFELESS = 0.3, 5.0
# Their new posture is checked when there is this much of it. Until the last of these
# checks, what was found may prove to be the duvet that they left.
FIRST_CHECKS_S = (8, 12, 20)
# No dropout, and no breath, is held for longer than these.
MAX_DROPOUT_S = 900
MAX_RESTING_S = 150
MOVERS_WINDOW_S = 12
BODY_M = 0.2


class Search:
    """Decides each second which surveys are due, and acts on what they show."""

    def __init__(
        self,
        frames: Frames,
        layout: Layout,
        sides: list[Side],
        clutter: Clutter,
        motion: Motion,
    ) -> None:
        self._frames = frames
        self._layout = layout
        self._sides = sides
        self._clutter = clutter
        self._motion = motion
        self._pets = Pets()
        self._survey = Survey(frames, clutter)
        self._second = 0
        self.age_s = 0
        self._eager_s = EAGER_S
        # The empty sides on which somebody may just have lain down.
        self.undecided = set(sides)

    @property
    def starting(self) -> bool:
        """Whether the echoes have only just begun."""
        return self.age_s <= EAGER_S

    def after_gap(self) -> None:
        """Allow for whoever came or went while there were no echoes."""
        self._eager_s = EAGER_S
        for side in self._sides:
            side.stirring.still_s = 0
            side.just_found = False
            side.vitals.restart()

    def push(self, second: int, *, last: bool) -> None:
        """Run the surveys that are due. `last` is set when no more echoes will come."""
        self._second, self._survey = second, Survey(self._frames, self._clutter)
        self.age_s += 1
        self._eager_s -= 1
        routine = (second + 1) % SURVEY_EVERY_S == 0
        look = last or (second + 1) % LOOK_EVERY_S == 0
        for side in self._sides:
            stirring = side.stirring
            if look and self.age_s <= WINDOW_S and not side.occupied:
                stirring.still_s = min(stirring.still_s, self._motion.calm_s())
            if stirring.large:
                self._eager_s = EAGER_S
                if not side.occupied:
                    self.undecided.add(side)
                if look and stirring.run_s >= WINDOW_S:
                    self._excuse_machines()
            elif side.sought:
                self._seek(side)
            elif side.occupied and (
                routine
                or (side.just_found and stirring.still_s in FIRST_CHECKS_S)
                or (look and (side.restless or side.dropped_out))
            ):
                self._check(side)
        if routine or (look and self._eager_s > 0):
            self._find_newcomers(last=last)
        if look:
            self._notice_movers()
        if routine:
            self._learn_the_room()

    def _window_s(self, *sides: Side) -> float:
        still_s = min(side.stirring.still_s for side in sides)
        return min(still_s, self._frames.held_s, WINDOW_S)

    def _peaks(self, window_s: float, low_m: float, high_m: float) -> list[int]:
        cells = self._frames.between(low_m, high_m)
        peaks = self._survey.profile(window_s).peaks()
        return [cell for cell in peaks if cells.start <= cell < cells.stop]

    def _apart_m(self, cell: int, distance_m: float | None) -> float:
        if distance_m is None:
            return math.inf
        return abs(float(self._frames.distance_m[cell]) - distance_m)

    def _is_an_echo(self, target: Target, side: Side, window_s: float) -> bool:
        """Tell whether a target is just the sleeper on `side`, seen once more."""
        if side.chest is None or not side.occupied or side.dropped_out:
            return False
        return target.echoes(self._survey.revisit(side.chest.target, window_s))

    def _seek(self, side: Side) -> None:
        """Find a sleeper again after they have moved, or find them gone."""
        still_s = self._window_s(side)
        if side.chest is None or still_s < FIRST_SEEKING_S:
            return
        # The first seconds may still hold the end of the movement.
        window_s = max(min(still_s - 1, SEEKING_WINDOW_S), FIRST_SEEKING_S)
        before, partner = side.chest.target, self._layout.partner_of(side)
        stirs = self._survey.profile(window_s).stirs
        peaks = [
            cell
            for cell in self._peaks(window_s, -math.inf, self._layout.reach_m)
            if self._apart_m(cell, partner.distance_m) > SAME_PLACE_M
            and (
                stirs[cell] > OVER_CLUTTER * self._clutter.level[cell]
                or self._apart_m(cell, before.distance_m) < BODY_M
            )
        ]
        peaks.sort(key=lambda c: self._apart_m(c, before.distance_m) > SAME_PLACE_M)
        hopeful = False
        for cell in peaks[:MAX_CANDIDATES]:
            target = self._survey.examine(cell, window_s)
            faint = target.strength < MIN_STRENGTH_SHARE * before.strength
            if faint or self._is_an_echo(target, partner, window_s):
                continue
            scene = target.scene
            alive = target.trace.goes_back_and_forth(max(window_s - 1, FIRST_SEEKING_S))
            hopeful |= scene.lifeless < LIKELY_NOBODY and (alive or scene.moving > 0.5)
            if alive and scene.still > max(
                SOUGHT_STILL, OVER_LIFELESS * scene.lifeless
            ):
                side.aim_at(target)
                side.just_found, side.stirring.still_s = True, round(window_s)
                return
        if still_s >= (LAST_HOPEFUL_S if hopeful else LAST_SEEKING_S):
            side.vacate()

    def _check(self, side: Side) -> None:
        """Learn a sleeper's beam again, and make sure that it still shows a person."""
        chest, window_s = side.chest, self._window_s(side)
        if chest is None or window_s < FIRST_CHECKS_S[0]:
            return
        resting_s = side.vitals.pauses.resting_s
        if chest.unseen_s > MAX_DROPOUT_S or resting_s > MAX_RESTING_S:
            side.vacate()
            return
        rested = resting_s or self._second - side.vitals.rested_s < window_s
        if rested and not side.dropped_out:
            return
        target = self._reexamine(chest.target, window_s)
        foreign = target is not None and (
            self._pets.is_pet(self._second, target, side)
            # Two people may breathe in step for minutes, so an old sleeper is believed.
            or (
                (side.just_found or not side.proven)
                and self._is_an_echo(target, self._layout.partner_of(side), window_s)
            )
        )
        if side.just_found and (
            target is None
            or foreign
            or target.scene.lifeless > LIKELY_NOBODY
            or not target.trace.goes_back_and_forth(SEEKING_WINDOW_S)
        ):
            side.vacate()
            return
        if target is not None:
            self._weigh(side, target, -MAX_STEP if foreign else _step(target), foreign)

    def _reexamine(self, known: Target, window_s: float) -> Target | None:
        """Look at a known place afresh, or else with the beam that has served so far."""
        stirs = self._survey.profile(window_s).stirs
        at_m = known.distance_m
        cells = self._frames.between(at_m - BODY_M, at_m + BODY_M)
        tries = []
        if stirs[cells].any():
            cell = cells.start + int(stirs[cells].argmax())
            tries.append(self._survey.examine(cell, window_s))
            if tries[0].scene.still > 0.5:
                return tries[0]
        again = self._survey.examine(known.beam.cell, window_s, known.beam.weights)
        if tries or again.scene.lifeless < 0.5:
            tries.append(again)
        return max(tries, key=lambda target: target.scene.still, default=None)

    def _weigh(self, side: Side, target: Target, step: float, foreign: bool) -> None:
        if side.dropped_out and step < MAX_STEP:
            return
        if side.vitals.pulse_looks and not foreign:
            step = max(step, 1.0)
        # One movement fills one window, but only unending movement fills the next too.
        moving = target.scene.moving > SURELY_MOVING and not side.just_found
        side.restless, side.seemed_restless = moving and side.seemed_restless, moving
        side.belief = min(side.belief + step, MAX_BELIEF)
        if side.belief < LOST_BELIEF:
            side.vacate()
            return
        side.aim_at(target)
        if step >= MAX_STEP and target.breaths:
            side.just_found = False
            side.note_good_check(target)

    def _find_newcomers(self, *, last: bool) -> None:
        empty = [side for side in self._sides if not side.occupied]
        if not empty or any(side.sought for side in self._sides):
            return
        window_s = self._window_s(*self._sides)
        if window_s < (1 if last else MIN_WINDOW_S):
            return
        for target in self._candidates(window_s, len(empty)):
            side_taken = self._layout.side_for(target.distance_m, empty)
            if side_taken and not self._pets.is_pet(self._second, target, side_taken):
                empty.remove(side_taken)
                self._court(side_taken, target, last=last)
        for side in empty:
            side.vacate()
            if window_s >= CONFIRMING_WINDOW_S or not self.starting:
                self.undecided.discard(side)

    def _candidates(self, window_s: float, most: int) -> list[Target]:
        """Return what may be a person and is not a sleeper already, likeliest first."""
        sleepers = [side for side in self._sides if side.occupied]
        found = self._examine(window_s, -math.inf, self._layout.reach_m)
        nobody_near = all(target.scene.nobody > 0.5 for target in found)
        if self.starting and self._layout.is_default and nobody_near and not sleepers:
            found += self._examine(window_s, self._layout.reach_m, math.inf)
        found = [
            target
            for target in found
            if (target.scene.lifeless if self._eager_s > 0 else target.scene.nobody)
            < LIKELY_NOBODY
            and not any(target.echoes(other) for other in found if other is not target)
            and not any(self._is_an_echo(target, s, window_s) for s in sleepers)
        ]
        found.sort(key=lambda target: (target.scene.nobody > 0.5, -target.power))
        return found[:1] + [t for t in found[1:most] if t.scene.still > 0.5]

    def _examine(self, window_s: float, low_m: float, high_m: float) -> list[Target]:
        cells = [
            cell
            for cell in self._peaks(window_s, low_m, high_m)
            if all(
                self._apart_m(cell, s.distance_m) > SAME_PLACE_M for s in self._sides
            )
        ]
        found = []
        for cell in cells[:MAX_CANDIDATES]:
            tries = [self._survey.examine(cell, window_s)]
            tries += [
                self._survey.examine(cell, window_s, unpacked(was.beam))
                for side in self._sides
                if tries[0].scene.still < 0.5
                and (was := side.remembered)
                and self._apart_m(cell, was.distance_m) < BODY_M
            ]
            found.append(max(tries, key=lambda target: target.scene.still))
        return found

    def _court(self, side: Side, target: Target, *, last: bool) -> None:
        """Follow a candidate, and take it for a person once enough speaks for that."""
        if (
            side.chest
            and abs(side.chest.target.distance_m - target.distance_m) > BODY_M
        ):
            side.vacate()
        side.aim_at(target)
        window_s = target.trace.duration_s
        alive = target.trace.goes_back_and_forth(max(window_s / 2, SEEKING_WINDOW_S))
        step = _step(target) if alive else min(_step(target), 0.0)
        side.belief += step * (1.0 if last else min(window_s / CONFIRMING_WINDOW_S, 1))
        side.belief = max(side.belief, LOST_BELIEF)
        if side.vitals.pulse_looks >= PROVING_LOOKS and self._eager_s > 0:
            side.belief = max(side.belief, EAGER_BELIEF)
        needed = EAGER_BELIEF if self._eager_s > 0 else WARY_BELIEF
        if side.belief >= needed and (last or window_s >= CONFIRMING_WINDOW_S - 0.5):
            side.occupy()
            self._layout.settle(side, target.distance_m)
            self.undecided.discard(side)
        elif side.belief <= LOST_BELIEF and not self.starting or self._eager_s <= 0:
            self.undecided.discard(side)

    def _notice_movers(self) -> None:
        """Find somebody who has moved ever since the start, and so never stood out."""
        empty = [side for side in self._sides if not side.occupied]
        was_restless = any(side.restless for side in empty)
        for side in empty:
            side.restless = False
        if len(empty) < len(self._sides) or not (
            was_restless or self.age_s <= WINDOW_S
        ):
            return
        window_s = min(self._frames.held_s, MOVERS_WINDOW_S)
        if window_s < 1:
            return
        profile = self._survey.profile(window_s)
        cell = profile.busiest()
        if cell is None or self._survey.examine(cell, window_s).scene.moving < 0.6:
            return
        if mover := self._layout.side_for(float(self._frames.distance_m[cell]), empty):
            mover.call_restless()

    def _excuse_machines(self) -> None:
        """Stop taking a thing that has begun to move, and is nobody, for movement."""
        window_s = min(WINDOW_S, self._frames.held_s)
        profile = self._survey.profile(window_s)
        cell = int((profile.slow + profile.noise).argmax())
        if self._survey.examine(cell, window_s).scene.lifeless > SURELY_LIFELESS:
            at_m = float(self._frames.distance_m[cell])
            self._motion.accept(self._frames.between(at_m - BODY_M, at_m + BODY_M))

    def _learn_the_room(self) -> None:
        if self._window_s(*self._sides) < WINDOW_S:
            return
        profile = self._survey.profile(WINDOW_S)
        places_m = [
            side.chest.target.distance_m
            for side in self._sides
            if side.chest and (side.occupied or side.belief > LOST_BELIEF)
        ]
        bodies = [self._frames.between(m - BODY_M, m + BODY_M) for m in places_m]
        self._clutter.learn_levels(profile, bodies)
        if not bodies:
            self._clutter.learn_empty_bed(self._frames.last(WINDOW_S), profile)
        if all(side.belief >= MAX_BELIEF for side in self._sides):
            self._layout.note_homes()


def _step(target: Target) -> float:
    """Return the log odds that one survey gives for a person."""
    scene = target.scene
    # Movement says neither, and the network is never to be wholly trusted.
    doubt = scene.moving + DOUBT
    odds = math.log((scene.still + doubt) / (scene.nobody + doubt))
    return min(max(odds, -MAX_STEP), MAX_STEP)
