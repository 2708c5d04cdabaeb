"""The energy that a stretch of activity takes.

kcal = T (a0 + a1 age + a2 weight + a3 height + a6 sex) + k(p) AC (a4 + a5 (weight - 70))

T is in minutes and AC in g min. The first term is the body at rest, and the second is
the active energy. a5 is there because a heavier body pays more for the same movement.
AC may first be drawn towards the activity's usual count; see `effective_count`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from .features import Floats
from .records import Activity, Body, Stretch

MODEL_PATH = Path(__file__).parent.parent / "models" / "energy.npz"
TYPICAL_AGE_YEARS = 40.0
TYPICAL_WEIGHT_KG = 70.0
TYPICAL_HEIGHT_CM = 170.0
_SEX_TERM = {"female": -0.5, "male": 0.5}


@dataclass(frozen=True, slots=True)
class ActivityTotal:
    """One activity's part in a day."""

    activity: Activity
    duration_s: float
    active_kcal: float


@dataclass(frozen=True, slots=True)
class EnergyModel:
    """Coefficients from `sleep-radar train energy`."""

    # One for each of `resting_terms`, in kcal per minute.
    resting: tuple[float, ...]
    # One for each of `moving_terms`, in kcal per g min.
    moving: tuple[float, ...]
    # Corrects what an accelerometer misjudges. Walking is 1.
    k: Mapping[Activity, float]
    # The usual count per unit of time, for activities that were logged and not sensed.
    typical_count_g: Mapping[Activity, float]
    # Below 1, energy grows more slowly than the count does.
    count_power: float = 1.0
    # What sitting or standing takes beyond lying. It is not counted as active energy.
    upright_met: float = 0.0

    def kcal(self, stretch: Stretch, body: Body) -> float:
        """Return all the energy of a stretch, rest included."""
        per_min = max(0.0, float(resting_terms(body) @ self.resting))
        if stretch.activity in (Activity.SITTING, Activity.STANDING):
            per_min += self.upright_met * (body.weight_kg or TYPICAL_WEIGHT_KG) / 60
        return per_min * stretch.duration_s / 60 + self.active_kcal(stretch, body)

    def active_kcal(self, stretch: Stretch, body: Body) -> float:
        """Return the energy of a stretch beyond what rest would have taken."""
        per_count = max(0.0, float(moving_terms(body) @ self.moving))
        usual_g = self.typical_count_g[stretch.activity]
        count_g_s = effective_count(stretch, usual_g, self.count_power)
        return per_count * self.k[stretch.activity] * count_g_s / 60

    def typical(self, activity: Activity, start_s: float, end_s: float) -> Stretch:
        """Return a stretch of an activity at its usual intensity."""
        count_g_s = self.typical_count_g[activity] * (end_s - start_s)
        return Stretch(start_s, end_s, activity, count_g_s)

    def profile(self, stretches: Iterable[Stretch], body: Body) -> list[ActivityTotal]:
        """Add stretches up by activity, most energy first."""
        groups: dict[Activity, list[Stretch]] = {}
        for stretch in stretches:
            groups.setdefault(stretch.activity, []).append(stretch)
        totals = []
        for activity, group in groups.items():
            duration_s = sum(stretch.duration_s for stretch in group)
            kcal = sum(self.active_kcal(stretch, body) for stretch in group)
            totals.append(ActivityTotal(activity, duration_s, kcal))
        return sorted(totals, key=lambda total: (-total.active_kcal, -total.duration_s))

    def save(self, path: Path) -> None:
        """Write the coefficients as `.npz`."""
        np.savez(
            path,
            resting=self.resting,
            moving=self.moving,
            k=[self.k[activity] for activity in Activity],
            typical_count_g=[self.typical_count_g[activity] for activity in Activity],
            count_power=self.count_power,
            upright_met=self.upright_met,
        )


@cache
def shipped_model() -> EnergyModel:
    """Load the coefficients that come with the engine. The first call reads a file."""
    with np.load(MODEL_PATH) as arrays:
        return EnergyModel(
            resting=tuple(arrays["resting"].tolist()),
            moving=tuple(arrays["moving"].tolist()),
            k=dict(zip(Activity, arrays["k"].tolist(), strict=True)),
            typical_count_g=dict(
                zip(Activity, arrays["typical_count_g"].tolist(), strict=True)
            ),
            count_power=float(arrays.get("count_power", 1.0)),
            upright_met=float(arrays.get("upright_met", 0.0)),
        )


def effective_count(stretch: Stretch, usual_g: float, power: float) -> float:
    """Return a stretch's count in g s, with its ratio to the usual one raised to a power."""
    usual_g_s = usual_g * stretch.duration_s
    if usual_g_s <= 0 or stretch.count_g_s <= 0:
        return stretch.count_g_s
    return float(usual_g_s * (stretch.count_g_s / usual_g_s) ** power)


def resting_terms(body: Body) -> Floats:
    """Return 1, age, weight, height and sex, the last as -0.5, 0 or 0.5."""
    return np.array(
        [
            1.0,
            TYPICAL_AGE_YEARS if body.age_years is None else body.age_years,
            body.weight_kg or TYPICAL_WEIGHT_KG,
            body.height_cm or TYPICAL_HEIGHT_CM,
            _SEX_TERM.get(body.sex or "", 0.0),
        ]
    )


def moving_terms(body: Body) -> Floats:
    """Return 1 and the weight above a typical adult's."""
    return np.array([1.0, (body.weight_kg or TYPICAL_WEIGHT_KG) - TYPICAL_WEIGHT_KG])
