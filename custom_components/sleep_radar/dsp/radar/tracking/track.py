"""One thing that is followed, and its life cycle.

TENTATIVE -> CONFIRMED <-> COASTING, and from each of them to LOST
"""

import math
from dataclasses import dataclass, field
from enum import StrEnum

from ...observation import Observation
from ..detection.survey import Detection
from ..vitals.estimator import VitalsEstimator
from ..vitals.regularity import MECHANICAL
from .chest import Chest
from .movement import Movement

# Log odds at which a track is lost, has its rates told, is confirmed, and is so sure
# that it is seldom checked.
LOST_BELOW, TRUSTED_FROM, CONFIRMED_FROM, SURE_FROM = -2.5, 2.5, 4.5, 6.0


class Status(StrEnum):
    """Where a track stands."""

    # It may be a person.
    TENTATIVE = "tentative"
    CONFIRMED = "confirmed"
    # The sleeper's chest is not seen: they have moved, or their echo has faded.
    COASTING = "coasting"
    LOST = "lost"


@dataclass(slots=True, eq=False)
class Track:
    """Tracking keeps all of it but `vitals` and `untold`, which later stages fill."""

    owner: int
    distance_m: float
    # That it is a person, as an average of its detections' log likelihood ratios.
    log_odds: float
    # None if a survey found it, and so it may have been there all along.
    born_s: int | None = None
    status: Status = Status.TENTATIVE
    was_confirmed: bool = False
    # Until this second, a movement that travelled may have been the sleeper leaving.
    may_leave_until_s: int = 0
    # Of the whole echo, against which movement is measured.
    power: float = 0.0
    # None from a change of posture until the chest is found again.
    chest: Chest | None = None
    movement: Movement = field(default_factory=Movement)
    # The probability of movement that never ends, and so never stands out.
    restlessness: float = 0.0
    # The most that its swings have lately differed from each other, if that is known.
    irregularity: float | None = None
    has_repeated: bool = False
    vitals: VitalsEstimator = field(default_factory=VitalsEstimator)
    untold: list[Observation] = field(default_factory=list)

    @property
    def is_sleeper(self) -> bool:
        """Whether somebody is taken to be there."""
        return self.status is Status.CONFIRMED or self.status is Status.COASTING

    @property
    def may_be_a_person(self) -> bool:
        """Whether it is a sleeper, or more speaks for that than against it."""
        if self.status is Status.TENTATIVE:
            return self.log_odds > 0 and not self.is_mechanical
        return self.status is not Status.LOST

    @property
    def is_sought(self) -> bool:
        """Whether the sleeper has moved, and has not been found again since."""
        return self.status is Status.COASTING and self.chest is None

    @property
    def has_faded(self) -> bool:
        """Whether the sleeper's echo has gone without any movement."""
        return self.status is Status.COASTING and self.chest is not None

    @property
    def strength(self) -> float:
        """The power that it would have at 1 m."""
        return self.power * self.distance_m**4

    @property
    def is_mechanical(self) -> bool:
        """Whether it repeats itself as no chest does."""
        # Noise can make a machine a little irregular, so a stranger with no pulse needs more.
        least = MECHANICAL * (1 if self.was_confirmed or self.vitals.pulse_looks else 3)
        return self.irregularity is not None and self.irregularity < least

    def note(self, detection: Detection) -> None:
        """Take in how a detection moves."""
        self.restlessness += (detection.scene.moving - self.restlessness) / 2
        found, self.has_repeated = detection.irregularity, detection.repeats
        # A few breaths can be alike by chance.
        is_long = detection.trace.duration_s > 18
        if found is not None and (is_long or found > 3 * MECHANICAL):
            # A machine that starts is irregular once, which must not vouch for it long.
            most = math.inf if self.was_confirmed else 4 * MECHANICAL
            self.irregularity = max(found, 0.7 * min(self.irregularity or 0, most))

    def weigh(self, log_ratio: float, gain: float) -> None:
        """Move the log odds a share of the way. A sum would count overlaps twice."""
        self.log_odds += gain * (log_ratio - self.log_odds)

    def confirm(self, may_leave_until_s: int) -> None:
        """Take it for a sleeper from now on."""
        self.status, self.was_confirmed = Status.CONFIRMED, True
        self.may_leave_until_s = may_leave_until_s
        self.log_odds = max(self.log_odds, CONFIRMED_FROM)

    def lose_sight(self) -> None:
        """Take a change of posture."""
        self.chest, self.restlessness = None, 0.0
        self.vitals.restart()

    def may_leave(self, until_s: int) -> None:
        """Take a chance to leave, after which anybody or anything may lie here."""
        self.may_leave_until_s = until_s
        self.log_odds = min(self.log_odds, TRUSTED_FROM)
        self.irregularity = self.irregularity and min(self.irregularity, 4 * MECHANICAL)

    def aim_at(self, detection: Detection) -> None:
        """Follow a detection's chest from now on."""
        self.distance_m, self.power = round(detection.distance_m, 3), detection.power
        trace = detection.trace
        self.chest = Chest(
            detection.beam, trace.circle, trace.echo, trace.power, trace.noise
        )
