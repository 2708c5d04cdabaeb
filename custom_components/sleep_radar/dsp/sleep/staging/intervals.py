"""What the intervals between heartbeats say about one epoch."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

# An interval this far from the median of its neighbours is ectopic, or a missed beat.
NEIGHBOURS = 7
NORMAL_WITHIN = 0.25
# From 240 down to 24 a minute. Anything longer is a gap in the beats.
SHORTEST_MS = 250.0
LONGEST_MS = 2500.0
# Half an epoch at a slow pulse, and more than a whole one at the fastest.
MIN_INTERVALS = 12
MAX_INTERVALS = 150
# With more abnormal intervals than this, the rest are not trusted for variability.
MAX_ABNORMAL_SHARE = 0.2
# No sensor times a beat better, and it keeps the logarithms finite.
RESOLUTION_MS = 2.0
SLOW_HZ = 0.04
BREATHING_HZ = (0.15, 0.45)
POINTS = 64
_TAPER = np.hanning(POINTS)

MEASURES = (
    "log_spread",
    "log_step",
    "log_slow_power",
    "log_breathing_power",
    "breathing_sharpness",
    "breathing_hz",
    "step_correlation",
    "abnormal_share",
)


def normal_intervals(intervals_ms: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Mark the intervals that belong to the heart's own rhythm."""
    if len(intervals_ms) < NEIGHBOURS:
        return np.zeros(len(intervals_ms), bool)
    half = NEIGHBOURS // 2
    medians = np.sort(sliding_window_view(intervals_ms, NEIGHBOURS))[:, half]
    usual = medians[np.clip(np.arange(len(intervals_ms)) - half, 0, len(medians) - 1)]
    return np.asarray(np.abs(intervals_ms - usual) <= NORMAL_WITHIN * usual)


def rmssd_ms(intervals_ms: Sequence[float]) -> float | None:
    """Return the root mean square step between neighbours that are both normal."""
    if len(intervals_ms) < MIN_INTERVALS:
        return None
    every = np.clip(intervals_ms[:MAX_INTERVALS], SHORTEST_MS, LONGEST_MS)
    normal = normal_intervals(every)
    if 1 - normal.mean() > MAX_ABNORMAL_SHARE:
        return None
    steps_ms = np.diff(every)[normal[1:] & normal[:-1]]
    return float(np.sqrt(np.mean(steps_ms**2)))


def interval_measures(intervals_ms: Sequence[float]) -> tuple[float, ...]:
    """Return the `MEASURES` of one epoch's intervals, or nothing if too few are normal."""
    if len(intervals_ms) < MIN_INTERVALS:
        return ()
    every = np.clip(intervals_ms[:MAX_INTERVALS], SHORTEST_MS, LONGEST_MS)
    normal = normal_intervals(every)
    if normal.sum() < MIN_INTERVALS:
        return ()
    kept, times_s = every[normal], np.cumsum(every)[normal] / 1000
    steps = np.diff(kept)
    even = np.interp(np.linspace(times_s[0], times_s[-1], POINTS), times_s, kept)
    power = np.abs(np.fft.rfft((even - even.mean()) * _TAPER, 4 * POINTS)) ** 2
    power = power / POINTS**2 + RESOLUTION_MS**2 / POINTS
    hz = np.fft.rfftfreq(4 * POINTS, (times_s[-1] - times_s[0]) / (POINTS - 1))
    slow = power[(hz >= SLOW_HZ) & (hz < BREATHING_HZ[0])].sum() + RESOLUTION_MS**2
    in_band = (hz >= BREATHING_HZ[0]) & (hz < BREATHING_HZ[1])
    fast = power[in_band]
    # Squaring leans towards the peak without jumping as its position would.
    centre_hz = float(hz[in_band] @ fast**2 / (fast @ fast))
    return (
        math.log(kept.std() + RESOLUTION_MS),
        math.log(np.abs(steps).mean() + RESOLUTION_MS),
        math.log(slow),
        math.log(fast.sum()),
        float(fast.max() / fast.mean()),
        centre_hz,
        float(steps[1:] @ steps[:-1] / (steps @ steps + RESOLUTION_MS**2)),
        float(1 - normal.mean()),
    )
