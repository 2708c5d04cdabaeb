"""How long a recording will turn out to be, for showing progress."""

import zipfile
from contextlib import suppress
from pathlib import Path

from ..formats.audio import stated_length_s
from ..formats.npy_stream import ArrayStream
from .records import Source


def expected_length_s(path: Path, source: Source) -> float | None:
    """Return the length that a header states, if one does."""
    # A damaged file gets its message from its reader.
    with suppress(Exception):
        if source is Source.AUDIO:
            return stated_length_s(path)
        if source is Source.ECHO_FILE:
            with zipfile.ZipFile(path) as archive:
                iq, fs = (
                    ArrayStream.open(
                        name, archive.open(name), archive.getinfo(name).file_size
                    )
                    for name in ("iq.npy", "fs.npy")
                )
                return iq.shape[0] / float(fs.whole(max_bytes=16).item())
    return None
