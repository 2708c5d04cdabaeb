"""Reading measured energy totals from a CSV file."""

import csv
import math
from pathlib import Path

from sleep_radar_dsp.activity.records import Activity, Body, Stretch
from sleep_radar_dsp.errors import InputError

from .energy_fit import Measurement

COLUMNS = ("measurement", "kcal", "activity", "duration_s", "count_g_s")
# Room for some hundred thousand stretches.
_MAX_BYTES = 20_000_000
# No day, count or total comes near this, and its square is still a number.
_MAX_VALUE = 1e9


def read_measurements(path: Path) -> list[Measurement]:
    """Read one row per stretch. A measurement's first row gives its body and total."""
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise InputError(f"larger than {_MAX_BYTES // 10**6} MB")
        with path.open(newline="", encoding="utf-8-sig") as file:
            return _measurements(csv.DictReader(file, restval=""))
    except (OSError, ValueError, csv.Error) as error:
        raise InputError(f"{path}: {error}") from error


def _measurements(rows: "csv.DictReader[str]") -> list[Measurement]:
    if missing := [name for name in COLUMNS if name not in (rows.fieldnames or ())]:
        raise InputError(f"no column {missing[0]!r}")
    found: dict[str, tuple[Body, float, list[Stretch]]] = {}
    for row in rows:
        try:
            if row["measurement"] not in found:
                found[row["measurement"]] = (_body(row), _number(row, "kcal"), [])
            found[row["measurement"]][2].append(
                Stretch(
                    start_s=0,
                    end_s=_number(row, "duration_s"),
                    activity=Activity(row["activity"]),
                    count_g_s=_number(row, "count_g_s"),
                )
            )
        except ValueError as error:
            raise InputError(f"line {rows.line_num}: {error}") from error
    if not found:
        raise InputError("holds no measurements")
    return [Measurement(body, tuple(own), kcal) for body, kcal, own in found.values()]


def _body(row: dict[str, str]) -> Body:
    age, weight, height = (
        _number(row, name) if row.get(name) else None
        for name in ("age_years", "weight_kg", "height_cm")
    )
    return Body(age, weight, height, row.get("sex") or None)


def _number(row: dict[str, str], name: str) -> float:
    value = float(row[name])
    if not (math.isfinite(value) and 0 <= value < _MAX_VALUE):
        raise InputError(f"{name} cannot be {row[name]}")
    return value
