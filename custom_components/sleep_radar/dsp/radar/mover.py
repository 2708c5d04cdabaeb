"""Somebody who has moved ever since the echoes began, and so never stood out."""

from .layout import Layout
from .side import Side
from .survey import Survey

WINDOW_S = 12
# They must look this much like somebody moving, or have done so in the last few looks
# and still look a little like it.
PROBABLY_MOVING, PERHAPS_MOVING = 0.6, 0.25
DOUBTED_LOOKS = 4
# A fan that is this plain to see ends the doubt.
MACHINE = 0.6


class Mover:
    """Looks at the busiest place in an empty bed."""

    def __init__(self, survey: Survey, layout: Layout, sides: list[Side]) -> None:
        self._survey = survey
        self._layout = layout
        self._sides = sides
        self._looks_left = 0

    @property
    def is_followed(self) -> bool:
        """Whether somebody was seen lately."""
        return self._looks_left > 0

    def look(self, held_s: float) -> None:
        """Call a side restless if its echoes show somebody who moves."""
        self._looks_left = max(self._looks_left - 1, 0)
        for side in self._sides:
            side.restless &= side.occupied
        if held_s < 1 or any(side.occupied for side in self._sides):
            return
        window_s = min(held_s, WINDOW_S)
        cell = self._survey.profile(window_s).busiest()
        if cell is None:
            return
        target = self._survey.examine(cell, window_s)
        scene = target.scene
        mover = self._layout.side_for(target.distance_m, self._sides)
        if mover is None or scene.lifeless > MACHINE:
            self._looks_left = 0
            return
        if scene.moving > PROBABLY_MOVING:
            self._looks_left = DOUBTED_LOOKS
        if self.is_followed and scene.moving > PERHAPS_MOVING:
            mover.call_restless()
