"""A bedroom and what happens in it, with the ways to render it."""

import math
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import chain
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.observation import Observation
from sleep_radar_dsp.room import (
    NODE_LIGHT,
    NODE_SOUND,
    NODE_TEMPERATURE,
    CauseKind,
    OwnedSound,
    RoomEvent,
    Sound,
    SoundKind,
)

from .body import Body
from .observations import observe
from .radar import Radar, View
from .randomness import Seed
from .room import Room, RoomInput, known_at, shifted, sounds_of
from .scene import Scene
from .sleeper import Sleeper
from .things import Curtain, Fan, Furniture, Machine, Thing
from .truth import Truth, truth_of

Woken = Sleeper | Sequence[Sleeper]

# A scenario's plan takes about 100 bytes a second; chain scenarios to go on longer.
LONGEST_S = 14 * 86400
# Where the first and the second sleeper lie, and their rates, unless told.
_USUAL_SLEEPERS: tuple[dict[str, Any], ...] = (
    {},
    {"distance_m": 1.3, "breaths_per_min": 16.5, "heart_bpm": 68.0, "azimuth_deg": 8.0},
)
_DOG: dict[str, Any] = {
    "distance_m": 0.8,
    "size": 0.35,
    "breaths_per_min": 30.0,
    "breath_depth_mm": 1.8,
    "heart_bpm": 95.0,
    "pulse_mm": 0.06,
    "restless": 2.0,
}


class Scenario:
    """A seeded story. Its `at` times count from its start; its output adds `start_s`."""

    def __init__(
        self,
        duration_s: float,
        seed: int = 0,
        start_s: float = 0.0,
        radar: Radar | None = None,
    ) -> None:
        if not 1 <= duration_s <= LONGEST_S:
            raise InputError(
                f"a scenario lasts from 1 s to 14 days, not {duration_s:g} s"
            )
        if seed < 0:
            raise InputError(f"a seed is 0 or more, not {seed}")
        self.duration_s = math.ceil(duration_s)
        # Observations belong to whole seconds.
        self.start_s = float(math.floor(start_s))
        self.seed = Seed((seed,))
        self.radar = radar or Radar()
        self.room = Room()
        self.sleepers: list[Sleeper] = []
        self._pets: list[Sleeper] = []
        self._furniture = Furniture()
        self._things: list[Thing] = [self._furniture]
        self._knocks: list[tuple[float, float, float]] = []
        self._outages: list[tuple[float, float]] = []

    def sleeper(self, **traits: float) -> Sleeper:
        """Add a person, the nearer one first. `traits` are fields of `Sleeper`."""
        if len(self.sleepers) == len(_USUAL_SLEEPERS):
            raise InputError("a bed holds at most two sleepers")
        self.sleepers.append(Sleeper(**_USUAL_SLEEPERS[len(self.sleepers)] | traits))
        return self.sleepers[-1]

    def dog(self, at: float = 0.0, for_s: float = math.inf, **traits: float) -> Sleeper:
        """Let a small, fast breather doze on the bed. Only echoes show it."""
        dog = Sleeper(**_DOG | traits)
        if at > 0:
            dog.goes_to_bed(at)
        dog.falls_asleep(at + 30)
        self._pets.append(dog.leaves_bed(at + for_s) if math.isfinite(for_s) else dog)
        return dog

    def fan(self, **traits: Any) -> Self:
        """Add a `Fan`."""
        self._things.append(Fan(**traits))
        return self

    def curtain(self, **traits: float) -> Self:
        """Add a `Curtain`."""
        self._things.append(Curtain(**traits))
        return self

    def machine(self, **traits: float) -> Self:
        """Add a `Machine`."""
        self._things.append(Machine(**traits))
        return self

    def furniture_moves(self, at: float) -> Self:
        """Shift half of the static clutter."""
        self._furniture.moved_at.append(at)
        return self

    def radar_is_knocked(
        self, at: float, tilt_deg: float, turn_deg: float = 0.0
    ) -> Self:
        """Point the radar elsewhere from now on."""
        self._knocks.append((at, tilt_deg, turn_deg))
        return self

    def radar_fails(self, at: float, for_s: float = math.inf) -> Self:
        """Lose frames and observations, while the room's sensors carry on."""
        self._outages.append((at, at + for_s))
        return self

    def light(
        self,
        at: float,
        lx: float = 120.0,
        for_s: float = 60.0,
        wakes: Woken = (),
        awake_s: float = 180.0,
    ) -> Self:
        """Switch on a light."""
        self.room.lights.append((at, for_s, lx))
        return self._disturb(at, NODE_LIGHT, wakes, awake_s)

    def noise(
        self,
        at: float,
        level_db: float = 65.0,
        for_s: float = 2.0,
        kind: SoundKind = SoundKind.OTHER,
        wakes: Woken = (),
        awake_s: float = 180.0,
    ) -> Self:
        """Make a sound that is no sleeper's, such as a bark or a television's cough."""
        self.room.sounds.append(Sound(at, at + for_s, kind, level_db))
        return self._disturb(at, NODE_SOUND, wakes, awake_s)

    def temperature(
        self,
        at: float,
        by_c: float,
        over_s: float = 300.0,
        wakes: Woken = (),
        awake_s: float = 180.0,
    ) -> Self:
        """Warm or cool the room. Whoever wakes does so when the change is complete."""
        self.room.warmings.append((at, over_s, by_c))
        return self._disturb(at + over_s, NODE_TEMPERATURE, wakes, awake_s)

    def device(
        self,
        source: str,
        at: float,
        kind: CauseKind = CauseKind.APPLIANCE,
        action: str = "on",
        wakes: Woken = (),
        awake_s: float = 180.0,
        operable: bool = False,
    ) -> Self:
        """Have a device act. `climate.boiler` is named "Boiler"."""
        name = source.rpartition(".")[2].replace("_", " ").capitalize()
        self.room.events.append(
            RoomEvent(at, source, kind, name, action, operable=operable)
        )
        return self._disturb(at, source, wakes, awake_s)

    def suspect(
        self,
        source: str,
        times: float,
        wake_chance: float = 0.0,
        kind: CauseKind = CauseKind.APPLIANCE,
        action: str = "on",
    ) -> Self:
        """Have a device act at random, `times` on average, and wake the sleepers so far by chance."""
        rng = self.seed.rng("suspect", source)
        for at in rng.uniform(0, self.duration_s, rng.poisson(times)).tolist():
            woken = [s for s in self.sleepers if rng.random() < wake_chance]
            self.device(source, at, kind, action, woken, rng.uniform(90, 360))
        return self

    def truth(self) -> Truth:
        """Return what really happens."""
        bodies = self._bodies(self.sleepers, "sleeper")
        owned = [(s, None) for s in self.room.sounds if s.end_s <= self.duration_s]
        own = [(s, index) for index, body in enumerate(bodies) for s in sounds_of(body)]
        sounds = [
            OwnedSound(shifted(s, self.start_s), who) for s, who in (*owned, *own)
        ]
        return Truth(
            self.start_s,
            self.duration_s,
            tuple(truth_of(body, self.start_s) for body in bodies),
            tuple(sorted(sounds, key=lambda owned: owned.sound.start_s)),
        )

    def echoes(
        self, block_s: float = 60.0, from_s: float = 0.0, to_s: float = math.inf
    ) -> Iterator[EchoBlock]:
        """Yield the radar's echoes, which are the same however they are cut."""
        radar, to_s = self.radar, min(to_s, self.duration_s)
        distance_m = radar.distance_m
        for time_s, iq in self._scene().blocks(View.echoes, from_s, to_s, block_s):
            yield EchoBlock(
                self.start_s + time_s, radar.fs, iq, distance_m, radar.carrier_hz
            )

    def chirps(
        self, block_s: float = 60.0, per_frame: int = 4
    ) -> Iterator[tuple[float, NDArray[np.uint16]]]:
        """Yield times and raw samples, indexed [frame, antenna, chirp, sample]."""
        for time_s, samples in self._scene().blocks(
            lambda view, rng: view.chirps(rng, per_frame), 0.0, self.duration_s, block_s
        ):
            yield self.start_s + time_s, samples

    def observations(self, detail: bool = True) -> Iterator[Observation]:
        """Yield what a good radar would make of the sleepers, with no radar in between."""
        each = [
            observe(body, index, self.start_s, detail)
            for index, body in enumerate(self._bodies(self.sleepers, "sleeper"))
        ]
        lost = [(self.start_s + a, self.start_s + b) for a, b in self._outages]
        every = chain.from_iterable(zip(*each, strict=True))
        if not lost:
            return every
        return (o for o in every if not any(a <= o.time_s < b for a, b in lost))

    def room_inputs(self, sparse: bool = False) -> Iterator[RoomInput]:
        """Yield levels, sounds and the house's events. `sparse` thins out steady levels."""
        bodies = self._bodies(self.sleepers, "sleeper")
        own = [sound for body in bodies for sound in sounds_of(body)]
        return self.room.inputs(self.seed, own, self.duration_s, self.start_s, sparse)

    def bed_inputs(self, detail: bool = False) -> Iterator[Observation | RoomInput]:
        """Yield all that a bed's engine takes, in order. Without `detail` it is quicker."""
        return merge(
            self.room_inputs(sparse=not detail), self.observations(detail), key=known_at
        )

    def feed(self, block_s: float = 1.0) -> Iterator[EchoBlock | RoomInput]:
        """Yield echoes and the room's inputs in the order in which they become known."""
        return merge(
            self.echoes(block_s),
            self.room_inputs(),
            key=lambda item: (
                item.end_s if isinstance(item, EchoBlock) else known_at(item)
            ),
        )

    def _disturb(self, at: float, source: str, wakes: Woken, awake_s: float) -> Self:
        for sleeper in [wakes] if isinstance(wakes, Sleeper) else wakes:
            # People stir one to three seconds after what wakes them.
            delay_s = self.seed.rng("startle", str(at), len(sleeper.cues)).uniform(1, 2)
            sleeper.wakes(math.ceil(at + delay_s), awake_s, source)
        return self

    def _bodies(self, sleepers: list[Sleeper], name: str) -> list[Body]:
        return [
            Body(sleeper, self.seed.branch(name, index), self.duration_s)
            for index, sleeper in enumerate(sleepers)
        ]

    def _scene(self) -> Scene:
        bodies = self._bodies(self.sleepers, "sleeper") + self._bodies(
            self._pets, "pet"
        )
        return Scene(
            self.seed, self.radar, bodies, self._things, self._knocks, self._outages
        )
