"""A pet on the bed is a small, fast breather, and is not the sleeper."""

import math

import numpy as np

from .arrays import quantile
from .side import Side
from .survey import Target
from .vitals.breathing import WAVE_FS, breathing_spectrum, strongest_per_min

# Adults do not breathe this fast and this shallowly at once.
FAST_PER_MIN = 25.0
SHALLOW_MM = 2.3
# Where a pet was just seen, or if the sleeper's echo is known to be this much
# stronger, a slower and deeper breath is still a pet's.
KNOWN_FAST_PER_MIN = 19.0
KNOWN_SHALLOW_MM = 3.0
WEAK_SHARE = 0.25
# An echo that is nearly as strong as the sleeper's is no pet's.
STRONG_SHARE = 0.6
# Nor is breathing that is at most this much faster than the sleeper's just was.
QUICKENING = 1.3
# Breathing with this share of the spectrum is clean, and such a pet is remembered.
CLEAN_SHARE = 0.65
REMEMBERED_S = 600
SAME_PLACE_M = 0.2
# A few breaths are needed to judge.
MIN_WINDOW_S = 6
SPAN = 5 * WAVE_FS


class Pets:
    """Recognises a pet, and remembers where it lies."""

    def __init__(self) -> None:
        self._seen_s = -math.inf
        self._distance_m = self._strength = 0.0

    def is_pet(self, second: int, target: Target, side: Side) -> bool:
        """Tell whether a target that has or would take a side is an animal."""
        if side.vitals.rates.small_child or target.trace.duration_s < MIN_WINDOW_S:
            return False
        per_min, swing_mm = _breathing(target)
        if side.strength and target.strength > STRONG_SHARE * side.strength:
            return False
        if (
            side.occupied
            and side.on_trial
            and per_min < QUICKENING * side.vitals.usual_per_min
        ):
            return False
        weak = target.strength < WEAK_SHARE * side.strength
        again = (
            0 <= second - self._seen_s < REMEMBERED_S
            and abs(target.distance_m - self._distance_m) < SAME_PLACE_M
        )
        if again and not side.proven and target.strength < self._strength / WEAK_SHARE:
            pet = not target.breaths or target.breaths.per_min > KNOWN_FAST_PER_MIN
        elif weak:
            pet = per_min > KNOWN_FAST_PER_MIN and swing_mm < KNOWN_SHALLOW_MM
        else:
            # A sleeper whose breathing quickens, as in a fever, stays the sleeper.
            pet = not side.proven and per_min > FAST_PER_MIN and swing_mm < SHALLOW_MM
        if pet and target.breaths and target.breaths.line_share > CLEAN_SHARE:
            self._seen_s, self._distance_m = second, target.distance_m
            self._strength = target.strength
        return pet


def _breathing(target: Target) -> tuple[float, float]:
    breaths, wave_mm = target.breaths, target.trace.wave_mm
    if breaths and breaths.line_share > CLEAN_SHARE:
        return breaths.per_min, breaths.depth_mm
    # A person who breathes shallowly while awake also sways, and that counts.
    level = wave_mm - np.linspace(wave_mm[0], wave_mm[-1], len(wave_mm))
    spans = level[len(level) % SPAN :].reshape(-1, SPAN)
    swing_mm = quantile(np.ptp(spans, axis=1), 0.5)
    return strongest_per_min(breathing_spectrum(wave_mm)), swing_mm
