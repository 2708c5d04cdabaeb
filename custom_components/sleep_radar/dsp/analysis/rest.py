"""Find the nights in a heart rate that was recorded around the clock.

The engine judges each moment by the past alone. A file also shows the day that follows,
so the hours in which the pulse stays well below its waking level can be told first.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from ..durations import HOUR_S
from ..formats.signals import Batch, Floats, Kind, Samples, Signals
from ..formats.tables.choosing import RANGES
from ..formats.tables.order import Mask
from ..sleep.nights import NIGHT_IN_BED_S

# Longer than any usual time in bed, so it must hold waking life too.
ALL_DAY_S = 14 * HOUR_S
SHORTEST_REST_S = 3 * HOUR_S
# Sleep usually lowers the pulse by 15 to 30 %, and an evening on the sofa by less.
LEAST_DIP = 0.12
# A long stretch that is this calm throughout may be one long sleep.
_CALM_BPM = 70
# With a longer gap, the device was taken off.
_LONGEST_GAP_S = 2 * HOUR_S
_LONGEST_WAKING_S = HOUR_S
# The engine gets this much on either side, to find falling asleep and waking itself.
_MARGIN_S = 900
_BIN_S = 300
_SMOOTHED_BINS = 9
# A day and a half around each moment shows both its resting and its waking level.
_AROUND_BINS = 18 * HOUR_S // _BIN_S


class Rest(NamedTuple):
    """The start and end of each period of rest, and the recording's usual pulse."""

    periods_s: list[tuple[float, float]]
    heart_bpm: float


class _Levels(NamedTuple):
    resting_bpm: float
    waking_bpm: float


def may_hold_days(signals: Signals) -> bool:
    """Tell whether a recording is long, has a pulse, and does not show who is in bed."""
    has_pulse = bool(signals.kinds & {Kind.HEART_RATE, Kind.RR})
    is_long = (signals.length_s or 0) > 0.8 * ALL_DAY_S
    return has_pulse and is_long and Kind.IN_BED not in signals.kinds


def find_rest(batches: Iterable[Batch]) -> Rest | None:
    """Return the periods of rest, or None if the recording may hold only nights."""
    bins, bpm = _binned(batches)
    gaps = np.flatnonzero(np.diff(bins) > _LONGEST_GAP_S / _BIN_S) + 1
    stretches = [
        (float(bins[first]), _smoothed(bins[first:end], bpm[first:end]))
        for first, end in pairwise([0, *gaps.tolist(), len(bins)])
        if end > first
    ]
    if not (days := [smooth for _, smooth in stretches if _is_all_day(smooth)]):
        return None
    usual = _levels(np.concatenate(days))
    periods_s = [
        (_BIN_S * (first_bin + first), _BIN_S * (first_bin + end))
        for first_bin, smooth in stretches
        for first, end in _runs(_resting(smooth, usual))
    ]
    heart_bpm = round(float(np.median(bpm)), 1)
    return Rest(periods_s, heart_bpm) if periods_s or heart_bpm > _CALM_BPM else None


def in_bed_during(signals: Signals, rest: Rest) -> Signals:
    """Return a recording whose sleeper is in bed during the periods of rest, and only then."""
    edges_s = np.append(0.0, rest.periods_s)
    presence = Samples(edges_s, np.arange(len(edges_s), dtype=np.float64) % 2)
    batches = chain([Batch(0.0, {Kind.IN_BED: presence})], signals.batches)
    return replace(signals, kinds=signals.kinds | {Kind.IN_BED}, batches=batches)


def in_long_wearings(time_s: ArrayLike) -> Mask:
    """Mark the readings of a watch that was worn long enough to have seen a night.

    In a shorter time, its pulse alone cannot tell a nap from sitting still.
    """
    times_s = np.asarray(time_s, np.float64)
    wearings = np.split(times_s, np.flatnonzero(np.diff(times_s) > _LONGEST_GAP_S) + 1)
    is_long = [
        len(each) > 0 and each[-1] - each[0] >= NIGHT_IN_BED_S for each in wearings
    ]
    return np.repeat(is_long, [len(each) for each in wearings])


def _binned(batches: Iterable[Batch]) -> tuple[Floats, Floats]:
    sums: defaultdict[float, float] = defaultdict(float)
    counts: defaultdict[float, int] = defaultdict(int)
    for batch in batches:
        for kind in batch.samples.keys() & {Kind.HEART_RATE, Kind.RR}:
            time_s, values = batch.samples[kind]
            good = (RANGES[kind][0] <= values) & (values <= RANGES[kind][1])
            bpm = 60_000 / values[good] if kind is Kind.RR else values[good]
            bins, index, sizes = np.unique(
                time_s[good] // _BIN_S, return_inverse=True, return_counts=True
            )
            for each, total, size in zip(
                bins.tolist(),
                np.bincount(index, bpm).tolist(),
                sizes.tolist(),
                strict=True,
            ):
                sums[each] += total
                counts[each] += size
    order = sorted(sums)
    return np.array(order), np.array([sums[each] / counts[each] for each in order])


def _smoothed(bins: Floats, bpm: Floats) -> Floats:
    every = np.interp(np.arange(bins[0], bins[-1] + 1), bins, bpm)
    padded = np.pad(every, _SMOOTHED_BINS // 2, "reflect")
    return np.asarray(np.median(sliding_window_view(padded, _SMOOTHED_BINS), axis=1))


def _is_all_day(smooth: Floats) -> bool:
    return len(smooth) * _BIN_S > ALL_DAY_S


def _levels(smooth: Floats) -> _Levels:
    # A third of a day is sleep, so the 70th percentile is about the waking median.
    return _Levels(*np.percentile(smooth, [10, 70]).tolist())


def _resting(smooth: Floats, usual: _Levels) -> Mask:
    """Mark the long runs that are nearer the resting level than the waking one."""

    def levels_at(index: int) -> _Levels:
        around = smooth[max(index - _AROUND_BINS, 0) : index + _AROUND_BINS]
        return _levels(around) if _is_all_day(smooth) else usual

    hour = HOUR_S // _BIN_S
    middles = [np.mean(levels_at(index)) for index in range(0, len(smooth), hour)]
    is_low = smooth < np.repeat(middles, hour)[: len(smooth)]
    for first, end in _runs(~is_low):
        if first and end < len(smooth) and (end - first) * _BIN_S <= _LONGEST_WAKING_S:
            is_low[first:end] = True
    rest, margin = np.zeros(len(smooth), bool), _MARGIN_S // _BIN_S
    for first, end in _runs(is_low):
        dip = (
            1 - np.median(smooth[first:end]) / levels_at((first + end) // 2).waking_bpm
        )
        if (end - first) * _BIN_S >= SHORTEST_REST_S and dip >= LEAST_DIP:
            rest[max(first - margin, 0) : end + margin] = True
    return rest


def _runs(flags: Mask) -> list[list[int]]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return list(edges.reshape(-1, 2).tolist())
