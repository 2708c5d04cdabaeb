"""What a table's columns mean. Each kind of table only has to say this."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...sleep.sensors import SensorKind
from ..notes import Notes
from ..signals import Kind
from .columns import AXES, Column, candidates, time_heading
from .grid import Heading

RATE_NAMES = r"fs|sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)(?:_hz)?"
# Set on a beat that the sensor itself doubts: Polar's optical sensors, and Polar Flow.
_DOUBT_NAMES = "blocker|offline"


@dataclass(frozen=True, slots=True)
class Layout:
    """The places of a table's columns."""

    # None for rows that are timed by a rate, or by their own intervals.
    time: tuple[int, Heading] | None
    # What may hold each signal, the likeliest first.
    columns: Sequence[Column]
    # A column of dates, beside one of times of day.
    date: int | None = None
    # A device's own counters, which are more even than the time column: the place
    # and the seconds per count of each, the best first.
    counters: Sequence[tuple[int, float]] = ()
    # Samples a second.
    rate: int | None = None
    # Its three axes, where the acceleration may have it taken out.
    gravity: Sequence[int] = ()
    doubted_beats: int | None = None
    sensor_kind: SensorKind = SensorKind.UNKNOWN

    @property
    def key(self) -> int:
        """The column by which a row of data is told from a title."""
        return (
            self.time[0] if self.time and self.rate is None else self.columns[0].place
        )


def plain_layout(headings: Sequence[Heading], notes: Notes) -> Layout | None:
    """Return the layout of a table whose time and some signal have their usual names."""
    time = time_heading(headings, notes)
    layout = time and layout_of(headings, time, candidates(headings, notes))
    return layout if layout and not layout.columns[0].is_guess else None


def loose_layout(headings: Sequence[Heading], notes: Notes) -> Layout | None:
    """Return the layout of a table whose names only hint at a time and a signal."""
    time = time_heading(headings, notes, loosely=True)
    return time and layout_of(headings, time, candidates(headings, notes))


def untimed_layout(headings: Sequence[Heading], notes: Notes) -> Layout | None:
    """Return the layout of a table of signals that has no times."""
    is_polar_flow = [head.name for head in headings] == ["duration", "offline"]
    known = [Column(0, Kind.RR, 0, headings[0])] if is_polar_flow else []
    layout = layout_of(headings, None, candidates(headings, notes, known))
    if layout and any(column.kind is Kind.RR for column in layout.columns):
        return replace(layout, sensor_kind=SensorKind.WORN)
    return layout if layout and not layout.columns[0].is_guess else None


def layout_of(
    headings: Sequence[Heading],
    time: tuple[int, Heading] | None,
    columns: Sequence[Column],
) -> Layout | None:
    """Return a layout with the helping columns that any table may have."""

    def place_of(pattern: str) -> int | None:
        places = (
            n for n, head in enumerate(headings) if re.fullmatch(pattern, head.name)
        )
        return next(places, None)

    if not (columns := [c for c in columns if not time or c.place != time[0]]):
        return None
    gravity = [p for axis in AXES if (p := place_of(f"gravity_?{axis}")) is not None]
    return Layout(
        time,
        columns,
        date=place_of("date") if time and time[1].name == "time" else None,
        rate=place_of(RATE_NAMES),
        gravity=gravity if len(gravity) == len(AXES) else (),
        doubted_beats=place_of(_DOUBT_NAMES),
    )
