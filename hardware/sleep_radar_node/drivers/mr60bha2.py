"""Seeed's MR60BHA2 on a serial port.

Its own rates are ignored. Its phase waveform becomes the echo of one range cell,
so that breathing, pulse and movement are judged as for any other radar.
"""

import math
import struct
from contextlib import suppress
from functools import reduce
from operator import xor

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.formats.wire.records import Measurement

from ..config import Mr60bha2Config
from .base import Clock, SensorError, cannot_open, library
from .frames import BLOCK_S

PHASES = 0x0A13
PRESENCE = 0x0F09
_START = 0x01
_HEADER = struct.Struct(">BHHHB")
_PHASES = struct.Struct("<3f")
# Longer frames are of no use here. A lost byte can forge a header that promises one,
# and waiting for it would hold up seconds of phases.
_MAX_DATA_BYTES = 255
_BAUD = 115200
_POLL_S = 0.25
SILENCE_S = 5.0

_CARRIER_HZ = 60e9
# Its own rate is undocumented and may vary; reports say 8 Hz.
_RATE_HZ = 20.0
# A longer pause is a gap, which interpolation would turn into a still chest.
_MAX_PAUSE_S = 1.5
# Hundreds of metres of movement.
_MAX_PHASE_RAD = 1e6


def checksum(data: bytes | bytearray) -> int:
    """Return the inverted XOR of some bytes."""
    return reduce(xor, data, 0xFF)


class FrameParser:
    """Finds the frames in a stream of bytes, however it is cut or damaged."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def push(self, received: bytes) -> list[tuple[int, bytes]]:
        """Return the type and data of each good frame that is now complete."""
        frames: list[tuple[int, bytes]] = []
        buffer = self._buffer
        buffer += received
        while (start := buffer.find(_START)) >= 0:
            del buffer[:start]
            if len(buffer) < _HEADER.size:
                return frames
            _, _, length, kind, check = _HEADER.unpack_from(buffer)
            if length <= _MAX_DATA_BYTES and check == checksum(
                buffer[: _HEADER.size - 1]
            ):
                end = _HEADER.size + length
                # A frame without data has no second check.
                if length and len(buffer) <= end:
                    return frames
                data = bytes(buffer[_HEADER.size : end])
                if not length or buffer[end] == checksum(data):
                    frames.append((kind, data))
                    del buffer[: end + bool(length)]
                    continue
            # A true frame may begin inside this false one.
            del buffer[:1]
        buffer.clear()
        return frames


class PhaseResampler:
    """Turns phases that come at any rate into evenly spaced echoes."""

    def __init__(self, distance_m: float) -> None:
        self._distance_m = np.array([distance_m])
        self._last: tuple[float, float | None] | None = None
        self._origin_s = 0.0
        self._count = 0
        self._iq: list[complex] = []

    def push(self, time_s: float, phases_rad: list[float | None]) -> list[EchoBlock]:
        """Take the phases that arrived together. `None` says that nobody is there."""
        blocks = []
        if self._last is None or time_s - self._last[0] > _MAX_PAUSE_S:
            blocks = self._flush()
            self._origin_s, self._count = time_s, 0
            self._last = time_s, phases_rad[-1]
            return blocks
        # Several at once were held up on the way, so they are spread out again.
        times_s = np.linspace(self._last[0], time_s, len(phases_rad) + 1).tolist()
        before_rad = self._last[1]
        for from_s, to_s, phase_rad in zip(
            times_s, times_s[1:], phases_rad, strict=False
        ):
            while (due_s := self._origin_s + self._count / _RATE_HZ) < to_s:
                share = (due_s - from_s) / (to_s - from_s)
                self._iq.append(_echo_between(before_rad, phase_rad, share))
                self._count += 1
            before_rad = phase_rad
        self._last = time_s, before_rad
        return self._flush() if len(self._iq) >= BLOCK_S * _RATE_HZ else []

    def _flush(self) -> list[EchoBlock]:
        if not self._iq:
            return []
        iq, self._iq = np.array(self._iq, np.complex64).reshape(-1, 1, 1), []
        time_s = self._origin_s + (self._count - len(iq)) / _RATE_HZ
        return [EchoBlock(time_s, _RATE_HZ, iq, self._distance_m, _CARRIER_HZ)]


def _echo_between(
    one_rad: float | None, other_rad: float | None, share: float
) -> complex:
    if one_rad is None or other_rad is None:
        return 0j
    # The short way round is right whether or not the module wraps its phase.
    phase_rad = one_rad + share * math.remainder(other_rad - one_rad, math.tau)
    return complex(math.cos(phase_rad), math.sin(phase_rad))


class Mr60bha2:
    """The module. It talks unasked, and nothing is ever sent to it."""

    def __init__(self, config: Mr60bha2Config, clock: Clock) -> None:
        self._clock = clock
        self._parser = FrameParser()
        self._resampler = PhaseResampler(config.distance_m)
        self._heard_s = clock()
        self._silence = "nothing comes from the module: check its power, and TX to RX"
        try:
            self._port = library("serial").Serial(
                config.device, _BAUD, timeout=_POLL_S, exclusive=True
            )
        except OSError as error:
            raise cannot_open(
                config.device,
                error,
                group="dialout",
                if_absent="plug the module in, or switch the Pi's serial port on",
            ) from error

    def read(self) -> list[Measurement]:
        """Take what has arrived, and return the echoes once they fill a block."""
        try:
            received = self._port.read(1)
            received += self._port.read(self._port.in_waiting)
        except OSError as error:
            raise SensorError("the serial port went away: check the cable") from error
        now_s = self._clock()
        frames = self._parser.push(received)
        if phases_rad := [phase for frame in frames for phase in _phase_in(*frame)]:
            self._heard_s = now_s
            return [*self._resampler.push(now_s, phases_rad)]
        if frames:
            self._silence = "the module sends no phase: check that it is an MR60BHA2"
        elif received and self._silence.startswith("nothing"):
            self._silence = (
                "the port carries something else: wire the radar module's own TX pin, "
                "and switch the Pi's serial console off"
            )
        if now_s - self._heard_s > SILENCE_S:
            raise SensorError(self._silence)
        return []

    def close(self) -> None:
        """Release the port."""
        with suppress(OSError):
            self._port.close()


def _phase_in(kind: int, data: bytes) -> list[float | None]:
    if kind == PRESENCE and data and not any(data):
        return [None]
    if kind != PHASES or len(data) < _PHASES.size:
        return []
    phases_rad = _PHASES.unpack_from(data)
    # All three are exactly 0 while the module has no target.
    if not any(phases_rad):
        return [None]
    return [phases_rad[0]] if abs(phases_rad[0]) <= _MAX_PHASE_RAD else []
