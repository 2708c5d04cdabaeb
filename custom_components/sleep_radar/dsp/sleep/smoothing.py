"""A stay's epochs as they look once all of its evidence is in."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from ..causes.records import Onset
from .epochs import EpochRecord, nearest_epoch
from .model.follower import Follower
from .model.states import ASLEEP, EMPTY, Floats
from .stages import EPOCH_S, SleepState, Stage
from .staging import Epoch, EpochSignals, NightStaging, StagingModel

Flags = NDArray[np.bool_]

# An epoch in which the sleeper could be seen for less than this is a gap.
MIN_COVERED_S = 10
# A source that usually gives vitals, and then hardly any in 10 min, has lost the sleeper.
LOST_VITALS_EPOCHS = 21
LOST_VITALS_SHARE = 0.25
USUAL_VITALS_SHARE = 0.4
# Until a stay shows otherwise, a source that gives any vitals is taken to give them mostly.
ASSUMED_VITALS_EPOCHS = 600
# An announced waking stands unless smoothing leaves it less chance than this.
LEAST_WAKING_CHANCE = 0.4
# The staging network's say on sleep and wake, against the bed model's, in log odds.
NETWORK_SHARE = 0.75
MOST_LOG_ODDS = 5.0
# The network sees only sums, and cannot overrule minutes of restlessness.
SURELY_AWAKE = 0.97
# A shorter stay has too few epochs to show the network what its sleep looks like.
FULL_SHARE_EPOCHS = 240
# Nobody is asleep within 2 min of lying down.
SETTLING_EPOCHS = 4
LULL_EPOCHS = 6

_NOTHING = EpochSignals()


@dataclass(frozen=True, slots=True)
class Smoothed:
    """Consecutive epochs from number `first` on."""

    first: int
    records: list[EpochRecord]
    states: list[SleepState]
    # The chance of not being asleep.
    awake: Floats
    vitals_lost: Flags
    # Only presence tells sleep from wake, which means that nothing does.
    is_presence_only: bool
    # Nothing can tell an empty bed from somebody who lies awake.
    is_unsensed: bool

    @classmethod
    def of(
        cls, follower: Follower, log: Mapping[int, EpochRecord], first: int, end: int
    ) -> "Smoothed":
        """Smooth what a follower has seen."""
        records = [log.get(n) or EpochRecord(n, _NOTHING) for n in range(first, end)]
        chances = follower.belief.by_epoch(first, end)
        empty, asleep = chances[:, EMPTY].sum(axis=1), chances[:, ASLEEP]
        sleeps = asleep > (1 - empty) / 2
        false_s = follower.false_movement_s
        # A sensor that felt nothing in all of this sleep is blind to it.
        if not any(map(_has_moved, compress(records, sleeps))):
            false_s = (-np.inf, np.inf)
        records = [_without_movement(each, *false_s) for each in records]
        vitals_lost = _vitals_lost(records, sleeps & (empty < 0.5))
        states, state = [], SleepState.OUT_OF_BED
        for record, chance, is_asleep, lost in zip(
            records, empty.tolist(), sleeps.tolist(), vitals_lost.tolist(), strict=True
        ):
            if chance > 0.5 or (math.isnan(chance) and state is SleepState.OUT_OF_BED):
                state = SleepState.OUT_OF_BED
            elif record.covered_s < MIN_COVERED_S or (lost and is_asleep):
                state = SleepState.UNKNOWN
            else:
                state = SleepState.ASLEEP if is_asleep else SleepState.AWAKE
            states.append(state)
        now = follower.announcer.state
        _leave_earlier(states, now, int(follower.announcer.hold_s // EPOCH_S))
        return cls(
            first,
            records,
            states,
            np.nan_to_num(1 - asleep),
            vitals_lost,
            _is_presence_only(records, states),
            not follower.senses.senses_presence,
        )

    def part(self, first: int, end: int) -> "Smoothed":
        """Return some of the epochs, by their places."""
        records, states = self.records[first:end], self.states[first:end]
        if self.is_unsensed:
            out, awake = SleepState.OUT_OF_BED, SleepState.AWAKE
            states = [awake if state is out else state for state in states]
        return Smoothed(
            self.first + first,
            records,
            states,
            self.awake[first:end],
            self.vitals_lost[first:end],
            _is_presence_only(records, states),
            self.is_unsensed,
        )

    def confirmed(self, onsets: Sequence[Onset]) -> list[Onset]:
        """Return the announced wakings that later evidence has not explained away."""
        kept = []
        for onset in onsets:
            index = int(onset.time_s // EPOCH_S) - self.first
            # Whatever follows the last epoch is no sleep.
            chances = np.append(
                self.awake[index : index + 3], index + 3 > len(self.awake)
            )
            if index >= 0 and chances.max() >= LEAST_WAKING_CHANCE:
                kept.append(onset)
        return kept

    def scored(
        self, onsets: Sequence[Onset], model: StagingModel | None
    ) -> tuple[list[Epoch], tuple[Stage, ...]]:
        """Return the epochs and their stages, with wake at each of the onsets."""
        woke = {nearest_epoch(onset.time_s) for onset in onsets}
        epochs = [
            Epoch(
                float(each.number * EPOCH_S), state, each.number in woke, each.signals
            )
            for each, state in zip(self.records, self.states, strict=True)
        ]
        staging, log_odds = NightStaging(epochs, model), _log_odds(self.awake)
        timed = [*map(_is_timed, self.records)]
        if not self.is_presence_only:
            by_network = _log_odds(staging.wake_chances())
            # The network knows nothing of lamps and televisions.
            heeded = np.isfinite(by_network) & [not r.distracted for r in self.records]
            share = NETWORK_SHARE
            if not any(timed) and any(map(_has_rates_and_more, self.records)):
                # The network is at its best, and has seen all that the bed model has.
                share = 1.0
            share *= min(heeded.sum() / FULL_SHARE_EPOCHS, 1) ** 2
            log_odds[heeded] += share * (by_network - log_odds)[heeded]
        awake = (log_odds > 0) | self.vitals_lost | self._settling()
        awake |= (self.awake > SURELY_AWAKE) & timed
        awake |= [epoch.woke for epoch in epochs]
        # A lull that the bed model takes for part of a waking does not cut it in two.
        edges = np.flatnonzero(np.diff(awake, prepend=True, append=True))
        for first, end in edges.reshape(-1, 2).tolist():
            if end - first < LULL_EPOCHS and self.awake[first:end].mean() > 0.5:
                awake[first:end] = True
        return epochs, tuple(staging.stages(awake))

    def _settling(self) -> Flags:
        """Mark the first epochs after lying down."""
        out = np.array(
            [True, *(state is SleepState.OUT_OF_BED for state in self.states)]
        )
        recent = np.convolve(out, np.ones(SETTLING_EPOCHS))
        return np.asarray(recent[: len(self.states)] > 0)


def _log_odds(chances: Floats) -> Floats:
    least = 1 / (1 + np.exp(MOST_LOG_ODDS))
    bounded = np.clip(chances, least, 1 - least)
    return np.asarray(np.log(bounded / (1 - bounded)))


def _is_timed(record: EpochRecord) -> bool:
    """Whether its movement was seen by the second, by a sensor at the bed."""
    read = record.quality is None and not record.movement_cues
    return record.signals.movement is not None and (
        read or record.breath_depth_mm is not None
    )


def _has_rates_and_more(record: EpochRecord) -> bool:
    signals = record.signals
    more = signals.movement is not None or bool(signals.interval_measures)
    return more and _has_vitals(record)


def _has_moved(record: EpochRecord) -> bool:
    """Whether it shows movement, or comes from a source that sees the chest breathe."""
    return bool(record.signals.activity) or record.quality is not None


def _without_movement(record: EpochRecord, from_s: float, to_s: float) -> EpochRecord:
    if record.signals.movement is None or not from_s <= record.number * EPOCH_S < to_s:
        return record
    return record._replace(
        signals=replace(record.signals, movement=None, activity=None)
    )


def _has_vitals(record: EpochRecord) -> bool:
    signals = record.signals
    return signals.heart_bpm is not None or signals.breaths_per_min is not None


def _is_presence_only(
    records: Sequence[EpochRecord], states: Sequence[SleepState]
) -> bool:
    """Whether most of the sleep went by without a vital sign or a working movement sensor."""
    asleep = [r for r, s in zip(records, states, strict=True) if s is SleepState.ASLEEP]
    sensed = sum(_has_vitals(r) or r.signals.movement is not None for r in asleep)
    return sensed <= LOST_VITALS_SHARE * len(asleep)


def _vitals_lost(records: Sequence[EpochRecord], asleep: Flags) -> Flags:
    """Mark the stretches in which a source that has vitals lacks them."""
    has = np.array([_has_vitals(record) for record in records], bool)
    assumed = max(ASSUMED_VITALS_EPOCHS - asleep.sum(), 1)
    share = (has[asleep].sum() + 0.9 * assumed) / (asleep.sum() + assumed)
    if not has.any() or share <= USUAL_VITALS_SHARE:
        return np.zeros(len(records), bool)
    padded = np.pad(has, LOST_VITALS_EPOCHS // 2, mode="reflect")
    near = np.convolve(
        padded, np.ones(LOST_VITALS_EPOCHS) / LOST_VITALS_EPOCHS, "valid"
    )
    runs = np.cumsum(has)
    return np.asarray(~has & np.isin(runs, runs[~has & (near < LOST_VITALS_SHARE)]))


def _leave_earlier(states: list[SleepState], now: SleepState, epochs: int) -> None:
    """Take a presence sensor's known hold time off the end of each visit."""
    out = SleepState.OUT_OF_BED
    for index, state in enumerate([*states, now][1:] if epochs else (), 1):
        if state is out and states[index - 1] is not out:
            first = max(index - epochs, 0)
            states[first:index] = [out] * (index - first)
