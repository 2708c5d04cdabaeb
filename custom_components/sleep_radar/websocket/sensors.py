"""What each of a sleeper's sensors says now, for the live view."""

from collections.abc import Iterable
from typing import Any

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import valid_entity_id

from ..dsp.sleep.records import SensorStatus
from ..reports.permitted import may_read
from ..reports.recall import Recall


def sensor_rows(
    recall: Recall, sensors: Iterable[SensorStatus]
) -> list[dict[str, Any]]:
    """Describe the sensors. Of an entity that the user may not read, only role and trust."""
    return [_row(recall, sensor) for sensor in sensors]


def _row(recall: Recall, sensor: SensorStatus) -> dict[str, Any]:
    row = {"role": sensor.role, "trust": sensor.trust, "name": None, "value": None}
    value = None if sensor.value is None else round(sensor.value, 2)
    if not valid_entity_id(sensor.source):
        return row | {"value": value}
    if not may_read(recall.user, sensor.source):
        return row
    state = recall.bed.hass.states.get(sensor.source)
    return row | {
        "name": state.name if state else sensor.source,
        "value": value,
        "unit": state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) if state else None,
        "is_binary": state is not None and state.domain == "binary_sensor",
    }
