"""A source that sends whole observations, such as the radar, as one more sensor."""

from dataclasses import dataclass

from ...observation import Observation, Presence
from .base import NEVER_S, Learner
from .coverage import Observed
from .movement import Motion

# Without an observation for this long, the source says nothing.
SILENT_AFTER_S = 10.0


def movement_of(observation: Observation) -> float:
    """Return how much the sleeper moved, or 0 if the source calls them still."""
    if observation.presence is not Presence.MOVING:
        return 0.0
    return 1.0 if observation.movement is None else observation.movement


@dataclass(slots=True)
class Observer(Learner):
    """The last observation's verdicts, and the motion that has not been taken yet."""

    observed_s: float = NEVER_S
    present: bool = False
    switched_s: float = NEVER_S
    worn: bool = False
    senses_movement: bool = False
    moved_s: float = NEVER_S
    onset_s: float = NEVER_S
    moving_s: float = 0.0
    amount: float = 0.0

    def take_in(self, observation: Observation) -> bool:
        """Take the next second, and say whether anything began in it."""
        time_s = observation.time_s
        present = observation.presence is not Presence.ABSENT
        began = present is not self.present or not self.is_heard(time_s)
        if began:
            self.present, self.switched_s = present, time_s
        self.observed_s, self.worn = time_s, observation.worn
        size = movement_of(observation)
        if size:
            self.senses_movement, self.moved_s = True, time_s
            if not self.amount:
                self.onset_s, began = time_s, True
            self.moving_s += 1
            self.amount += size
        elif observation.movement is not None or not present:
            self.senses_movement = observation.movement is not None
        return began

    def is_heard(self, time_s: float) -> bool:
        """Whether the source is still sending."""
        return time_s - self.observed_s <= SILENT_AFTER_S

    def sending(self, time_s: float) -> Observed:
        """Return what its observations show now."""
        if not self.is_heard(time_s):
            return Observed.NOTHING
        if not self.senses_movement:
            return Observed.NO_MOVEMENT
        return Observed.MOVEMENT if self.present else Observed.NOBODY

    def take(self) -> Motion | None:
        """Return the motion since the last call."""
        if not self.amount:
            return None
        motion = Motion(self.onset_s, self.moving_s, self.amount)
        self.moving_s = self.amount = 0.0
        return motion
