"""An export's analysis: its vendor's nights, or else the nights that its rates show."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..formats.exports import Export, Level
from ..formats.exports.collection import IN_BED_CODE
from ..formats.signals import LONGEST_DAYS, Batch, Kind, Samples, Signals, Start
from ..sleep.records import Night
from ..sleep.sensors import SensorKind
from ..sleep.stages import EPOCH_S, Stage
from .records import Analysis, SleeperAnalysis, Source
from .rest import in_long_wearings
from .vendor_nights import lane_of, vendor_nights

_DAY_EPOCHS = 86400 // EPOCH_S
_LONGEST_EPOCHS = LONGEST_DAYS * _DAY_EPOCHS
_KINDS = {
    Level.HEART_RATE: Kind.HEART_RATE,
    Level.BREATHING_RATE: Kind.BREATHING_RATE,
    Level.MOVEMENT: Kind.MOVEMENT,
}
# Runs signals that begin at a time through the engine.
Scoring = Callable[[Signals, float], SleeperAnalysis]


def epochs_of(export: Export) -> range:
    """Return the epochs, counted from 1970, from an export's first record to its last."""
    edges = [
        e for lane in export.lanes.values() for e in (lane.first_epoch, lane.end_epoch)
    ]
    edges += [
        t / EPOCH_S for totals in export.totals for t in (totals.start_s, totals.end_s)
    ]
    for spans in export.spans.values():
        edges += [min(spans[::3]) / EPOCH_S, max(spans[1::3]) / EPOCH_S]
    return range(round(min(edges)), round(max(edges)))


def start_of(export: Export) -> Start:
    """Return when an export begins."""
    return Start(
        float(epochs_of(export).start * EPOCH_S), False not in export.exactness
    )


def analyze_export(export: Export, origin_s: float, score: Scoring) -> Analysis:
    """Return an export's one sleeper, on a clock that shows `origin_s` at its start."""
    epochs = epochs_of(export)
    is_short = len(epochs) <= _LONGEST_EPOCHS
    is_scored = any(
        code != IN_BED_CODE for s in export.spans.values() for code in s[2::3]
    )
    if is_scored or export.totals:
        nights = vendor_nights(export, origin_s - epochs.start * EPOCH_S)
        sleeper = _of_nights(nights, origin_s, len(epochs) if is_short else 0)
    else:
        if export.spans:
            export.notes.warn(
                "it records time in bed but no sleep, which gives no nights"
            )
        if export.sensor_kind is SensorKind.WORN:
            export.notes.warn(
                "it holds no scored sleep, and a watch's rates alone show no naps"
            )
        sleeper = _scored_here(export, epochs, origin_s, score)
        if not is_short:
            sleeper = replace(sleeper, stages=())

    def median(level: Level) -> float | None:
        return export.lanes[level].median() if level in export.lanes else None

    def lane(level: Level) -> tuple[float | None, ...]:
        return lane_of(export, level, epochs.start, len(epochs)) if is_short else ()

    sleeper = replace(
        sleeper,
        breaths_per_min=median(Level.BREATHING_RATE),
        heart_bpm=median(Level.HEART_RATE),
        breathing_lane=lane(Level.BREATHING_RATE),
        heart_lane=lane(Level.HEART_RATE),
    )
    return Analysis(Source.EXPORT, origin_s, float(len(epochs) * EPOCH_S), (sleeper,))


def _of_nights(nights: list[Night], origin_s: float, count: int) -> SleeperAnalysis:
    stages = [Stage.UNKNOWN] * count
    for night in nights if count else ():
        first = round((night.summary.start_s - origin_s) / EPOCH_S)
        stages[first : first + len(night.timeline.stages)] = night.timeline.stages
    in_bed_s = sum(night.summary.time_in_bed_s for night in nights)
    away_s = sum(night.summary.out_of_bed_s for night in nights)
    return SleeperAnalysis(
        present_fraction=round(in_bed_s / max(in_bed_s + away_s, 1), 3),
        stages=tuple(stages[:count]),
        nights=tuple(nights),
    )


def _scored_here(
    export: Export, epochs: range, origin_s: float, score: Scoring
) -> SleeperAnalysis:
    whole = SleeperAnalysis(stages=(Stage.UNKNOWN,) * min(len(epochs), _LONGEST_EPOCHS))
    for piece in _pieces(export, epochs):
        samples = {}
        for level in _KINDS.keys() & export.lanes.keys():
            values = export.lanes[level].between(piece.start, piece.stop)
            known = np.flatnonzero(~np.isnan(values))
            if export.sensor_kind is SensorKind.WORN:
                known = known[in_long_wearings(known * EPOCH_S)]
            if len(known):
                samples[_KINDS[level]] = Samples(
                    (known * EPOCH_S).astype(np.float64), values[known]
                )
        if not samples:
            continue
        signals = Signals(
            frozenset(samples),
            [Batch(math.inf, samples)],
            length_s=float(len(piece) * EPOCH_S),
            sensor_kind=export.sensor_kind,
        )
        part = score(signals, origin_s + (piece.start - epochs.start) * EPOCH_S)
        whole = replace(
            part,
            present_fraction=max(whole.present_fraction, part.present_fraction),
            stages=(part.stages + (Stage.UNKNOWN,) * len(piece))[: len(piece)],
            movement_lane=part.movement_lane if piece == epochs else (),
            nights=whole.nights + part.nights,
            events=whole.events + part.events,
            warnings=whole.warnings + part.warnings,
        )
    return whole


def _pieces(export: Export, epochs: range) -> Iterator[range]:
    """Cut years into months for the engine, each ending when the heart was busiest."""
    first = epochs.start
    while epochs.stop - first > _LONGEST_EPOCHS:
        end = first + _LONGEST_EPOCHS - _DAY_EPOCHS
        if heart := export.lanes.get(Level.HEART_RATE):
            end += int(np.nan_to_num(heart.between(end, end + _DAY_EPOCHS)).argmax())
        yield range(first, end)
        first = end
    yield range(first, epochs.stop)
