"""Which surveys are due in each second. They cost most, so a quiet bed gets few."""

from .attribution import BEFORE_M, BEHIND_M
from .belief import LOST_BELIEF, MAX_BELIEF
from .clutter import Clutter
from .frames import Frames
from .keeping import TRIAL_CHECKS_S, Keeping
from .layout import Layout
from .motion import Motion
from .mover import Mover
from .newcomers import Newcomers
from .pets import Pets
from .side import Side
from .side_vitals import LOOK_EVERY_S
from .survey import BODY_M, WINDOW_S, Survey

# Surveys follow the clock, so that a chain that is started again falls into step.
SURVEY_EVERY_S = 60
UNSURE_SURVEY_EVERY_S = 20
# Somebody may be in bed already when the echoes start, and may have got in for this
# long after a movement. Surveys then come with every look, and convince more easily.
EAGER_S = 60
# A recording no longer than this is a spot check of somebody, not a watch over a bed.
BRIEF_S = 45
# Movement that has filled a whole survey is a machine's if it looks this much like one.
SURELY_LIFELESS = 0.98


class Search:
    """Runs the surveys for both sides, and learns the room between them."""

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
        self._survey = Survey(frames, clutter)
        pets = Pets()
        self._keeping = Keeping(self._survey, layout, clutter, pets)
        self._newcomers = Newcomers(self._survey, layout, sides, pets)
        self._mover = Mover(self._survey, layout, sides)
        self._age_s = 0
        self._eager_s = EAGER_S

    @property
    def starting(self) -> bool:
        """Whether the echoes have only just begun."""
        return self._age_s <= EAGER_S

    def after_gap(self) -> None:
        """Allow for whoever came or went while there were no echoes."""
        self._eager_s = EAGER_S
        for side in self._sides:
            side.stirring.still_s = 0
            side.vitals.restart()

    def push(self, second: int, *, last: bool) -> None:
        """Run the surveys that are due. `last` is set when no more echoes will come."""
        self._survey.forget()
        self._age_s += 1
        self._eager_s -= 1
        look = last or (second + 1) % LOOK_EVERY_S == 0
        routine = look and self._is_routine(second)
        for side in self._sides:
            self._attend(second, side, look=look, routine=routine)
        if not look:
            return
        self._motion.bodies = [
            self._frames.between(at_m - BEFORE_M, at_m + BEHIND_M)
            for side in self._sides
            if (at_m := side.distance_m) is not None
        ]
        newcomers = self._newcomers
        newcomers.eager, newcomers.starting = self._eager_s > 0, self.starting
        newcomers.brief = self._age_s <= BRIEF_S
        if routine or newcomers.eager:
            newcomers.find(second, last=last)
        if self._age_s <= WINDOW_S or self._mover.is_followed:
            self._mover.look(self._frames.held_s)
        if routine and min(side.calm_s for side in self._sides) >= WINDOW_S:
            self._learn_the_room()

    def _is_routine(self, second: int) -> bool:
        if WINDOW_S <= self._age_s < WINDOW_S + LOOK_EVERY_S:
            # The first whole window shows what stirs in the room.
            return True
        unsure = any(
            side.chest and (side.belief < MAX_BELIEF or side.dropped_out)
            for side in self._sides
        )
        return (second + 1) % (UNSURE_SURVEY_EVERY_S if unsure else SURVEY_EVERY_S) == 0

    def _attend(self, second: int, side: Side, *, look: bool, routine: bool) -> None:
        stirring, was_occupied = side.stirring, side.occupied
        if look and self._age_s <= WINDOW_S and not side.occupied:
            stirring.still_s = min(stirring.still_s, self._motion.calm_s())
        if stirring.large:
            side.undecided = not side.occupied
            if self._layout.has_room(side):
                self._eager_s = EAGER_S
            if look and stirring.run_s >= WINDOW_S:
                self._excuse_machines()
        elif side.sought:
            self._keeping.seek(side)
        elif look and side.vitals.pauses.resting_s:
            self._keeping.doubt_a_pause(side)
        elif side.occupied and (
            routine
            or (side.on_trial and stirring.still_s in TRIAL_CHECKS_S)
            or (look and (side.restless or side.seemed_restless))
        ):
            self._keeping.check(second, side)
        if was_occupied and not side.occupied:
            self._eager_s = EAGER_S

    def _excuse_machines(self) -> None:
        """Stop taking a fan that has been switched on for movement."""
        window_s = min(WINDOW_S, self._frames.held_s)
        cell = self._survey.profile(window_s).busiest()
        if cell is None:
            return
        target = self._survey.examine(cell, window_s)
        if target.scene.lifeless > SURELY_LIFELESS:
            self._motion.accept(self._body(target.distance_m))

    def _learn_the_room(self) -> None:
        profile = self._survey.profile(WINDOW_S)
        bodies = [
            self._body(side.chest.target.distance_m)
            for side in self._sides
            if side.chest and (side.occupied or side.belief > LOST_BELIEF)
        ]
        self._clutter.learn_levels(profile, bodies)
        if not bodies:
            self._clutter.learn_empty_bed(self._frames.last(WINDOW_S), profile)
        if all(side.proven for side in self._sides):
            self._layout.note_homes()

    def _body(self, distance_m: float) -> slice:
        return self._frames.between(distance_m - BODY_M, distance_m + BODY_M)
