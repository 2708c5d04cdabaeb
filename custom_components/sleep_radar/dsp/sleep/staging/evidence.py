"""What the signals say about each epoch: the two networks' word, combined."""

from dataclasses import dataclass

import numpy as np

from .breathing import shipped_breathing
from .context import Context
from .model import StagingModel
from .network import CLASSES
from .signals import FLAT_WITHIN, FROZEN_EPOCHS, Flags, Floats, NightSignals, frozen

# Movement speaks for an epoch if it was sensed for this share of the 10 min around.
COVER_EPOCHS = 21
MIN_COVER = 0.25
# A rate needs only a few readings in the 20 min around.
RATE_COVER_EPOCHS = 41
MIN_RATE_COVER = 0.04
# Live, a heart rate that has stood still for 2 min may be the start of a freeze.
LIVE_FROZEN_EPOCHS = 4
# Breathing and the pulse partly tell the same, so beside a full pulse it counts for less.
BREATHING_ALONE = 0.9
BREATHING_BESIDE_PULSE = 0.5


@dataclass(frozen=True, slots=True, eq=False)
class Evidence:
    """Each epoch's chances of the five stages, and which signals are behind them."""

    chances: Floats
    has_movement: Flags
    tells_depth: Flags
    heart_frozen: Flags

    @property
    def known_chances(self) -> Floats:
        """The chances, or NaN where no signal speaks."""
        speaks = self.tells_depth | self.has_movement
        return np.where(speaks[:, None], self.chances, np.nan)


def weigh(signals: NightSignals, model: StagingModel, *, live: bool) -> Evidence:
    """Run the networks. With `live`, each epoch is judged from its past."""

    def cover(series: Floats, epochs: int) -> Floats:
        known = np.isfinite(series.reshape(len(signals), -1)).any(axis=1, keepdims=True)
        return Context(live).mean(known.astype(float), epochs)[:, 0]

    heart_frozen = frozen(signals.heart, LIVE_FROZEN_EPOCHS if live else FROZEN_EPOCHS)
    signals = signals.believed()
    pulse_cover = cover(signals.heart, RATE_COVER_EPOCHS)
    has_pulse = pulse_cover >= MIN_RATE_COVER
    has_breathing = cover(signals.breathing, RATE_COVER_EPOCHS) >= MIN_RATE_COVER
    has_breathing &= _has_varied(signals.breathing)
    has_movement = cover(signals.activity, COVER_EPOCHS) >= MIN_COVER
    tells_depth = has_pulse | has_breathing
    if (has_movement | tells_depth).any():
        chances = model.probabilities(signals, live=live).astype(float)
    else:
        chances = np.full((len(signals), CLASSES), 1 / CLASSES)
    # Personal weights have learnt this sleeper's own breathing beside the pulse.
    heard = has_breathing & ~(has_pulse & model.personal)
    if heard.any():
        say = np.interp(pulse_cover, (0, 1), (BREATHING_ALONE, BREATHING_BESIDE_PULSE))
        likelihoods = shipped_breathing().likelihoods(signals.breathing, live=live)
        chances *= (likelihoods + 1e-3) ** (say * heard)[:, None]
        chances /= chances.sum(axis=1, keepdims=True)
    return Evidence(chances, has_movement, tells_depth, heart_frozen)


def _has_varied(trace: Floats) -> Flags:
    highest = np.fmax.accumulate(np.fmax.reduce(trace, axis=1))
    lowest = np.fmin.accumulate(np.fmin.reduce(trace, axis=1))
    return np.asarray(highest - lowest > FLAT_WITHIN)
