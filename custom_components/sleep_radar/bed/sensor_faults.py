"""Repairs that name a sensor which the bed has stopped believing."""

from collections.abc import Iterable, Mapping
from time import monotonic

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, callback

from ..common.issues import SensorIssue, async_set_sensor_issue
from ..dsp.sleep.records import SensorStatus, Trust

# A device that reboots, or an integration that reloads, is back long before this.
UNAVAILABLE_FOR_S = 3600.0

_ISSUES = {
    Trust.DEAD: SensorIssue.DEAD,
    Trust.STUCK: SensorIssue.STUCK,
    Trust.CHATTERING: SensorIssue.CHATTERING,
}


class SensorFaults:
    """Raises a repair for each faulty entity, and clears it when the fault has gone."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._raised: dict[tuple[SensorIssue, str], str] = {}
        self._missing_s: dict[str, float] = {}

    @callback
    def async_update(
        self,
        entity_ids: Iterable[str],
        sensors: Iterable[SensorStatus],
        unknown_words: Mapping[str, list[str]],
    ) -> None:
        """Take the engine's verdicts on the bed's entities."""
        watched = set(entity_ids)
        faults = {
            (_ISSUES[sensor.trust], sensor.source): ""
            for sensor in sensors
            if sensor.trust in _ISSUES and sensor.source in watched
        }
        for entity_id, states in unknown_words.items():
            if entity_id in watched:
                faults[SensorIssue.UNKNOWN_WORDS, entity_id] = ", ".join(states)
        for entity_id in filter(self._is_long_gone, watched):
            faults[SensorIssue.UNAVAILABLE, entity_id] = ""
        for fault in self._raised.keys() | faults.keys():
            if (words := faults.get(fault)) != self._raised.get(fault):
                async_set_sensor_issue(
                    self._hass, self._entry, *fault, words is not None, words or ""
                )
        self._raised = faults

    def _is_long_gone(self, entity_id: str) -> bool:
        state = self._hass.states.get(entity_id)
        if state is not None and state.state != STATE_UNAVAILABLE:
            self._missing_s.pop(entity_id, None)
            return False
        since_s = self._missing_s.setdefault(entity_id, monotonic())
        return monotonic() - since_s >= UNAVAILABLE_FOR_S
