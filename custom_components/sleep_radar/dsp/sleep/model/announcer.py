"""From the chances of each state to the state that is shown, and when it began."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ...causes.records import Onset
from ..sensing.base import NEVER_S, Learner
from ..sensing.coverage import Coverage
from ..stages import SleepState
from .belief import Belief
from .states import ASLEEP, AWAKE_IN_BED, EMPTY, IN_BED, NOT_ASLEEP, SLEEPING

# The chances at which coming and going are announced.
SURE_OF_BED = 0.9
SURE_OF_UNSEEN_EXIT = 0.96
# An exit that is recognised later than this after a vote changed has no known time.
SEEN_WITHIN_S = 300.0
# The least that a vote must have stood: a mat lets go for seconds as somebody turns over.
CONFIRM_S = 4.0
BLIND_CONFIRM_S = 10.0
# A radar that has shown no movement may lose its target for half a minute.
BLIND_RADAR_CONFIRM_S = 40.0
# Somebody passing the bed is neither still for this long nor there for a minute.
SETTLED_STILL_S = 3.0
SETTLED_PRESENT_S = 60.0
# A bout of movement this close to where the chance of a waking rose is its onset.
ONSET_SEARCH_S = 45.0
# The pulse takes this long to show a waking.
PULSE_LAG_S = 20.0
# Without movement to time it, a waking came up to this long before the exit that shows it.
BLIND_WAKING_S = 300.0


class EventTiming(StrEnum):
    """Whether a waking is announced as soon as it is likely, or once it is sure."""

    EARLY = "early"
    BALANCED = "balanced"
    SURE = "sure"


class _Bars(NamedTuple):
    """The chances at which sleep is announced, and a waking by the user's timing."""

    sleep: float
    early: float
    balanced: float
    sure: float


# Movement by the second keeps adding evidence, so waiting for more costs only seconds.
# Presence alone has the same bars.
_SECONDS = _Bars(0.85, 0.4, 0.6, 0.85)
_SUMS = _Bars(0.926, 0.35, 0.48, 0.7)
_PULSE = _Bars(0.8, 0.22, 0.29, 0.5)


@dataclass(frozen=True, slots=True)
class Change:
    """The state became `state` at `onset_s`, or up to `earlier_by_s` before."""

    onset_s: float
    state: SleepState
    earlier_by_s: float = 0.0
    confidence: float = 1.0
    # False if it happened while nothing was seen, so nobody can say when.
    seen: bool = True


@dataclass(slots=True)
class Announcer(Learner):
    """Holds a state until another one is likely enough."""

    state: SleepState = SleepState.UNKNOWN
    since_s: float = NEVER_S
    # When a vote was last seen to turn on and off, and how late that one clears.
    arrived_s: float = NEVER_S
    cleared_s: float = NEVER_S
    hold_s: float = 0.0
    # How long that vote must stand.
    confirm_s: float = BLIND_CONFIRM_S

    @property
    def in_bed(self) -> bool:
        """Whether the sleeper was last known to be in bed."""
        return self.state in (SleepState.AWAKE, SleepState.ASLEEP)

    def decide(
        self,
        belief: Belief,
        time_s: float,
        stirs: Sequence[Onset],
        still_s: float,
        timing: EventTiming,
        coverage: Coverage,
    ) -> list[Change]:
        """Return the changes that the latest step has made likely enough."""
        in_bed, asleep = belief.in_bed, belief.chances[ASLEEP]
        bars = _SUMS if coverage.felt else _PULSE
        sensed = coverage.felt or coverage.vital or coverage.observed
        if coverage.prompt or coverage.exact or not sensed:
            bars = _SECONDS
        changes, on_body = [], coverage.on_body
        if self.state is not SleepState.OUT_OF_BED and in_bed <= 1 - SURE_OF_BED:
            changes = self._leaving(belief, time_s, stirs)
        elif not self.in_bed:
            there_s = time_s - self.arrived_s
            settled = still_s >= SETTLED_STILL_S or there_s >= SETTLED_PRESENT_S
            if in_bed >= SURE_OF_BED and settled and there_s >= CONFIRM_S:
                changes = [self._change(belief, IN_BED, SleepState.AWAKE)]
        elif self.state is SleepState.AWAKE:
            if asleep >= bars.sleep * (max(in_bed, 0.9) if on_body else 1):
                changes = [self._change(belief, SLEEPING, SleepState.ASLEEP)]
        elif (1 if on_body else in_bed) - asleep >= getattr(bars, timing):
            states = NOT_ASLEEP if on_body else AWAKE_IN_BED
            changes = [self._waking(belief, states, stirs)]
        if changes:
            self.state, self.since_s = changes[-1].state, changes[-1].onset_s
        return changes

    def _change(self, belief: Belief, states: slice, state: SleepState) -> Change:
        onset_s, earliest_s = belief.onset(states, self.since_s)
        chance = round(sum(belief.chances[states]), 2)
        return Change(onset_s, state, onset_s - earliest_s, chance)

    def _waking(self, belief: Belief, states: slice, stirs: Sequence[Onset]) -> Change:
        change = self._change(belief, states, SleepState.AWAKE)
        from_s = max(change.onset_s - ONSET_SEARCH_S, self.since_s)
        onset = min(
            (stir for stir in stirs if stir.time_s >= from_s),
            key=lambda stir: abs(stir.time_s - change.onset_s),
            default=Onset(change.onset_s, change.earlier_by_s + PULSE_LAG_S),
        )
        return Change(onset.time_s, change.state, onset.earlier_by_s, change.confidence)

    def _leaving(
        self, belief: Belief, time_s: float, stirs: Sequence[Onset]
    ) -> list[Change]:
        cleared_s, chance = self.cleared_s, round(1 - belief.in_bed, 2)
        if time_s - cleared_s < self.confirm_s:
            return []
        if not self.in_bed:
            return [Change(time_s, SleepState.OUT_OF_BED, seen=False)]
        if time_s - cleared_s > SEEN_WITHIN_S or cleared_s < self.arrived_s:
            if chance < SURE_OF_UNSEEN_EXIT:
                return []
            onset_s, _ = belief.onset(EMPTY, self.since_s)
            return [Change(onset_s, SleepState.OUT_OF_BED, 0.0, chance, seen=False)]
        left_s = max(cleared_s - self.hold_s, self.since_s)
        leaving = Change(left_s, SleepState.OUT_OF_BED, 0.0, chance)
        if self.state is SleepState.AWAKE:
            return [leaving]
        from_s = max(left_s - BLIND_WAKING_S / 2, self.since_s)
        onset = next(
            (stir for stir in reversed(stirs) if from_s <= stir.time_s <= left_s),
            Onset(left_s, BLIND_WAKING_S),
        )
        waking = Change(onset.time_s, SleepState.AWAKE, onset.earlier_by_s, chance)
        return [waking, leaving]
