"""A table's time column as seconds from its first row."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import UTC, datetime, timedelta, tzinfo

import numpy as np

from ...durations import DAY_S
from ...errors import InputError
from ..signals import Floats, Start
from .dates import is_day_first, mixed_times, read_stamps
from .grid import Heading
from .numbers import Numbers

SECONDS_IN = {
    "s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3, "milliseconds": 1e-3, "us": 1e-6, "μs": 1e-6, "ns": 1e-9,
    "min": 60.0, "minutes": 60.0, "h": 3600.0, "hours": 3600.0,
}  # fmt: skip
# Numbers of seconds in this range, 1979 to 2128, are Unix time; so are their thousandfolds.
_UNIX_S = (3e8, 5e9)
# A spreadsheet counts days, with these at 1970 and 2100.
_SERIAL_DAYS = (25569, 73051)
# Rows that arrive late by up to this much are jitter, not disorder.
JITTER_S = 2.0
_FIRST_ROWS = 1001
# No zone changes its offset except on a quarter of an hour.
_ZONE_STEP_S = 900
_NUMBER = re.compile(r"\s*[-+]?[\d.,'\s]*\d\.?(?:[eE][-+]?\d+)?\s*")
_DOTTED_DATE = re.compile(r"\s*\d{1,4}\.\d\d?\.\d{1,4}\s*")


class Clock:
    """Reads times in seconds, Unix time, spreadsheet days or dates, in any zone.

    `all_cells` gives the whole column, which is read on only if the first rows
    cannot tell the day from the month. `is_fast` says that the table holds waves.
    """

    def __init__(
        self,
        head: Heading,
        all_cells: Callable[[], Iterable[str]],
        zone: tzinfo | None,
        mark: str | None = None,
        is_fast: bool = False,
    ) -> None:
        self.start: Start | None = None
        self._unit_s = SECONDS_IN.get(head.unit)
        self._is_utc = head.unit == "utc" or head.name.endswith("utc")
        self._zone = zone
        self._is_fast = is_fast
        first = next(iter(all_cells()), "")
        is_number = _NUMBER.fullmatch(first[:100]) and not _DOTTED_DATE.fullmatch(first)
        self._numbers = Numbers("the time", mark) if is_number else None
        self._day_first = True if is_number else is_day_first(all_cells())
        self._serial_digits: int | None = None
        self._sort: tuple[bool, bool] | None = None
        self._first_s: float | None = None
        self._last_local_s = -math.inf
        self._midnights = 0
        self._hour_repeats = False

    def moments(self, cells: Sequence[str], lines: Sequence[int]) -> Floats:
        """Return the times as written, in seconds, without regard to their order."""
        if self._numbers is None:
            seconds, *sort = read_stamps(cells, lines, self._day_first is not False)
            if self._sort not in (None, tuple(sort)):
                raise mixed_times(cells[0], lines[0])
            self._sort = (bool(sort[0]), bool(sort[1]))
            return seconds
        values = self._numbers.read(cells, lines)
        if len(missing := np.flatnonzero(~(np.abs(values) < 1e30))):
            raise InputError(f"line {lines[missing[0]]} has no time")
        if self._sort is None:
            self._learn_scale(values)
        if self._serial_digits is not None:
            return np.round((values - _SERIAL_DAYS[0]) * DAY_S, self._serial_digits)
        return values * (self._unit_s or 1.0)

    def instants(self, cells: Sequence[str], lines: Sequence[int]) -> Floats:
        """Return the times of successive rows, with midnights and clock changes undone."""
        seconds = self.moments(cells, lines)
        zoned, dated = self._sort or (False, False)
        steps_s = np.diff(seconds, prepend=self._last_local_s)
        self._last_local_s = seconds[-1]
        if not dated and self._numbers is None:
            midnights = self._midnights + np.cumsum(steps_s < -DAY_S / 2)
            self._midnights = int(midnights[-1])
            seconds = seconds + DAY_S * midnights
        is_local = dated and not zoned and not self._is_utc
        if is_local and self._zone is not None:
            seconds = self._in_utc(seconds, steps_s, self._zone)
        if self._first_s is None:
            self._first_s = float(seconds[0])
            if dated and self._day_first is not None:
                self.start = Start(
                    self._first_s, not is_local or self._zone is not None
                )
        return seconds

    def elapsed(self, cells: Sequence[str], lines: Sequence[int]) -> Floats:
        """Return the seconds from the first row to each of the next rows."""
        return self.instants(cells, lines) - (self._first_s or 0.0)

    @property
    def needs_zone(self) -> bool:
        """Whether the times are local, and nothing says when the clocks go back."""
        return self._sort == (False, True) and self._zone is None and not self._is_utc

    def _learn_scale(self, values: Floats) -> None:
        # The first rows may be wild.
        first = float(np.sort(values[:_FIRST_ROWS])[min(len(values), _FIRST_ROWS) // 2])
        steps = np.abs(np.diff(values))
        step = float(np.median(steps[steps > 0])) if steps.any() else math.inf
        # Taken as seconds, such steps would be faster than any sensor of that kind.
        is_days = _SERIAL_DAYS[0] < first < _SERIAL_DAYS[1] and step < (
            2e-5 if self._is_fast else 0.02
        )
        if self._unit_s is None and is_days:
            self._serial_digits = 0 if step * DAY_S > 4 else 3
            self._sort = (False, True)
            return
        for scale in (1e-3, 1e-6, 1e-9):
            if self._unit_s is None and _UNIX_S[0] < first * scale < _UNIX_S[1]:
                self._unit_s = scale
        self._sort = (True, _UNIX_S[0] < first * (self._unit_s or 1.0) < _UNIX_S[1])

    def _in_utc(self, local_s: Floats, steps_s: Floats, zone: tzinfo) -> Floats:
        quarters, index = np.unique(local_s // _ZONE_STEP_S, return_inverse=True)
        before, after = np.array(
            [
                [offset_s(q * _ZONE_STEP_S, zone, fold) for q in quarters.tolist()]
                for fold in (0, 1)
            ]
        )[:, index]
        # In the hour that comes twice, the second time begins where the rows step back.
        twice = before > after
        if not twice.any():
            self._hour_repeats = False
            return np.asarray(local_s - before)
        repeats = self._hour_repeats | np.logical_or.accumulate(
            twice & (steps_s < -JITTER_S)
        )
        self._hour_repeats = bool(repeats[-1])
        return np.asarray(local_s - np.where(twice & repeats, after, before))


def offset_s(local_s: float, zone: tzinfo, fold: int = 0) -> float:
    """Return how far a zone's clocks are ahead of UTC when they show a time."""
    shown = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(
        seconds=min(max(local_s, 0), _UNIX_S[1])
    )
    return (
        shown.replace(tzinfo=zone, fold=fold).utcoffset() or timedelta()
    ).total_seconds()
