"""Movement in each range cell, second by second.

Breathing turns an echo's phase at a pace that changes slowly, so each step from frame
to frame foretells the next. Movement is the power that is not foretold, beyond what
the cell shows all the time.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Phasors, Reals, foretold_power
from .frames import Frames

# Deep, fast breathing leaves up to this share of its steps' power unforetold.
BREATHING_SHARE = 0.3
# A level that recurs in every block, for two minutes, is a fan, a curtain or noise.
BLOCK_S, BLOCKS, HEADROOM = 20, 6, 2.0
# Somebody awake can move that often too, so where they lie it takes ten minutes.
BLOCKS_AT_A_BODY = 30
# Until there are this many blocks, one movement could be in all of them.
SETTLED_BLOCKS, EARLY_HEADROOM = 3, 12.0
# Nothing in a room makes one frame this much stronger than another in the same second.
CORRUPT_RATIO = 1e7


class Scan(NamedTuple):
    """One second. Powers are per range cell, and `movement` is None if nothing moved."""

    second: int
    movement: Reals | None
    background: Reals


@dataclass(slots=True)
class MotionFilter:
    """Keeps each cell's background, and finds what exceeds it."""

    background: Reals
    # Each block's peak, of which the last is still open; and the first seconds.
    peaks: list[Reals]
    block_s: int = 0
    early: list[Reals] = field(default_factory=list)

    def scan(self, second: int, frames: Frames, bodies: Iterable[slice]) -> Scan | None:
        """Return the latest second, or None if it is corrupt. Sleepers lie in `bodies`."""
        iq = frames.latest(round(frames.fs) + 2)
        count, antennas, cells = iq.shape
        if count < 4 or frames.bridged:
            return Scan(second, None, self.background)
        steps = (iq[1:] - iq[:-1]).reshape(-1, cells).T.copy()
        early, late = steps[:, :-antennas], steps[:, antennas:]
        stepped = np.vecdot(late, late).real
        # A module that sends one phase only holds it at zero while it sees nobody.
        if not stepped[0] and cells * antennas > 1 and not stepped.any():
            return None
        rough = (stepped - foretold_power(early, late)) / (count - 2)
        excess = rough - self.background
        self._learn(second, rough, bodies)
        if excess[excess.argmax()] <= 0:
            return Scan(second, None, self.background)
        if cells * antennas > 1 and _is_corrupt(iq):
            return None
        excess -= stepped * (BREATHING_SHARE / (count - 2))
        return Scan(second, np.maximum(excess, 0.0), self.background)

    def accept(self, cells: slice) -> None:
        """Take what some cells have just shown as their background from now on."""
        level = np.max(self.peaks[-2:], axis=0)[cells]
        for peaks in self.peaks[:-1]:
            peaks[cells] = np.maximum(peaks[cells], level)
        self.background[cells] = np.maximum(self.background[cells], HEADROOM * level)

    def _learn(self, second: int, rough: Reals, bodies: Iterable[slice]) -> None:
        np.maximum(self.peaks[-1], rough, out=self.peaks[-1])
        self.block_s += 1
        if self.block_s > BLOCK_S // 2 and (second + 1) % BLOCK_S == 0:
            peaks, self.block_s = np.array(self.peaks[-BLOCKS_AT_A_BODY:]), 0
            self.peaks = [*peaks, np.zeros_like(rough)]
            self.background = HEADROOM * peaks[-BLOCKS:].min(axis=0)
            for cells in bodies:
                self.background[cells] = HEADROOM * peaks[:, cells].min(axis=0)
            self.early = self.early if len(peaks) < SETTLED_BLOCKS else []
        if len(self.peaks) <= SETTLED_BLOCKS:
            self.early = [*self.early[-SETTLED_BLOCKS * BLOCK_S :], rough]
            usual = np.sort(self.early, axis=0)[len(self.early) // 2]
            peak = np.min(self.peaks[:-1], axis=0, initial=np.inf)
            self.background = np.minimum(EARLY_HEADROOM * usual, HEADROOM * peak)


def _is_corrupt(iq: Phasors) -> bool:
    flat = iq.reshape(len(iq), -1)
    powers = np.vecdot(flat, flat).real
    return bool(powers.max() > CORRUPT_RATIO * powers.min())
