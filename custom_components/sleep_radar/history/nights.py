"""Finished nights. Their owner is a sleeper's id, which outlasts a change of sides."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from sqlite3 import Connection, DatabaseError
from typing import Any

from ..const import DAY_S, LOGGER
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.records import Night, Summary
from .packing import pack, unpack

type Span = tuple[float, float]

# Bounds a search by time to a stretch of the index. No night comes near it.
LONGEST_NIGHT_S = 7 * DAY_S
# Further digits are noise, and would make a night four times as large.
_LANE_DECIMALS = 2
# A damaged id must not make the search endless.
_MAX_SALVAGED = 200_000

_OVERLAPPING = "owner = ? AND start_s BETWEEN ? AND ? AND end_s >= ?"


def put(db: Connection, owner: str, night: Night) -> None:
    """Store a night, in place of any with the same start."""
    detail = to_plain(night)
    summary = detail.pop("summary")
    detail["timeline"] = {
        lane: [_rounded(value) for value in values]
        for lane, values in detail["timeline"].items()
    }
    start_s, end_s = night.summary.start_s, night.summary.end_s
    db.execute("DELETE FROM nights WHERE owner = ? AND start_s = ?", (owner, start_s))
    row = db.execute(
        "INSERT INTO nights (owner, start_s, end_s, summary) VALUES (?, ?, ?, ?)",
        (owner, start_s, end_s, pack(summary)),
    )
    db.execute("INSERT INTO details VALUES (?, ?)", (row.lastrowid, pack(detail)))


def put_new(db: Connection, owner: str, nights: Iterable[Night]) -> list[Summary]:
    """Store those nights whose time no stored night takes up, and return them."""
    added = []
    for night in nights:
        # Nights that only touch do not overlap.
        if not summaries(db, owner, night.summary.start_s + 1, night.summary.end_s - 1):
            put(db, owner, night)
            added.append(night.summary)
    return added


def revise(
    db: Connection, owner: str, start_s: float, change: Callable[[Night], Night]
) -> bool:
    """Change the night with this start, and say if that made a difference."""
    night = get(db, owner, start_s)
    if night is None or (changed := change(night)) == night:
        return False
    put(db, owner, changed)
    return True


def get(db: Connection, owner: str, start_s: float) -> Night | None:
    """Return the night with this start in full."""
    row = db.execute(
        "SELECT summary, detail FROM nights JOIN details ON night = id"
        " WHERE owner = ? AND start_s = ?",
        (owner, start_s),
    ).fetchone()
    return None if row is None else _whole(*row)


def summaries(
    db: Connection, owner: str, since_s: float = -inf, until_s: float = inf
) -> list[Summary]:
    """Return the nights that overlap a span of time, oldest first."""
    return _read(
        db.execute(
            f"SELECT summary FROM nights WHERE {_OVERLAPPING} ORDER BY start_s",
            _span(owner, since_s, until_s),
        )
    )


def latest(
    db: Connection, owner: str, count: int, before_s: float = inf
) -> list[Summary]:
    """Return the last `count` nights that began before a time, oldest first."""
    rows = db.execute(
        "SELECT summary FROM nights WHERE owner = ? AND start_s < ?"
        " ORDER BY start_s DESC LIMIT ?",
        (owner, before_s, count),
    )
    return _read(rows)[::-1]


def next_start_s(db: Connection, owner: str, after_s: float) -> float | None:
    """Return the start of the first night that began after a time."""
    query = "SELECT min(start_s) FROM nights WHERE owner = ? AND start_s > ?"
    start_s: float | None = db.execute(query, (owner, after_s)).fetchone()[0]
    return start_s


def delete(db: Connection, owner: str, since_s: float, until_s: float) -> list[Span]:
    """Delete the nights that overlap a span of time, and return their own spans."""
    return db.execute(
        f"DELETE FROM nights WHERE {_OVERLAPPING} RETURNING start_s, end_s",
        _span(owner, since_s, until_s),
    ).fetchall()


def salvage(damaged: Connection, db: Connection) -> None:
    """Copy every night that a damaged file still gives up."""
    highest_id = 0
    # Either the table or its index may be what is damaged.
    for source in ("nights", "nights INDEXED BY sqlite_autoindex_nights_1"):
        with suppress(DatabaseError):
            found = damaged.execute(f"SELECT max(id) FROM {source}").fetchone()
            highest_id = max(highest_id, min(found[0] or 0, _MAX_SALVAGED))
    # One query for each, since a bad page ends the query that meets it.
    for night_id in range(1, highest_id + 1):
        try:
            row = damaged.execute(
                "SELECT owner, summary, detail FROM nights JOIN details ON night = id"
                " WHERE id = ?",
                (night_id,),
            ).fetchone()
            night = row and _whole(row[1], row[2])
        except DatabaseError, InputError:
            continue
        if night:
            put(db, row[0], night)


def _whole(summary: bytes, detail: bytes) -> Night:
    return from_plain(Night, {"summary": unpack(summary), **unpack(detail)})


def _span(owner: str, since_s: float, until_s: float) -> tuple[Any, ...]:
    return (owner, since_s - LONGEST_NIGHT_S, until_s, since_s)


def _rounded(value: Any) -> Any:
    return round(value, _LANE_DECIMALS) if isinstance(value, float) else value


def _read(rows: Iterable[tuple[bytes]]) -> list[Summary]:
    found = []
    for (packed,) in rows:
        try:
            found.append(from_plain(Summary, unpack(packed)))
        except InputError:
            LOGGER.warning("Leaving out a stored night that is damaged")
    return found
