"""Plain values as compressed JSON."""

import zlib
from typing import Any

import orjson

from ..dsp.errors import InputError


def pack(plain: Any) -> bytes:
    """Return a JSON-ready value as bytes to store."""
    return zlib.compress(orjson.dumps(plain, option=orjson.OPT_SERIALIZE_NUMPY))


def unpack(packed: bytes) -> Any:
    """Undo `pack`. Its checksum catches damage inside a row, which SQLite does not."""
    try:
        return orjson.loads(zlib.decompress(packed))
    except (zlib.error, ValueError, TypeError) as error:
        raise InputError("a stored row is damaged") from error
