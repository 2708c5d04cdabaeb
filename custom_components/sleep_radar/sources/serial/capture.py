"""A raw recording under way. Its methods block."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ...dsp.formats.mr60_capture import CaptureHeader, encode_piece
from .port import Piece


@dataclass(frozen=True, slots=True)
class Capture:
    """It keeps no file open, so the file is whole whenever and however it ends."""

    path: Path
    header: CaptureHeader
    duration_s: float

    @property
    def end_s(self) -> float:
        """When it ends, in the bed's time."""
        return self.header.start_s + self.duration_s

    def create(self) -> None:
        """Begin the file, which must not exist."""
        with self.path.open("xb") as file:
            file.write(self.header.encode())

    def append(self, pieces: Iterable[Piece]) -> None:
        """Add the pieces that fall in its time. A file that was deleted stays so."""
        with self.path.open("r+b") as file:
            file.seek(0, os.SEEK_END)
            for arrival_s, received in pieces:
                if self.header.start_s <= arrival_s < self.end_s:
                    file.write(encode_piece(arrival_s - self.header.start_s, received))
