"""Movement in each range cell, second by second.

Breathing turns an echo's phase at a pace that changes slowly, so each step from frame
to frame foretells the next. Movement is the power that is not foretold, beyond what
the cell shows all the time.
"""

from collections import deque

import numpy as np

from .arrays import TINY, Phasors, Reals, quantile
from .frames import Frames

# Deep, fast breathing leaves up to this share of its steps' power unforetold.
BREATHING_SHARE = 0.3
# A level that recurs in every block, for two minutes, is a fan, a curtain or noise.
BLOCK_S = 20
BLOCKS = 6
HEADROOM = 2.0
# Somebody awake can move that often too, so where they lie it takes ten minutes.
BLOCKS_AT_A_BODY = 30
# Until there are this many blocks, one movement could be in all of them.
SETTLED_BLOCKS = 3
EARLY_HEADROOM = 12.0
# Nothing in a room makes one frame this much stronger than another in the same second.
CORRUPT_RATIO = 1e7


class Motion:
    """Keeps each cell's background, and finds what exceeds it."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        cells = len(frames.distance_m)
        self.background = np.full(cells, np.inf)
        self._nothing = np.zeros(cells)
        self._block: list[Reals] = []
        self._peaks: deque[Reals] = deque(maxlen=BLOCKS_AT_A_BODY)
        self._early: list[Reals] = []
        # The cells in which sleepers lie.
        self.bodies: list[slice] = []

    def excess(self, second: int) -> Reals | None:
        """Return the latest second's power of movement per cell; None if it is corrupt."""
        iq = self._frames.last(1, extra=2)
        antennas, cells = iq.shape[1:]
        if len(iq) < 4 or self._frames.bridged:
            return self._nothing
        steps = (iq[1:] - iq[:-1]).reshape(-1, cells).T
        early, late = steps[:, :-antennas], steps[:, antennas:]
        stepped = np.vecdot(late, late).real
        # A module that sends one phase only holds it at zero while it sees nobody.
        if not stepped[0] and cells * antennas > 1 and not stepped.any():
            return None
        foretold = np.abs(np.vecdot(early, late))
        foretold *= foretold / (np.vecdot(early, early).real + TINY)
        rough = (stepped - foretold) / (len(iq) - 2)
        excess: Reals = rough - self.background
        self._learn(second, rough)
        if excess.max() <= 0:
            return self._nothing
        if cells * antennas > 1 and _is_corrupt(iq):
            return None
        excess -= stepped * (BREATHING_SHARE / (len(iq) - 2))
        return np.maximum(excess, 0.0)

    def calm_s(self) -> int:
        """Return the seconds since the last large movement, while all is still new.

        Movement in the very first seconds has no background to stand out from, so it
        only shows in hindsight.
        """
        levels = np.sum(self._early, axis=-1).reshape(-1)
        wild = levels > EARLY_HEADROOM * quantile(levels, 0.25)
        runs = np.flatnonzero(wild[1:] & wild[:-1])
        return len(levels) - (int(runs[-1]) + 2 if len(runs) else 0)

    def accept(self, cells: slice) -> None:
        """Take what some cells have just shown as their background from now on."""
        level = np.max([*self._block, *list(self._peaks)[-1:]], axis=0)[cells]
        for peaks in self._peaks:
            peaks[cells] = np.maximum(peaks[cells], level)
        self.background[cells] = np.maximum(self.background[cells], HEADROOM * level)

    def _learn(self, second: int, rough: Reals) -> None:
        self._block.append(rough)
        on_the_clock = (second + 1) % BLOCK_S == 0
        if len(self._block) > (BLOCK_S // 2 if on_the_clock else 2 * BLOCK_S):
            self._peaks.append(np.max(self._block, axis=0))
            peaks = np.array(self._peaks)
            self.background = HEADROOM * peaks[-BLOCKS:].min(axis=0)
            for cells in self.bodies:
                self.background[cells] = HEADROOM * peaks[:, cells].min(axis=0)
            self._block = []
        if len(self._peaks) < SETTLED_BLOCKS:
            self._early = [*self._early[-SETTLED_BLOCKS * BLOCK_S :], rough]
            usual = np.sort(self._early, axis=0)[len(self._early) // 2]
            peak = np.min(self._peaks, axis=0) if self._peaks else np.inf
            self.background = np.minimum(EARLY_HEADROOM * usual, HEADROOM * peak)


def _is_corrupt(iq: Phasors) -> bool:
    flat = iq.reshape(len(iq), -1)
    powers = np.vecdot(flat, flat).real
    return bool(powers.max() > CORRUPT_RATIO * powers.min())
