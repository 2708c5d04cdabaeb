"""Chest displacement from one echo: fit the circle that it traces, then unwrap."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Phasors, Reals, power, smoothed
from ..limits import SPEED_OF_LIGHT_M_S

# A cloud whose variance across is under this share of that along it is a short arc,
# into which a plain least-squares fit would pull the centre.
ARC_SHARE = 0.15
# An arc too flat to show its radius is taken to span about a tenth of a radian.
MAX_RADIUS_IN_SPREADS = 12.0
# Noise above this share of the squared radius makes the phase slip; it is smoothed.
NOISY_SHARE = 0.05
SMOOTHING_S = 0.05
# Echoes of two body parts can cancel. Below this share of the usual power, the
# phase swings wildly and is believed less.
FADE_SHARE = 0.2


def mm_per_rad(carrier_hz: float) -> float:
    """Return how far a reflector moves while its echo's phase turns by a radian."""
    return 1000 * SPEED_OF_LIGHT_M_S / (4 * math.pi * carrier_hz)


@dataclass(frozen=True, slots=True)
class Circle:
    """The path of a moving reflector's echo around the sum of the static ones."""

    centre: complex
    radius: float
    # In frames; 0 if the echo is clean enough as it is.
    smoothing: float = 0.0

    @classmethod
    def fit(cls, echo: Phasors, fs: float, noise: float) -> "Circle":
        """Fit a circle to an echo that has `noise` power in each frame."""
        mean = complex(np.add.reduce(echo)) / len(echo)
        cloud, smoothing = echo - mean, 0.0
        spread = power(cloud)
        if noise > NOISY_SHARE * spread:
            smoothing = SMOOTHING_S * fs
            cloud = smoothed(cloud, smoothing)
            spread = power(cloud)
        if spread <= TINY:
            return cls(mean, math.sqrt(TINY))
        scale = math.sqrt(spread)
        offset = _centre(cloud / scale)
        radius = scale * math.sqrt(1 + abs(offset) ** 2)
        noisy = noise > NOISY_SHARE * radius**2
        return cls(mean + scale * offset, radius, smoothing if noisy else 0.0)

    def steps_rad(self, echo: Phasors, scale: float = 1.0) -> Reals:
        """Return how far the phase turns from each frame to the next, times a scale."""
        arm = echo - self.centre
        if self.smoothing:
            arm = smoothed(arm, self.smoothing)
        turn = arm[1:] * arm[:-1].conj()
        full = FADE_SHARE * self.radius**2
        steps: Reals = np.arctan2(turn.imag, turn.real)
        steps *= np.minimum(np.abs(turn), full)
        return steps * (scale / full)


def _centre(cloud: Phasors) -> complex:
    """Return the centre for points of zero mean and unit power."""
    count = len(cloud)
    square = cloud.real**2 + cloud.imag**2
    elongation = complex(cloud @ cloud) / count
    axis = cmath.exp(0.5j * cmath.phase(elongation))
    along, across = (1 + abs(elongation)) / 2, (1 - abs(elongation)) / 2
    skew = complex(square @ cloud) / count / axis
    if across > ARC_SHARE * along:
        return axis * complex(skew.real / along, skew.imag / across) / 2
    # Taubin's fit, by Newton's method from zero: it discounts the noise across the arc.
    bend, noise = float(square @ square) / count - 1, 0.0
    for _ in range(4):
        wide, thin = along - noise, max(across - noise, 1e-12)
        misfit = bend - 4 * noise - skew.real**2 / wide
        value = misfit * thin - skew.imag**2
        slope = -misfit - thin * (4 + (skew.real / wide) ** 2)
        noise = min(noise - value / slope, across) if slope < 0 else noise
    side = skew.imag / max(across - noise, 1e-12) / 2
    side = math.copysign(min(max(abs(side), 0.7), MAX_RADIUS_IN_SPREADS), side)
    return axis * complex(skew.real / (along - noise) / 2, side)
