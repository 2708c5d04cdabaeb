"""The sum, mean, minimum and maximum of any quantity over personal days."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import reduce
from itertools import pairwise

from .personal_day import SAME_NIGHT_S, scaled_to_day, with_assumed_starts

# A day's start is learnt late, so the day is kept in slices that can be shared out
# afterwards. When there are too many, the two shortest neighbours become one.
_MAX_SLICES = 200
# Counters that are corrected dip a little; ones that start again fall further.
_RESET_SHARE = 0.9
# Nothing real is this large, and sums of it stay finite.
_MAX_VALUE = 1e15


class Statistic(StrEnum):
    """What to make of a day's values."""

    # Of a counter: how much it rose.
    SUM = "sum"
    # Of a sensor whose every value is an amount of its own.
    SUM_OF_VALUES = "sum_of_values"
    MEAN = "mean"
    MINIMUM = "minimum"
    MAXIMUM = "maximum"


@dataclass(frozen=True, slots=True)
class Slice:
    """What a quantity did between two times."""

    start_s: float
    end_s: float
    total: float = 0.0
    # The time for which the value was known, and its integral over that time.
    known_s: float = 0.0
    integral: float = 0.0
    lowest: float | None = None
    highest: float | None = None


@dataclass(frozen=True, slots=True)
class DayMemory:
    """All that must outlast a restart."""

    # The current day's start, or until there is one, the start of counting.
    since_s: float
    updated_s: float
    # The last start that was seen, and not assumed.
    seen_start_s: float | None = None
    value: float | None = None
    # The last known value, which outlasts the source being unavailable.
    counter: float | None = None
    slices: tuple[Slice, ...] = ()
    previous_day: Slice | None = None


class DayFigures:
    """One statistic of one quantity, for the current and the previous personal day."""

    def __init__(self, memory: DayMemory, statistic: Statistic, scaled: bool) -> None:
        self.memory = memory
        self._statistic = statistic
        self._scaled = scaled

    @property
    def started_s(self) -> float | None:
        """When the current day started, if a start has ever been seen."""
        return None if self.memory.seen_start_s is None else self.memory.since_s

    def today(self, now_s: float) -> float | None:
        """Return the figure of the day so far."""
        memory = self.memory
        now_s = max(now_s, memory.updated_s)
        return self._figure(_whole(memory.since_s, now_s, self._slices_until(now_s)))

    def previous(self) -> float | None:
        """Return the figure of the day before."""
        day = self.memory.previous_day
        return None if day is None else self._figure(day)

    def update(self, time_s: float, value: float | None, anew: bool = False) -> None:
        """Take a new value, or `None` if it is unknown from now on.

        `anew` says that a counter started again, or that an amount is another one
        even though it equals the last.
        """
        memory = self.memory
        time_s = max(time_s, memory.updated_s)
        if value is not None and not abs(value) < _MAX_VALUE:
            value = None
        total, counter = self._added(value, anew)
        slices = self._slices_until(time_s)
        if total:
            slices.append(Slice(time_s, time_s, total))
        self.memory = replace(
            memory,
            updated_s=time_s,
            value=value,
            counter=counter,
            slices=_bounded(slices),
        )

    def start_day(self, start_s: float) -> None:
        """Start a day, which may have begun some time ago. Old starts are ignored."""
        seen_s = self.memory.seen_start_s
        if seen_s is not None and start_s <= seen_s:
            return
        has_started = seen_s is not None
        same_night = has_started and start_s - self.memory.since_s < SAME_NIGHT_S
        self._split(start_s, extend_previous=same_night)
        self.memory = replace(self.memory, seen_start_s=start_s)

    def advance(self, now_s: float) -> None:
        """Let time pass, so that days go on turning while no sleep is seen."""
        if self.memory.seen_start_s is None:
            return
        for start_s in with_assumed_starts([self.memory.seen_start_s], now_s)[-2:]:
            if start_s > self.memory.since_s:
                self._split(start_s, extend_previous=False)

    def _split(self, start_s: float, extend_previous: bool) -> None:
        memory = self.memory
        updated_s = max(start_s, memory.updated_s)
        parts = [_cut(piece, start_s) for piece in self._slices_until(updated_s)]
        before = [early for early, _ in parts if early]
        previous = memory.previous_day
        if extend_previous and previous:
            previous = _whole(previous.start_s, start_s, [previous, *before])
        elif start_s > memory.since_s:
            previous = _whole(memory.since_s, start_s, before)
        self.memory = replace(
            memory,
            since_s=start_s,
            updated_s=updated_s,
            slices=tuple(late for _, late in parts if late),
            previous_day=previous,
        )

    def _added(self, value: float | None, anew: bool) -> tuple[float, float | None]:
        """Return what a value adds to the sum, and the counter to compare the next with."""
        counter = self.memory.counter
        if value is None:
            return 0.0, counter
        if self._statistic == Statistic.SUM_OF_VALUES:
            is_new = anew or counter not in (None, value)
            return value if is_new else 0.0, value
        if self._statistic != Statistic.SUM or counter is None:
            return 0.0, value
        if anew or value < _RESET_SHARE * counter:
            return max(value, 0.0), value
        return max(value - counter, 0.0), max(value, counter)

    def _slices_until(self, time_s: float) -> list[Slice]:
        """Return the slices, with the last value held until a time."""
        since_s, value = self.memory.updated_s, self.memory.value
        is_sum = self._statistic in (Statistic.SUM, Statistic.SUM_OF_VALUES)
        if value is None or is_sum:
            return list(self.memory.slices)
        held_s = time_s - since_s
        held = Slice(since_s, time_s, 0.0, held_s, value * held_s, value, value)
        return [*self.memory.slices, held]

    def _figure(self, day: Slice) -> float | None:
        match self._statistic:
            case Statistic.MINIMUM:
                return day.lowest
            case Statistic.MAXIMUM:
                return day.highest
            case Statistic.MEAN:
                return day.integral / day.known_s if day.known_s else day.highest
        if self._scaled:
            return scaled_to_day(day.total, day.end_s - day.start_s)
        return day.total


def _whole(start_s: float, end_s: float, slices: list[Slice]) -> Slice:
    whole = reduce(_joined, slices, Slice(start_s, start_s))
    return replace(whole, end_s=end_s)


def _joined(first: Slice, second: Slice) -> Slice:
    lows = [piece.lowest for piece in (first, second) if piece.lowest is not None]
    highs = [piece.highest for piece in (first, second) if piece.highest is not None]
    return Slice(
        first.start_s,
        second.end_s,
        first.total + second.total,
        first.known_s + second.known_s,
        first.integral + second.integral,
        min(lows, default=None),
        max(highs, default=None),
    )


def _cut(piece: Slice, time_s: float) -> tuple[Slice | None, Slice | None]:
    """Return the parts before and from a time."""
    if piece.start_s >= time_s:
        return None, piece
    if piece.end_s <= time_s:
        return piece, None

    def part(start_s: float, end_s: float) -> Slice:
        share = (end_s - start_s) / (piece.end_s - piece.start_s)
        sums = (share * piece.total, share * piece.known_s, share * piece.integral)
        return Slice(start_s, end_s, *sums, piece.lowest, piece.highest)

    return part(piece.start_s, time_s), part(time_s, piece.end_s)


def _bounded(slices: list[Slice]) -> tuple[Slice, ...]:
    while len(slices) > _MAX_SLICES:
        spans_s = [second.end_s - first.start_s for first, second in pairwise(slices)]
        shortest = spans_s.index(min(spans_s))
        slices[shortest : shortest + 2] = [_joined(*slices[shortest : shortest + 2])]
    return tuple(slices)
