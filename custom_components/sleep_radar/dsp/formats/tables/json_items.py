"""JSON as a stream of its outermost array's items, so that its size does not matter."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from .text import TextFile

# A day of heart rates as one object takes some 3 MB.
LONGEST_ITEM = 32 << 20
_BETWEEN = re.compile(r"[\s,\]\0]*")
_DECODER = json.JSONDecoder()


def json_items(file: TextFile) -> Iterator[Any]:
    """Yield the items of an array, or each of the objects that stand in a file."""
    rest, needed, is_first = "", 0, True
    pieces = (text for text, _ in file.pieces())
    while True:
        piece = next(pieces, None)
        rest += piece or ""
        if is_first and rest.strip():
            rest, is_first = rest.lstrip().removeprefix("["), False
        # Waiting for twice the text keeps the failed attempts at a long item few.
        if piece is not None and len(rest) < needed:
            continue
        done = _skip(rest, 0)
        while done < len(rest):
            try:
                item, end = _DECODER.raw_decode(rest, done)
            except (ValueError, RecursionError):
                break
            yield item
            done = _skip(rest, end)
        rest = rest[done:]
        if len(rest) > LONGEST_ITEM:
            raise InputError(
                f"the JSON is damaged, or has an item of over {LONGEST_ITEM >> 20} MB"
            )
        if piece is None:
            if rest:
                raise InputError("the JSON is damaged or cut off")
            return
        needed = min(2 * len(rest), LONGEST_ITEM + 1)


def _skip(text: str, start: int) -> int:
    match = _BETWEEN.match(text, start)
    return match.end() if match else start
