"""Echo blocks as bytes: 16 bits a component, with a scale for each cell.

Each cell has its own scale because a wall can be 60 dB stronger than the chest
beside it. Rounding then lies 90 dB below the cell's own peak.
"""

import struct
from collections.abc import Iterator

import numpy as np

from ...echo import EchoBlock
from ...errors import InputError
from . import limits
from .limits import require_within

_HEADER = struct.Struct("<ddHHH")
_FULL_SCALE = 32767
# A frame of the largest shape. With its scales and distances it fits a packet.
_MAX_SAMPLES = limits.MAX_ANTENNAS * limits.MAX_CELLS


def encode_echoes(block: EchoBlock) -> Iterator[tuple[float, bytes]]:
    """Yield the time and payload of each record that a block needs.

    A frame that holds NaN or infinity is left out, like one that was lost.
    """
    if block.iq.ndim != 3 or block.distance_m.shape != block.iq.shape[2:]:
        raise InputError("echoes must be [frame, antenna, range], one distance a cell")
    _, antennas, cells = block.iq.shape
    _check_shape(block.fs, block.carrier_hz, antennas, cells)
    _check_distances(block.distance_m)
    most = min(_MAX_SAMPLES // (antennas * cells), int(limits.MAX_RECORD_S * block.fs))

    parts = np.ascontiguousarray(block.iq, np.complex64).view(np.float32)
    parts = parts.reshape(-1, antennas, cells, 2)
    usable = (np.abs(parts) <= limits.MAX_AMPLITUDE).all(axis=(1, 2, 3))
    runs = np.flatnonzero(np.diff(usable, prepend=False, append=False)).reshape(-1, 2)
    for run_start, run_end in runs.tolist():
        for start in range(run_start, run_end, most):
            frames = parts[start : min(start + most, run_end)]
            peak = np.abs(frames).max(axis=(0, 3))
            # In float64, where even the smallest peak has a step that is not 0.
            step = np.where(peak > 0, peak, 1).astype(np.float64) / _FULL_SCALE
            payload = (
                _HEADER.pack(block.fs, block.carrier_hz, len(frames), antennas, cells)
                + block.distance_m.astype("<f8").tobytes()
                + peak.astype("<f4").tobytes()
                + np.rint(frames / step[..., None]).astype("<i2").tobytes()
            )
            yield block.time_s + start / block.fs, payload


def decode_echoes(time_s: float, payload: bytes) -> EchoBlock:
    """Rebuild a block, whose values are all finite."""
    if len(payload) < _HEADER.size:
        raise InputError("an echo record is cut short")
    fs, carrier_hz, frames, antennas, cells = _HEADER.unpack_from(payload)
    _check_shape(fs, carrier_hz, antennas, cells)
    require_within("the frames in a record", frames, 1, limits.MAX_RECORD_S * fs)
    peaks_at = _HEADER.size + 8 * cells
    samples_at = peaks_at + 4 * antennas * cells
    if len(payload) != samples_at + 4 * frames * antennas * cells:
        raise InputError("an echo record's length does not match its shape")

    distance_m = np.frombuffer(payload, "<f8", cells, _HEADER.size).astype(np.float64)
    _check_distances(distance_m)
    peak = np.frombuffer(payload, "<f4", antennas * cells, peaks_at)
    if not ((peak >= 0) & (peak <= limits.MAX_AMPLITUDE)).all():
        raise InputError("an echo record's scale is negative, huge or not a number")
    parts = np.frombuffer(payload, "<i2", offset=samples_at).astype(np.float32)
    iq = parts.view(np.complex64).reshape(frames, antennas, cells)
    iq *= peak.reshape(antennas, cells) / np.float32(_FULL_SCALE)
    return EchoBlock(time_s, fs, iq, distance_m, carrier_hz)


def _check_shape(fs: float, carrier_hz: float, antennas: int, cells: int) -> None:
    require_within("the number of antennas", antennas, 1, limits.MAX_ANTENNAS)
    require_within("the number of range cells", cells, 1, limits.MAX_CELLS)
    require_within(
        "the frame rate in Hz", fs, limits.MIN_FRAME_RATE_HZ, limits.MAX_FRAME_RATE_HZ
    )
    require_within(
        "antennas x cells x frame rate",
        antennas * cells * fs,
        1,
        limits.MAX_SAMPLES_PER_S,
    )
    require_within(
        "the carrier in Hz", carrier_hz, limits.MIN_CARRIER_HZ, limits.MAX_CARRIER_HZ
    )


def _check_distances(distance_m: np.ndarray) -> None:
    if not (np.abs(distance_m) <= limits.MAX_DISTANCE_M).all():
        raise InputError(f"a range cell must lie within {limits.MAX_DISTANCE_M:g} m")
