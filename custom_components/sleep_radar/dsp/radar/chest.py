"""One chest, followed through its beam: whether it is still there, and its wave."""

from functools import lru_cache

import numpy as np

from .arrays import Phasors, Reals, centred, power
from .frames import Frames
from .survey import Target
from .vitals.breathing import WAVE_FS
from .vitals.displacement import Circle

# A second that holds this share of the usual power, well above the noise, is breathing.
BREATHING_SHARE = 0.05
OVER_NOISE = 3.0
# Otherwise a pulse must show in this many seconds: the echo is then smoother than
# noise by this factor, and has at least this share of its usual power...
FAINT_WINDOW_S = 4
SMOOTHER_THAN_NOISE = 1.8
PULSE_SHARE = 3e-4
# ...or the echo must have stopped on its circle, within this share of the radius of
# where it has been. An echo that fades goes to the centre instead.
ON_PATH_SHARE = 0.3
OFF_CENTRE_SHARE = 0.45
RADIUS_OVER_NOISE = 8.0
FADING_S = 5
# Several glints trace no circle, and may fade to any place in their path. If it strays
# from the circle by this share of the radius, a clear echo must go on showing a pulse.
ROUND_WITHIN = 0.15
PULSE_OVER_NOISE = 150.0
# The wave that is told forgets its level in about this long.
LEVEL_S = 8.0


class Chest:
    """The second-by-second view of a target."""

    def __init__(self, frames: Frames, target: Target) -> None:
        self._frames = frames
        self.target = target
        self.circle = target.trace.circle
        self._path = target.trace.echo
        # For how many seconds in a row there was no sign of it.
        self.unseen_s = 0
        # Whether it lies on its circle, as opposed to just showing some life.
        self.on_path = True
        # Its displacement in the latest second, with and without its slow level.
        self.position_mm: list[float] = [0.0]
        self.wave_mm: tuple[float, ...] = ()
        self._level_mm = 0.0

    def adopt(self, target: Target) -> None:
        """Go on with a fresh beam."""
        self.target = target
        self.circle, self._path = target.trace.circle, target.trace.echo

    def refit(self, duration_s: float) -> Phasors:
        """Fit the circle to the latest seconds, and return their echo."""
        self._path = self.echo(duration_s)
        self.circle = Circle.fit(self._path, self._frames.fs, self.target.trace.noise)
        return self._path

    def echo(self, duration_s: float) -> Phasors:
        """Return the beam's latest echo."""
        return self.target.beam.echo(self._frames.last(duration_s))

    def follow(self) -> None:
        """Take the latest second, in which the sleeper kept still."""
        frames = self._frames
        echo = self.target.beam.echo(frames.last(0, extra=frames.fresh + 1))
        if len(echo) < 3:
            self.wave_mm = ()
            return
        self.unseen_s = 0 if self._shows(echo) else self.unseen_s + 1
        if self.unseen_s:
            self.wave_mm = ()
            return
        steps_rad = self.circle.steps_rad(echo)
        *means, whole = (_integrator(len(steps_rad)) @ steps_rad).tolist()
        start_mm, scale = self.position_mm[-1], -frames.mm_per_rad
        self.position_mm = [start_mm + scale * rad for rad in (*means, whole)]
        wave_mm = []
        for position_mm in self.position_mm[:-1]:
            self._level_mm += (position_mm - self._level_mm) / (LEVEL_S * WAVE_FS)
            wave_mm.append(round(position_mm - self._level_mm, 3))
        self.wave_mm = tuple(wave_mm)

    def _shows(self, echo: Phasors) -> bool:
        usual = self.target.trace
        place = complex(np.add.reduce(echo)) / len(echo)
        if power(echo - place) > max(
            BREATHING_SHARE * usual.power, OVER_NOISE * usual.noise
        ):
            self.on_path = True
            return True
        radius = self.circle.radius
        # The end of the path may already be the way into a dropout.
        path = self._path[: max(len(self._path) - round(FADING_S * self._frames.fs), 1)]
        self.on_path = (
            abs(place - self.circle.centre) > OFF_CENTRE_SHARE * radius
            and np.abs(path - place).min() < ON_PATH_SHARE * radius
        )
        if self.on_path and radius**2 > RADIUS_OVER_NOISE * usual.noise:
            stray = np.abs(path - self.circle.centre).std()
            faint = radius**2 < PULSE_OVER_NOISE * usual.noise
            if faint or stray < ROUND_WITHIN * radius:
                return True
        longer = self.echo(FAINT_WINDOW_S)
        white = power(longer[1:] - longer[:-1]) / 2
        floor = max(SMOOTHER_THAN_NOISE * white, PULSE_SHARE * usual.power)
        return power(centred(longer)) > floor


@lru_cache(maxsize=16)
def _integrator(steps: int) -> Reals:
    """Return weights that give the mean of each fifth of summed steps, and their total."""
    fine = np.tril(np.ones((steps, steps))).repeat(WAVE_FS, axis=0)
    return np.vstack([fine.reshape(WAVE_FS, steps, steps).mean(axis=1), np.ones(steps)])
