"""Fitting the energy model to people's measured totals."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from sleep_radar_dsp.activity.energy import (
    EnergyModel,
    effective_count,
    moving_terms,
    resting_terms,
)
from sleep_radar_dsp.activity.features import Floats
from sleep_radar_dsp.activity.records import POSTURES, Activity, Body, Stretch
from sleep_radar_dsp.errors import InputError

_MAX_ROUNDS = 5000
# A round that removes less of the remaining error than this is the last.
_CONVERGED = 1e-9


@dataclass(frozen=True, slots=True)
class Measurement:
    """What one person did over some time, and all the energy it took."""

    body: Body
    stretches: tuple[Stretch, ...]
    kcal: float


def fit_energy(
    measurements: Sequence[Measurement], *, count_power: float = 1.0
) -> EnergyModel:
    """Alternate a regression for the a's with one for the k's, until R² stops rising.

    An activity without counts keeps a k of 1, or of 0 if it is a posture.
    """
    minutes = _by_activity(measurements, lambda part: part.duration_s) / 60
    counts = _by_activity(measurements, lambda part: part.count_g_s) / 60
    resting = np.array([resting_terms(item.body) for item in measurements])
    resting *= minutes.sum(axis=1, keepdims=True)
    moving = np.array([moving_terms(item.body) for item in measurements])
    kcal = np.array([item.kcal for item in measurements])
    seen = np.asarray(counts.any(axis=0))
    typical = counts.sum(axis=0) / np.maximum(minutes.sum(axis=0), 1e-9)
    usual_g = dict(zip(Activity, typical.tolist(), strict=True))
    counts = _by_activity(
        measurements,
        lambda part: effective_count(part, usual_g[part.activity], count_power) / 60,
    )
    # Errors grow with the total. Unweighted, an hour's run would set the resting rate.
    weights = 1 / np.maximum(kcal, 1.0)
    resting, counts = resting * weights[:, None], counts * weights[:, None]
    kcal = kcal * weights
    _check_enough(len(kcal), resting.shape[1] + moving.shape[1], seen)

    k = (seen | [activity not in POSTURES for activity in Activity]).astype(float)
    last_error = np.inf
    walking = list(Activity).index(Activity.WALKING)
    for _ in range(_MAX_ROUNDS):
        design = np.column_stack([resting, moving * (counts @ k)[:, None]])
        a = np.linalg.lstsq(design, kcal)[0]
        a_resting, a_moving = np.split(a, [resting.shape[1]])
        error = float(np.sum((design @ a - kcal) ** 2))
        if error >= last_error * (1 - _CONVERGED):
            break
        last_error = error
        k[seen] = nnls(
            counts[:, seen] * (moving @ a_moving)[:, None], kcal - resting @ a_resting
        )[0]
        if k[walking] == 0:
            raise InputError("in these measurements walking takes no energy")
        k[seen] /= k[walking]

    return EnergyModel(
        resting=tuple(a_resting.tolist()),
        moving=tuple(a_moving.tolist()),
        k=dict(zip(Activity, k.tolist(), strict=True)),
        typical_count_g=usual_g,
        count_power=count_power,
    )


def predicted_kcal(model: EnergyModel, measurement: Measurement) -> float:
    """Return the model's total for one measurement."""
    return sum(model.kcal(part, measurement.body) for part in measurement.stretches)


def r_squared(model: EnergyModel, measurements: Sequence[Measurement]) -> float:
    """Return the share of the totals' variance that the model explains."""
    kcal = np.array([item.kcal for item in measurements])
    errors = kcal - [predicted_kcal(model, item) for item in measurements]
    return float(1 - np.mean(errors**2) / max(kcal.var(), 1e-12))


def _by_activity(
    measurements: Sequence[Measurement], quantity: Callable[[Stretch], float]
) -> Floats:
    table = np.zeros((len(measurements), len(Activity)))
    columns = {activity: column for column, activity in enumerate(Activity)}
    for row, item in zip(table, measurements, strict=True):
        for stretch in item.stretches:
            row[columns[stretch.activity]] += quantity(stretch)
    return table


def _check_enough(count: int, a_count: int, seen: np.ndarray) -> None:
    if not seen[list(Activity).index(Activity.WALKING)]:
        raise InputError("the measurements need some walking, which k is relative to")
    unknowns = a_count + int(seen.sum()) - 1
    if count < unknowns:
        raise InputError(f"{unknowns} coefficients need more than {count} measurements")
