"""Turn readings that come at any rate into one observation a second."""

import math
from collections.abc import Iterable

from ...errors import InputError
from ...observation import Observation, Presence
from ..sensing.movement import MOVING_FROM
from ..sensing.rates import BREATHING, HEART
from ..sensors import Reading, Signal
from .cadence import Cadence
from .movement import Movement
from .rates import Rate, WarmUp

# The longest stillness of a wrist in 24 real nights was 92 min. Presence that
# outlasts this is a sensor which has locked on to an empty bed.
PHANTOM_AFTER_S = 9000
# With no report of any kind for this long, the last values no longer hold.
ABANDONED_AFTER_S = 2 * 86400
# The last report of a recording covers one more period, up to this length.
LAST_PERIOD_S = 60.0


class ReadingsObserver:
    """Follows one sleeper's sensors.

    Without a presence sensor, the sleeper is in bed while another one has a value.
    Phantom presence comes out as `ABSENT`, empty since the last movement.

    A radar can lose a still sleeper, so its absence needs movement to be an exit.
    Set `absence_is_certain` for a pressure mat or a table, whose word is enough.
    """

    def __init__(
        self,
        signals: Iterable[Signal],
        sleeper: int = 0,
        *,
        absence_is_certain: bool = False,
    ) -> None:
        self._absence_is_certain = absence_is_certain
        self._sleeper = sleeper
        self._presence = Cadence()
        self._movement = Movement()
        self._heart = Rate(HEART)
        self._breathing = Rate(BREATHING)
        known = {
            Signal.PRESENCE: self._presence,
            Signal.MOVEMENT: self._movement,
            Signal.HEART_RATE: self._heart,
            Signal.BREATHING_RATE: self._breathing,
        }
        self._sensors = {Signal(s): known.get(s) or Cadence() for s in signals}
        self._senses_presence = Signal.PRESENCE in self._sensors
        self._warm_up = WarmUp()
        self._still_s = 0
        self._empty_since_s = 0.0
        self._next_second: int | None = None
        self._reported_s = -math.inf

    def push(self, reading: Reading) -> list[Observation]:
        """Take a reading and return the seconds before it. A late one counts as now."""
        sensor = self._sensors.get(reading.signal)
        if sensor is None:
            raise InputError(f"{reading.signal} is not one of this source's signals")
        observations = self.advance(reading.time_s)
        if self._next_second is None:
            self._next_second = math.floor(reading.time_s)
        self._reported_s = max(reading.time_s, self._reported_s, self._next_second)
        value = reading.value
        usable = value is not None and math.isfinite(value)
        sensor.report(self._reported_s, value if usable else None)
        return observations

    def advance(self, time_s: float) -> list[Observation]:
        """Return the whole seconds before `time_s` that have not been returned yet."""
        if not math.isfinite(time_s):
            raise InputError(f"a reading's time must be a number, not {time_s}")
        first, end = self._next_second, math.floor(time_s)
        if first is None or end <= first:
            return []
        self._next_second = end
        last = min(end, math.floor(self._reported_s) + ABANDONED_AFTER_S)
        return [seen for seen in map(self._observe, range(first, last)) if seen]

    def finish(self) -> list[Observation]:
        """Return the seconds that the last readings of a recording cover."""
        if self._next_second is None:
            return []
        covered_s = max(
            sensor.reported_s + min(sensor.period_s, LAST_PERIOD_S) * sensor.on_timer
            for sensor in self._sensors.values()
        )
        return self.advance(max(covered_s, self._reported_s + 1))

    def _observe(self, second: int) -> Observation | None:
        present = self._presence.value if self._senses_presence else 1.0
        movement = self._movement.at(second, in_bed=bool(present))
        heart, breathing = self._heart.at(second), self._breathing.at(second)
        if present is None or (
            movement is None and not heart and not breathing and self._is_blind(second)
        ):
            return None
        if present <= 0:
            self._warm_up.restart()
            self._still_s = 0
            movement = None if self._absence_is_certain else movement
            return Observation(float(second), self._sleeper, Presence.ABSENT, movement)

        moving = movement is not None and movement >= MOVING_FROM
        if self._senses_presence:
            if self._is_phantom(second, movement):
                return Observation(
                    float(second),
                    self._sleeper,
                    Presence.ABSENT,
                    0.0,
                    empty_since_s=self._empty_since_s,
                )
            if self._warm_up.continues(heart):
                heart = breathing = None
        presence = Presence.MOVING if moving else Presence.STILL
        return Observation(
            float(second), self._sleeper, presence, movement, breathing, heart
        )

    def _is_phantom(self, second: int, movement: float | None) -> bool:
        if movement is not None and movement >= MOVING_FROM:
            self._still_s = 0
        elif movement is not None:
            if not self._still_s:
                self._empty_since_s = float(second)
            self._still_s += 1
        return self._still_s > PHANTOM_AFTER_S

    def _is_blind(self, second: int) -> bool:
        """Whether presence says nothing either, when all else has no value."""
        presence = self._presence
        return not self._senses_presence or (
            presence.repeats and presence.overdue(second)
        )
