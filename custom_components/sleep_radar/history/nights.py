"""Finished nights. Their owner is a sleeper's id, which outlasts a change of sides."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from sqlite3 import Connection, DatabaseError
from typing import Any

from ..const import LOGGER
from ..dsp.durations import DAY_S
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.edit_records import EditedNight, with_correction
from ..dsp.sleep.records import Night, Summary
from ..dsp.sleep.stages import EPOCH_S
from . import corrections
from .corrections import Claim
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
    """Store what the engine reports, in place of its earlier word on the same night.

    If the sleeper has edited that night, their edits are made again on this one.
    """
    if (claim := claim_on(db, owner, night)) is None:
        write(db, owner, night)
    elif (revised := claim.revised_by(night)) is not None:
        remove(db, claim.owner, claim.night.summary.start_s)
        write(db, claim.owner, revised, claim.partner)


def write(db: Connection, owner: str, night: Night, partner: str | None = None) -> None:
    """Store a night as it is, in place of any with the same start."""
    detail = to_plain(with_correction(night, None))
    summary = detail.pop("summary")
    detail["timeline"] = {
        lane: [_rounded(value) for value in values]
        for lane, values in detail["timeline"].items()
    }
    start_s, end_s = night.summary.start_s, night.summary.end_s
    remove(db, owner, start_s)
    (night_id,) = db.execute(
        "INSERT INTO nights (owner, start_s, end_s, summary) VALUES (?, ?, ?, ?)"
        " RETURNING id",
        (owner, start_s, end_s, pack(summary)),
    ).fetchone()
    db.execute("INSERT INTO details VALUES (?, ?)", (night_id, pack(detail)))
    if isinstance(night, EditedNight):
        corrections.put(db, night_id, partner, night)


def remove(db: Connection, owner: str, start_s: float) -> None:
    """Delete the night with this start."""
    db.execute("DELETE FROM nights WHERE owner = ? AND start_s = ?", (owner, start_s))


def put_new(
    db: Connection, owner: str, nights: Iterable[Night], partner: str | None = None
) -> list[Summary]:
    """Store those nights whose time no stored night takes up, and return them."""
    added = []
    for night in nights:
        if not overlapping(db, owner, night.summary) and (
            night.summary.edited or claim_on(db, owner, night) is None
        ):
            write(db, owner, night, partner)
            added.append(night.summary)
    return added


def revise(
    db: Connection,
    owner: str,
    start_s: float,
    change: Callable[[Night], Night],
    partner: str | None,
) -> bool:
    """Change a night and those that it was made from; say if that made a difference."""
    if (night := get(db, owner, start_s)) is None:
        return False
    correction = night.correction if isinstance(night, EditedNight) else None
    changed = with_correction(
        change(night), correction and correction.with_origins(change)
    )
    if changed != night:
        write(db, owner, changed, partner)
    return changed != night


def claim_on(db: Connection, owner: str, measured: Night) -> Claim | None:
    """Return the edited night that holds a sleeper's measured one, or else has its time."""
    summary, in_its_place = measured.summary, None
    for holder, partner, start_s in corrections.around(
        db, owner, summary.start_s + 1, summary.end_s - 1
    ):
        if not isinstance(night := get(db, holder, start_s), EditedNight):
            continue
        for origin, given in night.correction.origins():
            if given == (holder != owner) and origin.summary.start_s == summary.start_s:
                return Claim(holder, partner, night, origin)
        if holder == owner and night.summary in overlapping(db, owner, summary):
            in_its_place = Claim(holder, partner, night, None)
    return in_its_place


def get(db: Connection, owner: str, start_s: float) -> Night | None:
    """Return the night with this start in full."""
    row = db.execute(
        "SELECT id, summary, detail FROM nights JOIN details ON night = id"
        " WHERE owner = ? AND start_s = ?",
        (owner, start_s),
    ).fetchone()
    if row is None:
        return None
    return with_correction(_whole(row[1], row[2]), corrections.get(db, row[0]))


def overlapping(db: Connection, owner: str, night: Summary) -> list[Summary]:
    """Return the nights that share time with one, and do not merely touch it."""
    return summaries(db, owner, night.start_s + EPOCH_S, night.end_s - EPOCH_S)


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
        if not night:
            continue
        partner = None
        with suppress(DatabaseError):
            night = with_correction(night, corrections.get(damaged, night_id))
            partner = corrections.partner_of(damaged, night_id)
        write(db, row[0], night, partner)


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
