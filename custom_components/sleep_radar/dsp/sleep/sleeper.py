"""One sleeper's nights as they open, go on and close."""

from ..causes.attribution import find_causes
from ..causes.records import Onset
from ..observation import Observation, Presence
from ..room import Sound, SoundKind
from .epochs import EpochLog
from .night_sounds import is_snoring
from .records import Awakening, LiveState, Night, Transition, TransitionKind
from .report import Reporter
from .stages import EPOCH_S, SleepState, Stage
from .staging import live_stage
from .stay import Stay
from .tracker import SETTLED_PRESENT_S, Change, Tracker

HOUR_S = 3600
# Longer than a visit to the bathroom or a child.
GOT_UP_S = 600
# Going back to bed within this time continues the night.
SAME_NIGHT_S = 75 * 60
# After this much sleep the night is probably over, and its report need not wait.
FULL_NIGHT_S = 6 * HOUR_S
# A sleeper unseen for this long has a night that ends at the last data.
LOST_S = 2 * HOUR_S
# Keeps the memory bounded for somebody who stays in bed.
LONGEST_STAY_S = 24 * HOUR_S
# Live vitals are not shown once they are older than this.
FRESH_S = 30

Output = Transition | Night

_STAGES = {SleepState.OUT_OF_BED: Stage.OUT_OF_BED, SleepState.AWAKE: Stage.AWAKE}


class Sleeper:
    """Turns the tracker's changes into transitions and nights."""

    def __init__(self, reporter: Reporter) -> None:
        self.stay: Stay | None = None
        self.latest: Observation | None = None
        self._reporter = reporter
        self._tracker = Tracker()
        self._log: EpochLog | None = None
        self._left_s: float | None = None
        self._is_up = True
        self._has_slept = False
        self._last_awakening: Awakening | None = None
        self._stage_cache = (0, Stage.UNKNOWN)

    def push(self, observation: Observation) -> list[Output]:
        """Take the next second."""
        time_s = observation.time_s
        outputs = self.advance(time_s)
        self.latest = observation
        log = self._log = self._log or EpochLog(time_s)
        log.close_before(time_s)
        if observation.presence is not Presence.ABSENT:
            log.add(observation)
        for change, before in self._changes(observation):
            log.set_state(change.onset_s, change.state)
            outputs += self._changed(change, before, time_s + 1, log)
        if self.stay is None:
            log.forget_before(time_s - 2 * SETTLED_PRESENT_S)
        else:
            self._gather(self.stay, observation)
        return outputs

    @property
    def is_asleep(self) -> bool:
        """Whether the sleeper was last known to be asleep."""
        return self._tracker.state is SleepState.ASLEEP

    def hear(self, sound: Sound) -> None:
        """Take one of the sleeper's own sounds."""
        if self.stay is not None and sound.kind is SoundKind.COUGH:
            self.stay.coughs.append(sound)
        elif self.stay is not None and sound.kind is SoundKind.SNORE:
            self.stay.snores.append(sound)

    def advance(self, time_s: float) -> list[Output]:
        """Act on the time that has passed up to `time_s`."""
        stay, tracker = self.stay, self._tracker
        if stay is None:
            if self.latest is not None and time_s - self.latest.time_s > GOT_UP_S:
                self._log = None
            return []
        lost = tracker.in_bed and time_s - tracker.last_present_s > LOST_S
        if lost or time_s - stay.start_s > LONGEST_STAY_S:
            return self.finish(time_s)
        if tracker.in_bed or self._left_s is None:
            return []
        outputs: list[Output] = []
        if not self._is_up and time_s - self._left_s >= GOT_UP_S:
            outputs += self._got_up(stay, self._left_s, time_s)
        if self._is_up and (
            stay.got_up_s is None or time_s - stay.got_up_s >= SAME_NIGHT_S
        ):
            outputs += self._close(stay, time_s)
        return outputs

    def finish(self, time_s: float) -> list[Output]:
        """End the night at the last data, and start afresh."""
        outputs: list[Output] = []
        if self.stay is not None:
            if self._log is not None:
                self._log.close_before(self._tracker.last_present_s + EPOCH_S)
            outputs = self._store(self.stay) if self.stay.got_up_s is None else []
            outputs += self._close(self.stay, time_s)
        self._tracker, self._log, self.latest = Tracker(), None, None
        self._left_s, self._is_up, self._has_slept = None, True, False
        return outputs

    def night_so_far(self) -> Night | None:
        """Return the open night as it would be reported now."""
        stay = self.stay
        if stay is None or self._log is None:
            return None
        end_s = (
            self._tracker.last_present_s + 1 if stay.got_up_s is None else stay.got_up_s
        )
        return self._reporter.night(stay, self._log, end_s)

    def live(self, time_s: float) -> LiveState:
        """Return what is known at `time_s`."""
        state, latest, stay = self._tracker.state_at(time_s), self.latest, self.stay
        if (
            latest is None
            or time_s - latest.time_s > FRESH_S
            or latest.presence is Presence.ABSENT
            or not self._tracker.in_bed
        ):
            latest = None
        return LiveState(
            state=state,
            stage=self._stage(state),
            moving=latest is not None and latest.presence is Presence.MOVING,
            breaths_per_min=latest.breaths_per_min if latest else None,
            heart_bpm=latest.heart_bpm if latest else None,
            quality=latest.quality if latest else None,
            distance_m=latest.distance_m if latest else None,
            snoring=bool(latest and stay and is_snoring(stay.snores, time_s)),
            coughs=len(stay.coughs) if stay else 0,
            last_awakening=self._last_awakening,
        )

    def _changes(self, observation: Observation) -> list[tuple[Change, SleepState]]:
        before = self._tracker.state
        changes = self._tracker.push(observation)
        if not changes:
            return []
        return list(zip(changes, [before, *(c.state for c in changes)], strict=False))

    def _changed(
        self, change: Change, before: SleepState, now_s: float, log: EpochLog
    ) -> list[Output]:
        def transition(kind: TransitionKind) -> list[Output]:
            return [Transition(now_s, self._reporter.sleeper, kind, change.onset_s)]

        if change.state is SleepState.AWAKE and before is not SleepState.ASLEEP:
            self.stay = self.stay or Stay(change.onset_s)
            was_up, self._is_up = self._is_up, False
            return transition(TransitionKind.WENT_TO_BED) if was_up else []
        if self.stay is None:
            return []
        if change.state is SleepState.ASLEEP:
            self._has_slept, self.stay.got_up_s = True, None
            return transition(TransitionKind.FELL_ASLEEP)
        if change.state is SleepState.AWAKE:
            log.mark_waking(change.onset_s)
            return [
                self._woke(self.stay, Onset(change.onset_s, change.earlier_by_s), now_s)
            ]
        self._left_s = change.onset_s
        self.stay.exits_s.append(change.onset_s)
        return transition(TransitionKind.LEFT_BED) if change.seen else []

    def _woke(self, stay: Stay, onset: Onset, now_s: float) -> Transition:
        reporter = self._reporter
        stay.wakings.append(onset)
        reporter.room.add_waking(reporter.sleeper, onset)
        causes = find_causes(reporter.room, reporter.sleeper, onset)
        self._last_awakening = Awakening(onset.time_s, now_s, causes)
        return Transition(
            now_s, reporter.sleeper, TransitionKind.WOKE_UP, onset.time_s, causes
        )

    def _gather(self, stay: Stay, observation: Observation) -> None:
        bout = self._tracker.bout
        if bout is not None and bout.onset_s == observation.time_s:
            stay.stirs_s.append(bout.onset_s)
        if observation.pause is not None:
            stay.pauses.append(observation.pause)
        if observation.chest_mm:
            stay.has_breathing_wave = True

    def _got_up(self, stay: Stay, left_s: float, now_s: float) -> list[Output]:
        self._is_up = True
        self._tracker.expect_new_night()
        if not self._has_slept:
            return []
        self._has_slept, stay.got_up_s = False, left_s
        outputs = self._store(stay)
        if not outputs:
            return []
        outputs.append(
            Transition(now_s, self._reporter.sleeper, TransitionKind.GOT_UP, left_s)
        )
        if stay.summary is not None and stay.summary.total_sleep_s >= FULL_NIGHT_S:
            outputs += self._announce(stay, now_s)
        return outputs

    def _store(self, stay: Stay) -> list[Output]:
        if self._log is not None and not self._tracker.in_bed:
            self._log.close_before(self._tracker.last_present_s + EPOCH_S)
        night = self.night_so_far()
        if night is None:
            return []
        stay.summary = night.summary
        return [night]

    def _announce(self, stay: Stay, now_s: float) -> list[Output]:
        if stay.reported or stay.summary is None or stay.summary.is_nap:
            return []
        stay.reported = True
        kind = TransitionKind.REPORT_READY
        return [Transition(now_s, self._reporter.sleeper, kind, stay.summary.end_s)]

    def _close(self, stay: Stay, now_s: float) -> list[Output]:
        self.stay = None
        if self.latest is None or now_s - self.latest.time_s > GOT_UP_S:
            self._log = None
        return self._announce(stay, now_s)

    def _stage(self, state: SleepState) -> Stage:
        if state is not SleepState.ASLEEP or self.stay is None or self._log is None:
            return _STAGES.get(state, Stage.UNKNOWN)
        if self._stage_cache[0] != self._log.end:
            epochs, _ = self._log.between(self.stay.start_s, self._log.end * EPOCH_S)
            model = self._reporter.settings.staging_model
            self._stage_cache = (self._log.end, live_stage(epochs, model))
        return self._stage_cache[1]
