"""What the readers of exports fill, in any order: stages, totals and levels."""

import math
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, tzinfo
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...durations import DAY_S
from ...errors import InputError
from ...sleep.sensors import SensorKind
from ...sleep.stages import EPOCH_S, Stage
from ..notes import Notes
from ..signals import Floats, Kind
from ..tables.choosing import RANGES
from ..tables.clock import Clock
from ..tables.grid import Cells, Grid

# The roles of a vendor's own scoring: epoch by epoch, or only summed over each night.
STAGES = "stages"
TOTALS = "sleep_totals"
STAGE_CODES = tuple(Stage)
# In bed, and awake unless another span says more.
IN_BED_CODE = len(STAGE_CODES)
# 2000 to 2050. A device whose clock was never set is outside this.
_TIMES_S = (946_684_800, 2_524_608_000)
# Fifty years of 200 changes of stage a night.
MOST_SPANS = 4_000_000
_DAY_EPOCHS = DAY_S // EPOCH_S
_BUFFERED = 50_000
_MALFORMED = (
    KeyError,
    IndexError,
    TypeError,
    ValueError,
    OverflowError,
    AttributeError,
)


class Level(StrEnum):
    """The measures that are kept beside the stages, named as their roles."""

    HEART_RATE = "heart_rate"
    BREATHING_RATE = "breathing_rate"
    MOVEMENT = "movement"
    LIGHT = "light"
    SOUND = "sound"
    TEMPERATURE = "temperature"
    HUMIDITY = "humidity"


class Totals(NamedTuple):
    """A night of which the vendor gives only sums, in seconds."""

    vendor: str
    start_s: float
    end_s: float
    asleep_s: float
    awake_s: float
    # Light, deep and REM sleep, if it was told apart.
    stages_s: tuple[float, float, float] | None = None
    awakenings: int = 0
    latency_s: float = 0.0
    heart_bpm: float | None = None
    breaths_per_min: float | None = None


class Scorer(NamedTuple):
    """A device or app that scored sleep, and what a gap in its stages means."""

    vendor: str
    name: str = ""
    gap: Stage = Stage.UNKNOWN


class Lane:
    """One value an epoch, in 6 kB a day however densely it was measured."""

    def __init__(self, limits: tuple[float, float]) -> None:
        self._limits = limits
        self._days: dict[int, NDArray[np.float16]] = {}
        self._tenths: Counter[int] = Counter()
        self._times_s, self._values = array("d"), array("d")
        self.first_epoch, self.end_epoch = math.inf, -math.inf
        self.impossible = 0

    def add(self, time_s: float, value: float) -> None:
        """Take one reading."""
        self._times_s.append(time_s)
        self._values.append(value)
        if len(self._values) >= _BUFFERED:
            self.flush()

    def flush(self) -> None:
        """Fold the latest readings into their epochs."""
        time_s, values = np.array(self._times_s), np.array(self._values)
        del self._times_s[:], self._values[:]
        good = (self._limits[0] <= values) & (values <= self._limits[1])
        # 0 and less are a device's way to say that it has no reading.
        self.impossible += int((~good & (values > 0)).sum())
        good &= (_TIMES_S[0] < time_s) & (time_s < _TIMES_S[1])
        if not good.any():
            return
        values = values[good]
        self._tenths.update(np.rint(10 * values).astype(int).tolist())
        # One reading stands for each epoch. A mean would hide the unrest that shows waking.
        epochs, firsts = np.unique(
            (time_s[good] // EPOCH_S).astype(int), return_index=True
        )
        values = values[firsts]
        self.first_epoch = min(self.first_epoch, int(epochs[0]))
        self.end_epoch = max(self.end_epoch, int(epochs[-1]) + 1)
        days, firsts = np.unique(epochs // _DAY_EPOCHS, return_index=True)
        for day, rows in zip(
            days.tolist(), np.split(np.arange(len(epochs)), firsts[1:]), strict=True
        ):
            if day not in self._days:
                self._days[day] = np.full(_DAY_EPOCHS, np.nan, np.float16)
            self._days[day][epochs[rows] % _DAY_EPOCHS] = values[rows]

    def between(self, first_epoch: int, end_epoch: int) -> Floats:
        """Return the value of each epoch, or NaN."""
        days = range(first_epoch // _DAY_EPOCHS, end_epoch // _DAY_EPOCHS + 1)
        blank = np.full(_DAY_EPOCHS, np.nan, np.float16)
        values = np.concatenate([self._days.get(day, blank) for day in days])
        values = values[first_epoch % _DAY_EPOCHS :][: end_epoch - first_epoch]
        return values.astype(np.float64).round(1)

    def median(self) -> float | None:
        """Return the median of all the readings."""
        passed, half = 0, self._tenths.total() / 2
        for tenths, count in sorted(self._tenths.items()):
            if (passed := passed + count) >= half:
                return tenths / 10
        return None


@dataclass(slots=True)
class Export:
    """One person's export, in Unix time."""

    zone: tzinfo | None
    notes: Notes
    # For each scorer, the start, the end and the code of every span, in a row.
    spans: "defaultdict[Scorer, array[float]]" = field(
        default_factory=lambda: defaultdict(lambda: array("d"))
    )
    totals: list[Totals] = field(default_factory=list)
    lanes: dict[Level, Lane] = field(default_factory=dict)
    sensor_kind: SensorKind = SensorKind.WORN
    # For each time read, whether it was Unix time rather than local time in an unknown zone.
    exactness: set[bool] = field(default_factory=set)
    malformed: int = 0
    _span_count: int = 0

    def role(self, name: str, guess: str | None) -> str | None:
        """Return what a column, a type of record or a file is used for, if anything."""
        role = self.notes.role_for(name, guess)
        if role is None or (role != guess and role not in tuple(Level)):
            return None
        self.notes.use(role, name)
        return role

    def instant(self, written: str, *, is_utc: bool = False) -> float:
        """Return an ISO date as Unix time. Apple puts a space before the zone."""
        moment = datetime.fromisoformat(written.replace(" +", "+").replace(" -", "-"))
        zone = moment.tzinfo or (UTC if is_utc else self.zone)
        self.exactness.add(zone is not None)
        return (
            moment if moment.tzinfo else moment.replace(tzinfo=zone or UTC)
        ).timestamp()

    def timed_rows(
        self, grid: Grid, *places: int
    ) -> Iterator[tuple[Sequence[float], Sequence[str]]]:
        """Yield the Unix times in some of a table's columns, with each row's cells."""
        for times_s, cells in self.timed_chunks(grid, *places):
            yield from zip(
                zip(*times_s, strict=True),
                zip(*cells.columns, strict=True),
                strict=True,
            )

    def timed_chunks(
        self, grid: Grid, *places: int
    ) -> Iterator[tuple[list[list[float]], Cells]]:
        """Yield the same, column by column for many rows at a time."""

        def clock_of(place: int) -> Clock:
            def all_cells() -> Iterator[str]:
                return (cell for cells in grid.cells() for cell in cells.columns[place])

            return Clock(grid.headings[place], all_cells, self.zone)

        clocks = {place: clock_of(place) for place in places}
        for cells in grid.cells():
            times_s = [
                clock.instants(cells.columns[p], cells.lines).tolist()
                for p, clock in clocks.items()
            ]
            if (start := clocks[places[0]].start) is None:
                raise InputError(
                    "its times have no date, or one that can be read in two ways"
                )
            self.exactness.add(start.is_exact)
            yield times_s, cells

    @contextmanager
    def record(self) -> Iterator[None]:
        """Count a record that is not as its format says, and go on."""
        try:
            yield
        except InputError:
            raise
        except _MALFORMED:
            self.malformed += 1

    def add_level(self, role: str, time_s: float, value: float) -> None:
        """Take one reading."""
        if role not in self.lanes:
            is_rate = role in (Level.HEART_RATE, Level.BREATHING_RATE)
            self.lanes[Level(role)] = Lane(
                RANGES[Kind(role)] if is_rate else (-100, 65000)
            )
        self.lanes[role].add(float(time_s), float(value))  # type: ignore[index]

    def add_stage(
        self, scorer: Scorer, start_s: float, end_s: float, stage: Stage | None
    ) -> None:
        """Take a span of one stage, or with None of time in bed. It covers earlier ones."""
        _check_span(start_s, end_s)
        code = IN_BED_CODE if stage is None else STAGE_CODES.index(stage)
        spans = self.spans[scorer]
        if spans and spans[-1] == code and abs(start_s - spans[-2]) < EPOCH_S / 2:
            spans[-2] = end_s
        else:
            self._count_span()
            spans.extend((start_s, end_s, code))

    def add_totals(self, totals: Totals) -> None:
        """Take a night's sums."""
        _check_span(totals.start_s, totals.end_s)
        parts_s = (
            totals.asleep_s,
            totals.awake_s,
            totals.latency_s,
            *(totals.stages_s or ()),
        )
        if (
            not all(0 <= part_s <= DAY_S for part_s in parts_s)
            or not 0 <= totals.awakenings < _DAY_EPOCHS
        ):
            raise ValueError(totals)
        self._count_span()
        self.totals.append(totals)

    def _count_span(self) -> None:
        self._span_count += 1
        if self._span_count > MOST_SPANS:
            raise InputError(f"an export holds at most {MOST_SPANS:,} spans of sleep")


def series_name(file_name: str) -> str:
    """Return one name for the files that differ only in their dates."""
    return re.sub(r"\d{4}-\d\d-\d\d", "*", file_name)


def rate_or_none(kind: Kind, value: object) -> float | None:
    """Return a night's mean rate, if it is one."""
    low, high = RANGES[kind]
    return (
        float(value)
        if isinstance(value, int | float) and low <= value <= high
        else None
    )


def _check_span(start_s: float, end_s: float) -> None:
    if not _TIMES_S[0] < start_s <= end_s < min(start_s + DAY_S, _TIMES_S[1]):
        raise ValueError(start_s, end_s)
