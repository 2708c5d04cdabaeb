"""The serial protocol of Seeed's MR60BHA2 radar module.

A frame is `01`, an id, the data's length, a type, a check, the data and a check.
The header is big-endian and the data little-endian.
"""

import math
import struct
from dataclasses import dataclass
from enum import Enum, IntEnum
from functools import reduce
from operator import xor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

BAUD = 115200
CARRIER_HZ = 60e9
# It measures vital signs this far, though it sees people up to 6 m.
DEFAULT_ZONE_M = (0.0, 1.5)
TILE_ROWS, TILE_DOPPLER_BINS = 8, 32
TILE_BYTES = TILE_ROWS * TILE_DOPPLER_BINS * 4

_START = 0x01
_HEADER = struct.Struct(">BHHHB")
# Only tiles are longer. A lost byte can forge a header that promises a long frame,
# and waiting for it would hold up seconds of phases.
_MAX_DATA_BYTES = 255
# Hundreds of metres of movement.
_MAX_PHASE_RAD = 1e6
# Sources disagree on the unit. The module sees from 0.2 to 6 m, so the number tells.
_CENTIMETRES_FROM = 10.0


class FrameType(IntEnum):
    """The frames that are of use."""

    PHASES = 0x0A13
    BREATHING_RATE = 0x0A14
    HEART_RATE = 0x0A15
    DISTANCE = 0x0A16
    FIRST_TILE = 0x0A32
    SECOND_TILE = 0x0A34
    PRESENCE = 0x0F09
    FIRMWARE = 0xFFFF


class Command(Enum):
    """All that is ever sent. Other frames can erase the module's firmware."""

    ASK_FIRMWARE = bytes.fromhex("01 0000 0000 FFFF FE")
    COLLECTION_ON = bytes.fromhex("01 0000 0000 0A14 E0")
    COLLECTION_OFF = bytes.fromhex("01 0000 0000 0A15 E1")


@dataclass(frozen=True, slots=True)
class Phase:
    """The target's phase, or its change since the last frame. None without a target."""

    rad: float | None


@dataclass(frozen=True, slots=True)
class BreathingRate:
    """The module's own count, or None if it has none."""

    per_min: float | None


@dataclass(frozen=True, slots=True)
class HeartRate:
    """The module's own count, or None if it has none."""

    bpm: float | None


@dataclass(frozen=True, slots=True)
class Distance:
    """How far away the target is, or None if the module does not know."""

    m: float | None


@dataclass(frozen=True, slots=True)
class Target:
    """Whether the module sees anybody, up to 6 m away."""

    present: bool


@dataclass(frozen=True, slots=True, eq=False)
class Tile:
    """One of two receivers' echoes in collection mode, by range."""

    receiver: int
    echoes: NDArray[np.complex64]


class Firmware(NamedTuple):
    """The radar's version, which is not the ESP32's."""

    major: int
    minor: int
    patch: int

    def __str__(self) -> str:
        return f"{self.major}.{self.minor}.{self.patch}"


# Earlier ones lose people who lie still, and have no collection mode.
GOOD_FIRMWARE = Firmware(1, 6, 12)

Report = Phase | BreathingRate | HeartRate | Distance | Target | Tile | Firmware
_TILES = (FrameType.FIRST_TILE, FrameType.SECOND_TILE)


def checksum(data: bytes | bytearray) -> int:
    """Return the inverted XOR of some bytes."""
    return reduce(xor, data, 0xFF)


class FrameParser:
    """Finds the frames in a stream of bytes, however it is cut or damaged."""

    def __init__(self) -> None:
        self.frames = 0
        self.skipped_bytes = 0
        self._buffer = bytearray()

    def push(self, received: bytes) -> list[tuple[int, bytes]]:
        """Return the type and data of each good frame that is now complete."""
        frames: list[tuple[int, bytes]] = []
        buffer = self._buffer
        buffer += received
        at = framed = 0
        while (at := buffer.find(_START, at)) >= 0:
            first = at + _HEADER.size
            if len(buffer) < first:
                break
            _, _, length, kind, _ = _HEADER.unpack_from(buffer, at)
            fits = length == TILE_BYTES if kind in _TILES else length <= _MAX_DATA_BYTES
            if fits and not checksum(buffer[at:first]):
                # A frame without data has no second check.
                end = first + length + bool(length)
                if len(buffer) < end:
                    break
                if not length or not checksum(buffer[first:end]):
                    frames.append((kind, bytes(buffer[first : first + length])))
                    framed += end - at
                    at = end
                    continue
            # A true frame may begin inside this false one.
            at += 1
        used = len(buffer) if at < 0 else at
        del buffer[:used]
        self.frames += len(frames)
        self.skipped_bytes += used - framed
        return frames

    def reports(self, received: bytes) -> list[Report]:
        """Return what the frames that are now complete say."""
        reports = (report_in(kind, data) for kind, data in self.push(received))
        return [report for report in reports if report is not None]


def report_in(kind: int, data: bytes) -> Report | None:
    """Return what a frame says, or None if it is of no use or makes no sense."""
    match kind:
        case FrameType.PHASES if len(data) >= 12:
            phases_rad = struct.unpack_from("<3f", data)
            if not any(phases_rad):
                return Phase(None)
            return (
                Phase(phases_rad[0]) if abs(phases_rad[0]) <= _MAX_PHASE_RAD else None
            )
        case FrameType.DISTANCE if len(data) >= 4:
            # The short form has no flag.
            valid = len(data) < 8 or any(data[:4])
            value = _positive(data[4:8] if len(data) >= 8 else data) if valid else None
            in_cm = value is not None and value >= _CENTIMETRES_FROM
            return Distance(value / 100 if value and in_cm else value)
        case FrameType.PRESENCE if data:
            return Target(any(data[:2]))
        case FrameType.BREATHING_RATE if len(data) >= 4:
            return BreathingRate(_positive(data))
        case FrameType.HEART_RATE if len(data) >= 4:
            return HeartRate(_positive(data))
        case FrameType.FIRST_TILE | FrameType.SECOND_TILE if len(data) == TILE_BYTES:
            # The first Doppler bin of each row is the echo.
            parts = np.frombuffer(data, "<i2").reshape(TILE_ROWS, -1)[:, :2]
            echoes = parts.astype(np.float32).view(np.complex64).ravel()
            return Tile(_TILES.index(kind), echoes)
        case FrameType.FIRMWARE if len(data) >= 4:
            # The first byte names the product.
            return Firmware(*data[1:4])
    return None


def _positive(data: bytes) -> float | None:
    (value,) = struct.unpack_from("<f", data)
    return float(value) if 0 < value < math.inf else None
