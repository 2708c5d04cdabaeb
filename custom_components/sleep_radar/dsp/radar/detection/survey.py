"""A look around the bed over the latest seconds."""

import math
from dataclasses import dataclass

from ..arrays import TINY, Phasors, centred, power
from ..frontend.frames import Frames
from ..vitals.breathing import WAVE_FS, Breaths, find_breaths
from ..vitals.regularity import MECHANICAL, irregularity
from .beam import Beam, cells_around, learn_beam
from .clutter import ClutterMap
from .profile import Profile
from .scene import Scene, classify, scene_features
from .trace import Trace

WINDOW_S = 20
# A chest and its shoulders lie within this much of their middle.
BODY_M = 0.2
# A shallow breath sweeps a short arc, so its echo is stronger than what stirs of it.
MAX_ARC_GAIN = 10.0


@dataclass(frozen=True, slots=True, eq=False)
class Detection:
    """Something that stirs, as seen through its own beam."""

    distance_m: float
    beam: Beam
    trace: Trace
    # The whole echo's power, summed over the antennas and its cells.
    power: float
    breaths: Breaths | None
    scene: Scene
    # How much one swing differs from the next, if there were enough of them.
    irregularity: float | None

    @property
    def strength(self) -> float:
        """The power that it would have at 1 m."""
        return self.power * self.distance_m**4

    @property
    def repeats(self) -> bool:
        """Whether each swing was as the one before."""
        return self.irregularity is not None and self.irregularity < MECHANICAL


class Survey:
    """Examines the seconds in which all has been calm, or the last `WINDOW_S` of them."""

    def __init__(self, frames: Frames, clutter: ClutterMap, calm_s: float) -> None:
        self._frames, self._clutter, self._calm_s = frames, clutter, calm_s
        self.window_s = min(calm_s, WINDOW_S)
        self.iq = frames.last(self.window_s)
        self.profile = Profile.of(self.iq, frames.distance_m)

    def strongest_near(self, distance_m: float) -> int | None:
        """Return the cell that stirs most within a body's depth of a distance."""
        cells = self._frames.around(distance_m, BODY_M)
        stirs = self.profile.stirs[cells]
        return cells.start + int(stirs.argmax()) if stirs.any() else None

    def examine(self, cell: int, start: Phasors | None = None) -> Detection:
        """Steer a beam at one cell, perhaps from a known one, and classify its echo."""
        frames, profile, cells = self._frames, self.profile, cells_around(cell)
        beam = learn_beam(
            self.iq,
            cell,
            fs=frames.fs,
            noise=float(profile.noise[cells].min()) / frames.antennas,
            clutter=self._clutter.covariance(cells),
            start=start,
        )
        echo = beam.echo(frames.last(self._calm_s))
        trace = Trace.of(echo[-len(self.iq) :], frames.fs, frames.mm_per_rad)
        breaths = find_breaths(trace.wave_mm)
        arc_gain = min(trace.circle.radius**2 / (trace.power + TINY), MAX_ARC_GAIN)
        arm = echo - trace.circle.centre
        return Detection(
            distance_m=profile.centre_m(cells),
            beam=beam,
            trace=trace,
            power=max(float(profile.slow[cells].sum()), trace.power) * arc_gain + TINY,
            breaths=breaths,
            scene=classify(scene_features(beam, trace, breaths)),
            irregularity=irregularity(arm, frames.fs, frames.mm_per_rad, trace.noise),
        )

    def best_view(self, cell: int, known: Phasors) -> Detection:
        """Examine a cell afresh, or else from weights that have served there before."""
        fresh = self.examine(cell)
        if fresh.scene.still > 0.5:
            return fresh
        return max(fresh, self.examine(cell, known), key=lambda d: d.scene.still)

    def likeness(self, detection: Detection, beam: Beam) -> float:
        """Return the correlation of a detection's wave with another beam's."""
        other = Trace.of(beam.echo(self.iq), self._frames.fs, self._frames.mm_per_rad)
        if len(other.wave_mm) < WAVE_FS:
            return 0.0
        own, theirs = (
            centred(t.wave_mm[2:] - t.wave_mm[:-2]) for t in (detection.trace, other)
        )
        size = len(own) * math.sqrt(power(own) * power(theirs))
        return float(own @ theirs) / (size + TINY)
