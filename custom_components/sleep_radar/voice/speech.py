"""Replies, numbers, times and causes, in one language and about one person."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from homeassistant.const import UnitOfTemperature
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import (
    TemperatureConverter,
    TemperatureDeltaConverter,
)

from ..dsp.room import CauseKind
from ..dsp.sleep.records import Cause, Exposure
from ..languages import Words
from .dates import WEEK_DAYS, Period


class Unit(StrEnum):
    """How a number is spoken."""

    CLOCK = "clock"
    COUNT = "count"
    DURATION = "duration"
    MILLISECONDS = "milliseconds"
    PER_MINUTE = "per_minute"
    PERCENT = "percent"
    POINTS = "points"
    TEMPERATURE = "temperature"


@dataclass(frozen=True, slots=True)
class Speech:
    """Speaks of the sleeper called `name`, or without one to the sleeper."""

    language: Words
    temperature_unit: str
    name: str | None = None

    def say(self, reply: str, /, **values: object) -> str:
        """Return one of the language's replies."""
        text = self.phrase(reply, **values)
        return text[0].upper() + text[1:]

    def phrase(self, reply: str, /, **values: object) -> str:
        """Return a reply that stands inside another."""
        template = self._person(self.language["replies"][reply])
        return template.format_map({"name": self.name} | values)

    def label(self, figure: str) -> str:
        """Return a figure as the subject of a sentence: "the sleep score"."""
        return str(self.language["figures"][figure])

    def amount(self, value: float, unit: Unit) -> str:
        """Return a figure's value."""
        if unit is Unit.CLOCK:
            return self.time_of_day(value)
        if unit is Unit.TEMPERATURE:
            degrees = TemperatureConverter.convert(
                value, UnitOfTemperature.CELSIUS, self.temperature_unit
            )
            return f"{self._number(degrees)} {self.temperature_unit}"
        return self.difference(value, unit)

    def difference(self, value: float, unit: Unit) -> str:
        """Return the distance between two of a figure's values."""
        if unit in (Unit.CLOCK, Unit.DURATION):
            return self.duration(value)
        if unit is Unit.TEMPERATURE:
            return self._degrees(value)
        number = self._number(value if unit is Unit.COUNT else round(value))
        return str(self.language["units"][unit]).format(number=number)

    def period(self, period: Period) -> str:
        """Return "in the last week" or "in October"."""
        is_week = period.label == "days" and period.days == WEEK_DAYS
        template = self.language["periods"]["week" if is_week else period.label]
        month = self.language["grammar"]["months"][period.first.month - 1]
        return str(template).format(
            days=period.days, month=month, date=self.day(period.last)
        )

    def day(self, day: datetime.date) -> str:
        """Return a date with its weekday."""
        weekday = self.language["grammar"]["weekdays"][day.weekday()]
        return self._grammar("day").format(weekday=weekday, date=self._date(day))

    def advice(self, key: str) -> str:
        """Return the sentence for one of the engine's advice keys."""
        return str(self.language["advice"][key])

    def count(self, noun: str, count: int) -> str:
        """Return a count with its noun: "twice", "3 nights"."""
        forms = self.language["counts"][noun]
        return str(forms.get(count, forms["other"])).format(count=count)

    def times(self, count: int) -> str:
        """Return how often."""
        return self.count("times", count)

    def join(self, items: Sequence[str], word: str = "and") -> str:
        """Return a list as it is spoken."""
        if len(items) == 1:
            return items[0]
        return self._grammar(word).format(first=", ".join(items[:-1]), last=items[-1])

    def duration(self, seconds: float) -> str:
        """Return hours and minutes, rounded as the card rounds them."""
        hours, minutes = divmod(int(seconds / 60 + 0.5), 60)
        parts = [self.count("hours", hours)] if hours else []
        if minutes or not hours:
            parts.append(self.count("minutes", minutes))
        return self.join(parts)

    def time(self, time_s: float) -> str:
        """Return an instant as the home's clock shows it."""
        local = dt_util.as_local(dt_util.utc_from_timestamp(time_s))
        return self.time_of_day(local.hour * 3600 + local.minute * 60)

    def time_of_day(self, after_midnight_s: float) -> str:
        """Return a time on the clock face."""
        hour, minute = divmod(int(after_midnight_s // 60), 60)
        return self._grammar("time").format(
            hour=hour,
            hour12=hour % 12 or 12,
            minute=minute,
            am_pm="AM" if hour < 12 else "PM",
        )

    def date(self, time_s: float) -> str:
        """Return the home's date at an instant."""
        return self._date(dt_util.as_local(dt_util.utc_from_timestamp(time_s)))

    def cause(self, cause: Cause | Exposure) -> str:
        """Return a cause as the subject of a sentence: "the boiler", "a noise"."""
        phrases = self.language["causes"]
        key = f"{cause.kind}_{cause.action}"
        # How much warmer it got says more than the thermometer's name.
        if cause.kind is CauseKind.TEMPERATURE:
            if key in phrases and cause.change is not None:
                return str(phrases[key]).format(change=self._degrees(cause.change))
            key = cause.kind
        if cause.name:
            return self._named(cause.name)
        return self._person(phrases.get(key, phrases[cause.kind]))

    def deed(self, cause: Cause) -> str:
        """Return what happened, without saying that it woke anybody: "the door opened"."""
        deeds = self.language["deeds"]
        key = cause.action if cause.action in deeds else "changed"
        if cause.kind is CauseKind.PARTNER:
            key = "partner"
        elif not cause.name or cause.kind is CauseKind.TEMPERATURE:
            key = "unnamed"
        return str(deeds[key]).format(cause=self.cause(cause))

    def _date(self, day: datetime.date) -> str:
        month = self.language["grammar"]["months"][day.month - 1]
        return self._grammar("date").format(day=day.day, month=month)

    def _number(self, value: float) -> str:
        return f"{round(value, 1):g}".replace(".", self._grammar("decimal_mark"))

    def _degrees(self, change_c: float) -> str:
        change = TemperatureDeltaConverter.convert(
            abs(change_c), UnitOfTemperature.CELSIUS, self.temperature_unit
        )
        return f"{self._number(change)} {self.temperature_unit}"

    def _named(self, name: str) -> str:
        if re.search(self._grammar("has_article"), name):
            return name
        # "Boiler" is a common noun, but "TV" and "Kitchen Light" are left alone.
        if self.language["grammar"]["lower_case_names"] and name[1:].islower():
            name = name.lower()
        return self._grammar("named").format(name=name)

    def _person(self, forms: str | list[str]) -> str:
        return forms if isinstance(forms, str) else forms[self.name is not None]

    def _grammar(self, key: str) -> str:
        return str(self.language["grammar"][key])
