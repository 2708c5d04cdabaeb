"""Finding events in a sensor's level, at any reporting rate."""

import math
from collections import deque
from dataclasses import dataclass

from ..room import CauseKind, Quantity, RoomEvent, RoomReading


@dataclass(frozen=True, slots=True)
class Rule:
    """When a level's change is an event."""

    kind: CauseKind
    # How long the background takes to follow the level.
    background_s: float
    # The change has to exceed both this amount and this share of the background.
    amount: float
    share: float = 0.0
    either_way: bool = False
    # The background jumps up with the level and only sinks slowly.
    holds_peak: bool = False
    # Crossing a limit is an event however slowly it happens, as at sunrise.
    upper_limit: float = math.inf
    lower_limit: float = -math.inf
    # The least time between two events.
    rest_s: float = 0.0
    # Sensors that only report changes are silent for hours, but never this late.
    latest_report_s: float = 60.0


RULES = {
    # 12 dB over the background is heard as more than twice as loud.
    Quantity.SOUND: Rule(CauseKind.SOUND, 60, 12, upper_limit=70, rest_s=4),
    # A night light gives about 1 lx at the pillow and a lamp some tens.
    Quantity.LIGHT: Rule(CauseKind.LIGHT, 60, 5, share=1, upper_limit=100, rest_s=10),
    # A room cools by a few degrees in a night, which must not count.
    Quantity.TEMPERATURE: Rule(
        CauseKind.TEMPERATURE,
        1800,
        1.5,
        either_way=True,
        upper_limit=27,
        lower_limit=12,
        rest_s=1800,
        latest_report_s=600,
    ),
    Quantity.HUMIDITY: Rule(
        CauseKind.HUMIDITY, 1800, 12, either_way=True, rest_s=1800, latest_report_s=600
    ),
    # Standby is a few watts. Holding the peak makes a washing cycle one start, not fifty.
    Quantity.POWER: Rule(
        CauseKind.APPLIANCE, 300, 25, share=1.5, holds_peak=True, latest_report_s=30
    ),
    # With no unit to go by, only the share and the level's own restlessness are left.
    Quantity.OTHER: Rule(
        CauseKind.OTHER, 600, 0, share=0.25, either_way=True, rest_s=120
    ),
}
# A level in an unknown unit must also move this many times its usual step.
USUAL_STEPS = 5
USUAL_STEP_MEMORY = 0.1
# A smaller rise in power may be the lamp that the sleeper has lit.
LAMP_W = 100
# A level must come back to this share of its threshold before it can fire again.
REARM_SHARE = 0.5
# Reports this close together are as good as continuous.
PROMPT_REPORT_S = 2.0
# The shortest wait between this many reports shows how promptly a sensor can report.
RECENT_REPORTS = 8


class Levels:
    """Follows the levels of any number of sources."""

    def __init__(self) -> None:
        self._detectors: dict[str, LevelDetector] = {}

    def push(self, reading: RoomReading, value: float | None) -> RoomEvent | None:
        """Take a source's next value; `None` makes it start afresh."""
        detector = self._detectors.get(reading.source)
        if value is None or reading.quantity not in RULES:
            self._detectors.pop(reading.source, None)
        elif detector is None or detector.quantity is not reading.quantity:
            self._detectors[reading.source] = LevelDetector(reading, value)
        else:
            return detector.push(reading, value)
        return None


class LevelDetector:
    """Follows one source's background and reports departures from it."""

    def __init__(self, first: RoomReading, value: float) -> None:
        self.quantity = first.quantity
        self._rule = RULES[first.quantity]
        self._time_s = first.time_s
        self._value = self._background = value
        self._usual_step = 0.0
        self._waits_s: deque[float] = deque(maxlen=RECENT_REPORTS)
        self._armed = True
        self._rest_until_s = -math.inf
        self._past_limit = not self._rule.lower_limit <= value <= self._rule.upper_limit

    def push(self, reading: RoomReading, value: float) -> RoomEvent | None:
        """Take the next value."""
        rule = self._rule
        waited_s = max(reading.time_s - self._time_s, 0.0)
        self._waits_s.append(waited_s)
        # The previous value held until now, so it is what the background has followed.
        follow = -math.expm1(-waited_s / rule.background_s)
        self._background += follow * (self._value - self._background)
        if rule.holds_peak:
            self._background = max(self._background, self._value)
        change = value - self._background
        threshold = max(rule.amount, rule.share * abs(self._background))
        if self.quantity is Quantity.OTHER:
            threshold = max(threshold, USUAL_STEPS * self._usual_step)
            step = min(abs(value - self._value), threshold or math.inf)
            self._usual_step += USUAL_STEP_MEMORY * (step - self._usual_step)
        self._time_s, self._value = reading.time_s, value

        size = abs(change) if rule.either_way else change
        departed = self._armed and size > 0 and size >= threshold
        if departed:
            self._armed = False
        elif size <= REARM_SHARE * threshold:
            self._armed = True
        crossed = self._crosses_limit(value)
        if not (departed or crossed) or reading.time_s < self._rest_until_s:
            return None
        self._rest_until_s = reading.time_s + rule.rest_s
        lateness_s = min(*self._waits_s, rule.latest_report_s)
        return RoomEvent(
            time_s=reading.time_s,
            source=reading.source,
            kind=rule.kind,
            name=reading.name,
            action="rose" if change > 0 else "fell",
            change=round(change, 2),
            earlier_by_s=lateness_s if lateness_s > PROMPT_REPORT_S else 0.0,
            operable=self.quantity is not Quantity.TEMPERATURE,
            by_hand=self.quantity is Quantity.POWER and change < LAMP_W,
        )

    def _crosses_limit(self, value: float) -> bool:
        rule = self._rule
        if self._past_limit:
            self._past_limit = not (
                rule.lower_limit + rule.amount
                <= value
                <= rule.upper_limit - rule.amount
            )
            return False
        self._past_limit = not rule.lower_limit <= value <= rule.upper_limit
        return self._past_limit
