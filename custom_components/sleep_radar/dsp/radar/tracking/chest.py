"""One chest, followed through its beam from second to second."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Phasors, Reals, centred, power
from ..detection.beam import Beam
from ..frontend.frames import Frames
from ..vitals.displacement import Circle
from ..vitals.pulse import ChestMotion

# A second that holds this share of the usual power, well above the noise, is breathing.
BREATHING_SHARE, OVER_NOISE = 0.05, 3.0
# Otherwise the echo must have stopped on its circle, within this share of the radius of
# where it has been, and this far from the centre, to which an echo that fades goes...
ON_PATH_SHARE, OFF_CENTRE_SHARE = 0.3, 0.45
# ...on a circle that is round within this share, or too faint to show a pulse...
ROUND_WITHIN, FAINT_SNR = 0.15, (8.0, 150.0)
# ...or else show a pulse: be smoother than noise by this factor for this long.
SMOOTHER_THAN_NOISE, PULSE_SHARE, FAINT_WINDOW_S = 1.8, 3e-4, 4


@dataclass(slots=True, eq=False)
class Chest:
    """A beam, and the path that its echo has lately taken."""

    beam: Beam
    circle: Circle
    path: Phasors
    # In the beam: of all that is not static, and of the noise in one frame.
    power: float
    noise: float
    # For how many seconds in a row it has been quiet, and has shown no sign at all.
    quiet_s: int = 0
    unseen_s: int = 0
    on_path: bool = True

    def follow(self, frames: Frames) -> Reals | None:
        """Return the latest second's steps towards the radar in mm, if they can be read."""
        echo = self.beam.echo(frames.latest(frames.fresh + 1))
        if len(echo) < 3:
            return None
        place = sum(echo.tolist()) / len(echo)
        least = max(BREATHING_SHARE * self.power, OVER_NOISE * self.noise)
        self.quiet_s = 0 if power(echo) - abs(place) ** 2 > least else self.quiet_s + 1
        # Any chest is quiet for a second between two breaths.
        readable = seen = True
        if self.quiet_s > 1:
            readable, seen = self._rests(frames, place)
        self.unseen_s = 0 if seen else self.unseen_s + 1
        # A long rest may creep off the path, while its pulse shows that it has not faded.
        self.on_path = readable or (self.on_path and self.quiet_s > FAINT_WINDOW_S)
        if not (self.on_path and seen):
            return None
        return self.circle.steps_rad(echo, -frames.mm_per_rad)

    def motion(
        self, frames: Frames, window_s: int, *, breathes: bool, locked: bool
    ) -> ChestMotion:
        """Return the seconds that a look needs, about the circle that they trace."""
        echo = self.beam.echo(frames.last(window_s))
        circle = self.circle if locked else Circle.fit(echo, frames.fs, self.noise)
        # Only breaths show the whole of their circle.
        if breathes:
            self.path, self.circle = echo, circle
        return ChestMotion(
            frames.fs, frames.mm_per_rad, echo - circle.centre, circle.steps_rad(echo)
        )

    def _rests(self, frames: Frames, place: complex) -> tuple[bool, bool]:
        """Tell whether a quiet echo lies on its path, and whether a chest is there."""
        centre, radius = self.circle.centre, self.circle.radius
        # The end of the path may already be the way into a dropout.
        path = self.path[: max(len(self.path) - round(5 * frames.fs), 1)]
        on_path = float(np.abs(path - place).min()) < ON_PATH_SHARE * radius
        on_path &= abs(place - centre) > OFF_CENTRE_SHARE * radius
        is_faint = radius**2 < FAINT_SNR[1] * self.noise
        is_sure = is_faint or np.abs(path - centre).std() < ROUND_WITHIN * radius
        if on_path and is_sure and radius**2 > FAINT_SNR[0] * self.noise:
            return True, True
        longer = self.beam.echo(frames.last(FAINT_WINDOW_S))
        white = power(longer[1:] - longer[:-1]) / 2
        least = max(SMOOTHER_THAN_NOISE * white, PULSE_SHARE * self.power)
        return on_path, power(centred(longer)) > least
