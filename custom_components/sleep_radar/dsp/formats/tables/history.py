"""The CSV that Home Assistant's history panel downloads: all of one entity, then the next."""

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import tzinfo

import numpy as np

from ...errors import InputError
from ..signals import Batch, Floats, Kind, Samples, Signals, Start, check_length
from .clock import Clock
from .entities import bed_sensors, is_bed_sensor, room_inputs
from .grid import Grid, Heading
from .numbers import TRUTHS, Numbers

# The rows have to be sorted in memory. This is a month of a sensor that reports every second.
MOST_ROWS = 3_000_000
MOST_ENTITIES = 1000
_LONGEST_ID = 255


@dataclass(slots=True)
class _Entity:
    times_s: list[float] = field(default_factory=list)
    states: list[str] = field(default_factory=list)

    def in_order(self, first_s: float) -> tuple[Floats, list[str], Floats]:
        """Return its times from the start, its states, and those as numbers or NaN."""
        order = np.argsort(self.times_s, kind="stable")
        states = [self.states[row] for row in order]
        numbers = {state: _number(state) for state in set(states)}
        values = np.array([numbers[state] for state in states])
        return np.round(np.array(self.times_s)[order] - first_s, 6), states, values


def time_column(headings: Sequence[Heading]) -> int | None:
    """Return the place of the time, if these are the headings of a history."""
    names = [head.name for head in headings]
    is_history = {"entity_id", "state", "last_changed"} <= set(names)
    return names.index("last_changed") if is_history else None


def read_history(grid: Grid, sleepers: int, zone: tzinfo | None) -> list[Signals]:
    """Return each sleeper's signals. The first also holds the rest of the room."""
    entities, start = _entities(grid, zone)
    first_s = min(min(entity.times_s) for entity in entities.values())
    length_s = max(max(entity.times_s) for entity in entities.values()) - first_s
    check_length(length_s)
    sides = bed_sensors(entities, sleepers)
    series = {name: entity.in_order(first_s) for name, entity in entities.items()}
    others = series.keys() - {name for side in sides for name in side.values()}
    room = [
        item for name in sorted(others) for item in room_inputs(name, *series[name])
    ]
    room.sort(key=lambda item: item.time_s)
    return [
        Signals(
            frozenset(side),
            [
                Batch(
                    length_s,
                    {
                        kind: Samples(series[n][0], series[n][2])
                        for kind, n in side.items()
                    },
                )
            ],
            start and start._replace(time_s=first_s),
            length_s,
            () if index else room,
            is_bed_sensor(side.get(Kind.IN_BED, "")),
        )
        for index, side in enumerate(sides)
    ]


def _entities(
    grid: Grid, zone: tzinfo | None
) -> tuple[dict[str, _Entity], Start | None]:
    places = {head.name: place for place, head in enumerate(grid.headings)}
    time = places["last_changed"]

    def all_times() -> Iterator[str]:
        return (cell for cells in grid.cells() for cell in cells.columns[time])

    clock = Clock(grid.headings[time], all_times, zone)
    entities: dict[str, _Entity] = {}
    rows = 0
    for columns, lines, _ in grid.cells():
        states = columns[places["state"]]
        # A thermostat's state is its mode; what it does stands in a column of its own.
        actions = columns[places["hvac_action"]] if "hvac_action" in places else states
        times_s = clock.instants(columns[time], lines).tolist()
        for name, state, action, time_s in zip(
            columns[places["entity_id"]], states, actions, times_s, strict=True
        ):
            key = name.strip().casefold()[:_LONGEST_ID]
            entity = entities.get(key) or entities.setdefault(key, _Entity())
            entity.times_s.append(time_s)
            entity.states.append(sys.intern((action or state).strip().casefold()))
        if (rows := rows + len(lines)) > MOST_ROWS or len(entities) > MOST_ENTITIES:
            raise InputError(
                f"a history holds at most {MOST_ROWS:,} rows of {MOST_ENTITIES:,} entities"
            )
    if not entities:
        raise InputError("the table has a header but no rows")
    return entities, clock.start


def _number(state: str) -> float:
    # No state of a bed or a room reaches a thousand with a separator in it.
    with suppress(InputError):
        return float(
            Numbers("state", "," if "," in state else ".", TRUTHS).read([state], [0])[0]
        )
    return math.nan
