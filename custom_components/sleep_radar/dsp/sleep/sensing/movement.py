"""Movement in any unit, brought to the scale of an observation.

A sleeper rests for most of the time, which shows a sensor's floor and noise, and their
largest movements show its full scale. Its shortest spell of movement is its hold time.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...durations import HOUR_S
from ..records import Trust
from .base import NEVER_S, Channel, learnt

# The largest movements, such as getting into bed, on an observation's scale.
FULL_SCALE = 1.5
# Less than a twitch is noise.
LEAST_SIZE = 0.08
# More than a twitch.
MOVING_FROM = 0.2
# The floor is learnt from one sample an epoch over 3 h in bed.
REST_SAMPLES = 360
LEAST_REST_SAMPLES = 10
REVIEW_EVERY = 8
RECENT_SAMPLES = 16
# The most noise that is assumed on a new floor, as a share of full scale.
RECENT_NOISE = 0.1
# Even a restless sleeper is at rest between these two quantiles.
REST_QUANTILES = (0.1, 0.3)
# In units of their distance: where noise ends, and the least that full scale can be.
NOISE_WIDTHS = 8.0
FULL_SCALE_WIDTHS = 30.0
# The peaks of this many epochs with movement are kept, which is a few nights.
PEAKS = 300
# Among enough peaks, one or two that dwarf the rest are a glitch, and are capped.
LEAST_PEAKS = 10
GLITCH_RATIO = 4.0

# A sensor that never changes faster than this reports sums, like wrist counts.
SUMMING_FROM_S = 9.5
INTERVALS = 12
# A sensor with no more levels than this reports words, or on and off.
MOST_LEVELS = 5
SPELLS = 40
LEAST_SPELLS = 4
LONGEST_HOLD_S = 300.0
USUAL_HOLD_S = 60.0
RADAR_HOLD_S = 5.0
# A hold up to this long hides nothing, since turning over takes as long.
TURN_S = 8.0
# A held sensor shows only that a movement began. It is taken for one of this length.
HELD_MOVEMENT_S = 3.0

LONGEST_TURN_WAIT_S = 1.2 * HOUR_S
TURNS_MEMORY_S = 24 * HOUR_S
# Nobody keeps up exactly the same movement for this long.
STUCK_AFTER_S = 1800.0
# Nobody lies this long without moving.
DEAD_AFTER_S = 4 * HOUR_S
# Nobody stays in bed for hours without once resting for some minutes.
REST_S = 600.0
CHATTERS_AFTER_S = 3 * HOUR_S


class Motion(NamedTuple):
    """What was felt since the last look."""

    # When it began, the seconds of it, and their sum of sizes.
    onset_s: float
    moving_s: float
    amount: float


@dataclass(slots=True)
class MovementSensor(Channel):
    """A motion flag, a radar's energy, a vibration sensor or a wrist's counts."""

    # Whether it has ever risen from rest.
    proven: bool = learnt(False)
    levels: tuple[float, ...] = learnt(())
    intervals_s: tuple[float, ...] = learnt(())
    # It has only a few levels, which are sizes already.
    is_stepped: bool = learnt(True)
    # The time that each report sums up, or 0 if it reports as things happen.
    period_s: float = learnt(0.0)
    spells_s: tuple[float, ...] = learnt(())
    hold_s: float = learnt(USUAL_HOLD_S)
    rest_samples: tuple[float, ...] = learnt(())
    # Those that the next review will add.
    new_samples: tuple[float, ...] = learnt(())
    floor: float = learnt(0.0)
    least_span: float = learnt(0.0)
    peaks: tuple[float, ...] = learnt(())
    full_scale: float = learnt(0.0)
    usual_peak: float = learnt(0.0)
    # The movements that it has shown after a rest, over some time with somebody in bed.
    stirs: float = learnt(0.0)
    in_bed_s: float = learnt(0.0)
    stirred: bool = False
    # Its size now, since when it has had one, and when it last had.
    size: float = 0.0
    spell_from_s: float = NEVER_S
    active_s: float = NEVER_S
    # The motion that has not been taken yet, gathered up to `gathered_s`.
    gathered_s: float = NEVER_S
    onset_s: float = NEVER_S
    moving_s: float = 0.0
    amount: float = 0.0
    # The largest report of the open epoch.
    epoch_peak: float | None = None
    epoch_peak_s: float = NEVER_S
    epochs: int = 0
    # Time in bed since it last showed a movement, and since it last showed rest.
    silent_s: float = 0.0
    restless_s: float = 0.0

    @property
    def speaks(self) -> bool:
        """Whether its word counts now."""
        return (
            self.proven
            and self.value is not None
            and self.trust is Trust.TRUSTED
            and not self.is_statistic
        )

    @property
    def sees_turns(self) -> bool:
        """Whether it shows as many movements as a sleeper makes, at the least."""
        return (self.stirs - 1) * LONGEST_TURN_WAIT_S > self.in_bed_s

    def report(self, time_s: float, value: float | None) -> None:
        """Take a changed value. Its sign is a direction, as in a speed, and is dropped."""
        self._gather(time_s)
        held_s = self.change(time_s, None if value is None else abs(value))
        if held_s is not None:
            self.intervals_s = (*self.intervals_s[1 - INTERVALS :], held_s)
        if self.trust is Trust.STUCK:
            self.trust = Trust.TRUSTED
        value, before = self.value, self.size
        if value is None:
            self.size = 0.0
            return
        if len(self.levels) <= MOST_LEVELS and value not in self.levels:
            self.levels = (*self.levels, value)
            self.is_stepped = len(self.levels) <= MOST_LEVELS and max(self.levels) <= 1
        shortest_s = min(self.intervals_s, default=0.0)
        sums = shortest_s >= SUMMING_FROM_S and not self.is_stepped
        self.period_s = shortest_s if sums else 0.0
        # Flags and words rest for an hour on end, and are no statistics for that.
        self.slow_changes *= not self.is_stepped
        if self.epoch_peak is None or value > self.epoch_peak:
            self.epoch_peak, self.epoch_peak_s = value, time_s
        size = self._size_of(value)
        self.size = size if size >= LEAST_SIZE else 0.0
        if self.size and not before:
            self._begin_spell(time_s)
        elif before and not self.size and held_s is not None:
            self.spells_s = (*self.spells_s[1 - SPELLS :], time_s - self.spell_from_s)
            # Among many spells, the very shortest may be a restart.
            shortest_s = sorted(self.spells_s)[len(self.spells_s) >= SPELLS // 4]
            known = len(self.spells_s) >= LEAST_SPELLS
            self.hold_s = min(shortest_s, LONGEST_HOLD_S if known else self.hold_s)

    def take(self, time_s: float) -> Motion | None:
        """Return the motion since the last call, if it reports as things happen."""
        self._gather(time_s)
        if not self.amount:
            return None
        motion = Motion(self.onset_s, self.moving_s, self.amount)
        self.moving_s = self.amount = 0.0
        return motion if self.speaks and not self.period_s else None

    def is_holding(self) -> bool:
        """Whether it is on in a way that hides if the movement goes on."""
        return bool(self.size) and self.hold_s > TURN_S and not self.period_s

    def close_epoch(self, time_s: float, *, in_bed: bool) -> float | None:
        """Learn from an epoch, and return its largest report above the floor.

        Nothing is returned between two reports of a sensor that is slower than epochs.
        """
        peak, self.epoch_peak = self.epoch_peak, None
        if self.value is None:
            return None
        if in_bed and not self.is_stepped:
            self._learn_floor(self.value)
        if peak is None:
            if self.size and time_s - self.changed_s < 2 * self.period_s:
                return None
            peak, self.epoch_peak_s = self.value, NEVER_S
        elif peak > self.floor and not self.is_stepped:
            self._learn_scale(peak - self.floor)
        return max(peak - self.floor, 0.0)

    def review(self, time_s: float, in_bed_s: float) -> None:
        """Judge it, after some more time with somebody in bed."""
        if self.value is None:
            return
        kept = 1 - in_bed_s / TURNS_MEMORY_S
        self.stirs = kept * self.stirs + (self.stirred and in_bed_s > 0)
        self.in_bed_s, self.stirred = kept * self.in_bed_s + in_bed_s, False
        still_s = 0.0 if self.size else time_s - self.active_s
        self.silent_s = self.silent_s + in_bed_s if still_s > REST_S else 0.0
        self.restless_s = 0.0 if still_s > REST_S else self.restless_s + in_bed_s
        if self.size and time_s - self.changed_s > STUCK_AFTER_S:
            self.trust = Trust.STUCK
        elif self.restless_s > CHATTERS_AFTER_S:
            self.trust = Trust.CHATTERING
        elif not self.proven and self.silent_s > DEAD_AFTER_S:
            self.trust = Trust.DEAD
        else:
            self.trust = Trust.TRUSTED

    def share_of(self, excess: float) -> float:
        """Return a value above the floor as a share of full scale."""
        return excess / max(self.full_scale, self.least_span, excess) if excess else 0.0

    def _size_of(self, value: float) -> float:
        if self.is_stepped:
            return value
        return FULL_SCALE * self.share_of(max(value - self.floor, 0.0))

    def _begin_spell(self, time_s: float) -> None:
        self.proven, self.spell_from_s = True, time_s
        self.stirred |= time_s - self.active_s > REST_S / 2
        if self.trust is Trust.DEAD:
            self.trust = Trust.TRUSTED
        # So that a flick between two seconds is not missed.
        self._add(time_s, HELD_MOVEMENT_S if self.hold_s > TURN_S else 0.5)

    def _gather(self, time_s: float) -> None:
        from_s, self.gathered_s = self.gathered_s, max(time_s, self.gathered_s)
        if not self.size:
            return
        self.active_s = time_s
        weight = 1.0
        if self.hold_s > TURN_S:
            # Outlasting the hold shows one more movement in each such time, and no more.
            from_s = max(from_s, self.spell_from_s + self.hold_s)
            weight = min(1.5 * TURN_S / self.hold_s, 1.0)
        if time_s > from_s:
            self._add(self.spell_from_s, weight * (time_s - from_s))

    def _add(self, onset_s: float, moving_s: float) -> None:
        if not self.amount:
            self.onset_s = onset_s
        self.moving_s += moving_s
        self.amount += moving_s * self.size

    def _learn_floor(self, value: float) -> None:
        self.new_samples += (value,)
        self.epochs += 1
        if self.epochs % REVIEW_EVERY:
            return
        self.rest_samples = (self.rest_samples + self.new_samples)[-REST_SAMPLES:]
        self.new_samples = ()
        if len(self.rest_samples) < LEAST_REST_SAMPLES:
            return
        ordered = sorted(self.rest_samples)
        low, high = (ordered[int(q * len(ordered))] for q in REST_QUANTILES)
        # Where many reports are nought, that is what rest looks like. And the first hours
        # may hold no rest at all.
        known = low > 0 and len(ordered) >= REST_SAMPLES * 2 // 3
        width = high - low if known else 0.0
        self.floor = high + NOISE_WIDTHS * width if known else 0.0
        # A floor that has just risen, as when a pump starts, shows in the last minutes.
        least = min(self.rest_samples[-RECENT_SAMPLES:])
        self.floor = max(self.floor, least + min(least, RECENT_NOISE * self.full_scale))
        self.least_span = FULL_SCALE_WIDTHS * width
        if value <= self.floor:
            self.size = 0.0

    def _learn_scale(self, excess: float) -> None:
        self.peaks = (*self.peaks[1 - PEAKS :], excess)
        if len(self.peaks) > PEAKS // 5 and self.epochs % REVIEW_EVERY:
            return
        ordered = sorted(self.peaks)
        self.full_scale = ordered[-1]
        if len(ordered) >= LEAST_PEAKS:
            self.full_scale = min(ordered[-1], GLITCH_RATIO * ordered[-3])
            ordered[-1] = ordered[-2] = min(ordered[-2], self.full_scale)
        # A mean that neither the many twitches nor the few upheavals dominate.
        self.usual_peak = (sum(ordered) / sum(map(math.sqrt, ordered))) ** 2
