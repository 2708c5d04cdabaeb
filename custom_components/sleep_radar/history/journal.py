"""The inputs of a bed's engine, in the order it took them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields
from sqlite3 import Connection
from typing import Any, NamedTuple

from ..const import LOGGER
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.observation import Observation
from ..dsp.room import RoomEvent, RoomReading, Sound
from ..dsp.sleep.inputs import BedInput, Silence
from ..dsp.sleep.sensors import Reading
from .packing import pack, unpack

_KINDS: dict[str, type[BedInput]] = {
    "o": Observation,
    "b": Reading,
    "r": RoomReading,
    "e": RoomEvent,
    "s": Sound,
    "q": Silence,
}
_TAGS = {kind: tag for tag, kind in _KINDS.items()}
_DEFAULTS = {
    kind: [(field.name, field.default) for field in fields(kind)] for kind in _TAGS
}


class Row(NamedTuple):
    """Some inputs, and the latest time among them."""

    latest_s: float
    packed: bytes


def time_of(item: BedInput) -> float:
    """Return when an input happened."""
    return item.start_s if isinstance(item, Sound) else item.time_s


def row_of(inputs: Sequence[BedInput]) -> Row:
    """Pack some inputs."""
    return Row(max(map(time_of, inputs)), _encode(inputs))


def append(db: Connection, owner: str, new_rows: Iterable[Row]) -> None:
    """Add rows at the end."""
    db.executemany(
        "INSERT INTO journal (owner, latest_s, inputs) VALUES (?, ?, ?)",
        [(owner, *row) for row in new_rows],
    )


def rows(db: Connection, owner: str) -> list[bytes]:
    """Return a bed's journal still packed, so that others need not wait for `decode`."""
    found = db.execute(
        "SELECT inputs FROM journal WHERE owner = ? ORDER BY id", (owner,)
    )
    return [packed for (packed,) in found]


def decode(packed_rows: Sequence[bytes]) -> Iterator[BedInput]:
    """Yield the inputs in `rows`. A damaged row leaves a gap."""
    for packed in packed_rows:
        try:
            inputs = [from_plain(_KINDS[tag], plain) for tag, plain in unpack(packed)]
        except InputError:
            LOGGER.warning("Leaving out some seconds of the journal that are damaged")
        else:
            yield from inputs


def prune(db: Connection, owner: str, before_s: float) -> None:
    """Delete the rows that hold nothing from `before_s` on."""
    db.execute(
        "DELETE FROM journal WHERE owner = ? AND latest_s < ?", (owner, before_s)
    )


def erase(
    db: Connection, owner: str, since_s: float, unwanted: Callable[[BedInput], bool]
) -> bool:
    """Take single inputs from `since_s` on out of their rows; say if there were any."""
    found = db.execute(
        "SELECT id, inputs FROM journal WHERE owner = ? AND latest_s >= ?",
        (owner, since_s),
    ).fetchall()
    erased = False
    for row_id, packed in found:
        inputs = list(decode([packed]))
        kept = [item for item in inputs if not unwanted(item)]
        if len(kept) < len(inputs):
            db.execute(
                "UPDATE journal SET inputs = ? WHERE id = ?", (_encode(kept), row_id)
            )
            erased = True
    return erased


def _encode(inputs: Sequence[BedInput]) -> bytes:
    return pack([(_TAGS[type(item)], _without_defaults(item)) for item in inputs])


def _without_defaults(item: BedInput) -> dict[str, Any]:
    return {
        name: to_plain(value)
        for name, default in _DEFAULTS[type(item)]
        if (value := getattr(item, name)) != default
    }
