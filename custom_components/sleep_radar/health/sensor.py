"""Sensors of the health features that a sleeper has switched on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import EntityCategory, UnitOfEnergy, UnitOfRatio
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..dsp.health.baseline import Level
from ..dsp.health.respiratory import Part
from ..entity import SleepRadarEntity
from .breathing import result_of
from .household import health_of
from .person import PersonHealth
from .settings import Settings
from .wording import wording_for


@dataclass(frozen=True, kw_only=True)
class HealthSensorDescription(SensorEntityDescription):
    """Describes one health figure."""

    exists_fn: Callable[[Settings], bool] = lambda settings: settings.respiratory_status
    value_fn: Callable[[PersonHealth], str | float | datetime | None]
    attributes_fn: Callable[[PersonHealth], dict[str, Any] | None] = lambda _: None


def _reasons(person: PersonHealth, part: Part | None = None) -> dict[str, Any]:
    words = wording_for(person.bed.hass.config.language)
    findings = (f for f in person.status.reasons if part in (None, f.part))
    return {"reasons": [words.reason(finding) for finding in findings]}


def _part(part: Part) -> HealthSensorDescription:
    return HealthSensorDescription(
        key=f"respiratory_{part}",
        device_class=SensorDeviceClass.ENUM,
        options=[level.value for level in Level],
        entity_registry_enabled_default=False,
        value_fn=lambda person: person.status.part(part),
        attributes_fn=lambda person: _reasons(person, part),
    )


def _activities(person: PersonHealth) -> dict[str, Any]:
    return {
        "activities": {
            total.activity.value: {
                "minutes": round(total.duration_s / 60),
                "kcal": round(total.active_kcal, 1),
            }
            for total in (person.energy.profile if person.energy else ())
        }
    }


def _last_test(person: PersonHealth) -> dict[str, Any]:
    return result_of(person.last_test) if person.last_test else {}


def _day_started(person: PersonHealth) -> datetime | None:
    starts = person.day_starts
    return dt_util.utc_from_timestamp(starts[-1]) if starts else None


SENSORS = (
    HealthSensorDescription(
        key="respiratory_status",
        device_class=SensorDeviceClass.ENUM,
        options=[level.value for level in Level],
        value_fn=lambda person: person.status.level,
        attributes_fn=_reasons,
    ),
    *map(_part, Part),
    HealthSensorDescription(
        key="breathing_test",
        suggested_display_precision=1,
        native_unit_of_measurement="breaths/min",
        value_fn=lambda person: _last_test(person).get("breaths_per_min"),
        attributes_fn=_last_test,
    ),
    HealthSensorDescription(
        key="breathing_test_progress",
        entity_category=EntityCategory.DIAGNOSTIC,
        native_unit_of_measurement=UnitOfRatio.PERCENTAGE,
        value_fn=lambda person: person.test_percent,
    ),
    HealthSensorDescription(
        key="day_started",
        device_class=SensorDeviceClass.TIMESTAMP,
        exists_fn=lambda settings: settings.personal_day,
        value_fn=_day_started,
    ),
)
# It has no device class, which would offer it to the energy dashboard beside the boiler.
ACTIVE_ENERGY = HealthSensorDescription(
    key="active_energy",
    native_unit_of_measurement=UnitOfEnergy.KILO_CALORIE,
    state_class=SensorStateClass.TOTAL,
    suggested_display_precision=0,
    value_fn=lambda p: round(p.energy.active_kcal, 1) if p.energy else None,
    attributes_fn=_activities,
)


def health_sensors(bed: Bed) -> Iterator[HealthSensor]:
    """Yield the sensors that the sleepers have asked for."""
    for person in health_of(bed).people:
        for description in SENSORS:
            if description.exists_fn(person.settings):
                yield HealthSensor(person, description)
        if person.settings.active_energy:
            yield EnergySensor(person, ACTIVE_ENERGY)


class HealthSensor(SleepRadarEntity, SensorEntity):
    """One health figure of one sleeper."""

    entity_description: HealthSensorDescription
    _unrecorded_attributes = frozenset({"activities", "coughs_s"})

    def __init__(
        self, person: PersonHealth, description: HealthSensorDescription
    ) -> None:
        super().__init__(person.bed, description, person.sleeper)
        self.person = person

    @override
    async def async_added_to_hass(self) -> None:
        """Start to follow the sleeper."""
        await super().async_added_to_hass()
        self.async_on_remove(
            self.person.changes.async_listen(self.async_write_ha_state)
        )

    @property
    @override
    def native_value(self) -> str | float | datetime | None:
        """The figure."""
        return self.entity_description.value_fn(self.person)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """What lies behind it."""
        return self.entity_description.attributes_fn(self.person)


class EnergySensor(HealthSensor):
    """A total that starts again with each personal day."""

    @property
    @override
    def last_reset(self) -> datetime | None:
        """When the day started."""
        energy = self.person.energy
        return dt_util.utc_from_timestamp(energy.since_s) if energy else None
