"""Statistics over the epochs around each epoch, which skip what is missing."""

from dataclasses import dataclass

import numpy as np

from .signals import Flags, Floats

# Standard scores are cut off here, so that one artefact cannot outvote the rest.
MAX_SCORE = 4.0
LEAST_SPREAD = 1e-4


@dataclass(frozen=True, slots=True)
class Context:
    """Looks to both sides of an epoch or, when `live`, only into the past.

    Series are [epoch, column].
    """

    live: bool

    def mean(self, series: Floats, width: int) -> Floats:
        """Return the mean over a window of `width` epochs."""
        known = np.isfinite(series)
        if not known.any():
            return np.full(series.shape, np.nan)
        counts = self._sum(known.astype(float), width)
        total = self._sum(np.where(known, series, 0.0), width)
        counts[counts == 0] = np.nan
        return np.broadcast_to(total / counts, series.shape)

    def spread(self, series: Floats, width: int) -> Floats:
        """Return the standard deviation over a window."""
        variance = self.mean(series**2, width) - self.mean(series, width) ** 2
        return np.asarray(np.sqrt(np.maximum(variance, 0)))

    def usual(self, series: Floats) -> Floats:
        """Return the mean over the night, as far as it may be seen."""
        return self.mean(series, 2 * len(series) + 1)

    def score(self, series: Floats) -> Floats:
        """Return standard scores within the night, which removes person and unit."""
        deviation = series - self.usual(series)
        spread = np.sqrt(self.usual(deviation**2)) + LEAST_SPREAD
        return np.asarray(np.clip(deviation / spread, -MAX_SCORE, MAX_SCORE))

    def _sum(self, series: Floats, width: int) -> Floats:
        count, ahead = len(series), 0 if self.live else width // 2
        if ahead >= count and width > 2 * count:
            return np.ones((1, count)) @ series
        running = np.zeros((width + count + ahead, series.shape[1]))
        np.cumsum(series, axis=0, out=running[width : width + count])
        running[width + count :] = running[width + count - 1]
        return running[width + ahead :] - running[ahead : ahead + count]


def epochs_since(events: Flags) -> Floats:
    """Count the epochs since the last event, or since the start."""
    places = np.arange(len(events), dtype=float)
    return np.asarray(places - np.maximum.accumulate(np.where(events, places, 0)))


def row_mean(table: Floats) -> Floats:
    """Return a column with the mean of each row's known values."""
    known, ones = np.isfinite(table), np.ones((table.shape[1], 1))
    counts, total = known @ ones, np.where(known, table, 0.0) @ ones
    return np.asarray(total / np.where(counts > 0, counts, np.nan))
