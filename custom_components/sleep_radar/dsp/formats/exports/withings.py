"""Withings' `raw_DEVICE_MEASURE.csv`: in each row a start, and lists of durations and values."""

import re

from ...sleep.sensors import SensorKind
from ...sleep.stages import Stage
from ..tables.grid import Grid, Heading
from ..tables.text import TextFile
from .collection import STAGES, Export, Level, Scorer

VENDOR = "Withings"
_HEADER = re.compile(r"\bstart\W+duration\W+value\b", re.IGNORECASE)
_ROLES = {
    re.compile(r"sleep.state"): STAGES,
    re.compile(r"_hr(?![a-z_])"): Level.HEART_RATE,
    re.compile(r"respiratory.rate"): Level.BREATHING_RATE,
}
_STAGES = {0: Stage.AWAKE, 1: Stage.N2, 2: Stage.N3, 3: Stage.REM}
_MAT = re.compile(r"_(?:bed|sleep.monitor)_")


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these."""
    return _HEADER.search(head) is not None


def read(file: TextFile, export: Export) -> None:
    """Read a file, whose name alone says what it measures."""
    name = file.name.casefold()
    guess = next((role for words, role in _ROLES.items() if words.search(name)), None)
    if not (role := export.role(file.name, guess)):
        return
    is_mat = _MAT.search(name) is not None
    if is_mat:
        export.sensor_kind = SensorKind.CONTACT
    # A mat writes nothing while the bed is empty.
    scorer = Scorer(VENDOR, name, Stage.OUT_OF_BED if is_mat else Stage.UNKNOWN)
    grid = Grid(file, _start_column, notes=export.notes)
    start = _start_column(grid.headings) or 0
    for (time_s,), row in export.timed_rows(grid, start):
        with export.record():
            at_s = time_s
            for duration_s, value in zip(
                *map(_numbers, row[start + 1 : start + 3]), strict=True
            ):
                if role == STAGES:
                    stage = _STAGES.get(int(value), Stage.UNKNOWN)
                    export.add_stage(scorer, at_s, at_s + duration_s, stage)
                else:
                    export.add_level(role, at_s, value)
                at_s += duration_s


def _start_column(headings: list[Heading]) -> int | None:
    names = [head.name for head in headings]
    places = range(len(names))
    return next(
        (n for n in places if names[n : n + 3] == ["start", "duration", "value"]), None
    )


def _numbers(cell: str) -> list[float]:
    return [float(number) for number in cell.strip("[] ").split(",")]
