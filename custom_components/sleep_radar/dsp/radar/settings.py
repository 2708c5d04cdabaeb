"""What the radar chain is told, and what it remembers between runs."""

import math
from dataclasses import dataclass

from ..errors import InputError

MAX_SLEEPERS = 2


@dataclass(frozen=True, slots=True)
class RadarSettings:
    """One bed. `ages` are in years, nearer sleeper first, each None if unknown."""

    sleepers: int = 1
    # Nothing outside these two distances counts. None leaves them to the chain.
    zone_m: tuple[float, float] | None = None
    ages: tuple[float | None, ...] = ()

    def __post_init__(self) -> None:
        if not 1 <= self.sleepers <= MAX_SLEEPERS:
            raise InputError(f"a radar follows 1 or 2 sleepers, not {self.sleepers}")
        if self.zone_m is not None and not is_zone(self.zone_m):
            raise InputError("the zone must be a nearer and a farther distance")

    def age(self, sleeper: int) -> float | None:
        """Return one sleeper's age, if it is known."""
        return self.ages[sleeper] if sleeper < len(self.ages) else None


@dataclass(frozen=True, slots=True)
class SideMemory:
    """One sleeper's place in the bed."""

    sleeper: int
    # Where they lie when the bed is shared, and where they were last seen.
    home_m: float
    distance_m: float
    in_bed: bool = False
    # Their echo's power, scaled to a distance of 1 m.
    strength: float = 0.0
    # Complex weights, indexed [antenna, cell] and stored as real, imaginary, real...
    beam: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class ClutterMemory:
    """Something that stirs at one distance while the bed is empty."""

    distance_m: float
    # Its covariance between antennas, stored like a beam.
    covariance: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class RadarMemory:
    """All that is learnt about one bed. Parts that do not fit the radar are ignored."""

    sides: tuple[SideMemory, ...] = ()
    clutter: tuple[ClutterMemory, ...] = ()
    # From the guided set-up: the nearest and farthest distance of the bed, or empty.
    zone_m: tuple[float, ...] = ()


def is_zone(zone_m: tuple[float, ...]) -> bool:
    """Tell whether these are a nearer and a farther distance."""
    return len(zone_m) == 2 and 0 <= zone_m[0] < zone_m[1] < math.inf
