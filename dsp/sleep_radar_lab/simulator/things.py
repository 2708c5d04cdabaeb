"""Whatever reflects without being alive: furniture, fans, curtains and machines."""

import math
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from .radar import Scatterer
from .randomness import Floats, Seed, ease, spell, wander


class Thing(Protocol):
    """Something in the radar's view."""

    def scatterers(self, time_s: Floats, seed: Seed) -> list[Scatterer]:
        """Return its reflecting points at these times."""


@dataclass(slots=True)
class Furniture:
    """Walls, the bed frame and the bedside table, most of them brighter than a chest."""

    pieces: int = 8
    moved_at: list[float] = field(default_factory=list)

    def scatterers(self, time_s: Floats, seed: Seed) -> list[Scatterer]:
        """Return one point a piece. A move takes 2 s and shifts every second piece."""
        rng = seed.rng("pieces")
        place_m = np.linspace(0.15, 2.2, self.pieces) + rng.uniform(
            -0.05, 0.1, self.pieces
        )
        # Far things are large things, so their echoes fall off less than a point's.
        strength = rng.lognormal(0, 0.5, self.pieces) * 3 * place_m
        azimuth, elevation = rng.uniform(-45, 45, (2, self.pieces))
        points = []
        for piece in range(self.pieces):
            distance_m: Floats | float = place_m[piece]
            for at in self.moved_at if piece % 2 else ():
                step_m = seed.rng("move", piece, str(at)).uniform(-0.1, 0.1)
                if at + 2 <= time_s[0]:
                    distance_m = distance_m + step_m
                elif at <= time_s[-1]:
                    distance_m = distance_m + step_m * ease(time_s, at, 2)
            points.append(
                Scatterer(distance_m, strength[piece], azimuth[piece], elevation[piece])
            )
        return points


@dataclass(frozen=True, slots=True)
class Fan:
    """A fan. Its blades alias to any rate at all, and its swing is as slow as a breath."""

    distance_m: float = 1.0
    azimuth_deg: float = 40.0
    elevation_deg: float = 10.0
    oscillating: bool = False
    # Drawn from the seed unless given.
    turns_per_s: float | None = None
    swing_s: float | None = None
    strength: float = 1.0
    at: float = 0.0
    for_s: float = math.inf

    def scatterers(self, time_s: Floats, seed: Seed) -> list[Scatterer]:
        """Return the housing, its rim and three blades."""
        rng = seed.rng("fan")
        turns_per_s, swing_s = rng.uniform(12, 24), rng.uniform(6, 16)
        running_s = np.clip(time_s - self.at, 0, self.for_s)
        # The motor's speed follows the mains and the draught.
        turns = (self.turns_per_s or turns_per_s) * running_s
        angle = 2 * np.pi * (turns + 0.3 * wander(running_s, 0.05, rng.random()))
        swing = self.oscillating * np.sin(
            2 * np.pi * running_s / (self.swing_s or swing_s)
        )
        hub_m = self.distance_m + 3e-5 * np.sin(angle) + 0.012 * swing
        facing = self.strength * (1 - 0.5 * swing**2)
        parts = [(hub_m, 0.8 * facing), (hub_m + 0.03 + 0.04 * swing, 0.3 * facing)]
        for blade in range(3):
            own = angle + 2 * np.pi * blade / 3
            flash = 0.3 * facing * (0.6 + 0.4 * np.cos(own))
            parts.append((hub_m - 0.03 + 0.02 * np.sin(own), flash))
        return [
            Scatterer(*part, self.azimuth_deg + rng.normal(0, 2), self.elevation_deg)
            for part in parts
        ]


@dataclass(frozen=True, slots=True)
class Curtain:
    """A curtain in a draught: folds that swing at about the pace of breathing, in gusts."""

    distance_m: float = 1.0
    azimuth_deg: float = -35.0
    sway_mm: float = 6.0
    strength: float = 0.6
    at: float = 0.0
    for_s: float = math.inf

    def scatterers(self, time_s: Floats, seed: Seed) -> list[Scatterer]:
        """Return four folds."""
        rng = seed.rng("curtain")
        gust = np.exp(0.6 * wander(time_s, 0.04, rng.random()))
        gust *= spell(time_s, self.at or -3, self.at + self.for_s, 3)
        angle = 2 * np.pi * rng.uniform(0.25, 0.5) * time_s
        # A damped pendulum that the air pushes at random.
        swing = np.cos(angle) * wander(time_s, 0.08, rng.random())
        swing += np.sin(angle) * wander(time_s, 0.08, rng.random())
        points = []
        for _ in range(4):
            flutter = 0.6 * swing + 0.7 * wander(time_s, 0.5, rng.random())
            place_m = self.distance_m + rng.uniform(-0.1, 0.1)
            points.append(
                Scatterer(
                    place_m + self.sway_mm / 1000 * gust * flutter,
                    self.strength * rng.uniform(0.4, 1),
                    self.azimuth_deg + rng.normal(0, 6),
                    rng.uniform(-5, 25),
                )
            )
        return points


@dataclass(frozen=True, slots=True)
class Machine:
    """A pump or a pendulum: one reflector that sways at a steady pace, and may hum."""

    distance_m: float = 0.7
    per_min: float = 14.0
    # Both from peak to peak.
    sway_mm: float = 2.0
    hum_mm: float = 0.2
    hum_hz: float = 3.1
    # At 0 it swings as a pendulum does; at 1 it has a pump's quick stroke and slow return.
    stroke: float = 0.0
    strength: float = 1.0
    at: float = 0.0
    for_s: float = math.inf

    def scatterers(self, time_s: Floats, seed: Seed) -> list[Scatterer]:
        """Return the one point."""
        rng = seed.rng("machine")
        running_s = np.clip(time_s - self.at, 0, self.for_s)
        # A motor's speed follows the mains, by some parts in a thousand.
        running_s = running_s + 0.1 * wander(running_s, 0.005, rng.random())
        angle = 2 * np.pi * (self.per_min / 60 * running_s + rng.random())
        path_mm = self.sway_mm / 2 * np.sin(angle + 0.8 * self.stroke * np.sin(angle))
        path_mm += self.hum_mm / 2 * np.sin(2 * np.pi * self.hum_hz * running_s)
        return [Scatterer(self.distance_m + path_mm / 1000, self.strength, 15.0, 0.0)]
