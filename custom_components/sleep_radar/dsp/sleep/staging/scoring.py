"""Stages for a night that has ended, and for the epoch in progress."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..stages import SleepState, Stage
from .context import epochs_since
from .depth import N1, N2, N3, W, depths, night_depths, sleep_period
from .epochs import Epoch
from .evidence import Evidence, weigh
from .model import StagingModel, shipped_model
from .signals import FLAT_WITHIN, Flags, Floats, NightSignals

# The order of the network's outputs.
STAGES = (Stage.AWAKE, Stage.N1, Stage.N2, Stage.N3, Stage.REM)

# Getting out of bed, in seconds of turning over.
OUT_OF_BED_ACTIVITY = 30.0
# Nobody is asleep within 2 min of lying down.
SETTLING_EPOCHS = 4
# In stays under 2 h, the tracker's unbroken sleep of 10 min outweighs the network.
FULL_TRUST_EPOCHS = 240
LONG_STILL_EPOCHS = 20
# Awake is rarer than any stage of sleep, and would too seldom be the likeliest.
WAKE_GAIN = 1.3
# Neighbouring epochs share most of their evidence, so each counts only in part.
EVIDENCE_SHARE = 0.4
LIVE_MEMORY_EPOCHS = 20
# A detailed pulse changes within this share of the epochs. One a minute cannot.
DETAILED_PULSE_SHARE = 0.6

_NOT_IN_BED = {
    SleepState.OUT_OF_BED: Stage.OUT_OF_BED,
    SleepState.UNKNOWN: Stage.UNKNOWN,
}


class NightStaging:
    """A whole night before the networks, which judge wake over all of it and depth over its sleep."""

    def __init__(self, epochs: Sequence[Epoch], model: StagingModel | None) -> None:
        self._epochs, self._model = epochs, model or shipped_model()

    @cached_property
    def _evidence(self) -> Evidence:
        return _weigh(self._epochs, self._model, live=False)

    def wake_chances(self) -> Floats:
        """Return each epoch's chance of being awake, NaN where no signal speaks."""
        return self._evidence.known_chances[:, W]

    def stages(self, awake: Sequence[bool] | Flags | None) -> list[Stage]:
        """Return the stages, as `final_stages` does."""
        epochs, model = self._epochs, self._model
        stages = [_NOT_IN_BED.get(epoch.state, Stage.AWAKE) for epoch in epochs]
        asleep = ~np.array(
            _awake(epochs, self._evidence) if awake is None else awake, bool
        )
        asleep &= [e.state not in _NOT_IN_BED and not e.woke for e in epochs]
        if not asleep.any():
            return stages
        span = sleep_period(asleep)
        is_whole = span.start == 0 and span.stop >= len(epochs)
        evidence = (
            self._evidence if is_whole else _weigh(epochs[span], model, live=False)
        )
        staged = asleep[span] & evidence.tells_depth
        usual = None if model.personal else model.shares_by_time
        # A frozen heart rate looks like the steadiest sleep of all.
        codes = night_depths(evidence.chances, staged, evidence.heart_frozen, usual)
        for index in np.flatnonzero(asleep[span]).tolist():
            stage = STAGES[codes[index]] if staged[index] else Stage.ASLEEP
            stages[span.start + index] = stage
        return stages


def stage_chances(
    epochs: Sequence[Epoch], model: StagingModel | None = None, *, live: bool = False
) -> Floats:
    """Return [epoch, stage] chances of `STAGES`, NaN where no signal speaks.

    The epochs begin with going to bed. With `live`, no row depends on a later epoch.
    """
    if not epochs:
        return np.zeros((0, len(STAGES)))
    return _weigh(epochs, model or shipped_model(), live=live).known_chances


def stages_are_rough(epochs: Sequence[Epoch], stages: Sequence[Stage]) -> bool:
    """Say whether the signals give the depth of this sleep only roughly."""
    pairs = zip(epochs, stages, strict=True)
    staged = [epoch.signals for epoch, stage in pairs if stage in STAGES[N1:]]
    if not staged:
        return False
    signals = NightSignals.of(staged).believed()
    has_pulse = np.isfinite(signals.heart).any(axis=1)
    # Rates are judged against the rest of the night, of which a nap has too little.
    if len(staged) < FULL_TRUST_EPOCHS or has_pulse.mean() < 0.5:
        return True
    changes = (np.abs(np.diff(signals.heart[has_pulse])) > FLAT_WITHIN).sum(axis=1)
    is_detailed = np.mean(changes > 0) >= DETAILED_PULSE_SHARE and changes.mean() > 1
    return not (is_detailed or np.isfinite(signals.activity).mean() >= 0.5)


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
    return NightStaging(epochs, model).stages(awake) if epochs else []


def live_stage(epochs: Sequence[Epoch], model: StagingModel | None = None) -> Stage:
    """Say which stage of sleep the last epoch is in, from the past alone."""
    if not epochs:
        return Stage.ASLEEP
    model = model or shipped_model()
    evidence = _weigh(epochs, model, live=True)
    if not evidence.tells_depth[-1]:
        return Stage.ASLEEP
    belief = _followed(evidence.chances[-LIVE_MEMORY_EPOCHS:], model.transitions)
    return STAGES[int(depths(belief[None], evidence.heart_frozen[-1:])[0])]


def _awake(epochs: Sequence[Epoch], evidence: Evidence) -> Flags:
    """Decide sleep and wake, by the network where it has a signal to go on."""
    states = np.array([epoch.state.value for epoch in epochs])
    tracked_awake, stirred = states == SleepState.AWAKE, states != SleepState.ASLEEP
    run_epochs = epochs_since(stirred) + epochs_since(stirred[::-1])[::-1]
    lay_still = (run_epochs >= LONG_STILL_EPOCHS) & evidence.has_movement
    # A short stay has too few epochs to show the network what its sleep looks like.
    trust = min(len(epochs) / FULL_TRUST_EPOCHS, 1) ** 2
    gain = WAKE_GAIN * np.where(lay_still, trust, 1)
    chances = evidence.chances
    rival = np.maximum(chances[:, N1] + chances[:, N2], chances[:, N3:].max(axis=1))
    awake = gain * chances[:, W] > rival
    in_bed_for = epochs_since(np.r_[True, states == SleepState.OUT_OF_BED])[1:]
    awake |= tracked_awake & (in_bed_for <= SETTLING_EPOCHS)
    return np.where(evidence.tells_depth | evidence.has_movement, awake, tracked_awake)


def _weigh(epochs: Sequence[Epoch], model: StagingModel, *, live: bool) -> Evidence:
    signals = NightSignals.of([epoch.signals for epoch in epochs])
    if np.isfinite(signals.activity).any():
        away = [epoch.state is SleepState.OUT_OF_BED for epoch in epochs]
        signals.activity[away] = OUT_OF_BED_ACTIVITY
    return weigh(signals, model, live=live)


def _followed(chances: Floats, transitions: Floats) -> Floats:
    """Carry a belief through the last epochs, so that the live stage does not flicker."""
    belief = chances[0]
    for chance in chances[1:]:
        belief = (belief @ transitions) * (chance + 1e-6) ** EVIDENCE_SHARE
        belief /= belief.sum()
    return np.asarray(belief)
