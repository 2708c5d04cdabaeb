"""Heart rate: evidence carried from look to look, and a gate that prefers silence."""

import math

import numpy as np

from .arrays import Reals, summit
from .pulse import RATE_STEP, RATES_BPM

# Between looks 5 s apart, a heart's rate changes by about this share.
RATE_CHANGE = 0.035
# No jump costs more evidence than this, so a wrong track is soon left.
MAX_JUMP_COST = 8.0
# The share of the evidence that is kept from one look to the next.
KEPT = 0.85
# Rates further apart than this share are rivals.
RIVAL_BINS = round(0.13 / RATE_STEP)
# To be told, a rate must lead its rivals and have support in the latest looks.
# Once it is told, less will do for as long as it stays the best.
LEAD_TO_START, SUPPORT_TO_START = 2.8, 1.3
LEAD_TO_GO_ON, SUPPORT_TO_GO_ON = 1.2, 0.8
# Very regular breathing has harmonics of its own. A rate within this share of one
# needs more support than they get.
HARMONIC_SHARE = 0.02
SUPPORT_ON_A_HARMONIC = 1.7

_LOG_RATES = np.log(RATES_BPM)
_TRANSITIONS = np.maximum(
    -0.5 * ((_LOG_RATES[:, None] - _LOG_RATES) / RATE_CHANGE) ** 2, -MAX_JUMP_COST
).astype(np.float32)


class HeartTracker:
    """Follows one heart along the rates that it can pass through."""

    def __init__(self) -> None:
        self._evidence = np.zeros((len(RATES_BPM), 1), np.float32)
        self._support = 0.0
        self._told: int | None = None

    def look(self, scores: Reals, breaths_per_min: float | None) -> float | None:
        """Take one look's scores, and return the rate if it can be trusted."""
        evidence = (_TRANSITIONS + self._evidence).max(axis=0) + scores
        best = int(evidence.argmax())
        evidence -= evidence[best]
        self._evidence[:, 0] = KEPT * evidence
        self._support = (self._support + float(scores[best])) / 2
        told, self._told = self._told, None
        if not 0 < best < len(RATES_BPM) - 1:
            return None

        between = summit(*evidence[best - 1 : best + 2].tolist())
        bpm = float(RATES_BPM[best]) * math.exp(RATE_STEP * between)
        evidence[max(best - RIVAL_BINS, 0) : best + RIVAL_BINS + 1] = -np.inf
        if told is not None and abs(best - told) <= RIVAL_BINS:
            lead, support = LEAD_TO_GO_ON, SUPPORT_TO_GO_ON
        elif breaths_per_min and _is_harmonic(bpm, breaths_per_min):
            lead, support = LEAD_TO_START, SUPPORT_ON_A_HARMONIC
        else:
            lead, support = LEAD_TO_START, SUPPORT_TO_START
        if -evidence.max() < lead or self._support < support:
            return None
        self._told = best
        return bpm


def _is_harmonic(bpm: float, breaths_per_min: float) -> bool:
    return abs(math.remainder(bpm, breaths_per_min)) < HARMONIC_SHARE * bpm
