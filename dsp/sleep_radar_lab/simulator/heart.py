"""The heart: when it beats, and how each beat moves the skin."""

from dataclasses import dataclass

import numpy as np

from .breathing import Breathing
from .hypnogram import AWAY, N2, Codes
from .randomness import Floats, Seed, wander
from .rhythm import moments, repeated, resting_rate, smooth
from .sleeper import Act, Sleeper

# By stage code. Deep sleep is slow, steady and swings with breathing; REM and
# waking are faster, with more of the slow swings.
_RATE = np.array([1.15, 1.04, 1.0, 0.98, 1.08, 1.25])
_SLOW_SWING = np.array([0.045, 0.03, 0.018, 0.008, 0.04, 0.045])
_BREATH_SWING = np.array([0.04, 0.05, 0.07, 0.08, 0.035, 0.03])
# Turning over raises the rate by about a fifth, for some 20 s.
_SURGE = 0.5
_SURGE_S = 15
# Fast enough to follow the swing with breathing.
_RATE_FS = 2
# A beat has died away after this long.
_PULSE_S = 0.7


@dataclass(frozen=True, slots=True, eq=False)
class Heart:
    """Every beat of a scenario, and this person's shape of pulse."""

    beats_s: Floats
    strengths: Floats
    # The chest wall rings at this rate when the valves close.
    ring_hz: float
    ring_share: float

    def wave(self, time_s: Floats) -> Floats:
        """Return the skin's displacement, about 1 from peak to peak."""
        latest = np.searchsorted(self.beats_s, time_s, "right") - 1
        wave = np.zeros(len(time_s))
        for beat in (latest, latest - 1):
            since_s = np.minimum(time_s - self.beats_s[beat], _PULSE_S)
            wave += self.strengths[beat] * self._pulse(since_s.astype(np.float32))
        return wave

    def _pulse(self, since_s: Floats) -> Floats:
        def bump(at_s: float, width_s: float) -> Floats:
            return np.asarray(np.exp(-0.5 * ((since_s - at_s) / width_s) ** 2))

        ring = np.sin(2 * np.pi * self.ring_hz * since_s)
        valves = bump(0.12, 0.05) + 0.5 * bump(0.4, 0.04)
        swell = 0.8 * bump(0.2, 0.07) + 0.25 * bump(0.45, 0.07)
        return np.asarray(swell + self.ring_share * ring * valves)


def heart_of(
    sleeper: Sleeper, seed: Seed, codes: Codes, movement: Floats, breathing: Breathing
) -> Heart:
    """Return a sleeper's heartbeats, real if they follow a recording of them."""
    rng = seed.rng("heart")
    ring_hz, ring_share = rng.uniform(5, 9), rng.uniform(0.15, 0.4)
    # A recorded night's heart stays in step with its stages, which begin at bedtime.
    bedtime = 0 if sleeper.shows_stages else int(np.argmax(codes != AWAY))
    if (real := sleeper.recorded("beats_s")) and real.beats_s is not None:
        beats_s = repeated(real.beats_s + bedtime, len(codes))
    else:
        time_s = np.arange(len(codes) * _RATE_FS) / _RATE_FS
        if (real := sleeper.recorded("heart_bpm")) and real.heart_bpm is not None:
            rate = np.interp(time_s - bedtime, *real.heart_bpm)
            codes = np.full_like(codes, N2)
        else:
            rate = np.repeat(_made_up_rate(sleeper, rng, codes, movement), _RATE_FS)
        swing = sleeper.variability * np.repeat(_BREATH_SWING[codes], _RATE_FS)
        breath = breathing.wave(time_s)
        rate *= 1 + swing * (breath - breath.mean())
        beats_s = moments(rate, _RATE_FS, rng.random())
    return Heart(beats_s, rng.lognormal(0, 0.15, len(beats_s)), ring_hz, ring_share)


def _made_up_rate(
    sleeper: Sleeper, rng: np.random.Generator, codes: Codes, movement: Floats
) -> Floats:
    seconds = np.arange(len(codes), dtype=float)
    swings = wander(seconds, 0.1, rng.random()) + wander(seconds, 0.015, rng.random())
    change = (
        smooth(_RATE[codes], 20)
        - 1
        + smooth(_SLOW_SWING[codes], 20) * swings / np.sqrt(2)
        + 0.02 * wander(seconds, 1 / 1800, rng.random())
        + np.minimum(_SURGE * smooth(smooth(movement, _SURGE_S), 4), 0.25)
    )
    rate = resting_rate(sleeper.heart_bpm, sleeper.told(Act.BEAT), len(codes))
    return np.asarray(rate * (1 + sleeper.variability * change))
