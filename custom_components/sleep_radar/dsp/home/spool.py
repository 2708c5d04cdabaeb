"""A history's rows, sorted by entity onto the disk so that memory does not grow with them."""

import pickle
import tempfile
import weakref
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from math import inf
from operator import itemgetter

from ..durations import HOUR_S
from .states import number_in

# A time, a state, and for a thermostat what it is doing.
Row = tuple[float, str, str]

_PAGE_ROWS = 2048
# Enough of an entity's different states to tell what it is.
_SAMPLE_STATES = 200


@dataclass(slots=True)
class _Entity:
    offsets: list[int] = field(default_factory=list)
    waiting: list[Row] = field(default_factory=list)
    sample: dict[str, None] = field(default_factory=dict)
    last_s: float = -inf
    in_order: bool = True


class HistoryRows:
    """Takes rows in any order, and gives each entity's back in order of time."""

    def __init__(self) -> None:
        self.count = 0
        self.first_s, self.last_s = inf, -inf
        self._entities: dict[str, _Entity] = {}
        self._pages = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._pages.close)

    @property
    def samples(self) -> dict[str, Sequence[str]]:
        """Some of the states of each entity."""
        return {name: list(entity.sample) for name, entity in self._entities.items()}

    def __len__(self) -> int:
        return len(self._entities)

    def add(self, entity_id: str, rows: list[Row]) -> None:
        """Take some more of an entity's rows."""
        entity = self._entities.setdefault(entity_id, _Entity())
        times_s = [entity.last_s, *map(itemgetter(0), rows)]
        entity.in_order &= times_s == sorted(times_s)
        entity.last_s = times_s[-1]
        self.count += len(rows)
        self.first_s = min(self.first_s, *times_s[1:])
        self.last_s = max(self.last_s, *times_s)
        if (room := _SAMPLE_STATES - len(entity.sample)) > 0:
            states = dict.fromkeys(map(itemgetter(1), rows))
            entity.sample.update(islice(states.items(), room))
        entity.waiting += rows
        while len(entity.waiting) >= _PAGE_ROWS:
            entity.offsets.append(self._pages.seek(0, 2))
            pickle.dump(entity.waiting[:_PAGE_ROWS], self._pages)
            del entity.waiting[:_PAGE_ROWS]

    def of(self, entity_id: str) -> Iterator[Row]:
        """Return an entity's rows."""
        entity = self._entities[entity_id]
        pages = chain.from_iterable(map(self._page, entity.offsets))
        rows = chain(pages, entity.waiting)
        return rows if entity.in_order else iter(sorted(rows, key=itemgetter(0)))

    def hourly_means(self, entity_id: str) -> int:
        """Return how many of an entity's first rows are long-term statistics.

        For days that the recorder has purged, the history panel fills in each hour's
        mean. Only their times give them away.
        """
        count, last_s = 0, -inf
        for time_s, state, _ in self.of(entity_id):
            if time_s % HOUR_S or time_s == last_s or number_in(state) is None:
                # The last of them may be the first state, which holds until this one.
                count -= time_s - last_s < HOUR_S
                break
            count, last_s = count + 1, time_s
        return count if count > 1 else 0

    def _page(self, offset: int) -> list[Row]:
        # The file has no name and holds only what `add` wrote.
        self._pages.seek(offset)
        page: list[Row] = pickle.load(self._pages)
        return page
