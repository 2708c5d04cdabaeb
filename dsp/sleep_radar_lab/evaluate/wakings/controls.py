"""Cures and conditions on real nights: found when planted, and not when absent."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from sleep_radar_dsp.causes.conditions import RoomNight, find_conditions
from sleep_radar_dsp.causes.cures import Change, Trial, Verdict, judge_change
from sleep_radar_dsp.causes.records import Operator
from sleep_radar_dsp.room import Quantity

from . import planting
from .disturbers import NIGHTS, fortnight
from .nights import RealNight, Times

CONDITION_NIGHTS = 60
# Each condition's usual level, and its standard deviation from night to night.
LEVELS = {
    Quantity.TEMPERATURE: (19.0, 1.0),
    Quantity.HUMIDITY: (50.0, 5.0),
    Quantity.CO2: (900.0, 150.0),
    Quantity.SOUND: (32.0, 2.5),
}
# How much of one night's departure from the usual is left in the next.
ROOM_PERSISTENCE = 0.6
SLEEP_PERSISTENCE = 0.3


def count_verdicts(
    nights: Sequence[RealNight],
    seeds: Iterable[int],
    *,
    cured: bool,
    named: bool = True,
) -> Counter[Verdict]:
    """Judge a change between two fortnights. After a cure the device acts, but wakes nobody."""
    verdicts: Counter[Verdict] = Counter()
    for seed in seeds:
        rng = np.random.default_rng(seed)
        trials = []
        for day, real in enumerate([*fortnight(nights, rng), *fortnight(nights, rng)]):
            device, _ = planting.disturber(real, rng, Operator.OTHERS)
            if cured and day >= NIGHTS:
                times_s = planting.harmless_s(real, rng, len(device.times_s))
                device = replace(device, times_s=tuple(sorted(times_s.tolist())))
            summary = planting.planted(real.night, [device]).summary
            trials.append(Trial(day, summary.awakenings, summary.exposures))
        change = Change(NIGHTS, planting.DISTURBER if named else None)
        verdicts[judge_change(change, trials).verdict] += 1
    return verdicts


def count_conditions(
    nights: Sequence[RealNight], seeds: Iterable[int], *, planted: bool
) -> int:
    """Return in how many runs a range is named, or the right one if it is planted.

    The real nights are put in an order in which season and weekends spoil sleep, as they
    also raise every level. If planted, warmth spoils it as much as all else that varies.
    """
    shares = np.array(
        [
            s.wake_after_onset_s / (s.woke_s - s.fell_asleep_s)
            for s in (n.night.summary for n in nights)
        ]
    )
    days = np.arange(CONDITION_NIGHTS)
    found = 0
    for seed in seeds:
        rng = np.random.default_rng(seed)
        calendar = 2 * np.sin(2 * np.pi * (days / 365 + rng.random())) + 1.5 * (
            days % 7 >= 5
        )
        weather = {quantity: _spells(rng, ROOM_PERSISTENCE) for quantity in LEVELS}
        badness = (
            calendar
            + _spells(rng, SLEEP_PERSISTENCE)
            + planted * weather[Quantity.TEMPERATURE]
        )
        awake = np.sort(rng.choice(shares, len(days)))[badness.argsort().argsort()]
        levels = {
            q: usual + spread * (calendar + weather[q])
            for q, (usual, spread) in LEVELS.items()
        }
        conditions = find_conditions(
            [
                RoomNight(day, awake[day], {q: each[day] for q, each in levels.items()})
                for day in range(len(days))
            ]
        )
        found += any(
            not planted
            or (
                c.quantity is Quantity.TEMPERATURE
                and c.high < levels[c.quantity].max() - 0.1
            )
            for c in conditions
        )
    return found


def _spells(rng: np.random.Generator, persistence: float) -> Times:
    values = rng.normal(size=CONDITION_NIGHTS)
    for day in range(1, len(values)):
        values[day] = (
            persistence * values[day - 1] + np.sqrt(1 - persistence**2) * values[day]
        )
    return values
