"""The tables of the history file, and how an older file catches up."""

import sqlite3

# Script N takes a file from format N to N + 1. A released script never changes.
MIGRATIONS = [
    """
    -- Figures stand apart from detail, so that trends never page through timelines.
    CREATE TABLE nights (
        id INTEGER PRIMARY KEY,
        owner TEXT NOT NULL,
        start_s REAL NOT NULL,
        end_s REAL NOT NULL,
        summary BLOB NOT NULL,
        UNIQUE (owner, start_s)
    );
    CREATE TABLE details (
        night INTEGER PRIMARY KEY REFERENCES nights ON DELETE CASCADE,
        detail BLOB NOT NULL
    );
    -- What a bed's engine needs to rebuild the night under way.
    CREATE TABLE journal (
        id INTEGER PRIMARY KEY,
        owner TEXT NOT NULL,
        latest_s REAL NOT NULL,
        inputs BLOB NOT NULL
    );
    CREATE TABLE facts (
        owner TEXT NOT NULL,
        key TEXT NOT NULL,
        value BLOB NOT NULL,
        PRIMARY KEY (owner, key)
    ) WITHOUT ROWID;
    CREATE TABLE records (
        owner TEXT NOT NULL,
        kind TEXT NOT NULL,
        time_s REAL NOT NULL,
        value BLOB NOT NULL,
        PRIMARY KEY (owner, kind, time_s)
    );
    """,
    """
    -- An edited night stands in `nights` as corrected. This is what it was made from.
    CREATE TABLE corrections (
        night INTEGER PRIMARY KEY REFERENCES nights ON DELETE CASCADE,
        -- The bed's other sleeper, who may be the one for whom it was measured.
        partner TEXT,
        -- The span of the night, as measured and as corrected.
        first_s REAL NOT NULL,
        last_s REAL NOT NULL,
        correction BLOB NOT NULL
    );
    """,
]


def format_of(db: sqlite3.Connection) -> int:
    """Return the format of a file; 0 is an empty one."""
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def migrate(db: sqlite3.Connection) -> None:
    """Bring a file to the newest format. Each step happens whole or not at all."""
    for done in range(format_of(db), len(MIGRATIONS)):
        db.executescript(
            f"BEGIN; {MIGRATIONS[done]} PRAGMA user_version = {done + 1}; COMMIT;"
        )


def erase_owner(db: sqlite3.Connection, owner: str) -> None:
    """Delete everything about one bed or sleeper."""
    for table in ("nights", "journal", "facts", "records"):
        db.execute(f"DELETE FROM {table} WHERE owner = ?", (owner,))
