"""One beam's echo over some seconds, worked out down to the breathing wave."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Phasors, Reals, centred, quantile, smoothed, taper
from ..vitals.breathing import WAVE_FS, wave_of
from ..vitals.displacement import Circle
from ..vitals.pulse import ChestMotion
from .profile import SLOW_SHARE

# Even a heartbeat alone takes the skin back and forth by this much, beyond the noise.
MIN_RETURN_MM = 0.06
RETURN_OVER_NOISE = 4.0
# Smoothed over this long, a breath is still this deep and a mattress's wobble is not.
WOBBLE_S, MIN_BREATH_MM = 0.35, 0.3


@dataclass(eq=False)
class Trace(ChestMotion):
    """An echo with its power by rate and its displacement."""

    echo: Phasors
    spectrum: Reals
    # Of all that is not static, and of the noise in one frame.
    power: float
    noise: float
    circle: Circle
    wave_mm: Reals

    @classmethod
    def of(cls, echo: Phasors, fs: float, mm_per_rad: float) -> "Trace":
        """Work out an echo of at least a second."""
        count = len(echo)
        spectrum = np.abs(np.fft.fft(centred(echo) * taper(count)) / count) ** 2
        edge = max(int(SLOW_SHARE * count), 1)
        noise = count * quantile(spectrum[edge : count - edge + 1], 0.5) / np.log(2)
        circle = Circle.fit(echo, fs, noise)
        steps_rad = circle.steps_rad(echo)
        # A chest that fills comes nearer, which lowers the phase.
        wave_mm = wave_of(-mm_per_rad * steps_rad, fs)
        motion = fs, mm_per_rad, echo - circle.centre, steps_rad
        return cls(
            *motion, echo, spectrum, float(spectrum.sum()), noise, circle, wave_mm
        )

    @property
    def duration_s(self) -> float:
        """How long the echo is."""
        return len(self.echo) / self.fs

    def goes_back_and_forth(self, last_s: float) -> bool:
        """Tell whether the latest seconds do more than creep, as a duvet does."""
        wave_mm = self.wave_mm[-round(last_s * WAVE_FS) :]
        if len(wave_mm) == 0:
            return False
        noise_rad = math.sqrt(self.noise / 2 * WAVE_FS / self.fs) / self.circle.radius
        floor_mm = MIN_RETURN_MM + RETURN_OVER_NOISE * noise_rad * self.mm_per_rad
        return _return_mm(wave_mm) > floor_mm

    @property
    def only_wobbles(self) -> bool:
        """Whether all that goes back and forth is too quick or too small for a breath."""
        slow_mm = smoothed(self.wave_mm, WOBBLE_S * WAVE_FS)
        return _return_mm(slow_mm) < MIN_BREATH_MM


def _return_mm(wave_mm: Reals) -> float:
    rise_mm = (wave_mm - np.minimum.accumulate(wave_mm)).max()
    fall_mm = (np.maximum.accumulate(wave_mm) - wave_mm).max()
    return float(min(rise_mm, fall_mm))
