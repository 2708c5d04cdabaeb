"""The node's own room sensors."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import (
    LIGHT_LUX,
    UnitOfRatio,
    UnitOfSoundPressure,
    UnitOfTemperature,
)

from ..bed import Bed
from ..dsp.room import Quantity
from ..entity import LiveEntity
from ..sources.base import Feed


@dataclass(frozen=True, kw_only=True)
class RoomSensorDescription(SensorEntityDescription):
    """Describes a level in the bedroom."""

    state_class: SensorStateClass = SensorStateClass.MEASUREMENT
    feed: Feed
    quantity: Quantity
    digits: int | None = None


DESCRIPTIONS = [
    RoomSensorDescription(
        key="illuminance",
        device_class=SensorDeviceClass.ILLUMINANCE,
        native_unit_of_measurement=LIGHT_LUX,
        feed=Feed.LIGHT,
        quantity=Quantity.LIGHT,
    ),
    RoomSensorDescription(
        key="temperature",
        device_class=SensorDeviceClass.TEMPERATURE,
        native_unit_of_measurement=UnitOfTemperature.CELSIUS,
        feed=Feed.TEMPERATURE,
        quantity=Quantity.TEMPERATURE,
        digits=1,
    ),
    RoomSensorDescription(
        key="humidity",
        device_class=SensorDeviceClass.HUMIDITY,
        native_unit_of_measurement=UnitOfRatio.PERCENTAGE,
        feed=Feed.HUMIDITY,
        quantity=Quantity.HUMIDITY,
    ),
    RoomSensorDescription(
        key="sound_level",
        device_class=SensorDeviceClass.SOUND_PRESSURE,
        entity_registry_enabled_default=False,
        native_unit_of_measurement=UnitOfSoundPressure.DECIBEL,
        feed=Feed.SOUND_LEVEL,
        quantity=Quantity.SOUND,
    ),
]


def room_sensors(bed: Bed) -> Iterator[SensorEntity]:
    """Yield a sensor for each level that the bed's source measures."""
    for description in DESCRIPTIONS:
        if description.feed in bed.feeds:
            yield RoomSensor(bed, description)


class RoomSensor(LiveEntity[float], SensorEntity):
    """A level in the bedroom. The engine gets every reading, whatever is shown here."""

    entity_description: RoomSensorDescription
    min_interval_s = 30.0

    @override
    def read(self) -> tuple[bool, float | None]:
        """Return whether the level can be known, and the level."""
        description = self.entity_description
        level = self.bed.live.level(description.quantity)
        if level is None or description.feed in self.bed.source.failing:
            return False, None
        return True, round(level, description.digits)

    @property
    @override
    def native_value(self) -> float | None:
        """The level as last written."""
        return self.value
