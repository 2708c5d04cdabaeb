"""What movement says, second by second: that somebody is awake, and that they are there."""

import math
from dataclasses import dataclass

from ...durations import HOUR_S
from ..sensing.base import NEVER_S, Learner, learnt
from ..sensing.movement import Motion

# A rest of this long ends a burst of movement, and one of this long a bout of bursts.
BURST_REST_S = 3.0
BOUT_REST_S = 15.0
# A twitch or a cough sums to less than this, and tells nothing.
LEAST_AMOUNT = 0.7
# The mean time between bouts. Somebody who watches television moves much less.
AWAKE_WAIT_S = 110.0
DISTRACTED_WAIT_S = 360.0
ASLEEP_WAIT_S = 1200.0
# Sleepers also move again soon after a turn, so a further burst says less than the first.
FURTHER_BURST = math.log(3.0)
# Turning over is done in this long. Each second beyond it speaks for being awake.
TURN_S = 9.0
PER_FURTHER_SECOND = 0.4

# A movement after this much rest is a sign of life, as opposed to somebody's bustle.
ALONE_AFTER_S = 120.0
# The mean time between such signs until they have been counted, and its least in an empty bed.
LIFE_WAIT_S = 900.0
EMPTY_WAIT_S = 3 * HOUR_S
LONGEST_EMPTY_WAIT_S = 5 * HOUR_S
MEMORY_S = 48 * HOUR_S


@dataclass(slots=True)
class MovementEvidence(Learner):
    """The bout of movement under way, and how often this bed's sensors show one."""

    signs_in_bed: float = learnt(0.0)
    in_bed_s: float = learnt(0.0)
    signs_in_empty: float = learnt(0.0)
    empty_s: float = learnt(0.0)
    bout_s: float = NEVER_S
    bout_moving_s: float = 0.0
    bursts: int = 0
    burst_amount: float = 0.0
    # The last motion of any size; and the last that counted, from its start to its end.
    felt_s: float = NEVER_S
    began_s: float = NEVER_S
    moved_s: float = NEVER_S

    def weigh(
        self, motion: Motion | None, still_s: float, time_s: float, *, distracted: bool
    ) -> float:
        """Return the log of how much likelier some seconds are awake than asleep."""
        awake_wait_s = DISTRACTED_WAIT_S if distracted else AWAKE_WAIT_S
        evidence = still_s * (1 / ASLEEP_WAIT_S - 1 / awake_wait_s)
        if motion is None:
            return evidence
        rest_s, self.felt_s = motion.onset_s - self.felt_s, time_s
        if rest_s > BOUT_REST_S:
            self.bout_s, self.bout_moving_s, self.bursts = motion.onset_s, 0.0, 0
        if rest_s >= BURST_REST_S:
            self.burst_amount = 0.0
        before, self.burst_amount = self.burst_amount, self.burst_amount + motion.amount
        if self.burst_amount < LEAST_AMOUNT:
            return evidence
        self.moved_s = time_s
        if before < LEAST_AMOUNT:
            first = math.log(ASLEEP_WAIT_S / awake_wait_s)
            evidence += FURTHER_BURST if self.bursts else first
            self.bursts += 1
            self.began_s = self.bout_s
        beyond_s = self.bout_moving_s + motion.moving_s - TURN_S
        self.bout_moving_s += motion.moving_s
        return evidence + PER_FURTHER_SECOND * min(max(beyond_s, 0), motion.moving_s)

    def life_rates(self, prior_signs: float) -> tuple[float, float]:
        """Return the signs of life per second with somebody in bed, and without.

        The fewer `prior_signs`, the sooner silence is put down to a sensor that is blind.
        """
        in_bed = (prior_signs + self.signs_in_bed) / (
            prior_signs * LIFE_WAIT_S + self.in_bed_s
        )
        empty = (1 + self.signs_in_empty) / (EMPTY_WAIT_S + self.empty_s)
        empty = max(empty, 1 / LONGEST_EMPTY_WAIT_S)
        return max(in_bed, empty), empty

    def count(self, signs: int, seconds: float, in_bed: float) -> None:
        """Share some signs of life and some rest between the occupied and the empty bed."""
        self.signs_in_bed += in_bed * signs
        self.in_bed_s += in_bed * seconds
        self.signs_in_empty += (1 - in_bed) * signs
        self.empty_s += (1 - in_bed) * seconds
        if self.in_bed_s > MEMORY_S:
            self.signs_in_bed /= 2
            self.in_bed_s /= 2
        if self.empty_s > MEMORY_S:
            self.signs_in_empty /= 2
            self.empty_s /= 2
