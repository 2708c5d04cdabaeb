"""A radar module's distance: a gate for its presence, and a coarse sense of movement."""

from dataclasses import dataclass

from .base import NEVER_S, Channel, learnt
from .movement import Motion

# A bedside module reads vital signs up to 1.5 m; the far side of a bed is a little more.
USUAL_REACH_M = 2.5
# Modules measure in steps of about 6 cm, and flick between two of them.
LEAST_STEP_M = 0.09
# A change of distance stands for this much movement, about the time between two reports.
STEP_S = 2.0
SETTLING_S = 15.0


@dataclass(slots=True)
class DistanceSensor(Channel):
    """The distance to a target. It is 0 when there is none."""

    # Whether a target has ever moved.
    proven: bool = learnt(False)
    # Where the target came to rest, which is kept while it is lost.
    resting_m: float | None = None
    moved_s: float = NEVER_S
    steps: int = 0

    def report(self, time_s: float, value: float | None) -> None:
        """Take a changed value."""
        self.change(time_s, value)
        if not value or value < 0 or self.is_statistic:
            return
        if self.resting_m is None:
            self.resting_m = value
        elif abs(value - self.resting_m) >= LEAST_STEP_M:
            self.proven, self.resting_m = True, value
            self.moved_s = self.moved_s if self.steps else time_s
            self.steps += 1
        elif time_s - self.moved_s < SETTLING_S:
            self.resting_m = value

    def take(self) -> Motion | None:
        """Return the motion since the last call."""
        steps, self.steps = self.steps, 0
        return Motion(self.moved_s, STEP_S, STEP_S) if steps else None
