"""Which signal a column or channel holds, and in what unit."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ..signals import Floats, Kind
from .clock import SECONDS_IN
from .grid import Heading
from .text import quoted

G_M_S2 = 9.80665
AXES = "xyz"

_PER_MINUTE = dict.fromkeys(
    (
        "bpm",
        "brpm",
        "rpm",
        "1/min",
        "/min",
        "min-1",
        "beats/min",
        "breaths/min",
        "permin",
        "count/min",
    ),
    1.0,
) | {"hz": 60.0}
# A signal that is not listed here may come in any unit.
_UNITS = {
    Kind.HEART_RATE: _PER_MINUTE,
    Kind.BREATHING_RATE: _PER_MINUTE,
    Kind.RR: {"ms": 1.0, "s": 1000.0},
    Kind.ACCELERATION: {"g": 1.0, "mg": 1e-3}
    | dict.fromkeys(("m/s2", "m/s/s", "ms-2", "ms\N{MINUS SIGN}2", "m_s2"), 1 / G_M_S2),
    Kind.GYROSCOPE: {
        "rad/s": 1.0,
        "rad_s": 1.0,
        "mrad/s": 1e-3,
        "mrad_s": 1e-3,
        "mdps": math.pi / 180e3,
    }
    | dict.fromkeys(("deg/s", "°/s", "dps"), math.pi / 180),
}
# The documented name comes first, and wins over the others.
_NAMES = {
    Kind.IN_BED: "in_bed|inbed|presence|occupancy",
    Kind.HEART_RATE: "heart_rate|heartrate|hr|pulse|pulse_rate|bpm|heart",
    Kind.BREATHING_RATE: "breathing_rate|breathingrate|breath_rate|respiration_rate|respiratory_rate|breaths_per_min",
    Kind.MOVEMENT: "movement|motion|activity_counts?|counts",
    Kind.RR: "rr_ms|rrms|rr_intervals?|ibi",
    Kind.CHEST: "chest|resp|respiration|thorax",
    Kind.ECG: "ecg|ekg",
    Kind.ACCELERATION: "(?:acc|accel|acceleration|accelerometer)_?(?P<axis>[xyz])",
    Kind.GYROSCOPE: "(?:gyro|gyr|gyroscope)_?(?P<axis>[xyz])",
}
# A unit may also follow the name, as in `ecg_mv`.
_PATTERNS = {
    kind: re.compile(
        f"(?:{names})(?:_(?P<unit>{'|'.join(map(re.escape, _UNITS.get(kind, ('mv', 'uv', 'mm'))))}))?"
    )
    for kind, names in _NAMES.items()
}
_TIME_NAMES = (
    "time",
    "timestamp",
    "time_stamp",
    "datetime",
    "date_time",
    "unix_time",
    "date",
    "seconds",
    "t",
)
# How far the size of acceleration may be from 1 g, as a factor, for its unit to be plain.
_NEAR_GRAVITY = 1.6


class Column(NamedTuple):
    """One axis of a signal, and where it stands among its file's columns."""

    place: int
    kind: Kind
    axis: int
    head: Heading

    def scale(self) -> float | None:
        """Return what turns its values into the signal's unit, or None if it names none."""
        units, unit = _UNITS.get(self.kind), self.head.unit
        if units is None or unit in ("", "-"):
            return None if self.kind is Kind.ACCELERATION else 1.0
        if unit not in units:
            raise InputError(
                f"{quoted(self.head.text)} is in {quoted(unit)}, which is not a unit for {self.kind}; "
                f"use {' or '.join(list(units)[:3])}"
            )
        return units[unit]


def time_heading(headings: Sequence[Heading]) -> tuple[int, Heading] | None:
    """Return the place of the time column, and its heading with any unit found."""
    for wanted in _TIME_NAMES:
        for place, head in enumerate(headings):
            name, _, unit = head.name.rpartition("_")
            if head.name == wanted:
                return place, head
            if name == wanted and (unit in SECONDS_IN or unit == "utc"):
                return place, head._replace(unit=unit)
    return None


def column_of(place: int, head: Heading) -> Column | None:
    """Return the signal that a heading names, if any."""
    if head.name == "rr" and head.unit in _UNITS[Kind.RR]:
        return Column(place, Kind.RR, 0, head)
    for kind, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(head.name):
            axis = AXES.index(match.groupdict().get("axis") or "x")
            return Column(
                place, kind, axis, head._replace(unit=head.unit or match["unit"] or "")
            )
    return None


def signal_columns(headings: Sequence[Heading]) -> list[Column]:
    """Return one column for each signal and axis that the headings name."""
    rivals: dict[tuple[Kind, int], list[Column]] = {}
    for place, head in enumerate(headings):
        if column := column_of(place, head):
            rivals.setdefault((column.kind, column.axis), []).append(column)
    chosen = []
    for (kind, _), columns in rivals.items():
        best = [c for c in columns if c.head.name == kind] or columns
        if len(best) > 1:
            names = " and ".join(quoted(column.head.text) for column in best[:2])
            raise InputError(f"the columns {names} both hold {kind}; keep one")
        chosen.append(best[0])
    return chosen


def gravity_scale(acceleration: Floats) -> float | None:
    """Return what makes gravity 1, if the size of some [sample, axis] values shows it."""
    sizes = np.hypot.reduce(acceleration, axis=1)
    if len(sizes := sizes[sizes > 0]):
        for scale in (1.0, 1 / G_M_S2, 1e-3):
            if 1 / _NEAR_GRAVITY < scale * np.median(sizes) < _NEAR_GRAVITY:
                return scale
    return None


def unknown_gravity() -> InputError:
    """Return the error for acceleration whose unit is neither given nor plain."""
    return InputError(
        "the acceleration has no unit, and its size shows no gravity in g, mg or m/s2; "
        "name the unit, as in acc_x [mg]"
    )
