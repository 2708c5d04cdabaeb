"""The scene classifier: nobody, somebody moving, or somebody still with vital signs.

None of its features depends on the echo's amplitude.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import TINY, Reals, centred, foretold_power, power, quantile, smoothed
from ..network import logits, shipped
from ..vitals.breathing import (
    TRANSFORM_SIZE,
    WAVE_FS,
    Breaths,
    breathing_spectrum,
    strongest_per_min,
)
from ..vitals.pulse import MIN_WINDOW_S, log_ratios, pulse_signs
from .beam import Beam
from .trace import Trace

# Separates a chest's slow travel from the pulse, tremor and noise.
SLOW_SMOOTHING_S = 0.15


class Scene(NamedTuple):
    """The probability of each class."""

    # Noise, a fan, a hum or a sinking duvet.
    lifeless: float
    # A curtain or leaves. Only its pulse tells a swaying person from these.
    drifting: float
    moving: float
    still: float

    @property
    def nobody(self) -> float:
        """The probability that it is no person."""
        return self.lifeless + self.drifting


def classify(features: Reals) -> Scene:
    """Return the scene that one trace's features show."""
    odds = logits(shipped("scene"), features)
    odds = np.exp(odds - odds.max())
    return Scene(*(odds / odds.sum()).tolist())


def scene_features(beam: Beam, trace: Trace, breaths: Breaths | None) -> Reals:
    """Return the features of a beam's trace, given the breathing that was counted in it."""
    return np.array(
        [
            math.log(trace.duration_s),
            math.log(trace.fs),
            math.log(len(beam.weights)),
            _log(1 - beam.focus, 0.01, 1),
            *_energy_and_sparsity(trace),
            *_steadiness(trace),
            *_speeds(trace),
            *_rhythm(trace.wave_mm),
            breaths.clarity if breaths else 0.0,
            _pulse(trace, breaths),
        ]
    )


def pulse_feature(log_ratios: Reals) -> float:
    """Return the last feature: how much speaks for the likeliest heart rate."""
    return min(max(float(log_ratios.max()), 0.0), 8.0)


def _log(value: float, low: float, high: float) -> float:
    return math.log(min(max(value, low), high))


def _energy_and_sparsity(trace: Trace) -> list[float]:
    total = trace.power + TINY
    shares = trace.spectrum / total
    cloud = centred(trace.echo)
    reach = np.abs(trace.arm)
    fast = shares[len(shares) // 4 : -(len(shares) // 4)]
    return [
        _log(total / (trace.noise + TINY), 0.5, 1000),
        _log(float(fast.sum()), 1e-3, 1),
        _log(1 / (float(shares @ shares) + TINY) / trace.duration_s, 0.02, 20),
        _log(total / (power(trace.echo) + TINY), 1e-4, 1e-2),
        abs(complex(cloud @ cloud)) / len(cloud) / (power(cloud) + TINY),
        _log(power(centred(reach)) / (power(reach) + TINY), 1e-3, 1),
    ]


def _steadiness(trace: Trace) -> list[float]:
    """Return how unforeseeable the echo's steps are, and how that varies."""
    steps = trace.echo[1:] - trace.echo[:-1]
    size = min(round(trace.fs), len(steps))
    seconds = steps[len(steps) % size :].reshape(-1, size)
    early, late = seconds[:, :-1], seconds[:, 1:]
    stepped = np.vecdot(late, late).real + TINY
    foretold = foretold_power(early, late)
    rough = (stepped - foretold) / size / (trace.power + TINY)
    return [
        _log(quantile(rough, 0.2), 1e-4, 3),
        _log(quantile(rough, 0.5), 1e-4, 3),
        _log(quantile(rough, 0.9), 1e-4, 3),
        float(foretold.sum() / stepped.sum()),
        min(math.sqrt(power(centred(np.log(stepped)))), 3.0),
    ]


def _speeds(trace: Trace) -> list[float]:
    speed = trace.steps_rad * (trace.mm_per_rad * trace.fs)
    slow = smoothed(speed, SLOW_SMOOTHING_S * trace.fs)
    quick = np.abs(speed - slow)
    noise = trace.mm_per_rad * trace.fs * math.sqrt(trace.noise) / trace.circle.radius
    return [
        _log(math.sqrt(power(slow)), 0.02, 50),
        _log(power(slow * slow) / (power(slow) ** 2 + TINY), 1, 20),
        abs(float(slow.sum())) / (float(np.abs(slow).sum()) + TINY),
        _log(quantile(quick, 0.5), 0.02, 50),
        _log(quantile(quick, 0.5) / (noise + TINY), 0.1, 10),
    ]


def _pulse(trace: Trace, breaths: Breaths | None) -> float:
    if trace.duration_s < MIN_WINDOW_S:
        return 0.0
    return pulse_feature(log_ratios(pulse_signs(trace, breaths)))


def _rhythm(wave_mm: Reals) -> list[float]:
    if len(wave_mm) < 2 * WAVE_FS:
        return [0.0] * 7
    spectrum = breathing_spectrum(wave_mm)
    per_min = strongest_per_min(spectrum)
    top = round(per_min * TRANSFORM_SIZE / (60 * WAVE_FS))
    width = TRANSFORM_SIZE // len(wave_mm)
    shares = spectrum / (spectrum.sum() + TINY)
    line, second = (
        float(shares[max(at - width, 0) : at + width + 1].sum())
        for at in (top, 2 * top)
    )
    ramp = centred(np.arange(len(wave_mm), dtype=np.float64))
    swing = centred(wave_mm) - ramp * (ramp @ wave_mm) / (ramp @ ramp)
    size = power(swing) + TINY
    speed = centred(wave_mm[2:] - wave_mm[:-2])
    lag = min(round(60 * WAVE_FS / per_min), len(speed) // 2)
    now, before = speed[lag:], speed[:-lag]
    return [
        _log(math.sqrt(size), 0.01, 30),
        math.log(per_min),
        line,
        _log(second, 1e-3, 1),
        _log(power(swing * swing) / size**2, 1, 10),
        min(abs(float((swing * swing) @ swing)) / len(swing) / size**1.5, 2.0),
        float(now @ before) / len(now) / (math.sqrt(power(now) * power(before)) + TINY),
    ]
