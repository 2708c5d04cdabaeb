"""One bed at run time. It wires the parts together and decides nothing itself."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.start import async_at_started

from ..common.issues import BedIssue, async_set_issue
from ..common.listeners import Listeners
from ..common.sleeper import Sleeper, sleepers_in
from ..const import (
    CONF_RADAR_MEMORY,
    CONF_ROOM_SENSORS,
    CONF_SUSPECTS,
    CONF_WAKE_EVENTS,
    CONF_ZONE,
    LOGGER,
)
from ..dsp.causes.evidence import Disturber
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.observation import Presence
from ..dsp.room import Quantity
from ..dsp.sleep.records import Night
from ..dsp.sleep.settings import EventTiming
from ..history import async_get_history
from ..sources.base import BedSource, Feed
from ..sources.room import RoomSource
from .alarms import Alarms
from .calibration import Calibration, CalibrationError
from .clock import BedClock
from .controls import Controls
from .events import BedEvent
from .intake import Intake
from .live import Live
from .nights import Nights
from .pipeline import Outcome, Pipeline
from .recovery import RecoveryStore
from .watchdog import Watchdog
from .worker import Worker

type SleepRadarConfigEntry = ConfigEntry[Bed]

_CONTROLS = "controls"


class Bed:
    """A config entry's runtime data."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: SleepRadarConfigEntry,
        source: BedSource,
        pipeline: Pipeline,
        controls: Controls,
        sounds: BedSource | None = None,
    ) -> None:
        self.hass = hass
        self.entry = entry
        self.source = source
        # A microphone apart from the source, which listens only to an occupied bed.
        self.sounds = sounds
        self._sources = (source,) if sounds is None else (source, sounds)
        self.feeds = frozenset().union(*(each.feeds for each in self._sources))
        self.sleepers = sleepers_in(entry.options)
        self.history = async_get_history(hass)
        self.clock = BedClock(pipeline.checkpoint.clock_offset_s)
        self.live = Live(source, self.sleepers, self.clock)
        self.nights = Nights(hass, self.history)
        # The event entities listen here, so notifying it fires an event.
        self.events = Listeners[BedEvent]()
        self.alarms = Alarms(hass, self.live, self.events)
        self.worker = Worker(hass, pipeline, self.clock, self._async_take)
        self.intake = Intake(self.worker, self.live, self.clock, controls)
        # The unique ids of the entities that the platforms made, enabled or not.
        self.unique_ids: set[str] = set()
        self._watchdog = Watchdog(self)
        self._stoppers: list[CALLBACK_TYPE] = []
        self._calibrating = self._cannot_save = False
        self._dropped = 0

    @classmethod
    async def async_load(
        cls,
        hass: HomeAssistant,
        entry: SleepRadarConfigEntry,
        source: BedSource,
        sounds: BedSource | None = None,
    ) -> Self:
        """Return the bed as it was at its last commit."""
        history = async_get_history(hass)

        def load() -> Pipeline:
            recovery = RecoveryStore(history.database, entry.entry_id)
            if not recovery.checkpoint.sleeper_ids:
                recovery.checkpoint.radar_memory = entry.data.get(CONF_RADAR_MEMORY)
            pipeline = Pipeline(
                recovery,
                sleepers_in(entry.options),
                hears_sound=Feed.SOUND in source.feeds or sounds is not None,
                zone_m=entry.options.get(CONF_ZONE),
                sensors=source.sensors,
                event_timing=EventTiming(
                    entry.options.get(CONF_WAKE_EVENTS, EventTiming.BALANCED)
                ),
            )
            recovery.commit(durable=True)
            return pipeline

        pipeline = await hass.async_add_executor_job(load)
        stored = await history.async_get(entry.entry_id, _CONTROLS)
        controls = from_plain(Controls, stored or {})
        bed = cls(hass, entry, source, pipeline, controls, sounds)
        for sleeper in bed.sleepers:
            await bed.nights.async_load(sleeper)
            await bed.alarms.async_load(sleeper)
        return bed

    @property
    def controls(self) -> Controls:
        """What is switched on."""
        return self.intake.controls

    @property
    def can_hear(self) -> bool:
        """Whether a cough or a snore would be noticed just now."""
        deaf = any(Feed.SOUND in source.failing for source in self._sources)
        return self.controls.listening and not deaf

    def can_feed(self, sleeper: int, needs: Collection[Feed]) -> bool:
        """Whether any source gives a side one of these feeds, or none is needed."""
        return any(source.can_feed(sleeper, needs) for source in self._sources)

    async def async_start(self) -> None:
        """Start the sources, as soon as automations can hear what they bring."""
        self._stoppers.append(self.alarms.async_start())
        self._stoppers.append(async_at_started(self.hass, self._async_start_sources))

    async def async_stop(self) -> None:
        """Stop the sources and store what they sent. A night under way stays open."""
        while self._stoppers:
            self._stoppers.pop()()
        for source in self._sources:
            await source.async_stop()
        await self.async_flush()

    async def async_flush(self) -> None:
        """Wait until all that has arrived is processed and stored."""
        await self.worker.async_run(lambda _pipeline: None, commit=True)

    @callback
    def async_poke(self) -> None:
        """Have the pipeline commit what is due and report, without any new input."""
        self.worker.async_push(())

    async def async_night_so_far(self, sleeper: Sleeper) -> Night | None:
        """Return the night under way, as it would be reported now."""
        night = await self.worker.async_run(lambda p: p.night_so_far(sleeper))
        return night and await self.nights.async_as_corrected(sleeper, night)

    async def async_set_disturbers(
        self, sleeper: Sleeper, disturbers: Sequence[Disturber]
    ) -> None:
        """Have a sleeper's wakings judged with each suspect's record in view."""
        await self.worker.async_run(lambda p: p.set_disturbers(sleeper, disturbers))

    async def async_set_tracking(self, tracking: bool) -> None:
        """Pause or resume. Pausing closes the night under way."""
        if tracking == self.controls.tracking:
            return
        try:
            await self._async_control(tracking=tracking, resumed_s=self.clock.now_s())
        finally:
            if not tracking:
                await self.worker.async_run(Pipeline.close_night)
                self.live.async_forget_sleepers()

    async def async_set_sound_detection(self, sound_detection: bool) -> None:
        """Start or stop the node's microphone."""
        await self._async_control(sound_detection=sound_detection)

    async def async_calibrate(
        self, on_progress: Callable[[float], None] | None = None
    ) -> None:
        """Run the guided set-up and turn tracking on, or raise `CalibrationError`."""
        if Feed.RADAR not in self.feeds:
            raise CalibrationError("not_needed")
        if self._calibrating:
            raise CalibrationError("running")
        calibration = Calibration(self.hass, len(self.sleepers), self.clock.now_s())
        self._calibrating = True
        stop = self.intake.echoes.async_listen(calibration.async_push)
        try:
            memory = await calibration.async_run(on_progress)
        finally:
            stop()
            self._calibrating = False
        await self.worker.async_run(lambda pipeline: pipeline.adopt(memory))
        await self._async_control(calibrated_s=self.clock.now_s())
        await self.async_set_tracking(True)
        self._watchdog.async_check_placement()

    async def async_delete_nights(
        self, sleeper: Sleeper, since_s: float, until_s: float
    ) -> int:
        """Erase the nights that overlap a span, finished or not; return how many."""
        stored = await self.nights.async_summaries(sleeper, since_s, until_s)
        # First from the engine, which could otherwise report one of them again.
        starts = await self.worker.async_run(
            lambda pipeline: pipeline.forget(sleeper, since_s, until_s, stored)
        )
        await self.nights.async_delete(sleeper, since_s, until_s)
        return len(starts)

    async def _async_start_sources(self, _hass: HomeAssistant) -> None:
        options = self.entry.options
        room = RoomSource(
            self.hass,
            options.get(CONF_ROOM_SENSORS, []),
            options.get(CONF_SUSPECTS, []),
            self.intake.async_push,
            self.sleepers,
        )
        self._stoppers += [room.async_start(), *self._watchdog.async_start()]
        self._async_set_listening()
        resume = self.worker.pipeline.checkpoint.resume
        await self.source.async_start(self.intake, resume)
        if self.sounds is not None:
            await self.sounds.async_start(self.intake, None)

    @callback
    def _async_set_listening(self) -> None:
        self.source.async_set_listening(self.controls.listening)
        self._async_gate_sounds()

    @callback
    def _async_gate_sounds(self) -> None:
        if self.sounds is not None:
            self.sounds.async_set_listening(
                self.controls.listening and self.live.occupied
            )

    async def _async_control(self, **changes: Any) -> None:
        # It takes effect before it is stored: a full disk must not keep a microphone on.
        controls = self.intake.controls = replace(self.controls, **changes)
        self._async_set_listening()
        if changes.get("tracking"):
            self.source.async_resend()
        if not controls.listening:
            self.live.async_forget_level(Quantity.SOUND)
        self.live.changes.async_notify()
        await self.history.async_put(self.entry.entry_id, _CONTROLS, to_plain(controls))

    @callback
    def _async_take(self, outcome: Outcome) -> None:
        if outcome.committed:
            self._async_committed(outcome)
        # States first, so that an automation on an event finds them up to date.
        for night in outcome.nights:
            self.nights.async_produced(self.sleepers[night.summary.sleeper], night)
        self.live.async_update(outcome.live, outcome.observations, outcome.followed_s)
        if (outcome.followed_s is not None and self.live.occupied) or any(
            seen.presence is not Presence.ABSENT for seen in outcome.observations
        ):
            self.clock.note_occupied()
        self._async_gate_sounds()
        if outcome.interrupted or self._dropped != self.worker.dropped:
            self._dropped = self.worker.dropped
            self.source.async_resend()
        for event in outcome.events:
            if not event.is_stale(self.clock.now_s()):
                self.events.async_notify(event)

    @callback
    def _async_committed(self, outcome: Outcome) -> None:
        cannot_save = outcome.error is not None
        if cannot_save and not self._cannot_save:
            LOGGER.error("Keeping the night in memory for now: %s", outcome.error)
        self._cannot_save = cannot_save
        async_set_issue(self.hass, self.entry, BedIssue.CANNOT_SAVE, cannot_save)
        if not cannot_save and outcome.resume is not None:
            self.source.async_saved(outcome.resume)
