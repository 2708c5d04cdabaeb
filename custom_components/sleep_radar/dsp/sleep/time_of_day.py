"""Times on the clock face, in seconds since midnight."""

import cmath
import math
from collections.abc import Sequence
from datetime import datetime, tzinfo

from ..durations import DAY_S


def time_of_day_s(time_s: float, zone: tzinfo) -> float:
    """Return what a zone's clocks show at a Unix time."""
    local = datetime.fromtimestamp(time_s, zone)
    return local.hour * 3600 + local.minute * 60 + local.second


def usual_time_s(times_s: Sequence[float]) -> float | None:
    """Return the mean on the clock face, where 23:50 and 00:10 make midnight."""
    if not times_s:
        return None
    hand = sum(cmath.rect(1, math.tau * time_s / DAY_S) for time_s in times_s)
    return float(round(cmath.phase(hand) / math.tau * DAY_S) % DAY_S)
