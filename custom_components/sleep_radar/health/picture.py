"""How a sleeper is doing, worked out from their nights and diary in the executor."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..dsp.activity.energy import ActivityTotal, shipped_model
from ..dsp.activity.records import Body, Stretch
from ..dsp.durations import HOUR_S
from ..dsp.health.baseline import BASELINE_S
from ..dsp.health.day_figures import DayFigures
from ..dsp.health.personal_day import (
    Sleep,
    day_starts,
    scaled_to_day,
    with_assumed_starts,
)
from ..dsp.health.respiratory import DatedTest, RespiratoryStatus, respiratory_status
from ..dsp.sleep.records import Summary
from .diary import ActivityDay, Diary
from .settings import Settings

# A day with less of it sensed, or with no movement at all, is a day without the phone.
_MIN_SENSED_S = 8 * HOUR_S
_MIN_DAY_S = 16 * HOUR_S


@dataclass(frozen=True, slots=True)
class Energy:
    """The activities of the day so far."""

    since_s: float
    stretches: Sequence[Stretch]
    profile: Sequence[ActivityTotal]

    @property
    def active_kcal(self) -> float:
        """All the energy beyond rest."""
        return sum(total.active_kcal for total in self.profile)


def read_day_starts(
    diary: Diary, nights: Sequence[Summary], settings: Settings, now_s: float
) -> list[float]:
    """Return when the recent days started. The bed knows better than a phone."""
    sleeps = [Sleep(n.fell_asleep_s, n.woke_s, n.total_sleep_s) for n in nights]
    sleeps += [
        sleep
        for sleep in diary.sleeps(now_s - BASELINE_S)
        if not any(n.start_s < sleep.end_s and sleep.start_s < n.end_s for n in nights)
    ]
    starts = day_starts(sleeps, now_s, settings.min_sleep_h * HOUR_S)
    return with_assumed_starts(starts, now_s)


def read_energy(diary: Diary, body: Body, since_s: float, until_s: float) -> Energy:
    """Return the activities between two times."""
    stretches = diary.activities(since_s, until_s)
    return Energy(since_s, stretches, shipped_model().profile(stretches, body))


def read_status(
    diary: Diary,
    nights: Sequence[Summary],
    starts: Sequence[float],
    settings: Settings,
    now_s: float,
) -> tuple[RespiratoryStatus, DatedTest | None]:
    """Return the respiratory status and the latest breathing test."""
    tests = diary.tests(now_s - BASELINE_S)
    status = respiratory_status(
        now_s,
        nights,
        tests,
        _waking_activity(diary, starts, settings, now_s),
        (settings.lowest_rate, settings.highest_rate),
    )
    return status, tests[-1] if tests else None


def finish_activity_day(
    figures: DayFigures, start_s: float, settings: Settings
) -> ActivityDay | None:
    """Start a day for the activity sensor, and return the one that this ends."""
    before = figures.memory.previous_day
    figures.start_day(start_s)
    day, amount = figures.memory.previous_day, figures.previous()
    # A counter that never moved was not carried, and a short first day was not all seen.
    if (
        day is None
        or day == before
        or not amount
        or day.end_s - day.start_s < _MIN_DAY_S
    ):
        return None
    return ActivityDay(day.start_s, day.end_s, amount, _activity_source(settings))


def _activity_source(settings: Settings) -> str:
    """Name what measures waking activity. Days measured otherwise cannot be compared."""
    return f"{settings.activity_statistic} of {settings.activity_sensor}"


def _waking_activity(
    diary: Diary, starts: Sequence[float], settings: Settings, now_s: float
) -> list[tuple[float, float]]:
    if settings.activity_sensor:
        return [
            (day.end_s, day.amount)
            for day in diary.activity_days(now_s - BASELINE_S)
            if day.source == _activity_source(settings)
        ]
    days = []
    for start_s, end_s in pairwise(starts if settings.active_energy else ()):
        # One body for all days, so that a new weight is no change in activity.
        energy = read_energy(diary, Body(), start_s, end_s)
        sensed_s = sum(total.duration_s for total in energy.profile)
        if sensed_s >= _MIN_SENSED_S and energy.active_kcal:
            days.append((end_s, scaled_to_day(energy.active_kcal, end_s - start_s)))
    return days
