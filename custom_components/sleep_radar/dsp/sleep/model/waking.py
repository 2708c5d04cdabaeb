"""What an epoch's pulse, and its sum of movement, say about being awake.

Such cues repeat each other from one epoch to the next, so they do not count as fresh
evidence each time. They set that epoch's chances of waking and of falling asleep instead,
with weights that are fitted to nights with polysomnography.
"""

import json
import math
from dataclasses import dataclass
from functools import cache
from operator import mul
from pathlib import Path
from typing import NamedTuple

from ..sensing.base import Learner
from ..staging.epochs import Trace
from .belief import Drive

SHIPPED_PATH = Path(__file__).parents[2] / "models" / "waking.json"

Cues = tuple[float, ...]

PULSE_CUES = 11
MOVEMENT_CUES = 13
# A rise of this share is a clear arousal, and a usual sleeping pulse.
AROUSAL_RISE = 0.08
USUAL_BPM = 65.0
# Memories in epochs: the pulse of late, its unrest, and its lowest as it falls and rises.
RECENT_EPOCHS = 16
UNREST_EPOCHS = 8
LOW_FALLS_EPOCHS = 10
LOW_RISES_EPOCHS = 240
USUAL_EPOCHS = 120
LEAST_UNREST = 0.005
USUAL_UNREST = 0.03
# A pulse that is still this many arousals up as an epoch ends speaks for being awake.
RAISED_FROM = 1.5
RAISED_EVIDENCE = 2.0
# The share of epochs with movement, and the epochs of a night.
USUAL_RESTLESSNESS = 0.06
NIGHT_EPOCHS = 960
BUSY_FROM_BPM = 78.0
BUSY_FROM_UNREST = 0.05
# Apnoea swings the pulse within a minute. Being up moves it over several.
BUSY_FROM_WANDER = 0.018
QUICK_EPOCHS = 4
WANDER_EPOCHS = 32
BUSY_EVIDENCE = 0.15


class Weights(NamedTuple):
    """Two logistic regressions on the same cues."""

    # The log odds that a sleeper wakes in this epoch.
    waking: Cues
    # The log of how much likelier than usual somebody awake falls asleep in it.
    dozing: Cues

    def drive(self, cues: Cues) -> Drive:
        """Return what some cues do to the chances of waking and of falling asleep."""
        waking = _bounded(sum(map(mul, cues, self.waking)), -9, 4)
        dozing = _bounded(sum(map(mul, cues, self.dozing)), -4, 2)
        return Drive(1 / (1 + math.exp(-waking)), math.exp(dozing))


@dataclass(frozen=True, slots=True)
class WakingModel:
    """Weights for each set of signals that a bed may have."""

    # The cues of movement, followed by those of the pulse.
    both: Weights
    movement: Weights
    pulse: Weights


@cache
def shipped_waking_model() -> WakingModel:
    """Return the weights that come with Sleep Radar. The first call reads a file."""
    stored = json.loads(SHIPPED_PATH.read_text(encoding="utf-8"))
    weights = {name: Weights(*map(tuple, pair)) for name, pair in stored.items()}
    return WakingModel(**weights)


def raised_pulse(cues: Cues) -> float:
    """Return the log of how much likelier an epoch's pulse is awake, once a stir has passed."""
    return _bounded(RAISED_EVIDENCE * (min(cues[1], cues[5]) - RAISED_FROM), 0, 3)


@dataclass(slots=True)
class CueReader(Learner):
    """Describes each epoch against the ones before. Pulses are logarithms."""

    pulses: int = 0
    last: float = 0.0
    recent: float = 0.0
    low: float = 0.0
    quick: float = 0.0
    wander: float = BUSY_FROM_WANDER
    last_rise: float = 0.0
    unrest: float = USUAL_UNREST
    usual_unrest: float = USUAL_UNREST
    last_size: float = 0.0
    recent_size: float = 0.0
    still_epochs: int = 0
    sums: int = 0
    last_share: float = 0.0
    restlessness: float = USUAL_RESTLESSNESS

    def pulse(self, trace: Trace) -> Cues:
        """Return the cues of an epoch's heart rates, or none if it has none."""
        rates = [rate for rate in trace if rate and rate > 0]
        if not rates:
            return ()
        level = math.log(sum(rates) / len(rates))
        peak, trough = math.log(max(rates)), math.log(min(rates))
        if not self.pulses:
            self.last = self.recent = self.low = self.quick = level
        self.pulses += 1
        rise = _bounded((level - self.recent) / AROUSAL_RISE, -2, 4)
        swing = (peak - trough) / 2 + abs(level - self.last)
        self.unrest += (swing - self.unrest) / UNREST_EPOCHS
        usual = self.usual_unrest + LEAST_UNREST
        cues = (
            1.0,
            rise,
            max(rise - 1, 0.0),
            _bounded((peak - self.recent) / usual, -2, 10) / 3,
            self.last_rise,
            _bounded((math.log(rates[-1]) - self.recent) / AROUSAL_RISE, -2, 4),
            math.log((swing + LEAST_UNREST) / usual),
            math.log((self.unrest + LEAST_UNREST) / usual),
            math.log((self.unrest + LEAST_UNREST) / USUAL_UNREST),
            _bounded((level - self.low) / AROUSAL_RISE, -1, 4),
            _bounded((level - math.log(USUAL_BPM)) / AROUSAL_RISE, -3, 6) / 3,
        )
        self.last, self.last_rise = level, rise
        self.recent += (level - self.recent) / min(self.pulses, RECENT_EPOCHS)
        self.quick += (level - self.quick) / min(self.pulses, QUICK_EPOCHS)
        self.wander += (abs(self.quick - self.recent) - self.wander) / WANDER_EPOCHS
        falls = self.recent < self.low
        self.low += (self.recent - self.low) / (
            LOW_FALLS_EPOCHS if falls else LOW_RISES_EPOCHS
        )
        self.usual_unrest += (swing - self.usual_unrest) / min(
            self.pulses + UNREST_EPOCHS, USUAL_EPOCHS
        )
        return cues

    def bustle(self) -> float:
        """Return the log of how much likelier the last epoch is up and about than in bed.

        Some people sleep with a fast pulse, and some with an unsteady one, but few with both.
        """
        fast = (self.recent - math.log(BUSY_FROM_BPM)) / (2 * AROUSAL_RISE)
        unsteady = math.log2((self.unrest + LEAST_UNREST) / BUSY_FROM_UNREST)
        wandering = math.log2(max(self.wander, LEAST_UNREST) / BUSY_FROM_WANDER)
        return BUSY_EVIDENCE * _bounded(min(fast, unsteady, wandering), -1, 2)

    def movement(self, times_usual: float, share: float) -> Cues:
        """Return the cues of a sum, as a multiple of a usual one and a share of the most."""
        size = min(math.log1p(10 * times_usual) / 2, 2.5)
        moved = min(4 * size, 1.0)
        rested = math.log1p(min(self.still_epochs, 60)) / 2
        cues = (
            1.0,
            moved,
            size,
            max(size - 1, 0.0),
            self.last_size,
            moved * min(4 * self.last_size, 1.0),
            self.recent_size,
            moved * rested,
            2 * math.sqrt(share),
            2 * share,
            2 * math.sqrt(self.last_share),
            # The restless wake less often when they move, and everybody more so later on.
            moved * math.log(max(self.restlessness / USUAL_RESTLESSNESS, 0.2)),
            moved * min(self.sums / NIGHT_EPOCHS, 1) * 2,
        )
        self.sums += 1
        self.restlessness += (moved - self.restlessness) / min(
            self.sums + 50, NIGHT_EPOCHS
        )
        self.last_size, self.last_share = size, share
        self.recent_size += (size - self.recent_size) / UNREST_EPOCHS
        self.still_epochs = 0 if moved > 0.5 else self.still_epochs + 1
        return cues


def _bounded(value: float, least: float, most: float) -> float:
    return least if value < least else min(value, most)
