"""What is kept of each 30 s, from observations and from readings alike."""

from dataclasses import replace
from statistics import median
from typing import NamedTuple

from ..causes.records import Onset
from ..observation import Observation
from .stages import EPOCH_S
from .staging import EpochSignals, summarize
from .staging.epochs import TRACE_POINTS, TRACE_STEP_S, Trace


def nearest_epoch(time_s: float) -> int:
    """Return the number of the first epoch whose middle is after `time_s`."""
    return int((time_s + EPOCH_S / 2) // EPOCH_S)


class EpochRecord(NamedTuple):
    """One epoch's signals, and how well the sleeper was seen in it."""

    number: int
    signals: EpochSignals
    # The seconds in which a sensor could have shown the sleeper, and in which one did.
    covered_s: float = 0.0
    present_s: float = 0.0
    quality: float | None = None
    breath_depth_mm: float | None = None
    # A lamp or the like spoke against sleep.
    distracted: bool = False
    # What the model of waking was given, from which it can be fitted again.
    movement_cues: tuple[float, ...] = ()
    pulse_cues: tuple[float, ...] = ()


class OpenEpoch:
    """Gathers one epoch."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.seen: list[Observation] = []
        self.covered_s = self.present_s = 0.0
        # From readings, on the scale of an observation.
        self.activity: float | None = None
        # The same from a sensor that reports sums, and when it reported.
        self.summed = 0.0
        self.sum_onset: Onset | None = None
        self.previewed = self.distracted = False
        self.heart: list[float | None] = []
        self.breathing: list[float | None] = []
        self.movement_cues: tuple[float, ...] = ()
        self.pulse_cues: tuple[float, ...] = ()

    def heart_trace(self) -> Trace:
        """Return the heart rate at the pace of a watch, from readings or observations."""
        if any(self.heart):
            return tuple(self.heart)
        return tuple(each.heart_bpm for each in self.seen[::TRACE_STEP_S])

    def close(self) -> EpochRecord:
        """Return the epoch. What readings measure takes the place of what was observed."""
        seen, quality, depth_mm = self.seen, None, None
        heart, breathing = _trace(self.heart), _trace(self.breathing)
        movement = None if self.activity is None else self.activity / EPOCH_S
        signals = EpochSignals(
            movement, _mean(heart), _mean(breathing), self.activity, heart, breathing
        )
        if seen:
            read, signals = signals, summarize(seen)
            if heart:
                signals = replace(signals, heart_bpm=read.heart_bpm, heart_trace=heart)
            if breathing:
                signals = replace(
                    signals,
                    breaths_per_min=read.breaths_per_min,
                    breathing_trace=breathing,
                )
            if movement is not None:
                signals = replace(signals, movement=movement, activity=self.activity)
            quality = sum(each.quality for each in seen) / len(seen)
            depths = [o.breath_depth_mm for o in seen if o.breath_depth_mm is not None]
            depth_mm = median(depths) if depths else None
        return EpochRecord(
            self.number,
            signals,
            max(self.covered_s, len(seen)),
            max(self.present_s, len(seen)),
            quality,
            depth_mm,
            self.distracted,
            self.movement_cues,
            self.pulse_cues,
        )


def _trace(points: list[float | None]) -> Trace:
    return (*points, *[None] * (TRACE_POINTS - len(points))) if any(points) else ()


def _mean(trace: Trace) -> float | None:
    known = [*filter(None, trace)]
    return sum(known) / len(known) if known else None
