"""What the intervals between heartbeats say about one epoch."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

# An interval this far from the median of its neighbours is ectopic, or a missed beat.
NEIGHBOURS = 7
NORMAL_WITHIN = 0.25


def normal_intervals(intervals_ms: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Mark the intervals that belong to the heart's own rhythm."""
    if len(intervals_ms) < NEIGHBOURS:
        return np.zeros(len(intervals_ms), bool)
    half = NEIGHBOURS // 2
    medians = np.sort(sliding_window_view(intervals_ms, NEIGHBOURS))[:, half]
    usual = medians[np.clip(np.arange(len(intervals_ms)) - half, 0, len(medians) - 1)]
    return np.asarray(np.abs(intervals_ms - usual) <= NORMAL_WITHIN * usual)
