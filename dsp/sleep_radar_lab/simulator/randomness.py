"""Seeded chance that can be looked up at any time, in any order."""

from dataclasses import dataclass
from functools import cache
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# The wander table holds this many cycles: at 1 Hz it repeats after two hours.
_CYCLES = 8192
# Enough for straight lines between samples to be within 1 % of the curve.
_SAMPLES_PER_CYCLE = 32


@dataclass(frozen=True, slots=True)
class Seed:
    """A branch of a scenario's seed, so that one part's draws never shift another's."""

    path: tuple[int, ...]

    def branch(self, *names: str | int) -> "Seed":
        """Return the seed of a named part."""
        keys = (crc32(str(name).encode()) for name in names)
        return Seed((*self.path, *keys))

    def rng(self, *names: str | int) -> np.random.Generator:
        """Return a fresh generator for a named part."""
        return np.random.default_rng(self.branch(*names).path)


def wander(time_s: Floats, up_to_hz: float, track: float | Floats) -> Floats:
    """Return smooth noise of unit variance. Each `track` from 0 to 1 is another curve."""
    table, slope = _table()
    place = (time_s * up_to_hz + track * _CYCLES) * _SAMPLES_PER_CYCLE
    whole = np.floor(place)
    index = whole.astype(np.int64) & (len(table) - 1)
    curve: Floats = table[index] + slope[index] * (place - whole)
    return curve


def ease(time_s: Floats, start_s: float, duration_s: float) -> Floats:
    """Rise from 0 to 1 with no jump in speed."""
    share = np.clip((time_s - start_s) / duration_s, 0.0, 1.0)
    return share * share * (3 - 2 * share)


def spell(time_s: Floats, start_s: float, end_s: float, edge_s: float) -> Floats:
    """Return 1 inside a stretch of time and 0 outside it, with soft inner edges."""
    edge_s = min(edge_s, (end_s - start_s) / 2)
    return ease(time_s, start_s, edge_s) * ease(-time_s, -end_s, edge_s)


def poisson_times(rng: np.random.Generator, per_second: Floats) -> Floats:
    """Draw moments, given the chance of one in each second."""
    seconds = np.flatnonzero(rng.random(len(per_second)) < per_second)
    return seconds + rng.random(len(seconds))


@cache
def _table() -> tuple[Floats, Floats]:
    size = _CYCLES * _SAMPLES_PER_CYCLE
    spectrum = np.fft.rfft(np.random.default_rng(0).standard_normal(size))
    # A soft edge, since nothing in a bedroom has a spectrum that ends at a wall.
    spectrum /= np.sqrt(1 + (np.arange(len(spectrum)) / _CYCLES) ** 8)
    table = np.fft.irfft(spectrum)
    table = (table - table.mean()) / table.std()
    return table, np.roll(table, -1) - table
