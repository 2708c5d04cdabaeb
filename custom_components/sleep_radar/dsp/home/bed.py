"""One entity of a bed, followed for what it says about a sleeper.

Only words, units and inversion are dealt with here. Holds, thresholds and doubts
belong to the bed's model.
"""

import math
from dataclasses import dataclass

from ..sleep.sensors import Reading, Sensor, Signal
from .levels import METRES
from .names import slug
from .states import NO_STATE, EntityState, number_in, text_attribute, unit_in
from .words import WORDS

# Enough to show a user what a sensor says, however much it says.
MOST_UNKNOWN_WORDS = 5
# A radar counts its targets. A number that is not such a count is a load.
_COUNTS = frozenset(range(10))
_LOAD_UNITS = frozenset({"kg", "g", "lb", "st", "oz", "N", "%", "V", "mV", "Pa", "kPa"})
# No bedside radar reaches this many metres, so a bare number above it is in centimetres.
_CENTIMETRES_FROM = 12


@dataclass(frozen=True, slots=True)
class Binding:
    """An entity as one of a sleeper's sensors. The sensor's source is the entity id."""

    sensor: Sensor
    # It is off, or its number falls, with somebody in the bed.
    inverted: bool = False
    # A product's own states, as pairs of a state and its value.
    codes: tuple[tuple[str, float], ...] = ()


def signal_shown(role: Signal, state: EntityState) -> Signal:
    """Return what an entity that was chosen for a role turns out to measure."""
    if role not in (Signal.PRESENCE, Signal.MOVEMENT):
        return role
    unit = unit_in(state.attributes)
    if unit in METRES:
        return Signal.DISTANCE
    if role is Signal.MOVEMENT:
        return role
    value = number_in(state.state)
    is_load = (
        unit in _LOAD_UNITS
        or text_attribute(state.attributes, "device_class") in ("weight", "pressure")
        or (value is not None and value not in _COUNTS)
    )
    return Signal.LOAD if is_load else role


class BedEntity:
    """Turns an entity's states, in order of time, into a reading at each change."""

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.signal = binding.sensor.signal
        # States that were not understood, which count as unavailable.
        self.unknown_words: list[str] = []
        self._codes = dict(binding.codes)
        # NaN differs from every value, so the first state is always passed on.
        self._value: float | None = math.nan

    def read(self, new: EntityState) -> list[Reading]:
        """Take the next state, changed or repeated."""
        readings = []
        if not self._codes and (shown := signal_shown(self.signal, new)) != self.signal:
            # It had no state, or only a 0, when the bed was loaded.
            readings.append(self._reading(new.time_s, None))
            self.signal, self._value = shown, math.nan
        value = None if new.state in NO_STATE else self._value_of(new)
        if value != self._value:
            self._value = value
            readings.append(self._reading(new.time_s, value))
        return readings

    def start_afresh(self) -> None:
        """Pass the next state on even if it is a repeat."""
        self._value = math.nan

    def _reading(self, time_s: float, value: float | None) -> Reading:
        sensor = self.binding.sensor
        return Reading(time_s, self.signal, value, sensor.source, sensor.sleeper)

    def _value_of(self, new: EntityState) -> float | None:
        signal = self.signal
        if signal is Signal.AWAY:
            # Any other state is the name of a zone.
            return float(new.state not in ("home", "on"))
        value = number_in(new.state)
        if value is None:
            value = self._value_of_word(new.state)
        elif self._codes:
            value = self._value_of_word(f"{value:g}")
        else:
            value = _in_engine_units(signal, value, unit_in(new.attributes))
        if value is None or not self.binding.inverted:
            return value
        if signal is Signal.LOAD:
            return -value
        return float(not value) if signal in WORDS else value

    def _value_of_word(self, state: str) -> float | None:
        word = slug(state)
        if word in NO_STATE:
            return None
        value = self._codes.get(word, WORDS.get(self.signal, {}).get(word))
        unknown = self.unknown_words
        # A rate's "none" is no rate, and nothing to report.
        if value is None and word != "none" and state not in unknown:
            unknown += [state][: MOST_UNKNOWN_WORDS - len(unknown)]
        return value


def _in_engine_units(signal: Signal, value: float, unit: str | None) -> float:
    if signal is Signal.DISTANCE:
        guess = METRES["cm" if value > _CENTIMETRES_FROM else "m"]
        return round(value * METRES.get(unit or "", guess), 4)
    if signal in (Signal.PRESENCE, Signal.AWAKE):
        return float(value != 0)
    if signal is Signal.MOVEMENT:
        # A speed has a direction.
        return abs(value)
    return value * 60 if unit == "Hz" else value
