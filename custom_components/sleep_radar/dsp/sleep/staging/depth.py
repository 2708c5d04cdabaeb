"""From the chances of each stage to light, deep or REM sleep."""

import numpy as np
from numpy.typing import NDArray

from .context import Context
from .signals import Flags, Floats

# The order of the network's outputs.
W, N1, N2, N3, REM = range(5)
LIGHT_KIND, DEEP_KIND, REM_KIND = range(3)

# Always picking the likeliest stage would give too much of the commonest one, N2.
N1_GAIN = 1.5
USUAL_GAINS = (1.0, 1.4, 1.2)
# A night's amounts lie this far from what its signals say towards those of usual nights.
PULL_TO_USUAL = 0.7
# Reaching an amount never overrules odds greater than this.
MOST_GAIN = 12.0
# The headband of the home nights finds 30 % REM, where laboratories find 20 to 25 %.
USUAL_REM_SCALE = 0.85
# A nap has no usual amounts. They count in full from 4 h of sleep.
FULL_NIGHT_EPOCHS = 480
SMOOTHING_EPOCHS = 5
# Nights in training begin about 10 min before sleep does.
LEAD_EPOCHS = 20
_ROUNDS = 4

Codes = NDArray[np.intp]


def sleep_period(asleep: Flags) -> slice:
    """Return the epochs around the sleep, without a long evening or morning in bed.

    Deep sleep follows the onset of sleep, not the time of lying down, and hours
    awake would distort what is usual for the night.
    """
    places = np.flatnonzero(asleep)
    return slice(max(int(places[0]) - LEAD_EPOCHS, 0), int(places[-1]) + LEAD_EPOCHS)


def night_depths(
    chances: Floats, staged: Flags, never_deep: Flags, usual: Floats | None
) -> Codes:
    """Pick stages so that a night has as much of each as can be expected.

    Weak signals leave deep sleep the runner-up all night. Its chances still add up
    to an amount, which goes to the epochs where it is likeliest. `usual` holds the
    shares of the stages by epoch in other people's nights.
    """
    chances = Context(live=False).mean(chances, SMOOTHING_EPOCHS)
    kinds = _kinds(chances, never_deep)
    gains = np.array(USUAL_GAINS)
    if staged.any():
        amounts = kinds[staged].sum(axis=0)
        full = min(staged.sum() / FULL_NIGHT_EPOCHS, 1)
        if usual is not None:
            # Sleep runs its course from its own onset, however long that took.
            since_onset = np.flatnonzero(staged) - staged.argmax()
            rows = np.minimum(
                since_onset + np.argmax(usual[:, W] < 0.5), len(usual) - 1
            )
            usual_amounts = _kinds(usual[rows], never_deep[staged]).sum(axis=0)
            usual_amounts[REM_KIND] *= USUAL_REM_SCALE
            amounts += PULL_TO_USUAL * full * (usual_amounts - amounts)
        gains *= (_gains_for(kinds[staged], amounts) / gains) ** full
    return _codes(chances, kinds * gains)


def depths(chances: Floats, never_deep: Flags) -> Codes:
    """Pick each epoch's stage of sleep by itself."""
    return _codes(chances, _kinds(chances, never_deep) * USUAL_GAINS)


def _kinds(chances: Floats, never_deep: Flags) -> Floats:
    """Return the chances of light, deep and REM sleep, given sleep."""
    kinds = np.column_stack([chances[:, N1] + chances[:, N2], chances[:, N3:]]) + 1e-9
    kinds[never_deep, DEEP_KIND] = 1e-30
    return np.asarray(kinds / kinds.sum(axis=1, keepdims=True))


def _gains_for(kinds: Floats, amounts: Floats) -> Floats:
    """Return the factors under which each kind wins about its amount of epochs."""
    gains = np.ones(3)
    for kind in (DEEP_KIND, REM_KIND) * _ROUNDS:
        needed = np.delete(kinds * gains, kind, axis=1).max(axis=1) / kinds[:, kind]
        gain = np.quantile(needed, min(amounts[kind] / len(kinds), 1))
        gains[kind] = np.clip(gain, 1 / MOST_GAIN, MOST_GAIN)
    return gains


def _codes(chances: Floats, kinds: Floats) -> Codes:
    light = np.where(N1_GAIN * chances[:, N1] > chances[:, N2], N1, N2)
    return np.asarray(np.choose(kinds.argmax(axis=1), [light, N3, REM]))
