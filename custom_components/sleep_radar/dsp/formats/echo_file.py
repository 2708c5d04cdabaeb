"""Echo files: an .npz with `iq`, `fs`, `distance_m` and `carrier_hz`.

The format has no timestamps, so a lost frame is stored as a frame of NaN.
"""

import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..echo import EchoBlock
from ..errors import InputError
from ..radar.limits import MAX_CELLS, MAX_DURATION_S, check_echoes
from .npy_stream import ArrayStream

BLOCK_S = 10
_DAMAGED = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, UnicodeError)
# What zipfile raises for encryption and for unknown kinds of compression.
_UNSUPPORTED = (RuntimeError, NotImplementedError)


def read_echo_file(path: Path | str) -> Iterator[EchoBlock]:
    """Yield a file's echoes in blocks, with times from 0."""
    try:
        with zipfile.ZipFile(path) as archive:
            yield from _read_blocks(archive)
    except (*_DAMAGED, *_UNSUPPORTED) as error:
        raise InputError(f"not a readable .npz file: {error}") from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from error


def write_echo_file(path: Path | str, blocks: Iterable[EchoBlock]) -> None:
    """Write the blocks of one radar, in flat memory."""
    with tempfile.TemporaryFile(dir=Path(path).parent) as spool:
        first, frames = _spool(blocks, spool)
        spool.seek(0)
        header = {
            "descr": "<c8",
            "fortran_order": False,
            "shape": (frames, *first.iq.shape[1:]),
        }
        with zipfile.ZipFile(path, "w") as archive:
            with archive.open("iq.npy", "w", force_zip64=True) as member:
                npy.write_array_header_1_0(member, header)
                shutil.copyfileobj(spool, member)
            for name in ("fs", "distance_m", "carrier_hz"):
                with archive.open(f"{name}.npy", "w") as member:
                    np.save(member, np.asarray(getattr(first, name), np.float64))


def _read_blocks(archive: zipfile.ZipFile) -> Iterator[EchoBlock]:
    iq = _member(archive, "iq")
    fs, carrier_hz = _number(archive, "fs"), _number(archive, "carrier_hz")
    distance_m = np.atleast_1d(_reals(archive, "distance_m"))
    check_echoes(iq.shape, fs, distance_m, carrier_hz)
    if iq.dtype.kind != "c":
        raise InputError(f"iq must be complex, not {iq.dtype}")
    if iq.shape[0] == 0:
        raise InputError("iq holds no frames")
    any_finite = False
    for first, rows in iq.chunks(round(BLOCK_S * fs)):
        with np.errstate(over="ignore", invalid="ignore"):
            frames = rows.astype(np.complex64, order="C")
        any_finite = any_finite or bool(np.isfinite(frames).any())
        yield EchoBlock(first / fs, fs, frames, distance_m, carrier_hz)
    if not any_finite:
        raise InputError("iq holds only NaN or infinite values")


def _member(archive: zipfile.ZipFile, name: str) -> ArrayStream:
    try:
        info = archive.getinfo(f"{name}.npy")
    except KeyError:
        raise InputError(f"not an echo file: it has no {name!r} array") from None
    return ArrayStream.open(name, archive.open(info), info.file_size)


def _reals(archive: zipfile.ZipFile, name: str) -> NDArray[np.float64]:
    values = _member(archive, name).whole(max_bytes=16 * MAX_CELLS)
    if values.dtype.kind == "c":
        raise InputError(f"{name} must be real, not complex")
    return values.astype(np.float64)


def _number(archive: zipfile.ZipFile, name: str) -> float:
    values = _reals(archive, name)
    if values.size != 1:
        raise InputError(f"{name} must be one number, but its shape is {values.shape}")
    return float(values.item())


def _spool(blocks: Iterable[EchoBlock], spool: IO[bytes]) -> tuple[EchoBlock, int]:
    first, frames = None, 0
    for block in blocks:
        if first is None:
            first = block
            check_echoes(block.iq.shape, block.fs, block.distance_m, block.carrier_hz)
        if block.iq.shape[1:] != first.iq.shape[1:] or block.fs != first.fs:
            raise InputError("the radar's settings change within the recording")
        offset_s = block.time_s - first.time_s
        if not (frames - 0.5) / first.fs <= offset_s <= MAX_DURATION_S:
            raise InputError("the blocks' times run backwards or jump too far")
        lost = max(0, round(offset_s * first.fs) - frames)
        for _ in range(lost):
            spool.write(np.full(block.iq.shape[1:], np.nan, "<c8").tobytes())
        spool.write(block.iq.astype("<c8", copy=False).tobytes())
        frames += lost + len(block.iq)
    if first is None:
        raise InputError("there are no echoes to write")
    return first, frames
