"""The CSV that Home Assistant's history panel downloads: all of one entity, then the next."""

import math
from collections import UserList
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta, tzinfo
from functools import cached_property, lru_cache
from heapq import merge
from itertools import groupby, islice
from operator import itemgetter

import numpy as np

from ...errors import InputError
from ...home import EntityState, HomeReader, Layout
from ...home.changes import MOMENT_DOMAINS
from ...home.guessing import Guess, guess_layout
from ...home.levels import DEVICE_CLASSES
from ...home.spool import HistoryRows
from ...home.states import NO_ATTRIBUTES, number_in
from ...room import RoomEvent, RoomReading
from ...sleep.sensors import Reading, Sensor, SensorKind, Signal
from ..notes import Notes
from ..signals import LONGEST_DAYS, Batch, Kind, Samples, Signals, Start, check_length
from .clock import Clock
from .grid import Grid, Heading

# This is a month of a sensor that reports every second.
MOST_ROWS = 3_000_000
MOST_ENTITIES = 1000
_LONGEST_ID = 255
_KINDS = {
    Signal.PRESENCE: Kind.IN_BED,
    Signal.MOVEMENT: Kind.MOVEMENT,
    Signal.HEART_RATE: Kind.HEART_RATE,
    Signal.BREATHING_RATE: Kind.BREATHING_RATE,
}


def time_column(headings: Sequence[Heading]) -> int | None:
    """Return the place of the time, if these are the headings of a history."""
    names = [head.name for head in headings]
    is_history = {"entity_id", "state", "last_changed"} <= set(names)
    return names.index("last_changed") if is_history else None


def read_history(
    grid: Grid, sleepers: int, zone: tzinfo | None, notes: Notes | None = None
) -> list[Signals]:
    """Return each sleeper's signals. The first also holds the rest of the room."""
    notes = notes or Notes()
    rows, start = _rows(grid, zone)
    samples = rows.samples
    notes.ignore(*samples)
    guess = guess_layout(samples, sleepers, notes.chosen)
    for role, entity_id in guess.roles:
        notes.use(role, entity_id)
    for sentence in guess.warnings:
        notes.warn(sentence)
    history = History(rows, guess, notes)
    check_length(history.length_s)
    start = start and start._replace(time_s=history.first_s)
    return [history.signals(sleeper, start) for sleeper in range(guess.sleepers)]


class History:
    """A history's entities, which can be read any number of times."""

    def __init__(self, rows: HistoryRows, guess: Guess, notes: Notes) -> None:
        self.layout = guess.layout
        self._rows, self._notes, self._quantities = rows, notes, guess.quantities
        self._means = {e: rows.hourly_means(e) for e in self.layout.entity_ids}
        for entity_id, count in self._means.items():
            if count:
                notes.warn(
                    f"the first {count} rows of {entity_id} are hourly statistics, "
                    "so they were left out"
                )
        self.first_s = rows.first_s
        if rows.last_s - rows.first_s > LONGEST_DAYS * 86400:
            # Months of statistics before the states do not make it too long.
            firsts = (next(self.states_of(e), None) for e in self._means)
            self.first_s = min((f[1].time_s for f in firsts if f), default=rows.last_s)
        self.length_s = rows.last_s - self.first_s

    @property
    def sensors(self) -> tuple[Sensor, ...]:
        """The sensors of all its sleepers."""
        return self.layout.sensors

    def inputs(self, origin_s: float) -> Iterator[Reading | RoomReading | RoomEvent]:
        """Yield the engine's inputs, as if the history began at `origin_s`."""
        return self.read(self.layout, origin_s)

    def states_of(
        self, entity_id: str, shift_s: float = 0.0
    ) -> Iterator[tuple[str, EntityState]]:
        """Yield an entity's id with each of its states."""
        attributes = NO_ATTRIBUTES
        if quantity := self._quantities.get(entity_id):
            attributes = {"device_class": DEVICE_CLASSES.get(quantity)}
        is_moment = entity_id.partition(".")[0] in MOMENT_DOMAINS
        rows = islice(self._rows.of(entity_id), self._means[entity_id], None)
        for time_s, state, action in rows:
            if action:
                attributes = {"hvac_action": action}
            shown = _shifted(state, shift_s) if is_moment else state
            yield entity_id, EntityState(round(time_s + shift_s, 6), shown, attributes)

    def signals(self, sleeper: int, start: Start | None) -> "HistorySignals":
        """Return a sleeper's first sensor of each kind as a plain recording."""
        bindings = {
            binding.sensor.signal: binding
            for binding in reversed(self.layout.bindings)
            if binding.sensor.sleeper == sleeper and binding.sensor.signal in _KINDS
        }
        presence = bindings.get(Signal.PRESENCE)
        return HistorySignals(
            frozenset(_KINDS[signal] for signal in bindings),
            _Batches(self, Layout(tuple(bindings.values()))),
            start,
            self.length_s,
            () if sleeper else _Room(self),
            presence is not None and presence.sensor.kind is SensorKind.CONTACT,
            history=self,
        )

    def read(
        self, layout: Layout, origin_s: float
    ) -> Iterator[Reading | RoomReading | RoomEvent]:
        """Yield the inputs of only some of its entities."""
        reader = HomeReader(layout)
        each = (self.states_of(e, origin_s - self.first_s) for e in layout.entity_ids)
        yield from reader.read(merge(*each, key=lambda row: row[1].time_s))
        for entity_id, words in reader.unknown_words.items():
            self._notes.warn(
                f"{entity_id} says {', '.join(map(repr, words))}, which was not "
                "understood and counts as unavailable"
            )


@dataclass(frozen=True, slots=True)
class HistorySignals(Signals):
    """A sleeper's signals, with the whole history that they are a part of."""

    history: History = field(kw_only=True)


class _Batches:
    """The readings of some sensors as samples. The bed's engine has no use for these."""

    def __init__(self, history: History, layout: Layout) -> None:
        self._history, self._layout = history, layout

    def __iter__(self) -> Iterator[Batch]:
        found: dict[Kind, list[tuple[float, float]]] = {}
        for item in self._history.read(self._layout, 0.0):
            if isinstance(item, Reading):
                value = math.nan if item.value is None else item.value
                found.setdefault(_KINDS[item.signal], []).append((item.time_s, value))
        samples = {kind: Samples(*np.array(rows).T) for kind, rows in found.items()}
        yield Batch(self._history.length_s, samples)


class _Room(UserList[RoomReading | RoomEvent]):
    """The room's inputs as a list, which is only made if somebody looks at it."""

    def __init__(self, history: History) -> None:
        self._history = history

    @cached_property
    def data(self) -> list[RoomReading | RoomEvent]:  # type: ignore[override]
        inputs = self._history.inputs(0.0)
        return [item for item in inputs if not isinstance(item, Reading)]

    def __getitem__(self, index):  # type: ignore[no-untyped-def]
        return self.data[index]


def _rows(grid: Grid, zone: tzinfo | None) -> tuple[HistoryRows, Start | None]:
    places = {head.name: place for place, head in enumerate(grid.headings)}
    time = places["last_changed"]

    def all_times() -> Iterator[str]:
        return (cell for cells in grid.cells() for cell in cells.columns[time])

    clock = Clock(grid.headings[time], all_times, zone)
    rows = HistoryRows()
    for columns, lines, _ in grid.cells():
        # A thermostat's state is its mode; what it does stands in a column of its own.
        actions = columns[places["hvac_action"]] if "hvac_action" in places else None
        chunk = zip(
            clock.instants(columns[time], lines).tolist(),
            map(_tidy_state, columns[places["state"]]),
            map(_tidy_state, actions) if actions else [""] * len(lines),
            strict=True,
        )
        named = zip(columns[places["entity_id"]], chunk, strict=True)
        for name, run in groupby(named, key=itemgetter(0)):
            rows.add(name.strip().casefold()[:_LONGEST_ID], [row for _, row in run])
            if rows.count > MOST_ROWS or len(rows) > MOST_ENTITIES:
                raise InputError(
                    f"a history holds at most {MOST_ROWS:,} rows of {MOST_ENTITIES:,} entities"
                )
    if not rows.count:
        raise InputError("the table has a header but no rows")
    return rows, clock.start


def _shifted(state: str, shift_s: float) -> str:
    """Move a state that is a time along with its row."""
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(state.upper())
        return (moment + timedelta(seconds=shift_s)).isoformat()
    return state


@lru_cache(maxsize=4096)
def _tidy_state(cell: str) -> str:
    """Undo what a spreadsheet does to a state."""
    state = cell.strip().casefold()[:_LONGEST_ID]
    # No state of a bed or a room reaches a thousand with a separator in it.
    if "," in state and number_in(with_point := state.replace(",", ".")) is not None:
        return with_point
    return {"wahr": "true", "falsch": "false"}.get(state, state)
