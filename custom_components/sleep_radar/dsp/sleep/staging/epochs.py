"""What is kept of each 30 s for staging."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from ...observation import Observation
from ..stages import SleepState


@dataclass(frozen=True, slots=True)
class EpochSignals:
    """The signals of one epoch. One that was not measured is `None`."""

    movement: float | None = None
    heart_bpm: float | None = None
    breaths_per_min: float | None = None


@dataclass(frozen=True, slots=True)
class Epoch:
    """An epoch with the tracker's verdict; `woke` marks an announced awakening."""

    start_s: float
    state: SleepState
    woke: bool
    signals: EpochSignals


def summarize(observations: Sequence[Observation]) -> EpochSignals:
    """Reduce one sleeper's observations of one epoch."""
    return EpochSignals(
        _mean([o.movement for o in observations]),
        _mean([o.heart_bpm for o in observations]),
        _mean([o.breaths_per_min for o in observations]),
    )


def _mean(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None
