"""What is going on in a bed just now."""

from collections import deque
from collections.abc import Sequence
from math import inf, isfinite

from homeassistant.core import callback

from ..common.listeners import Listeners
from ..common.sleeper import Sleeper
from ..dsp.observation import Observation
from ..dsp.room import Quantity, RoomReading
from ..dsp.sleep.records import LiveState, SensorStatus
from ..dsp.sleep.stages import SleepState
from ..sources.base import BedSource
from .clock import BedClock

# Older than this is not "now": the source has stalled, or is resending a backlog.
FRESH_S = 60.0
# The node's slowest room sensors report well within this.
ROOM_FRESH_S = 600.0
RECENT_OBSERVATIONS = 60
_IN_BED = (SleepState.AWAKE, SleepState.ASLEEP)


class Live:
    """The latest word on each sleeper and on the room."""

    def __init__(
        self, source: BedSource, sleepers: Sequence[Sleeper], clock: BedClock
    ) -> None:
        # Called about once a second, and whenever availability or a switch changes.
        self.changes = Listeners[()]()
        # Called with each batch of new observations, of all sleepers.
        self.observations = Listeners[Sequence[Observation]]()
        self._source = source
        self._clock = clock
        self._states: Sequence[LiveState] = [LiveState() for _ in sleepers]
        self._recent = [
            deque[Observation](maxlen=RECENT_OBSERVATIONS) for _ in sleepers
        ]
        self._followed_s = -inf
        self._room: dict[Quantity, RoomReading] = {}

    def state(self, sleeper: Sleeper) -> LiveState | None:
        """Return a sleeper's state, or None while it cannot be known."""
        recent = self._recent[sleeper.index]
        observed_s = recent[-1].time_s if recent else self._followed_s
        known = self._fresh(observed_s, FRESH_S) and self._source.sees(sleeper.index)
        return self._states[sleeper.index] if known else None

    def sensors(self, sleeper: Sleeper) -> Sequence[SensorStatus]:
        """Return the last word on a sleeper's sensors, even if all are unavailable."""
        return self._states[sleeper.index].sensors

    @property
    def occupied(self) -> bool:
        """Whether anybody was in the bed at the last word."""
        return any(live.state in _IN_BED for live in self._states)

    def recent(self, sleeper: Sleeper) -> Sequence[Observation]:
        """Return up to the last minute of a sleeper's observations, oldest first."""
        return tuple(self._recent[sleeper.index])

    def level(self, quantity: Quantity) -> float | None:
        """Return what the source's own room sensor reads, if it does."""
        reading = self._room.get(quantity)
        if reading is None or not self._fresh(reading.time_s, ROOM_FRESH_S):
            return None
        value = reading.value
        return value if value is not None and isfinite(value) else None

    @callback
    def async_note_level(self, reading: RoomReading) -> None:
        """Take a reading of the source's own room sensors."""
        self._room[reading.quantity] = reading

    @callback
    def async_update(
        self,
        states: Sequence[LiveState],
        observations: Sequence[Observation],
        followed_s: float | None = None,
    ) -> None:
        """Take the pipeline's latest word."""
        self._states = states
        self._followed_s = -inf if followed_s is None else followed_s
        for observation in observations:
            self._recent[observation.sleeper].append(observation)
        if observations:
            self.observations.async_notify(observations)
        self.changes.async_notify()

    @callback
    def async_forget_sleepers(self) -> None:
        """Know nothing of the sleepers until they are observed again."""
        for recent in self._recent:
            recent.clear()
        self._followed_s = -inf
        self.changes.async_notify()

    @callback
    def async_forget_level(self, quantity: Quantity) -> None:
        """Know nothing of one of the room's levels until it is read again."""
        self._room.pop(quantity, None)

    def _fresh(self, time_s: float, limit_s: float) -> bool:
        age_s = self._clock.now_s() - time_s
        return self._source.available and age_s <= limit_s
