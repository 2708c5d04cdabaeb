"""The records of a JSON export, however a tool has wrapped them."""

from collections.abc import Callable, Iterator
from typing import Any

from ..tables.json_items import json_items
from ..tables.text import TextFile

Record = dict[str, Any]
# Tools nest an API's answers by user, day and kind.
_DEEPEST = 6


def records(file: TextFile, is_record: Callable[[Record], bool]) -> Iterator[Record]:
    """Yield the outermost objects that are records."""

    def within(item: object, depth: int) -> Iterator[Record]:
        if isinstance(item, dict) and is_record(item):
            yield item
        elif isinstance(item, dict | list) and depth < _DEEPEST:
            for inner in item.values() if isinstance(item, dict) else item:
                yield from within(inner, depth + 1)

    for item in json_items(file):
        yield from within(item, 0)


def is_json(head: str) -> bool:
    """Tell from its start whether a text is JSON."""
    return head.lstrip().startswith(("[", "{"))
