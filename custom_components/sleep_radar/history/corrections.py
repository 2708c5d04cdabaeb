"""What an edited night was made from. Each row belongs to one night, and goes with it."""

from collections.abc import Iterator
from dataclasses import dataclass
from sqlite3 import Connection

from ..const import LOGGER
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.edit_records import Correction, Edit, EditedNight, EditKind
from ..dsp.sleep.edits import corrected
from ..dsp.sleep.records import Night
from .packing import pack, unpack

_OF_EITHER = "FROM corrections JOIN nights ON night = id WHERE ? IN (owner, partner)"


@dataclass(frozen=True, slots=True)
class Claim:
    """An edited night that a measured one belongs in."""

    owner: str
    partner: str | None
    night: EditedNight
    # The measured night as it was before, or None if the edits only took its time.
    origin: Night | None

    def revised_by(self, measured: Night) -> Night | None:
        """Return the edited night with the engine's newer word in it."""
        correction = self.night.correction
        if self.origin is None:
            return corrected(
                correction.then(Edit(EditKind.JOIN, other=Correction(measured)))
            )
        return corrected(
            correction.with_origins(lambda old: measured if old is self.origin else old)
        )


def put(db: Connection, night_id: int, partner: str | None, night: EditedNight) -> None:
    """Keep a night's correction. `partner` is the bed's other sleeper."""
    summaries = [night.summary, *(n.summary for n, _ in night.correction.origins())]
    db.execute(
        "INSERT INTO corrections VALUES (?, ?, ?, ?, ?)",
        (
            night_id,
            partner,
            min(summary.start_s for summary in summaries),
            max(summary.end_s for summary in summaries),
            pack(to_plain(night.correction)),
        ),
    )


def get(db: Connection, night_id: int) -> Correction | None:
    """Return a night's correction, if it has one that can be read."""
    query = "SELECT correction FROM corrections WHERE night = ?"
    row = db.execute(query, (night_id,)).fetchone()
    try:
        return None if row is None else from_plain(Correction, unpack(row[0]))
    except InputError:
        LOGGER.warning("A night's edits are damaged, so they cannot be undone")
        return None


def partner_of(db: Connection, night_id: int) -> str | None:
    """Return the other sleeper of an edited night's bed."""
    query = "SELECT max(partner) FROM corrections WHERE night = ?"
    partner: str | None = db.execute(query, (night_id,)).fetchone()[0]
    return partner


def around(
    db: Connection, sleeper_id: str, since_s: float, until_s: float
) -> Iterator[tuple[str, str | None, float]]:
    """Yield owner, partner and start of a bed's edited nights, latest first.

    They overlap a span of time as they are now, or as they were measured.
    """
    yield from db.execute(
        f"SELECT owner, partner, start_s {_OF_EITHER} AND first_s <= ? AND last_s >= ?"
        " ORDER BY start_s DESC",
        (sleeper_id, until_s, since_s),
    ).fetchall()


def last_s(db: Connection, sleeper_id: str) -> float:
    """Return the time after which no edit concerns a sleeper."""
    row = db.execute(f"SELECT max(last_s) {_OF_EITHER}", (sleeper_id,)).fetchone()
    return row[0] or 0.0
