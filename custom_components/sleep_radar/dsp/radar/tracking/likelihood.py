"""How much a detection speaks for a sleeper, as one log likelihood ratio.

The rivals are things (the scene classifier's classes, and machines), a pet, and a
bedfellow's echo by way of a wall. The likeliest of them decides. No thing or pet can
take the place of somebody who has gone nowhere.
"""

import math

from ..arrays import TINY, quantile
from ..detection.survey import BODY_M, Detection, Survey
from ..vitals.ages import supported_rates
from ..vitals.breathing import breathing_spectrum, strongest_per_min
from .picture import Picture
from .sides import SAME_PLACE_M
from .track import CONFIRMED_FROM, Track

# No detection is wholly trusted.
MAX_RATIO = 9.0
# How far one moves the log odds if somebody may have just come or gone, and otherwise.
EAGER_GAIN, STEADY_GAIN = 0.5, 0.2
# A draught has no pulse, and does not keep time this well for this long.
PULSE_RATIO = 6.0
EVEN_RATIO, UNEVENNESS, EVEN_FOR_S = 4.0, 0.11, 14
# An echo with this share of a sleeper's strength may be theirs. One with less than the
# second may be what they left behind, had they gone unseen.
FAMILIAR_SHARE, STAYED_SHARE = 0.4, 0.1
# With this share it is them, even after a movement that seemed to travel.
UNCHANGED_SHARE = 0.7
# Adults do not breathe this fast and this shallowly at once, unless they already were.
PET_PER_MIN, PET_DEPTH_MM, QUICKENING = 25.0, 2.3, 1.3
# An echo of a bedfellow has less than this share of their strength, or lies this close.
GHOST_SHARE, SAME_BODY_M = 0.35, 0.42
# A mattress goes on rocking for this long.
ROCKING_S = 4
# Waves this alike may be one body's, and are more surely so the more alike they are.
ALIKE = 0.7


def log_ratio(
    picture: Picture,
    survey: Survey,
    found: Detection,
    track: Track,
    others: list[Track],
) -> float:
    """Return the evidence that a detection is a track's sleeper."""
    side = picture.state.sides.known[track.owner]
    strength = side.strength if side else 0.0
    share = found.strength / (max(strength, track.strength) + TINY)
    stayed = abs(found.distance_m - track.distance_m) < BODY_M and (
        (picture.has_stayed(track) and share > STAYED_SHARE)
        or (track.is_sought and share > UNCHANGED_SHARE)
    )
    ratio = _against_things(found, stayed, has_pulse=track.vitals.pulse_looks > 1)
    expected = strength or (track.strength if track.is_sought else 0.0)
    familiar = found.strength > FAMILIAR_SHARE * expected > 0
    small_child = supported_rates(picture.settings.age(track.owner)).small_child
    per_min = track.vitals.usual_per_min if strength and track.is_sleeper else 0.0
    if not (familiar or small_child or stayed) and _is_pet(found, per_min):
        return -MAX_RATIO
    if ratio > 0 and (partner := next((t for t in others if t is not track), None)):
        # A bedfellow who moves rocks the duvet, too.
        is_rocked = partner.movement.lull_s < survey.window_s + ROCKING_S
        if (is_rocked or track.is_sought) and found.trace.only_wobbles:
            ratio = -CONFIRMED_FROM if is_rocked else 0.0
        is_in_place = side and abs(found.distance_m - side.distance_m) <= SAME_PLACE_M
        # A bedfellow's echo can fall where somebody lay, but is weaker than they were.
        if not (familiar and is_in_place and (stayed or share > UNCHANGED_SHARE)):
            ratio = min(ratio, _against_a_ghost(survey, found, partner))
    return min(max(ratio, -MAX_RATIO), MAX_RATIO)


def _against_things(found: Detection, stayed: bool, *, has_pulse: bool) -> float:
    scene, breaths, trace = found.scene, found.breaths, found.trace
    if stayed and has_pulse:
        return MAX_RATIO
    # Movement says neither yes nor no.
    alive, draught = scene.still + scene.moving, scene.drifting + scene.moving
    if stayed:
        alive, draught = 1 - scene.lifeless, 0.0
    even, doubt = 0.0, math.exp(-MAX_RATIO)
    if breaths and trace.duration_s >= EVEN_FOR_S:
        even = EVEN_RATIO * max(1 - breaths.unevenness / UNEVENNESS, 0.0)
    # A fan's blades beat, and its head swings evenly, so these say less against a fan.
    draught = (draught + doubt) * math.exp(-even - PULSE_RATIO * has_pulse)
    ratio = math.log((alive + doubt) / (draught + scene.lifeless * math.exp(-even / 2)))
    if not trace.goes_back_and_forth(max(trace.duration_s / 2, 6)):
        return min(ratio, -MAX_RATIO if scene.moving < 0.5 else 0.0)
    return ratio


def _is_pet(found: Detection, usual_per_min: float) -> bool:
    breaths, wave_mm = found.breaths, found.trace.wave_mm
    if found.trace.duration_s < 6:
        return False
    if breaths and (breaths.line_share > 0.65 or breaths.per_min > 28):
        per_min, depth_mm = breaths.per_min, breaths.depth_mm
    else:
        # A person who breathes shallowly while awake also sways, and that counts.
        spans = wave_mm[len(wave_mm) % 25 :].reshape(-1, 25)
        depth_mm = quantile(spans.max(axis=1) - spans.min(axis=1), 0.5)
        per_min = strongest_per_min(breathing_spectrum(wave_mm))
    is_fast = per_min > max(PET_PER_MIN, QUICKENING * usual_per_min)
    return is_fast and depth_mm < PET_DEPTH_MM


def _against_a_ghost(survey: Survey, found: Detection, partner: Track) -> float:
    close = abs(found.distance_m - partner.distance_m) < SAME_BODY_M
    weak = found.strength < GHOST_SHARE * partner.strength
    if not (weak or (close and found.power < partner.power)):
        return MAX_RATIO
    if partner.chest is None:
        return 0.0
    return 4 * MAX_RATIO * (ALIKE - survey.likeness(found, partner.chest.beam))
