"""One sleeper's nights as they open, go on and close."""

import math
from collections.abc import Callable
from functools import partial

from ..causes.attribution import find_causes
from ..causes.records import Cause, Onset
from ..durations import HOUR_S
from ..observation import Observation, Presence
from ..room import OwnedSound, SoundKind
from .epochs import EpochRecord, nearest_epoch
from .memory import BedMemory
from .model.announcer import Change
from .model.follower import Follower, FollowerMemory
from .night_sounds import is_snoring
from .records import (
    Awakening,
    LiveState,
    Night,
    SensorStatus,
    Transition,
    TransitionKind,
)
from .report import Reporter
from .sensors import Reading
from .smoothing import Smoothed
from .spans import DOZE_S, GOT_UP_S, SAME_NIGHT_S
from .stages import EPOCH_S, SleepState, Stage
from .staging import Epoch, EpochSignals, live_stage
from .stay import Stay

# After this much sleep the night is probably over, and its report need not wait.
FULL_NIGHT_S = 6 * HOUR_S
# A sleeper unseen for this long has a night that ends at the last data.
LOST_S = 2 * HOUR_S
# Keeps the memory bounded for somebody who stays in bed.
LONGEST_STAY_S = 24 * HOUR_S
# Smoothing may put the start of a stay this much before it was announced.
LOOK_BACK_S = 3 * HOUR_S
# The last state is shown through a dropout for this long, then it is unknown.
HOLD_S = 900
# Live vitals are not shown once they are older than this.
FRESH_S = 30

Output = Transition | Night

_STAGES = {SleepState.OUT_OF_BED: Stage.OUT_OF_BED, SleepState.AWAKE: Stage.AWAKE}


class Sleeper:
    """Turns the bed model's changes into transitions and nights."""

    def __init__(
        self,
        reporter: Reporter,
        memory: BedMemory,
        on_epoch: Callable[[int, EpochRecord], None] | None,
    ) -> None:
        number, settings = reporter.sleeper, reporter.settings
        self._reporter, self._on_epoch = reporter, on_epoch
        self._follower = Follower(
            (each for each in settings.sensors if each.sleeper == number),
            settings.event_timing,
            settings.waking_model,
            memory.sleepers[number] if memory.sleepers else None,
            partial(reporter.room.add_span, number),
            self._keep,
            resume=bool(memory.time_s),
        )
        self._log: dict[int, EpochRecord] = {}
        self._stay: Stay | None = None
        self._latest: Observation | None = None
        # When the sleeper left the bed, until that counts as getting up.
        self._left_s: float | None = None
        self._is_up = True
        self._last_awakening: Awakening | None = None
        self._stage_cache = (0, Stage.UNKNOWN)
        # When there is next something to do, if no input comes first.
        self.due_s = self._follower.due_s

    @property
    def observed_s(self) -> float:
        """The time of the last observation."""
        observer = self._follower.senses.observer
        return -math.inf if observer is None else observer.observed_s

    @property
    def is_asleep(self) -> bool:
        """Whether the sleeper was last known to be asleep."""
        return self._follower.announcer.state is SleepState.ASLEEP

    @property
    def is_idle(self) -> bool:
        """Whether `memory` holds all that there is to know."""
        follower = self._follower
        return self._stay is None and (follower.idle or follower.now_s is None)

    def is_observed(self, time_s: float) -> bool:
        """Whether a source is still sending observations."""
        observer = self._follower.senses.observer
        return observer is not None and observer.is_heard(time_s)

    def retire_observer(self) -> None:
        """Expect no more observations."""
        self._follower.senses.observer = None

    def memory(self) -> FollowerMemory:
        """Return the sensors' characters and last values."""
        return self._follower.memory()

    def faults(self) -> tuple[SensorStatus, ...]:
        """Return the sensors that were ever disbelieved."""
        return self._follower.senses.faults()

    def read(self, reading: Reading) -> None:
        """Take a reading, once the time before it has been stepped through."""
        if self._follower.read(reading):
            self._plan()

    def observe(self, observation: Observation) -> list[Output]:
        """Take the next second."""
        time_s = observation.time_s
        outputs = self._step_to(time_s) if self.due_s <= time_s else []
        self._latest = observation
        if self._follower.observe(observation):
            self._plan()
        if (stay := self._stay) is not None:
            if observation.pause is not None:
                stay.pauses.append(observation.pause)
            if observation.chest_mm:
                stay.has_breathing_wave = True
        if self.due_s <= time_s + 1:
            outputs += self._step_to(time_s + 1)
        return outputs

    def hear(self, owned: OwnedSound) -> None:
        """Take a sound, which may be this sleeper's, the other's or nobody's."""
        stay, sound = self._stay, owned.sound
        if stay is None or sound.kind not in (SoundKind.COUGH, SoundKind.SNORE):
            return
        if owned.sleeper is None:
            stay.room_sounds.append(sound)
        elif owned.sleeper == self._reporter.sleeper:
            kept = stay.coughs if sound.kind is SoundKind.COUGH else stay.snores
            kept.append(sound)

    def advance(self, time_s: float) -> list[Output]:
        """Act on the time that has passed up to `time_s`."""
        senses = self._follower.senses
        if senses.observer is None or senses.observer.worn or senses.presences:
            return self._step_to(time_s)
        # A source of observations may yet send the seconds that it has buffered.
        late = self._stay is not None and time_s > self.observed_s + EPOCH_S
        return self._time_out(self._stay, time_s) if late and self._stay else []

    def finish(self, time_s: float) -> list[Output]:
        """End the night at the last data."""
        now_s = self._follower.now_s
        if now_s is None:
            return []
        end_s = math.floor(max(time_s, self.observed_s + 1))
        outputs = self._step_to(end_s)
        if end_s > (self._follower.now_s or 0):
            outputs += self._step(end_s)
        self._follower.recorder.flush()
        return outputs + self._end_night(end_s)

    def night_so_far(self) -> Night | None:
        """Return the open night as it would be reported now."""
        nights = self._nights(self._stay) if self._stay else []
        return nights[-1] if nights else None

    def live(self, time_s: float) -> LiveState:
        """Return what is known at `time_s`."""
        follower, stay = self._follower, self._stay
        state, senses = self._state_at(time_s), follower.senses
        there = follower.announcer.in_bed and time_s - follower.present_s <= 2 * FRESH_S
        seen = self._latest if time_s - self.observed_s <= FRESH_S else None
        if seen is None or seen.presence is Presence.ABSENT or not there:
            seen = None
        heart_bpm, breaths_per_min = senses.rates_at(time_s) if there else (None, None)
        return LiveState(
            state=state,
            stage=self._stage(state),
            moving=there and senses.is_moving(time_s),
            breaths_per_min=breaths_per_min or (seen.breaths_per_min if seen else None),
            heart_bpm=heart_bpm or (seen.heart_bpm if seen else None),
            quality=seen.quality if seen else None,
            distance_m=seen.distance_m if seen else None,
            snoring=bool(there and stay and is_snoring(stay.snores, time_s)),
            coughs=len(stay.coughs) if stay else 0,
            last_awakening=self._last_awakening,
            sensors=tuple(senses.statuses()),
        )

    def as_observation(self, second: int) -> Observation | None:
        """Return whether the sleeper is in bed, as a source of observations would say it."""
        state = self._state_at(second)
        if state is SleepState.UNKNOWN or self._follower.senses.observer is not None:
            return None
        presence = Presence.ABSENT if state is SleepState.OUT_OF_BED else Presence.STILL
        return Observation(float(second), self._reporter.sleeper, presence)

    def _state_at(self, time_s: float) -> SleepState:
        follower = self._follower
        if follower.announcer.in_bed:
            known = time_s - follower.present_s <= HOLD_S
        else:
            known = time_s - follower.last_heard_s(time_s) <= HOLD_S
        return follower.announcer.state if known else SleepState.UNKNOWN

    def _keep(self, record: EpochRecord) -> None:
        self._log[record.number] = record
        if self._on_epoch is not None:
            self._on_epoch(self._reporter.sleeper, record)

    def _plan(self) -> None:
        self.due_s = self._follower.due_s
        if self._left_s is not None:
            self.due_s = min(self.due_s, math.ceil(self._left_s) + GOT_UP_S)
        elif self._is_up and self._stay is not None:
            self.due_s = min(self.due_s, self._stay.open_until_s)

    def _step_to(self, time_s: float) -> list[Output]:
        outputs: list[Output] = []
        while self.due_s <= time_s:
            outputs += self._step(self.due_s)
        return outputs

    def _step(self, time_s: float) -> list[Output]:
        follower = self._follower
        outputs: list[Output] = []
        before = follower.announcer.state
        for change in follower.step(time_s, may_idle=self._is_up):
            outputs += self._changed(change, before, time_s)
            before = change.state
        if (stay := self._stay) is not None:
            stirs = follower.body.stirs
            if stirs and not (stay.stirs and stay.stirs[-1] is stirs[-1]):
                stay.stirs.append(stirs[-1])
            outputs += self._time_out(stay, time_s)
        elif follower.idle:
            self._forget_before(math.inf)
        elif time_s % GOT_UP_S == 0:
            self._forget_before(time_s - LOOK_BACK_S)
        self._plan()
        return outputs

    def _time_out(self, stay: Stay, time_s: float) -> list[Output]:
        in_bed = self._follower.announcer.in_bed
        lost = in_bed and time_s - self._follower.present_s > LOST_S
        if lost or time_s - stay.start_s > LONGEST_STAY_S:
            return self._end_night(time_s)
        outputs: list[Output] = []
        if self._left_s is not None and time_s - self._left_s >= GOT_UP_S:
            outputs += self._got_up(stay, self._left_s, time_s)
        if self._is_up and time_s >= stay.open_until_s:
            outputs += self._close(stay, time_s)
        return outputs

    def _changed(
        self, change: Change, before: SleepState, now_s: float
    ) -> list[Output]:
        if change.state is SleepState.AWAKE and before is not SleepState.ASLEEP:
            self._stay = self._stay or Stay(change.onset_s)
            was_up, self._is_up, self._left_s = self._is_up, False, None
            return [self._told(TransitionKind.WENT_TO_BED, change, now_s)] * was_up
        if (stay := self._stay) is None:
            return []
        if change.state is SleepState.ASLEEP:
            stay.has_slept = True
            return [self._told(TransitionKind.FELL_ASLEEP, change, now_s)]
        if change.state is SleepState.AWAKE:
            return [self._woke(stay, change, now_s)]
        self._left_s = change.onset_s
        stay.exits_s.append(change.onset_s)
        return [self._told(TransitionKind.LEFT_BED, change, now_s)] * change.seen

    def _told(
        self,
        kind: TransitionKind,
        change: Change,
        now_s: float,
        causes: tuple[Cause, ...] = (),
    ) -> Transition:
        return Transition(
            now_s,
            self._reporter.sleeper,
            kind,
            change.onset_s,
            causes,
            change.confidence,
            change.earlier_by_s,
        )

    def _woke(self, stay: Stay, change: Change, now_s: float) -> Transition:
        reporter, onset = self._reporter, Onset(change.onset_s, change.earlier_by_s)
        stay.wakings.append(onset)
        reporter.room.add_waking(reporter.sleeper, onset)
        causes = find_causes(reporter.room, reporter.sleeper, onset)
        self._last_awakening = Awakening(
            onset.time_s, now_s, causes, earlier_by_s=onset.earlier_by_s
        )
        return self._told(TransitionKind.WOKE_UP, change, now_s, causes)

    def _got_up(self, stay: Stay, left_s: float, now_s: float) -> list[Output]:
        self._is_up, self._left_s = True, None
        outputs = self._store(stay, now_s) if stay.has_slept else []
        if not outputs or stay.summary is None:
            return outputs
        outputs.append(
            Transition(now_s, self._reporter.sleeper, TransitionKind.GOT_UP, left_s)
        )
        if stay.summary.total_sleep_s >= FULL_NIGHT_S:
            outputs += self._announce(stay, now_s)
        return outputs

    def _nights(self, stay: Stay) -> list[Night]:
        if not self._log or not (stay.has_slept or stay.summary):
            return []
        first, end = min(self._log), nearest_epoch(self._follower.now_s or 0)
        smoothed = Smoothed.of(self._follower, self._log, first, max(end, first + 1))
        return self._reporter.nights(stay, smoothed, self._follower.senses)

    def _store(self, stay: Stay, now_s: float, *, last: bool = False) -> list[Output]:
        """Report the sleep since the last report, which may be a night of its own."""
        outputs: list[Output] = []
        nights, stay.has_slept, stay.has_dozed = self._nights(stay), False, False
        for night in nights:
            summary, before = night.summary, stay.summary
            # A little longer than the longest break, since a return takes a moment to show.
            stay.open_until_s = summary.end_s + SAME_NIGHT_S + 2 * EPOCH_S
            if before is not None and summary.end_s <= before.end_s:
                continue
            if before is not None and summary.start_s != before.start_s:
                # More sleep would make a doze part of the night before it.
                if night is nights[-1] and summary.total_sleep_s < DOZE_S and not last:
                    stay.has_dozed = True
                    continue
                outputs += self._announce(stay, now_s)
                stay.reported = False
            stay.summary, stay.start_s = summary, summary.start_s
            outputs.append(night)
        if outputs:
            self._forget_before(stay.start_s)
        return outputs

    def _announce(self, stay: Stay, now_s: float) -> list[Output]:
        if stay.reported or stay.summary is None or stay.summary.is_nap:
            return []
        stay.reported = True
        kind = TransitionKind.REPORT_READY
        return [Transition(now_s, self._reporter.sleeper, kind, stay.summary.end_s)]

    def _close(self, stay: Stay, now_s: float) -> list[Output]:
        unstored = stay.has_slept or stay.has_dozed
        outputs = self._store(stay, now_s, last=True) if unstored else []
        self._stay = None
        if stay.summary is not None:
            self._forget_before(stay.summary.end_s)
        return outputs + self._announce(stay, now_s)

    def _end_night(self, now_s: float) -> list[Output]:
        outputs = self._close(self._stay, now_s) if self._stay else []
        self._follower.restart()
        self._log, self._left_s, self._is_up = {}, None, True
        return outputs

    def _forget_before(self, time_s: float) -> None:
        self._follower.belief.forget_before(time_s)
        self._log = {n: each for n, each in self._log.items() if n * EPOCH_S >= time_s}

    def _stage(self, state: SleepState) -> Stage:
        if state is not SleepState.ASLEEP or self._stay is None:
            return _STAGES.get(state, Stage.UNKNOWN)
        end = int((self._follower.now_s or 0) // EPOCH_S)
        if self._stage_cache[0] != end:
            numbers = range(nearest_epoch(self._stay.start_s), end)
            epochs = [_live_epoch(number, self._log.get(number)) for number in numbers]
            model = self._reporter.settings.staging_model
            self._stage_cache = (end, live_stage(epochs, model))
        return self._stage_cache[1]


def _live_epoch(number: int, record: EpochRecord | None) -> Epoch:
    start_s = float(number * EPOCH_S)
    if record is None:
        return Epoch(start_s, SleepState.UNKNOWN, False, EpochSignals())
    state = SleepState.ASLEEP if record.present_s else SleepState.OUT_OF_BED
    return Epoch(start_s, state, False, record.signals)
