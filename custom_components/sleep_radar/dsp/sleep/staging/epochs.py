"""What is kept of each 30 s for staging."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...observation import Observation, Presence
from ..stages import EPOCH_S, SleepState
from .intervals import interval_measures, rmssd_ms

# Rates are kept at the pace at which a watch reports them.
TRACE_STEP_S = 5
TRACE_POINTS = EPOCH_S // TRACE_STEP_S
# Less than a twitch is a sensor's noise.
LEAST_MOVEMENT = 0.08

Trace = tuple[float | None, ...]


@dataclass(frozen=True, slots=True)
class EpochSignals:
    """The signals of one epoch. One that was not measured is `None` or empty."""

    # Means over the epoch.
    movement: float | None = None
    heart_bpm: float | None = None
    breaths_per_min: float | None = None
    # Movement summed over the seconds that had any.
    activity: float | None = None
    heart_trace: Trace = ()
    breathing_trace: Trace = ()
    interval_measures: tuple[float, ...] = ()
    wearable_features: Trace = ()
    rmssd_ms: float | None = None


@dataclass(frozen=True, slots=True)
class Epoch:
    """An epoch with the tracker's verdict; `woke` marks an announced awakening."""

    start_s: float
    state: SleepState
    woke: bool
    signals: EpochSignals


def summarize(observations: Sequence[Observation]) -> EpochSignals:
    """Reduce one sleeper's observations of one epoch."""
    movements: list[float] = []
    heart: list[list[float]] = [[] for _ in range(TRACE_POINTS)]
    breathing: list[list[float]] = [[] for _ in range(TRACE_POINTS)]
    intervals_ms: list[float] = []
    features: Trace = ()
    for seen in observations:
        point = int(seen.time_s % EPOCH_S) // TRACE_STEP_S
        if seen.movement is not None:
            movements.append(seen.movement)
        elif seen.presence is Presence.MOVING:
            movements.append(1.0)
        if seen.heart_bpm:
            heart[point].append(seen.heart_bpm)
        if seen.breaths_per_min:
            breathing[point].append(seen.breaths_per_min)
        intervals_ms += seen.beat_intervals_ms
        features = seen.wearable_features or features
    return EpochSignals(
        movement=_mean(movements),
        heart_bpm=_mean([rate for rates in heart for rate in rates]),
        breaths_per_min=_mean([rate for rates in breathing for rate in rates]),
        activity=sum(m for m in movements if m >= LEAST_MOVEMENT)
        if movements
        else None,
        heart_trace=tuple(map(_mean, heart)) if any(heart) else (),
        breathing_trace=tuple(map(_mean, breathing)) if any(breathing) else (),
        interval_measures=interval_measures(intervals_ms),
        wearable_features=features,
        rmssd_ms=rmssd_ms(intervals_ms),
    )


def _mean(values: list[float]) -> float | None:
    return sum(values) / len(values) if values else None
