"""How much a detection speaks for a sleeper, as one log likelihood ratio.

The rivals are things (the scene classifier's classes, and machines), a pet, and a
bedfellow's echo by way of a wall. The likeliest of them decides. No thing or pet can
take the place of somebody who has gone nowhere.
"""

import math
from typing import NamedTuple

from ..arrays import quantile
from ..detection import WINDOW_S, Detection, Survey
from ..vitals.breathing import breathing_spectrum, strongest_per_min
from .track import CONFIRMED_FROM, Track

# No detection is wholly trusted.
MAX_RATIO = 9.0
# A draught has no pulse, and does not keep time this well for this long.
PULSE_RATIO = 6.0
EVEN_RATIO, UNEVENNESS, EVEN_FOR_S = 4.0, 0.11, 14
# An echo with this share of a sleeper's strength may be theirs.
FAMILIAR_SHARE = 0.4
# Adults do not breathe this fast and this shallowly at once. If the echo is also weaker
# than the sleeper's, less will do.
PET_BREATHS, WEAK_PET_BREATHS = (25.0, 2.3), (19.0, 3.0)
# Breathing that is at most this much faster than the sleeper's just was is theirs.
QUICKENING = 1.3
# An echo of a bedfellow has less than this share of their strength, or lies this close.
GHOST_SHARE, SAME_BODY_M = 0.35, 0.42
# Waves this alike may be one body's, and are more surely so the more alike they are.
ALIKE = 0.55


class Expected(NamedTuple):
    """What is known of the sleeper whom a detection may be."""

    # Their usual strength and their latest pace, or 0.
    strength: float
    per_min: float
    small_child: bool
    has_pulse: bool
    # Whether they cannot have left, having gone nowhere since they lay at this place.
    stayed: bool
    partner: Track | None


def log_ratio(survey: Survey, detection: Detection, expected: Expected) -> float:
    """Return the evidence that a detection is the sleeper."""
    against = _against_an_empty_bed if expected.stayed else _against_things
    ratio = against(detection, has_pulse=expected.has_pulse)
    familiar = detection.strength > FAMILIAR_SHARE * expected.strength > 0
    may_be_a_pet = not (familiar or expected.small_child or expected.stayed)
    if may_be_a_pet and _is_pet(detection, expected):
        return -MAX_RATIO
    if (partner := expected.partner) and ratio > 0:
        # A bedfellow who moves rocks the duvet, too.
        if partner.movement.lull_s < survey.window_s and detection.trace.only_wobbles:
            return -CONFIRMED_FROM
        if not familiar:
            ratio = min(ratio, _against_a_ghost(survey, detection, partner))
    return min(max(ratio, -MAX_RATIO), MAX_RATIO)


def _against_an_empty_bed(detection: Detection, *, has_pulse: bool) -> float:
    if has_pulse:
        return MAX_RATIO
    if not detection.trace.goes_back_and_forth(WINDOW_S / 2):
        return -MAX_RATIO
    doubt = math.exp(-MAX_RATIO)
    return math.log(
        (1 - detection.scene.lifeless + doubt) / (detection.scene.lifeless + doubt)
    )


def _against_things(detection: Detection, *, has_pulse: bool) -> float:
    scene, breaths, trace = detection.scene, detection.breaths, detection.trace
    # Movement says neither yes nor no.
    doubt = scene.moving + math.exp(-MAX_RATIO)
    even = 0.0
    if breaths and trace.duration_s >= EVEN_FOR_S:
        even = EVEN_RATIO * max(1 - breaths.unevenness / UNEVENNESS, 0.0)
    # A fan's blades beat, and its head swings evenly, so these say less against a fan.
    draught = (scene.drifting + doubt) * math.exp(-even - PULSE_RATIO * has_pulse)
    ratio = math.log(
        (scene.still + doubt) / (draught + scene.lifeless * math.exp(-even / 2))
    )
    if not trace.goes_back_and_forth(max(trace.duration_s / 2, 6)):
        return min(ratio, -MAX_RATIO if scene.moving < 0.5 else 0.0)
    return ratio


def _is_pet(detection: Detection, expected: Expected) -> bool:
    breaths, wave_mm = detection.breaths, detection.trace.wave_mm
    if detection.trace.duration_s < 6:
        return False
    if breaths and (breaths.line_share > 0.65 or breaths.per_min > 28):
        per_min, depth_mm = breaths.per_min, breaths.depth_mm
    else:
        # A person who breathes shallowly while awake also sways, and that counts.
        spans = wave_mm[len(wave_mm) % 25 :].reshape(-1, 25)
        depth_mm = quantile(spans.max(axis=1) - spans.min(axis=1), 0.5)
        per_min = strongest_per_min(breathing_spectrum(wave_mm))
    is_weak = detection.strength < GHOST_SHARE * expected.strength
    fast_per_min, shallow_mm = WEAK_PET_BREATHS if is_weak else PET_BREATHS
    return (
        per_min > max(fast_per_min, QUICKENING * expected.per_min)
        and depth_mm < shallow_mm
    )


def _against_a_ghost(survey: Survey, detection: Detection, partner: Track) -> float:
    close = abs(detection.distance_m - partner.distance_m) < SAME_BODY_M
    weak = detection.strength < GHOST_SHARE * partner.strength
    if not (weak or (close and detection.power < partner.power)):
        return MAX_RATIO
    if partner.chest is None:
        return 0.0
    return 3 * MAX_RATIO * (ALIKE - survey.likeness(detection, partner.chest.beam))
