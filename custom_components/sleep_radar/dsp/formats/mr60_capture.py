"""A recording of an MR60BHA2's serial stream, byte for byte and with arrival times.

The file is `MAGIC`, a line of JSON, and then pieces. A piece is a little-endian
float64 of seconds since the start, a uint16 length, and that many bytes.
"""

import json
import math
import struct
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError

MAGIC = b"sleep-radar mr60 capture 1\n"
SUFFIX = ".mr60"

_FAMILY = MAGIC.removesuffix(b"1\n")
_PIECE = struct.Struct("<dH")
_MAX_PIECE_BYTES = 0xFFFF
_MAX_HEADER_BYTES = 4096
# Longer than any recording that can be asked for.
_MAX_TIME_S = 7 * 86_400
_YEAR_3000_S = 32_503_680_000


@dataclass(frozen=True, slots=True)
class CaptureHeader:
    """When a recording began, in Unix time, and the distances of the bed."""

    start_s: float
    zone_m: tuple[float, float] | None = None

    def encode(self) -> bytes:
        """Return the start of a file."""
        return MAGIC + json.dumps(asdict(self)).encode() + b"\n"


def encode_piece(time_s: float, received: bytes) -> bytes:
    """Return bytes that arrived `time_s` after the start, as they go into the file."""
    parts = (
        received[at : at + _MAX_PIECE_BYTES]
        for at in range(0, len(received), _MAX_PIECE_BYTES)
    )
    return b"".join(_PIECE.pack(time_s, len(part)) + part for part in parts)


def is_capture(head: bytes) -> bool:
    """Whether a file that begins with these bytes is such a recording."""
    return head.startswith(_FAMILY)


def read_header(path: Path) -> CaptureHeader:
    """Return a recording's header, or raise `InputError`."""
    with path.open("rb") as file:
        return _header(file)


def read_pieces(path: Path) -> Iterator[tuple[float, bytes]]:
    """Yield each piece with its time since the start, up to where the file is cut off."""
    with path.open("rb") as file:
        _header(file)
        while len(head := file.read(_PIECE.size)) == _PIECE.size:
            time_s, length = _PIECE.unpack(head)
            if not 0 <= time_s <= _MAX_TIME_S:
                at = file.tell() - _PIECE.size
                raise InputError(f"the radar recording is damaged at byte {at}")
            # A power cut can leave a tail of zeros.
            if length:
                yield time_s, file.read(length)


def _header(file: BinaryIO) -> CaptureHeader:
    if (magic := file.readline(len(MAGIC) + 8)) != MAGIC:
        raise InputError(
            "the radar recording is of a newer format, or was changed as if it were text"
            if is_capture(magic)
            else "not a recording of an MR60BHA2"
        )
    try:
        plain = json.loads(file.readline(_MAX_HEADER_BYTES))
        start_s = float(plain["start_s"])
        nearest_m, farthest_m = map(float, plain.get("zone_m") or (0, math.inf))
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError) as error:
        raise InputError("the radar recording's header is damaged") from error
    if not (0 <= start_s < _YEAR_3000_S and 0 <= nearest_m < farthest_m):
        raise InputError("the radar recording's header is damaged")
    zone_m = (nearest_m, farthest_m) if plain.get("zone_m") else None
    return CaptureHeader(start_s, zone_m)
