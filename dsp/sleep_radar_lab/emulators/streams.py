"""What Infineon's Wi-Fi kit and Seeed's MR60BHA2 send."""

import struct
from functools import reduce
from operator import xor

import numpy as np
from numpy.typing import NDArray


def kit_datagram(counter: int, frame: NDArray[np.uint16]) -> bytes:
    """Return the datagram for a frame indexed [antenna, chirp, sample]."""
    samples = frame.transpose(1, 2, 0).astype("<u2")
    return b"\x01\xff" + counter.to_bytes(4, "little") + samples.tobytes()


def module_frame(kind: int, data: bytes, frame_id: int = 0) -> bytes:
    """Return one frame of the MR60BHA2's serial protocol."""
    header = struct.pack(">BHHH", 1, frame_id, len(data), kind)
    return header + _check(header) + (data + _check(data) if data else b"")


def module_phase(phase_rad: float) -> bytes:
    """Return the frame with the total, breathing and heart phases."""
    return module_frame(0x0A13, struct.pack("<3f", phase_rad, phase_rad, 0))


def _check(data: bytes) -> bytes:
    return bytes([reduce(xor, data) ^ 0xFF])
