"""Radar echoes, as every driver, file and simulator delivers them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, slots=True, eq=False)
class EchoBlock:
    """Evenly spaced frames, the first at `time_s`.

    `iq` is indexed [frame, antenna, range] and `fs` is in frames a second.
    Frames that were lost show as a jump in time between two blocks.
    """

    time_s: float
    fs: float
    iq: NDArray[np.complex64]
    distance_m: NDArray[np.float64]
    carrier_hz: float

    @property
    def end_s(self) -> float:
        """When the frame after the last one is due."""
        return self.time_s + len(self.iq) / self.fs
