"""Whether a sleeper is in bed, asleep or snoring."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bed import Bed, SleepRadarConfigEntry
from .common.sleeper import Sleeper
from .dsp.sleep.records import LiveState
from .dsp.sleep.stages import SleepState
from .entity import LiveEntity
from .sources.base import Feed

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SleeperBinarySensorDescription(BinarySensorEntityDescription):
    """Describes a yes or no about a sleeper."""

    is_on_fn: Callable[[LiveState], bool]
    needs_sound: bool = False


DESCRIPTIONS = [
    SleeperBinarySensorDescription(
        key="in_bed", is_on_fn=lambda live: live.state is not SleepState.OUT_OF_BED
    ),
    SleeperBinarySensorDescription(
        key="asleep", is_on_fn=lambda live: live.state is SleepState.ASLEEP
    ),
    SleeperBinarySensorDescription(
        key="snoring", is_on_fn=lambda live: live.snoring, needs_sound=True
    ),
]


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a bed's binary sensors."""
    bed = entry.runtime_data
    async_add_entities(
        SleeperBinarySensor(bed, description, sleeper)
        for sleeper in bed.sleepers
        for description in DESCRIPTIONS
        if Feed.SOUND in bed.feeds or not description.needs_sound
    )


class SleeperBinarySensor(LiveEntity[bool], BinarySensorEntity):
    """A yes or no about a sleeper just now."""

    entity_description: SleeperBinarySensorDescription

    def __init__(
        self, bed: Bed, description: SleeperBinarySensorDescription, sleeper: Sleeper
    ) -> None:
        super().__init__(bed, description, sleeper)
        self._sleeper = sleeper

    @override
    def read(self) -> tuple[bool, bool | None]:
        """Return whether it can be known, and the answer."""
        live = self.bed.live.state(self._sleeper)
        description = self.entity_description
        if live is None or (description.needs_sound and not self.bed.can_hear):
            return False, None
        known = live.state is not SleepState.UNKNOWN
        return True, description.is_on_fn(live) if known else None

    @property
    @override
    def is_on(self) -> bool | None:
        """The answer as last written."""
        return self.value
