"""What a disturber costs in a week."""

import math
from dataclasses import dataclass

from .records import Exposure

NIGHTS_PER_WEEK = 7
# Nine in ten such ranges hold the true value.
RANGE_Z = 1.645


@dataclass(frozen=True, slots=True)
class Estimate:
    """A figure with its 90 % range."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True, slots=True)
class Cost:
    """What a suspect adds to the wakings that would have come anyway."""

    wakings_per_week: Estimate
    minutes_per_week: Estimate | None


def cost_of(total: Exposure, nights: int) -> Cost:
    """Return the cost of a suspect with this record over some nights."""
    weeks = nights / NIGHTS_PER_WEEK
    # The square root of a count has a standard deviation of a half.
    counts = (
        total.wakings,
        max(math.sqrt(total.wakings) - RANGE_Z / 2, 0) ** 2,
        (math.sqrt(total.wakings + 1) + RANGE_Z / 2) ** 2,
    )
    mean, low, high = (max(count - total.expected, 0) / weeks for count in counts)
    wakings = Estimate(round(mean, 1), round(low, 1), round(high, 1))
    if not total.onsets_s:
        return Cost(wakings, None)
    each_min = total.awake_s / len(total.onsets_s) / 60
    # Wakings' lengths vary by about as much as their mean, which widens the range.
    doubt = math.exp((math.sqrt(2) - 1) * RANGE_Z / math.sqrt(len(total.onsets_s)))
    minutes = (mean * each_min, low * each_min / doubt, high * each_min * doubt)
    return Cost(wakings, Estimate(*(round(value, 1) for value in minutes)))
