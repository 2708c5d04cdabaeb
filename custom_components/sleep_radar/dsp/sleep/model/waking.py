"""What an epoch's pulse, and its sum of movement, say about being awake.

The weights are fitted to nights with polysomnography, through the filter itself, so that
cues which repeat each other from epoch to epoch are not counted twice.
"""

import json
import math
from dataclasses import dataclass
from functools import cache
from operator import mul
from pathlib import Path

from ..sensing.base import Learner
from ..staging.epochs import Trace
from .belief import Wakefulness

SHIPPED_PATH = Path(__file__).parents[2] / "models" / "waking.json"

Cues = tuple[float, ...]
# For lying awake, and for being awake for a moment: a weight for each cue.
Weights = tuple[Cues, Cues]

PULSE_CUES = 11
MOVEMENT_CUES = 8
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
BUSY_FROM_BPM = 70.0
BUSY_FROM_UNREST = 0.045
BUSY_EVIDENCE = 0.15


@dataclass(frozen=True, slots=True)
class WakingModel:
    """The weights of movement, of the pulse beside movement, and of the pulse alone."""

    movement: Weights
    pulse: Weights
    pulse_alone: Weights


@cache
def shipped_waking_model() -> WakingModel:
    """Return the weights that come with Sleep Radar. The first call reads a file."""
    stored = json.loads(SHIPPED_PATH.read_text(encoding="utf-8"))
    return WakingModel(
        **{name: (tuple(long), tuple(brief)) for name, (long, brief) in stored.items()}
    )


def wakefulness(cues: Cues, weights: Weights) -> Wakefulness:
    """Return what some cues say."""
    return sum(map(mul, cues, weights[0])), sum(map(mul, cues, weights[1]))


@dataclass(slots=True)
class CueReader(Learner):
    """Describes each epoch against the ones before. Pulses are logarithms."""

    pulses: int = 0
    last: float = 0.0
    recent: float = 0.0
    low: float = 0.0
    last_rise: float = 0.0
    unrest: float = USUAL_UNREST
    usual_unrest: float = USUAL_UNREST
    last_size: float = 0.0
    recent_size: float = 0.0
    still_epochs: int = 0

    def pulse(self, trace: Trace) -> Cues:
        """Return the cues of an epoch's heart rates, or none if it has none."""
        rates = [rate for rate in trace if rate and rate > 0]
        if not rates:
            return ()
        level = math.log(sum(rates) / len(rates))
        peak, trough = math.log(max(rates)), math.log(min(rates))
        if not self.pulses:
            self.last = self.recent = self.low = level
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
        unsteady = math.log((self.unrest + LEAST_UNREST) / BUSY_FROM_UNREST) / math.log(
            2
        )
        return BUSY_EVIDENCE * _bounded(min(fast, unsteady), 0, 2)

    def movement(self, times_usual: float) -> Cues:
        """Return the cues of an epoch's movement, as a multiple of a usual one."""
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
        )
        self.last_size = size
        self.recent_size += (size - self.recent_size) / UNREST_EPOCHS
        self.still_epochs = 0 if moved > 0.5 else self.still_epochs + 1
        return cues


def _bounded(value: float, least: float, most: float) -> float:
    return least if value < least else min(value, most)
