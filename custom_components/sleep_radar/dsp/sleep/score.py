"""The sleep score: a plain weighted sum, so that anybody can see why it is what it is."""

from typing import NamedTuple

from ..durations import HOUR_S

# With more of the night missing than this, a score would be a guess.
MIN_COVERAGE = 0.7


class Part(NamedTuple):
    """Points that rise in a straight line from `worst` to `best`."""

    points: int
    worst: float
    best: float

    def earned(self, value: float) -> float:
        """Return the points for a value."""
        share = (value - self.worst) / (self.best - self.worst)
        return self.points * min(max(share, 0.0), 1.0)


# Stages are left out: they are the least certain figures, and not every source has them.
DURATION_H = Part(50, worst=3.0, best=8.0)
EFFICIENCY = Part(25, worst=0.65, best=0.95)
AWAKENINGS_PER_HOUR = Part(15, worst=1.5, best=0.1)
LATENCY_MIN = Part(10, worst=60.0, best=15.0)


def sleep_score(
    total_sleep_s: float,
    efficiency: float,
    awakenings: int,
    latency_s: float,
    coverage: float,
) -> int | None:
    """Return 0 to 100, or nothing if too much of the night is missing."""
    if coverage < MIN_COVERAGE:
        return None
    hours = total_sleep_s / HOUR_S
    return round(
        DURATION_H.earned(hours)
        + EFFICIENCY.earned(efficiency)
        + AWAKENINGS_PER_HOUR.earned(awakenings / hours)
        + LATENCY_MIN.earned(latency_s / 60)
    )
