"""Invented suspects for real nights, timed by the reference and never by the product."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from sleep_radar_dsp.causes.records import Evidence, Operator, Suspect
from sleep_radar_dsp.observation import EPOCH_S
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.evidence import recount
from sleep_radar_dsp.sleep.records import Night

from .nights import RealNight, Times

DISTURBER = "switch.disturber"
# It comes before this share of the wakings, and as often without one.
CAUSED_SHARE = 0.25
LEAD_S = (2.0, 20.0)
# What a sleeper does on waking, and how many seconds after the onset.
OWN_DOINGS = {
    "light.own_lamp": (CauseKind.LIGHT, 3.0, 20.0),
    "binary_sensor.own_door": (CauseKind.DOOR, 15.0, 45.0),
    "switch.own_flush": (CauseKind.APPLIANCE, 45.0, 120.0),
    "sensor.own_rustling": (CauseKind.SOUND, 0.0, 3.0),
}
_INNOCENT_SORTS = (
    (CauseKind.APPLIANCE, Operator.ANYONE),
    (CauseKind.CLIMATE, Operator.OTHERS),
    (CauseKind.APPLIANCE, Operator.OTHERS),
    (CauseKind.OTHER, Operator.ANYONE),
    (CauseKind.LIGHT, Operator.SLEEPER),
)
_HABITS = ("at random", "in bursts", "in cycles", "towards morning")
MORNING_S = 5400


def planted(night: Night, suspects: Iterable[Suspect]) -> Night:
    """Return a night in which these, and only these, suspects acted."""
    evidence = replace(night.evidence or Evidence(), suspects=tuple(suspects))
    return recount(replace(night, evidence=evidence))


def disturber(
    real: RealNight, rng: np.random.Generator, operator: Operator, shortest_s: float = 0
) -> tuple[Suspect, Times]:
    """Return a disturber, and the times at which it woke the sleeper."""
    onsets_s = real.onsets_s[real.lengths_s >= shortest_s]
    caused_s = onsets_s[rng.random(len(onsets_s)) < CAUSED_SHARE]
    guilty_s = caused_s - rng.uniform(*LEAD_S, len(caused_s))
    times_s = np.concatenate([guilty_s, harmless_s(real, rng, len(caused_s))])
    return suspect(DISTURBER, CauseKind.APPLIANCE, operator, times_s), guilty_s


def harmless_s(real: RealNight, rng: np.random.Generator, count: int) -> Times:
    """Return moments that the sleeper slept through."""
    return np.asarray(rng.choice(real.calm_s, count) + rng.uniform(0, EPOCH_S, count))


def innocents(
    real: RealNight, rng: np.random.Generator, count: int
) -> Iterator[Suspect]:
    """Yield devices that act from twice a week to thirty times a night, and wake nobody."""
    start_s, end_s = real.night.summary.start_s, real.night.summary.end_s
    for number, rate in enumerate(np.geomspace(0.3, 30, count).tolist()):
        times_s = rng.uniform(start_s, end_s, rng.poisson(rate))
        habit = _HABITS[number % len(_HABITS)]
        if habit == "in bursts":
            firsts_s = times_s[: -(-len(times_s) // 3), None]
            times_s = (firsts_s + rng.uniform(0, 120, (len(firsts_s), 3))).ravel()
        elif habit == "in cycles":
            period_s = (end_s - start_s) / rate
            times_s = np.arange(start_s + rng.uniform(0, period_s), end_s, period_s)
        elif habit == "towards morning":
            times_s = rng.uniform(end_s - MORNING_S, end_s, len(times_s))
        kind, operator = _INNOCENT_SORTS[number % len(_INNOCENT_SORTS)]
        yield suspect(f"switch.innocent_{number}", kind, operator, times_s)


def own_doings(
    real: RealNight, rng: np.random.Generator, delay_s: float, recognised: bool
) -> Iterator[Suspect]:
    """Yield what the sleeper does on waking, seen by body sensors `delay_s` late.

    Unless `recognised`, each is a plain switch whose name does not give it away.
    """
    for source, (kind, soonest_s, latest_s) in OWN_DOINGS.items():
        onsets_s = real.onsets_s[real.lengths_s >= latest_s]
        after_s = rng.uniform(soonest_s, latest_s, len(onsets_s))
        sort = (
            (kind, Operator.SLEEPER)
            if recognised
            else (CauseKind.APPLIANCE, Operator.ANYONE)
        )
        yield suspect(source, *sort, onsets_s + after_s - delay_s)


def suspect(
    source: str, kind: CauseKind, operator: Operator, times_s: Times
) -> Suspect:
    """Return a suspect that turned on at these times."""
    return Suspect(source, kind, "", "on", operator, tuple(np.sort(times_s).tolist()))
