"""Reading measured energy totals from a table, however it was saved."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sleep_radar_dsp.activity.records import Activity, Body, Stretch
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.tables.grid import Grid, Heading, NoHeaderError
from sleep_radar_dsp.formats.tables.numbers import Numbers, table_mark
from sleep_radar_dsp.formats.tables.text import file_text, readable

from .energy_fit import Measurement

COLUMNS = ("measurement", "kcal", "activity", "duration_s", "count_g_s")
_BODY = ("age_years", "weight_kg", "height_cm")
_NUMBERS = ("kcal", "duration_s", "count_g_s", *_BODY)
# Room for some hundred thousand stretches.
_MAX_BYTES = 20_000_000
# No day, count or total comes near this, and its square is still a number.
_MAX_VALUE = 1e9

Row = dict[str, Any]


def read_measurements(path: Path) -> list[Measurement]:
    """Read one row per stretch. A measurement's first row gives its body and total."""
    try:
        with readable():
            text = file_text(path)
            if text.size > _MAX_BYTES:
                raise InputError(f"larger than {_MAX_BYTES // 10**6} MB")
            return _measurements(Grid(text, _kcal_column, may_be_cut_off=False))
    except NoHeaderError as error:
        raise InputError(f"{path}: no header with {', '.join(COLUMNS)}") from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _kcal_column(headings: list[Heading]) -> int | None:
    return next((i for i, head in enumerate(headings) if head.name == "kcal"), None)


def _rows(grid: Grid) -> Iterator[tuple[int, Row]]:
    places = {head.name: place for place, head in enumerate(grid.headings)}
    if missing := [name for name in COLUMNS if name not in places]:
        raise InputError(f"no column {missing[0]!r}")
    for cells in grid.cells():
        columns: Row = {name: cells.columns[place] for name, place in places.items()}
        numeric = [name for name in _NUMBERS if name in places]
        mark = table_mark(columns[name] for name in numeric)
        for name in numeric:
            columns[name] = Numbers(name, mark).read(columns[name], cells.lines)
        for index, line in enumerate(cells.lines):
            yield line, {name: column[index] for name, column in columns.items()}


def _measurements(grid: Grid) -> list[Measurement]:
    found: dict[str, tuple[Body, float, list[Stretch]]] = {}
    for line, row in _rows(grid):
        try:
            if (name := _word(row, "measurement")) not in found:
                found[name] = (_body(row), _number(row, "kcal"), [])
            found[name][2].append(
                Stretch(
                    start_s=0,
                    end_s=_number(row, "duration_s"),
                    activity=Activity(_word(row, "activity")),
                    count_g_s=_number(row, "count_g_s"),
                )
            )
        except ValueError as error:
            raise InputError(f"line {line}: {error}") from error
    if not found:
        raise InputError("holds no measurements")
    return [Measurement(body, tuple(own), kcal) for body, kcal, own in found.values()]


def _body(row: Row) -> Body:
    age, weight, height = (
        None if math.isnan(row.get(name, math.nan)) else _number(row, name)
        for name in _BODY
    )
    if (sex := _word(row, "sex")) not in ("", "female", "male"):
        raise InputError(f"sex must be female, male or empty, not {sex[:20]!r}")
    return Body(age, weight, height, sex or None)


def _word(row: Row, name: str) -> str:
    return str(row.get(name, "")).strip().casefold()


def _number(row: Row, name: str) -> float:
    value = float(row[name])
    if not 0 <= value < _MAX_VALUE:
        raise InputError(f"{name} cannot be {'empty' if math.isnan(value) else value}")
    return value
