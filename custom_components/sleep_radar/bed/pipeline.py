"""From a source's inputs to committed nights and events. Everything here blocks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import inf, isfinite
from typing import Any

from ..common.sleeper import Sleeper
from ..const import LOGGER
from ..dsp.causes.evidence import Disturber
from ..dsp.echo import EchoBlock
from ..dsp.errors import InputError
from ..dsp.observation import Observation
from ..dsp.room import OwnedSound, RoomEvent, Sound
from ..dsp.sleep.engine import CLOCK_RESET_S, BedEngine, BedOutput, BedSettings
from ..dsp.sleep.inputs import BedInput, Silence
from ..dsp.sleep.memory import BedMemory
from ..dsp.sleep.records import LiveState, Night, Summary
from ..dsp.sleep.sensors import Reading, Sensor, Signal
from ..dsp.sleep.settings import EventTiming
from ..dsp.sleep.stages import SleepState
from ..history import HistoryError
from ..history.journal import time_of
from ..sources.base import SourceInput
from .events import BedEvent, EventFilter
from .radar import RESENT_S, Radar
from .recovery import RecoveryStore

# Seldom enough to spare an SD card. A node resends what a crash loses in between.
COMMIT_EVERY_S = 10.0
# Time that leaps further than this between two readings was not lived through.
LEAP_S = 3600.0


@dataclass(slots=True)
class Outcome:
    """What came of some work, for the event loop to pass on."""

    live: list[LiveState] = field(default_factory=list)
    observations: list[Observation] = field(default_factory=list)
    events: list[BedEvent] = field(default_factory=list)
    nights: list[Night] = field(default_factory=list)
    # How far the sensors' readings have been followed, and whether some were missed.
    followed_s: float | None = None
    interrupted: bool = False
    # Set if there was a commit: how far the source is now stored, or why it is not.
    committed: bool = False
    resume: Any = None
    error: HistoryError | None = None


class Pipeline:
    """One bed's radar chain, engine and recovery store. One thread uses it at a time."""

    def __init__(
        self,
        recovery: RecoveryStore,
        sleepers: Sequence[Sleeper],
        *,
        hears_sound: bool,
        zone_m: list[float] | None,
        sensors: tuple[Sensor, ...] = (),
        event_timing: EventTiming = EventTiming.BALANCED,
    ) -> None:
        self._settings = BedSettings(sensors=sensors, event_timing=event_timing)
        self.refused: Counter[str] = Counter()
        self._recovery = recovery
        self.checkpoint = checkpoint = recovery.checkpoint
        self._sleepers = sleepers
        self._radar: Radar | None = None
        self._outcome = Outcome()
        self._committed_s = -inf
        self._commit_due = False
        self._disturbers: dict[int, Sequence[Disturber]] = {}

        ids = [sleeper.id for sleeper in sleepers]
        if checkpoint.sleeper_ids:
            self._rebuild()
            # Nothing is known of the time for which Home Assistant was away.
            self._interrupt()
            if (
                set(checkpoint.sleeper_ids) != set(ids)
                or checkpoint.radar_zone_m != zone_m
            ):
                checkpoint.radar_memory = recovery.radar_snapshot = None
        checkpoint.radar_zone_m = zone_m
        if (checkpoint.sleeper_ids, checkpoint.hears_sound) != (ids, hears_sound):
            # A night cannot go on with other people or sensors in it.
            if checkpoint.sleeper_ids:
                self._finish()
            # What it produced is numbered by the old sides; only the history gets it.
            self._outcome = Outcome()
            if checkpoint.sleeper_ids != ids:
                recovery.bed_memory, checkpoint.learnt_from = None, []
            checkpoint.sleeper_ids, checkpoint.hears_sound = ids, hears_sound
            self._start_engine()

    def push(self, items: Iterable[SourceInput], resume: Any = None) -> None:
        """Run inputs through the radar chain and the engine."""
        for item in items:
            try:
                if isinstance(item, EchoBlock):
                    for observation in self._observe(item):
                        self._take(observation)
                else:
                    self._take(item)
            except Exception as error:  # noqa: BLE001
                self._refuse(item, error)
        if resume is not None:
            self.checkpoint.resume = resume

    def close_night(self) -> None:
        """End any night at its last data."""
        self._finish()
        self._start_engine()
        # Or it would deliver the seconds that it still holds into the next night.
        self._note_radar_memory()
        self._radar = self._recovery.radar_snapshot = None

    def night_so_far(self, sleeper: Sleeper) -> Night | None:
        """Return the night under way."""
        return self._engine.night_so_far(sleeper.index)

    def adopt(self, radar_memory: Any) -> None:
        """Go on from what a guided set-up has learnt."""
        self.checkpoint.radar_memory = radar_memory
        self._radar = self._recovery.radar_snapshot = None
        self._commit_due = True

    def set_disturbers(self, sleeper: Sleeper, disturbers: Sequence[Disturber]) -> None:
        """Tell this engine, and any later one, what has woken a sleeper over the weeks."""
        self._disturbers[sleeper.index] = disturbers
        self._engine.set_disturbers(sleeper.index, disturbers)

    def learn(self, memory: BedMemory, sources: list[str]) -> None:
        """Go on with what the recorded past of these sensors has taught."""
        if error := self._commit(durable=True):
            raise error
        self._recovery.bed_memory = replace(memory, time_s=0.0)
        self.checkpoint.learnt_from = sources
        self._rebuild()
        self._interrupt()
        self._commit_due = True

    def forget(
        self,
        sleeper: Sleeper,
        since_s: float,
        until_s: float,
        stored: Sequence[Summary],
    ) -> set[float]:
        """Take a span, and the nights it overlaps, out of the journal and the engine.

        Returns the starts of those nights: the stored ones, and any under way.
        """
        ends_s = {night.start_s: night.end_s for night in stored}
        if (night := self.night_so_far(sleeper)) is not None:
            under_way = night.summary
            if under_way.start_s <= until_s and under_way.end_s >= since_s:
                ends_s[under_way.start_s] = inf
        first_s, last_s = min([since_s, *ends_s]), max([until_s, *ends_s.values()])

        def unwanted(item: BedInput) -> bool:
            # Which of a couple made a sound is not in the journal.
            theirs = isinstance(item, Sound) or (
                isinstance(item, Observation | Reading)
                and item.sleeper == sleeper.index
            )
            return theirs and first_s <= time_of(item) <= last_s

        # The radar's snapshot holds vital signs, too.
        snapshot = self._recovery.radar_snapshot
        if snapshot and first_s <= snapshot["time_s"] <= last_s + RESENT_S:
            self._recovery.radar_snapshot = None
            if self._radar is not None:
                self._radar.snapshot = None
        if error := self._commit(durable=True):
            raise error
        if self._recovery.erase_inputs(first_s, unwanted):
            self._rebuild()
            self._interrupt()
        return set(ends_s)

    def settle(self, now_s: float, *, commit: bool = False) -> Outcome:
        """Commit if that is due, and hand over what has come of the work so far.

        Events only leave here after their commit, so no restart repeats one.
        """
        outcome, self._outcome = self._outcome, Outcome()
        outcome.live = [self._engine.live(sleeper.index) for sleeper in self._sleepers]
        outcome.followed_s = self.checkpoint.followed_s
        weighty = bool(commit or outcome.events or outcome.nights)
        if (
            weighty
            or self._commit_due
            or abs(now_s - self._committed_s) >= COMMIT_EVERY_S
        ):
            self._note_radar_memory()
            outcome.committed, outcome.resume = True, self.checkpoint.resume
            outcome.error = self._commit(durable=weighty)
            self._committed_s, self._commit_due = now_s, False
        return outcome

    def _commit(self, *, durable: bool) -> HistoryError | None:
        self.checkpoint.replay_from_s = self._engine.replay_from_s
        self._recovery.bed_memory = self._engine.memory
        return self._recovery.commit(durable=durable)

    def _observe(self, block: EchoBlock) -> list[Observation]:
        if self._radar is None:
            checkpoint = self.checkpoint
            self._radar = Radar(
                self._sleepers,
                checkpoint.radar_zone_m,
                checkpoint.radar_memory,
                self._recovery.radar_snapshot,
            )
        try:
            return self._radar.push(block)
        except InputError:
            raise
        except Exception:
            # What it was in the middle of is anybody's guess.
            self._radar = self._recovery.radar_snapshot = None
            raise

    def _note_radar_memory(self) -> None:
        if self._radar is not None:
            self.checkpoint.radar_memory = self._radar.memory
            self._recovery.radar_snapshot = self._radar.snapshot

    def _take(self, item: BedInput) -> None:
        if not isfinite(time_of(item)):
            raise InputError("its time is not a number")
        if isinstance(item, Observation):
            sleeper_id = self._sleepers[item.sleeper].id
            behind_s = self.checkpoint.observed_s.get(sleeper_id, -inf) - item.time_s
            if self._was_set_back(behind_s):
                self.close_night()
                self.checkpoint.observed_s.clear()
            elif behind_s >= 0:
                return
            self.checkpoint.observed_s[sleeper_id] = item.time_s
            self._outcome.observations.append(item)
        elif self._settings.sensors and isinstance(item, Reading | Silence):
            item = self._follow(item)
        self._run(item)
        # Nothing resends what happened in the house.
        self._commit_due |= isinstance(item, RoomEvent)

    def _run(self, item: BedInput) -> None:
        self._collect(self._engine.push(item))
        self._recovery.add_input(item)

    def _follow(self, item: Reading | Silence) -> Reading | Silence:
        """Return a reading or a tick at a time that does not run backwards."""
        checkpoint = self.checkpoint
        if checkpoint.followed_s is not None:
            behind_s = checkpoint.followed_s - item.time_s
            if self._was_set_back(behind_s):
                self.close_night()
            elif behind_s < -LEAP_S:
                self._interrupt()
            elif behind_s > 0:
                item = replace(item, time_s=checkpoint.followed_s)
        checkpoint.followed_s = item.time_s
        if isinstance(item, Reading):
            key = [item.sleeper, item.source, item.signal.value]
            if key not in checkpoint.reporting:
                checkpoint.reporting.append(key)
        return item

    def _interrupt(self) -> None:
        """End every reading, which would otherwise hold, and ask for new ones."""
        checkpoint = self.checkpoint
        if (time_s := checkpoint.followed_s) is not None:
            for sleeper, source, signal in checkpoint.reporting:
                self._run(Reading(time_s, Signal(signal), None, source, sleeper))
        checkpoint.reporting = []
        self._outcome.interrupted = True

    def _was_set_back(self, behind_s: float) -> bool:
        states = (self._engine.live(sleeper.index).state for sleeper in self._sleepers)
        return behind_s > RESENT_S and (
            behind_s > CLOCK_RESET_S
            or all(state is SleepState.OUT_OF_BED for state in states)
        )

    def _collect(self, outputs: Iterable[BedOutput]) -> None:
        for output in outputs:
            if isinstance(output, Night):
                self._recovery.add_night(output)
                self._outcome.nights.append(output)
            elif event := self._filter.event_for(output):
                self._outcome.events.append(event)

    def _refuse(self, item: SourceInput, error: Exception) -> None:
        kind = type(item).__name__
        if not self.refused[kind]:
            LOGGER.warning(
                "Leaving out a %s that cannot be used: %s",
                kind,
                error,
                exc_info=not isinstance(error, InputError),
            )
        self.refused[kind] += 1

    def _finish(self) -> None:
        self._interrupt()
        self._collect(self._engine.finish())
        self._recovery.bed_memory = replace(self._engine.memory, time_s=0.0)
        self.checkpoint.followed_s = None
        self._recovery.clear_journal()
        self._commit_due = True

    def _start_engine(self) -> None:
        checkpoint = self.checkpoint
        sleepers = len(checkpoint.sleeper_ids)
        settings = replace(
            self._settings,
            sleepers=sleepers,
            hears_sound=checkpoint.hears_sound,
            sensors=tuple(s for s in self._settings.sensors if s.sleeper < sleepers),
        )
        self._engine = BedEngine(settings, self._recovery.bed_memory)
        for sleeper, disturbers in self._disturbers.items():
            self._engine.set_disturbers(sleeper, disturbers)
        self._filter = EventFilter()

    def _rebuild(self) -> None:
        """Replay the journal. All that it produces was stored and announced before."""
        self._start_engine()
        for item in self._recovery.replay():
            try:
                for output in self._engine.push(item):
                    if isinstance(output, OwnedSound):
                        self._filter.event_for(output)
            except Exception as error:  # noqa: BLE001
                self._refuse(item, error)
