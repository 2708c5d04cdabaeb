"""The guided set-up: the user lies down, and the radar learns where and how to look."""

from dataclasses import dataclass, replace
from enum import StrEnum

from ..echo import EchoBlock
from ..observation import Observation, Presence
from .frontend.frames import NEAREST_M
from .limits import check_echoes
from .pipeline import RadarPipeline
from .settings import RadarMemory, RadarSettings
from .tracking.sides import DEFAULT_REACH_M

# The chain is given this long to see somebody at all, and this long in all.
FINDING_S = 30
LONGEST_S = 55
# A sleeper must be still and breathing for this many of the latest seconds...
HOLD_S, HOLD_WINDOW_S = 7, 10
# ...at a distance that has stayed within this much for this long.
STEADY_M, STEADY_S = 0.12, 15
# With more than this share of seconds moving, movement is to blame for a failure.
MOVING_SHARE = 0.3
# The zone reaches this far in front of the nearest chest and behind the farthest.
BEFORE_M, BEHIND_M = 0.3, 0.5


class SetupFailure(StrEnum):
    """Why a set-up failed."""

    NOBODY_SEEN = "nobody_seen"
    TOO_MUCH_MOVEMENT = "too_much_movement"
    UNSTEADY_DISTANCE = "unsteady_distance"


@dataclass(frozen=True, slots=True)
class SetupResult:
    """Either what was learnt, or why nothing was."""

    memory: RadarMemory | None = None
    failure: SetupFailure | None = None


class GuidedSetup:
    """One attempt. Of two sleepers, one will do if the other is not there."""

    def __init__(self, sleepers: int = 1) -> None:
        self._sleepers = sleepers
        self._chain = RadarPipeline(RadarSettings(sleepers))
        self._seen: list[list[Observation]] = [[] for _ in range(sleepers)]
        self._elapsed_s = 0.0
        self._result: SetupResult | None = None

    @property
    def progress(self) -> float:
        """From 0 to 1. Success usually comes before the end."""
        return 1.0 if self._result else min(self._elapsed_s / LONGEST_S, 1.0)

    def push(self, block: EchoBlock) -> SetupResult | None:
        """Take the next echoes, and return the result once there is one."""
        # Judging after every second keeps the result independent of the blocks' size.
        check_echoes(block.iq.shape, block.fs, block.distance_m, block.carrier_hz)
        start = 0
        while self._result is None and start < len(block.iq):
            left_s = 1 - (self._elapsed_s + 1e-6) % 1
            count = max(round(left_s * block.fs), 1)
            time_s = block.time_s + start / block.fs
            part = replace(block, time_s=time_s, iq=block.iq[start : start + count])
            told = self._chain.push(part)
            self._elapsed_s += len(part.iq) / block.fs
            if self._elapsed_s >= LONGEST_S:
                told += self._chain.finish()
            for observation in told:
                self._seen[observation.sleeper].append(observation)
            self._result = self._judge()
            start += count
        return self._result

    def _judge(self) -> SetupResult | None:
        ready = [seen[-1] for seen in self._seen if _breathes(seen) and _steady(seen)]
        over = self._elapsed_s >= LONGEST_S
        if len(ready) == self._sleepers or (ready and over):
            return SetupResult(memory=self._memory(ready))
        busiest = max(self._seen, key=lambda seen: sum(map(_is_there, seen)))
        if not over and (len(busiest) < FINDING_S or any(map(_is_there, busiest))):
            return None
        places_m = _places_m(busiest)
        moving_s = sum(o.presence is Presence.MOVING for o in busiest)
        if places_m and max(places_m) - min(places_m) > STEADY_M:
            return SetupResult(failure=SetupFailure.UNSTEADY_DISTANCE)
        # What stirs and is no sleeper is a fan or a curtain, which may hide them.
        stirs = self._chain.memory.clutter or any(o.breaths_per_min for o in busiest)
        if stirs or moving_s > MOVING_SHARE * len(busiest):
            return SetupResult(failure=SetupFailure.TOO_MUCH_MOVEMENT)
        return SetupResult(failure=SetupFailure.NOBODY_SEEN)

    def _memory(self, ready: list[Observation]) -> RadarMemory:
        places_m = _places_m(ready)
        low_m, high_m = min(places_m) - BEFORE_M, max(places_m) + BEHIND_M
        if len(ready) < self._sleepers:
            low_m, high_m = NEAREST_M, max(high_m, DEFAULT_REACH_M)
        zone_m = (round(max(low_m, 0.0), 2), round(high_m, 2))
        return replace(self._chain.memory, zone_m=zone_m)


def _is_there(observation: Observation) -> bool:
    return observation.presence is not Presence.ABSENT


def _places_m(seen: list[Observation]) -> list[float]:
    return [o.distance_m for o in seen if o.distance_m is not None]


def _breathes(seen: list[Observation]) -> bool:
    return sum(o.breaths_per_min is not None for o in seen[-HOLD_WINDOW_S:]) >= HOLD_S


def _steady(seen: list[Observation]) -> bool:
    places_m = _places_m(seen[-STEADY_S:])
    return len(places_m) == STEADY_S and max(places_m) - min(places_m) <= STEADY_M
