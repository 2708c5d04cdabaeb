"""Bodies and things in front of a radar, rendered a stretch at a time."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .body import Body
from .hypnogram import AWAY
from .radar import Radar, Scatterer, View
from .randomness import Floats, Seed, wander
from .things import Thing

Frames = NDArray[Any]

# Frames are made on a fixed grid of stretches, each with its own noise, so that
# they do not depend on where a caller starts or how it cuts them.
_STRETCH_FRAMES = 1200
# The share of an echo that gets past a nearer bedfellow.
_SHADE = 0.7
# The oscillator's phase wanders with temperature, and jitters from frame to frame.
_DRIFT_RAD = 0.02
_JITTER_RAD = 0.001


@dataclass(frozen=True, slots=True)
class Scene:
    """All that reflects, and what happens to the radar."""

    seed: Seed
    radar: Radar
    bodies: list[Body]
    things: list[Thing]
    # When the radar is knocked, and its tilt and turn from then on.
    knocks: list[tuple[float, float, float]]
    outages: list[tuple[float, float]]

    def blocks(
        self,
        render: Callable[[View, np.random.Generator], Frames],
        from_s: float,
        to_s: float,
        block_s: float,
    ) -> Iterator[tuple[float, Frames]]:
        """Yield the time and frames of each block."""
        size = max(round(block_s * self.radar.fs), 1)
        held_index, held = -1, np.empty(0)
        for first, last in self._working(from_s, to_s):
            for start in range(first, last, size):
                end = min(start + size, last)
                parts = []
                for index in range(
                    start // _STRETCH_FRAMES, -(-end // _STRETCH_FRAMES)
                ):
                    if index != held_index:
                        held_index, held = index, self._stretch(index, render)
                    offset = index * _STRETCH_FRAMES
                    parts.append(held[max(start - offset, 0) : end - offset])
                yield start / self.radar.fs, np.concatenate(parts)

    def _frame(self, time_s: float) -> int:
        return math.ceil(time_s * self.radar.fs - 1e-6)

    def _working(self, from_s: float, to_s: float) -> Iterator[tuple[int, int]]:
        for lost_s, back_s in sorted([*self.outages, (to_s, to_s)]):
            yield self._frame(min(from_s, to_s)), self._frame(min(lost_s, to_s))
            from_s = max(from_s, back_s)

    def _stretch(
        self, index: int, render: Callable[[View, np.random.Generator], Frames]
    ) -> Frames:
        first, last = index * _STRETCH_FRAMES, (index + 1) * _STRETCH_FRAMES
        knocked = {self._frame(at) for at, _, _ in self.knocks}
        cuts = sorted({first, last} | {f for f in knocked if first < f < last})
        parts = [
            render(self._view(start, end), self.seed.rng("noise", start))
            for start, end in pairwise(cuts)
        ]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    def _view(self, first: int, last: int) -> View:
        radar = self.radar
        for at, tilt_deg, turn_deg in sorted(self.knocks):
            if self._frame(at) <= first:
                radar = replace(radar, tilt_deg=tilt_deg, turn_deg=turn_deg)
        time_s = np.arange(first, last) / radar.fs
        points = [p for body in self.bodies for p in self._glints(body, time_s)]
        for index, thing in enumerate(self.things):
            points += thing.scatterers(time_s, self.seed.branch("thing", index))
        rng = self.seed.rng("receivers")
        drift_rad = _DRIFT_RAD * wander(time_s, 1 / 600, rng.random())
        drift_rad += self.seed.rng("jitter", first).normal(0, _JITTER_RAD, len(time_s))
        errors = rng.normal(0, (0.08, 0.2), (radar.antennas, 2))
        return View(radar, points, drift_rad, np.exp(errors[:, 0] + 1j * errors[:, 1]))

    def _glints(self, body: Body, time_s: Floats) -> list[Scatterer]:
        shaking, shade = np.zeros(len(time_s)), np.ones(len(time_s))
        end = len(body.codes) - 1
        seconds = np.arange(
            min(max(int(time_s[0]) - 1, 0), end), min(int(time_s[-1]) + 2, end) + 1
        )
        for other in self.bodies:
            if other is body:
                continue
            size = min(other.sleeper.size, 1)
            shaking += size * np.interp(time_s - 0.5, seconds, other.movement[seconds])
            if other.sleeper.distance_m < body.sleeper.distance_m:
                there = np.interp(time_s, seconds, other.codes[seconds] != AWAY)
                shade *= 1 - (1 - _SHADE) * size * there
        return body.scatterers(time_s, shaking, shade)
