"""Measures of how regular a series is. Each is NaN where it is undefined."""

import math
from functools import lru_cache

import numpy as np

from .channels import Floats

# The customary tolerance, in standard deviations.
MATCH_TOLERANCE = 0.2
# Boxes grow by this factor, from 4 samples to a tenth of the series.
SMALLEST_BOX = 4
BOX_GROWTH = 1.2


def sample_entropy(series: Floats, order: int) -> float:
    """Return how seldom runs of `order` values that match go on matching."""
    spread = series.std()
    if not spread > 0:
        return math.nan
    scaled = ((series - series.mean()) / spread).astype(np.float32)
    close = np.abs(scaled[:, None] - scaled) < MATCH_TOLERANCE
    runs = len(series) - order
    matches = close[:runs, :runs]
    for step in range(1, order):
        matches = matches & close[step : step + runs, step : step + runs]
    # Each run matches itself, which does not count.
    shorter = np.count_nonzero(matches) - runs
    longer = np.count_nonzero(matches & close[order:, order:]) - runs
    return math.log(shorter / longer) if longer else math.nan


def dfa_exponent(series: Floats) -> float:
    """Return the exponent of detrended fluctuation: 0.5 for noise, 1.5 for a walk."""
    sizes = _box_sizes(len(series))
    if len(sizes) < 2 or not series.std() > 0:
        return math.nan
    walk = np.cumsum(series - series.mean())
    power = np.empty(len(sizes))
    for index, size in enumerate(sizes):
        boxes = walk[: len(walk) - len(walk) % size].reshape(-1, size)
        residue = (boxes @ _detrender(size)).ravel()
        power[index] = residue @ residue / len(residue)
    if not power.all():
        return math.nan
    scale = np.log(sizes) - np.log(sizes).mean()
    return float(scale @ np.log(power) / (2 * scale @ scale))


def turning_point_ratio(series: Floats) -> float:
    """Return the share of inner values that are peaks or troughs: 2/3 for noise."""
    steps = np.sign(np.diff(series))
    return float(np.mean(steps[1:] * steps[:-1] < 0))


def _box_sizes(count: int) -> list[int]:
    sizes, size = set(), float(SMALLEST_BOX)
    while size <= count / 10:
        sizes.add(int(size))
        size *= BOX_GROWTH
    return sorted(sizes)


@lru_cache(maxsize=64)
def _detrender(size: int) -> Floats:
    """Return the matrix that takes the best straight line out of a box."""
    line = np.vander(np.arange(size, dtype=float), 2)
    return np.asarray(np.eye(size) - line @ np.linalg.pinv(line))
