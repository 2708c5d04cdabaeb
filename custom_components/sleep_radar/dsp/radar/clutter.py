"""What stirs in the room and is no sleeper: learnt from the empty bed, and kept fresh."""

import numpy as np

from .arrays import Phasors, Reals, centred
from .frames import Frames
from .range_rate import Profile
from .settings import ClutterMemory

# A cell holds clutter if it is this much livelier than the quietest cell's noise.
OVER_NOISE = 10.0
# What stirred at the last look counts this much at the next, as draughts come and go.
KEPT = 0.5
# A remembered cell is this radar's if their distances agree this well.
SAME_CELL_M = 0.005


class Clutter:
    """Each cell's covariance while the bed was empty, and its level since."""

    def __init__(self, frames: Frames, memory: tuple[ClutterMemory, ...]) -> None:
        self._frames = frames
        self._covariances: dict[int, Phasors] = {}
        self.level = np.zeros(len(frames.distance_m))
        for item in memory:
            near = frames.between(
                item.distance_m - SAME_CELL_M, item.distance_m + SAME_CELL_M
            )
            values = unpacked(item.covariance)
            if near.stop > near.start and len(values) == frames.antennas**2:
                matrix = values.reshape(frames.antennas, -1)
                # Whatever was stored, only a true covariance may reach the solver.
                sizes, axes = np.linalg.eigh(matrix)
                self._covariances[near.start] = axes * sizes.clip(0) @ axes.conj().T
                self.level[near.start] = sizes.clip(0).sum()

    @property
    def memory(self) -> tuple[ClutterMemory, ...]:
        """What is worth keeping."""
        return tuple(
            ClutterMemory(float(self._frames.distance_m[cell]), packed(matrix))
            for cell, matrix in sorted(self._covariances.items())
        )

    def covariance(self, cells: slice) -> Phasors | None:
        """Return the covariance of some cells' channels, or None if they are clear."""
        known = [c for c in range(cells.start, cells.stop) if c in self._covariances]
        if not known:
            return None
        width = cells.stop - cells.start
        whole = np.zeros((self._frames.antennas * width,) * 2, np.complex128)
        for cell in known:
            channels = slice(cell - cells.start, None, width)
            whole[channels, channels] = self._covariances[cell]
        return whole

    def learn_empty_bed(self, iq: Phasors, profile: Profile) -> None:
        """Take all that stirs in some frames as clutter."""
        lively: Reals = profile.slow + profile.noise
        self._covariances = {}
        for cell in np.flatnonzero(lively > OVER_NOISE * profile.noise.min()).tolist():
            channels = centred(iq[:, :, cell])
            self._covariances[cell] = channels.conj().T @ channels / len(channels)

    def learn_levels(self, profile: Profile, bodies: list[slice]) -> None:
        """Note what stirs now, outside the cells of the sleepers' bodies."""
        # In a lull, all of a flapping curtain's power is slow.
        level = profile.stirs + profile.noise - profile.noise.min()
        level = np.maximum(KEPT * self.level, level)
        for cells in bodies:
            level[cells] = self.level[cells]
        self.level = level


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
