"""Find the files of an export, and hand each to its vendor's reader."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import tzinfo
from pathlib import Path
from typing import Protocol

from ...errors import InputError
from ..notes import Notes
from ..tables.archives import files_in, is_collection
from ..tables.text import TextFile, file_text, quoted
from . import apple_health, fitbit, garmin, somnofy, summaries, withings
from .collection import Export, series_name


class Format(Protocol):
    """A module that reads one kind of file."""

    def recognises(self, name: str, head: str) -> bool:
        """Tell from a file's name and first few thousand characters whether it is one."""

    def read(self, file: TextFile, export: Export) -> None:
        """Add what the file holds."""


_MOST_NAMED = 50
_FORMATS: tuple[Format, ...] = (
    apple_health,
    fitbit,
    garmin,
    somnofy,
    withings,
    summaries,
)


def is_export(path: Path) -> bool:
    """Tell whether a file, or any file in a folder or zip, is of a vendor's export."""
    return any(map(_format_of, _files(path, Notes())))


def read_export(
    path: Path,
    zone: tzinfo | None = None,
    notes: Notes | None = None,
    progress: Callable[[float, float], None] = lambda _done, _size: None,
) -> Export:
    """Return all that an export holds, telling `progress` the characters read and in all."""
    export = Export(zone, notes := notes or Notes())
    files = _files(path, notes)
    known = []
    for file in files:
        if form := _format_of(file):
            known.append((file, form))
        else:
            notes.ignore(series_name(file.name))
    size, before, done = sum(file.size for file, _ in known), 0, 0

    def on_read(chars: int) -> None:
        nonlocal done
        done += chars
        try:
            progress(before + min(done, file.size), size)
        except Exception as error:
            raise _StoppedError from error

    faults = []
    for file, form in known:
        try:
            form.read(replace(file, on_read=on_read), export)
        except _StoppedError as stop:
            raise stop.__cause__ or stop from None
        except InputError as error:
            faults.append(
                InputError(f"{quoted(file.name)}: {error}") if len(files) > 1 else error
            )
            notes.warn(f"{file.name} was not read to its end: {error}")
        before, done = before + file.size, 0
    _finish(export)
    if not (export.spans or export.totals or export.lanes):
        raise faults[0] if faults else _nothing_in(export)
    return export


class _StoppedError(Exception):
    """The caller's own error, on its way past the handling of a bad file."""


def _nothing_in(export: Export) -> InputError:
    if export.malformed:
        return InputError(
            f"none of its {export.malformed} records is written as its maker writes them"
        )
    held = ", ".join(map(quoted, export.notes.ignored[:_MOST_NAMED])) or "no rows"
    return InputError(
        f"this export holds no sleep, heart rate or breathing rate; it has {held}"
    )


def _files(path: Path, notes: Notes) -> list[TextFile]:
    return files_in(path, notes) if is_collection(path) else [file_text(path)]


def _format_of(file: TextFile) -> Format | None:
    with suppress(InputError):
        head = file.head()
        return next(
            (form for form in _FORMATS if form.recognises(file.name, head)), None
        )
    return None


def _finish(export: Export) -> None:
    for level, lane in list(export.lanes.items()):
        lane.flush()
        if lane.impossible:
            export.notes.warn(
                f"impossible readings of {level} were left out: {lane.impossible}"
            )
        if lane.median() is None:
            del export.lanes[level]
            export.notes.used.pop(level, None)
    if export.malformed:
        export.notes.warn(
            f"records that could not be read were left out: {export.malformed}"
        )
    if len(export.exactness) > 1:
        export.notes.warn(
            "only some of its times name a time zone; give one to line them up"
        )
