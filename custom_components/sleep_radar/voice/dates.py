"""The night, the period and the time of day that a sentence names."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from ..languages import Words
from .text import find

WEEK_DAYS = 7
# As on the card. A week is seldom enough to show a trend or convict a disturber.
MONTH_DAYS = 30
LONGEST_PERIOD_DAYS = 3660

_ISO_DATE = r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)"
_UNIT_DAYS = {"days": 1, "weeks": WEEK_DAYS, "months": MONTH_DAYS}


class NoSuchTimeError(ValueError):
    """A date or time that no calendar or clock has."""


@dataclass(frozen=True, slots=True)
class Period:
    """The nights that ended from `first` to `last`. `label` says how it is spoken of."""

    first: date
    last: date
    label: str = "days"

    @property
    def days(self) -> int:
        """How many days it has."""
        return (self.last - self.first).days + 1

    def before(self) -> Period:
        """Return the month before a month, and otherwise as many days before."""
        last = self.first - timedelta(days=1)
        if self.label == "month":
            return Period(last.replace(day=1), last, "month")
        return Period(self.first - timedelta(days=self.days), last, "days_before")


@dataclass(frozen=True, slots=True)
class ClockTime:
    """A time of day. "At three" could also be twelve hours later."""

    time: time
    is_ambiguous: bool = False


def last_days(days: int, today: date) -> Period:
    """Return the last days, today included."""
    days = min(max(days, 1), LONGEST_PERIOD_DAYS)
    return Period(today - timedelta(days=days - 1), today)


def find_day(
    text: str, words: Words, today: date, *, ahead: bool = False
) -> tuple[date | None, str]:
    """Return the day on which a named night ended, or will end, and the other words."""
    for pattern in (_ISO_DATE, *words["nights"]):
        if found := find(_filled(pattern, words), text):
            parts = {key: part for key, part in found.groupdict().items() if part}
            try:
                return _day(parts, words, today, ahead), _cut(found)
            except (ValueError, OverflowError) as error:
                raise NoSuchTimeError from error
    return None, text


def find_periods(text: str, words: Words, today: date) -> tuple[list[Period], str]:
    """Return the periods named, the latest first, and the other words."""
    periods = set()
    for entry in words["periods"]:
        ((kind, pattern),) = entry.items()
        while found := find(_filled(pattern, words), text):
            periods.add(_period(kind, found.groupdict(), words, today))
            text = _cut(found)
    return sorted(periods, key=lambda p: (p.last, p.first), reverse=True), text


def find_time(text: str, words: Words, now: datetime) -> tuple[ClockTime | None, str]:
    """Return the time of day named, and the other words."""
    for entry in words["times"]:
        if not (found := find(entry["match"], text)):
            continue
        parts = {key: int(part) for key, part in found.groupdict().items() if part}
        if wait := 60 * parts.get("in_hours", 0) + parts.get("in_minutes", 0):
            if wait >= 24 * 60:
                raise NoSuchTimeError
            then = datetime.fromtimestamp(now.timestamp() + 60 * wait, now.tzinfo)
            return ClockTime(time(then.hour, then.minute)), _cut(found)
        hour, minute = parts.get("hour", 0), parts.get("minute", 0)
        if hour > 24 or minute > 59:
            raise NoSuchTimeError
        is_ambiguous = 1 <= hour <= 12
        for half, first_hour in (("morning", 0), ("afternoon", 12)):
            if is_ambiguous and find(words[half], text):
                hour, is_ambiguous = hour % 12 + first_hour, False
        minute += 60 * hour - parts.get("before", 0) + entry.get("minutes", 0)
        return ClockTime(time(minute // 60 % 24, minute % 60), is_ambiguous), _cut(
            found
        )
    return None, text


def _day(parts: dict[str, str], words: Words, today: date, ahead: bool) -> date:
    if "day" in parts:
        return _date(parts, words, today, ahead)
    if "weekday" in parts:
        weekday = _place(parts["weekday"], words["weekdays"]) + ("evening" in parts)
        if ahead:
            return today + timedelta(days=(weekday - today.weekday()) % WEEK_DAYS)
        back = (today.weekday() - weekday) % WEEK_DAYS
        is_a_week_ago = not back and "last" in parts and "evening" not in parts
        return today - timedelta(days=WEEK_DAYS if is_a_week_ago else back)
    if "tomorrow" in parts:
        return today + timedelta(days=1)
    if "weeks" in parts:
        weeks = int(parts["weeks"]) if parts["weeks"].isdigit() else 1
        return today - timedelta(weeks=weeks)
    # One night ago is the night that ended today.
    return today - timedelta(days=int(parts.get("nights", 2)) - 1)


def _date(parts: dict[str, str], words: Words, today: date, ahead: bool) -> date:
    """Return the nearest day with this number, in this month and year if given."""
    number, month = int(parts["day"]), _month(parts.get("month"), words)
    if "year" in parts and month:
        return date(int(parts["year"]), month, number)
    for distance in range(366):
        day = today + timedelta(days=distance if ahead else -distance)
        if day.day == number and month in (None, day.month):
            return day
    raise NoSuchTimeError


def _period(kind: str, parts: dict[str, str], words: Words, today: date) -> Period:
    if kind in _UNIT_DAYS:
        return last_days(_UNIT_DAYS[kind] * int(parts.get("count", 1)), today)
    if kind == "last_week":
        sunday = today - timedelta(days=today.isoweekday())
        return Period(sunday - timedelta(days=WEEK_DAYS - 1), sunday, kind)
    period = Period(today.replace(day=1), today, "month")
    if kind == "last_month":
        return period.before()
    while _month(parts.get("month"), words) not in (None, period.first.month):
        period = period.before()
    return period


def _month(name: str | None, words: Words) -> int | None:
    if name is None:
        return None
    return int(name) if name.isdigit() else _place(name, words["months"]) + 1


def _place(name: str, patterns: list[str]) -> int:
    return next(n for n, pattern in enumerate(patterns) if re.fullmatch(pattern, name))


def _filled(pattern: str, words: Words) -> str:
    months, weekdays = (f"(?:{'|'.join(words[k])})" for k in ("months", "weekdays"))
    return pattern.replace("MONTH", months).replace("WEEKDAY", weekdays)


def _cut(found: re.Match[str]) -> str:
    return " ".join(
        (found.string[: found.start()] + found.string[found.end() :]).split()
    )
