"""The range-by-rate map, and the distances at which something stirs in it."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Phasors, Reals, taper

# Breathing fills rates up to this share of the frame rate; above, noise is measured.
SLOW_SHARE = 0.3
# A cell stirs if its slow power tops the noise by this many standard errors, and by
# this share, since a receiver's own drift is slow too.
SIGNIFICANCE = 6.0
MIN_SHARE_OF_NOISE = 0.3
# Range side lobes lie above this share of the strongest echo.
SIDE_LOBE_SHARE = 1e-4
# Noise differs between cells by less than this factor.
BUSY = 30.0
# Two peaks nearer to each other than this are one body.
ONE_BODY_M = 0.28


@dataclass(frozen=True, slots=True, eq=False)
class Profile:
    """The map collapsed to range: each cell's power, summed over the antennas."""

    distance_m: Reals
    slow: Reals
    noise: Reals
    stirs: Reals

    @classmethod
    def of(cls, iq: Phasors, distance_m: Reals) -> "Profile":
        """Remove static reflections, transform over time and collapse the result."""
        count, antennas = iq.shape[:2]
        stirring = iq.T.copy()
        stirring -= np.add.reduce(stirring, axis=-1, keepdims=True) / count
        stirring *= taper(count) / count
        spectrum = np.fft.fft(stirring, out=stirring)
        by_antenna = spectrum.swapaxes(1, 2)
        rate_map = np.vecdot(by_antenna, by_antenna).real.T
        edge = max(int(SLOW_SHARE * count), 1)
        fast = rate_map[edge : count - edge + 1]
        # The median ignores a fan's lines. The divisor turns it into a mean.
        middle = np.partition(fast, len(fast) // 2, axis=0)[len(fast) // 2]
        noise = count * middle / (1 - 0.31 / antennas)
        slow = rate_map.sum(axis=0) - fast.sum(axis=0) - noise * (1 - len(fast) / count)
        slow = np.maximum(slow, 0.0)
        margin = MIN_SHARE_OF_NOISE + SIGNIFICANCE / math.sqrt(count * antennas)
        floor = np.maximum(margin * noise, SIDE_LOBE_SHARE * slow.max())
        return cls(distance_m, slow, noise, np.where(slow > floor, slow, 0.0))

    def peaks(self) -> list[int]:
        """Return the densest cell of each cluster of stirring cells, strongest first."""
        padded = [0.0, *self.stirs.tolist(), 0.0]
        tops = [
            cell
            for cell, level in enumerate(padded[1:-1])
            if padded[cell] < level >= padded[cell + 2]
        ]
        peaks: list[int] = []
        for cell in sorted(tops, key=lambda cell: -padded[cell + 1]):
            apart_m = [abs(self.distance_m[cell] - self.distance_m[p]) for p in peaks]
            if min(apart_m, default=math.inf) >= ONE_BODY_M:
                peaks.append(cell)
        return peaks

    def busiest(self) -> int | None:
        """Return the cell with the most power at any rate, if it stands out."""
        lively = self.slow + self.noise
        cell = int(lively.argmax())
        return cell if self.stirs[cell] or lively[cell] > BUSY * lively.min() else None

    def strength(self, cell: int) -> float:
        """Return the power that stirs around a cell, as it would be at 1 m."""
        around = self.slow[max(cell - 1, 0) : cell + 2]
        return float(around.sum() * self.distance_m[cell] ** 4)

    def centre_m(self, cells: slice) -> float:
        """Return the distance at which the power in some cells balances."""
        weights = self.slow[cells]
        if not weights.any():
            return float(self.distance_m[cells].mean())
        return float(weights @ self.distance_m[cells] / weights.sum())
