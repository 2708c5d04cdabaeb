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
EAGER_S = 40
MAX_CANDIDATES = 3
# A survey needs this much stillness, and to confirm a newcomer this much.
MIN_WINDOW_S = 4
CONFIRMING_WINDOW_S = 10
# One survey moves the log odds of a person by at most this much, up to a ceiling.
MAX_STEP = 3.0
MAX_BELIEF = 9.0
EAGER_BELIEF, WARY_BELIEF, LOST_BELIEF = 2.5, 8.0, -2.0
# A candidate is followed unless it is this surely nobody, since a pulse may yet show.
SURELY_NOBODY = 0.98
SURELY_MOVING = 0.8

# After a movement, the sleeper is sought in this many seconds of stillness.
FIRST_SEEKING_S, LAST_SEEKING_S = 3, 6
# They must stand out from the clutter that was there, and keep this share of their
# strength, and not be this likely nobody.
OVER_CLUTTER = 3.0
MIN_STRENGTH_SHARE = 0.02
LIKELY_NOBODY = 0.9
# Their new posture is checked once there is this much of it.
FIRST_CHECK_S = 12
# No dropout, and no breath, is held for longer than these.
MAX_DROPOUT_S = 900
MAX_RESTING_S = 150
# Movement that goes on for this long may be a fan that was switched on.
ENDLESS_S = 12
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
            if stirring.large:
                self._eager_s = EAGER_S
                if not side.occupied:
                    self.undecided.add(side)
                if look and stirring.run_s >= ENDLESS_S:
                    self._excuse_machines()
            elif side.sought:
                self._seek(side)
            elif side.occupied and (
                routine
                or stirring.still_s == FIRST_CHECK_S
                or (look and (side.restless or side.dropped_out))
            ):
                self._check(side)
        if routine or (look and self._eager_s > 0):
            self._find_newcomers(last=last)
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
        window_s = self._window_s(side)
        if side.chest is None or window_s < FIRST_SEEKING_S:
            return
        before, partner = side.chest.target, self._layout.partner_of(side)
        stirs = self._survey.profile(window_s).stirs
        peaks = [
            cell
            for cell in self._peaks(window_s, -math.inf, self._layout.reach_m)
            if stirs[cell] > OVER_CLUTTER * self._clutter.level[cell]
            and self._apart_m(cell, partner.distance_m) > SAME_PLACE_M
        ]
        peaks.sort(key=lambda c: self._apart_m(c, before.distance_m) > SAME_PLACE_M)
        for cell in peaks[:MAX_CANDIDATES]:
            target = self._survey.examine(cell, window_s)
            if (
                target.scene.nobody < LIKELY_NOBODY
                and target.strength > MIN_STRENGTH_SHARE * before.strength
                and not self._is_an_echo(target, partner, window_s)
            ):
                side.aim_at(target)
                return
        if window_s >= LAST_SEEKING_S:
            side.vacate()

    def _check(self, side: Side) -> None:
        """Learn a sleeper's beam again, and make sure that it still shows a person."""
        chest, window_s = side.chest, self._window_s(side)
        if chest is None or window_s < CONFIRMING_WINDOW_S:
            return
        resting_s = side.vitals.pauses.resting_s
        if chest.unseen_s > MAX_DROPOUT_S or resting_s > MAX_RESTING_S:
            side.vacate()
            return
        if not side.dropped_out and (
            resting_s or self._second - side.vitals.rested_s < window_s
        ):
            return
        at_m = chest.target.distance_m
        stirs = self._survey.profile(window_s).stirs
        cells = self._frames.between(at_m - BODY_M, at_m + BODY_M)
        if not stirs[cells].any():
            return
        cell = cells.start + int(stirs[cells].argmax())
        target = self._survey.examine(cell, window_s)
        if target.scene.still < 0.5:
            known = chest.target.beam
            again = self._survey.examine(known.cell, window_s, known.weights)
            target = max(target, again, key=lambda each: each.scene.still)
        partner = self._layout.partner_of(side)
        step = _step(target)
        if self._is_an_echo(target, partner, window_s) or self._pets.is_pet(
            self._second, target, side
        ):
            step = -MAX_STEP
        elif side.vitals.has_pulse:
            step = max(step, 1.0)
        if side.dropped_out and step < MAX_STEP:
            return
        side.restless = target.scene.moving > SURELY_MOVING
        side.belief = min(side.belief + step, MAX_BELIEF)
        if side.belief < LOST_BELIEF:
            side.vacate()
        else:
            side.aim_at(target)

    def _find_newcomers(self, *, last: bool) -> None:
        empty = [side for side in self._sides if not side.occupied]
        if not empty or any(side.sought for side in self._sides):
            return
        window_s = self._window_s(*self._sides)
        if window_s < (1 if last else MIN_WINDOW_S):
            return
        for side in empty:
            side.restless = False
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
            if target.scene.nobody < SURELY_NOBODY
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
        side.restless = target.scene.moving > SURELY_MOVING and self.starting
        step = MAX_STEP if side.vitals.has_pulse else _step(target)
        if side.restless:
            step = 0.0
        side.belief += step * (1.0 if last else min(window_s / CONFIRMING_WINDOW_S, 1))
        side.belief = max(side.belief, LOST_BELIEF)
        needed = EAGER_BELIEF if self._eager_s > 0 else WARY_BELIEF
        if side.belief >= needed and (last or window_s >= CONFIRMING_WINDOW_S - 0.5):
            side.occupy()
            self._layout.settle(side, target.distance_m)
            self.undecided.discard(side)
        elif side.restless and side.held:
            side.call_restless()
        elif side.belief <= LOST_BELIEF and not self.starting or self._eager_s <= 0:
            self.undecided.discard(side)

    def _excuse_machines(self) -> None:
        """Stop taking a thing that has begun to move, and is nobody, for movement."""
        window_s = min(ENDLESS_S, self._frames.held_s)
        profile = self._survey.profile(window_s)
        cell = int((profile.slow + profile.noise).argmax())
        if self._survey.examine(cell, window_s).scene.nobody > SURELY_NOBODY:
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
    nobody = min(max(target.scene.nobody, 1e-6), 1 - 1e-6)
    return min(max(math.log((1 - nobody) / nobody), -MAX_STEP), MAX_STEP)
