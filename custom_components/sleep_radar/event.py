"""The moments of a sleeper's night, and their sounds."""

from dataclasses import replace
from typing import Any, override

from homeassistant.components.event import EventEntity, EventEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .bed import Bed, BedEvent, SleepRadarConfigEntry
from .bed.events import SOUND_EVENTS
from .common.sleeper import Sleeper
from .const import EVENT_SMART_ALARM
from .dsp.durations import DAY_S
from .dsp.sleep.records import TransitionKind
from .entity import SleepRadarEntity
from .reports.night import cause_attributes, local_time, summary_report
from .sources.base import Feed

PARALLEL_UPDATES = 0

SLEEP = EventEntityDescription(
    key="sleep",
    event_types=[*(kind.value for kind in TransitionKind), EVENT_SMART_ALARM],
)
SOUND = EventEntityDescription(key="sound", event_types=list(SOUND_EVENTS.values()))
ROOM_SOUND = replace(SOUND, key="room_sound", event_types=["cough", "snore"])

_REPORT_KEYS = ("bedtime", "wake_time", "total_sleep_s", "awakenings", "score")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: SleepRadarConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a bed's event entities."""
    bed = entry.runtime_data
    descriptions = [SLEEP, SOUND] if Feed.SOUND in bed.feeds else [SLEEP]
    entities = [
        BedEventEntity(bed, description, sleeper)
        for sleeper in bed.sleepers
        for description in descriptions
    ]
    if Feed.SOUND in bed.feeds:
        entities.append(BedEventEntity(bed, ROOM_SOUND, None))
    async_add_entities(entities)


class BedEventEntity(SleepRadarEntity, EventEntity):
    """A sleeper's events, or without one the sounds that are not clearly anybody's.

    It stays available, since coming back would look like an event to a state trigger.
    """

    def __init__(
        self, bed: Bed, description: EventEntityDescription, sleeper: Sleeper | None
    ) -> None:
        super().__init__(bed, description, sleeper)
        self._sleeper = sleeper

    @override
    async def async_added_to_hass(self) -> None:
        """Start to follow the bed's events."""
        await super().async_added_to_hass()
        self.async_on_remove(self.bed.events.async_listen(self._async_happened))

    @callback
    def _async_happened(self, event: BedEvent) -> None:
        index = self._sleeper.index if self._sleeper else None
        if event.sleeper == index and event.type in self.event_types:
            onset = {"onset": local_time(event.onset_s)}
            self._trigger_event(event.type, onset | self._details(event))
            self.async_write_ha_state()

    def _details(self, event: BedEvent) -> dict[str, Any]:
        if event.type == TransitionKind.WOKE_UP:
            return {**event.attributes, **cause_attributes(self.bed, event.causes)}
        if event.type == TransitionKind.REPORT_READY and self._sleeper:
            for summary in reversed(self.bed.nights.recent(self._sleeper)):
                # A correction may have moved its end, or given the night away.
                if summary.start_s <= event.onset_s <= summary.end_s + DAY_S / 2:
                    report = summary_report(summary)
                    return {key: report[key] for key in _REPORT_KEYS}
        return dict(event.attributes)
