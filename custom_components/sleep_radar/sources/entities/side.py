"""One sleeper's entities, turned into observations. Used live and on the recorder's past."""

from collections.abc import Mapping, Sequence

from homeassistant.const import UnitOfFrequency
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import DistanceConverter

from ...dsp.observation import Observation
from ...dsp.sleep.readings import Reading, ReadingsObserver, Signal
from ..room.levels import number_of, unit_of

# The words that binary sensors and the text sensors of common radar modules use.
_YES = ("on", "true", "home", "occupied", "in_bed", "present", "detected", "someone")
_NO = (
    "off",
    "false",
    "not_home",
    "unoccupied",
    "out_of_bed",
    "absent",
    "clear",
    "nobody",
    "none",
)
_MOVING = ("moving", "motion", "active", "approaching", "moving_away")
_STILL = ("still", "static", "stationary", "motionless")
_YES_OR_NO = dict.fromkeys(_YES + _MOVING, 1.0) | dict.fromkeys(_NO, 0.0)
WORDS = {
    Signal.PRESENCE: _YES_OR_NO | dict.fromkeys(_STILL, 1.0),
    Signal.MOVEMENT: _YES_OR_NO | dict.fromkeys(_STILL, 0.0),
}
# A change of distance stands for this much movement, about the time between two reports.
STEP_S = 2.0


class Side:
    """The sensors on one side of the bed."""

    def __init__(
        self,
        sleeper: int,
        entity_ids: Mapping[str, str],
        *,
        absence_is_certain: bool = False,
    ) -> None:
        self._entity_ids = {s: entity_ids[s] for s in Signal if entity_ids.get(s)}
        self._observer = ReadingsObserver(
            self._entity_ids, sleeper, absence_is_certain=absence_is_certain
        )
        self._distance_m: float | None = None
        self._step_ends_s: float | None = None

    @property
    def entity_ids(self) -> set[str]:
        """The entities that this side follows."""
        return set(self._entity_ids.values())

    def report(
        self, entity_id: str, state: State | None, time_s: float
    ) -> list[Observation]:
        """Take an entity's state, changed or repeated, and return the seconds before it."""
        observations = self.advance(time_s)
        for signal, source in self._entity_ids.items():
            if source != entity_id:
                continue
            if (
                signal is Signal.MOVEMENT
                and state
                and unit_of(state) in DistanceConverter.VALID_UNITS
            ):
                self._report_distance(state, time_s)
            else:
                self._observer.push(Reading(time_s, signal, _value(signal, state)))
        return observations

    def advance(self, time_s: float) -> list[Observation]:
        """Return the whole seconds before a time that have not been returned yet."""
        observations = []
        if self._step_ends_s is not None and self._step_ends_s <= time_s:
            observations = self._observer.push(
                Reading(self._step_ends_s, Signal.MOVEMENT, 0.0)
            )
            self._step_ends_s = None
        return observations + self._observer.advance(time_s)

    def _report_distance(self, state: State, time_s: float) -> None:
        """Take a change of distance as movement. One that never changes says nothing."""
        value = number_of(state)
        # Modules report 0 when they see nobody.
        now_m = DistanceConverter.convert(value, unit_of(state), "m") if value else None
        before_m, self._distance_m = self._distance_m, now_m
        if now_m is None or before_m is None:
            self._step_ends_s = None
            self._observer.push(Reading(time_s, Signal.MOVEMENT, None))
        elif now_m != before_m:
            self._step_ends_s = time_s + STEP_S
            self._observer.push(Reading(time_s, Signal.MOVEMENT, now_m - before_m))


@callback
def async_sides(
    hass: HomeAssistant, mappings: Sequence[Mapping[str, str]]
) -> list[Side]:
    """Return a side for each sleeper's mapping of signals to entity ids."""
    registry = er.async_get(hass)

    def device_id(entity_id: str | None) -> str | None:
        entry = registry.async_get(entity_id) if entity_id else None
        return entry.device_id if entry else None

    # A radar that senses both can lose a still sleeper. A mat beside it does not.
    return [
        Side(
            index,
            mapping,
            absence_is_certain=device_id(mapping.get(Signal.PRESENCE))
            != device_id(mapping.get(Signal.MOVEMENT)),
        )
        for index, mapping in enumerate(mappings)
    ]


def observe(sides: Sequence[Side], time_s: float) -> list[Observation]:
    """Return all sides' seconds before a time, in order of time."""
    observations = [
        observation for side in sides for observation in side.advance(time_s)
    ]
    return sorted(observations, key=lambda observation: observation.time_s)


def _value(signal: Signal, state: State | None) -> float | None:
    if state is None:
        return None
    if (value := number_of(state)) is None:
        return WORDS.get(signal, {}).get(state.state.lower().replace(" ", "_"))
    return value * 60 if unit_of(state) == UnitOfFrequency.HERTZ else value
