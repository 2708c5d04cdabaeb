"""A night's signals as arrays, with NaN for what is missing or not believed."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from .epochs import TRACE_POINTS, EpochSignals, Trace
from .intervals import MEASURES

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

WEARABLE_FEATURES = 21
# Far beyond any signal, and safe to square and sum.
MAX_MAGNITUDE = 1e9
# A real heart rate stood still for 10 epochs at most.
FROZEN_EPOCHS = 11
FROZEN_RUNS = 12
LONGEST_RUN_POINTS = 60 * TRACE_POINTS
FLAT_WITHIN = 1e-6


@dataclass(frozen=True, slots=True, eq=False)
class NightSignals:
    """One row per epoch."""

    activity: Floats
    heart: Floats
    breathing: Floats
    intervals: Floats
    wearable: Floats

    @classmethod
    def of(cls, epochs: Sequence[EpochSignals]) -> "NightSignals":
        """Gather the signals of consecutive epochs."""
        activity = [(e.movement if e.activity is None else e.activity,) for e in epochs]
        heart = [e.heart_trace or _held(e.heart_bpm) for e in epochs]
        breathing = [e.breathing_trace or _held(e.breaths_per_min) for e in epochs]
        return cls(
            np.abs(_table(activity, 1)[:, 0]),
            _positive(_table(heart, TRACE_POINTS)),
            _positive(_table(breathing, TRACE_POINTS)),
            _table([e.interval_measures for e in epochs], len(MEASURES)),
            _table([e.wearable_features for e in epochs], WEARABLE_FEATURES),
        )

    def __len__(self) -> int:
        return len(self.activity)

    def taken(self, order: NDArray[np.intp]) -> "NightSignals":
        """Return some of the epochs, in any order."""
        return NightSignals(*(getattr(self, f.name)[order] for f in fields(self)))

    def believed(self) -> "NightSignals":
        """Return a copy without the rates of a sensor that has frozen."""
        heart, breathing = (
            np.where(frozen(trace)[:, None], np.nan, trace)
            for trace in (self.heart, self.breathing)
        )
        return replace(self, heart=heart, breathing=breathing)

    def without(self, name: str) -> "NightSignals":
        """Return a copy in which one signal is missing throughout."""
        return replace(self, **{name: np.full_like(getattr(self, name), np.nan)})


def frozen(trace: Floats, last_run_epochs: int = FROZEN_EPOCHS) -> Flags:
    """Mark the epochs from where a rate sticks at one value until it changes again.

    A run that reaches the last epoch may be given a shorter limit: it is not over.
    """
    marked = np.zeros(len(trace), bool)
    points = np.flatnonzero(np.isfinite(trace))
    if not len(points):
        return marked
    changes = np.flatnonzero(np.abs(np.diff(trace.ravel()[points])) > FLAT_WITHIN) + 1
    firsts, ends = np.r_[0, changes], np.r_[changes, len(points)]
    limits = np.full(len(firsts), FROZEN_EPOCHS * TRACE_POINTS)
    limits[-1] = last_run_epochs * TRACE_POINTS
    # A smoothed or rounded rate stands still more often, as its earlier runs show.
    usual = firsts / np.maximum(np.arange(len(firsts)), 1)
    limits = np.maximum(limits, np.minimum(FROZEN_RUNS * usual, LONGEST_RUN_POINTS))
    epoch_of = np.r_[points // TRACE_POINTS, len(trace)]
    for run in np.flatnonzero(ends - firsts >= limits):
        marked[epoch_of[firsts[run]] : epoch_of[ends[run]]] = True
    return marked


def _held(rate: float | None) -> Trace:
    return (rate,) * TRACE_POINTS if rate else ()


def _table(rows: Sequence[Trace], width: int) -> Floats:
    whole = np.fromiter(map(len, rows), int) == width
    values = np.fromiter(chain.from_iterable(compress(rows, whole.tolist())), float)
    values[np.abs(values) >= MAX_MAGNITUDE] = np.nan
    table = np.full((len(rows), width), np.nan)
    table[whole] = values.reshape(-1, width)
    return table


def _positive(table: Floats) -> Floats:
    return np.where(table > 0, table, np.nan)
