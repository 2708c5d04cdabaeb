"""What the node's other sensors and the rest of the house report."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from heapq import merge

import numpy as np

from sleep_radar_dsp.room import (
    NODE_HUMIDITY,
    NODE_LIGHT,
    NODE_SOUND,
    NODE_TEMPERATURE,
    Quantity,
    RoomEvent,
    RoomReading,
    Sound,
    SoundKind,
)
from sleep_radar_dsp.sleep.inputs import BedInput

from .body import Body
from .hypnogram import AWAY, is_sleep
from .randomness import Floats, Seed, ease, wander
from .sleeper import Act

RoomInput = RoomReading | RoomEvent | Sound

# Temperature and humidity are read this often, and so are steady levels if sparse.
_SLOW_S = 30
# Sparse levels still come every second for this long on both sides of a change.
_AROUND_S = 10


@dataclass(slots=True)
class Room:
    """The room's usual levels, and what the story does to them."""

    sound_db: float = 30.0
    light_lx: float = 0.2
    temperature_c: float = 19.0
    humidity_percent: float = 45.0
    # Start, length and size of each.
    lights: list[tuple[float, float, float]] = field(default_factory=list)
    warmings: list[tuple[float, float, float]] = field(default_factory=list)
    sounds: list[Sound] = field(default_factory=list)
    events: list[RoomEvent] = field(default_factory=list)

    def inputs(
        self,
        seed: Seed,
        own_sounds: list[Sound],
        duration_s: int,
        start_s: float,
        sparse: bool,
    ) -> Iterator[RoomInput]:
        """Yield readings, events and sounds in the order in which they become known."""
        rng = seed.rng("room")
        seconds = np.arange(duration_s, dtype=float)
        sounds = [s for s in self.sounds + own_sounds if s.end_s <= duration_s]
        light = np.full(duration_s, self.light_lx)
        for at, for_s, lx in self.lights:
            light[math.ceil(at) : math.ceil(min(at + for_s, duration_s))] += lx
        sound = self._sound_levels(sounds, duration_s)
        warmth = self.temperature_c + 0.2 * wander(seconds, 1 / 14400, rng.random())
        for at, over_s, by_c in self.warmings:
            warmth += by_c * ease(seconds, at, over_s)
        damp = self.humidity_percent + 1.5 * wander(seconds, 1 / 14400, rng.random())
        slow = seconds % _SLOW_S == 0

        def readings(
            source: str,
            quantity: Quantity,
            level: Floats,
            noise: Floats | float,
            quick: bool,
        ) -> Iterator[RoomReading]:
            due = slow | (quick and not sparse)
            if quick and sparse:
                changed = np.diff(level, prepend=level[0]) != 0
                near = np.convolve(changed, np.ones(2 * _AROUND_S + 1))
                due = slow | (near[_AROUND_S:-_AROUND_S] > 0)
            values = np.round(level + noise * rng.normal(size=duration_s), 2)[due]
            return (
                RoomReading(time_s, source, quantity, value)
                for time_s, value in zip(
                    (start_s + seconds[due]).tolist(), values.tolist(), strict=True
                )
            )

        happenings: list[RoomInput] = [
            *(shifted(s, start_s) for s in sounds),
            *(
                replace(e, time_s=e.time_s + start_s)
                for e in self.events
                if e.time_s < duration_s
            ),
        ]
        return merge(
            readings(NODE_SOUND, Quantity.SOUND, sound, 0.7, True),
            readings(NODE_LIGHT, Quantity.LIGHT, light, 0.02 * light, True),
            readings(NODE_TEMPERATURE, Quantity.TEMPERATURE, warmth, 0.02, False),
            readings(NODE_HUMIDITY, Quantity.HUMIDITY, damp, 0.1, False),
            sorted(happenings, key=known_at),
            key=known_at,
        )

    def _sound_levels(self, sounds: list[Sound], duration_s: int) -> Floats:
        power = np.full(duration_s, 10 ** (self.sound_db / 10))
        for sound in sounds:
            if sound.level_db is None:
                continue
            for second in range(int(sound.start_s), math.ceil(sound.end_s)):
                share = min(sound.end_s, second + 1) - max(sound.start_s, second)
                power[second] += share * 10 ** (sound.level_db / 10)
        return np.asarray(10 * np.log10(power))


def known_at(item: BedInput) -> float:
    """Return when an input can be sent: a sound only once it has ended."""
    return item.end_s if isinstance(item, Sound) else item.time_s


def shifted(sound: Sound, by_s: float) -> Sound:
    """Return the same sound at a later time."""
    return replace(sound, start_s=sound.start_s + by_s, end_s=sound.end_s + by_s)


def sounds_of(body: Body) -> list[Sound]:
    """Return a sleeper's coughs and snores."""
    duration_s = len(body.codes)
    sounds = [
        Sound(cue.at, cue.until, SoundKind.COUGH, cue.value)
        for cue in body.sleeper.told(Act.COUGH)
        if cue.until <= duration_s and body.codes[int(cue.at)] != AWAY
    ]
    rng = body.seed.rng("snores")
    breathing, asleep = body.breathing, is_sleep(body.codes)
    inhale_s = breathing.inhale_share * np.diff(breathing.starts_s)
    # A real recording marks each breath at its top, not at its start.
    starts_s = breathing.starts_s[:-1] - (0 if breathing.loop is None else inhale_s)
    for cue in body.sleeper.told(Act.SNORE):
        within = (starts_s >= cue.at) & (
            starts_s + inhale_s < min(cue.until, duration_s)
        )
        for breath in np.flatnonzero(within & (breathing.depths[:-1] > 0)):
            start_s, length_s = float(starts_s[breath]), float(inhale_s[breath])
            if asleep[int(start_s)]:
                begins_s = start_s + length_s * rng.uniform(0.1, 0.3)
                level_db = round(cue.value + rng.normal(0, 2), 1)
                sounds.append(
                    Sound(begins_s, start_s + length_s, SoundKind.SNORE, level_db)
                )
    return sorted(sounds, key=known_at)
