"""Bring movement in any unit to the scale of an observation.

No unit is assumed. A sleeper rests for most of the time, which shows the sensor's
floor and noise, and their largest movements show its full scale.
"""

import heapq
from collections import deque

from ..sensing.movement import (
    FULL_SCALE,
    FULL_SCALE_WIDTHS,
    GLITCH_RATIO,
    LEAST_PEAKS,
    NOISE_WIDTHS,
    REST_QUANTILES,
    STUCK_AFTER_S,
)
from .cadence import Cadence

# The floor is learnt from one sample in 5 s over 3 h, and reviewed once a minute.
SAMPLE_EVERY_S = 5
REST_SAMPLES = 2160
REVIEW_EVERY_S = 60
MIN_REPORTS = 30
# Peaks are kept for this many minutes with movement, which is several nights.
PEAK_MINUTES = 300
# A report on a slower timer than this is a sum over its period, like wrist counts.
SUMMING_PERIOD_S = 10.0


class Movement(Cadence):
    """A movement sensor whose floor and full scale are learnt as it reports."""

    def __init__(self) -> None:
        super().__init__()
        self._reports = 0
        self._on_or_off = True
        self._samples: deque[float] = deque(maxlen=REST_SAMPLES)
        self._peaks: deque[float] = deque(maxlen=PEAK_MINUTES)
        self._minute_peak = 0.0
        self._usual_peak = 0.0
        self._floor = 0.0
        self._least_span = 0.0
        # The largest report in the present second, so that a brief one is not missed.
        self._unseen = 0.0

    def report(self, time_s: float, value: float | None) -> None:
        """Note a report. Its sign is a direction, as in a speed, and is dropped."""
        size = None if value is None else abs(value)
        super().report(time_s, size)
        if size is not None:
            self._reports += 1
            self._on_or_off = self._on_or_off and size in (0, 1)
            self._unseen = max(self._unseen, size)

    def at(self, second: int, *, in_bed: bool) -> float | None:
        """Return the movement in a second. Call it once for each, in order."""
        unseen, self._unseen = self._unseen, 0.0
        if self.value is None or self._has_gone(second):
            return None
        size = max(self.value, unseen)
        if in_bed:
            self._learn(second, size)
        if size <= self._floor:
            return 0.0
        if second - self.changed_s > STUCK_AFTER_S and not unseen > self.value:
            return None
        if self._on_or_off:
            return 1.0
        peak = max(self._usual_peak, self._minute_peak, size)
        share = (size - self._floor) / max(peak - self._floor, self._least_span)
        if self.regular and self.period_s >= SUMMING_PERIOD_S:
            return self._burst(second, share)
        return FULL_SCALE * share

    def _has_gone(self, second: int) -> bool:
        # A sensor that reports only changes comes to rest at zero and falls silent.
        would_report = self.repeats or (
            self.on_timer and not self._on_or_off and self.value != 0
        )
        return would_report and self.overdue(second)

    def _burst(self, second: int, share: float) -> float:
        """Spend a period's sum at its start: small sums are short and slight."""
        strength = float(share ** (1 / 3))
        left_s = self.period_s * strength**2 - (second - self.reported_s // 1)
        return FULL_SCALE * strength * min(max(left_s, 0.0), 1.0)

    def _learn(self, second: int, size: float) -> None:
        self._minute_peak = max(self._minute_peak, size)
        if second % SAMPLE_EVERY_S == 0:
            self._samples.append(size)
        if second % REVIEW_EVERY_S:
            return
        if self._reports >= MIN_REPORTS and not self._on_or_off:
            ordered = sorted(self._samples)
            low, high = (ordered[int(q * len(ordered))] for q in REST_QUANTILES)
            self._floor = high + NOISE_WIDTHS * (high - low)
            self._least_span = FULL_SCALE_WIDTHS * (high - low)
        if self._minute_peak > self._floor:
            self._peaks.append(self._minute_peak)
            largest = heapq.nlargest(3, self._peaks)
            self._usual_peak = largest[0]
            if len(self._peaks) >= LEAST_PEAKS:
                self._usual_peak = min(largest[0], GLITCH_RATIO * largest[2])
        self._minute_peak = 0.0
