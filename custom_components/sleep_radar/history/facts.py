"""Small JSON values of a bed or sleeper: facts by key, and records by time."""

from sqlite3 import Connection
from typing import Any

from ..const import LOGGER
from ..dsp.errors import InputError
from .packing import pack, unpack


def get(db: Connection, owner: str, key: str) -> Any:
    """Return a fact, or None if there is none that can be read."""
    row = db.execute(
        "SELECT value FROM facts WHERE owner = ? AND key = ?", (owner, key)
    ).fetchone()
    try:
        return None if row is None else unpack(row[0])
    except InputError:
        LOGGER.warning("The stored %s is damaged and starts afresh", key)
        return None


def put(db: Connection, owner: str, key: str, value: Any) -> None:
    """Store a fact."""
    db.execute("REPLACE INTO facts VALUES (?, ?, ?)", (owner, key, pack(value)))


def records(
    db: Connection, owner: str, kind: str, since_s: float, until_s: float
) -> list[tuple[float, Any]]:
    """Return the records of one kind within a span of time, oldest first."""
    rows = db.execute(
        "SELECT time_s, value FROM records WHERE owner = ? AND kind = ?"
        " AND time_s BETWEEN ? AND ? ORDER BY time_s",
        (owner, kind, since_s, until_s),
    )
    return [(time_s, unpack(packed)) for time_s, packed in rows]


def put_records(
    db: Connection, owner: str, kind: str, values: dict[float, Any]
) -> None:
    """Store records in place of any of that kind and time. None deletes one."""
    for time_s, value in values.items():
        key = (owner, kind, time_s)
        db.execute("DELETE FROM records WHERE (owner, kind, time_s) = (?, ?, ?)", key)
        if value is not None:
            db.execute("INSERT INTO records VALUES (?, ?, ?, ?)", (*key, pack(value)))


def delete_records(db: Connection, owner: str, since_s: float, until_s: float) -> None:
    """Delete the records of every kind within a span of time."""
    db.execute(
        "DELETE FROM records WHERE owner = ? AND time_s BETWEEN ? AND ?",
        (owner, since_s, until_s),
    )
