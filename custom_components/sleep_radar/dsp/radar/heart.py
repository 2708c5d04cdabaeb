"""Heart rate: evidence carried from look to look, and a gate that prefers silence."""

import math

import numpy as np

from .arrays import Reals, summit
from .pulse import RATE_STEP, RATES_BPM

# Between looks 5 s apart, a heart's rate usually changes by about this share. Larger
# changes cost evidence in proportion, up to a limit so that a wrong track is soon left.
RATE_CHANGE = 0.035
SURGE_COST = 30.0
MAX_JUMP_COST = 8.0
# The share of the evidence that is kept from one look to the next.
KEPT = 0.85
# Rates further apart than this share are rivals.
RIVAL_SHARE = 0.14
# To be told, a rate must lead its rivals and have support in the latest looks.
# Once it is told, less will do for as long as it stays the best.
LEAD_TO_START, SUPPORT_TO_START = 2.8, 1.3
LEAD_TO_GO_ON, SUPPORT_TO_GO_ON = 0.8, 0.7
# Very regular breathing has harmonics of its own. A rate within this share of one
# needs more support than they get, and the breathing rate itself is never a pulse.
HARMONIC_SHARE = 0.02
SUPPORT_ON_A_HARMONIC = 1.7
MIN_BEATS_PER_BREATH = 1.2
# Counted beats add this much evidence, spread over this share of their rate. They are
# told by themselves if they were also counted this few looks ago, at a similar rate.
COUNTED_EVIDENCE, COUNTED_SPREAD = 3.0, 0.05
COUNTED_LOOKS, COUNTED_CHANGE = 3, 0.3

_LOG_RATES = np.log(RATES_BPM)
_CHANGES = np.abs(_LOG_RATES[:, None] - _LOG_RATES)
_TRANSITIONS = -np.minimum(
    np.minimum(0.5 * (_CHANGES / RATE_CHANGE) ** 2, SURGE_COST * _CHANGES),
    MAX_JUMP_COST,
).astype(np.float32)
_RIVAL_BINS = round(RIVAL_SHARE / RATE_STEP)


class HeartTracker:
    """Follows one heart along the rates that it can pass through."""

    def __init__(self) -> None:
        self.bpm: float | None = None
        self._evidence = np.zeros((len(RATES_BPM), 1), np.float32)
        self._support = 0.0
        self._counted_bpm = 0.0
        self._uncounted_looks = COUNTED_LOOKS

    def look(
        self, scores: Reals, counted_bpm: float | None, breaths_per_min: float | None
    ) -> float | None:
        """Take a look's scores and count of beats; return the rate if it is trusted."""
        slowest_bpm = MIN_BEATS_PER_BREATH * (breaths_per_min or 0.0)
        if counted_bpm is None or counted_bpm < slowest_bpm:
            bpm = self._track(scores, breaths_per_min)
            self._uncounted_looks += 1
        else:
            off = (_LOG_RATES - math.log(counted_bpm)) / COUNTED_SPREAD
            scores = scores + COUNTED_EVIDENCE / (1 + off * off)
            bpm = self._track(scores, breaths_per_min)
            again = self._uncounted_looks < COUNTED_LOOKS and _near(
                counted_bpm, self._counted_bpm, COUNTED_CHANGE
            )
            if _near(counted_bpm, bpm, RIVAL_SHARE) if bpm else again:
                bpm = counted_bpm
            self._counted_bpm, self._uncounted_looks = counted_bpm, 0
        self.bpm = bpm if bpm and bpm > slowest_bpm else None
        return self.bpm

    def _track(self, scores: Reals, breaths_per_min: float | None) -> float | None:
        evidence = np.maximum.reduce(_TRANSITIONS + self._evidence) + scores
        best = int(evidence.argmax())
        evidence -= evidence[best]
        self._evidence[:, 0] = KEPT * evidence
        self._support = (self._support + float(scores[best])) / 2
        if not 0 < best < len(RATES_BPM) - 1:
            return None

        between = summit(*evidence[best - 1 : best + 2].tolist())
        bpm = float(RATES_BPM[best]) * math.exp(RATE_STEP * between)
        evidence[max(best - _RIVAL_BINS, 0) : best + _RIVAL_BINS + 1] = -np.inf
        if self.bpm and _near(bpm, self.bpm, RIVAL_SHARE):
            lead, support = LEAD_TO_GO_ON, SUPPORT_TO_GO_ON
        elif breaths_per_min and _is_harmonic(bpm, breaths_per_min):
            lead, support = LEAD_TO_START, SUPPORT_ON_A_HARMONIC
        else:
            lead, support = LEAD_TO_START, SUPPORT_TO_START
        return bpm if -evidence.max() >= lead and self._support >= support else None


def _near(bpm: float, other_bpm: float, share: float) -> bool:
    return abs(bpm - other_bpm) < share * other_bpm


def _is_harmonic(bpm: float, breaths_per_min: float) -> bool:
    return abs(math.remainder(bpm, breaths_per_min)) < HARMONIC_SHARE * bpm
