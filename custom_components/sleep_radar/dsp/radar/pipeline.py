"""The whole radar chain: echoes in, one observation per sleeper and second out."""

import math
from bisect import bisect_left
from typing import Any

import numpy as np

from ..echo import EchoBlock
from ..observation import Observation
from .attribution import Attribution
from .clutter import Clutter
from .frames import Frames
from .layout import Layout
from .limits import MAX_DISTANCE_M, check_echoes
from .motion import Motion
from .search import Search
from .settings import MAX_SLEEPERS, RadarMemory, RadarSettings
from .side import Side
from .snapshot import CODE_CHECKSUM, Reader, Writer
from .vitals.ages import supported_rates

# A new chain that is given the old one's memory, and this much of the echoes that it
# has already seen, goes on nearly as the old one would have.
WARM_UP_S = 180.0


class RadarPipeline:
    """Follows the sleepers of one bed.

    Observations come in order of time, and then of sleeper. A second is told once the
    next has begun, or some seconds later if what follows may change its meaning.
    """

    def __init__(
        self, settings: RadarSettings | None = None, memory: RadarMemory | None = None
    ) -> None:
        self._settings = settings or RadarSettings()
        self._memory = memory or RadarMemory()
        self._bed: _Bed | None = None

    @property
    def memory(self) -> RadarMemory:
        """The sides, beams, clutter and zone that are known so far."""
        return self._bed.memory if self._bed else self._memory

    def push(self, block: EchoBlock) -> list[Observation]:
        """Take the next echoes, and return the observations that are now certain."""
        observations = []
        if self._bed is None or not self._bed.frames.suits(block):
            check_echoes(block.iq.shape, block.fs, block.distance_m, block.carrier_hz)
            observations = self.finish()
            self._bed = _Bed(block, self._settings, self._memory)
        for second in self._bed.frames.push(block):
            observations += self._bed.step(second, last=False)
        return observations

    def snapshot(self) -> Any:
        """Return the working state as a JSON value, without the echoes in it."""
        if self._bed is None:
            return None
        frames = self._bed.frames
        return {
            "chain": self._identity,
            "frames": frames.checksum,
            "state": Writer(frames.storage).write(self._bed),
        }

    def restore(self, snapshot: Any) -> bool:
        """Go on exactly as the chain of a snapshot did, and say whether that is possible.

        It takes the same code and settings, and that this chain has just been given
        the last `HISTORY_S` of that one's echoes.
        """
        if self._bed is None:
            return False
        frames = self._bed.frames
        try:
            if snapshot["chain"] != self._identity:
                return False
            bed = Reader(np.zeros_like(frames.storage)).read(snapshot["state"])
            bed.frames.refill(frames)
            if bed.frames.checksum != snapshot["frames"]:
                return False
        except (AttributeError, LookupError, TypeError, ValueError):
            return False
        self._bed = bed
        return True

    @property
    def _identity(self) -> str:
        return f"{CODE_CHECKSUM} {self._settings}"

    def finish(self) -> list[Observation]:
        """Return all that is left to tell. Later echoes begin a new recording."""
        if self._bed is None:
            return []
        observations = []
        for second in self._bed.frames.close():
            observations += self._bed.step(second, last=True)
        observations += self._bed.release(math.inf)
        self._memory, self._bed = self._bed.memory, None
        return observations


class _Bed:
    """The stages, wired together for one radar."""

    def __init__(
        self, block: EchoBlock, settings: RadarSettings, memory: RadarMemory
    ) -> None:
        self._sleepers = settings.sleepers
        self._zone_m = memory.zone_m
        known = {
            side.sleeper: side
            for side in memory.sides
            if abs(side.home_m) + abs(side.distance_m) < MAX_DISTANCE_M
            and 0 <= side.strength < math.inf
        }
        self.frames = frames = Frames(block, settings.zone_m)
        self._sides = [
            Side(frames, index, supported_rates(settings.age(index)), known.get(index))
            for index in range(MAX_SLEEPERS)
        ]
        layout = Layout(frames, settings, memory.zone_m, self._sides)
        self._motion = Motion(frames)
        self._clutter = Clutter(frames, memory.clutter)
        self._attribution = Attribution(frames, layout, self._sides)
        self._search = Search(frames, layout, self._sides, self._clutter, self._motion)

    @property
    def memory(self) -> RadarMemory:
        sides = [side.memory for side in sorted(self._sides, key=lambda s: s.index)]
        return RadarMemory(
            tuple(side for side in sides if side), self._clutter.memory, self._zone_m
        )

    def step(self, second: int, *, last: bool) -> list[Observation]:
        observations = []
        if self.frames.after_gap:
            observations = self.release(math.inf)
            self._search.after_gap()
        excess = self._motion.excess(second)
        if excess is None:
            self.frames.forget()
            return observations + self.release(math.inf)
        self._attribution.push(excess, self._motion.background)
        for side in self._sides:
            side.follow(second)
        self._search.push(second, last=last)
        certain_s = math.inf
        for side in self._sides:
            side.look(second, last=last)
            if side.index < self._sleepers:
                side.observe(second)
                own_s = side.certain_before_s(second, starting=self._search.starting)
                certain_s = min(certain_s, own_s)
        return observations + self.release(certain_s)

    def release(self, before_s: float) -> list[Observation]:
        observations = []
        for side in self._sides:
            count = bisect_left(side.held, before_s, key=lambda o: o.time_s)
            observations += side.held[:count]
            del side.held[:count]
        observations.sort(key=lambda o: (o.time_s, o.sleeper))
        return observations
