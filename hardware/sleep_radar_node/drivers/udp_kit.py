"""Infineon's Wi-Fi radar kit, which sends each frame as a UDP datagram."""

import socket
import struct
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.formats.wire.records import Measurement

from ..config import UdpKitConfig
from .base import Clock, SensorError
from .frames import BlockMaker

_HEADER = struct.Struct("<2sI")
_FRAME_MARK = b"\x01\xff"
_MAX_DATAGRAM_BYTES = 65535
_MAX_SAMPLE = 4095
# The kit's frames are averaged down to about this rate.
_TARGET_RATE_HZ = 20.0
# How long to wait for a datagram that others have overtaken.
_REORDER_S = 0.2
# After a restart the kit is silent until it is asked again.
SILENCE_S = 3.0
_POLL_S = 0.25


class Regrouper:
    """Puts the kit's frames in order, and averages them in groups.

    A group that lost some of its frames is still good. One that lost all is a gap.
    """

    def __init__(self, config: UdpKitConfig) -> None:
        self._period_s = config.frame_period_s
        self._size = max(1, round(1 / (_TARGET_RATE_HZ * self._period_s)))
        fs = 1 / (self._size * self._period_s)
        self._patience = max(2, round(_REORDER_S * fs))
        self._blocks = BlockMaker(fs, config.start_hz, config.end_hz)
        self._groups: dict[int, dict[int, NDArray[np.uint16]]] = {}
        self._began_s: dict[int, float] = {}
        self._newest: int | None = None

    def accepts(self, counter: int) -> bool:
        """Say whether a frame is neither too late nor implausibly far ahead."""
        if self._newest is None:
            return True
        ahead = counter // self._size - self._newest
        return -self._patience < ahead <= 2 * SILENCE_S / (self._size * self._period_s)

    def add(
        self, counter: int, chirps: NDArray[np.uint16], arrived_s: float
    ) -> list[EchoBlock]:
        """Take an accepted frame, and return the blocks that it completes."""
        index, position = divmod(counter, self._size)
        self._groups.setdefault(index, {})[position] = chirps
        self._began_s.setdefault(index, arrived_s - position * self._period_s)
        if self._newest is not None and index <= self._newest:
            return []
        self._newest = index
        blocks = []
        for ripe in sorted(i for i in self._groups if i <= index - self._patience):
            frames = np.concatenate(list(self._groups.pop(ripe).values()))
            blocks += self._blocks.add(ripe, frames, self._began_s.pop(ripe))
        return blocks


class UdpKit:
    """The kit, streaming to us."""

    def __init__(self, config: UdpKitConfig, clock: Clock) -> None:
        self._clock = clock
        self._shape = (config.chirps, config.samples, config.antennas)
        self._size_bytes = _HEADER.size + 2 * int(np.prod(self._shape))
        self._regrouper = Regrouper(config)
        self._heard_s = clock()
        self._odd_size_bytes: int | None = None
        try:
            family, kind, _, _, address = socket.getaddrinfo(
                config.host, config.port, type=socket.SOCK_DGRAM
            )[0]
        except (OSError, UnicodeError) as error:
            raise SensorError("the kit's host is unknown: check host") from error
        self._socket = socket.socket(family, kind)
        try:
            self._socket.settimeout(_POLL_S)
            # Being connected, it takes datagrams from the kit alone.
            self._socket.connect(address)
            self._order("enable")
        except OSError as error:
            self._socket.close()
            raise SensorError(f"the kit cannot be reached: {error}") from error

    def read(self) -> list[Measurement]:
        """Take one datagram, and return the echoes once they fill a block."""
        try:
            datagram = self._socket.recv(_MAX_DATAGRAM_BYTES)
        except TimeoutError:
            datagram = b""
        except OSError as error:
            raise SensorError(
                f"the kit cannot be reached ({error.strerror}): check host and port"
            ) from error
        now_s = self._clock()
        frame = self._parse(datagram)
        if frame is not None and self._regrouper.accepts(frame[0]):
            self._heard_s, self._odd_size_bytes = now_s, None
            return [*self._regrouper.add(*frame, now_s)]
        if now_s - self._heard_s < SILENCE_S:
            return []
        if self._odd_size_bytes is not None:
            raise SensorError(
                f"the kit's frames have {self._odd_size_bytes} bytes, not "
                f"{self._size_bytes}: set antennas, chirps and samples as in its firmware"
            )
        raise SensorError("the kit sends no frames: check its power, Wi-Fi and host")

    def close(self) -> None:
        """Ask the kit to stop transmitting."""
        with suppress(OSError):
            self._order("disable")
        self._socket.close()

    def _order(self, what: str) -> None:
        self._socket.send(b'{"radar_transmission":"%s"}' % what.encode())

    def _parse(self, datagram: bytes) -> tuple[int, NDArray[np.uint16]] | None:
        if not datagram.startswith(_FRAME_MARK):
            return None
        if len(datagram) != self._size_bytes:
            self._odd_size_bytes = len(datagram)
            return None
        samples = np.frombuffer(datagram, "<u2", offset=_HEADER.size)
        if samples.max() > _MAX_SAMPLE:
            return None
        return _HEADER.unpack_from(datagram)[1], samples.reshape(self._shape)
