"""Choose a column or channel for each signal, by its values as well as its name."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ..notes import Notes
from ..signals import Floats, Kind
from .columns import VECTORS, Column
from .text import quoted

# What a person's readings can be, in the signal's own unit.
RANGES = {
    Kind.HEART_RATE: (25.0, 250.0),
    Kind.BREATHING_RATE: (3.0, 70.0),
    Kind.RR: (240.0, 2500.0),
}
# A wave with its samples further apart than this shows no breath, or no beat.
LONGEST_STEP_S = {Kind.CHEST: 1.5, Kind.ECG: 0.05}
# A heart rate that typically jumps by this share from row to row is something else.
_WILDEST_CHANGE = 0.25
# Fewer values show neither that a signal is flat nor how it moves.
_ENOUGH = 30
# These may well stay the same for long.
_STEADY = (Kind.IN_BED, Kind.MOVEMENT, *VECTORS)


class Probe(NamedTuple):
    """Some of a column's values as written, and the usual time between them."""

    values: Floats
    step_s: float


def choose(
    candidates: Sequence[Column], probe: Callable[[Column], Probe], notes: Notes
) -> list[Column]:
    """Return the first candidate for each signal and axis whose values bear it out."""
    chosen: dict[tuple[Kind, int], Column] = {}
    flat: list[Column] = []
    faults: dict[int, str] = {}
    for candidate in candidates:
        slot = (candidate.kind, candidate.axis)
        if slot in chosen or any(c.place == candidate.place for c in chosen.values()):
            continue
        try:
            found = probe(candidate)
        except InputError as error:
            if not candidate.is_guess:
                raise
            faults.setdefault(candidate.place, str(error))
            continue
        if not len(found.values):
            continue
        column = _with_plain_unit(candidate, found.values)
        if fault := _fault(column, found, notes):
            faults.setdefault(column.place, fault)
        elif _is_flat(column, found.values):
            flat.append(column)
        else:
            chosen[slot] = column
    for column in flat:
        name = quoted(column.head.text)
        if not column.is_guess and column is chosen.setdefault(
            (column.kind, column.axis), column
        ):
            notes.warn(f"{name} shows no change")
        else:
            faults[column.place] = f"{name} shows no change"
    if not chosen:
        empty = f"the table has no values under {candidates[0].head.text}"
        raise InputError(next(iter(faults.values()), empty))
    for place in sorted(faults.keys() - {column.place for column in chosen.values()}):
        notes.warn(f"{faults[place]}, so it was left out")
    return list(chosen.values())


def out_of_range(kind: Kind, name: str, values: Floats) -> str | None:
    """Say so if most readings are none that a person gives. 0 and less are no reading."""
    low, high = RANGES[kind]
    readings = values[values > 0]
    if not len(readings) or ((low <= readings) & (readings <= high)).mean() >= 0.5:
        return None
    return (
        f"{quoted(name)} is typically {np.median(readings):.4g}, "
        f"but {kind.role} must be from {low:g} to {high:g}"
    )


def _with_plain_unit(column: Column, values: Floats) -> Column:
    """Take intervals without a unit as seconds, if that is all that they can be."""
    is_open = (
        column.kind is Kind.RR and not column.head.unit and column.head.name != Kind.RR
    )
    if is_open and (values > 0).any() and not out_of_range(Kind.RR, "", 1000 * values):
        return column._replace(head=column.head._replace(unit="s"))
    return column


def _fault(column: Column, found: Probe, notes: Notes) -> str | None:
    """Return why a column cannot be what its name says. The user's word outranks this."""
    is_chosen = notes.role_chosen_for(column.head.text) is not None
    try:
        scale = column.scale() or 1.0
    except InputError as error:
        if is_chosen:
            raise
        return str(error)
    fault = _implausible(column, found.values * scale, found.step_s)
    if fault and is_chosen:
        notes.warn(fault)
        return None
    if not fault and found.step_s > LONGEST_STEP_S.get(column.kind, np.inf):
        slow = f"{quoted(column.head.text)} has a sample only every {found.step_s:.3g} s, too few for {column.kind.role}"
        if column.is_guess:
            return slow
        notes.warn(slow)
    return fault


def _implausible(column: Column, values: Floats, step_s: float) -> str | None:
    kind, name = column.kind, column.head.text
    if kind is Kind.CHEST and column.head.name != Kind.CHEST and step_s > 0.9:
        is_rate = values.min() >= 0 and not out_of_range(
            Kind.BREATHING_RATE, name, values
        )
        return f"{quoted(name)} looks like a rate, not a wave" if is_rate else None
    if kind is Kind.IN_BED and column.is_guess and not np.isin(values, (0, 1)).all():
        return f"{quoted(name)} holds more than on and off"
    if kind not in RANGES:
        return None
    if fault := out_of_range(kind, name, values):
        return fault
    readings = values[values > 0]
    if kind is Kind.HEART_RATE and len(readings) >= _ENOUGH:
        change = np.median(np.abs(np.diff(readings))) / np.median(readings)
        if change > _WILDEST_CHANGE:
            return f"{quoted(name)} jumps about too much for a heart rate"
    return None


def _is_flat(column: Column, values: Floats) -> bool:
    return column.kind not in _STEADY and len(values) >= _ENOUGH and not np.ptp(values)
