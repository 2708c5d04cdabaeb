"""Text cut into a header and columns of cells, whatever stands around the table."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from ...errors import InputError
from ..notes import Notes
from .text import Text
from .tidy import tidy_columns

SEPARATORS = (",", ";", "\t", "|", " ")
# Titles and export details above the header take at most this many lines.
HEADER_WITHIN_LINES = 200
MOST_COLUMNS = 1000
# Comments, code fences, and the sums that a spreadsheet's user adds below.
_NOT_DATA = re.compile(
    r"#(?![A-Z/0]+[!?]|N/A)|//|```|(?:grand |sub)?(?:totals?|sum|summe|mean|average)\b",
    re.IGNORECASE,
)
_UNIT = re.compile(r"[\[(]([^\])]*)[\])]$")


class Heading(NamedTuple):
    """A column's name as written, and taken apart: `Acc X [mg]` is `acc_x` in `mg`."""

    text: str
    name: str
    unit: str


class Cells(NamedTuple):
    """Some rows of a table, column by column, with the line that each row stood on."""

    columns: Sequence[Sequence[str]]
    lines: Sequence[int]
    chars: int


@lru_cache(maxsize=MOST_COLUMNS)
def heading(text: str) -> Heading:
    """Take a column's name apart."""
    plain = unicodedata.normalize("NFKC", text).strip()
    unit = _UNIT.search(plain[-40:])
    name = plain.removesuffix(unit[0]) if unit else plain
    return Heading(
        text.strip(),
        re.sub(r"[\W_]+", "_", name.casefold()).strip("_"),
        unit_of(unit[1] if unit else ""),
    )


def unit_of(text: str) -> str:
    """Return a unit without the differences that are only spelling."""
    return re.sub(r"[\s^*\[\]()]", "", unicodedata.normalize("NFKC", text).casefold())


class Grid:
    """A table whose header is the first line for which `time_column` finds one."""

    def __init__(
        self,
        text: Text,
        time_column: Callable[[list[Heading]], int | None],
        *,
        may_be_cut_off: bool = True,
        notes: Notes | None = None,
        lone_column: str | None = None,
    ) -> None:
        """`lone_column` names the only column of a text that has no header."""
        self.text = text
        self._notes = notes or Notes()
        self._may_be_cut_off = may_be_cut_off
        first = next(iter(text.chunks()), "")
        if not first.strip():
            raise InputError("the file is empty")
        lines = first.split("\n", HEADER_WITHIN_LINES)[:HEADER_WITHIN_LINES]
        self._above, self._separator, self.headings, self._time = (
            (0, ";", [heading(lone_column)], 0)
            if lone_column
            else _find_header(lines, time_column)
        )
        self.preamble = "\n".join(lines[: max(self._above - 1, 0)])
        self._header_cell = self.headings[self._time].text
        below = _split("".join(lines[self._above : self._above + 1]), self._separator)
        if self._is_row_of_units(below):
            self._above += 1
            self.headings = [
                head._replace(unit=head.unit or unit_of(unit))
                for head, unit in zip(
                    self.headings, chain(below, [""] * MOST_COLUMNS), strict=False
                )
            ]

    def cells(self) -> Iterator[Cells]:
        """Yield the rows of data, some thousands at a time."""
        line = self._above + 1
        for index, whole in enumerate(self.text.chunks()):
            text = whole
            if index == 0:
                text = "".join(whole.split("\n", self._above)[self._above :])
            cells = self._tidy(text, line) or self._untidy(text, line)
            line += text.count("\n")
            if cells.lines:
                yield cells

    def _is_row_of_units(self, row: list[str]) -> bool:
        return (
            self._time < len(row)
            and any(cell.strip() for cell in row)
            and not _NOT_DATA.match(row[0].strip())
            and not any(re.match(r"\s*[-+.]?\d(?!/)", cell) for cell in row)
        )

    def _is_cut_off(self, row: list[str], rows: list[list[str]], shortest: int) -> bool:
        """Judge a last line without a line end by the rows above, which may be short too."""
        if not self._may_be_cut_off:
            return False
        if 0 < self._time == len(row) - 1 and rows:
            # It ends with its time, as most rows of a history do.
            cell, above = row[-1], rows[-1][self._time]
            return ":" in above and len(cell) < len(above.partition(".")[0])
        return len(row) < shortest

    def _tidy(self, text: str, line: int) -> Cells | None:
        columns = tidy_columns(text, self._separator, len(self.headings), self._time)
        if columns is None:
            return None
        return Cells(columns, range(line, line + len(columns[0])), len(text))

    def _untidy(self, text: str, first_line: int) -> Cells:
        width = len(self.headings)
        reader = csv.reader(
            io.StringIO(text), delimiter=self._separator, skipinitialspace=True
        )
        rows: list[list[str]] = []
        lines, shortest = [], width
        cut_off_line = first_line + text.count("\n")
        try:
            for row in reader:
                line = first_line + reader.line_num - 1
                if not "".join(row).strip() or _NOT_DATA.match(row[0].strip()):
                    continue
                if line == cut_off_line and self._is_cut_off(row, rows, shortest):
                    self._notes.warn(f"line {line} is cut off, so it was left out")
                    continue
                shortest = min(shortest, len(row))
                if "".join(row[width:]).strip():
                    raise InputError(
                        f"line {line} has {len(row)} cells, but the header has {width}; "
                        "with decimal commas, separate the cells by ';'"
                    )
                cells = row[:width] + [""] * (width - len(row))
                if cells[self._time].strip() != self._header_cell:
                    rows.append(cells)
                    lines.append(line)
        except csv.Error as error:
            raise InputError(
                f"line {first_line + reader.line_num - 1} is not CSV: {error}"
            ) from error
        return Cells(list(zip(*rows, strict=True)), lines, len(text))


class NoHeaderError(InputError):
    """The text is not the kind of table that was looked for."""


def _split(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def _find_header(
    lines: list[str], time_column: Callable[[list[Heading]], int | None]
) -> tuple[int, str, list[Heading], int]:
    widest = 0
    for number, line in enumerate(lines, 1):
        # A line without any separator may be the header of a single column.
        present = [s for s in SEPARATORS if s in line]
        for separator in present if set(present) - {" "} else [*present, ";"]:
            cells = _split(line.lstrip("# "), separator)
            if len(cells) > MOST_COLUMNS:
                widest = max(
                    widest, len(cells) * (separator != " " or present == [" "])
                )
                continue
            if not any(cell.strip()[:1].isalpha() for cell in cells):
                continue
            headings = [heading(cell) for cell in cells]
            # Any title has spaces in it, so they only count if the next line agrees.
            below = "".join(lines[number : number + 1]).split()
            if separator == " " and len(below) != len(headings):
                continue
            if (time := time_column(headings)) is not None:
                return number, separator, headings, time
    if widest:
        raise InputError(f"it has {widest:,} columns; the limit is {MOST_COLUMNS:,}")
    raise NoHeaderError(
        "not a recording that Sleep Radar reads; a table needs a header with a time column "
        "and one of in_bed, heart_rate, breathing_rate, movement, rr_ms, chest, ecg, acc_x"
    )
