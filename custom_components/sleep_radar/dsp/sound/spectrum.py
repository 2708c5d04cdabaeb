"""Audio at any sample rate to mel bands and levels, 100 frames a second.

Frames and bands are laid out in seconds and hertz, so nothing is resampled.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Floats = NDArray[np.float32]

FRAMES_PER_S = 100
WINDOW_S = 0.025
TRANSFORM_S = 0.032
BANDS = 48
# From a snore's fundamental to what a 16 kHz microphone passes.
LOWEST_HZ = 40.0
HIGHEST_HZ = 7600.0
# Far below any microphone's own noise; keeps digital silence finite.
SILENCE = 1e-14
# The network sees each band against the loudest frame nearby, so gain and distance
# do not matter, and only so far down, so neither does the noise of the recorder.
PEAK_BEFORE = 250
PEAK_AFTER = 60
DEPTH_DB = 60.0
# The loudest frame's say fades by this much with distance. A sudden end to it would
# look like the onset of a sound.
PEAK_FADE_DB = 40.0

_DISTANCE = np.r_[
    np.linspace(1, 0, PEAK_BEFORE + 1), np.linspace(0, 1, PEAK_AFTER + 1)[1:]
]
_FADE = (10 ** (-PEAK_FADE_DB / 10 * _DISTANCE**3)).astype(np.float32)


class Spectrum:
    """The frames of one sample rate."""

    def __init__(self, fs: float) -> None:
        self._fs = fs
        self._window, self._size, self._filters = _design(fs)

    def start(self, frame: int) -> int:
        """Return the index of a frame's first sample."""
        return int(frame * self._fs // FRAMES_PER_S)

    def span(self, first: int, count: int) -> int:
        """Return how many samples `count` frames need, from frame `first` on."""
        return self.start(first + count - 1) - self.start(first) + len(self._window)

    def powers(self, samples: Floats, first: int, count: int) -> tuple[Floats, Floats]:
        """Return mel powers [frame, band] and A-weighted powers [frame].

        `samples` begin with frame `first`. If they run out, the last is held.
        """
        missing = self.span(first, count) - len(samples)
        if missing > 0:
            samples = np.pad(samples, (0, missing), mode="edge")
        starts = np.arange(first, first + count) * self._fs // FRAMES_PER_S
        offsets = (starts - starts[0]).astype(np.intp)
        frames = sliding_window_view(samples, len(self._window))[offsets]
        # Cheap microphones sit on a large offset.
        frames -= frames.mean(axis=1, keepdims=True)
        frames *= self._window
        spectra = np.fft.rfft(frames, self._size)[:, : len(self._filters)]
        powers = np.asarray(
            (spectra.real**2 + spectra.imag**2) @ self._filters, np.float32
        )
        return powers[:, :BANDS], powers[:, BANDS]


def relative_bands(mel: Floats) -> Floats:
    """Return the network's input, from -1 to 1, for mel powers [..., frame, band].

    The first `PEAK_BEFORE` and last `PEAK_AFTER` frames only give context.
    """
    nearby = sliding_window_view(mel.sum(axis=-1), len(_FADE), -1)
    peak = (nearby * _FADE).max(axis=-1)[..., None] + np.float32(SILENCE)
    share = mel[..., PEAK_BEFORE:-PEAK_AFTER, :] / peak
    share += np.float32(10 ** (-DEPTH_DB / 10))
    return np.asarray(np.log10(share) * np.float32(20 / DEPTH_DB) + 1, np.float32)


def band_edges_hz() -> NDArray[np.float64]:
    """Return `BANDS + 2` frequencies; band i peaks at edge i + 1."""
    return np.geomspace(LOWEST_HZ + 700, HIGHEST_HZ + 700, BANDS + 2) - 700


@lru_cache(maxsize=4)
def _design(fs: float) -> tuple[Floats, int, Floats]:
    window = np.hanning(round(WINDOW_S * fs) + 1)[:-1]
    size = min(
        odd * 2 ** math.ceil(math.log2(TRANSFORM_S * fs / odd)) for odd in (1, 3, 5, 9)
    )
    hz = np.fft.rfftfreq(size, 1 / fs)
    hz = hz[hz <= HIGHEST_HZ]
    edges = band_edges_hz()
    filters = [np.interp(hz, edges[i : i + 3], [0, 1, 0]) for i in range(BANDS)]
    # Scaled so that the bands add up to the signal's mean square.
    scale = 2 / (size * np.sum(window**2))
    bank = np.stack([*filters, _a_weights(hz)], axis=1) * scale
    return window.astype(np.float32), size, bank.astype(np.float32)


def _a_weights(hz: NDArray[np.floating]) -> NDArray[np.float64]:
    """Return the power gains of IEC 61672's A curve, which is 1 at 1 kHz."""
    f2 = np.append(hz, 1000.0) ** 2
    gain = f2**4 / (
        (f2 + 20.6**2) ** 2 * (f2 + 107.7**2) * (f2 + 737.9**2) * (f2 + 12194.0**2) ** 2
    )
    return np.asarray(gain[:-1] / gain[-1], np.float64)
