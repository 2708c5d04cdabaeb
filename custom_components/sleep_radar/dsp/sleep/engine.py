"""One bed's sleep engine: observations, readings and room events in, nights out."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..causes.attribution import HABIT_S
from ..causes.evidence import Disturber
from ..causes.room_log import RoomLog
from ..observation import Observation
from ..room import OwnedSound, RoomEvent, RoomReading, Sound, SoundKind
from ..sound.ownership import HISTORY_S, SoundOwnership
from .epochs import EpochRecord
from .inputs import BedInput, Silence
from .memory import BedMemory
from .records import LiveState, Night, SensorStatus, Transition
from .report import Reporter
from .sensors import Reading, Signal
from .settings import BedSettings
from .sleeper import LONGEST_STAY_S, Sleeper

__all__ = ["BedEngine", "BedOutput", "BedSettings"]

BedOutput = Transition | OwnedSound | Night

# A source may send its last half hour again. Further back than this, a clock was reset.
CLOCK_RESET_S = 3600
TIDY_EVERY_S = 600


class BedEngine:
    """Follows the sleepers of one bed.

    Its only clock is the time of observations, readings and `Silence`. What happens in
    the room may run ahead of them, as it does while a node sends what it had buffered.

    `on_epoch` is told each sleeper's signals, epoch by epoch, in or out of a night.
    """

    def __init__(
        self,
        settings: BedSettings | None = None,
        memory: BedMemory | None = None,
        on_epoch: Callable[[int, EpochRecord], None] | None = None,
    ) -> None:
        self._settings = settings or BedSettings()
        self._on_epoch = on_epoch
        self._room = RoomLog()
        self._faults: list[tuple[SensorStatus, ...]] = [()] * self._settings.sleepers
        self._begin(memory or BedMemory())

    @property
    def memory(self) -> BedMemory:
        """What a new engine needs besides the inputs from `replay_from_s` on."""
        return self._memory

    @property
    def replay_from_s(self) -> float:
        """Pushing the inputs from this time on into a new engine rebuilds this one."""
        return max(self._memory.time_s - HABIT_S, self._now_s - 2 * LONGEST_STAY_S, 0.0)

    def push(self, item: BedInput) -> list[BedOutput]:
        """Take one input and return what follows from it."""
        if not math.isfinite(item.start_s if isinstance(item, Sound) else item.time_s):
            return []
        match item:
            case Reading():
                return self._read(item)
            case Observation():
                return self._observe(item)
            case RoomReading():
                self._room.add_reading(item)
            case RoomEvent():
                self._room.add_event(item)
            case Sound() if math.isfinite(item.end_s + (item.level_db or 0)):
                return self._hear(self._ownership.push(item))
            case Silence() if item.time_s > self._now_s:
                outputs = self._advance(item.time_s)
                return self._hear(self._ownership.advance(item.time_s)) + outputs
        return []

    def finish(self) -> list[BedOutput]:
        """End every open night at its last data. The engine can be used on afterwards."""
        outputs = self._hear(self._ownership.finish())
        for sleeper in self._sleepers:
            outputs += sleeper.finish(self._now_s)
        self._faults = [self.faults(number) for number in range(len(self._sleepers))]
        self._begin(BedMemory(0.0, tuple(each.memory() for each in self._sleepers)))
        return outputs

    def set_disturbers(self, sleeper: int, disturbers: Sequence[Disturber]) -> None:
        """Take the suspects' record over earlier nights, which makes a cause likely."""
        self._room.disturbers[sleeper] = tuple(disturbers)

    def live(self, sleeper: int) -> LiveState:
        """Return what is known of a sleeper now."""
        return self._sleepers[sleeper].live(self._now_s)

    def night_so_far(self, sleeper: int) -> Night | None:
        """Return a sleeper's open night as it would be reported now."""
        return self._sleepers[sleeper].night_so_far()

    def faults(self, sleeper: int) -> tuple[SensorStatus, ...]:
        """Return the sensors that this engine has ever disbelieved, or never heard from."""
        both = (*self._sleepers[sleeper].faults(), *self._faults[sleeper])
        return tuple({(each.source, each.role): each for each in both}.values())

    def _begin(self, memory: BedMemory) -> None:
        count = self._settings.sleepers
        self._memory = memory if len(memory.sleepers) == count else BedMemory()
        # Readings from before this are part of the memory already.
        self._resumed_s = self._memory.time_s or -math.inf
        self._ownership = SoundOwnership(count)
        self._sleepers = [
            Sleeper(
                Reporter(number, self._settings, self._room),
                self._memory,
                self._on_epoch,
            )
            for number in range(count)
        ]
        self._now_s = self._tidied_s = self._shown_s = -math.inf
        self._observed = False

    def _read(self, reading: Reading) -> list[BedOutput]:
        time_s = reading.time_s
        if not 0 <= reading.sleeper < len(self._sleepers):
            return []
        if time_s < self._resumed_s and self._now_s < self._resumed_s:
            return []
        outputs: list[BedOutput] = []
        if self._observed and reading.signal not in (Signal.AWAKE, Signal.AWAY):
            # Observations that have stopped give way, as those of an older journal do.
            self._observed = any(each.is_observed(time_s) for each in self._sleepers)
            for sleeper in () if self._observed else self._sleepers:
                sleeper.retire_observer()
        # Beside a source of observations, which may lag, readings do not move the clock.
        if not self._observed and time_s < self._now_s - CLOCK_RESET_S:
            outputs = self.finish()
        if not self._observed and time_s > self._now_s:
            outputs += self._advance(time_s)
        self._sleepers[reading.sleeper].read(reading)
        return outputs

    def _observe(self, observation: Observation) -> list[BedOutput]:
        time_s = observation.time_s
        if not 0 <= observation.sleeper < len(self._sleepers):
            return []
        outputs: list[BedOutput] = []
        if time_s < self._now_s - CLOCK_RESET_S:
            outputs = self.finish()
        sleeper = self._sleepers[observation.sleeper]
        self._observed |= not observation.worn
        if time_s <= sleeper.observed_s:
            return []
        observation = _without_nonsense(observation)
        if time_s > self._now_s:
            outputs += self._advance(time_s)
        self._room.add_observation(observation)
        if owned := self._ownership.push(observation):
            outputs += self._hear(owned)
        outputs += sleeper.observe(observation)
        return outputs

    def _advance(self, time_s: float) -> list[BedOutput]:
        self._now_s = time_s
        outputs: list[BedOutput] = []
        for sleeper in self._sleepers:
            if sleeper.due_s <= time_s:
                outputs += sleeper.advance(time_s)
        if self._settings.hears_sound and not self._observed:
            outputs += self._show_sleepers(time_s)
        if time_s - self._tidied_s >= TIDY_EVERY_S and time_s >= self._resumed_s:
            self._tidied_s = time_s
            if all(sleeper.is_idle for sleeper in self._sleepers):
                memories = tuple(sleeper.memory() for sleeper in self._sleepers)
                self._memory = BedMemory(time_s, memories)
            self._room.forget_before(self.replay_from_s)
        return outputs

    def _show_sleepers(self, time_s: float) -> list[BedOutput]:
        """Tell those who judge sounds who is in bed, where no source sends observations."""
        end = math.floor(time_s)
        first = int(max(self._shown_s, end - HISTORY_S))
        self._shown_s = end
        owned = []
        for second in range(first, end):
            for sleeper in self._sleepers:
                if seen := sleeper.as_observation(second):
                    owned += self._ownership.push(seen)
        return self._hear(owned)

    def _hear(self, sounds: list[OwnedSound]) -> list[BedOutput]:
        outputs: list[BedOutput] = []
        for owned in map(self._talk_only_in_sleep, sounds):
            self._room.add_sound(owned)
            for sleeper in self._sleepers:
                sleeper.hear(owned)
            outputs.append(owned)
        return outputs

    def _talk_only_in_sleep(self, owned: OwnedSound) -> OwnedSound:
        if owned.sound.kind is not SoundKind.SPEECH or owned.sleeper is None:
            return owned
        asleep = self._sleepers[owned.sleeper].is_asleep
        return owned if asleep else replace(owned, sleeper=None)


def _without_nonsense(observation: Observation) -> Observation:
    """Turn NaN and infinity into missing values, before they reach a sum."""
    o = observation
    total = (
        (o.movement or 0)
        + (o.breaths_per_min or 0)
        + (o.heart_bpm or 0)
        + (o.distance_m or 0)
        + (o.breath_depth_mm or 0)
        + o.quality
        + sum(o.chest_mm)
        + sum(o.beat_intervals_ms)
    )
    if math.isfinite(total):
        return o

    def finite(value: float | None) -> float | None:
        return value if value is not None and math.isfinite(value) else None

    return replace(
        o,
        movement=finite(o.movement),
        breaths_per_min=finite(o.breaths_per_min),
        heart_bpm=finite(o.heart_bpm),
        distance_m=finite(o.distance_m),
        breath_depth_mm=finite(o.breath_depth_mm),
        quality=finite(o.quality) or 0.0,
        chest_mm=o.chest_mm if math.isfinite(sum(o.chest_mm)) else (),
        beat_intervals_ms=tuple(filter(math.isfinite, o.beat_intervals_ms)),
    )
