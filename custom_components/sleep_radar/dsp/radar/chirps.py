"""Raw FMCW chirps to echoes: average each burst, then transform over range."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..echo import EchoBlock
from ..errors import InputError
from .limits import MAX_CELLS, SPEED_OF_LIGHT_M_S, check_echoes

# Fewer samples than this leave no range cell beside the window's own width.
MIN_SAMPLES = 8


def echoes_from_chirps(
    frames: NDArray[np.integer] | NDArray[np.floating],
    *,
    time_s: float,
    fs: float,
    start_hz: float,
    end_hz: float,
    max_distance_m: float | None = None,
) -> EchoBlock:
    """Return the echoes in real ADC samples indexed [frame, antenna, chirp, sample].

    `start_hz` and `end_hz` bound the part of the sweep that is sampled. Cell k lies at
    k c / (2 bandwidth), and an echo's phase grows with its distance.
    """
    if frames.ndim != 4 or 0 in frames.shape[1:]:
        raise InputError(
            "chirps must be indexed [frame, antenna, chirp, sample], "
            f"but their shape is {frames.shape}"
        )
    samples = frames.shape[3]
    if not MIN_SAMPLES <= samples <= 2 * MAX_CELLS:
        raise InputError(
            f"a chirp must have {MIN_SAMPLES} to {2 * MAX_CELLS} samples, not {samples}"
        )
    bandwidth_hz = abs(end_hz - start_hz)
    if not 1.0 <= bandwidth_hz < np.inf:
        raise InputError("a chirp's start and end frequencies must differ")

    distance_m = np.arange(samples // 2) * (SPEED_OF_LIGHT_M_S / (2 * bandwidth_hz))
    if max_distance_m is not None:
        distance_m = distance_m[distance_m <= max_distance_m]
    carrier_hz = (start_hz + end_hz) / 2
    check_echoes((*frames.shape[:2], len(distance_m)), fs, distance_m, carrier_hz)

    with np.errstate(invalid="ignore", over="ignore"):
        chirp = frames.mean(axis=2, dtype=np.float64)
        # The converter's resting level differs between boards and antennas.
        chirp -= chirp.mean(axis=2, keepdims=True)
        spectrum = np.fft.rfft(chirp * _window(samples))[..., : len(distance_m)]
        iq = spectrum.astype(np.complex64)
    if end_hz < start_hz:
        iq = iq.conj()
    return EchoBlock(time_s, fs, iq, distance_m, carrier_hz)


@lru_cache(maxsize=4)
def _window(samples: int) -> NDArray[np.float64]:
    """Return a Hann window that keeps a tone's amplitude, in converter steps."""
    window = np.hanning(samples + 2)[1:-1]
    return np.asarray(window * (2 / window.sum()))
