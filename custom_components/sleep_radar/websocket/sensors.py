"""What each of a sleeper's sensors says now, for the live view."""

from typing import Any

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import valid_entity_id

from ..dsp.observation import Presence
from ..dsp.sleep.records import SensorStatus
from ..dsp.sleep.sensors import Signal
from ..reports.permitted import may_read
from ..reports.recall import Recall
from ..sources.base import Feed


def sensor_rows(recall: Recall) -> list[dict[str, Any]]:
    """Describe the sensors. Of an entity that the user may not read, only role and trust."""
    sensors = recall.bed.live.sensors(recall.sleeper) or _own_signals(recall)
    return [_row(recall, sensor) for sensor in sensors]


def _own_signals(recall: Recall) -> list[SensorStatus]:
    """Return the last observation as sensors, for a source such as a radar that lists none."""
    live, sleeper = recall.bed.live, recall.sleeper
    if not (recent := live.recent(sleeper)) or live.state(sleeper) is None:
        return []
    seen, feeds = recent[-1], recall.bed.source.feeds_of(sleeper.index)
    signals = (
        (Signal.PRESENCE, None, float(seen.presence is not Presence.ABSENT)),
        (Signal.MOVEMENT, Feed.MOVEMENT, float(seen.presence is Presence.MOVING)),
        (Signal.BREATHING_RATE, Feed.BREATHING, seen.breaths_per_min),
        (Signal.HEART_RATE, Feed.HEART, seen.heart_bpm),
    )
    return [
        SensorStatus("", signal, value)
        for signal, feed, value in signals
        if feed is None or feed in feeds
    ]


def _row(recall: Recall, sensor: SensorStatus) -> dict[str, Any]:
    row = {"role": sensor.role, "trust": sensor.trust, "name": None, "value": None}
    value = None if sensor.value is None else round(sensor.value, 2)
    if not valid_entity_id(sensor.source):
        return row | {"value": value, "is_binary": value in (0, 1)}
    if not may_read(recall.user, sensor.source):
        return row
    state = recall.bed.hass.states.get(sensor.source)
    return row | {
        "name": state.name if state else sensor.source,
        "value": value,
        "unit": state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) if state else None,
        "is_binary": state is not None and state.domain == "binary_sensor",
    }
