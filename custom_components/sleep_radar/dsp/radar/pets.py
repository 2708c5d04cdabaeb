"""A pet on the bed is a small, fast breather, and is not the sleeper."""

import math

from .arrays import power
from .breathing import breathing_spectrum, strongest_per_min
from .side import Side
from .survey import Target

# Adults do not breathe this fast and this shallowly at once.
FAST_PER_MIN = 25.0
SHALLOW_MM = 1.9
# Beside a pet that was just seen, or a sleeper whose echo is known to be this much
# stronger, a slower and deeper breath is still the pet's.
KNOWN_FAST_PER_MIN = 19.0
KNOWN_SHALLOW_MM = 3.0
WEAK_SHARE = 0.25
REMEMBERED_S = 600
SAME_PLACE_M = 0.2
# A few breaths are needed to judge.
MIN_WINDOW_S = 6


class Pets:
    """Recognises a pet, and remembers where it lies."""

    def __init__(self) -> None:
        self._seen_s = -math.inf
        self._distance_m = 0.0

    def is_pet(self, second: int, target: Target, side: Side) -> bool:
        """Tell whether a target that would take a side is an animal."""
        if side.vitals.rates.small_child or target.trace.duration_s < MIN_WINDOW_S:
            return False
        per_min, depth_mm = _breathing(target)
        known = side.memory
        weak = known is not None and target.strength < WEAK_SHARE * known.strength
        again = (
            0 <= second - self._seen_s < REMEMBERED_S
            and abs(target.distance_m - self._distance_m) < SAME_PLACE_M
        )
        if weak or again:
            pet = per_min > KNOWN_FAST_PER_MIN and depth_mm < KNOWN_SHALLOW_MM
        else:
            # A sleeper whose breathing quickens, as in a fever, stays the sleeper.
            pet = not side.occupied and per_min > FAST_PER_MIN and depth_mm < SHALLOW_MM
        if pet and target.breaths and target.scene.still > 0.5:
            self._seen_s, self._distance_m = second, target.distance_m
        return pet


def _breathing(target: Target) -> tuple[float, float]:
    if target.breaths:
        return target.breaths.per_min, target.breaths.depth_mm
    wave_mm = target.trace.wave_mm
    per_min = strongest_per_min(breathing_spectrum(wave_mm))
    return per_min, math.sqrt(8 * power(wave_mm - wave_mm.mean()))
