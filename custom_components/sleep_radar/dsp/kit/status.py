"""What the module itself says about its target, for as long as that holds."""

import math
from statistics import median

from ..formats.mr60 import BreathingRate, Distance, HeartRate, Report, Target

# It reports at least once a second, but a stall on the way can be longer.
FRESH_S = 10
# A living heart's count changes well within this.
STUCK_S = 600


class Latest:
    """A value that lapses when it is not repeated."""

    def __init__(self) -> None:
        self._value: float | None = None
        self._told_s = self._changed_s = -math.inf

    def tell(self, time_s: float, value: float | None) -> None:
        """Take a report."""
        if value != self._value:
            self._value, self._changed_s = value, time_s
        self._told_s = time_s

    def at(self, time_s: float, stuck_s: float = math.inf) -> float | None:
        """Return the value, unless it is stale or has not changed for `stuck_s`."""
        holds = time_s - self._told_s <= FRESH_S and time_s - self._changed_s < stuck_s
        return self._value if holds else None


class ModuleStatus:
    """The module's own presence, distance and rates."""

    def __init__(self) -> None:
        self.presence, self.distance_m = Latest(), Latest()
        self.breaths_per_min, self.heart_bpm = Latest(), Latest()

    def push(self, second: int, reports: tuple[Report, ...]) -> None:
        """Take one second's reports."""
        distances_m = []
        for report in reports:
            match report:
                case Distance(m=distance_m):
                    distances_m.append(distance_m)
                case Target(present=present):
                    self.presence.tell(second, present)
                case BreathingRate(per_min=per_min):
                    self.breaths_per_min.tell(second, per_min)
                case HeartRate(bpm=bpm):
                    self.heart_bpm.tell(second, bpm)
        if distances_m:
            known_m = [each for each in distances_m if each is not None]
            self.distance_m.tell(second, median(known_m) if known_m else None)

    def has_target(self, second: int) -> bool:
        """Whether it has somebody whom it can place or measure."""
        measures = self.distance_m.at(second) or self.heart_bpm.at(second)
        # Early firmware may send no presence at all.
        return bool(measures) and self.presence.at(second) != 0
