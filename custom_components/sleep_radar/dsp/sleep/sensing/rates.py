"""When a reported heart or breathing rate can be believed."""

from dataclasses import dataclass
from typing import NamedTuple

from ...durations import HOUR_S
from ..records import Trust
from ..sensors import Signal
from ..stages import EPOCH_S
from .base import NEVER_S, STATISTICS_FROM_S, Channel, learnt


class RateLimits(NamedTuple):
    """What a living sleeper's rate does."""

    lowest: float
    highest: float
    # The longest that it stays at exactly one value.
    frozen_s: float


# A watch's whole-number heart rate stood still for 309 s at most in 24 real nights.
HEART = RateLimits(25.0, 220.0, 360.0)
# Whole breaths a minute are a coarser scale, so they change less often.
BREATHING = RateLimits(4.0, 70.0, 900.0)
LIMITS: dict[str, RateLimits] = {
    Signal.HEART_RATE: HEART,
    Signal.BREATHING_RATE: BREATHING,
}

# A value outlives this many of the usual times between changes, within the limits.
USUAL_CHANGES = 20.0
LEAST_PATIENCE_S = 120.0
# And it always outlives this many, for sensors that report every few minutes.
MISSED_REPORTS = 2.5
# A working sensor gives a rate at some time in this long a stay.
SILENT_FOR_S = 5 * HOUR_S

# Radar modules start far too high and sink to the truth over some minutes.
WARM_UP_ABOVE_BPM = 90.0
SETTLED_OVER_S = 120
SETTLED_WITHIN_BPM = 2.0


@dataclass(slots=True)
class RateSensor(Channel):
    """A rate that is withheld while it is impossible, stale, frozen or warming up."""

    # The usual time between changes. A repeated value is not one, since few records keep it.
    usual_s: float | None = learnt(None)
    # Whether it has ever given a possible rate.
    proven: bool = learnt(False)
    valid_until_s: float = NEVER_S
    # While it warms up: the rate at the last comparison, and the time of that.
    warming: bool = False
    warming_bpm: float = 0.0
    warming_s: float = NEVER_S
    # Time in bed since it last gave a rate.
    silent_s: float = 0.0

    def report(self, time_s: float, value: float | None) -> None:
        """Take a changed value."""
        limits, was_valid = LIMITS[self.signal], self.valid_until_s > NEVER_S
        held_s = self.change(time_s, value)
        if value is None or not limits.lowest <= value <= limits.highest:
            self.valid_until_s = NEVER_S
            return
        self.proven = True
        if held_s is not None and was_valid and held_s <= STATISTICS_FROM_S:
            usual_s = held_s if self.usual_s is None else self.usual_s
            self.usual_s = usual_s + (held_s - usual_s) / 10
        usual_s = (
            limits.frozen_s / USUAL_CHANGES if self.usual_s is None else self.usual_s
        )
        patience_s = max(
            min(USUAL_CHANGES * usual_s, limits.frozen_s),
            min(MISSED_REPORTS * usual_s, STATISTICS_FROM_S),
            LEAST_PATIENCE_S,
        )
        self.valid_until_s = NEVER_S if self.is_statistic else time_s + patience_s
        self.silent_s, self.trust = 0.0, Trust.TRUSTED
        if self.warming:
            self._warm_up(time_s, value)

    def at(self, time_s: float) -> float | None:
        """Return the rate, if it can be believed at this time."""
        return self.value if time_s < self.valid_until_s and not self.warming else None

    def is_held(self, time_s: float) -> bool:
        """Whether it reports less often than every epoch, and has not in the last one."""
        slow = (self.usual_s or 0.0) > 1.5 * EPOCH_S
        return slow and time_s - self.changed_s > EPOCH_S

    def expect_warm_up(self) -> None:
        """Note that the bed is empty, so that the next rates may start too high."""
        self.warming = self.signal == Signal.HEART_RATE and (
            self.valid_until_s == NEVER_S or (self.value or 0) > WARM_UP_ABOVE_BPM
        )
        self.warming_s = NEVER_S

    def review(self, in_bed_s: float) -> None:
        """Judge it, after some more time with somebody in bed."""
        if self.value is not None:
            self.silent_s += in_bed_s
        # A rate of 0 says "no signal", which some sensors say for most of a night.
        if self.silent_s > SILENT_FOR_S and self.valid_until_s > NEVER_S:
            self.trust = Trust.STUCK
        elif self.silent_s > SILENT_FOR_S and not self.proven:
            self.trust = Trust.DEAD

    def _warm_up(self, time_s: float, bpm: float) -> None:
        if bpm <= WARM_UP_ABOVE_BPM:
            self.warming = False
        elif time_s - self.warming_s >= SETTLED_OVER_S:
            first = self.warming_s == NEVER_S
            self.warming = first or self.warming_bpm - bpm > SETTLED_WITHIN_BPM
            self.warming_bpm, self.warming_s = bpm, time_s
