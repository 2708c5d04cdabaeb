"""Whether something swings like a machine, each time exactly as before.

Even in deep sleep, a chest's pace, depth or resting level changes from breath to breath.
"""

import math

import numpy as np

from ..arrays import TINY, Phasors, Reals, power, smoothed
from .breathing import breathing_spectrum, strongest_per_min, wave_of

# Below this irregularity it is a machine.
MECHANICAL = 0.025
# A verdict takes this many swings, in no less and no more than this long.
SWINGS, WINDOW_S = 3.6, (12, 30)
# A resting level that wanders by this much counts as wholly irregular.
WANDER_MM = 0.5


def irregularity(
    arm: Phasors, fs: float, mm_per_rad: float, noise: float
) -> float | None:
    """Return the share of a swing that the swings before and after it do not explain."""
    count = len(arm)
    if count < WINDOW_S[0] * fs:
        return None
    turn = arm[1:] * arm[:-1].conj()
    steps_rad: Reals = np.arctan2(turn.imag, turn.real)
    period = 60 * fs / strongest_per_min(breathing_spectrum(wave_of(steps_rad, fs)))
    if SWINGS * period > count and count < WINDOW_S[1] * fs:
        return None
    # Any shape repeats at its period, and a plain swing is explained at any lag.
    fits = 2.7 * period < count
    lag = max(round(period if fits else count / SWINGS), 4)
    # Smoothing leaves out a hum, a pulse and most of the noise. Its ends are unsure.
    sigma = min(lag / 4.5, 0.8 * fs)
    wave = smoothed(steps_rad.cumsum(), sigma)[round(2.5 * sigma) : -round(2.5 * sigma)]
    around, size = wave[: -2 * lag] + wave[2 * lag :], len(wave) - 2 * lag
    basis = np.array([np.ones(size), np.arange(size), wave[lag:-lag]]).T
    # Noise alone leaves less than half of what is taken off for it.
    noise_rad2 = 2 * noise / (power(arm) + TINY)
    left = max(_unexplained(around, basis) - noise_rad2 / sigma, 0.0)
    share = math.sqrt(left / (float(wave.var()) + TINY))
    if not fits:
        return share
    # Two means over a whole swing leave nothing of it but its level.
    area = (wave - wave[0]).cumsum().cumsum()
    level = (area[2 * lag :] - 2 * area[lag:-lag] + area[:size]) / lag**2
    wander = max(_unexplained(level, basis) - noise_rad2 / lag / 2, 0.0)
    return max(share, math.sqrt(wander) * mm_per_rad / WANDER_MM)


def _unexplained(series: Reals, basis: Reals) -> float:
    return power(series - basis @ np.linalg.lstsq(basis, series)[0])
