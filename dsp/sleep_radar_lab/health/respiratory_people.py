"""Simulated people, steady or declining, and how the respiratory status treats them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import signal

from sleep_radar_dsp.durations import DAY_S, HOUR_S
from sleep_radar_dsp.health.baseline import BASELINE_S, Level
from sleep_radar_dsp.health.respiratory import respiratory_status
from sleep_radar_dsp.sleep.records import Summary

DECLINE_DAYS = 5
_SETTLING_DAYS = 28
# One day resembles the one before, and one in twenty is odd: a party, a hot night.
_CARRY_OVER = 0.3
_ODD_DAY_SHARE = 0.05
_ODD_DAY_FACTOR = 2.5
_NIGHT = Summary(
    sleeper=0,
    start_s=0,
    end_s=0,
    is_nap=False,
    fell_asleep_s=0,
    woke_s=0,
    time_in_bed_s=8 * HOUR_S,
    total_sleep_s=7 * HOUR_S,
    awake_s=HOUR_S,
    out_of_bed_s=0,
    gap_s=0,
    latency_s=0,
    wake_after_onset_s=0,
    efficiency=7 / 8,
    coverage=1,
    awakenings=0,
    arousals=0,
    exits=0,
)


@dataclass(frozen=True, slots=True)
class Decline:
    """The factor by which each quantity has changed on the fifth day."""

    rate: float = 1.0
    coughs: float = 1.0
    activity: float = 1.0
    awakenings: float = 1.0


DECLINES = {
    "all four parts": Decline(rate=1.25, coughs=6, activity=0.5, awakenings=2),
    "all four, half as much": Decline(1.125, coughs=3.5, activity=0.75, awakenings=1.5),
    "breathing rate alone": Decline(rate=1.25),
    "coughs alone": Decline(coughs=6),
    "activity alone": Decline(activity=0.5),
    "awakenings alone": Decline(awakenings=2),
}


@dataclass(frozen=True, slots=True)
class Person:
    """A night and the waking day before it, for each day."""

    nights: Sequence[Summary]
    activity: Sequence[tuple[float, float]]

    def level(self, day: int) -> Level | None:
        """Return the status on the morning that ends a day's night."""
        days = slice(max(0, day - BASELINE_S // DAY_S), day + 1)
        return respiratory_status(
            self.nights[day].end_s, self.nights[days], activity=self.activity[days]
        ).level


def simulate_person(seed: int, days: int, decline: Decline | None = None) -> Person:
    """Draw a person's own levels and spreads, then their days. A decline ends them."""
    rng = np.random.default_rng(seed)
    progress = (
        np.clip(np.arange(days) - (days - DECLINE_DAYS - 1), 0, None) / DECLINE_DAYS
    )
    decline = decline or Decline()

    def daily(
        level: float, spreads: tuple[float, float], factor: float
    ) -> NDArray[np.float64]:
        shocks = rng.normal(0, rng.uniform(*spreads), days)
        shocks[rng.random(days) < _ODD_DAY_SHARE] *= _ODD_DAY_FACTOR
        wander = signal.lfilter(
            [np.sqrt(1 - _CARRY_OVER**2)], [1, -_CARRY_OVER], shocks
        )
        return np.asarray(level * np.exp(wander) * (1 + (factor - 1) * progress))

    rate = daily(rng.uniform(12, 18), (0.02, 0.05), decline.rate)
    depth = daily(rng.uniform(2, 6), (0.15, 0.35), 1 / decline.rate)
    coughs = rng.poisson(daily(rng.uniform(1, 15), (0.3, 0.7), decline.coughs))
    wakings = rng.poisson(daily(rng.uniform(1, 5), (0.1, 0.3), decline.awakenings))
    awake_s = rng.gamma(wakings + 0.01, rng.uniform(4, 12) * 60)
    steps = daily(rng.uniform(3000, 11000), (0.2, 0.4), decline.activity)
    steps[np.arange(days) % 7 < 2] *= rng.uniform(0.7, 1.3)

    nights = [
        replace(
            _NIGHT,
            start_s=(day + 1) * DAY_S - _NIGHT.time_in_bed_s,
            end_s=(day + 1) * DAY_S,
            breaths_per_min=float(rate[day]),
            breath_depth_mm=float(depth[day]),
            coughs=int(coughs[day]),
            awakenings=int(wakings[day]),
            wake_after_onset_s=float(awake_s[day]),
        )
        for day in range(days)
    ]
    return Person(
        nights, [(n.end_s, float(s)) for n, s in zip(nights, steps, strict=True)]
    )


def share_flagged(decline: Decline, runs: int, first_seed: int = 1000) -> float:
    """Return the share of declines that are medium or high on their fourth day."""
    days = _SETTLING_DAYS + DECLINE_DAYS
    levels = [
        simulate_person(first_seed + run, days, decline).level(days - 2)
        for run in range(runs)
    ]
    return sum(level in (Level.MEDIUM, Level.HIGH) for level in levels) / runs


@dataclass(frozen=True, slots=True)
class FalseAlarms:
    """What steady people are told."""

    high_per_year: float
    worst_high_per_year: int
    medium_per_year: float
    raised_share_of_days: float


def false_alarms(people: int, first_seed: int = 5000) -> FalseAlarms:
    """Follow steady people through their first year."""
    ranks = {None: 0, Level.LOW: 0, Level.MEDIUM: 1, Level.HIGH: 2}
    years = np.array(
        [
            [ranks[person.level(day)] for day in range(365)]
            for person in (simulate_person(first_seed + n, 365) for n in range(people))
        ]
    )
    high, raised = (
        (np.diff((years >= rank).astype(int), axis=1) > 0).sum(axis=1)
        for rank in (2, 1)
    )
    return FalseAlarms(
        float(high.mean()),
        int(high.max()),
        float(raised.mean()),
        float((years > 0).mean()),
    )
