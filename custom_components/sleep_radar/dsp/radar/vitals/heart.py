"""Heart rate: a Bayesian filter over all rates and "no pulse", which prefers silence."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Reals, summit
from .pulse import OCTAVE_BINS, RATE_STEP, RATES_BPM

# Between looks 5 s apart a rate usually changes by the first share, and at times surges
# by the second. The pulse comes or goes, or is found elsewhere, by this chance.
USUAL_CHANGE, SURGE, SURGE_CHANCE, FRESH_CHANCE = 0.025, 0.12, 0.07, 0.01
# Looks overlap and the network errs, so each counts this much and up to this.
WEIGHT, MAX_RATIO = 0.7, 9.0
# A rate is told if this much of the probability lies within this share of it.
SURE_SHARE, NEAR = 0.89, 0.08
# It is not told while its half or double has lately had this share of its evidence.
OCTAVE_SHARE = 0.7
# With less than this share of its recent evidence, twice running, it has gone.
FADED_SHARE = 0.4
# Beats that were counted one by one add this much evidence.
COUNTED_RATIO = 3.0

_LOG_RATES = np.log(RATES_BPM)
_NEAR_BINS = round(NEAR / RATE_STEP)
_CHANGE = np.abs(_LOG_RATES[:, None] - _LOG_RATES)
_USUAL, _SURGE = np.exp(-0.5 * (_CHANGE / USUAL_CHANGE) ** 2), np.exp(-_CHANGE / SURGE)
_TRANSITIONS = (1 - SURGE_CHANCE - FRESH_CHANCE) * _USUAL / _USUAL.sum(axis=0)
_TRANSITIONS += SURGE_CHANCE * _SURGE / _SURGE.sum(axis=0)
# Hearts at rest beat about 70 times a minute.
_PRIOR = np.exp(-0.5 * ((_LOG_RATES - math.log(70)) / 0.4) ** 2)
_PRIOR /= _PRIOR.sum()


@dataclass(slots=True)
class HeartTracker:
    """The probability of each rate. What is left of 1 is that of no pulse showing."""

    bpm: float | None = None
    # At how many looks in a row little spoke for the likeliest rate.
    weak_looks: int = 0
    # The evidence for its half or double, as a share of its own.
    rivalry: float = 0.0
    chances: Reals = field(default_factory=lambda: _PRIOR / 2)
    recent: Reals = field(default_factory=lambda: np.zeros(len(RATES_BPM)))

    def look(self, log_ratios: Reals, counted_bpm: float | None) -> None:
        """Take a look's evidence and count of beats, and set `bpm` if a rate is trusted."""
        if counted_bpm:
            off = (_LOG_RATES - math.log(counted_bpm)) / (NEAR / 2)
            log_ratios = log_ratios + COUNTED_RATIO / (1 + off * off)
        self.recent += (log_ratios - self.recent) / 3
        chances = _TRANSITIONS @ self.chances + FRESH_CHANCE / 2 * _PRIOR
        no_pulse = 1 - chances.sum()
        surest = max(float(log_ratios.max()), MAX_RATIO)
        chances *= np.exp(WEIGHT * (log_ratios + (MAX_RATIO - surest)))
        self.chances = chances = chances / (chances.sum() + no_pulse)
        best = int(chances.argmax())
        around = slice(max(best - _NEAR_BINS, 0), best + _NEAR_BINS + 1)
        near = chances[around]
        is_weak = log_ratios[around].max() < FADED_SHARE * self.recent[around].max()
        self.weak_looks = self.weak_looks + 1 if is_weak else 0
        if self.weak_looks > 1:
            self.chances, self.recent = _PRIOR / 2, log_ratios
        sure = near.sum() >= SURE_SHARE and self.weak_looks < 2
        self.rivalry = self._rivalry(best)
        if not (sure and 0 < best < len(chances) - 1) or self.rivalry > OCTAVE_SHARE:
            self.bpm = None
            return
        between = summit(*np.log(chances[best - 1 : best + 2]).tolist())
        self.bpm = float(RATES_BPM[best]) * math.exp(RATE_STEP * between)
        if counted_bpm and abs(counted_bpm / self.bpm - 1) < 2 * NEAR:
            self.bpm = counted_bpm

    def _rivalry(self, best: int) -> float:
        half, own, double = (
            max(self.recent[max(at - 1, 0) : max(at + 2, 0)].tolist(), default=0.0)
            for at in (best - OCTAVE_BINS, best, best + OCTAVE_BINS)
        )
        return float(max(half, double) / max(own, 1 / OCTAVE_SHARE))

    def doubt(self) -> None:
        """Ask for fresh evidence, since whoever had this heart may have left."""
        if self.bpm:
            self.bpm, self.chances = None, self.chances / 2
