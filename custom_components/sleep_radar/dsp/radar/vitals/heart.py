"""Heart rate: evidence carried from look to look, and a gate that prefers silence."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Reals, summit
from .breathing import Breaths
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
# Noise can give that much too, so it will do for this many looks only.
MAX_WEAK_LOOKS = 3
# With this support, three times the rate is the rate's own harmonic and no rival.
SUPPORT_OVER_TRIPLE = 1.7
# Very regular breathing has harmonics of its own. A rate within this share of one
# needs more support than they get, and the breathing rate itself is never a pulse.
VERY_REGULAR = 0.02
HARMONIC_SHARE = 0.025
SUPPORT_ON_A_HARMONIC = 1.7
MIN_BEATS_PER_BREATH = 1.2
# A true rate's odd harmonics speak against its double. If the double has this share of
# a rate's support all the same, the rate is a half.
DOUBLE_SHARE = 0.7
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
_TRIPLE_BINS = round(math.log(3) / RATE_STEP)


@dataclass(slots=True)
class HeartTracker:
    """Follows one heart along the rates that it can pass through."""

    bpm: float | None = None
    evidence: Reals = field(
        default_factory=lambda: np.zeros((len(RATES_BPM), 1), np.float32)
    )
    recent: Reals = field(default_factory=lambda: np.zeros(len(RATES_BPM)))
    support: float = 0.0
    weak_looks: int = 0
    counted_bpm: float = 0.0
    uncounted_looks: int = COUNTED_LOOKS

    def look(
        self, scores: Reals, counted_bpm: float | None, breaths: Breaths | None
    ) -> float | None:
        """Take a look's scores and count of beats; return the rate if it is trusted."""
        self.recent = (self.recent + scores) / 2
        slowest_bpm = MIN_BEATS_PER_BREATH * breaths.per_min if breaths else 0.0
        if counted_bpm is None or counted_bpm < slowest_bpm:
            bpm = self._track(scores, breaths)
            self.uncounted_looks += 1
        else:
            off = (_LOG_RATES - math.log(counted_bpm)) / COUNTED_SPREAD
            bpm = self._track(scores + COUNTED_EVIDENCE / (1 + off * off), breaths)
            again = self.uncounted_looks < COUNTED_LOOKS and _near(
                counted_bpm, self.counted_bpm, COUNTED_CHANGE
            )
            if _near(counted_bpm, bpm, RIVAL_SHARE) if bpm else again:
                bpm = counted_bpm
            self.counted_bpm, self.uncounted_looks = counted_bpm, 0
        trusted = bpm and bpm > slowest_bpm and not self._is_a_half(bpm)
        self.bpm = bpm if trusted else None
        return self.bpm

    def doubt(self) -> None:
        """Ask for fresh support, since whoever had this heart may have left."""
        self.bpm, self.support = None, 0.0

    def _track(self, scores: Reals, breaths: Breaths | None) -> float | None:
        evidence = np.maximum.reduce(_TRANSITIONS + self.evidence) + scores
        best = int(evidence.argmax())
        evidence -= evidence[best]
        self.evidence[:, 0] = KEPT * evidence
        self.support = (self.support + float(scores[best])) / 2
        if not 0 < best < len(RATES_BPM) - 1:
            return None

        between = summit(*evidence[best - 1 : best + 2].tolist())
        bpm = float(RATES_BPM[best]) * math.exp(RATE_STEP * between)
        evidence[max(best - _RIVAL_BINS, 0) : best + _RIVAL_BINS + 1] = -np.inf
        if self.support >= SUPPORT_OVER_TRIPLE:
            triple = best + _TRIPLE_BINS
            evidence[triple - _RIVAL_BINS : triple + _RIVAL_BINS + 1] = -np.inf
        self.weak_looks = 0 if self.support >= SUPPORT_TO_START else self.weak_looks + 1
        lingers = self.weak_looks > MAX_WEAK_LOOKS
        if self.bpm and _near(bpm, self.bpm, RIVAL_SHARE) and not lingers:
            lead, support = LEAD_TO_GO_ON, SUPPORT_TO_GO_ON
        else:
            lead, support = LEAD_TO_START, SUPPORT_TO_START
        if breaths and _is_harmonic(bpm, breaths):
            support = SUPPORT_ON_A_HARMONIC
        return bpm if -evidence.max() >= lead and self.support >= support else None

    def _is_a_half(self, bpm: float) -> bool:
        recent = self.recent.tolist()

        def support_of(rate_bpm: float) -> float:
            at = round(math.log(rate_bpm / RATES_BPM[0]) / RATE_STEP)
            return float(max(recent[max(at - 1, 0) : max(at + 2, 0)], default=0.0))

        double = support_of(2 * bpm)
        return double > max(DOUBLE_SHARE * support_of(bpm), SUPPORT_TO_START)


def _near(bpm: float, other_bpm: float, share: float) -> bool:
    return abs(bpm - other_bpm) < share * other_bpm


def _is_harmonic(bpm: float, breaths: Breaths) -> bool:
    off_bpm = abs(math.remainder(bpm, breaths.per_min))
    return breaths.unevenness < VERY_REGULAR and off_bpm < HARMONIC_SHARE * bpm
