"""What stirs in the room and is no sleeper: learnt from the empty bed, and kept fresh."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Phasors, Reals, centred, packed, unpacked
from ..frontend.frames import Frames
from ..settings import ClutterMemory
from .profile import Profile

# A cell holds clutter if it is this much livelier than the quietest cell's noise.
OVER_NOISE = 10.0
# A remembered cell is this radar's if their distances agree this well.
SAME_CELL_M = 0.005


@dataclass(slots=True)
class ClutterMap:
    """Each cell's covariance between antennas in the empty bed, and its level since."""

    covariances: Phasors
    level: Reals

    @classmethod
    def recall(cls, frames: Frames, memory: tuple[ClutterMemory, ...]) -> "ClutterMap":
        """Begin with those remembered cells that fit this radar."""
        shape = (len(frames.distance_m), frames.antennas, frames.antennas)
        covariances = np.zeros(shape, np.complex128)
        for item in memory:
            values = unpacked(item.covariance)
            if len(values) == frames.antennas**2:
                # Whatever was stored, only a true covariance may reach the solver.
                sizes, axes = np.linalg.eigh(values.reshape(shape[1:]))
                cells = np.abs(frames.distance_m - item.distance_m) < SAME_CELL_M
                covariances[cells] = axes * sizes.clip(0) @ axes.conj().T
        return cls(covariances, covariances.trace(axis1=1, axis2=2).real.copy())

    def memory(self, frames: Frames) -> tuple[ClutterMemory, ...]:
        """Return what is worth keeping."""
        places = zip(frames.distance_m.tolist(), self.covariances, strict=True)
        return tuple(ClutterMemory(at_m, packed(c)) for at_m, c in places if c.any())

    def covariance(self, cells: slice) -> Phasors | None:
        """Return the covariance of some cells' channels, or None if they are clear."""
        blocks = self.covariances[cells]
        if not blocks.any():
            return None
        whole: Phasors = np.einsum("cab,cd->acbd", blocks, np.eye(len(blocks)))
        return whole.reshape(len(blocks) * blocks.shape[1], -1)

    def learn(self, iq: Phasors, profile: Profile, bodies: list[slice]) -> None:
        """Note what stirs outside the sleepers' bodies; with none, all that stirs."""
        # In a lull, all of a flapping curtain's power is slow. Draughts come and go.
        level = profile.stirs + profile.noise - profile.noise.min()
        level = np.maximum(self.level / 2, level)
        for cells in bodies:
            level[cells] = self.level[cells]
        self.level = level
        if not bodies:
            lively = profile.slow + profile.noise > OVER_NOISE * profile.noise.min()
            channels = centred(iq[:, :, lively]).T
            self.covariances[:] = 0
            self.covariances[lively] = (
                channels.conj() @ channels.swapaxes(1, 2) / len(iq)
            )
