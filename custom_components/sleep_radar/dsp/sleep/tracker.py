"""One sleeper's bed state, second by second."""

from collections import deque
from dataclasses import dataclass
from statistics import median

from ..observation import Observation, Presence
from .stages import SleepState

# Somebody passing the bed is neither still for this long nor there for a minute.
SETTLED_STILL_S = 5
SETTLED_PRESENT_S = 60

# Movements closer together than this are one bout.
BOUT_BRIDGE_S = 15
# Turning over in sleep is done in about 10 s; somebody awake goes on moving.
WAKING_MOVING_S = 8
WAKING_SPAN_S = 16
# Or they stir and lie still, but with a pulse that stays up after an arousal's would have settled.
PULSE_CHECK_S = 40
PULSE_RISE = 1.2
PULSE_BASELINE_S = 120
PULSE_RECENT_S = 10

# Stillness that counts as sleep. People who move less than this are rarely awake.
FIRST_STILLNESS_S = 300
LATER_STILLNESS_S = 180
# Without a movement signal only the time that people usually take is left.
BLIND_FACTOR = 3
# Sleep starts part of the way through that stillness, not at the last movement.
ONSET_SHARE = 0.5
# A twitch or a cough is less than this and does not put off sleep.
STIR_MOVEMENT = 0.7

# Nobody leaves a bed without moving; presence sensors may hold on for a while afterwards.
EXIT_LOOKBACK_S = 30
EXIT_MOVEMENT = 1.5
EXIT_ABSENT_S = 4
# A pressure mat lets go for a few seconds when somebody turns over.
BLIND_EXIT_ABSENT_S = 10
# Somebody awake whose signal stays away this long slipped out unseen.
AWAKE_DROPOUT_S = 900
# After an outage this long, an empty bed is just an empty bed.
OUTAGE_S = 60
# The last state is shown through a dropout for this long, then it is unknown.
HOLD_S = 900
# Without movement to time it, a waking came up to this long before the exit that shows it.
BLIND_WAKING_S = 90.0


@dataclass(frozen=True, slots=True)
class Change:
    """The state became `state` at `onset_s`, or up to `earlier_by_s` before."""

    onset_s: float
    state: SleepState
    earlier_by_s: float = 0.0
    # False if it happened while nothing was seen, so nobody can say when.
    seen: bool = True


@dataclass(slots=True)
class Bout:
    """A run of movement."""

    onset_s: float
    last_s: float
    resting_bpm: float | None
    moving_s: int = 0
    movement: float = 0.0


def movement_of(observation: Observation) -> float:
    """Return how much the sleeper moved, or 0 if the source calls them still."""
    if observation.presence is not Presence.MOVING:
        return 0.0
    return 1.0 if observation.movement is None else observation.movement


class Tracker:
    """Decides between out of bed, awake and asleep, and finds each change's onset."""

    def __init__(self) -> None:
        self.state = SleepState.UNKNOWN
        self.bout: Bout | None = None
        self.last_present_s = float("-inf")
        self._last_s: float | None = None
        self._senses_movement = False
        self._has_slept = False
        self._present_s = 0
        self._still_s = 0
        self._absent_s = 0
        self._absence: Change | None = None
        self._exit_after_s = 0.0
        self._movements: deque[tuple[float, float]] = deque(maxlen=EXIT_LOOKBACK_S)
        self._pulses: deque[tuple[float, float]] = deque(maxlen=PULSE_BASELINE_S)

    @property
    def in_bed(self) -> bool:
        """Whether the sleeper was last known to be in bed."""
        return self.state in (SleepState.AWAKE, SleepState.ASLEEP)

    def state_at(self, time_s: float) -> SleepState:
        """Return the state to show, which is unknown once the signal has stayed away."""
        seen_s = self.last_present_s if self.in_bed else self._last_s
        if seen_s is None or time_s - seen_s > HOLD_S:
            return SleepState.UNKNOWN
        return self.state

    def expect_new_night(self) -> None:
        """Ask for the longer stillness again, as at bedtime."""
        self._has_slept = False

    def push(self, observation: Observation) -> list[Change]:
        """Take the next second."""
        time_s = observation.time_s
        after_outage = self._last_s is None or time_s - self._last_s > OUTAGE_S
        self._last_s = time_s
        if after_outage:
            self._present_s = self._absent_s = 0
        if observation.empty_since_s is not None and self.in_bed:
            changes = self._phantom(observation.empty_since_s)
        elif observation.presence is Presence.ABSENT:
            changes = self._absent(observation, after_outage)
        else:
            changes = self._present(observation)
        if changes:
            self.state = changes[-1].state
        return changes

    def _present(self, observation: Observation) -> list[Change]:
        time_s = observation.time_s
        self.last_present_s = time_s
        self._absent_s = 0
        self._present_s += 1
        moving = observation.presence is Presence.MOVING
        self._senses_movement |= moving or observation.movement is not None
        if observation.heart_bpm is not None:
            self._pulses.append((time_s, observation.heart_bpm))
        if moving:
            self._moved(time_s, movement_of(observation))
        else:
            self._still_s += 1

        if self.state is SleepState.ASLEEP:
            return self._check_waking(time_s, moving)
        if self.state is SleepState.AWAKE:
            return self._check_sleep(time_s)
        if self._still_s >= SETTLED_STILL_S or self._present_s >= SETTLED_PRESENT_S:
            return [Change(time_s + 1 - self._present_s, SleepState.AWAKE)]
        return []

    def _moved(self, time_s: float, movement: float) -> None:
        if self.bout is None or time_s - self.bout.last_s > BOUT_BRIDGE_S:
            resting_bpm = self._pulse_since(time_s - PULSE_BASELINE_S)
            self.bout = Bout(time_s, time_s, resting_bpm)
        self.bout.last_s = time_s
        self.bout.moving_s += 1
        self.bout.movement += movement
        self._movements.append((time_s, movement))
        if self.bout.movement >= STIR_MOVEMENT:
            self._still_s = 0

    def _pulse_since(self, since_s: float) -> float | None:
        rates = [bpm for time_s, bpm in self._pulses if time_s > since_s]
        return median(rates) if rates else None

    def _check_waking(self, time_s: float, moving: bool) -> list[Change]:
        bout = self.bout
        if bout is None or bout.movement < STIR_MOVEMENT:
            return []
        elapsed_s = time_s + 1 - bout.onset_s
        woke = (
            moving and bout.moving_s >= WAKING_MOVING_S and elapsed_s >= WAKING_SPAN_S
        )
        if not woke and elapsed_s == PULSE_CHECK_S and bout.resting_bpm is not None:
            bpm = self._pulse_since(time_s - PULSE_RECENT_S)
            woke = bpm is not None and bpm >= PULSE_RISE * bout.resting_bpm
        return [Change(bout.onset_s, SleepState.AWAKE)] if woke else []

    def _check_sleep(self, time_s: float) -> list[Change]:
        needed_s = LATER_STILLNESS_S if self._has_slept else FIRST_STILLNESS_S
        if not self._senses_movement:
            needed_s *= BLIND_FACTOR
        if self._still_s < needed_s:
            return []
        self._has_slept = True
        self.bout = None
        return [Change(time_s + 1 - needed_s * (1 - ONSET_SHARE), SleepState.ASLEEP)]

    def _phantom(self, empty_since_s: float) -> list[Change]:
        self.last_present_s = min(self.last_present_s, empty_since_s)
        self._present_s = self._still_s = 0
        return [Change(empty_since_s, SleepState.OUT_OF_BED, seen=False)]

    def _absent(self, observation: Observation, after_outage: bool) -> list[Change]:
        time_s = observation.time_s
        self._present_s = 0
        self._absent_s += 1
        if not self.in_bed:
            self._still_s = 0
            if self.state is SleepState.UNKNOWN and self._absent_s >= EXIT_ABSENT_S:
                return [Change(time_s, SleepState.OUT_OF_BED, seen=False)]
            return []

        if self._absent_s == 1 or self._absence is None:
            self._exit_after_s, seen = self._judge_absence(observation, after_outage)
            self._absence = Change(time_s, SleepState.OUT_OF_BED, seen=seen)
        if self._absent_s < self._exit_after_s:
            return []
        self._still_s = 0
        if self.state is SleepState.AWAKE or not self._absence.seen:
            return [self._absence]
        if (
            self.bout is None
            or self._absence.onset_s - self.bout.last_s > EXIT_LOOKBACK_S
        ):
            waking = Change(self._absence.onset_s, SleepState.AWAKE, BLIND_WAKING_S)
        else:
            waking = Change(self.bout.onset_s, SleepState.AWAKE)
        return [waking, self._absence]

    def _judge_absence(
        self, observation: Observation, after_outage: bool
    ) -> tuple[float, bool]:
        """Return how long this absence must last to be an exit, and whether it was seen."""
        if after_outage:
            return OUTAGE_S, False
        if observation.movement is None:
            return BLIND_EXIT_ABSENT_S, True
        since_s = observation.time_s - EXIT_LOOKBACK_S
        if (
            sum(size for at_s, size in self._movements if at_s >= since_s)
            >= EXIT_MOVEMENT
        ):
            return EXIT_ABSENT_S, True
        return AWAKE_DROPOUT_S if self.state is SleepState.AWAKE else float(
            "inf"
        ), False
