"""A vendor's own stages and sums as nights. Nothing is scored again."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from ..formats.exports import Export, Level, Totals
from ..formats.exports.collection import IN_BED_CODE, STAGE_CODES, Scorer
from ..formats.signals import Floats
from ..sleep.figures import summarize_timeline
from ..sleep.nights import is_nap
from ..sleep.records import Awakening, Night, Timeline
from ..sleep.stages import EPOCH_S, Stage

# Out of bed for longer than this, the next sleep is another night or nap.
LONGEST_BREAK_S = 3600
SHORTEST_SLEEP_S = 600
LONGEST_NIGHT_S = 36 * 3600
# A single epoch of wake is an arousal, as in our own nights.
_AWAKENING_EPOCHS = 2
# A watch measures only every few minutes, and its reading stands until the next.
_HOLD_EPOCHS = 20
_NOT_IN_BED = [STAGE_CODES.index(stage) for stage in (Stage.OUT_OF_BED, Stage.UNKNOWN)]


def vendor_nights(export: Export, shift_s: float) -> list[Night]:
    """Return the nights in order, with `shift_s` added to their times.

    Where several devices scored one night, the one that says most is taken.
    """
    staged = [
        (first_epoch, stages, scorer.vendor)
        for scorer, spans in export.spans.items()
        for first_epoch, stages in _stays(scorer, np.array(spans).reshape(-1, 3))
    ]
    staged.sort(key=lambda stay: _detail(stay[1]), reverse=True)
    taken = _Calendar()
    nights = []
    for first_epoch, stages, vendor in staged:
        if len(stages) * EPOCH_S > LONGEST_NIGHT_S:
            export.notes.warn(
                f"a stay in bed of over {LONGEST_NIGHT_S // 3600} hours was left out"
            )
        elif _detail(stages)[1] * EPOCH_S >= SHORTEST_SLEEP_S and taken.claim(
            first_epoch, len(stages)
        ):
            nights.append(_night(export, first_epoch, stages, vendor, shift_s))
    from_stages = len(nights)
    for totals in sorted(export.totals, key=lambda totals: -totals.asleep_s):
        first_epoch = round(totals.start_s / EPOCH_S)
        length_s = max(totals.end_s - totals.start_s, totals.asleep_s + totals.awake_s)
        count = round(length_s / EPOCH_S)
        if totals.asleep_s >= SHORTEST_SLEEP_S and taken.claim(first_epoch, count):
            nights.append(_summed_night(export, first_epoch, count, totals, shift_s))
    if not nights:
        export.notes.warn(
            f"its own scoring shows no sleep of {SHORTEST_SLEEP_S // 60} minutes or more"
        )
    if len(nights) > from_stages:
        export.notes.warn("nights that it gives only as sums have no stages over time")
    return sorted(nights, key=lambda night: night.summary.start_s)


def lane_of(
    export: Export, level: Level, first_epoch: int, count: int
) -> tuple[float | None, ...]:
    """Return a level for each epoch, or nothing if it was not measured then."""
    if level not in export.lanes:
        return ()
    values = export.lanes[level].between(first_epoch, first_epoch + count)
    if np.isnan(values).all():
        return ()
    epochs = np.arange(count)
    latest = np.maximum.accumulate(np.where(np.isnan(values), 0, epochs))
    held = np.where(epochs - latest <= _HOLD_EPOCHS, values[latest], np.nan)
    return tuple(_shared(value) if value == value else None for value in held.tolist())


@lru_cache(maxsize=4096)
def _shared(value: float) -> float:
    """Return one object for equal values, which makes years of nights a quarter the size."""
    return value


class _Calendar:
    """The epochs that belong to a night already."""

    def __init__(self) -> None:
        self._spans: list[tuple[int, int]] = []

    def claim(self, first_epoch: int, count: int) -> bool:
        span = (first_epoch, first_epoch + count)
        at = bisect_left(self._spans, span)
        if any(
            a < span[1] and span[0] < b for a, b in self._spans[max(at - 1, 0) : at + 1]
        ):
            return False
        self._spans.insert(at, span)
        return True


def _stays(scorer: Scorer, spans: Floats) -> Iterator[tuple[int, tuple[Stage, ...]]]:
    """Yield the first epoch and the stages of each stay in bed."""
    firsts, ends = np.rint(spans[:, :2] / EPOCH_S).astype(int).T
    codes = spans[:, 2].astype(int)
    rows = np.argsort(firsts, kind="stable")
    reached = np.maximum.accumulate(
        np.where(np.isin(codes, _NOT_IN_BED), 0, ends)[rows]
    )
    breaks = (
        np.flatnonzero(firsts[rows][1:] - reached[:-1] > LONGEST_BREAK_S / EPOCH_S) + 1
    )
    for stay in np.split(rows, breaks):
        in_bed = stay[~np.isin(codes[stay], _NOT_IN_BED)]
        if not len(in_bed):
            continue
        first = int(firsts[in_bed].min())
        epochs = np.full(ends[in_bed].max() - first, STAGE_CODES.index(scorer.gap))
        # Time in bed goes underneath; otherwise what was written later wins.
        for row in sorted(
            stay.tolist(), key=lambda row: (codes[row] != IN_BED_CODE, row)
        ):
            epochs[max(firsts[row] - first, 0) : max(ends[row] - first, 0)] = codes[row]
        names = (*STAGE_CODES, Stage.AWAKE)
        yield first, tuple(names[code] for code in epochs.tolist())


def _detail(stages: Sequence[Stage]) -> tuple[int, int]:
    """Return the epochs of sleep whose stage is known, and those of all sleep."""
    staged = sum(stages.count(stage) for stage in (Stage.N2, Stage.N3, Stage.REM))
    return staged, staged + stages.count(Stage.ASLEEP)


def _night(
    export: Export,
    first_epoch: int,
    stages: tuple[Stage, ...],
    vendor: str,
    shift_s: float,
) -> Night:
    def lane(level: Level) -> tuple[float | None, ...]:
        return lane_of(export, level, first_epoch, len(stages))

    start_s = first_epoch * EPOCH_S + shift_s
    timeline = Timeline(
        stages,
        breaths_per_min=lane(Level.BREATHING_RATE),
        heart_bpm=lane(Level.HEART_RATE),
        sound_db=lane(Level.SOUND),
        light_lx=lane(Level.LIGHT),
        temperature_c=lane(Level.TEMPERATURE),
        humidity_percent=lane(Level.HUMIDITY),
    )
    awakenings, arousals = _awakenings(stages, start_s)
    summary = summarize_timeline(0, start_s, timeline, awakenings, arousals)
    return Night(replace(summary, vendor=vendor, score=None), timeline, awakenings)


def _awakenings(
    stages: Sequence[Stage], start_s: float
) -> tuple[tuple[Awakening, ...], int]:
    """Return the wakings after the first sleep, and the count of briefer ones."""
    awakenings, arousals, end = [], 0, 0
    for is_sleep, group in groupby(stages, lambda stage: stage.is_sleep):
        run = list(group)
        first, end = end, end + len(run)
        awake = len(run) - run.count(Stage.UNKNOWN)
        if is_sleep or not first or not awake:
            continue
        if awake < _AWAKENING_EPOCHS and end < len(stages):
            arousals += 1
            continue
        awakenings.append(
            Awakening(
                start_s + first * EPOCH_S,
                start_s + end * EPOCH_S,
                left_bed=Stage.OUT_OF_BED in run,
                last=end == len(stages),
            )
        )
    return tuple(awakenings), arousals


def _summed_night(
    export: Export, first_epoch: int, count: int, totals: Totals, shift_s: float
) -> Night:
    latency_s = min(totals.latency_s, totals.awake_s)
    waiting = round(latency_s / EPOCH_S)
    stages = (Stage.AWAKE,) * waiting + (Stage.ASLEEP,) * (count - waiting)
    night = _night(export, first_epoch, stages, totals.vendor, shift_s)
    known_s = totals.asleep_s + totals.awake_s
    length_s = max(count * EPOCH_S, known_s)
    light_s, deep_s, rem_s = totals.stages_s or (None, None, None)
    summary = replace(
        night.summary,
        end_s=night.summary.start_s + length_s,
        time_in_bed_s=length_s,
        is_nap=is_nap(totals.asleep_s, known_s),
        total_sleep_s=totals.asleep_s,
        awake_s=totals.awake_s,
        gap_s=length_s - known_s,
        latency_s=latency_s,
        wake_after_onset_s=totals.awake_s - latency_s,
        efficiency=round(totals.asleep_s / known_s, 4),
        coverage=round(known_s / length_s, 4),
        awakenings=totals.awakenings,
        light_sleep_s=light_s,
        deep_sleep_s=deep_s,
        rem_s=rem_s,
        heart_bpm=night.summary.heart_bpm or totals.heart_bpm,
        breaths_per_min=night.summary.breaths_per_min or totals.breaths_per_min,
    )
    return replace(night, summary=summary)
