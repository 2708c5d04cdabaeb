"""What movement and the pulse add to each step."""

import math
from collections import deque
from copy import copy

from ...causes.records import Onset
from ..epochs import OpenEpoch
from ..sensing.coverage import Coverage, Observed
from ..sensing.movement import FULL_SCALE
from ..sensing.senses import Senses
from ..stages import EPOCH_S
from .belief import Belief, Step
from .movement_evidence import ALONE_AFTER_S, MovementEvidence
from .presence_evidence import PresenceEvidence
from .states import ARRIVING, RETURNING, staying
from .waking import CueReader, WakingModel, raised_pulse, shipped_waking_model

# As a multiple of a usual sum of movement.
LEAST_STIR = 0.1
PREVIEW_FROM = 0.5
# A sleeper who turns over mostly lands on a mat again.
STAYS_LOST = 0.7
# Somebody whom a presence sensor sees may lie still for this long without raising doubt.
DEEP_SLEEP_S = 75 * 60.0
# After that a whole sleep cycle has gone by, and a turn is this much more overdue.
OVERDUE = 2.0
# A lost sleeper is found as they turn, so the length of a dropout says much the same.
LOST_SHARE = 0.3
PULSE_SETTLES_S = 20.0
# Long steps are those of an empty bed, and need not make it any emptier.
LONGEST_REST_S = 600.0


class BodyEvidence:
    """Weighs the body's signals."""

    def __init__(self, bouts: MovementEvidence, model: WakingModel | None) -> None:
        self.bouts = bouts
        # The onsets of the latest bouts of movement.
        self.stirs: deque[Onset] = deque(maxlen=32)
        self._model = model
        self._cues = CueReader()

    def rest(self) -> None:
        """Forget the last sleeper's signals."""
        self.stirs.clear()
        self._cues = CueReader()

    def weigh_motion(self, step: Step, coverage: Coverage, *, distracted: bool) -> None:
        """Add what sensors say that show movement as it happens."""
        bouts, motion = self.bouts, coverage.motion
        still_s = step.end_s - step.start_s - (motion.moving_s if motion else 0.0)
        if coverage.hidden or coverage.observed is Observed.NOBODY:
            still_s = 0.0
        bout_s = bouts.bout_s
        evidence = bouts.weigh(
            motion, min(max(still_s, 0.0), EPOCH_S), step.end_s, distracted=distracted
        )
        step.movement = evidence
        if bouts.bout_s != bout_s:
            self.stirs.append(Onset(bouts.bout_s, 0.0 if coverage.exact else 1.0))

    def preview_sums(self, step: Step, epoch: OpenEpoch, senses: Senses) -> None:
        """Weigh a sum as it arrives, if it makes a waking likely without the pulse."""
        for sensor in senses.movements:
            excess = (sensor.epoch_peak or 0.0) - sensor.floor
            if (
                epoch.previewed
                or excess <= 0
                or not (sensor.period_s and sensor.speaks)
            ):
                continue
            size = excess / (sensor.usual_peak or excess)
            cues = copy(self._cues).movement(size, sensor.share_of(excess))
            drive = (self._model or shipped_waking_model()).movement.drive(cues)
            if drive.waking >= PREVIEW_FROM and senses.is_near(sensor):
                step.drive, epoch.previewed = drive._replace(dozing=1.0), True
                self._stir(Onset(sensor.epoch_peak_s, sensor.period_s), step.end_s)

    def read_sums(
        self, step: Step, epoch: OpenEpoch, senses: Senses, *, in_bed: bool
    ) -> None:
        """Note the largest of an epoch's sums of movement."""
        times_usual, share = -1.0, 0.0
        for sensor in senses.movements:
            excess = sensor.close_epoch(step.end_s, in_bed=in_bed)
            if not (sensor.period_s and sensor.speaks and senses.is_near(sensor)):
                continue
            epoch.sum_onset = epoch.sum_onset or Onset(step.start_s, sensor.period_s)
            size = excess / (sensor.usual_peak or excess) if excess else 0.0
            if excess is not None and size > times_usual:
                times_usual, share = size, sensor.share_of(excess)
                epoch.summed = FULL_SCALE * EPOCH_S * share
                at_s = max(sensor.epoch_peak_s, step.end_s - EPOCH_S)
                epoch.sum_onset = Onset(at_s, sensor.period_s)
        if times_usual < 0 or epoch.sum_onset is None:
            return
        epoch.movement_cues = self._cues.movement(times_usual, share)
        if times_usual >= LEAST_STIR:
            self._stir(epoch.sum_onset, step.end_s)

    def _stir(self, onset: Onset, time_s: float) -> None:
        if time_s - self.bouts.moved_s > EPOCH_S:
            self.stirs.append(onset)
            self.bouts.began_s = onset.time_s
        self.bouts.moved_s = time_s

    def weigh_epoch(self, step: Step, epoch: OpenEpoch, coverage: Coverage) -> None:
        """Add what an epoch's heart rates and its sum of movement say."""
        trace, movement = epoch.heart_trace(), epoch.movement_cues
        # Between the reports of a slow sensor, a pulse only seems to be steady.
        pulse = epoch.pulse_cues = (
            () if coverage.heart_held else self._cues.pulse(trace)
        )
        if step.on_body and any(trace):
            step.occupancy *= math.exp(-self._cues.bustle())
        if not pulse and not movement:
            return
        model = self._model or shipped_waking_model()
        if movement:
            step.drive = (model.both if pulse else model.movement).drive(
                movement + pulse
            )
            if epoch.previewed:
                step.drive = step.drive._replace(waking=0.0)
        elif coverage.prompt or coverage.exact:
            # Any movement raises the pulse for a while, and has been counted already.
            if 0 <= step.end_s - self.bouts.moved_s - PULSE_SETTLES_S < EPOCH_S:
                step.pulse = raised_pulse(pulse)
        elif not coverage.felt:
            step.drive = model.pulse.drive(pulse)

    def take_with_life(
        self,
        step: Step,
        belief: Belief,
        presence: PresenceEvidence,
        prior_signs: float,
        moved_s: float,
    ) -> bool:
        """Filter a step with what rest since `moved_s` says about presence.

        Returns whether that rest has ended in a sign of life.
        """
        bouts = self.bouts
        rested_s = min(step.end_s - step.start_s, step.end_s - moved_s - ALONE_AFTER_S)
        if not prior_signs or step.on_body or rested_s <= 0:
            belief.take(step)
            return False
        in_bed, empty = bouts.life_rates(prior_signs)
        weight = LOST_SHARE if presence.voting else 1.0
        if presence.sees_somebody:
            weight = OVERDUE * (step.end_s - moved_s > DEEP_SLEEP_S)
        step.occupancy *= math.exp(
            weight * (empty - in_bed) * min(rested_s, LONGEST_REST_S)
        )
        belief.take(step)
        stirred = bouts.moved_s > moved_s
        bouts.count(stirred, rested_s, belief.in_bed)
        if stirred:
            if presence.voting and not presence.sees_somebody:
                in_bed *= STAYS_LOST
            weights = staying(empty, in_bed, in_bed) + presence.misses * (
                ARRIVING + RETURNING
            )
            belief.take(Step(step.end_s, step.end_s, weights))
        return stirred
