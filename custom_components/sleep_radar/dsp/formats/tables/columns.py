"""Which signal a column or channel holds, and in what unit."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ..notes import Notes
from ..signals import Floats, Kind
from .clock import SECONDS_IN
from .grid import Heading
from .text import quoted

G_M_S2 = 9.80665
AXES = "xyz"
VECTORS = (Kind.ACCELERATION, Kind.GYROSCOPE)
# The role of the time column.
TIME = "time"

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
        "counts/min",
        "b/min",
        "b/m",
        "1/m",
        # As EDF cuts them to eight letters.
        "beats/mi",
        "breaths/",
        "br/min",
        "beatsperminute",
        "breathsperminute",
    ),
    1.0,
) | {"hz": 60.0}
# A signal that is not listed here may come in any unit.
_UNITS = {
    Kind.HEART_RATE: _PER_MINUTE,
    Kind.BREATHING_RATE: _PER_MINUTE,
    Kind.RR: {"ms": 1.0, "s": 1000.0}
    | dict.fromkeys(("msec", "milliseconds"), 1.0)
    | dict.fromkeys(("sec", "seconds"), 1000.0),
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
    Kind.RR: "rr_ms|rrms|(?:rr|r_r|pp)_?intervals?|ibi|ppi|rri",
    Kind.CHEST: "chest|resp|respiration|thorax",
    Kind.ECG: "ecg|ekg",
    Kind.ACCELERATION: "(?:user_?)?(?:acc|accel|acceleration|accelerometer)_?(?P<axis>[xyz])",
    Kind.GYROSCOPE: "(?:gyro|gyr|gyroscope|rotation_?rate)_?(?P<axis>[xyz])",
}
# A unit may also follow the name, as in `ecg_mv`.
_PATTERNS = {
    kind: re.compile(
        f"(?:{names})(?:(?:_in)?_(?P<unit>{'|'.join(map(re.escape, _UNITS.get(kind, ('mv', 'uv', 'mm'))))}))?"
    )
    for kind, names in _NAMES.items()
}
# Words within a longer name, as in `fft_hr`. The values then have to bear the guess out.
_HINTS = {
    kind: re.compile(f"(?:^|_)(?:{words})(?:_|$)")
    for kind, words in {
        Kind.BREATHING_RATE: "(?:breath(?:ing|s)?|resp(?:iration|iratory)?)_?(?:rate|per_min(?:ute)?|bpm)"
        "|^breathing$|br|atemfrequenz",
        Kind.RR: "rr|rr_?intervals?|ibi|ppi|nni",
        Kind.HEART_RATE: "hr|heart_?rates?|pulse(?:_?rate)?|beats_per_min(?:ute)?|herzfrequenz|puls",
        Kind.ECG: "ecg|ekg",
        Kind.IN_BED: "in_bed|bed_(?:presence|occupancy|occupied)|^occupied$",
    }.items()
}
# Figures about a signal, which are not the signal.
_DERIVED = re.compile(
    r"(?:^|_)(?:var|variability|variance|hrv|sd|std|sdnn|rmssd|(?<!per_)min|minimum|max|maximum"
    r"|resting|zones?|conf|confidence|quality|status|valid|error|count|time|target|limit"
    r"|alarm|amplitude|wave|recovery|walking)(?:_|$)"
)
# `rr` is a beat interval to some and a respiratory rate to others; `resp` a wave or a rate.
_SECOND_MEANINGS = re.compile("rr|resp|respiration")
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
_LOOSE_TIME = re.compile(
    r"(?:^|_)(?:time|timestamps?|datetime|date|elapsed)(?:_|$)"
    r"|^(?:start(?:date|time)?|ts|unix|utc|zeit|uhrzeit|datum|zeitstempel)$"
)
# How far the size of acceleration may be from 1 g, as a factor, for its unit to be plain.
_NEAR_GRAVITY = 1.6


class Column(NamedTuple):
    """One axis of a signal, and where it stands among its file's columns."""

    place: int
    kind: Kind
    axis: int
    head: Heading
    # Its name only hints at the signal.
    is_guess: bool = False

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


def time_heading(
    headings: Sequence[Heading], notes: Notes, *, loosely: bool = False
) -> tuple[int, Heading] | None:
    """Return the place of the time column, and its heading with any unit found."""
    roles = [notes.role_chosen_for(head.text) for head in headings]
    if TIME in roles:
        return _with_time_unit(roles.index(TIME), headings)
    free = [
        _with_time_unit(place, headings) for place, role in enumerate(roles) if not role
    ]
    for wanted in _TIME_NAMES:
        for place, head in free:
            if head.name in (wanted, f"{wanted}_{head.unit}"):
                return place, head
    hinted = (found for found in free if _LOOSE_TIME.search(found[1].name))
    return next(hinted, None) if loosely else None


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


def candidates(
    headings: Sequence[Heading], notes: Notes, known: Sequence[Column] = ()
) -> list[Column]:
    """Return what each column may hold, the likeliest first, as far as the user allows.

    `known` are the columns that only their format can tell.
    """
    named = list(filter(None, map(column_of, range(len(headings)), headings)))
    named.sort(key=lambda column: column.head.name != column.kind)
    guessed = [*named, *known, *_guesses(headings)]
    if not notes.chosen:
        return guessed
    roles = [notes.role_chosen_for(head.text) for head in headings]
    chosen = []
    for kind in Kind:
        places = [place for place, role in enumerate(roles) if role == kind.role]
        own = {c.place: c for c in reversed(guessed) if c.kind is kind}
        for axis, place in enumerate(places[: len(AXES) if kind in VECTORS else 1]):
            column = own.get(place) or Column(place, kind, axis, headings[place])
            chosen.append(column._replace(is_guess=False))
    return chosen + [
        c for c in guessed if roles[c.place] is None and c.kind.role not in notes.chosen
    ]


def _guesses(headings: Sequence[Heading]) -> Iterator[Column]:
    # The plainest name first: `fft_hr` before `fft_hr_smoothed`.
    for place, head in sorted(enumerate(headings), key=lambda h: h[1].name.count("_")):
        if _DERIVED.search(head.name):
            continue
        kind = next((k for k, hint in _HINTS.items() if hint.search(head.name)), None)
        if kind is not None:
            yield Column(place, kind, 0, head, is_guess=True)
        if _SECOND_MEANINGS.fullmatch(head.name):
            yield Column(place, Kind.BREATHING_RATE, 0, head, is_guess=True)


def _with_time_unit(place: int, headings: Sequence[Heading]) -> tuple[int, Heading]:
    head = headings[place]
    name, _, unit = head.name.rpartition("_")
    has_unit = name and (unit in SECONDS_IN or unit == "utc")
    return place, head._replace(unit=unit) if has_unit else head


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
