"""A sleeper's health records in the history. All of it runs in the executor.

They are records by time, so retention and `delete_nights` reach them as they do nights.
"""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from sqlite3 import Connection
from typing import Any

from ..dsp.activity.energy import shipped_model
from ..dsp.activity.logged import with_logged
from ..dsp.activity.records import Stretch, clipped, merged, overlaid
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.health.personal_day import Sleep
from ..dsp.health.respiratory import DatedTest
from ..history import facts

_SENSED = "sensed_activity"
_LOGGED = "logged_activity"
_SLEEP = "sensed_sleep"
_TEST = "breathing_test"
_ACTIVITY_DAY = "activity_day"
# Stretches are stored by the quarter hour, which is how finely they can be deleted.
_PAGE_S = 900


@dataclass(frozen=True, slots=True)
class ActivityDay:
    """What a sensor of waking activity gave in one personal day."""

    start_s: float
    end_s: float
    amount: float
    source: str


class Diary:
    """One sleeper's records, within one transaction."""

    def __init__(self, db: Connection, owner: str) -> None:
        self._db = db
        self._owner = owner

    def add_sensed(self, stretches: Iterable[Stretch], sleeps: Iterable[Sleep]) -> None:
        """Store what an accelerometer saw, in place of what it saw at the same times."""
        self._add_stretches(_SENSED, stretches)
        for sleep in sleeps:
            self._put(_SLEEP, sleep.start_s, [sleep])

    def add_logged(self, stretch: Stretch) -> None:
        """Store what the sleeper says they did, in place of what they said before."""
        self._add_stretches(_LOGGED, [stretch])

    def activities(self, since_s: float, until_s: float) -> list[Stretch]:
        """Return what was done between two times, with the sleeper's own word on top."""
        sensed, logged = (
            merged(self._stretches(kind, since_s, until_s))
            for kind in (_SENSED, _LOGGED)
        )
        return merged(with_logged(sensed, logged, shipped_model()))

    def sleeps(self, since_s: float) -> list[Sleep]:
        """Return the sleep that an accelerometer saw."""
        return self._read(Sleep, _SLEEP, since_s)

    def add_test(self, test: DatedTest) -> None:
        """Store a breathing test."""
        self._put(_TEST, test.time_s, [test])

    def tests(self, since_s: float) -> list[DatedTest]:
        """Return the breathing tests, oldest first."""
        return self._read(DatedTest, _TEST, since_s)

    def add_activity_day(self, day: ActivityDay) -> None:
        """Store a finished day, or revise it."""
        self._put(_ACTIVITY_DAY, day.start_s, [day])

    def activity_days(self, since_s: float) -> list[ActivityDay]:
        """Return the finished days of any sensor of waking activity."""
        return self._read(ActivityDay, _ACTIVITY_DAY, since_s)

    def _add_stretches(self, kind: str, stretches: Iterable[Stretch]) -> None:
        pages = defaultdict[float, list[Stretch]](list)
        for stretch in sorted(stretches, key=lambda stretch: stretch.start_s):
            page_s = _page_of(stretch.start_s)
            while page_s < stretch.end_s:
                pages[page_s] += clipped([stretch], page_s, page_s + _PAGE_S)
                page_s += _PAGE_S
        for page_s, new in pages.items():
            old = self._stretches(kind, page_s, page_s + _PAGE_S)
            self._put(kind, page_s, merged(overlaid(old, new)))

    def _stretches(self, kind: str, since_s: float, until_s: float) -> list[Stretch]:
        stored = self._read(Stretch, kind, _page_of(since_s), until_s)
        return clipped(stored, since_s, until_s)

    def _put(self, kind: str, time_s: float, items: list[Any]) -> None:
        facts.put_records(self._db, self._owner, kind, {time_s: to_plain(items)})

    def _read[T](
        self, record: type[T], kind: str, since_s: float, until_s: float = inf
    ) -> list[T]:
        found = []
        for _, items in facts.records(self._db, self._owner, kind, since_s, until_s):
            # One damaged record must not hide the others.
            with suppress(InputError):
                found += [from_plain(record, item) for item in items]
        return found


def _page_of(time_s: float) -> float:
    return float(time_s // _PAGE_S * _PAGE_S)
