"""Sensors of a sleeper's latest main sleep.

They have no state class. Their statistics are written once a night instead, which
also covers nights that are imported or deleted later.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
)
from homeassistant.const import UnitOfTime
from homeassistant.core import callback
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..dsp.sleep.records import Summary
from ..entity import SleepRadarEntity
from ..reports.figures import FIGURES
from ..sources.base import STAGING_FEEDS, Feed

_DISPLAY_DIGITS: dict[str | None, int] = {UnitOfTime.HOURS: 2}


@dataclass(frozen=True, kw_only=True)
class LastNightSensorDescription(SensorEntityDescription):
    """Describes one figure of last night."""

    value_fn: Callable[[Summary], float | datetime | None]
    # Any one of these will do; none means that every bed has it.
    needs: tuple[Feed, ...] = ()


def _figure(key: str, *needs: Feed, minor: bool = False) -> LastNightSensorDescription:
    figure = FIGURES[key]
    return LastNightSensorDescription(
        key=key,
        device_class=SensorDeviceClass.DURATION if figure.unit in UnitOfTime else None,
        entity_registry_enabled_default=not minor,
        native_unit_of_measurement=figure.unit,
        suggested_display_precision=_DISPLAY_DIGITS.get(figure.unit, 0),
        needs=needs,
        value_fn=figure.of,
    )


DESCRIPTIONS = [
    LastNightSensorDescription(
        key="bedtime",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda night: dt_util.utc_from_timestamp(night.start_s),
    ),
    LastNightSensorDescription(
        key="wake_time",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda night: dt_util.utc_from_timestamp(night.woke_s),
    ),
    _figure("total_sleep"),
    _figure("sleep_efficiency"),
    _figure("sleep_latency"),
    _figure("awakenings"),
    _figure("sleep_score"),
    _figure("deep_sleep", *STAGING_FEEDS),
    _figure("rem_sleep", *STAGING_FEEDS),
    _figure("lowest_heart_rate", Feed.HEART),
    _figure("heart_rate_variability", Feed.BEATS),
    _figure("snoring_time", Feed.SOUND),
    _figure("light_sleep", *STAGING_FEEDS, minor=True),
    _figure("time_in_bed", minor=True),
    _figure("wake_after_onset", minor=True),
    _figure("bed_exits", minor=True),
    _figure("coverage", minor=True),
    _figure("mean_breathing_rate", Feed.BREATHING, minor=True),
    _figure("mean_heart_rate", Feed.HEART, minor=True),
    _figure("night_coughs", Feed.SOUND, minor=True),
    _figure("breathing_pauses", Feed.RADAR, Feed.WAVE, minor=True),
]


def last_night_sensors(bed: Bed) -> Iterator[SensorEntity]:
    """Yield the last-night sensors of every sleeper."""
    for sleeper in bed.sleepers:
        for description in DESCRIPTIONS:
            if bed.can_feed(sleeper.index, description.needs):
                yield LastNightSensor(bed, description, sleeper)


class LastNightSensor(SleepRadarEntity, SensorEntity):
    """One figure of last night. It stays available while the source is away."""

    entity_description: LastNightSensorDescription

    def __init__(
        self, bed: Bed, description: LastNightSensorDescription, sleeper: Sleeper
    ) -> None:
        super().__init__(bed, description, sleeper)
        self._sleeper = sleeper

    @override
    async def async_added_to_hass(self) -> None:
        """Start to follow the sleeper's nights."""
        await super().async_added_to_hass()
        self.async_on_remove(self.bed.nights.changes.async_listen(self._async_changed))

    @property
    @override
    def native_value(self) -> float | datetime | None:
        """The figure, or None before the first night."""
        night = self.bed.nights.last(self._sleeper)
        return None if night is None else self.entity_description.value_fn(night)

    @callback
    def _async_changed(self, sleeper: Sleeper) -> None:
        if sleeper == self._sleeper:
            self.async_write_ha_state()
