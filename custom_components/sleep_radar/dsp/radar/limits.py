"""What echoes the radar chain accepts. Every limit lies well above real use."""

import numpy as np

from ..errors import InputError
from .arrays import Reals

SPEED_OF_LIGHT_M_S = 299_792_458.0
# Slower than this, a breathing chest turns the phase too far between two frames.
MIN_FS = 4.0
MAX_FS = 5000.0
MAX_ANTENNAS = 16
MAX_CELLS = 2048
MAX_DISTANCE_M = 1000.0
MIN_CARRIER_HZ = 1e9
MAX_CARRIER_HZ = 1e12
MAX_DURATION_S = 31 * 24 * 3600.0


def check_echoes(
    shape: tuple[int, ...], fs: float, distance_m: Reals, carrier_hz: float
) -> None:
    """Refuse echoes whose description is impossible or beyond the limits."""
    if len(shape) != 3:
        raise InputError(
            f"iq must be indexed [frame, antenna, range], but its shape is {shape}"
        )
    if not 1 <= shape[1] <= MAX_ANTENNAS:
        raise InputError(f"iq must have 1 to {MAX_ANTENNAS} antennas, not {shape[1]}")
    if not 1 <= shape[2] <= MAX_CELLS:
        raise InputError(f"iq must have 1 to {MAX_CELLS} range cells, not {shape[2]}")
    if not MIN_FS <= fs <= MAX_FS:
        raise InputError(
            f"fs must be {MIN_FS:g} to {MAX_FS:g} frames a second, not {fs:g}"
        )
    if not MIN_CARRIER_HZ <= carrier_hz <= MAX_CARRIER_HZ:
        raise InputError(f"carrier_hz must be 1 GHz to 1 THz, not {carrier_hz:g} Hz")
    if distance_m.shape != shape[2:]:
        raise InputError(
            f"distance_m must have one value for each of the {shape[2]} range cells, "
            f"but its shape is {distance_m.shape}"
        )
    if not np.all(np.abs(distance_m) <= MAX_DISTANCE_M):
        raise InputError(f"distance_m must be finite and within {MAX_DISTANCE_M:g} m")
    if shape[0] / fs > MAX_DURATION_S:
        raise InputError(
            f"the recording is longer than {MAX_DURATION_S / 86400:g} days"
        )
