"""A calendar of each sleeper's nights and naps."""

from datetime import datetime
from typing import override

from homeassistant.components.calendar import (
    CalendarEntity,
    CalendarEntityDescription,
    CalendarEvent,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .bed import Bed, SleepRadarConfigEntry
from .common.sleeper import Sleeper
from .dsp.sleep.records import Summary
from .entity import SleepRadarEntity
from .reports.labels import async_label

PARALLEL_UPDATES = 0

NIGHTS = CalendarEntityDescription(key="nights")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a bed's calendars."""
    bed = entry.runtime_data
    async_add_entities(NightsCalendar(bed, sleeper) for sleeper in bed.sleepers)


class NightsCalendar(SleepRadarEntity, CalendarEntity):
    """Finished nights, read from the history when they are asked for."""

    def __init__(self, bed: Bed, sleeper: Sleeper) -> None:
        super().__init__(bed, NIGHTS, sleeper)
        self._sleeper = sleeper

    @property
    @override
    def event(self) -> None:
        """A night is over before it gets here, so none is ever current or next."""

    @override
    async def async_added_to_hass(self) -> None:
        """Keep open calendars up to date."""
        await super().async_added_to_hass()
        self.async_on_remove(self.bed.nights.changes.async_listen(self._async_changed))

    @override
    async def async_get_events(
        self, hass: HomeAssistant, start_date: datetime, end_date: datetime
    ) -> list[CalendarEvent]:
        """Return the nights and naps that overlap a span of time."""
        summaries = await self.bed.nights.async_summaries(
            self._sleeper, start_date.timestamp(), end_date.timestamp()
        )
        return [self._event(summary) for summary in summaries]

    @callback
    def _async_changed(self, sleeper: Sleeper) -> None:
        if sleeper == self._sleeper:
            self.async_update_event_listeners()

    def _event(self, summary: Summary) -> CalendarEvent:
        hours, minutes = divmod(round(summary.total_sleep_s / 60), 60)
        length = f"{hours} h {minutes:02}" if hours else f"{minutes} min"
        kind = async_label(
            self.hass, "common.nap" if summary.is_nap else "common.night"
        )
        figures = {"sleep_score": summary.score, "awakenings": summary.awakenings}
        marks = {"edited": summary.edited, "doubted": summary.doubt is not None}
        title = [kind, length] + [
            async_label(self.hass, f"common.{mark}") for mark in marks if marks[mark]
        ]
        start = dt_util.utc_from_timestamp(summary.start_s)
        event = CalendarEvent(
            start=start,
            end=start,
            summary=", ".join(title),
            description="\n".join(
                f"{async_label(self.hass, f'entity.sensor.{key}.name')}: {value}"
                for key, value in figures.items()
                if value is not None
            ),
        )
        # Validation compares local clock times, and would refuse a nap that ends
        # "before" it began as the clocks go back.
        event.end = dt_util.utc_from_timestamp(summary.end_s)
        return event
