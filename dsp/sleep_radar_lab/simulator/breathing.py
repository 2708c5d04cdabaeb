"""Breathing: uneven breaths with a quick rise, a slow fall and a rest between."""

from dataclasses import dataclass

import numpy as np

from .hypnogram import N2, Codes
from .randomness import Floats, Seed, spell, wander
from .recordings import Recording
from .rhythm import moments, repeated, resting_rate, smooth
from .sleeper import Act, Sleeper

# By stage code: regular in deep sleep, uneven and shallow in REM, as PSG shows.
_RATE = np.array([1.1, 1.02, 1.0, 0.98, 1.08, 1.1])
_UNEVENNESS = np.array([0.12, 0.08, 0.05, 0.025, 0.11, 0.12])
_DEPTH = np.array([1.1, 1.0, 1.0, 1.0, 0.8, 1.0])
# About one breath in this many is a sigh of twice the depth.
_BREATHS_PER_SIGH = 300


@dataclass(frozen=True, slots=True, eq=False)
class Breathing:
    """Every breath of a scenario. The wave runs from 0 to about 1 and rises on the way in."""

    starts_s: Floats
    depths: Floats
    # The share of a breath that goes on breathing in, and on resting after it.
    inhale_share: float
    rest_share: float
    pauses: tuple[tuple[float, float], ...]
    # One turn of a real wave that repeats, in place of the made-up shape.
    loop: Floats | None = None
    loop_fs: float = 0.0
    loop_from_s: float = 0.0

    def wave(self, time_s: Floats) -> Floats:
        """Return how full the chest is at each of some rising times."""
        if self.loop is None:
            return self._shaped(time_s)
        place = (time_s - self.loop_from_s) * self.loop_fs % len(self.loop)
        wave = np.interp(place, np.arange(len(self.loop)), self.loop)
        for start_s, end_s in self.pauses:
            if start_s - 1 < time_s[-1] and end_s + 1 > time_s[0]:
                wave *= 1 - spell(time_s, start_s - 1, end_s + 1, 1.0)
        return wave

    def _shaped(self, time_s: Floats) -> Floats:
        breath = np.searchsorted(self.starts_s, time_s, "right") - 1
        start_s = self.starts_s[breath]
        share = (time_s - start_s) / (self.starts_s[breath + 1] - start_s)
        exhale_share = 1 - self.inhale_share - self.rest_share
        rise = np.minimum(share / self.inhale_share, 1)
        fall = np.clip((share - self.inhale_share) / exhale_share, 0, 1)
        # Breathing out is passive: fast at first, then trailing off.
        fall = fall * (1.5 - 0.5 * fall)
        shape = (np.cos(np.pi * fall) - np.cos(np.pi * rise)) / 2
        return np.asarray(self.depths[breath] * shape)


def breathing_of(sleeper: Sleeper, seed: Seed, codes: Codes) -> Breathing:
    """Return a sleeper's breathing, real if they follow a recording of it."""
    rng = seed.rng("breathing")
    pauses = tuple((cue.at, cue.until) for cue in sleeper.told(Act.PAUSE))
    shape = rng.uniform(0.33, 0.45), rng.uniform(0.03, 0.2)
    if real := sleeper.recorded("chest"):
        return _replayed(real, len(codes), shape, pauses)

    if not sleeper.shows_stages:
        codes = np.full_like(codes, N2)
    seconds = np.arange(len(codes), dtype=float)
    unevenness = sleeper.variability * _UNEVENNESS[codes]
    slow = 0.03 * wander(seconds, 1 / 900, rng.random())
    rate = resting_rate(sleeper.breaths_per_min, sleeper.told(Act.BREATHE), len(codes))
    rate *= 1 + sleeper.variability * (smooth(_RATE[codes], 60) - 1 + slow)
    rate *= np.exp(0.6 * unevenness * wander(seconds, 1 / 40, rng.random()))
    starts_s = moments(rate, 1.0, rng.random())

    second = np.clip(starts_s.astype(int), 0, len(codes) - 1)
    jitter = np.clip(0.6 * unevenness[second] * rng.normal(size=len(second)), -0.3, 0.3)
    starts_s += jitter * 60 / rate[second]
    depths = _DEPTH[codes[second]] * rng.lognormal(0, 1.8 * unevenness[second])
    depths[rng.random(len(depths)) < sleeper.variability / _BREATHS_PER_SIGH] *= 2
    return Breathing(*_paused(np.sort(starts_s), depths, pauses), *shape, pauses)


def _paused(
    starts_s: Floats, depths: Floats, pauses: tuple[tuple[float, float], ...]
) -> tuple[Floats, Floats]:
    """Make each pause one long breath of no depth, followed by a deep one."""
    margin_s = float(np.median(np.diff(starts_s))) / 2
    for start_s, end_s in pauses:
        before = starts_s < start_s - margin_s
        after = starts_s > end_s + margin_s
        starts_s = np.r_[starts_s[before], start_s, end_s, starts_s[after]]
        depths = np.r_[depths[before], 0.0, 1.4, depths[after]]
    return starts_s, depths


def _replayed(
    real: Recording,
    duration_s: int,
    shape: tuple[float, float],
    pauses: tuple[tuple[float, float], ...],
) -> Breathing:
    if real.chest is None or real.breaths_s is None:
        raise ValueError(f"{real.name}: a breathing wave needs its breaths marked")
    first_s, last_s = real.breaths_s[[0, -1]]
    samples = round((last_s - first_s) * real.chest_fs)
    fs = samples / (last_s - first_s)
    loop = np.interp(
        (first_s + np.arange(samples) / fs) * real.chest_fs,
        np.arange(len(real.chest)),
        real.chest,
    )
    # Level the two ends, or each repeat would begin with a jerk.
    loop -= np.linspace(0, loop[-1] - loop[0], samples)
    low, high = np.percentile(loop, (5, 95))
    starts_s = repeated(real.breaths_s, duration_s)
    starts_s, depths = _paused(starts_s, np.ones(len(starts_s)), pauses)
    loop = (loop - low) / (high - low)
    return Breathing(starts_s, depths, *shape, pauses, loop, fs, first_s)
