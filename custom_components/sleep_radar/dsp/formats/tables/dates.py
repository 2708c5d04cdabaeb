"""Dates and times of day, however they are spelled."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...durations import DAY_S
from ...errors import InputError
from ..signals import Floats
from .text import quoted

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LONGEST_CELL = 80
_TIME = re.compile(
    r"(?:(?<=\d)t|(?<![\d:])t?)(?P<hour>\d{1,3}):(?P<minute>[0-5]\d)(?::(?P<second>[0-6]\d(?:[.,]\d+)?))?"
    r"\s*(?:(?P<half>[ap])\.?\s?m\.?)?"
    r"\s*(?P<utc>z|utc|gmt)?(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?"
)
_EITHER_ORDER = re.compile(r"(?<![\d/-])\d\d?([-/ ])\d\d?\1\d{2,4}")
_NUMERIC = re.compile(r"(\d+)[-/. ]+(\d+)[-/. ]+(\d+)\.?")
_GERMAN_MONTHS = (
    "januar", "februar", "mär märz mrz", "", "mai", "juni",
    "juli", "", "", "okt oktober", "", "dez dezember",
)  # fmt: skip


class Stamps(NamedTuple):
    """Seconds since 1970: in UTC if `zoned`, else on the writer's own clock."""

    seconds: Floats
    zoned: bool
    # False for times of day alone, which count from their midnight.
    dated: bool = True


def read_stamps(cells: Sequence[str], lines: Sequence[int], day_first: bool) -> Stamps:
    """Return the moments in some cells, which must all be of one sort."""
    with suppress(ValueError, TypeError):
        # Apple puts a space before the zone.
        plain = (
            (cell[:19] + cell[20:] for cell in cells)
            if cells[0][19:20] == " " and cells[0][20:21] in "+-"
            else cells
        )
        moments = list(map(datetime.fromisoformat, plain))
        epoch = _EPOCH if moments[0].tzinfo else _EPOCH.replace(tzinfo=None)
        seconds = [(moment - epoch).total_seconds() for moment in moments]
        return Stamps(np.array(seconds), epoch.tzinfo is not None)

    values, sort = [], None
    for cell, line in zip(cells, lines, strict=True):
        try:
            value, *own_sort = _stamp(cell, day_first)
        except (ValueError, OverflowError) as error:
            raise InputError(
                f"line {line}: the time {quoted(cell)} cannot be read; "
                "use seconds, Unix time or a date such as 2026-01-31 23:00:00"
            ) from error
        if own_sort != (sort := sort or own_sort):
            raise mixed_times(cell, line)
        values.append(value)
    return Stamps(np.array(values), *(sort or [False]))


def mixed_times(cell: str, line: int) -> InputError:
    """Return the error for a time with a date or zone among times without, or the reverse."""
    return InputError(
        f"line {line}: the time {quoted(cell)} is written unlike those above; "
        "give all of them a date and a zone, or none"
    )


def is_day_first(cells: Iterable[str]) -> bool | None:
    """Tell 01/02/2026 apart, reading only as far as needed. None if nothing tells."""
    first: tuple[int, int] | None = None
    for cell in cells:
        text = _TIME.sub(" ", cell[:_LONGEST_CELL].casefold(), count=1).strip(" ,")
        by_day, by_month = _days_or_none(text, True), _days_or_none(text, False)
        if by_day is None or by_month is None:
            return by_month is None
        if not _EITHER_ORDER.search(text):
            return True
        first = first or (by_day, by_month)
        # At midnight it is the day that moves on by one.
        if (steps := (abs(by_day - first[0]), abs(by_month - first[1])))[0] != steps[1]:
            return steps[0] < steps[1]
    return True if first is None or first[0] == first[1] else None


def _stamp(cell: str, day_first: bool) -> tuple[float, bool, bool]:
    if len(cell) > _LONGEST_CELL:
        raise ValueError(cell)
    text = cell.strip().casefold()
    time = _TIME.search(text)
    if time is None:
        # Spreadsheets leave out the time at midnight.
        return _days(text, day_first) * DAY_S, False, True
    hour, rest = (
        int(time["hour"]),
        (text[: time.start()] + " " + text[time.end() :]).strip(" ,"),
    )
    if time["half"]:
        hour = hour % 12 + 12 * (time["half"] == "p")
    seconds = (
        3600 * hour
        + 60 * int(time["minute"])
        + float((time["second"] or "0").replace(",", "."))
    )
    if time["sign"]:
        offset_s = 3600 * int(time["hours"]) + 60 * int(time["minutes"] or 0)
        seconds -= offset_s if time["sign"] == "+" else -offset_s
    if rest:
        seconds += _days(rest, day_first) * DAY_S
    return seconds, bool(time["utc"] or time["sign"]), bool(rest)


def _days_or_none(text: str, day_first: bool) -> int | None:
    with suppress(ValueError, OverflowError):
        return _days(text, day_first)
    return None


@lru_cache(maxsize=64)
def _days(text: str, day_first: bool) -> int:
    if not (numeric := _NUMERIC.fullmatch(text)):
        return (_worded(text, day_first) - _EPOCH.date()).days
    # dateutil would swap a day and a month that do not fit, row by row and in silence.
    first, second, third = map(int, numeric.groups())
    if len(numeric[1]) == 4:
        year, month, day = first, second, third
    # Nobody writes the month first with dots.
    elif day_first or "." in text:
        day, month, year = first, second, third
    else:
        month, day, year = first, second, third
    return (date(year + 2000 * (year < 100), month, day) - _EPOCH.date()).days


def _worded(text: str, day_first: bool) -> date:
    from dateutil import parser

    class Words(parser.parserinfo):
        MONTHS = [  # noqa: RUF012 (as dateutil declares it)
            (*english, *german.split())
            for english, german in zip(
                parser.parserinfo.MONTHS, _GERMAN_MONTHS, strict=True
            )
        ]

    # dateutil takes what is missing from a default, so two of them show it.
    one, other = (
        parser.parse(
            text,
            Words(dayfirst=day_first and not text[:4].isdigit()),
            default=_EPOCH.replace(year=1970 + n, month=1 + n, day=1 + n),
            ignoretz=True,
        ).date()
        for n in (0, 1)
    )
    if one != other:
        raise ValueError(text)
    return one
