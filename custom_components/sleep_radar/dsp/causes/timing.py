"""When an event can have caused a response, given both sensors' timing."""

from collections.abc import Sequence
from typing import NamedTuple

from ..room import CauseKind
from .records import Arousal, Onset, Operator, Suspect

# How long after an event a waking can still be its doing. Machines take a while to get loud,
# and warmth longer still to be felt.
REACH_S = {
    CauseKind.SOUND: 8.0,
    CauseKind.COUGH: 8.0,
    CauseKind.PARTNER: 10.0,
    CauseKind.MOTION: 10.0,
    CauseKind.DOOR: 15.0,
    CauseKind.DOORBELL: 15.0,
    CauseKind.LIGHT: 20.0,
    CauseKind.COVER: 30.0,
    CauseKind.MEDIA: 30.0,
    CauseKind.CLIMATE: 30.0,
    CauseKind.APPLIANCE: 30.0,
    CauseKind.OTHER: 30.0,
    CauseKind.TEMPERATURE: 600.0,
    CauseKind.HUMIDITY: 600.0,
}
# Sensors lag, so an event may be stamped just after the waking that it caused.
SENSOR_LAG_S = 2.0
# Onsets are whole seconds. Things that start this close together started together.
LEAD_S = 0.5
# An onset that is known less exactly than this leaves time to reach a switch.
EXACT_ONSET_S = 10.0
# A slow sensor's onset is also doubtful the other way, by this share of its width.
LATE_SHARE = 0.5
# An arousal this close to an announced onset is the beginning of that waking.
SAME_RESPONSE_S = 45.0


class Timing(NamedTuple):
    """All that decides when a suspect's events count."""

    reach_s: float
    operator: Operator
    earlier_by_s: float
    # It is another body in the bed. Two people startled at once did not wake each other.
    must_lead: bool


def timing_of(suspect: Suspect) -> Timing:
    """Return a suspect's timing."""
    return Timing(
        REACH_S[suspect.kind],
        suspect.operator,
        suspect.earlier_by_s,
        suspect.kind is CauseKind.PARTNER,
    )


def window(timing: Timing, onset: Onset, sees_body: bool) -> tuple[float, float]:
    """Return from when, and until just before when, an event can have caused a response.

    A later event may be its effect. If the order cannot be told, the window is empty.
    """
    earliest_s = onset.time_s - onset.earlier_by_s
    from_s = earliest_s - timing.reach_s
    is_exact = sees_body and onset.earlier_by_s <= EXACT_ONSET_S
    late_s = LATE_SHARE * onset.earlier_by_s if sees_body else 0.0
    match timing.operator:
        case Operator.SLEEPER:
            return from_s, earliest_s - LEAD_S if is_exact else from_s
        case Operator.ANYONE if is_exact:
            return from_s, onset.time_s - LEAD_S
        case Operator.ANYONE:
            # Its record over many nights has to show that it is no effect.
            return from_s, onset.time_s + late_s if sees_body else from_s
    if timing.must_lead:
        return from_s, earliest_s - LEAD_S
    return from_s, onset.time_s + late_s + timing.earlier_by_s + SENSOR_LAG_S + 1


def arousal_behind(onset: Onset, arousals: Sequence[Arousal]) -> Arousal | None:
    """Return the arousal with which an announced waking began, if the body shows one."""
    from_s = onset.time_s - onset.earlier_by_s - SAME_RESPONSE_S
    to_s = onset.time_s + onset.earlier_by_s + SAME_RESPONSE_S
    near = [arousal for arousal in arousals if from_s <= arousal.onset_s <= to_s]
    nearest = min(near, key=lambda a: _distance_s(a, onset.time_s), default=None)
    if nearest is None or nearest.earlier_by_s <= EXACT_ONSET_S:
        return nearest
    # Through a slow sensor, the stir before a waking passes for its onset.
    return max(near, key=lambda arousal: arousal.strength)


def _distance_s(arousal: Arousal, time_s: float) -> float:
    end_s = arousal.onset_s + arousal.duration_s
    return max(arousal.onset_s - time_s, time_s - end_s, 0.0)
