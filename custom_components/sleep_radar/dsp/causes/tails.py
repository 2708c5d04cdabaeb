"""Tail probabilities, without the cost of importing scipy."""

import math

import numpy as np

# Below this skewness a distribution is as good as normal, or has the lighter upper tail.
MIN_SKEWNESS = 0.01


def normal_tail(z: float) -> float:
    """Return the chance that a standard normal variable exceeds `z`."""
    return 0.5 * math.erfc(z / math.sqrt(2))


def binomial_tail(count: int, trials: int, chance: float) -> float:
    """Return the chance of `count` or more successes."""
    if count <= 0 or chance >= 1:
        return 1.0
    if chance <= 0 or count > trials:
        return 0.0
    k = np.arange(count, trials)
    first = (
        math.lgamma(trials + 1)
        - math.lgamma(count + 1)
        - math.lgamma(trials - count + 1)
        + count * math.log(chance)
        + (trials - count) * math.log1p(-chance)
    )
    ratios = np.log((trials - k) / (k + 1) * chance / (1 - chance))
    return min(math.exp(first) + float(np.exp(first + np.cumsum(ratios)).sum()), 1.0)


def skewed_tail(excess: float, variance: float, third_moment: float) -> float:
    """Return the chance that a sum exceeds its mean by `excess`.

    A sum of rare responses has a long upper tail, for which the normal curve is far too
    bold. This is the gamma curve with the same moments, by its saddlepoint.
    """
    if excess <= 0 or variance <= 0:
        return 1.0
    z, skewness = excess / math.sqrt(variance), third_moment / variance**1.5
    if skewness < MIN_SKEWNESS or z < MIN_SKEWNESS:
        return normal_tail(z)
    shape, beyond = 4 / skewness**2, z * skewness / 2
    w = math.sqrt(2 * shape * (beyond - math.log1p(beyond)))
    return normal_tail(w + math.log(z / w) / w)


def student_tail(t: float, degrees: float) -> float:
    """Return the chance that Student's t exceeds `t`, by Wallace's approximation."""
    z = (
        (8 * degrees + 1)
        / (8 * degrees + 3)
        * math.sqrt(degrees * math.log1p(t * t / degrees))
    )
    return normal_tail(math.copysign(z, t))
