"""A sensor that says whether somebody is there, outright or by weight."""

import math
from dataclasses import dataclass

from ...durations import HOUR_S
from ..records import Trust
from ..sensors import Signal
from .base import NEVER_S, Channel, learnt

# More than this is a weight or a pressure, not a number of people.
MOST_TARGETS = 10
# A body is a step of this many kilograms or per cent, or this many times the usual change.
LEAST_LOAD = 8.0
LEAST_LOAD_CHANGES = 40.0
KNOWN_AFTER_CHANGES = 20
# Shares of the way from empty to occupied at which the verdict turns.
OCCUPIED_FROM = 0.4
EMPTY_FROM = 0.3
DRIFT_S = 1800.0

# Somebody who is in bed for longer than this shows signs of life.
STUCK_AFTER_S = 16 * HOUR_S
# Or it has been on for this long over a bed that is surely empty.
WRONG_FOR_S = 4 * HOUR_S
# A spell this short is no visit to the bed, and no trip from it.
FLICKER_S = 60.0
# Flickers are counted with this memory. It chatters from the first count down to the second.
FLICKER_MEMORY_S = 2 * HOUR_S
CHATTERS_FROM = 30.0
CHATTERS_UNTIL = 5.0


@dataclass(slots=True)
class PresenceSensor(Channel):
    """A mat, a radar's occupancy flag or a load cell."""

    # Whether it has ever been seen to switch.
    proven: bool = learnt(False)
    weighs: bool = learnt(False)
    empty_load: float | None = learnt(None)
    occupied_load: float | None = learnt(None)
    usual_change: float = learnt(0.0)
    changes: int = learnt(0)
    last_stuck_s: float = learnt(NEVER_S)
    on: bool | None = None
    switched_s: float = NEVER_S
    flickers: float = 0.0
    # For how long the bed has contradicted it.
    wrong_s: float = 0.0

    def report(self, time_s: float, value: float | None) -> None:
        """Take a changed value."""
        before = self.value
        held_s = self.change(time_s, value)
        if value is None:
            self.on = None
            return
        self.weighs |= self.signal == Signal.LOAD or not (
            0 <= value <= MOST_TARGETS and value == int(value)
        )
        on = self._weigh(value, before, held_s) if self.weighs else value > 0
        if on is self.on:
            return
        if self.on is not None or (self.weighs and before is not None):
            self.proven, self.wrong_s = True, 0.0
            brief = time_s - self.switched_s < FLICKER_S
            self.flickers = self._flickers_at(time_s) + brief
            if self.trust is not Trust.CHATTERING:
                self.trust = Trust.TRUSTED
        self.on, self.switched_s = on, time_s

    def review(
        self, time_s: float, passed_s: float, in_bed: float, life_s: float
    ) -> None:
        """Judge it against the chance that somebody is in bed, and the last sign of life."""
        if self.on is None:
            return
        if in_bed < 0.1 if self.on else in_bed > 0.9:
            self.wrong_s += passed_s
        chatters = self.trust is Trust.CHATTERING
        unmoved = time_s - life_s > WRONG_FOR_S
        if self.on and (
            self.wrong_s > WRONG_FOR_S
            or (unmoved and time_s - self.switched_s > STUCK_AFTER_S)
        ):
            self.trust, self.last_stuck_s = Trust.STUCK, time_s
        elif not self.proven and self.wrong_s > WRONG_FOR_S:
            self.trust = Trust.DEAD
        elif self._flickers_at(time_s) > (
            CHATTERS_UNTIL if chatters else CHATTERS_FROM
        ):
            self.trust = Trust.CHATTERING
        elif chatters:
            self.trust = Trust.TRUSTED

    def _flickers_at(self, time_s: float) -> float:
        return self.flickers * math.exp((self.switched_s - time_s) / FLICKER_MEMORY_S)

    def _weigh(
        self, load: float, before: float | None, held_s: float | None
    ) -> bool | None:
        """Place a load between two clusters, each of which follows its drift."""
        low, high = self.empty_load, self.occupied_load
        if low is None:
            low = load if before is None else before
        elif before is not None and held_s is not None:
            pull = 1 - math.exp(-held_s / DRIFT_S)
            if self.on and high is not None:
                high += pull * (before - high)
            else:
                low += pull * (before - low)
        if high is None and self._is_a_body(abs(load - low)):
            low, high = min(low, load), max(low, load)
        if before is not None:
            self.changes += 1
            weight = 1 / min(self.changes, KNOWN_AFTER_CHANGES)
            self.usual_change += weight * (abs(load - before) - self.usual_change)
        if high is None or high <= low:
            self.empty_load, self.occupied_load = low, None
            return None
        share = (load - low) / (high - low)
        # Far outside both clusters, what was taken for a body was a pet or a posture.
        self.empty_load = load if share < -1 else low
        self.occupied_load = load if share > 2 else high
        return share > (EMPTY_FROM if self.on else OCCUPIED_FROM)

    def _is_a_body(self, step: float) -> bool:
        return step >= LEAST_LOAD or (
            self.changes >= KNOWN_AFTER_CHANGES
            and step > LEAST_LOAD_CHANGES * self.usual_change
        )
