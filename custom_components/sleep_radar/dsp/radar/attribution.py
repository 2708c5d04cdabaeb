"""Whose movement is it: each second's stirred-up power, shared out between the sides."""

import math
from collections import deque

from .arrays import TINY, Reals, centred, power
from .frames import Frames
from .layout import Layout
from .side import Side
from .survey import Target

# A body reaches this far in front of its chest, and this far behind it.
BEFORE_M, BEHIND_M = 0.25, 0.42
CHEST_M = 0.13
# Power outside the sleepers' cells is somebody else's if it reaches these shares of the
# power inside a sleeper's, and of their whole echo.
FOREIGN_SHARE_OF_OWN = 0.5
FOREIGN_SHARE_OF_ECHO = 0.2
# A bedfellow's movement arrives by the mattress and the walls. While there is any, a
# sleeper moves only if this share of the chest's own echo is stirred up.
BEDFELLOW_SHARE = 0.3
BEDFELLOW_RUN_S = 2
OWN_CHEST_SHARE = 0.28
# On an empty side, movement must stand this far above a cell's background, and is
# measured against the strongest of the last seconds.
OVER_BACKGROUND = 1.0
RECENT_S = 10
# After a fade, the echo is at least this share of what has stirred in the last seconds.
LATELY_S, LATELY_SHARE = 2, 0.5


class Attribution:
    """Feeds each side's `Stirring`."""

    def __init__(self, frames: Frames, layout: Layout, sides: list[Side]) -> None:
        self._frames = frames
        self._layout = layout
        self._sides = sides
        self._foreign: list[Side] = []
        self._recent: deque[float] = deque(maxlen=RECENT_S)

    def push(self, excess: Reals, background: Reals) -> None:
        """Take one second's power of movement in each cell."""
        if not excess.any():
            self._foreign = []
            self._recent.append(0.0)
            for side in self._sides:
                side.stirring.push(0.0, others_move=False)
            return
        sleepers = [side for side in self._sides if side.occupied]
        self._share_among_sleepers(sleepers, excess)
        if len(sleepers) < len(self._sides):
            clear = excess * (excess > OVER_BACKGROUND * background)
            self._share_among_empty(sleepers, clear)

    def _share_among_sleepers(self, sleepers: list[Side], excess: Reals) -> None:
        chests = {side: side.chest.target for side in sleepers if side.chest}
        own = {side: float(excess[self._cells(side)].sum()) for side in chests}
        whole = {side: self._whole_power(target) for side, target in chests.items()}
        # Not the bedfellow's cells: a near body that the mattress rocks outshines a far one.
        elsewhere = float(excess.sum()) - sum(own.values())
        foreign = []
        for side, target in chests.items():
            share = own[side] / whole[side]
            if elsewhere > max(
                FOREIGN_SHARE_OF_OWN * own[side], FOREIGN_SHARE_OF_ECHO * whole[side]
            ) or any(
                own[other] > BEDFELLOW_SHARE * whole[other]
                for other in chests
                if other is not side
            ):
                foreign.append(side)
            partner = self._layout.partner_of(side)
            busy = partner.sought or partner.stirring.run_s >= BEDFELLOW_RUN_S
            others_move = busy or side in foreign or side in self._foreign
            if others_move and not side.sought:
                at_m = target.distance_m
                cells = self._frames.between(at_m - CHEST_M, at_m + CHEST_M)
                share = float(excess[cells].sum()) / whole[side]
                share = share if share >= OWN_CHEST_SHARE else 0.0
            side.stirring.push(share, others_move=others_move and not side.sought)
        self._foreign = foreign

    def _whole_power(self, target: Target) -> float:
        """Return a sleeper's echo as surveyed, or as it is now if it has since returned."""
        lately = centred(self._frames.last(LATELY_S)[:, :, target.beam.cells])
        return max(target.power, LATELY_SHARE * power(lately))

    def _share_among_empty(self, sleepers: list[Side], excess: Reals) -> None:
        """Give movement away from the sleepers to the empty side that is nearest."""
        excess[self._frames.between(self._layout.reach_m, math.inf)] = 0.0
        for side in sleepers:
            excess[self._cells(side)] = 0.0
        stirred = float(excess.sum())
        if any(side.stirring.large or side.sought for side in sleepers):
            stirred = 0.0
        self._recent.append(stirred)
        empty = [side for side in self._sides if not side.occupied]
        nearest = None
        if stirred:
            at_m = float(self._frames.distance_m[excess.argmax()])
            nearest = self._layout.side_for(at_m, empty)
        for side in empty:
            scale = max(self._recent) + TINY
            if side.chest is not None:
                scale = max(scale, side.chest.target.power)
            share = stirred / scale if side is nearest else 0.0
            side.stirring.push(share, others_move=True)

    def _cells(self, side: Side) -> slice:
        """Return the cells in which a sleeper's movement shows."""
        at_m = side.distance_m or 0.0
        low_m, high_m = self._layout.room_of(side)
        if not side.sought:
            low_m, high_m = max(low_m, at_m - BEFORE_M), min(high_m, at_m + BEHIND_M)
        return self._frames.between(low_m, high_m)
