"""Conditions that last all night, and the range of each that goes with better sleep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..room import Quantity
from .tails import student_tail

Values = NDArray[np.float64]

# The chance of naming any range at all when no condition matters.
FALSE_FINDING_RISK = 0.02
MIN_NIGHTS = 21
MIN_NIGHTS_IN_RANGE = 5
# Season, and any other slow drift, is a line that may bend this often.
SEASON_STEP_DAYS = 14
# A condition that the calendar explains but for about two nights cannot be told from it.
MIN_UNEXPLAINED = 0.5
# The low, middle or high third of the nights is compared with the rest.
THIRDS = 3
# A condition that varies less than this between nights only shows its sensor's noise.
MIN_SPREAD = {
    Quantity.TEMPERATURE: 0.5,
    Quantity.HUMIDITY: 3.0,
    Quantity.CO2: 50.0,
    Quantity.SOUND: 1.5,
}


@dataclass(frozen=True, slots=True)
class RoomNight:
    """One night's conditions, and how broken its sleep was."""

    # The date's ordinal, which also gives the weekday.
    day: int
    # The share of the time from falling asleep to waking that was spent awake.
    awake_share: float
    # For sound, the floor and not the mean, which a restless sleeper would raise.
    levels: Mapping[Quantity, float]


@dataclass(frozen=True, slots=True)
class Condition:
    """A range of one quantity, in its unit, in which a sleeper's nights are less broken."""

    quantity: Quantity
    low: float
    high: float
    nights: int
    nights_in_range: int
    # Less time awake in a night of eight hours, with season and weekday allowed for.
    minutes_gained: float
    # Allows for every range and quantity that was tried.
    p_value: float


def find_conditions(nights: Sequence[RoomNight]) -> tuple[Condition, ...]:
    """Return the ranges that pass the test, for nights in order of time."""
    measured = {
        quantity: having
        for quantity in MIN_SPREAD
        if len(having := [n for n in nights if quantity in n.levels]) >= MIN_NIGHTS
    }
    tries = THIRDS * len(measured)
    found = (
        _best_range(quantity, having, tries) for quantity, having in measured.items()
    )
    return tuple(c for c in found if c is not None and c.p_value <= FALSE_FINDING_RISK)


def _best_range(
    quantity: Quantity, nights: Sequence[RoomNight], tries: int
) -> Condition | None:
    levels = np.array([night.levels[quantity] for night in nights])
    edges = np.quantile(levels, np.linspace(0, 1, THIRDS + 1))
    if edges[-2] - edges[1] < MIN_SPREAD[quantity] / 2:
        return None
    awake = np.array([night.awake_share for night in nights])
    # Ranks keep one sleepless night from deciding.
    ranks = (awake[:, None] > awake).sum(axis=1) + (awake[:, None] == awake).sum(
        axis=1
    ) / 2
    calendar = _calendar(np.array([night.day for night in nights]))
    conditions = []
    for low, high in zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True):
        inside = (low <= levels) & (levels <= high)
        if not MIN_NIGHTS_IN_RANGE <= inside.sum() <= len(nights) - MIN_NIGHTS_IN_RANGE:
            continue
        _, p_value = _effect(calendar, 1.0 * inside, -ranks)
        gained, _ = _effect(calendar, 1.0 * inside, -awake)
        if gained > 0:
            conditions.append(
                Condition(
                    quantity,
                    round(low, 1),
                    round(high, 1),
                    len(nights),
                    int(inside.sum()),
                    round(8 * 60 * gained, 1),
                    min(tries * p_value, 1.0),
                )
            )
    return min(conditions, key=lambda condition: condition.p_value, default=None)


def _calendar(days: NDArray[np.int64]) -> Values:
    """Return orthonormal columns that span the weekdays and the season."""
    weekdays = days[:, None] % 7 == np.arange(7)
    count = max(round((days.max() - days.min()) / SEASON_STEP_DAYS), 1) + 1
    knots = np.linspace(days.min(), days.max() + 1, count)
    season = (1 - np.abs(days[:, None] - knots) / (knots[1] - knots[0])).clip(0)
    basis, sizes, _ = np.linalg.svd(np.hstack([weekdays, season]), full_matrices=False)
    return np.asarray(basis[:, sizes > 1e-8])


def _effect(calendar: Values, inside: Values, outcome: Values) -> tuple[float, float]:
    """Return the effect of being in a range beyond the calendar's, and its p-value."""
    x, y = (values - calendar @ (calendar.T @ values) for values in (inside, outcome))
    degrees = len(x) - calendar.shape[1] - 1
    if degrees < MIN_NIGHTS_IN_RANGE or x @ x < MIN_UNEXPLAINED:
        return 0.0, 1.0
    effect = float(x @ y / (x @ x))
    rest = y - effect * x
    # Warm nights and bad nights both come in spells, and a spell is fewer than its nights.
    spells = max(_persistence(x) * _persistence(y), 0.0)
    variance = rest @ rest / degrees / (x @ x) * (1 + spells) / (1 - spells)
    return effect, student_tail(effect / float(np.sqrt(variance + 1e-12)), degrees)


def _persistence(values: Values) -> float:
    """Return the correlation of neighbours, with what removing the season takes from it."""
    correlation = values[1:] @ values[:-1] / (values @ values + 1e-12)
    return float(np.clip(correlation + 3 / SEASON_STEP_DAYS, 0.0, 0.9))
