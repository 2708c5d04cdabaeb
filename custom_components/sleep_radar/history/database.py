"""The SQLite file that all beds share. Everything here blocks."""

import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from threading import RLock

from ..dsp.errors import InputError
from . import nights, schema
from .errors import HistoryError, NewerHistoryError

_DAMAGE_CODES = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_COMPANION_SUFFIXES = ("-wal", "-shm")
# SQLite's default: the log is folded into the file at about 4 MB.
_CHECKPOINT_PAGES = 1000


class Database:
    """One connection, opened when first needed and used by one thread at a time."""

    def __init__(self, path: Path, on_damage: Callable[[Path], None]) -> None:
        self.path = path
        self._on_damage = on_damage
        self._lock = RLock()
        self._db: sqlite3.Connection | None = None
        self._held_still = False

    def run[T](
        self, job: Callable[[sqlite3.Connection], T], *, durable: bool = True
    ) -> T:
        """Run `job` as one transaction.

        Every commit survives a crash. A durable one also survives a power cut, at
        the price of waiting for the disk.
        """
        with self._lock:
            try:
                try:
                    return self._transact(job, durable)
                except sqlite3.DatabaseError as error:
                    if (
                        getattr(error, "sqlite_errorcode", 0) & 0xFF
                        not in _DAMAGE_CODES
                    ):
                        raise
                    self._set_aside()
                    return self._transact(job, durable)
            except (sqlite3.Error, OSError, InputError) as error:
                raise HistoryError(error) from error

    def scrub(self) -> None:
        """Empty the write-ahead log, which still holds copies of deleted rows."""
        with self._lock:
            if self._db is not None and not self._held_still:
                # On a full disk the next checkpoint does it instead.
                with suppress(sqlite3.Error):
                    self._db.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def hold_still(self, held: bool) -> None:
        """Let the files be copied while writing goes on.

        Without checkpoints the main file does not change and the log only grows,
        so copies of the two are consistent whenever each is taken.
        """
        with self._lock:
            self._held_still = False
            self.scrub()
            self._held_still = held
            if self._db is not None:
                self._set_checkpoints(self._db)

    def close(self) -> None:
        """Close the file. The next job opens it again."""
        with self._lock:
            if self._db is not None:
                self._db.close()
                self._db = None

    def destroy(self) -> None:
        """Delete the file and any damaged ones, and their folder if that empties it."""
        with self._lock:
            self.close()
            for file in self.path.parent.glob(f"{self.path.stem}*{self.path.suffix}*"):
                file.unlink()
            with suppress(OSError):
                self.path.parent.rmdir()

    def _transact[T](self, job: Callable[[sqlite3.Connection], T], durable: bool) -> T:
        db = self._db or self._open()
        db.execute(f"PRAGMA synchronous = {'FULL' if durable else 'NORMAL'}")
        with db:
            db.execute("BEGIN")
            return job(db)

    def _open(self) -> sqlite3.Connection:
        self.path.parent.mkdir(mode=0o700, exist_ok=True)
        db = sqlite3.connect(self.path, isolation_level=None, check_same_thread=False)
        try:
            # Until the file has proved to be ours, even closing must not write to it.
            db.setconfig(sqlite3.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, True)
            if (found := schema.format_of(db)) > len(schema.MIGRATIONS):
                raise NewerHistoryError(f"format {found}")
            db.execute("PRAGMA journal_mode = WAL")
            db.execute("PRAGMA foreign_keys = ON")
            db.execute("PRAGMA secure_delete = ON")
            schema.migrate(db)
            self._set_checkpoints(db)
        except BaseException:
            db.close()
            raise
        self._db = db
        return db

    def _set_checkpoints(self, db: sqlite3.Connection) -> None:
        pages = 0 if self._held_still else _CHECKPOINT_PAGES
        db.execute(f"PRAGMA wal_autocheckpoint = {pages}")
        db.setconfig(sqlite3.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, self._held_still)

    def _set_aside(self) -> None:
        if self._db is not None:
            self._db.setconfig(sqlite3.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, True)
        self.close()
        names = (self.path.with_stem(f"{self.path.stem}.damaged-{n}") for n in count(1))
        aside = next(name for name in names if not name.exists())
        for suffix in _COMPANION_SUFFIXES:
            with suppress(FileNotFoundError):
                Path(f"{self.path}{suffix}").rename(f"{aside}{suffix}")
        self.path.rename(aside)
        self._on_damage(aside)
        with closing(sqlite3.connect(f"{aside.as_uri()}?mode=ro", uri=True)) as damaged:
            self._transact(lambda db: nights.salvage(damaged, db), durable=True)
