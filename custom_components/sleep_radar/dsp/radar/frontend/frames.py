"""Blocks of any size, with their faults, as clean seconds of recent frames."""

import cmath
import math
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...echo import EchoBlock
from ...errors import InputError
from ..arrays import Phasors, Reals
from ..vitals.displacement import mm_per_rad

# The longest look back that any stage takes.
HISTORY_S = 32
# Faster frames are averaged: a heartbeat holds nothing above 25 Hz.
MAX_WORKING_FS = 60.0
# A chest is thicker than this, so finer cells only repeat each other.
MIN_CELL_M = 0.02
MAX_WORKING_CELLS = 128
# Nearer than this, a radar sees its own housing.
NEAREST_M = 0.2
# A hole up to this long is bridged; after a longer one the history starts again.
MAX_BRIDGED_S = 0.5
# Frames up to this much too old are repeats. Older ones mean that the clock was set.
MAX_REPEAT_S = 10.0
# Clock correction changes the frame rate by far less than this share.
FS_TOLERANCE = 0.01
# Covers the rounding of Unix times, so that a frame on the second opens that second.
TIME_SLACK_S = 1e-4
MAX_TIME_S = 1e11


class Frames:
    """The last half minute of one radar's echoes, indexed [frame, antenna, cell]."""

    def __init__(self, block: EchoBlock, zone_m: tuple[float, float] | None) -> None:
        self._radar = _radar_of(block)
        self._block_fs = block.fs
        self._cells = _cells_of_interest(block.distance_m, zone_m)
        self._averaged = math.ceil(block.fs / MAX_WORKING_FS)
        self.fs = block.fs / self._averaged
        self.antennas = block.iq.shape[1]
        self.distance_m: Reals = block.distance_m[self._cells].astype(np.float64)
        self._places_m: list[float] = self.distance_m.tolist()
        self.mm_per_rad = mm_per_rad(block.carrier_hz)
        # Of the latest second: its frames, whether some are made up, and a gap before it.
        self.fresh, self.bridged, self.after_gap = 0, False, True
        shape = (self.antennas, len(self.distance_m))
        self._kept = math.ceil(HISTORY_S * self.fs)
        self._buffer = np.zeros((2 * self._kept, *shape), np.complex128)
        self._count = 0
        self._second: int | None = None
        self._due_s: float | None = None
        self._latest: NDArray[Any] = np.zeros(shape)
        self._spare: NDArray[Any] = self._buffer[:0]

    def suits(self, block: EchoBlock) -> bool:
        """Tell whether a block comes from the same radar, set up the same way."""
        is_in_step = abs(block.fs - self._block_fs) <= FS_TOLERANCE * self._block_fs
        return is_in_step and _radar_of(block) == self._radar

    @property
    def held_s(self) -> float:
        """How much unbroken history there is."""
        return min(self._count, self._kept) / self.fs

    def last(self, duration_s: float) -> Phasors:
        """Return the latest seconds, or as many as there are."""
        return self.latest(min(round(duration_s * self.fs), self._kept))

    def latest(self, count: int) -> Phasors:
        """Return the latest frames, or as many as there are."""
        end = self._count
        return self._buffer[end - count if count < end else 0 : end]

    @property
    def checksum(self) -> int:
        """Of the history. Clock correction may add a frame to it, so not of its start."""
        count = min((HISTORY_S - 1) * round(self.fs), self._kept)
        return zlib.crc32(self.latest(count).tobytes())

    def between(self, low_m: float, high_m: float) -> slice:
        """Return the cells within two distances."""
        places_m = self._places_m
        return slice(bisect_left(places_m, low_m), bisect_right(places_m, high_m))

    def around(self, distance_m: float, reach_m: float) -> slice:
        """Return the cells within some reach of a distance."""
        return self.between(distance_m - reach_m, distance_m + reach_m)

    def push(self, block: EchoBlock) -> Iterator[int]:
        """Take a block, and yield each second at the moment that it is the latest."""
        if not abs(block.time_s) < MAX_TIME_S:
            raise InputError(f"echoes cannot start at the time {block.time_s}")
        iq = block.iq[:, :, self._cells]
        # The sum of squares is far quicker, and only huge values make it overflow.
        if cmath.isfinite(np.vdot(block.iq, block.iq)) or np.isfinite(iq).all():
            yield from self._join(block.time_s, block.fs, iq)
            return
        for index, frame in enumerate(iq):
            if (finite := np.isfinite(frame)).any():
                mended = np.where(finite, frame, self._latest)[None]
                yield from self._join(block.time_s + index / block.fs, block.fs, mended)

    def close(self) -> Iterator[int]:
        """Yield the second that is still open, and start the history again."""
        if self._second is not None:
            yield self._second
        self._second = self._due_s = None
        self._spare = self._spare[:0]
        self.forget()

    def forget(self) -> None:
        """Drop the history."""
        self._count = self.fresh = 0
        self.after_gap, self.bridged = True, False

    def _join(self, time_s: float, fs: float, iq: NDArray[Any]) -> Iterator[int]:
        lost = 0 if self._due_s is None else round((time_s - self._due_s) * fs)
        if len(iq) == 0 or -MAX_REPEAT_S * fs <= lost <= -len(iq):
            return
        if not -MAX_REPEAT_S * fs <= lost <= MAX_BRIDGED_S * fs:
            yield from self.close()
        elif lost < 0:
            time_s, iq = time_s - lost / fs, iq[-lost:]
        elif lost > 0:
            ends = np.array([self._latest, iq[0]], np.complex128)
            bridge = np.linspace(ends[0], ends[1], lost + 2)[1:-1]
            yield from self._add(time_s - lost / fs, fs, bridge, bridged=lost > 1)
        self._due_s, self._latest = time_s + len(iq) / fs, iq[-1].copy()
        yield from self._add(time_s, fs, iq, bridged=False)

    def _add(
        self, time_s: float, fs: float, iq: NDArray[Any], *, bridged: bool
    ) -> Iterator[int]:
        if self._averaged > 1:
            time_s -= len(self._spare) / fs
            iq = np.concatenate([self._spare, iq])
            whole = len(iq) - len(iq) % self._averaged
            self._spare = iq[whole:].copy()
            iq = iq[:whole].reshape(-1, self._averaged, *iq.shape[1:]).mean(axis=1)
            fs /= self._averaged
        start, time_s = 0, time_s + TIME_SLACK_S
        while start < len(iq):
            second = math.floor(time_s + start / fs)
            if self._second is None:
                self._second = second
            elif second > self._second:
                yield self._second
                self._second, self.fresh, self.bridged = second, 0, False
                self.after_gap = self._count == 0
            end = max(math.ceil((self._second + 1 - time_s) * fs), start + 1)
            self._store(iq[start:end])
            self.bridged |= bridged
            start = end

    def _store(self, iq: NDArray[Any]) -> None:
        if self._count + len(iq) > len(self._buffer):
            self._buffer[: self._kept] = self.latest(self._kept)
            self._count = self._kept
        self._buffer[self._count : self._count + len(iq)] = iq
        self._count += len(iq)
        self.fresh += len(iq)


def _radar_of(block: EchoBlock) -> tuple[object, ...]:
    return block.iq.shape[1:], block.carrier_hz, block.distance_m.tobytes()


def _cells_of_interest(
    distance_m: Reals, zone_m: tuple[float, float] | None
) -> slice | NDArray[np.intp]:
    """Return the range gate: the cells worth working on, nearest first."""
    low_m, high_m = zone_m or (NEAREST_M, math.inf)
    order = np.argsort(distance_m, kind="stable")
    inside = order[(distance_m[order] >= low_m) & (distance_m[order] <= high_m)]
    if len(inside) == 0:
        # Few or coarse cells: the one that is nearest to the gate has to do.
        beyond_m = np.maximum(low_m - distance_m, distance_m - high_m)
        inside = np.array([beyond_m.argmin()])
    cells = [int(inside[0])]
    for cell in inside[1:].tolist():
        if distance_m[cell] - distance_m[cells[-1]] >= MIN_CELL_M:
            cells.append(cell)
    cells = cells[:MAX_WORKING_CELLS]
    if cells == list(range(cells[0], cells[-1] + 1)):
        return slice(cells[0], cells[-1] + 1)
    return np.array(cells)
