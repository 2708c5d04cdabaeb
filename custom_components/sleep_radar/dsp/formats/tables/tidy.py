"""Two short cuts for runs of tidy lines, which are most of a large table."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import overload

import numpy as np

from ..signals import Floats

Columns = list[Sequence[str]]


class NumberCells(Sequence[str]):
    """A column that numpy has read. Its text is only cut out if somebody asks for it."""

    def __init__(self, values: Floats, cells: Callable[[], Sequence[str]]) -> None:
        self.values = values
        self._cells = cache(cells)

    def __len__(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        return self._cells()[index]


def tidy_columns(text: str, separator: str, width: int, time: int) -> Columns | None:
    """Return the columns, if every line has a time and `width` unquoted cells."""
    if '"' in text or not text.endswith("\n"):
        return None
    columns = _parsed(text, separator, width) or _split(text, separator, width)
    if columns is None:
        return None
    times = columns[time]
    if isinstance(times, NumberCells):
        return None if np.isnan(times.values).any() else columns
    # Every time begins with a digit or a sign, so no row is a title or a total.
    return columns if min(times) >= "+" and max(times) < ":" else None


def _parsed(text: str, separator: str, width: int) -> Columns | None:
    """Let numpy read the columns that begin with a number or a blank."""
    first = text.partition("\n")[0].split(separator)
    if len(first) != width or not any(cell.strip() for cell in first):
        return None
    kinds = [float if _is_number(cell or "0") else object for cell in first]
    filled = text
    if separator * 2 in text:
        # One pass fills every second cell of a run of blanks.
        for _ in range(2):
            filled = filled.replace(separator * 2, f"{separator}nan{separator}")
    lines = filled.replace(f"{separator}\n", f"{separator}nan\n").split("\n")[:-1]
    try:
        rows = np.loadtxt(
            lines, [("", kind) for kind in kinds], None, separator, ndmin=1
        )
    except ValueError:
        return None
    has_text = object in kinds
    if len(rows) != len(lines) or (has_text and _fills_text(rows, kinds)):
        return None

    def cells(place: int) -> Sequence[str]:
        return [line.split(separator)[place] for line in text.split("\n")[:-1]]

    return [
        NumberCells(rows[f"f{place}"], partial(cells, place))
        if kind is float
        else rows[f"f{place}"].tolist()
        for place, kind in enumerate(kinds)
    ]


def _fills_text(rows: np.ndarray, kinds: Sequence[type]) -> bool:
    """Tell whether a blank in a column of text was filled as if it were a number."""
    return any(
        (rows[f"f{place}"] == "nan").any()
        for place, kind in enumerate(kinds)
        if kind is object
    )


def _split(text: str, separator: str, width: int) -> Columns | None:
    rows = text.count("\n")
    # Each line end becomes a cell of its own, which shows whether the rows are even.
    flat = text.replace("\n", f"{separator}\n{separator}").split(separator)
    if (
        len(flat) != rows * (width + 1) + 1
        or flat[width :: width + 1].count("\n") != rows
    ):
        return None
    return [flat[place : -1 : width + 1] for place in range(width)]


def _is_number(cell: str) -> bool:
    try:
        float(cell)
    except ValueError:
        return False
    return True
