"""A look around the bed: what stirs where, and what each such thing is."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .arrays import TINY, Phasors, centred, power
from .beam import Beam, cells_around, learn_beam
from .clutter import Clutter
from .frames import Frames
from .range_rate import Profile
from .scene import Scene, classify
from .scene_features import scene_features
from .trace import Trace
from .vitals.breathing import WAVE_FS, Breaths, count_breaths

WINDOW_S = 20
MAX_CANDIDATES = 3
# A chest and its shoulders lie within this much of their middle.
BODY_M = 0.2
# A shallow breath sweeps a short arc, so its echo is stronger than what stirs of it.
MAX_ARC_GAIN = 10.0
# Two waves this alike come from one body: its legs, or its echo by way of a wall. Two
# people can breathe in step, so one must also be this much weaker for its distance...
SAME_WAVE, WEAK_SHARE = 0.85, 0.2
# ...and if it is weaker still and of the same rate, less likeness will do...
SAME_RATE, ROUGHLY_SAME_WAVE, FAINT_SHARE = 0.04, 0.55, 0.1
# ...or they must lie this close together.
SAME_BODY_M = 0.42
# A sinking duvet can lend a wall's echo up to this share of a sleeper's strength.
DOUBTFUL_SHARE = 0.35


@dataclass(frozen=True, slots=True, eq=False)
class Target:
    """Something that stirs, as seen through its own beam."""

    distance_m: float
    beam: Beam
    trace: Trace
    # The whole echo's power, summed over the antennas and its cells.
    power: float
    breaths: Breaths | None
    scene: Scene

    @property
    def strength(self) -> float:
        """The power that it would have at 1 m."""
        return self.power * self.distance_m**4

    def may_echo(self, other: "Target") -> bool:
        """Tell whether this is weak or close enough to be part of another target."""
        close = abs(self.distance_m - other.distance_m) < SAME_BODY_M
        weak = self.strength < WEAK_SHARE * other.strength
        return self.power <= other.power and (close or weak)

    def likeness(self, other: "Target") -> float:
        """Return how alike two waves of the same seconds are, from 0 to 1."""
        count = min(len(self.trace.wave_mm), len(other.trace.wave_mm))
        own, theirs = (
            centred(wave[-count:][2:] - wave[-count:][:-2])
            for wave in (self.trace.wave_mm, other.trace.wave_mm)
        )
        size = len(own) * math.sqrt(power(own) * power(theirs))
        return abs(float(own @ theirs)) / (size + TINY)

    def echoes(self, other: "Target") -> bool:
        """Tell whether this is just another glimpse of a target in the same seconds."""
        if not self.may_echo(other) or len(self.trace.wave_mm) < WAVE_FS:
            return False
        same_rate = (
            self.breaths
            and other.breaths
            and abs(self.breaths.per_min / other.breaths.per_min - 1) < SAME_RATE
        )
        rough = same_rate and self.strength < FAINT_SHARE * other.strength
        return self.likeness(other) > (ROUGHLY_SAME_WAVE if rough else SAME_WAVE)


class Survey:
    """Examines the latest frames, and does nothing twice."""

    def __init__(self, frames: Frames, clutter: Clutter) -> None:
        self._frames = frames
        self._clutter = clutter
        self._profiles: dict[float, Profile] = {}

    def profile(self, window_s: float) -> Profile:
        """Return what stirs in each cell."""
        if window_s not in self._profiles:
            frames = self._frames
            profile = Profile.of(frames.last(window_s), frames.distance_m)
            self._profiles[window_s] = profile
        return self._profiles[window_s]

    def forget(self) -> None:
        """Move on to the next second."""
        self._profiles.clear()

    def peaks(self, window_s: float, low_m: float, high_m: float) -> list[int]:
        """Return the cells between two distances where something stirs, strongest first."""
        cells = self._frames.between(low_m, high_m)
        peaks = self.profile(window_s).peaks()
        return [cell for cell in peaks if cells.start <= cell < cells.stop]

    def strongest_near(self, distance_m: float, window_s: float) -> int | None:
        """Return the cell that stirs most within a body's depth of a distance."""
        cells = self._frames.between(distance_m - BODY_M, distance_m + BODY_M)
        stirs = self.profile(window_s).stirs[cells]
        return cells.start + int(stirs.argmax()) if stirs.any() else None

    def apart_m(self, cell: int, distance_m: float | None) -> float:
        """Return how far a cell is from a distance, if there is one."""
        if distance_m is None:
            return math.inf
        return abs(float(self._frames.distance_m[cell]) - distance_m)

    def is_echo_of(self, target: Target, known: Target) -> bool:
        """Tell whether a fresh target is another glimpse of one that is followed."""
        return target.may_echo(known) and target.echoes(self._beside(target, known))

    def stands_apart(self, target: Target, known: Target) -> bool:
        """Tell whether a fresh target is clearly somebody other than one that is followed."""
        if target.strength >= DOUBTFUL_SHARE * known.strength:
            return True
        return (
            target.breaths is not None
            and target.likeness(self._beside(target, known)) < ROUGHLY_SAME_WAVE
        )

    def _beside(self, target: Target, known: Target) -> Target:
        """Return a known target as it shows in the seconds of a fresh one."""
        frames = self._frames
        echo = known.beam.echo(frames.last(target.trace.duration_s))
        trace = Trace.of(echo, frames.fs, frames.mm_per_rad)
        return replace(known, trace=trace, breaths=count_breaths(trace.wave_mm))

    def examine(
        self, cell: int, window_s: float, start: Phasors | None = None
    ) -> Target:
        """Steer a beam at one cell, perhaps from a known one, and classify its echo."""
        frames, profile = self._frames, self.profile(window_s)
        iq = frames.last(window_s)
        cells = cells_around(cell, len(frames.distance_m))
        beam = learn_beam(
            iq,
            cell,
            fs=frames.fs,
            noise=float(profile.noise[cells].min()) / frames.antennas,
            clutter=self._clutter.covariance(cells),
            start=start,
        )
        trace = Trace.of(beam.echo(iq), frames.fs, frames.mm_per_rad)
        breaths = count_breaths(trace.wave_mm)
        arc_gain = min(trace.circle.radius**2 / (trace.power + TINY), MAX_ARC_GAIN)
        return Target(
            distance_m=profile.centre_m(cells),
            beam=beam,
            trace=trace,
            power=max(float(np.sum(profile.slow[cells])), trace.power) * arc_gain
            + TINY,
            breaths=breaths,
            scene=classify(scene_features(beam, trace, breaths)),
        )
