"""Tell what a file is from its content, so that its name does not matter."""

import zipfile
from itertools import islice
from pathlib import Path, PurePath

from ..errors import InputError
from ..formats.audio import is_audio
from ..formats.edf import is_edf
from ..formats.exports import is_export
from ..formats.infineon import find_radar_folder
from ..formats.mr60_capture import is_capture
from ..formats.phone_audio import lacks_film
from ..formats.tables.archives import paths_in
from ..formats.tables.text import readable
from ..video import VIDEO_SUFFIXES
from .records import Source

_HEAD_BYTES = 256
_LOOK_AT_FILES = 1000
_MATROSKA = b"\x1a\x45\xdf\xa3"
_ASF = b"\x30\x26\xb2\x75"
# Files that people will try, by how they begin, and what to do instead.
_NEAR_MISSES = {
    b"\x93NUMPY": "a bare .npy array; an echo file is an .npz with iq, fs, distance_m and carrier_hz",
    b"\xffBIOSEMI": "a BDF file; convert it to EDF",
    b"\xd0\xcf\x11\xe0": "a spreadsheet's own format; save it as CSV",
    b"SQLite format": "a database; export it as CSV",
}
_BINARY_SUFFIXES = {
    ".npz": "an .npz archive",
    ".edf": "EDF",
    ".wav": "WAV",
    ".flac": "FLAC",
    ".ogg": "Ogg",
    ".mp3": "MP3",
    ".m4a": "M4A",
}


def recognise(path: Path) -> Source:
    """Return what kind of input this is. Whatever is nothing else is tried as a table."""
    source = _by_form(path)
    return Source.EXPORT if source is Source.TABLE and is_export(path) else source


def _by_form(path: Path) -> Source:
    with readable():
        if not path.exists():
            raise InputError("no such file or folder")
        if find_radar_folder(path) is not None:
            return Source.INFINEON
        if path.is_dir():
            suffixes = {
                each.suffix.casefold()
                for each in islice(paths_in(path), _LOOK_AT_FILES)
            }
            return Source.EDF if suffixes == {".edf"} else Source.TABLE
        # A pipe or a device could keep a reader waiting for ever.
        if not path.is_file():
            raise InputError("not a regular file or folder")
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if not head:
            raise InputError("the file is empty")
        if head.startswith(b"PK\x03\x04"):
            return _by_members(path)
    return _by_head(head, path)


def _by_members(path: Path) -> Source:
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
    arrays = [name for name in names if name.endswith(".npy")]
    if {PurePath(name).suffix.casefold() for name in names} - {"", ".crc"} == {".edf"}:
        raise InputError(
            "EDF files are not read from a zip; unpack it and give its folder, or one file"
        )
    if any(name.endswith("/radar.npy") for name in arrays):
        raise InputError(
            "this is a packed Infineon recording; unpack it and give its folder"
        )
    return Source.ECHO_FILE if arrays else Source.TABLE


def _by_head(head: bytes, path: Path) -> Source:
    suffix = path.suffix.casefold()
    if is_capture(head):
        return Source.KIT
    if is_audio(head):
        return Source.AUDIO
    if is_edf(head):
        return Source.EDF
    is_film = (
        head[4:8] == b"ftyp"
        or head[8:12] == b"AVI "
        or head.startswith((_MATROSKA, _ASF))
    )
    if is_film or suffix in VIDEO_SUFFIXES:
        return Source.AUDIO if lacks_film(path) else Source.VIDEO
    for start, what in _NEAR_MISSES.items():
        if head.startswith(start):
            raise InputError(f"this is {what}")
    if claimed := _BINARY_SUFFIXES.get(suffix):
        raise InputError(f"its name says {claimed}, but its content is something else")
    return Source.TABLE
