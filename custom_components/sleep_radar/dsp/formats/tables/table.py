"""A table of signals, streamed."""

import re
from collections.abc import Iterator
from datetime import tzinfo
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ..notes import Notes
from ..signals import Batch, Floats, Kind, Samples, Signals
from .choosing import Probe, choose
from .columns import AXES, VECTORS, Column, gravity_scale, unknown_gravity
from .grid import Cells, Grid
from .layout import Layout
from .numbers import TRUTHS, Numbers, table_mark
from .order import beat_times
from .text import quoted
from .timing import ByCounting, Timed, timing_of

# No heart beats this soon again. A strap's glitch may say so, but not this often.
_NO_INTERVAL_MS = 10
_GLITCH_SHARE = 0.05
_PERSON = re.compile("side|(?:person|user|subject|participant|sleeper)(?:_?id)?")


def read_table(
    grid: Grid, layout: Layout, zone: tzinfo | None, notes: Notes
) -> Signals:
    """Return a table's signals. Columns without any value count as absent."""
    notes.ignore(*(head.text for head in grid.headings))
    table = _Table(grid, layout, zone, notes)
    batches = table.batches()
    first = next(batches)
    return Signals(
        frozenset(column.kind for column in table.columns),
        chain([first], batches),
        table.timing.start,
        first.reached_s * max(grid.text.size / table.first.chars, 1),
        sensor_kind=layout.sensor_kind,
    )


class _Table:
    def __init__(
        self, grid: Grid, layout: Layout, zone: tzinfo | None, notes: Notes
    ) -> None:
        self._grid, self._layout, self._notes = grid, layout, notes
        if (first := next(grid.cells(), None)) is None:
            raise InputError("the table has a header but no rows")
        self.first = first
        places = [column.place for column in layout.columns]
        places += [found[0] for found in (layout.time, *layout.counters) if found]
        self._mark = table_mark(first.columns[place] for place in places)
        self._numbers: dict[int, Numbers] = {}
        self.timing = timing_of(grid, layout, first, zone, self._mark, notes)
        self._filled = self._first_filled_chunks()
        self.columns = choose(layout.columns, self._probe, notes)
        del self._filled
        self._scales = {column.place: column.scale() for column in self.columns}
        if isinstance(self.timing, ByCounting) and not self.timing.step_s:
            self._time_by_intervals(self.timing)
        self._gravity: float | None = None
        self._reached_s = 0.0
        self._lacks_gravity = self._is_gravity_apart()
        self._note_columns()
        self._warn_of_several_people()

    def batches(self) -> Iterator[Batch]:
        kinds = dict.fromkeys(column.kind for column in self.columns)
        for rows in self.timing.rows():
            samples = {kind: self._samples(kind, rows) for kind in kinds}
            self._reached_s = float(rows.time_s[-1])
            yield Batch(self._reached_s, samples)

    def _first_filled_chunks(self) -> dict[int, Probe | InputError]:
        """Look at each candidate where it first has values, in one pass."""
        empty = {column.place for column in self._layout.columns}
        found: dict[int, Probe | InputError] = {}
        for cells in self._grid.cells():
            for place in empty:
                try:
                    values = self._values(place, cells)
                except InputError as error:
                    found[place] = error
                    continue
                if len(rows := np.flatnonzero(~np.isnan(values))):
                    apart = float(np.median(np.diff(rows))) if len(rows) > 1 else 1.0
                    found[place] = Probe(values[rows], apart * self.timing.step_s)
            if not (empty := empty - found.keys()):
                break
        return found

    def _probe(self, column: Column) -> Probe:
        found = self._filled.get(column.place, Probe(np.empty(0), 0.0))
        if isinstance(found, InputError):
            raise found
        return found

    def _time_by_intervals(self, timing: ByCounting) -> None:
        beats = next((c for c in self.columns if c.kind is Kind.RR), None)
        if beats is None:
            raise InputError(
                "the rows have no times; add a time column, or one named fs with the samples a second"
            )
        scale = (self._scales[beats.place] or 1.0) / 1000
        timing.intervals_s = lambda cells: np.nan_to_num(
            self._values(beats.place, cells) * scale
        ).clip(0, 1e9)
        self._notes.warn("it has no times, so its intervals were laid end to end")

    def _is_gravity_apart(self) -> bool:
        places = [c.place for c in self.columns if c.kind is Kind.ACCELERATION]
        if not places or not self._layout.gravity:
            return False
        own, pull = (
            np.nan_to_num([self._values(place, self.first) for place in axes])
            for axes in (places, self._layout.gravity)
        )
        # With gravity in it, the acceleration is about as strong as gravity along gravity.
        return len(own) == len(pull) and bool((own * pull).sum() < (pull**2).sum() / 2)

    def _note_columns(self) -> None:
        headings, used = (
            self._grid.headings,
            {(c.kind, c.axis): c for c in self.columns},
        )
        for column in sorted(self.columns, key=lambda column: column.axis):
            self._notes.use(column.kind.role, column.head.text)
        for place in self._layout.gravity if self._lacks_gravity else ():
            self._notes.use(Kind.ACCELERATION.role, headings[place].text)
        if self._layout.doubted_beats is not None and (Kind.RR, 0) in used:
            self._notes.use("doubted_beats", headings[self._layout.doubted_beats].text)
        places = {column.place for column in self.columns}
        for rival in self._layout.columns:
            winner = used.get((rival.kind, rival.axis))
            if (
                winner
                and rival.place not in places
                and rival.is_guess == winner.is_guess
            ):
                self._notes.warn(
                    f"{quoted(rival.head.text)} may hold {rival.kind.role} too; "
                    f"{quoted(winner.head.text)} was used"
                )

    def _warn_of_several_people(self) -> None:
        for head, cells in zip(self._grid.headings, self.first.columns, strict=True):
            if _PERSON.fullmatch(head.name) and len(set(cells) - {""}) > 1:
                self._notes.warn(
                    f"{quoted(head.text)} suggests several people, but all rows were taken "
                    "as one person's; keep only that person's rows"
                )

    def _values(self, place: int, cells: Cells) -> Floats:
        if place not in self._numbers:
            kinds = {c.kind for c in self._layout.columns if c.place == place}
            words = TRUTHS if kinds <= {Kind.IN_BED, Kind.MOVEMENT} else None
            name = quoted(self._grid.headings[place].text)[1:-1]
            self._numbers[place] = Numbers(name, self._mark, words)
        return self._numbers[place].read(cells.columns[place], cells.lines)

    def _samples(self, kind: Kind, rows: Timed) -> Samples:
        cells = rows.cells
        columns = [column for column in self.columns if column.kind is kind]
        values = np.zeros((len(rows.time_s), len(AXES) if kind in VECTORS else 1))
        for column in columns:
            values[:, column.axis] = self._values(column.place, cells)
        if kind is Kind.ACCELERATION and self._lacks_gravity:
            values += np.transpose(
                [self._values(p, cells) for p in self._layout.gravity]
            )
        filled = rows.keep & ~np.isnan(values).any(axis=1)
        time_s, values = rows.time_s[filled], values[filled]
        for column in columns:
            values[:, column.axis] *= self._scales[column.place] or 1.0
        if values.any() and any(self._scales[c.place] is None for c in columns):
            self._gravity = self._gravity or gravity_scale(values)
            if self._gravity is None:
                raise unknown_gravity()
            values *= self._gravity
        if kind is Kind.RR:
            return self._beats(Samples(time_s, values[:, 0]), cells, filled)
        return Samples(time_s, values if kind in VECTORS else values[:, 0])

    def _beats(
        self, arrived: Samples, cells: Cells, filled: NDArray[np.bool_]
    ) -> Samples:
        _check_intervals(arrived.values, np.asarray(cells.lines)[filled])
        time_s = beat_times(*arrived, self._reached_s)
        if self._layout.doubted_beats is None:
            return Samples(time_s, arrived.values)
        sure = ~(self._values(self._layout.doubted_beats, cells)[filled] > 0)
        return Samples(time_s[sure], arrived.values[sure])


def _check_intervals(intervals_ms: Floats, lines: NDArray[np.int64]) -> None:
    tiny = np.flatnonzero((intervals_ms > 0) & (intervals_ms < _NO_INTERVAL_MS))
    if len(tiny) > _GLITCH_SHARE * len(intervals_ms):
        raise InputError(
            f"line {lines[tiny[0]]}: a beat interval of {intervals_ms[tiny[0]]:g} ms is impossible; "
            "for seconds name the column 'rr [s]', and leave out thousands separators"
        )
