"""A table of signals, streamed. Each kind of export only says what its columns are."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ..signals import WAVES, Batch, Floats, Kind, Samples, Signals
from .clock import Clock
from .columns import (
    AXES,
    Column,
    gravity_scale,
    signal_columns,
    time_heading,
    unknown_gravity,
)
from .grid import Cells, Grid, Heading
from .numbers import TRUTHS, Numbers, table_mark

# A table with its newest row first has to be held in memory.
MOST_REVERSED_CHARS = 32 << 20
# A device's counter that stalls for longer, or steps back, has been reset.
_COUNTER_GAP_S = 5.0
# No heart beats this soon again. A strap's glitch may say so, but not this often.
_NO_INTERVAL_MS = 10
_GLITCH_SHARE = 0.05
_VECTORS = (Kind.ACCELERATION, Kind.GYROSCOPE)


@dataclass(frozen=True, slots=True)
class Layout:
    """What a table's columns mean."""

    time: int
    time_head: Heading
    columns: Sequence[Column]
    # A column of dates, beside one of times of day.
    date: int | None = None
    # A device's own counters, which are more even than the time column: the place
    # and the seconds per count of each, the best first.
    counters: Sequence[tuple[int, float]] = ()


def plain_layout(headings: Sequence[Heading]) -> Layout | None:
    """Return the layout of one of our own tables, if these are its headings."""
    time = time_heading(headings)
    if time is None or not (columns := signal_columns(headings)):
        return None
    names = [head.name for head in headings]
    has_date = "date" in names and time[1].name == "time"
    return Layout(*time, columns, names.index("date") if has_date else None)


def read_table(grid: Grid, layout: Layout, zone: tzinfo | None) -> Signals:
    """Return a table's signals. Columns without any value count as absent."""
    table = _Table(grid, layout, zone)
    batches = table.batches()
    first = next(batches)
    length_s = first.reached_s * grid.text.size / table.first.chars
    kinds = frozenset(column.kind for column in table.columns)
    return Signals(kinds, chain([first], batches), table.clock.start, length_s)


class _Table:
    def __init__(self, grid: Grid, layout: Layout, zone: tzinfo | None) -> None:
        self._grid, self._layout, self._zone = grid, layout, zone
        if (first := next(grid.cells(), None)) is None:
            raise InputError("the table has a header but no rows")
        self.first = first
        places = [layout.time, *(column.place for column in layout.columns)]
        places += [place for place, _ in layout.counters]
        self._mark = table_mark(first.columns[place] for place in places)
        self._numbers = {
            c.place: Numbers(
                c.head.text[:40],
                self._mark,
                TRUTHS if c.kind in (Kind.IN_BED, Kind.MOVEMENT) else None,
            )
            for c in layout.columns
        }
        # A spreadsheet rounds a count of nanoseconds to something like 5.99E+17.
        intact = (c for c in layout.counters if "E+" not in first.columns[c[0]][0])
        self._counter = next(intact, None)
        self._counts = Numbers("the device's time", self._mark)
        self.columns = self._filled_columns()
        self._scales = {column.place: column.scale() for column in self.columns}
        self._gravity: float | None = None
        self.clock = self._new_clock()
        # The counter's last value, and what to add to it for seconds from the start.
        self._counted_s, self._counter_offset_s = -np.inf, 0.0

    def batches(self) -> Iterator[Batch]:
        rows, latest_s = 0, 0.0
        for cells in self._oldest_first():
            time_s = self._times(cells)
            rows, latest_s = rows + len(time_s), float(time_s[-1])
            kinds = dict.fromkeys(column.kind for column in self.columns)
            yield Batch(
                latest_s, {kind: self._samples(kind, cells, time_s) for kind in kinds}
            )
        if rows > 1 and latest_s == 0:
            raise InputError(
                "every row has the same time; a spreadsheet may have rounded that column"
            )

    def _new_clock(self) -> Clock:
        def all_cells() -> Iterator[str]:
            yield from self._time_cells(self.first)
            for cells in self._grid.cells():
                yield from self._time_cells(cells)

        is_fast = any(column.kind in WAVES for column in self.columns)
        return Clock(self._layout.time_head, all_cells, self._zone, self._mark, is_fast)

    def _filled_columns(self) -> list[Column]:
        empty = list(self._layout.columns)
        for cells in self._grid.cells():
            empty = [c for c in empty if np.isnan(self._values(c, cells)).all()]
            if not empty:
                break
        if len(empty) == len(self._layout.columns):
            raise InputError(f"the table has no values under {empty[0].kind}")
        return [column for column in self._layout.columns if column not in empty]

    def _oldest_first(self) -> Iterable[Cells]:
        count = 1000
        moments = self._new_clock().moments(
            self._time_cells(self.first)[:count], self.first.lines[:count]
        )
        steps_s = np.diff(moments)
        if (steps_s < 0).sum() <= 2 * (steps_s > 0).sum() + (len(steps_s) < 2):
            return self._grid.cells()
        if self._grid.text.size > MOST_REVERSED_CHARS:
            raise InputError(
                "the newest row comes first; sort so large a table by time"
            )
        return [
            Cells([column[::-1] for column in columns], lines[::-1], chars)
            for columns, lines, chars in reversed(list(self._grid.cells()))
        ]

    def _time_cells(self, cells: Cells) -> Sequence[str]:
        times = cells.columns[self._layout.time]
        # Beside a full date or a number, a column of dates adds nothing.
        if self._layout.date is None or ":" not in times[0].strip()[:3]:
            return times
        return [
            f"{day} {time}"
            for day, time in zip(cells.columns[self._layout.date], times, strict=True)
        ]

    def _times(self, cells: Cells) -> Floats:
        times, lines = self._time_cells(cells), cells.lines
        if self._counter is None:
            return self.clock.in_order(self.clock.elapsed(times, lines), times, lines)
        place, unit_s = self._counter
        counted_s = self._counts.read(cells.columns[place], lines) * unit_s
        if np.isnan(counted_s).any():
            raise InputError(
                f"line {lines[int(np.isnan(counted_s).argmax())]} has no device time"
            )
        steps_s = np.diff(counted_s, prepend=self._counted_s)
        resets = np.flatnonzero(np.abs(steps_s) > _COUNTER_GAP_S).tolist()
        offsets_s = np.array([self._counter_offset_s])
        if resets:
            anchors_s = self.clock.elapsed(
                [times[row] for row in resets], [lines[row] for row in resets]
            )
            offsets_s = np.append(offsets_s, anchors_s - counted_s[resets])
        self._counted_s, self._counter_offset_s = counted_s[-1], offsets_s[-1]
        stretch = np.searchsorted(resets, np.arange(len(lines)), "right")
        return self.clock.in_order(counted_s + offsets_s[stretch], times, lines)

    def _values(self, column: Column, cells: Cells) -> Floats:
        return self._numbers[column.place].read(
            cells.columns[column.place], cells.lines
        )

    def _samples(self, kind: Kind, cells: Cells, time_s: Floats) -> Samples:
        columns = [column for column in self.columns if column.kind is kind]
        values = np.zeros((len(time_s), len(AXES) if kind in _VECTORS else 1))
        for column in columns:
            values[:, column.axis] = self._values(column, cells)
        filled = ~np.isnan(values).any(axis=1)
        values = values[filled]
        for column in columns:
            values[:, column.axis] *= self._scales[column.place] or 1.0
        if values.any() and any(
            self._scales[column.place] is None for column in columns
        ):
            self._gravity = self._gravity or gravity_scale(values)
            if self._gravity is None:
                raise unknown_gravity()
            values *= self._gravity
        if kind is Kind.RR:
            _check_intervals(values[:, 0], np.asarray(cells.lines)[filled])
        return Samples(time_s[filled], values if kind in _VECTORS else values[:, 0])


def _check_intervals(intervals_ms: Floats, lines: NDArray[np.int64]) -> None:
    tiny = np.flatnonzero((intervals_ms > 0) & (intervals_ms < _NO_INTERVAL_MS))
    if len(tiny) > _GLITCH_SHARE * len(intervals_ms):
        raise InputError(
            f"line {lines[tiny[0]]}: a beat interval of {intervals_ms[tiny[0]]:g} ms is impossible; "
            "for seconds name the column 'rr [s]', and leave out thousands separators"
        )
