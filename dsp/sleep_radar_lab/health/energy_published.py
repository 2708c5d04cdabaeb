"""Stand-ins for calorimetry: published equations, applied to real acceleration."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import signal

from sleep_radar_dsp.activity.features import Floats
from sleep_radar_dsp.activity.records import POSTURES, Activity, Body, Stretch

from .activity_fit import motions_of
from .dsads import RATE_HZ, Recording
from .energy_fit import Measurement, fit_energy, predicted_kcal

_KJ_PER_KCAL = 4.184
# Brandes et al. 2012, in kJ/min above rest: a constant, per kg and per g.
_BRANDES = {
    Activity.WALKING: (-18.61, 0.24, 53.97),
    Activity.CYCLING: (-23.44, 0.39, 125.91),
    Activity.STAIRS: (-20.20, 0.55, 51.55),
}
_BRANDES_HIGH_PASS_HZ = 0.1
# Ohkawara et al. 2011, in METs: a constant and per mg.
_OHKAWARA = (1.1128, 0.0086)
_OHKAWARA_HIGH_PASS_HZ = 0.7
_BODIES_PER_RECORDING = 12


@dataclass(frozen=True, slots=True)
class EnergyScores:
    """The model's energy over the equations', by activity, for people left out."""

    with_k: dict[Activity, float]
    without_k: dict[Activity, float]
    # Mean absolute errors, as shares, over the moving activities.
    error: float
    error_without_weight_term: float


def published_measurements(recordings: Sequence[Recording]) -> list[Measurement]:
    """Give each recording to a range of adult bodies, with the equations' totals."""
    rng = np.random.default_rng(0)
    measurements = []
    for recording in recordings:
        if recording.activity is None:
            continue
        motions = motions_of(recording.time_s, recording.acc_g)
        duration_s = len(recording.acc_g) / RATE_HZ
        count_g_s = duration_s * float(np.mean([item.count_g for item in motions]))
        if recording.activity in POSTURES:
            # At rest the count is sensor noise, which must not add up over a day.
            count_g_s = 0.0
        stretch = Stretch(0, duration_s, recording.activity, count_g_s)
        slow_g = _mean_size_g(recording.acc_g, _BRANDES_HIGH_PASS_HZ)
        fast_g = _mean_size_g(recording.acc_g, _OHKAWARA_HIGH_PASS_HZ)
        for _ in range(_BODIES_PER_RECORDING):
            body, kcal_per_min = _adult(rng, recording.activity, slow_g, fast_g)
            measurements.append(
                Measurement(body, (stretch,), kcal_per_min * duration_s / 60)
            )
    return measurements


def score_energy(recordings: Sequence[Recording]) -> EnergyScores:
    """Fit on all people but one and compare on that one, in turn."""
    people = {
        person: published_measurements([r for r in recordings if r.person == person])
        for person in sorted({recording.person for recording in recordings})
    }

    def ratios(**options: bool) -> dict[Activity, list[float]]:
        found: dict[Activity, list[float]] = {activity: [] for activity in Activity}
        for person, own in people.items():
            others = [m for name in people if name != person for m in people[name]]
            model = fit_energy(others, **options)
            for item in own:
                ratio = predicted_kcal(model, item) / item.kcal
                found[item.stretches[0].activity].append(ratio)
        return found

    full = ratios()
    return EnergyScores(
        with_k=_means(full),
        without_k=_means(ratios(fit_k=False)),
        error=_moving_error(full),
        error_without_weight_term=_moving_error(ratios(fit_weight_term=False)),
    )


def _adult(
    rng: np.random.Generator, activity: Activity, slow_g: float, fast_g: float
) -> tuple[Body, float]:
    """Draw a body, and return it with its kcal per minute."""
    male = bool(rng.integers(2))
    age, height = rng.uniform(18, 80), rng.normal(177 if male else 164, 7)
    weight = rng.uniform(19, 32) * (height / 100) ** 2
    # Mifflin and St Jeor's resting energy.
    resting = (10 * weight + 6.25 * height - 5 * age + (5 if male else -161)) / 1440
    if activity in POSTURES:
        active = 0.0
    elif activity in _BRANDES:
        active = float(np.dot(_BRANDES[activity], [1, weight, slow_g])) / _KJ_PER_KCAL
    else:
        # One MET is 1 kcal per kg and hour.
        active = (float(np.dot(_OHKAWARA, [1, 1000 * fast_g])) - 1) * weight / 60
    return Body(age, weight, height, "male" if male else "female"), resting + active


def _mean_size_g(acc_g: Floats, high_pass_hz: float) -> float:
    high_pass = signal.butter(2, high_pass_hz, "highpass", fs=RATE_HZ, output="sos")
    free = signal.sosfiltfilt(high_pass, acc_g[acc_g.any(axis=1)], axis=0)
    return float(np.linalg.norm(free, axis=1).mean())


def _means(ratios: dict[Activity, list[float]]) -> dict[Activity, float]:
    return {activity: float(np.mean(values)) for activity, values in ratios.items()}


def _moving_error(ratios: dict[Activity, list[float]]) -> float:
    moving = [values for name, values in ratios.items() if name not in POSTURES]
    return float(np.mean(np.abs(np.concatenate(moving) - 1)))
