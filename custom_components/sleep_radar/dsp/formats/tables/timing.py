"""When each row of a table was: by its clock, by a rate, or by its own intervals."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import tzinfo
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ..notes import Notes
from ..signals import FASTEST_HZ, WAVES, Floats, Start
from .clock import Clock
from .columns import TIME
from .grid import Cells, Grid, Heading, heading
from .layout import RATE_NAMES, Layout
from .numbers import Numbers
from .order import Mask, Order, check_clocks_did_not_go_back

# A table with its newest row first has to be held in memory.
MOST_REVERSED_CHARS = 32 << 20
# A device's counter that stalls for longer, or steps back, has been reset.
_COUNTER_GAP_S = 5.0
_LOOK_AT_ROWS = 2000
_RATE_ABOVE = re.compile(
    rf"\b(?:{RATE_NAMES})\b\D{{0,12}}(\d+(?:[.,]\d+)?)", re.IGNORECASE
)
# As Elite HRV and Polar Flow name their files.
_DATED_NAME = re.compile(r"(20\d\d-\d\d-\d\d)[ _T](\d\d)[-_.:](\d\d)[-_.:](\d\d)")


class Timed(NamedTuple):
    """Some rows, their seconds from the start, and which of them to keep."""

    cells: Cells
    time_s: Floats
    keep: Mask


class ByClock:
    """Rows that each have a time."""

    def __init__(
        self,
        grid: Grid,
        layout: Layout,
        time: tuple[int, Heading],
        first: Cells,
        zone: tzinfo | None,
        mark: str | None,
        notes: Notes,
    ) -> None:
        self._grid, self._layout, self._notes = grid, layout, notes
        self._place, head = time
        notes.use(TIME, head.text)
        if layout.date is not None:
            notes.use(TIME, grid.headings[layout.date].text)
        self._counter = next(
            (c for c in layout.counters if _counts(first.columns[c[0]])), None
        )
        if self._counter:
            notes.use(TIME, grid.headings[self._counter[0]].text)
        self._counts = Numbers("the device's time", mark)
        # The counter's last value, and what to add to it for seconds from the first row.
        self._counted_s, self._counter_offset_s = -np.inf, 0.0

        def all_cells() -> Iterator[str]:
            for cells in chain([first], grid.cells()):
                yield from self._time_cells(cells)

        is_fast = any(column.kind in WAVES for column in layout.columns)
        self._clock, trial = (
            Clock(head, all_cells, zone, mark, is_fast) for _ in range(2)
        )
        self._order = Order()
        if self._counter:
            rows = first.columns[self._counter[0]][:_LOOK_AT_ROWS]
            moments_s = (
                self._counts.read(rows, first.lines[:_LOOK_AT_ROWS]) * self._counter[1]
            )
        else:
            rows = self._time_cells(first)[:_LOOK_AT_ROWS]
            moments_s = trial.moments(rows, first.lines[:_LOOK_AT_ROWS])
        self._steps_s = np.nan_to_num(np.diff(moments_s))

    @property
    def start(self) -> Start | None:
        """When the first row that is kept was, once some rows have been read."""
        start = self._clock.start
        return start and start._replace(
            time_s=start.time_s + (self._order.origin_s or 0)
        )

    @property
    def step_s(self) -> float:
        """The usual time from row to row, even if several rows share each time."""
        moves_s = np.abs(self._steps_s[self._steps_s != 0])
        return (
            float(np.median(moves_s)) * len(moves_s) / len(self._steps_s)
            if len(moves_s)
            else 0.0
        )

    def rows(self) -> Iterator[Timed]:
        """Yield the rows, oldest first."""
        read = ((cells, self._seconds(cells)) for cells in self._oldest_first())
        end = (Cells((), (), 0), np.empty(0))
        for (cells, time_s), (_, ahead_s) in pairwise(chain(read, [end])):
            if self._clock.needs_zone:
                lines = [*cells.lines, cells.lines[-1] + 1]
                check_clocks_did_not_go_back(np.append(time_s, ahead_s[:1]), lines)
            ahead_s = ahead_s[:_LOOK_AT_ROWS]  # noqa: PLW2901
            yield Timed(cells, *self._order.repaired(time_s, ahead_s, cells.lines))
        self._order.finish(self._notes)

    def _oldest_first(self) -> Iterable[Cells]:
        steps_s = self._steps_s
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
        times = cells.columns[self._place]
        # Beside a full date or a number, a column of dates adds nothing.
        if self._layout.date is None or ":" not in times[0].strip()[:3]:
            return times
        return [
            f"{day} {time}"
            for day, time in zip(cells.columns[self._layout.date], times, strict=True)
        ]

    def _seconds(self, cells: Cells) -> Floats:
        times, lines = self._time_cells(cells), cells.lines
        if self._counter is None:
            return self._clock.elapsed(times, lines)
        place, unit_s = self._counter
        counted_s = self._counts.read(cells.columns[place], lines) * unit_s
        if (missing := ~(np.abs(counted_s) < 1e30)).any():
            raise InputError(f"line {lines[int(missing.argmax())]} has no device time")
        steps_s = np.diff(counted_s, prepend=self._counted_s)
        resets = np.flatnonzero(np.abs(steps_s) > _COUNTER_GAP_S).tolist()
        offsets_s = np.array([self._counter_offset_s])
        if resets:
            anchors_s = self._clock.elapsed(
                [times[row] for row in resets], [lines[row] for row in resets]
            )
            offsets_s = np.append(offsets_s, anchors_s - counted_s[resets])
        self._counted_s, self._counter_offset_s = counted_s[-1], offsets_s[-1]
        stretch = np.searchsorted(resets, np.arange(len(lines)), "right")
        return np.asarray(counted_s + offsets_s[stretch])


class ByCounting:
    """Rows that follow each other at a rate, or else each after its own beat interval."""

    def __init__(self, grid: Grid, rate_hz: float | None, start: Start | None) -> None:
        self.start = start
        self.step_s = 1 / rate_hz if rate_hz else 0.0
        # Set if there is no rate, once the column of intervals is known.
        self.intervals_s: Callable[[Cells], Floats] | None = None
        self._grid = grid

    def rows(self) -> Iterator[Timed]:
        """Yield the rows as they stand."""
        rows, summed_s = 0, 0.0
        for cells in self._grid.cells():
            count = len(cells.lines)
            if self.intervals_s is None:
                time_s = (rows + np.arange(count, dtype=np.float64)) * self.step_s
            else:
                time_s = summed_s + np.cumsum(self.intervals_s(cells))
            rows, summed_s = rows + count, float(time_s[-1])
            yield Timed(cells, np.round(time_s, 6), np.ones(count, bool))


def timing_of(
    grid: Grid,
    layout: Layout,
    first: Cells,
    zone: tzinfo | None,
    mark: str | None,
    notes: Notes,
) -> ByClock | ByCounting:
    """Return the way to time a table, going by its first rows."""
    stamps = list(first.columns[layout.time[0]][:_LOOK_AT_ROWS]) if layout.time else []
    has_one_time = len({stamp.strip() for stamp in stamps} - {""}) <= 1
    rate_hz = _rate_hz(grid, layout, first, mark, notes) if has_one_time else None
    only_first = len(stamps) > 1 and not "".join(stamps[1:]).strip()
    if layout.time and not rate_hz and not only_first:
        return ByClock(grid, layout, layout.time, first, zone, mark, notes)
    if layout.time and stamps[0].strip():
        notes.use(TIME, layout.time[1].text)
        return ByCounting(grid, rate_hz, _start(layout.time[1], stamps[0], zone, mark))
    start = None
    if named := _DATED_NAME.search(grid.text.name):
        with suppress(InputError):
            start = _start(
                heading(TIME), "{} {}:{}:{}".format(*named.groups()), zone, None
            )
            notes.warn("its start was taken from the file's name")
    return ByCounting(grid, rate_hz, start)


def _rate_hz(
    grid: Grid, layout: Layout, first: Cells, mark: str | None, notes: Notes
) -> float | None:
    if layout.rate is not None:
        notes.use(TIME, grid.headings[layout.rate].text)
        cell = first.columns[layout.rate][0]
    elif above := _RATE_ABOVE.search(grid.preamble):
        cell = above[1]
    else:
        return None
    rate_hz = float(Numbers("the rate", mark).read([cell], first.lines[:1])[0])
    if not 1e-5 < rate_hz <= FASTEST_HZ:
        raise InputError(
            f"the rate must be above 0 and at most {FASTEST_HZ} samples a second"
        )
    return rate_hz


def _start(
    head: Heading, cell: str, zone: tzinfo | None, mark: str | None
) -> Start | None:
    clock = Clock(head, lambda: [cell], zone, mark)
    clock.instants([cell], [1])
    return clock.start


def _counts(cells: Sequence[str]) -> bool:
    """Tell whether a counter runs. A spreadsheet rounds it to something like 5.99E+17."""
    return "E+" not in cells[0] and (len(cells) == 1 or cells[0] != cells[-1])
