"""Keeps what the sensors showed: by the epoch for nights, and in spans for causes."""

import math
from collections.abc import Callable

from .epochs import EpochRecord, OpenEpoch
from .sensing.coverage import Coverage
from .sensing.senses import Senses
from .stages import EPOCH_S
from .staging import EpochSignals
from .staging.epochs import TRACE_POINTS, TRACE_STEP_S

# Told a start, a number of seconds, their movement and heart rate, and how late movement shows.
SpanListener = Callable[[int, int, float | None, float | None, float], None]


class Recorder:
    """Fills the open epoch, and hands it over when it ends."""

    def __init__(
        self,
        senses: Senses,
        on_span: SpanListener,
        on_epoch: Callable[[EpochRecord], None],
    ) -> None:
        self._senses, self._on_span, self._on_epoch = senses, on_span, on_epoch
        self._epoch: OpenEpoch | None = None

    def epoch_at(self, time_s: float) -> OpenEpoch:
        """Return the open epoch, which is the one that holds a time."""
        number = int(time_s // EPOCH_S)
        if self._epoch is None or self._epoch.number != number:
            self._epoch = OpenEpoch(number)
        return self._epoch

    def trace(self, time_s: float) -> None:
        """Hold the rates as they are, for the points of the traces that end by a time."""
        epoch = self._epoch
        if epoch is None or not self._senses.rates:
            return
        start_s, done = epoch.number * EPOCH_S, len(epoch.heart)
        count = min(int(time_s - start_s) // TRACE_STEP_S, TRACE_POINTS) - done
        if count > 0:
            heart, breathing = self._senses.rates_at(start_s + TRACE_STEP_S * done)
            epoch.heart += [heart] * count
            epoch.breathing += [breathing] * count

    def note(
        self,
        start_s: float,
        end_s: float,
        coverage: Coverage,
        *,
        read: bool,
        present: bool,
    ) -> None:
        """Keep a step. `read` says that readings, and not observations, cover it."""
        seconds, observed = int(end_s - start_s), self._senses.observer is not None
        if seconds > EPOCH_S:
            if not observed:
                number = int(start_s // EPOCH_S)
                self._on_epoch(EpochRecord(number, EpochSignals(), seconds))
            return
        epoch, motion = self.epoch_at(end_s - 1), coverage.motion
        self.trace(end_s)
        if read:
            epoch.covered_s += seconds
            epoch.present_s += seconds * present
        if coverage.felt:
            epoch.activity = (epoch.activity or 0.0) + (motion.amount if motion else 0)
        if observed or (coverage.felt and not coverage.prompt):
            return
        first_s, heart_bpm = int(start_s), coverage.heart_bpm
        if motion is None:
            self._on_span(
                first_s, seconds, 0.0 if coverage.prompt else None, heart_bpm, 1
            )
            return
        still_s = min(max(int(motion.onset_s) - first_s, 0), seconds - 1)
        size = motion.amount / motion.moving_s
        self._on_span(first_s, still_s, 0.0, heart_bpm, 1)
        self._on_span(first_s + still_s, seconds - still_s, size, heart_bpm, 1)

    def spread(self, coverage: Coverage) -> None:
        """Pass an epoch's sum on, as movement from the time of its report."""
        epoch = self._epoch
        if epoch is None or epoch.sum_onset is None:
            return
        epoch.activity = max(epoch.activity or 0.0, epoch.summed)
        if coverage.prompt or self._senses.observer is not None:
            return
        start_s, onset = epoch.number * EPOCH_S, epoch.sum_onset
        moving_s = min(math.ceil(epoch.summed), EPOCH_S)
        still_s = max(int(onset.time_s) - start_s, 0) if moving_s else EPOCH_S
        moving_s = min(moving_s, EPOCH_S - still_s)
        for seconds, size in (
            (still_s, 0.0),
            (moving_s, epoch.summed / max(moving_s, 1)),
            (EPOCH_S - still_s - moving_s, 0.0),
        ):
            if seconds:
                self._on_span(
                    start_s, seconds, size, coverage.heart_bpm, onset.earlier_by_s
                )
                start_s += seconds

    def flush(self) -> None:
        """Hand over the open epoch as it is."""
        if self._epoch is not None:
            self._on_epoch(self._epoch.close())
            self._epoch = None
