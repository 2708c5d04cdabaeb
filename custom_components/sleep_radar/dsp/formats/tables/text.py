"""The one place where bytes become text."""

import codecs
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Protocol, cast

from ...errors import InputError

CHUNK_CHARS = 1 << 20
LONGEST_LINE = 1 << 16
# A week of ECG with acceleration, written wastefully.
LARGEST_BYTES = 16 << 30
# Tables pack about tenfold. A file that unpacks to far more is a trap, not a table.
MOST_PACKING = 100
_SMALL_BYTES = 8 << 20
_GZIP = b"\x1f\x8b"
# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# zipfile raises RuntimeError for encryption and for unknown kinds of compression.
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    RuntimeError,
    UnicodeError,
)


class Text(Protocol):
    """Text that can be read any number of times."""

    @property
    def size(self) -> int:
        """About how many characters it holds."""

    def chunks(self) -> Iterator[str]:
        """Yield runs of whole lines, each ended by a plain newline but perhaps the last."""


@dataclass(frozen=True, slots=True)
class TextFile:
    """A file on disk or in an archive."""

    name: str
    size: int
    opener: Callable[[], AbstractContextManager[IO[bytes]]]
    most_bytes: int = LARGEST_BYTES

    def chunks(self) -> Iterator[str]:
        """Yield runs of whole lines, whatever the encoding and the line ends."""
        for piece, more in self.pieces():
            text = piece if piece.endswith("\n") else piece + more(LONGEST_LINE)
            if not text.endswith("\n") and more(1):
                raise InputError(f"a line is longer than {LONGEST_LINE} characters")
            # A quoted cell may hold line ends; a stray quote must not swallow the file.
            spare = LONGEST_LINE if text.count('"') % 2 else 0
            while spare > 0 and (line := more(LONGEST_LINE)):
                text += line
                spare = 0 if line.count('"') % 2 else spare - len(line)
            # A recorder that was cut off leaves zeros, and joined files leave marks.
            yield text.replace("\0", "").replace("\ufeff", "")

    def pieces(self) -> Iterator[tuple[str, Callable[[int], str]]]:
        """Yield decoded text cut anywhere, and a way to read on to the end of a line."""
        with readable(), self.opener() as raw:
            encoding = _encoding(raw.read(LONGEST_LINE))
            raw.seek(0)
            with io.TextIOWrapper(raw, encoding, errors="replace") as reader:
                total = 0
                while text := reader.read(CHUNK_CHARS):
                    if (total := total + len(text)) > self.most_bytes:
                        raise _too_large(self.most_bytes)
                    yield text, reader.readline


def file_text(path: Path) -> TextFile:
    """Return a file's text, unpacked if it is gzipped."""
    with readable(), path.open("rb") as file:
        size, packed = path.stat().st_size, file.read(2) == _GZIP
        if size > LARGEST_BYTES:
            raise _too_large(LARGEST_BYTES)
        if not packed:
            return TextFile(path.name, size, lambda: path.open("rb"))
        file.seek(max(size - 4, 0))
        unpacked = int.from_bytes(file.read(), "little")
    return TextFile(
        path.name,
        unpacked,
        lambda: cast("IO[bytes]", gzip.open(path)),
        _most_unpacked(size),
    )


def member_text(path: Path, member: zipfile.ZipInfo) -> TextFile:
    """Return the text of a file in a zip archive, which is never extracted."""
    if member.file_size > (most := _most_unpacked(member.compress_size)):
        raise _too_large(most)

    @contextmanager
    def opener() -> Iterator[IO[bytes]]:
        with zipfile.ZipFile(path) as archive, archive.open(member) as file:
            yield file

    name = member.filename.replace("\\", "/").rpartition("/")[2]
    return TextFile(name, member.file_size, opener)


@contextmanager
def readable() -> Iterator[None]:
    """Turn the faults of a disk or an archive into an InputError."""
    try:
        yield
    except _DAMAGED as error:
        raise InputError(f"the archive cannot be unpacked: {error}") from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from error


def quoted(cell: str) -> str:
    """Return a user's text short and harmless enough for a one-line message."""
    return repr(cell if len(cell) <= 40 else cell[:40] + "...")


def _most_unpacked(packed: int) -> int:
    return min(max(MOST_PACKING * packed, _SMALL_BYTES), LARGEST_BYTES)


def _too_large(most_bytes: int) -> InputError:
    return InputError(
        f"its text is larger than the limit of {most_bytes >> 20} MB for a file of this size"
    )


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    start = head[:256]
    for encoding, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if start[high::2].count(0) > len(start) / 4 and 0 not in start[low::2]:
            return encoding
    if b"\0" in start.rstrip(b"\0") or not start.strip(b"\0"):
        raise InputError("not a kind of recording that Sleep Radar reads")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        # Outside ASCII only units such as m/s² matter, and those are Western.
        return "cp1252"
    return "utf-8"
