"""Counted frames of chirps to timed blocks of echoes."""

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.radar.chirps import echoes_from_chirps

from .base import SensorError

BLOCK_S = 1.0
# The far side of a double bed, seen from a bedside table.
MAX_DISTANCE_M = 2.5
# A block moves by this share of its lateness, so that jitter averages out.
_PULL = 0.1
# Under half a frame, which would look like a lost one. It follows a rate 1 % off.
_MAX_PULL_S = 0.01
# More than any delay on the way can explain.
_MAX_LATENESS_S = 10.0


class BlockMaker:
    """Times frames by their count, and keeps that count in step with the clock.

    Arrival times alone would jitter, and the count alone would drift with the
    radar's crystal.
    """

    def __init__(self, fs: float, start_hz: float, end_hz: float) -> None:
        self._fs = fs
        self._start_hz = start_hz
        self._end_hz = end_hz
        self._frames: list[NDArray[np.float32]] = []
        self._next_index = 0
        # When frame 0 was taken, and what the promptest frame of this block says of that.
        self._origin_s: float | None = None
        self._promptest_s = np.inf

    def add(
        self, index: int, chirps: NDArray[np.uint16], arrived_s: float
    ) -> list[EchoBlock]:
        """Take a frame indexed [chirp, sample, antenna], and return finished blocks."""
        blocks = self.flush() if index != self._next_index else []
        self._frames.append(chirps.mean(axis=0, dtype=np.float32).T)
        self._next_index = index + 1
        self._promptest_s = min(self._promptest_s, arrived_s - index / self._fs)
        if len(self._frames) >= round(BLOCK_S * self._fs):
            blocks += self.flush()
        return blocks

    def flush(self) -> list[EchoBlock]:
        """Return the frames so far as a block, if there are any."""
        if not self._frames:
            return []
        frames, self._frames = np.stack(self._frames), []
        promptest_s, self._promptest_s = self._promptest_s, np.inf
        if self._origin_s is None:
            self._origin_s = promptest_s
        lateness_s = promptest_s - self._origin_s
        if abs(lateness_s) > _MAX_LATENESS_S:
            raise SensorError(
                "frames do not come at the expected rate: check the frame period"
            )
        self._origin_s += max(-_MAX_PULL_S, min(_MAX_PULL_S, _PULL * lateness_s))
        block = echoes_from_chirps(
            frames[:, :, None, :],
            time_s=self._origin_s + (self._next_index - len(frames)) / self._fs,
            fs=self._fs,
            start_hz=self._start_hz,
            end_hz=self._end_hz,
            max_distance_m=MAX_DISTANCE_M,
        )
        return [block]
