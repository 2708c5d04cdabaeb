"""Stages for a night that has ended, and for the epoch in progress."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..stages import SleepState, Stage
from .context import Context, epochs_since
from .epochs import Epoch
from .model import StagingModel, shipped_model
from .signals import FLAT_WITHIN, FROZEN_EPOCHS, Flags, Floats, NightSignals, frozen

# The order of the network's outputs.
STAGES = (Stage.AWAKE, Stage.N1, Stage.N2, Stage.N3, Stage.REM)
W, N1, N2, N3, REM = range(len(STAGES))

# A signal speaks for an epoch if it was there for this share of the 10 min around.
COVER_EPOCHS = 21
MIN_COVER = 0.25
# Live, a heart rate that has stood still for 2 min may be the start of a freeze.
LIVE_FROZEN_EPOCHS = 4
# Breathing swings about three times as far as the heart rate does, in proportion.
BREATHING_AS_HEART = 1 / 3
# Beat intervals say more than the rate alone, but less than rate and movement.
INTERVALS_VOTE = 0.75
# Getting out of bed, in seconds of turning over.
OUT_OF_BED_ACTIVITY = 30.0
# Nobody is asleep within 2 min of lying down.
SETTLING_EPOCHS = 4
# In stays under 2 h, the tracker's unbroken sleep of 10 min outweighs the network.
FULL_TRUST_EPOCHS = 240
LONG_STILL_EPOCHS = 20
# Always picking the likeliest stage would give too much of the commonest one, N2.
WAKE_GAIN = 1.5
N1_GAIN = 1.5
DEEP_GAIN = 1.4
REM_GAIN = 1.2
# Neighbouring epochs share most of their evidence, so each counts only in part.
EVIDENCE_SHARE = 0.4
LIVE_MEMORY_EPOCHS = 20


class _Evidence(NamedTuple):
    """What the signals say about each epoch."""

    chances: Floats
    has_movement: Flags
    tells_depth: Flags
    heart_frozen: Flags


def stage_chances(
    epochs: Sequence[Epoch], model: StagingModel | None = None, *, live: bool = False
) -> Floats:
    """Return [epoch, stage] chances of `STAGES`, NaN where no signal speaks.

    The epochs begin with going to bed. With `live`, no row depends on a later epoch.
    """
    if not epochs:
        return np.zeros((0, len(STAGES)))
    evidence = _weigh(epochs, model or shipped_model(), live=live)
    speaks = evidence.tells_depth | evidence.has_movement
    return np.where(speaks[:, None], evidence.chances, np.nan)


def wake_chances(
    epochs: Sequence[Epoch], model: StagingModel | None = None, *, live: bool = False
) -> Floats:
    """Return each epoch's chance of being awake, as `stage_chances` has it."""
    return stage_chances(epochs, model, live=live)[:, W]


def stages_are_rough(epochs: Sequence[Epoch], stages: Sequence[Stage]) -> bool:
    """Say whether the signals give the depth of this sleep only roughly."""
    pairs = zip(epochs, stages, strict=True)
    staged = [epoch.signals for epoch, stage in pairs if stage in STAGES[N1:]]
    if not staged:
        return False
    signals = NightSignals.of(staged)
    full = np.isfinite(signals.activity) & np.isfinite(signals.heart).any(axis=1)
    return bool(full.mean() < 0.5)


def final_stages(
    epochs: Sequence[Epoch],
    model: StagingModel | None = None,
    awake: Sequence[bool] | Flags | None = None,
) -> list[Stage]:
    """Score a whole night.

    Epochs out of bed, unknown or with an announced awakening stay what they are.
    Without vital signs sleep has no depth, and without movement either, the
    tracker's verdict stands. Given which epochs are `awake`, only depth is scored.
    """
    if not epochs:
        return []
    model = model or shipped_model()
    evidence = _weigh(epochs, model, live=False)
    if awake is None:
        awake = _awake(epochs, evidence)
    depths = _depths(evidence.chances, evidence.heart_frozen)
    stages = []
    for index, epoch in enumerate(epochs):
        if epoch.state in (SleepState.OUT_OF_BED, SleepState.UNKNOWN):
            stages.append(Stage(epoch.state.value))
        elif epoch.woke or awake[index]:
            stages.append(Stage.AWAKE)
        else:
            stages.append(
                depths[index] if evidence.tells_depth[index] else Stage.ASLEEP
            )
    return stages


def live_stage(epochs: Sequence[Epoch], model: StagingModel | None = None) -> Stage:
    """Say which stage of sleep the last epoch is in, from the past alone."""
    if not epochs:
        return Stage.ASLEEP
    model = model or shipped_model()
    evidence = _weigh(epochs, model, live=True)
    if not evidence.tells_depth[-1]:
        return Stage.ASLEEP
    belief = _followed(evidence.chances[-LIVE_MEMORY_EPOCHS:], model.transitions)
    return _depths(belief[None], evidence.heart_frozen[-1:])[0]


def _awake(epochs: Sequence[Epoch], evidence: _Evidence) -> Flags:
    """Decide sleep and wake, by the network where it has a signal to go on."""
    states = np.array([epoch.state.value for epoch in epochs])
    tracked_awake, stirred = states == SleepState.AWAKE, states != SleepState.ASLEEP
    run_epochs = epochs_since(stirred) + epochs_since(stirred[::-1])[::-1]
    lay_still = (run_epochs >= LONG_STILL_EPOCHS) & evidence.has_movement
    # A short stay has too few epochs to show the network what its sleep looks like.
    trust = min(len(epochs) / FULL_TRUST_EPOCHS, 1) ** 2
    gain = WAKE_GAIN * np.where(lay_still, trust, 1)
    awake = gain * evidence.chances[:, W] > _kinds(evidence.chances).max(axis=1)
    in_bed_for = epochs_since(np.r_[True, states == SleepState.OUT_OF_BED])[1:]
    awake |= tracked_awake & (in_bed_for <= SETTLING_EPOCHS)
    return np.where(evidence.tells_depth | evidence.has_movement, awake, tracked_awake)


def _weigh(epochs: Sequence[Epoch], model: StagingModel, *, live: bool) -> _Evidence:
    signals = NightSignals.of([epoch.signals for epoch in epochs])
    limit = LIVE_FROZEN_EPOCHS if live else FROZEN_EPOCHS
    heart_frozen = frozen(signals.heart, limit)
    signals.heart[frozen(signals.heart)] = np.nan
    if np.isfinite(signals.activity).any():
        away = [epoch.state is SleepState.OUT_OF_BED for epoch in epochs]
        signals.activity[away] = OUT_OF_BED_ACTIVITY

    def covered(series: Floats) -> Flags:
        known = np.isfinite(series.reshape(len(epochs), -1)).any(axis=1, keepdims=True)
        return Context(live).mean(known.astype(float), COVER_EPOCHS)[:, 0] >= MIN_COVER

    has_heart = covered(signals.heart)
    by_breathing = covered(signals.breathing) & ~has_heart
    by_breathing &= _varies(signals.breathing)
    chances = _heart_chances(signals, model, covered(signals.intervals), live)
    if by_breathing.any():
        # Breathing is steadiest in deep sleep and erratic in REM, just as the heart is.
        stand_in = replace(signals, heart=signals.breathing**BREATHING_AS_HEART)
        guess = model.probabilities(stand_in.without("intervals"), live=live)
        chances[by_breathing] = guess[by_breathing]
    return _Evidence(
        chances, covered(signals.activity), has_heart | by_breathing, heart_frozen
    )


def _heart_chances(
    signals: NightSignals, model: StagingModel, has_intervals: Flags, live: bool
) -> Floats:
    if model.personal or not has_intervals.any():
        return model.probabilities(signals, live=live).astype(float)
    # No public night has both movement and intervals, so each gets its own vote.
    by_rate = model.probabilities(signals.without("intervals"), live=live)
    by_intervals = model.probabilities(signals.without("activity"), live=live)
    share = np.where(np.isnan(signals.activity), INTERVALS_VOTE, 1 - INTERVALS_VOTE)
    share *= has_intervals
    return np.asarray(by_rate + share[:, None] * (by_intervals - by_rate))


def _varies(trace: Floats) -> bool:
    return bool(np.fmax.reduce(trace, None) - np.fmin.reduce(trace, None) > FLAT_WITHIN)


def _kinds(chances: Floats) -> Floats:
    """Return weighted chances of light, deep and REM sleep."""
    light = chances[:, N1] + chances[:, N2]
    deep, rem = DEEP_GAIN * chances[:, N3], REM_GAIN * chances[:, REM]
    return np.column_stack([light, deep, rem])


def _depths(chances: Floats, heart_frozen: Flags) -> list[Stage]:
    kinds = _kinds(chances)
    # A frozen heart rate looks like the steadiest sleep of all.
    kinds[heart_frozen, 1] = -1
    light = np.where(N1_GAIN * chances[:, N1] > chances[:, N2], N1, N2)
    codes = np.choose(kinds.argmax(axis=1), [light, N3, REM])
    return [STAGES[code] for code in codes]


def _followed(chances: Floats, transitions: Floats) -> Floats:
    """Carry a belief through the last epochs, so that the live stage does not flicker."""
    belief = chances[0]
    for chance in chances[1:]:
        belief = (belief @ transitions) * (chance + 1e-6) ** EVIDENCE_SHARE
        belief /= belief.sum()
    return np.asarray(belief)
