"""Vital signs from a sensor that gives one chest's waveform and nothing else."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...errors import InputError
from ..arrays import Phasors, power
from .ages import supported_rates
from .displacement import Circle, mm_per_rad
from .estimator import LONGEST_LOOK_S, Vitals, VitalsEstimator
from .pulse import MIN_WINDOW_S, ChestMotion

# Slower than this, a pulse has no harmonic left to be known by.
MIN_FS, MAX_FS = 8.0, 200.0
# A movement of this many seconds may have changed the posture.
POSTURE_CHANGE_S = 3


class VitalsMonitor:
    """Turns one chest's samples into `Vitals`, a second at a time.

    Real samples are displacement in mm, rising as the chest fills. Complex samples are
    I/Q at `carrier_hz`, and may hold static echoes.
    """

    def __init__(
        self, fs: float, *, age: float | None = None, carrier_hz: float = 60e9
    ) -> None:
        if not MIN_FS <= fs <= MAX_FS:
            raise InputError(
                f"a chest's waveform must have {MIN_FS:g} to {MAX_FS:g} samples a second, not {fs:g}"
            )
        self._fs = fs
        self._rates = supported_rates(age)
        self._mm_per_rad = mm_per_rad(carrier_hz)
        self._estimator = VitalsEstimator()
        self._samples: Phasors = np.zeros(0, np.complex128)
        self._circle: Circle | None = None
        self._second: int | None = None
        self._moving_s = 0

    def push(self, second: int, samples: ArrayLike, *, moving: bool = False) -> Vitals:
        """Take the evenly spaced samples of one second, and return its vitals.

        A second that is skipped, empty or not finite is a gap, after which the rates
        are measured afresh.
        """
        fresh, estimator = np.ravel(samples), self._estimator
        usable = len(fresh) > 1 and bool(np.isfinite(fresh).all())
        self._moving_s = self._moving_s + 1 if moving else 0
        usable &= self._moving_s < POSTURE_CHANGE_S
        if not usable or second - 1 != self._second:
            estimator.restart()
            self._samples, self._circle = self._samples[:0], None
        self._second = second
        if not usable:
            return Vitals()
        kept = math.ceil(LONGEST_LOOK_S * self._fs)
        self._samples = np.concatenate([self._samples[-kept:], fresh])
        if moving:
            return Vitals(pause=estimator.follow(second, None, moving=True).pause)
        is_iq, due = np.iscomplexobj(fresh), estimator.is_due(second)
        window = self._samples[-round((estimator.window_s + 1) * self._fs) :]
        early = estimator.posture_s <= MIN_WINDOW_S
        if is_iq and (due or early) and not estimator.pauses.resting_s:
            # Third differences hold little but the noise, twenty times over.
            noise = power(np.diff(window, 3)) / 20 if len(window) > 3 else 0.0
            self._circle = Circle.fit(window, self._fs, noise)
        steps_rad = self._motion(self._samples[-len(fresh) - 1 :]).steps_rad
        vitals = estimator.follow(second, -self._mm_per_rad * steps_rad, moving=False)
        if due:
            return estimator.look(second, self._motion(window), self._rates, vitals)
        return vitals

    def _motion(self, samples: Phasors) -> ChestMotion:
        if circle := self._circle:
            arm, steps_rad = samples - circle.centre, circle.steps_rad(samples)
        else:
            phase_rad = samples.real / -self._mm_per_rad
            arm, steps_rad = np.exp(1j * phase_rad), np.diff(phase_rad)
        return ChestMotion(self._fs, self._mm_per_rad, arm, steps_rad)
