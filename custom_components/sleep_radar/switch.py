"""Switches that pause tracking and the microphone."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bed import Bed, SleepRadarConfigEntry
from .bed.controls import Controls
from .entity import LiveEntity
from .sources.base import Feed

PARALLEL_UPDATES = 1


@dataclass(frozen=True, kw_only=True)
class BedSwitchDescription(SwitchEntityDescription):
    """Describes one of a bed's controls."""

    is_on_fn: Callable[[Controls], bool]
    set_fn: Callable[[Bed, bool], Awaitable[None]]


TRACKING = BedSwitchDescription(
    key="tracking",
    is_on_fn=lambda controls: controls.tracking,
    set_fn=Bed.async_set_tracking,
)
SOUND_DETECTION = BedSwitchDescription(
    key="sound_detection",
    is_on_fn=lambda controls: controls.sound_detection,
    set_fn=Bed.async_set_sound_detection,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a bed's switches."""
    bed = entry.runtime_data
    descriptions = (
        [TRACKING, SOUND_DETECTION] if Feed.SOUND in bed.feeds else [TRACKING]
    )
    async_add_entities(BedSwitch(bed, description) for description in descriptions)


class BedSwitch(LiveEntity[bool], SwitchEntity):
    """Works while the source is away too, and takes effect there when it is back."""

    entity_description: BedSwitchDescription

    @override
    def read(self) -> tuple[bool, bool]:
        """Return that the setting is known, and the setting."""
        return True, self.entity_description.is_on_fn(self.bed.controls)

    @property
    @override
    def is_on(self) -> bool | None:
        """The setting as last written."""
        return self.value

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Switch it on."""
        await self.entity_description.set_fn(self.bed, True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Switch it off."""
        await self.entity_description.set_fn(self.bed, False)
