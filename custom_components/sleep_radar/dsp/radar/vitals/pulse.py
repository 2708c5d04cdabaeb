"""Signs of a pulse in one echo, and how much they speak for each heart rate.

Three signs are read: the quick part of the chest's speed, the envelope of the echo's
fastest flutter, and the plain speed over a longer time. For each rate a small network
sees their spectra at its harmonics and between them, so that it can tell a rate from
its half, its double, a harmonic of the breathing and a hum.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from ..arrays import TINY, Phasors, Reals, smoothed, taper
from ..network import logits, shipped
from .breathing import Breaths

MIN_WINDOW_S, WINDOW_S, LONG_WINDOW_S = 8, 10, 20
# The wave is a little longer, so that its beats join up from look to look.
WAVE_S = 12
# Wider than any supported range, so that no rate is taken for its half or double.
RATE_STEP = 0.018
RATES_BPM = np.exp(np.arange(np.log(26.0), np.log(240.0), RATE_STEP))
# What is slower than the first is breathing. Loudness is evened out over the second,
# so that one stir cannot drown ten beats.
BREATHING_S, LEVELLING_S = 0.1, 0.3
# A line is judged against the spectrum within this many hertz of it.
NEIGHBOURHOOD_HZ, HIGHEST_HZ, BINS_PER_HZ = 0.9, 9.5, 20
# The multiples of a rate at which each sign is read, and then the speed's plain size.
MULTIPLES = (
    (1 / 2, 2 / 3, 1, 4 / 3, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7),
    (1 / 2, 1, 1.5, 2, 2.5, 3, 4),
    (1 / 3, 1 / 2, 2 / 3, 1, 1.5, 2, 2.5, 3, 4, 5),
    (1 / 2, 1, 2, 3),
)
# A weight for each multiple of the first two signs.
COMB = np.array([0, 0, 1, 0, -2, 2, -2, 2, -2, 2, -2, 2, 0, 0, 0, 1, -2, 2, -2]) / 10
COMB_BIAS = 0.2
OCTAVE_BINS = round(np.log(2) / RATE_STEP)
# A line is alone if it stands out this much more than its second harmonic.
LONE_LINE = 4.5
_LINE = len(MULTIPLES[0]) + len(MULTIPLES[1]) + MULTIPLES[2].index(1)
_LOG_RATES = np.log(RATES_BPM / 60)
_THIRD_DIFFERENCE = np.array([-1, 3, -3, 1], np.complex128)


@dataclass(eq=False)
class ChestMotion:
    """The latest seconds of an echo about its circle's centre, and its phase steps."""

    fs: float
    mm_per_rad: float
    arm: Phasors
    steps_rad: Reals

    @cached_property
    def speeds(self) -> tuple[Reals, Reals]:
        """The pulse wave at an even loudness, and the breathing that was taken from it."""
        latest = self.steps_rad[1 - round(WAVE_S * self.fs) :]
        slow = smoothed(latest, BREATHING_S * self.fs)
        wave = latest - slow
        return wave / np.sqrt(smoothed(wave * wave, LEVELLING_S * self.fs) + TINY), slow


def log_ratios(features: Reals, weights: dict[str, Reals] | None = None) -> Reals:
    """Return the log likelihood ratio of each of `RATES_BPM`."""
    odds = logits(weights or shipped("pulse"), features)
    return odds[:, 1] - odds[:, 0]


def weigh_rates(features: Reals) -> Reals:
    """Return the evidence for each of `RATES_BPM`.

    The network goes by shapes that it has seen. A plain comb, which counts harmonics
    against what lies between them, makes it safer with those that it has not.
    """
    evidence = log_ratios(features) + features[:, : len(COMB)] @ COMB - COMB_BIAS
    # A pulse explains the even harmonics of half its rate.
    evidence[:-OCTAVE_BINS] -= 0.15 * np.maximum(evidence[OCTAVE_BINS:], 0.0)
    # The network places a lone, smooth line less exactly than the spectrum does.
    best = int(evidence.argmax())
    near = slice(max(best - 4, 0), best + 5)
    line, second = features[near, _LINE], features[near, _LINE + 2]
    if line.max() > LONE_LINE + second[line.argmax()]:
        evidence[near] = evidence[best] + 2 * (line - line.max())
    return evidence


def pulse_signs(chest: ChestMotion, breaths: Breaths | None) -> Reals:
    """Return a row of features for each of `RATES_BPM`."""
    fs, steps_rad = chest.fs, chest.steps_rad[-round(LONG_WINDOW_S * chest.fs) :]
    quick, slow = (part[1 - round(WINDOW_S * fs) :] for part in chest.speeds)
    held = chest.arm[-len(slow) :] * np.exp(-1j * slow.cumsum())
    flutter = np.abs(np.correlate(held, _THIRD_DIFFERENCE))
    envelope = np.log(smoothed(flutter * flutter, 0.03 * fs) + TINY)
    envelope -= smoothed(envelope, LEVELLING_S * fs)

    size, neighbourhood, teeth, places = _tables(round(fs * BINS_PER_HZ))
    signs, count = np.zeros((3, size)), min(len(steps_rad), size)
    signs[0, : len(quick)] = quick * taper(len(quick))
    signs[1, : len(envelope)] = envelope * taper(len(envelope))
    speed = steps_rad[-count:] * (chest.mm_per_rad * fs / count)
    signs[2, :count] = speed * taper(count, 0.5)
    lines = np.abs(np.fft.rfft(signs)[:, : len(teeth)]).astype(np.float32)
    # As a stack of single rows, which multiply far faster than a few together.
    level = np.log(lines + np.float32(1e-6))[:, None]
    standing = np.log1p(np.exp(2 * (level - level @ neighbourhood)))
    features: Reals = (np.concatenate((standing, level[2:])) @ teeth).take(places)
    features[:, -5] = _LOG_RATES
    features[:, -4] = count / (LONG_WINDOW_S * fs)
    features[:, -3:] = 0.0
    if breaths:
        harmonic = RATES_BPM / breaths.per_min
        features[:, -3] = np.cos(2 * np.pi * harmonic)
        features[:, -2] = 1 / harmonic
        features[:, -1] = 1 / (1 + 30 * breaths.unevenness)
    return features


@lru_cache(maxsize=4)
def _tables(size: int) -> tuple[int, Reals, Reals, NDArray[np.intp]]:
    """Return a quick size, bins' neighbours, teeth on a log scale, and the features' places."""
    fs, size = size / BINS_PER_HZ, 16 * -(-size // 16)
    hz = np.fft.rfftfreq(size, 1 / fs)
    hz = hz[hz <= HIGHEST_HZ, None]
    near = np.abs(hz - hz.T) <= NEIGHBOURHOOD_HZ
    near = (near / near.sum(axis=0)).astype(np.float32)
    lowest = _LOG_RATES[0] + np.log(1 / 3)
    tooth_hz = np.exp(np.arange(lowest, np.log(HIGHEST_HZ) + RATE_STEP, RATE_STEP))
    # Within one window the rate itself strays a little.
    teeth = np.exp(-0.5 * ((hz - tooth_hz) / np.hypot(0.02, 0.015 * tooth_hz)) ** 2)
    # A denormal weight would be slow, and teeth beyond the spectrum read nothing.
    teeth *= (teeth > 1e-6) & (tooth_hz < hz[-1])
    teeth /= teeth.sum(axis=0) + TINY
    first = (_LOG_RATES - lowest) / RATE_STEP
    places = [
        sign * len(tooth_hz) + np.rint(first + by).clip(0, len(tooth_hz) - 1)
        for sign, multiples in enumerate(MULTIPLES)
        for by in np.log(multiples) / RATE_STEP
    ]
    columns = np.array(places + places[:5], np.intp).T.copy()
    return size, near, teeth.astype(np.float32), columns
