"""Sensors of a sleeper just now."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import EntityCategory, UnitOfLength, UnitOfRatio
from homeassistant.helpers.typing import StateType

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..dsp.room import CauseKind
from ..dsp.sleep.records import Awakening, LiveState
from ..dsp.sleep.stages import SleepState
from ..entity import LiveEntity
from ..reports.figures import BEATS_PER_MINUTE, BREATHS_PER_MINUTE
from ..reports.night import cause_attributes, local_time
from ..sources.base import STAGING_FEEDS, Feed

# Keeps a sleeper under 3,000 recorder rows a night. The card gets every second.
MEASUREMENT_INTERVAL_S = 45.0

STATES = ["out_of_bed", "awake", "asleep"]
STAGES = ["awake", "light_sleep", "deep_sleep", "rem"]


@dataclass(frozen=True, kw_only=True)
class LiveSensorDescription(SensorEntityDescription):
    """Describes a sensor of a sleeper's live state."""

    value_fn: Callable[[LiveState], StateType]
    # Any one of these will do; none means that every bed has it.
    needs: tuple[Feed, ...] = ()


def _one_of(options: list[str], value: str) -> str | None:
    return value if value in options else None


def _rounded(value: float | None, digits: int | None = None) -> float | None:
    return None if value is None else round(value, digits)


DESCRIPTIONS = [
    LiveSensorDescription(
        key="sleep_state",
        device_class=SensorDeviceClass.ENUM,
        options=STATES,
        value_fn=lambda live: _one_of(STATES, live.state.value),
    ),
    LiveSensorDescription(
        key="sleep_stage",
        device_class=SensorDeviceClass.ENUM,
        options=STAGES,
        needs=STAGING_FEEDS,
        value_fn=lambda live: _one_of(STAGES, live.stage.shown),
    ),
    LiveSensorDescription(
        key="breathing_rate",
        native_unit_of_measurement=BREATHS_PER_MINUTE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
        needs=(Feed.BREATHING,),
        value_fn=lambda live: _rounded(live.breaths_per_min, 1),
    ),
    LiveSensorDescription(
        key="heart_rate",
        native_unit_of_measurement=BEATS_PER_MINUTE,
        state_class=SensorStateClass.MEASUREMENT,
        needs=(Feed.HEART,),
        value_fn=lambda live: _rounded(live.heart_bpm),
    ),
    LiveSensorDescription(
        key="coughs", needs=(Feed.SOUND,), value_fn=lambda live: live.coughs
    ),
    LiveSensorDescription(
        key="signal_quality",
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        native_unit_of_measurement=UnitOfRatio.PERCENTAGE,
        needs=(Feed.RADAR, Feed.WAVE),
        value_fn=lambda live: _rounded(live.quality and live.quality * 100),
    ),
    LiveSensorDescription(
        key="distance",
        device_class=SensorDeviceClass.DISTANCE,
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        native_unit_of_measurement=UnitOfLength.METERS,
        needs=(Feed.RADAR, Feed.WAVE),
        value_fn=lambda live: _rounded(live.distance_m, 2),
    ),
]
WAKE_CAUSE = SensorEntityDescription(
    key="wake_cause",
    device_class=SensorDeviceClass.ENUM,
    options=[kind.value for kind in CauseKind],
)


def live_sensors(bed: Bed) -> Iterator[SensorEntity]:
    """Yield the live sensors of every sleeper."""
    for sleeper in bed.sleepers:
        yield WakeCauseSensor(bed, sleeper)
        for description in DESCRIPTIONS:
            if bed.can_feed(sleeper.index, description.needs):
                yield LiveSensor(bed, description, sleeper)


class LiveSensor(LiveEntity[StateType], SensorEntity):
    """One value of a sleeper's live state."""

    entity_description: LiveSensorDescription

    def __init__(
        self, bed: Bed, description: LiveSensorDescription, sleeper: Sleeper
    ) -> None:
        super().__init__(bed, description, sleeper)
        self._sleeper = sleeper
        if description.native_unit_of_measurement is not None:
            self.min_interval_s = MEASUREMENT_INTERVAL_S

    @override
    def read(self) -> tuple[bool, StateType]:
        """Return whether the value can be known, and the value."""
        live = self.bed.live.state(self._sleeper)
        description = self.entity_description
        is_deaf = Feed.SOUND in description.needs and not self.bed.can_hear
        if live is None or is_deaf:
            return False, None
        return True, description.value_fn(live)

    @override
    def cannot_wait(self) -> bool:
        """Whether the sleeper has left. An empty bed has no heart rate."""
        live = self.bed.live.state(self._sleeper)
        return live is not None and live.state is SleepState.OUT_OF_BED

    @property
    @override
    def native_value(self) -> StateType:
        """The value as last written."""
        return self.value


class WakeCauseSensor(LiveEntity[Awakening], SensorEntity):
    """What last woke a sleeper."""

    def __init__(self, bed: Bed, sleeper: Sleeper) -> None:
        super().__init__(bed, WAKE_CAUSE, sleeper)
        self._sleeper = sleeper

    @override
    def read(self) -> tuple[bool, Awakening | None]:
        """Return whether the last waking can be known, and the waking."""
        live = self.bed.live.state(self._sleeper)
        return (False, None) if live is None else (True, live.last_awakening)

    @property
    @override
    def native_value(self) -> str | None:
        """The kind of the likeliest cause."""
        waking = self.value
        return waking.causes[0].kind.value if waking and waking.causes else None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """When the waking began, and what exactly caused it."""
        if self.value is None:
            return None
        onset = local_time(self.value.onset_s)
        return {"onset": onset} | cause_attributes(self.bed, self.value.causes)
