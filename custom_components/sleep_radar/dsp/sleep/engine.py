"""One bed's sleep engine: observations and room events in, nights out."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..causes.attribution import HABIT_S
from ..causes.evidence import Disturber
from ..causes.room_log import RoomLog
from ..observation import Observation
from ..room import OwnedSound, RoomEvent, RoomReading, Sound, SoundKind
from ..sound.ownership import SoundOwnership
from .inputs import BedInput, Silence
from .memory import BedMemory
from .readings import Reading, ReadingsObserver, Signal
from .records import LiveState, Night, Transition
from .report import Reporter
from .settings import BedSettings
from .sleeper import LONGEST_STAY_S, Sleeper

__all__ = ["BedEngine", "BedOutput", "BedSettings"]

BedOutput = Transition | OwnedSound | Night

# A source may send its last half hour again. Further back than this, a clock was reset.
CLOCK_RESET_S = 3600
TIDY_EVERY_S = 600


class BedEngine:
    """Follows the sleepers of one bed.

    Its only clock is the observations' time. Room readings and events may run
    ahead of them, as they do while a node sends what it had buffered.
    """

    def __init__(
        self, settings: BedSettings | None = None, memory: BedMemory | None = None
    ) -> None:
        self.memory = memory or BedMemory()
        self._observers: dict[int, ReadingsObserver] = {}
        self._settings = settings or BedSettings()
        self._room = RoomLog()
        self._ownership = SoundOwnership(self._settings.sleepers)
        self._sleepers = [
            Sleeper(Reporter(number, self._settings, self._room))
            for number in range(self._settings.sleepers)
        ]
        self._now_s = self._all_up_s = self._tidied_s = -math.inf

    @property
    def replay_from_s(self) -> float:
        """Pushing the inputs from this time on into a new engine rebuilds this one."""
        return max(self._all_up_s - HABIT_S, self._now_s - 2 * LONGEST_STAY_S, 0.0)

    def push(self, item: BedInput) -> list[BedOutput]:
        """Take one input and return what follows from it."""
        if not math.isfinite(item.start_s if isinstance(item, Sound) else item.time_s):
            return []
        match item:
            case Observation():
                return self._observe(item)
            case Reading():
                return self._read(item)
            case RoomReading():
                self._room.add_reading(item)
            case RoomEvent():
                self._room.add_event(item)
            case Sound() if math.isfinite(item.end_s + (item.level_db or 0)):
                return self._hear(self._ownership.push(item))
            case Silence() if item.time_s > self._now_s:
                outputs = self._catch_up(item.time_s)
                owned = self._ownership.advance(item.time_s)
                return outputs + self._hear(owned) + self._advance(item.time_s)
        return []

    def _read(self, reading: Reading) -> list[BedOutput]:
        outputs = self._catch_up(reading.time_s)
        number = reading.sleeper
        signals = {s.signal for s in self._settings.sensors if s.sleeper == number}
        if number not in self._observers:
            self._observers[number] = ReadingsObserver(signals or Signal, number)
        self._observers[number].push(reading)
        return outputs

    def _catch_up(self, time_s: float) -> list[BedOutput]:
        seen = [o for each in self._observers.values() for o in each.advance(time_s)]
        seen.sort(key=lambda observation: observation.time_s)
        return [output for observation in seen for output in self._observe(observation)]

    def finish(self) -> list[BedOutput]:
        """End every open night at its last data. The engine can be used on afterwards."""
        outputs = self._hear(self._ownership.finish())
        self._ownership = SoundOwnership(self._settings.sleepers)
        for sleeper in self._sleepers:
            outputs += sleeper.finish(self._now_s + 1)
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

    def _observe(self, observation: Observation) -> list[BedOutput]:
        time_s = observation.time_s
        if not 0 <= observation.sleeper < len(self._sleepers):
            return []
        sleeper = self._sleepers[observation.sleeper]
        outputs: list[BedOutput] = []
        if time_s < self._now_s - CLOCK_RESET_S:
            outputs = self.finish()
            self._now_s = self._all_up_s = self._tidied_s = -math.inf
        elif sleeper.latest is not None and time_s <= sleeper.latest.time_s:
            return []
        observation = _without_nonsense(observation)
        if time_s > self._now_s:
            outputs += self._advance(time_s)
        self._room.add_observation(observation)
        if owned := self._ownership.push(observation):
            outputs += self._hear(owned)
        outputs += sleeper.push(observation)
        return outputs

    def _advance(self, time_s: float) -> list[BedOutput]:
        self._now_s = time_s
        outputs: list[BedOutput] = []
        all_up = True
        for sleeper in self._sleepers:
            outputs += sleeper.advance(time_s)
            all_up &= sleeper.stay is None
        if all_up:
            self._all_up_s = time_s
        if time_s - self._tidied_s >= TIDY_EVERY_S:
            self._tidied_s = time_s
            self._room.forget_before(self.replay_from_s)
        return outputs

    def _hear(self, sounds: list[OwnedSound]) -> list[BedOutput]:
        outputs: list[BedOutput] = []
        for owned in map(self._talk_only_in_sleep, sounds):
            self._room.add_sound(owned)
            if owned.sleeper is not None:
                self._sleepers[owned.sleeper].hear(owned.sound)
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
