"""A trend test that one odd night cannot sway: Mann-Kendall, with Sen's slope."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..errors import InputError

# Three values in a row rise by chance one time in six, so they prove nothing.
MIN_VALUES = 4
# Every pair of values is compared. This allows over five years of nights.
MAX_VALUES = 2000
# Beyond this the normal approximation is as good as counting orderings.
_MAX_EXACT_VALUES = 12


@dataclass(frozen=True, slots=True)
class Trend:
    """How a series moves."""

    count: int
    # The median change per unit of time, over all pairs of values.
    slope: float
    # The chance that a steady series moves this consistently, in either direction.
    p_value: float
    # Rising pairs less falling ones. Among many equal values the slope is 0; this is not.
    score: int = 0

    def direction(self, significance: float = 0.05) -> int:
        """Return 1 for a rise, -1 for a fall, and 0 for what may be chance."""
        if self.p_value > significance:
            return 0
        return int(np.sign(self.score))


def trend_test(
    values: Sequence[float | None], times: Sequence[float] | None = None
) -> Trend | None:
    """Test a series for a rise or fall, or return `None` if it is too short.

    `times` defaults to 0, 1, 2 and so on. Missing and non-finite values are skipped.
    """
    if len(values) > MAX_VALUES:
        raise InputError(f"a trend takes at most {MAX_VALUES} values")
    if times is not None and len(times) != len(values):
        raise InputError("a trend needs one time for each value")
    level = np.array(values, dtype=float)
    when = np.arange(len(level)) if times is None else np.array(times, dtype=float)
    known = np.isfinite(level) & np.isfinite(when)
    level, when = level[known], when[known]
    if len(np.unique(when)) < MIN_VALUES:
        return None

    first, second = np.triu_indices(len(level), k=1)
    apart = when[second] != when[first]
    slopes = (level[second] - level[first])[apart] / (when[second] - when[first])[apart]
    score = int(np.sign(slopes).sum())
    _, ties = np.unique(level, return_counts=True)
    return Trend(
        count=len(level),
        slope=float(np.median(slopes)),
        p_value=_p_value(abs(score), ties.tolist()),
        score=score,
    )


def _p_value(score: int, ties: list[int]) -> float:
    """Return the two-sided p of Kendall's score, given how often each value occurs."""
    count = sum(ties)
    if score == 0:
        return 1.0
    if count == len(ties) <= _MAX_EXACT_VALUES:
        orderings = _orderings_by_inversions(count)
        most_inversions = (len(orderings) - 1 - score) // 2
        return min(1.0, 2 * sum(orderings[: most_inversions + 1]) / sum(orderings))
    variance = _score_variance(count) - sum(map(_score_variance, ties))
    return math.erfc((score - 1) / math.sqrt(2 * variance))


def _score_variance(count: int) -> float:
    return count * (count - 1) * (2 * count + 5) / 18


@cache
def _orderings_by_inversions(count: int) -> list[int]:
    """Count the orderings of distinct values that have 0, 1, 2... pairs out of order."""
    orderings = np.ones(1, dtype=int)
    for size in range(2, count + 1):
        orderings = np.convolve(orderings, np.ones(size, dtype=int))
    return [int(number) for number in orderings]
