"""Movement in each range cell, second by second.

Breathing turns an echo's phase at a pace that changes slowly, so each step from frame
to frame foretells the next. Movement is the power that is not foretold, beyond what
the cell shows all the time.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import TINY, Phasors, Reals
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
    # The seconds of the present block, each past block's peak, and the first seconds.
    block: list[Reals] = field(default_factory=list)
    peaks: list[Reals] = field(default_factory=list)
    early: list[Reals] = field(default_factory=list)

    def scan(self, second: int, frames: Frames, bodies: Iterable[slice]) -> Scan | None:
        """Return the latest second, or None if it is corrupt. Sleepers lie in `bodies`."""
        iq = frames.last(1, extra=2)
        count, antennas, cells = iq.shape
        if count < 4 or frames.bridged:
            return Scan(second, None, self.background)
        steps = (iq[1:] - iq[:-1]).reshape(-1, cells).T
        early, late = steps[:, :-antennas], steps[:, antennas:]
        stepped = np.vecdot(late, late).real
        # A module that sends one phase only holds it at zero while it sees nobody.
        if not stepped[0] and cells * antennas > 1 and not stepped.any():
            return None
        foretold = np.abs(np.vecdot(early, late))
        foretold *= foretold / (np.vecdot(early, early).real + TINY)
        rough = (stepped - foretold) / (count - 2)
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
        level = np.max([*self.block, *self.peaks[-1:]], axis=0)[cells]
        for peaks in self.peaks:
            peaks[cells] = np.maximum(peaks[cells], level)
        self.background[cells] = np.maximum(self.background[cells], HEADROOM * level)

    def _learn(self, second: int, rough: Reals, bodies: Iterable[slice]) -> None:
        self.block.append(rough)
        on_the_clock = (second + 1) % BLOCK_S == 0
        if len(self.block) > (BLOCK_S // 2 if on_the_clock else 2 * BLOCK_S):
            self.peaks = [*self.peaks, np.max(self.block, axis=0)][-BLOCKS_AT_A_BODY:]
            peaks, self.block = np.array(self.peaks), []
            self.background = HEADROOM * peaks[-BLOCKS:].min(axis=0)
            for cells in bodies:
                self.background[cells] = HEADROOM * peaks[:, cells].min(axis=0)
            if len(peaks) == SETTLED_BLOCKS:
                self.early = []
        if len(self.peaks) < SETTLED_BLOCKS:
            self.early = [*self.early[-SETTLED_BLOCKS * BLOCK_S :], rough]
            usual = np.sort(self.early, axis=0)[len(self.early) // 2]
            peak = np.min(self.peaks, axis=0) if self.peaks else np.inf
            self.background = np.minimum(EARLY_HEADROOM * usual, HEADROOM * peak)


def _is_corrupt(iq: Phasors) -> bool:
    flat = iq.reshape(len(iq), -1)
    powers = np.vecdot(flat, flat).real
    return bool(powers.max() > CORRUPT_RATIO * powers.min())
