"""Which nights are not to be believed."""

from collections.abc import Sequence

from ..durations import HOUR_S
from .epochs import EpochRecord
from .records import Doubt, Summary
from .sensing.senses import Senses
from .sensors import SensorKind

# More sleep than this is a sensor's fault, and sooner so if nothing but presence shows it.
LONGEST_SLEEP_S = 16 * HOUR_S
LONGEST_GUESSED_SLEEP_S = 13 * HOUR_S
# Nobody sleeps this long without moving.
LONGEST_STILLNESS_S = 4 * HOUR_S
# A sensor that has been stuck is not believed on its own for this long.
ON_PROBATION_S = 7 * 24 * HOUR_S
# Nor is one that saw the sleeper for less than this share of the sleep.
LEAST_SEEN_SHARE = 0.6


def is_too_long(summary: Summary) -> bool:
    """Whether a night holds more sleep than anybody is likely to have had."""
    guessed = summary.from_presence_only
    return summary.total_sleep_s > (
        LONGEST_GUESSED_SLEEP_S if guessed else LONGEST_SLEEP_S
    )


def doubt_about(
    summary: Summary, asleep: Sequence[EpochRecord], senses: Senses
) -> Doubt | None:
    """Return why a night is not believed, given its epochs of sleep."""
    if is_too_long(summary):
        return Doubt.TOO_LONG
    sharp = any(
        senses.about(each).kind is not SensorKind.PIR
        for each in senses.movement_sensors()
    )
    vital = any(
        each.signals.heart_bpm or each.signals.breaths_per_min for each in asleep
    )
    if not summary.from_presence_only and (vital or sharp or senses.observer):
        return None
    # Nothing but presence, and perhaps a PIR, speaks for this night.
    working = [sensor for sensor in senses.presences if sensor.proven]
    seen_s = sum(record.present_s for record in asleep)
    if summary.total_sleep_s > LONGEST_GUESSED_SLEEP_S:
        return Doubt.TOO_LONG
    stuck = any(s.last_stuck_s > summary.start_s - ON_PROBATION_S for s in working)
    if stuck or seen_s < LEAST_SEEN_SHARE * summary.total_sleep_s:
        return Doubt.UNRELIABLE_SENSORS
    # A mat that has come on and gone off again has felt a body, whatever else is blind.
    felt = any(senses.about(sensor).kind is SensorKind.CONTACT for sensor in working)
    if sharp and not felt and summary.total_sleep_s > LONGEST_STILLNESS_S:
        return Doubt.NO_SIGN_OF_LIFE
    return None
