"""One statistic of any Home Assistant sensor, per personal day."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from homeassistant.components.sensor import ATTR_LAST_RESET
from homeassistant.components.sensor.const import UNIT_CONVERTERS
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.health.day_figures import DayFigures, DayMemory, Statistic


@dataclass(frozen=True, slots=True)
class _Saved:
    day: DayMemory
    statistic: Statistic
    entity_id: str
    unit: str | None = None
    device_class: str | None = None
    last_reset: str | None = None


class Follower:
    """Feeds a sensor's states to `figures`. Its owner says when days start."""

    def __init__(
        self,
        hass: HomeAssistant,
        entity_id: str,
        statistic: Statistic,
        scaled: bool,
        saved: Any,
    ) -> None:
        now_s = dt_util.utcnow().timestamp()
        self._hass = hass
        self._saved = _Saved(DayMemory(now_s, now_s), statistic, entity_id)
        with suppress(InputError):
            earlier = from_plain(_Saved, saved or {})
            if earlier.statistic == statistic:
                self._saved = replace(earlier, entity_id=entity_id)
            if earlier.entity_id != entity_id:
                # Another counter stands at another count.
                day = replace(self._saved.day, counter=None)
                self._saved = replace(self._saved, day=day)
        # What the sensor read while nobody followed it is unknown.
        self.figures = DayFigures(
            replace(self._saved.day, value=None), statistic, scaled
        )

    @property
    def unit(self) -> str | None:
        """The unit of the figures."""
        return self._saved.unit

    @property
    def device_class(self) -> str | None:
        """The sensor's device class."""
        return self._saved.device_class

    def to_save(self) -> Any:
        """Return all that a new follower needs to carry on, as JSON."""
        return to_plain(replace(self._saved, day=self.figures.memory))

    @callback
    def async_start(self, on_change: Callable[[], None] | None = None) -> CALLBACK_TYPE:
        """Follow the sensor until the returned function is called."""

        @callback
        def async_changed(event: Event[EventStateChangedData]) -> None:
            self._async_take(event.data["new_state"], event.data["old_state"])
            if on_change:
                on_change()

        entity_id = self._saved.entity_id
        self._async_take(self._hass.states.get(entity_id), None)
        unsubscribe = async_track_state_change_event(
            self._hass, entity_id, async_changed
        )

        @callback
        def async_stop() -> None:
            unsubscribe()
            self._async_take(None, None)

        return async_stop

    @callback
    def _async_take(self, state: State | None, old: State | None) -> None:
        now_s = dt_util.utcnow().timestamp()
        if state is None or (value := self._value_of(state)) is None:
            self.figures.update(now_s, None)
            return
        last_reset = _text(state, ATTR_LAST_RESET)
        if self._saved.statistic == Statistic.SUM_OF_VALUES:
            # Only a forced update repeats a state exactly.
            anew = old is not None and (
                self.figures.memory.counter is None
                or (old.state, old.attributes) == (state.state, state.attributes)
            )
        else:
            anew = None not in (last_reset, self._saved.last_reset) and (
                last_reset != self._saved.last_reset
            )
        self._saved = replace(self._saved, last_reset=last_reset)
        self.figures.update(now_s, value, anew)

    def _value_of(self, state: State) -> float | None:
        """Return a state in the unit of the day so far, or start again in its own."""
        try:
            value = float(state.state)
        except ValueError:
            return None
        unit = _text(state, ATTR_UNIT_OF_MEASUREMENT)
        device_class = _text(state, ATTR_DEVICE_CLASS)
        if unit != self.unit:
            converter = UNIT_CONVERTERS.get(device_class)
            if converter and self.unit and {unit, self.unit} <= converter.VALID_UNITS:
                return converter.convert(value, unit, self.unit)
            if self.unit is not None:
                self.figures.memory = replace(
                    self.figures.memory,
                    value=None,
                    counter=None,
                    slices=(),
                    previous_day=None,
                )
        self._saved = replace(self._saved, unit=unit, device_class=device_class)
        return value


def _text(state: State, attribute: str) -> str | None:
    value = state.attributes.get(attribute)
    return None if value is None else str(value)
