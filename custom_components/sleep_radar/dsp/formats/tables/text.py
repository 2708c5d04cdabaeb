"""The one place where bytes become text."""

import codecs
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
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
# Enough to tell a format and an encoding.
_HEAD_BYTES = 8192
# Outside ASCII only units such as m/s² matter, and those are Western.
_ENCODINGS = [
    "utf_16", "utf_16_le", "utf_16_be", "utf_32", "utf_32_le", "utf_32_be", "cp1252"
]  # fmt: skip
# Entity ids and file names are no longer than this.
_LONGEST_QUOTE = 255
# zipfile raises RuntimeError for encryption and for unknown kinds of compression.
_DAMAGED = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    RuntimeError,
    UnicodeError,
    OverflowError,
)


class Text(Protocol):
    """Text that can be read any number of times."""

    @property
    def name(self) -> str:
        """What reports call it."""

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
    # Told the length of each piece that is read.
    on_read: Callable[[int], None] = lambda _: None

    def chunks(self) -> Iterator[str]:
        """Yield runs of whole lines, whatever the encoding and the line ends."""
        for piece, more in self.pieces():
            text = piece if piece.endswith("\n") else piece + more(LONGEST_LINE)
            if not text.endswith("\n") and more(1):
                raise _too_long_a_line()
            # A quoted cell may hold line ends; a stray quote must not swallow the file.
            spare = LONGEST_LINE if text.count('"') % 2 else 0
            while spare > 0 and (line := more(LONGEST_LINE)):
                text += line
                spare = 0 if line.count('"') % 2 else spare - len(line)
            # A recorder that was cut off leaves zeros, and joined files leave marks.
            text = text.replace("\0", "").replace("\ufeff", "")
            _check_lines(text)
            yield text

    def head(self) -> str:
        """Return the first few thousand characters."""
        with readable(), self.opener() as raw:
            head = raw.read(_HEAD_BYTES)
        return head.decode(_encoding(head), "replace") if head else ""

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
                    self.on_read(len(text))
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


def member_text(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> TextFile:
    """Return the text of a file in a zip archive, which is never extracted."""

    def opener() -> IO[bytes]:
        if member.file_size > (most := _most_unpacked(member.compress_size)):
            raise _too_large(most)
        return archive.open(member)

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
    return repr(cell if len(cell) <= _LONGEST_QUOTE else cell[:_LONGEST_QUOTE] + "...")


def _most_unpacked(packed: int) -> int:
    return min(max(MOST_PACKING * packed, _SMALL_BYTES), LARGEST_BYTES)


def _too_large(most_bytes: int) -> InputError:
    return InputError(
        f"its text is larger than the limit of {most_bytes >> 20} MB for a file of this size"
    )


def _encoding(head: bytes) -> str:
    # A recorder that was cut off leaves zeros at the end, which say nothing.
    start = head[:256].rstrip(b"\0")
    if start and start.count(0) < len(start) / 8:
        with suppress(UnicodeDecodeError):
            codecs.getincrementaldecoder("utf-8")().decode(head)
            return "utf-8-sig"
    from charset_normalizer import from_bytes

    # Rows of numbers look like noise to it, so nothing is ruled out for that.
    for match in from_bytes(head, threshold=1.0, cp_isolation=_ENCODINGS):
        text = str(match)[:256].rstrip("\0")
        # Any bytes make some UTF-16, but a table is mostly ASCII.
        if match.bom or (
            "\0" not in text and 2 * sum(map(str.isascii, text)) > len(text)
        ):
            return match.encoding
    if not start or 0 in start:
        raise InputError("not a kind of recording that Sleep Radar reads")
    return "cp1252"


def _check_lines(text: str) -> None:
    half = LONGEST_LINE // 2
    # Only where some half of that length has no line end is it worth measuring.
    starts = range(0, len(text) - half, half)
    if any(text.find("\n", start, start + half) < 0 for start in starts) and (
        max(map(len, text.split("\n"))) > LONGEST_LINE
    ):
        raise _too_long_a_line()


def _too_long_a_line() -> InputError:
    return InputError(f"a line is longer than {LONGEST_LINE} characters")
