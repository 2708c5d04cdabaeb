"""What a bed must remember to carry on after a crash. Everything here blocks."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, fields
from math import inf
from sqlite3 import Connection
from typing import Any

from ..const import LOGGER
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.inputs import BedInput, Silence
from ..dsp.sleep.memory import BedMemory
from ..dsp.sleep.records import Night
from ..history import HistoryError, facts, journal, nights
from ..history.database import Database

_CHECKPOINT = "checkpoint"
_RADAR_SNAPSHOT = "radar_snapshot"
_BED_MEMORY = "bed_memory"
# While the disk is full: a couple's whole night.
_MAX_UNSAVED_BYTES = 16_000_000
# A row is unpacked at once. Thousands of inputs, as a backlog brings, would set off a
# full garbage collection, which halts the event loop.
_ROW_INPUTS = 100


@dataclass(slots=True)
class Checkpoint:
    """Where a bed had got to at its last commit."""

    # The engine that wrote the journal, since the options may have changed since.
    sleeper_ids: list[str] = field(default_factory=list)
    hears_sound: bool = False
    replay_from_s: float = 0.0
    # By sleeper id: the last observation, so that none is taken twice.
    observed_s: dict[str, float] = field(default_factory=dict)
    # The source's own note of how far it had got.
    resume: Any = None
    # The steps of the system's clock that the night under way is ignoring.
    clock_offset_s: float = 0.0
    radar_memory: Any = None
    # The zone that the memory was learnt for.
    radar_zone_m: list[float] | None = None
    # For a bed of sensors that send readings: how far it has followed them, which of
    # them it has heard from, and whose recorded past it has learnt from.
    followed_s: float | None = None
    reporting: list[list[Any]] = field(default_factory=list)
    learnt_from: list[str] = field(default_factory=list)


_KNOWN = {field.name for field in fields(Checkpoint)}


class RecoveryStore:
    """Gathers inputs, nights and the checkpoint, and commits them together."""

    def __init__(self, database: Database, bed_id: str) -> None:
        self._database = database
        self._bed_id = bed_id
        stored = database.run(lambda db: facts.get(db, bed_id, _CHECKPOINT))
        self.checkpoint = Checkpoint(
            **{key: value for key, value in (stored or {}).items() if key in _KNOWN}
        )
        self._saved = asdict(self.checkpoint)
        # Apart from the checkpoint, since it is larger and seldom changes.
        self.radar_snapshot = self._saved_snapshot = database.run(
            lambda db: facts.get(db, bed_id, _RADAR_SNAPSHOT)
        )
        # What the engine has learnt of its sensors, which is kept apart likewise.
        self.bed_memory = self._saved_memory = database.run(self._read_memory)
        self._inputs: list[BedInput] = []
        self._rows: deque[journal.Row] = deque()
        self._row_bytes = 0
        self._nights: dict[tuple[str, float], Night] = {}
        self._journal_is_spent = False

    def add_input(self, item: BedInput) -> None:
        """Note an input that the engine has taken."""
        if (
            isinstance(item, Silence)
            and self._inputs
            and type(self._inputs[-1]) is Silence
        ):
            self._inputs.pop()
        elif len(self._inputs) >= _ROW_INPUTS:
            self._close_row()
        self._inputs.append(item)

    def add_night(self, night: Night) -> None:
        """Note a night that the engine has produced."""
        sleeper_id = self.checkpoint.sleeper_ids[night.summary.sleeper]
        self._nights[sleeper_id, night.summary.start_s] = night

    def clear_journal(self) -> None:
        """Note that the engine starts afresh, and needs none of the inputs so far."""
        self._inputs.clear()
        self._drop_rows()
        self._journal_is_spent = True
        self.checkpoint.replay_from_s = 0.0

    def replay(self) -> Iterator[BedInput]:
        """Return the committed inputs that rebuild the engine."""
        since_s = self.checkpoint.replay_from_s
        rows = self._database.run(lambda db: journal.rows(db, self._bed_id))
        return (
            item for item in journal.decode(rows) if journal.time_of(item) >= since_s
        )

    def erase_inputs(
        self, since_s: float, unwanted: Callable[[BedInput], bool]
    ) -> bool:
        """Take committed inputs out of the journal, and say if there were any."""
        return self._database.run(
            lambda db: journal.erase(db, self._bed_id, since_s, unwanted)
        )

    def commit(self, *, durable: bool) -> HistoryError | None:
        """Write all that was noted. After a failure it stays noted for the next try."""
        if self._inputs:
            self._close_row()
        checkpoint = asdict(self.checkpoint)
        unsaved = self._rows or self._nights or self._journal_is_spent
        same_snapshot = self.radar_snapshot is self._saved_snapshot
        same_memory = self.bed_memory is self._saved_memory
        if not unsaved and same_snapshot and same_memory and checkpoint == self._saved:
            return None
        try:
            self._database.run(lambda db: self._write(db, checkpoint), durable=durable)
        except HistoryError as error:
            return error
        self._saved, self._saved_snapshot = checkpoint, self.radar_snapshot
        self._saved_memory = self.bed_memory
        self._drop_rows()
        self._nights.clear()
        self._journal_is_spent = False
        return None

    def _close_row(self) -> None:
        inputs, self._inputs = self._inputs, []
        self._rows.append(row := journal.row_of(inputs))
        self._row_bytes += len(row.packed)
        while self._row_bytes > _MAX_UNSAVED_BYTES:
            self._row_bytes -= len(self._rows.popleft().packed)

    def _drop_rows(self) -> None:
        self._rows.clear()
        self._row_bytes = 0

    def _read_memory(self, db: Connection) -> BedMemory | None:
        stored = facts.get(db, self._bed_id, _BED_MEMORY)
        try:
            return None if stored is None else from_plain(BedMemory, stored)
        except InputError:
            LOGGER.warning(
                "Learning the bed's sensors again: what was stored is damaged"
            )
            return None

    def _write(self, db: Connection, checkpoint: dict[str, Any]) -> None:
        if self._journal_is_spent:
            journal.prune(db, self._bed_id, inf)
        journal.append(db, self._bed_id, self._rows)
        # Pruning reads the whole journal, so not while a night holds its start still.
        since_s = self.checkpoint.replay_from_s
        if since_s != self._saved["replay_from_s"]:
            journal.prune(db, self._bed_id, since_s)
        for (sleeper_id, _start_s), night in self._nights.items():
            nights.put(db, sleeper_id, night)
        if self.radar_snapshot is not self._saved_snapshot:
            facts.put(db, self._bed_id, _RADAR_SNAPSHOT, self.radar_snapshot)
        if self.bed_memory is not self._saved_memory:
            facts.put(db, self._bed_id, _BED_MEMORY, to_plain(self.bed_memory))
        facts.put(db, self._bed_id, _CHECKPOINT, checkpoint)
