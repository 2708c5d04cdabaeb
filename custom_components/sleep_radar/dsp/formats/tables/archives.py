"""The files in a folder or a zip archive."""

import os
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ...errors import InputError
from ..notes import Notes
from .text import TextFile, file_text, member_text, readable

# Fitbit's export has a file for each day and measure.
MOST_ENTRIES = 100_000
_SUFFIXES = (".csv", ".txt", ".tsv", ".json", ".xml", ".gz", ".edf")
_SPREADSHEETS = ("xl/workbook.xml", "content.xml")


def is_collection(path: Path) -> bool:
    """Tell whether a path is a folder or a zip archive."""
    with readable():
        return path.is_dir() or zipfile.is_zipfile(path)


def files_in(path: Path, notes: Notes) -> list[TextFile]:
    """Return the files at any depth that may hold a recording, by name."""
    with readable():
        files = _in_folder(path, notes) if path.is_dir() else _in_zip(path)
        found = list(islice(files, MOST_ENTRIES + 1))
    if len(found) > MOST_ENTRIES:
        raise InputError(f"holds more than {MOST_ENTRIES:,} files")
    return found


def paths_in(folder: Path) -> Iterator[Path]:
    """Yield a folder's own files. A link could lead out of what the caller may read."""
    for parent, folders, names in islice(os.walk(folder), MOST_ENTRIES):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(filter(_may_be_recording, names)):
            if (path := Path(parent, name)).is_file() and not path.is_symlink():
                yield path


def _may_be_recording(name: str) -> bool:
    is_hidden = name.rpartition("/")[2].startswith(".")
    return name.casefold().endswith(_SUFFIXES) and not is_hidden


def _in_folder(folder: Path, notes: Notes) -> Iterator[TextFile]:
    for path in paths_in(folder):
        try:
            yield file_text(path)
        except InputError as error:
            notes.skipped(path.name, error)


def _in_zip(path: Path) -> Iterator[TextFile]:
    # Its members share it, as reading the directory for each would take quadratic time.
    # It closes when the last of them is let go.
    archive = zipfile.ZipFile(path)
    if any(name.endswith(_SPREADSHEETS) for name in archive.namelist()):
        raise InputError("this is a spreadsheet's own format; save it as CSV")
    for member in archive.infolist():
        if _may_be_recording(member.filename):
            yield member_text(archive, member)
