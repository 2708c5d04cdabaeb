"""Cells as numbers, with a decimal point or a decimal comma."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

import numpy as np

from ...errors import InputError
from ..signals import Floats
from .text import quoted
from .tidy import NumberCells

MISSING = frozenset(
    {
        "",
        "-",
        "--",
        "\N{EN DASH}",
        "\N{EM DASH}",
        "?",
        "na",
        "n/a",
        "nan",
        "null",
        "none",
        "unknown",
        "unavailable",
    }
)
TRUTHS = dict.fromkeys(
    ("true", "yes", "y", "on", "wahr", "occupied", "detected"), 1.0
) | dict.fromkeys(("false", "no", "n", "off", "falsch", "clear"), 0.0)
# Either a thousand and more, or a fraction with three places.
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<group>[., '\u2019])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))(?P<mark>[.,])\d*)?"
)
_FRACTION = re.compile(r"[-+]?\d*([.,])\d*(?:[eE][-+]?\d+)?")
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]?", re.IGNORECASE)
_OTHER_MARK = {".": ",", ",": "."}
# Enough cells to meet one that shows the mark.
_LOOK_AT = 2000


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Return the mark of the first number that can be read in only one way."""
    for raw in cells:
        if "." not in raw and "," not in raw:
            continue
        cell = _tidy(raw)
        if _TWO_WAYS.fullmatch(cell):
            continue
        if match := _FRACTION.fullmatch(cell):
            return match[1]
        match = _GROUPED.fullmatch(cell)
        if match and (mark := match["mark"] or _OTHER_MARK.get(match["group"])):
            return mark
    return None


def table_mark(columns: Iterable[Sequence[str]]) -> str | None:
    """Return the decimal mark of a table's columns, unless they disagree."""
    marks = {decimal_mark(cells[:_LOOK_AT]) for cells in columns} - {None}
    return marks.pop() if len(marks) == 1 else None


class Numbers:
    """Reads one column. Empty cells, and words for nothing, are NaN."""

    def __init__(
        self,
        name: str,
        table_mark: str | None = None,
        words: Mapping[str, float] | None = None,
    ) -> None:
        self._name = name
        self._table_mark = table_mark
        self._own_mark: str | None = None
        self._words = words or {}

    def read(self, cells: Sequence[str], lines: Sequence[int]) -> Floats:
        """Return the numbers in some cells."""
        if not isinstance(cells, NumberCells) or self._mark == ",":
            self._own_mark = self._own_mark or decimal_mark(cells[:_LOOK_AT])
        values = self._quickly(cells)
        if values is None:
            self._own_mark = self._own_mark or decimal_mark(cells)
            known: dict[str, float] = {}
            for cell, line in zip(cells, lines, strict=True):
                if cell not in known:
                    known[cell] = self._one(cell, line)
            values = np.array([known[cell] for cell in cells], np.float64)
        values[np.isinf(values)] = math.nan
        return values

    @property
    def _mark(self) -> str | None:
        return self._own_mark or self._table_mark

    def _quickly(self, cells: Sequence[str]) -> Floats | None:
        if isinstance(cells, NumberCells) and self._mark != ",":
            return cells.values.copy()
        if self._mark == ",":
            if "." in (joined := "\0".join(cells)):
                return None
            cells = joined.replace(",", ".").split("\0")
        try:
            if "" not in cells:
                return np.fromiter(map(float, cells), np.float64, len(cells))
            values = np.full(len(cells), math.nan)
            filled = np.fromiter(map(bool, cells), bool, len(cells))
            values[filled] = np.fromiter(map(float, filter(None, cells)), np.float64)
        except ValueError:
            return None
        return values

    def _one(self, raw: str, line: int) -> float:
        cell = _tidy(raw)
        if cell.casefold() in MISSING or _SPREADSHEET_ERROR.fullmatch(cell):
            return math.nan
        if cell.casefold() in self._words:
            return self._words[cell.casefold()]
        where = f"line {line}: {self._name} {quoted(raw)}"
        if _TWO_WAYS.fullmatch(cell):
            if self._mark is None and "," in cell:
                raise InputError(
                    f"{where} may have a decimal comma or a thousands separator; "
                    "save the file without thousands separators, or with decimal points"
                )
            if (self._mark or ".") not in cell:
                cell = re.sub("[.,]", "", cell)
        elif not _FRACTION.fullmatch(cell) and (grouped := _GROUPED.fullmatch(cell)):
            cell = cell.replace(grouped["group"], "")
        with suppress(ValueError):
            return float(cell.replace(",", "."))
        raise InputError(f"{where} is not a number")


def _tidy(cell: str) -> str:
    return (
        unicodedata.normalize("NFKC", cell[:100]).strip().replace("\N{MINUS SIGN}", "-")
    )
