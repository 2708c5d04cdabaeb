"""The numbers of a night that can be asked for, averaged and compared."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import fmean

from homeassistant.util import dt as dt_util

from ...dsp.durations import DAY_S
from ...dsp.sleep.records import Summary
from ...dsp.sleep.time_of_day import time_of_day_s, usual_time_s
from ..speech import Unit

# A shorter gap changes no figure much. In a longer one, the sleeper may have woken unseen.
NOTABLE_GAP_S = 300


@dataclass(frozen=True, slots=True)
class Figure:
    """One number, and the topic that tells it for a single night."""

    topic: str
    unit: Unit
    of: Callable[[Summary], float | None]

    def mean(self, nights: Iterable[Summary]) -> float | None:
        """Return the mean over the nights that have it."""
        values = [value for night in nights if (value := self.of(night)) is not None]
        if self.unit is Unit.CLOCK:
            return usual_time_s(values)
        return fmean(values) if values else None

    def difference(self, value: float, other: float) -> float:
        """Return how much higher, or later, a value is than another."""
        change = value - other
        return math.remainder(change, DAY_S) if self.unit is Unit.CLOCK else change


def _of_day(time_s: float) -> float:
    return time_of_day_s(time_s, dt_util.get_default_time_zone())


FIGURES = {
    "total_sleep": Figure("sleep", Unit.DURATION, lambda n: n.total_sleep_s),
    "time_in_bed": Figure("sleep", Unit.DURATION, lambda n: n.time_in_bed_s),
    "score": Figure("sleep", Unit.POINTS, lambda n: n.score),
    "efficiency": Figure("sleep", Unit.PERCENT, lambda n: 100 * n.efficiency),
    "deep_sleep": Figure("stages", Unit.DURATION, lambda n: n.deep_sleep_s),
    "rem_sleep": Figure("stages", Unit.DURATION, lambda n: n.rem_s),
    "light_sleep": Figure("stages", Unit.DURATION, lambda n: n.light_sleep_s),
    "bedtime": Figure("fell_asleep", Unit.CLOCK, lambda n: _of_day(n.start_s)),
    "sleep_onset": Figure(
        "fell_asleep", Unit.CLOCK, lambda n: _of_day(n.fell_asleep_s)
    ),
    "latency": Figure("fell_asleep", Unit.DURATION, lambda n: n.latency_s),
    "wake_time": Figure("woke_up", Unit.CLOCK, lambda n: _of_day(n.woke_s)),
    "rise_time": Figure("woke_up", Unit.CLOCK, lambda n: _of_day(n.end_s)),
    "wakings": Figure("wakings", Unit.COUNT, lambda n: n.awakenings),
    "time_awake": Figure("wakings", Unit.DURATION, lambda n: n.wake_after_onset_s),
    "exits": Figure("exits", Unit.COUNT, lambda n: n.exits),
    "time_out_of_bed": Figure("exits", Unit.DURATION, lambda n: n.out_of_bed_s),
    "coughs": Figure("coughs", Unit.COUNT, lambda n: n.coughs),
    "snoring": Figure("snoring", Unit.DURATION, lambda n: n.snoring_s),
    "heart_rate": Figure("vitals", Unit.PER_MINUTE, lambda n: n.heart_bpm),
    "breathing_rate": Figure("vitals", Unit.PER_MINUTE, lambda n: n.breaths_per_min),
    "lowest_heart_rate": Figure(
        "lowest_heart_rate", Unit.PER_MINUTE, lambda n: n.lowest_heart_bpm
    ),
    "variability": Figure(
        "lowest_heart_rate", Unit.MILLISECONDS, lambda n: n.heart_variability_ms
    ),
    "breathing_pauses": Figure(
        "breathing_pauses", Unit.COUNT, lambda n: n.breathing_pauses
    ),
    "room_temperature": Figure(
        "room_temperature", Unit.TEMPERATURE, lambda n: n.temperature_c
    ),
}
