"""A personal-day helper's figure, and when its day started."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.components.sensor.const import DEVICE_CLASS_STATE_CLASSES
from homeassistant.config_entries import ConfigEntry
from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.util import dt as dt_util
from homeassistant.util.enum import try_parse_enum

from ...bed.devices import MANUFACTURER
from ...const import DOMAIN
from .day import PersonalDay

# Enough for a meter in kWh, and too few to show the dust of adding floats.
_DIGITS = 4


def helper_sensors(entry: ConfigEntry) -> Iterator[SensorEntity]:
    """Yield a helper's two sensors."""
    yield FigureSensor(entry.runtime_data, "figure")
    yield DayStartedSensor(entry.runtime_data, "day_started")


class HelperSensor(SensorEntity):
    """A sensor on the helper's device."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, day: PersonalDay, key: str) -> None:
        self.day = day
        self._attr_unique_id = f"{day.entry.entry_id}_{key}"
        self._attr_device_info = DeviceInfo(
            entry_type=DeviceEntryType.SERVICE,
            identifiers={(DOMAIN, day.entry.entry_id)},
            manufacturer=MANUFACTURER,
            model="Personal day",
            name=day.entry.title,
        )

    @override
    async def async_added_to_hass(self) -> None:
        """Start to follow the helper."""
        await super().async_added_to_hass()
        self.async_on_remove(self.day.changes.async_listen(self.async_write_ha_state))


class DayStartedSensor(HelperSensor):
    """When the day started. Other helpers can follow it."""

    _attr_device_class = SensorDeviceClass.TIMESTAMP
    _attr_translation_key = "day_started"

    @property
    @override
    def native_value(self) -> datetime | None:
        """The start, if one has been seen."""
        started_s = self.day.follower.figures.started_s
        return None if started_s is None else dt_util.utc_from_timestamp(started_s)


class FigureSensor(HelperSensor):
    """The day's sum, mean, minimum or maximum, in the unit of its source."""

    _attr_name = None
    _attr_translation_key = "personal_day"

    @property
    @override
    def native_value(self) -> float | None:
        """The figure of the day so far."""
        return _rounded(self.day.follower.figures.today(dt_util.utcnow().timestamp()))

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        """The figure of the day before."""
        return {"previous_day": _rounded(self.day.follower.figures.previous())}

    @property
    @override
    def native_unit_of_measurement(self) -> str | None:
        """The source's unit."""
        return self.day.follower.unit

    @property
    @override
    def state_class(self) -> SensorStateClass:
        """A plain sum is a total. Scaled to 24 h, it is a pace."""
        is_total = self.day.settings.is_sum and not self.day.settings.scaled
        return SensorStateClass.TOTAL if is_total else SensorStateClass.MEASUREMENT

    @property
    @override
    def device_class(self) -> SensorDeviceClass | None:
        """The source's class, where it suits the figure."""
        kind = try_parse_enum(SensorDeviceClass, self.day.follower.device_class)
        suits = kind and self.state_class in DEVICE_CLASS_STATE_CLASSES.get(kind, ())
        return kind if suits else None

    @property
    @override
    def last_reset(self) -> datetime | None:
        """When a total started from zero."""
        if self.state_class != SensorStateClass.TOTAL:
            return None
        return dt_util.utc_from_timestamp(self.day.follower.figures.memory.since_s)


def _rounded(value: float | None) -> float | None:
    if value is None:
        return None
    rounded = round(value, _DIGITS)
    return int(rounded) if rounded.is_integer() else rounded
