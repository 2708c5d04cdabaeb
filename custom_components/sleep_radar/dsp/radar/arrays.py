"""Array types, and small operations that cost less than their general versions."""

from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Phasors = NDArray[np.complex128]
Values = TypeVar("Values", bound=NDArray[Any])

# Keeps ratios and logarithms finite at any amplitude that a file can hold.
TINY = 1e-120


def power(values: NDArray[Any]) -> float:
    """Return the mean square magnitude of a series."""
    return float(np.vdot(values, values).real) / len(values)


def centred(values: Values) -> Values:
    """Return a series, or each column of a table, less its mean."""
    return values - np.add.reduce(values) / len(values)  # type: ignore[no-any-return]


def smoothed(values: Values, sigma: float) -> Values:
    """Return a series under a Gaussian of `sigma` samples, with unbiased ends."""
    kernel, gain = _gaussian(sigma, len(values))
    # The kernel is symmetric, and correlating has less overhead than convolving.
    return np.correlate(values, kernel, "same") * gain  # type: ignore[return-value]


def foretold_power(early: Phasors, late: Phasors) -> Reals:
    """Return how much of each row's summed power in `late` follows from `early`."""
    shared: Reals = np.abs(np.vecdot(early, late))
    shared *= shared
    shared /= np.vecdot(early, early).real + TINY
    return shared


def quantile(values: Reals, share: float) -> float:
    """Return the value that `share` of a series lies below."""
    rank = int(share * (len(values) - 1))
    return float(np.partition(values, rank)[rank])


def summit(left: float, top: float, right: float) -> float:
    """Return how far from the middle of three samples their parabola peaks."""
    curve = left - 2 * top + right
    return min(max(0.5 * (left - right) / curve, -1.0), 1.0) if curve < 0 else 0.0


@lru_cache(maxsize=64)
def taper(size: int, ends: float = 0.3) -> Reals:
    """Return a window of unit mean power with cosine ends and a flat middle."""
    edge = np.minimum(np.arange(size), np.arange(size)[::-1]) + 0.5
    window = np.sin(np.pi / 2 * np.minimum(edge / (ends * size), 1)) ** 2
    return np.asarray(window / np.sqrt(power(window)))


@lru_cache(maxsize=128)
def _gaussian(sigma: float, size: int) -> tuple[Reals, Reals]:
    reach = min(max(round(2.5 * sigma), 1), (size - 1) // 2)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / sigma) ** 2)
    return kernel, 1 / np.convolve(np.ones(size), kernel, "same")


def packed(values: Phasors) -> tuple[float, ...]:
    """Return complex values as short real and imaginary parts in turn."""
    parts = np.ascontiguousarray(values).ravel().view(np.float64)
    return tuple(float(f"{part:.4g}") for part in parts.tolist())


def unpacked(parts: tuple[float, ...]) -> Phasors:
    """Undo `packed`. What cannot have come from it gives no values."""
    values = np.array(parts, np.float64)
    if len(values) % 2 or not np.all(np.abs(values) < 1e90):
        values = values[:0]
    return values.view(np.complex128)
