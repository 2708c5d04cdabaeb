"""The button that runs the guided set-up."""

from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bed import SleepRadarConfigEntry
from .entity import LiveEntity
from .sources.base import Feed

# The bed refuses a second run at once, which is kinder than queueing it.
PARALLEL_UPDATES = 0

CALIBRATE = ButtonEntityDescription(
    key="calibrate", entity_category=EntityCategory.CONFIG
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the button of a bed that has a radar."""
    bed = entry.runtime_data
    if Feed.RADAR in bed.feeds:
        async_add_entities([CalibrateButton(bed, CALIBRATE)])


class CalibrateButton(LiveEntity[None], ButtonEntity):
    """Learns where the sleepers lie."""

    @override
    def read(self) -> tuple[bool, None]:
        """Return whether the radar can be reached."""
        return self.bed.source.available, None

    @override
    async def async_press(self) -> None:
        """Run the guided set-up. A failure says what to try."""
        await self.bed.async_calibrate()
