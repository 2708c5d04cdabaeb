"""Beat intervals with nothing else, one to a line, as Elite HRV and Kubios write them."""

import re
from datetime import tzinfo

from ...sleep.sensors import SensorKind
from ..notes import Notes
from ..signals import Kind, Signals
from .columns import Column
from .grid import Grid
from .layout import Layout
from .table import read_table
from .text import TextFile

_NUMBER = re.compile(r'"?\d[\d.,]*"?')


def read_bare_intervals(
    file: TextFile, zone: tzinfo | None, notes: Notes
) -> Signals | None:
    """Return the intervals, if the file begins with a column of numbers and no header."""
    lines = [line.strip() for line in file.head().splitlines()]
    cells = [line for line in lines if line and not line.startswith("#")][:20]
    if not cells or not all(_NUMBER.fullmatch(c) and c.count(",") < 2 for c in cells):
        return None
    grid = Grid(file, lambda _: 0, notes=notes, lone_column="column 1")
    column = Column(0, Kind.RR, 0, grid.headings[0])
    return read_table(
        grid, Layout(None, [column], sensor_kind=SensorKind.WORN), zone, notes
    )
