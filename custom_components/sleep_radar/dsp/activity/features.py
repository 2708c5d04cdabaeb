"""What a window of acceleration looks like, however the sensor is turned."""

from dataclasses import dataclass
from itertools import combinations_with_replacement, pairwise

import numpy as np
from numpy.typing import NDArray

from .windows import RATE_HZ

Floats = NDArray[np.float64]

# Breathing and sway, strides and pedalling, steps, and their harmonics.
_BAND_EDGES_HZ = (0.1, 0.6, 1.1, 1.5, 2.1, 2.8, 4.0, 6.0, 9.0)
# From slow stairs to a sprint.
_STEP_BAND_HZ = (0.8, 3.6)
# Changes slower than this are the sensor tilting in gravity.
_TILT_HZ = 0.3
# About the noise of a phone's sensor, so that a quieter one looks no different.
_NOISE_G = 0.002
# Even a tumbling sensor keeps more of gravity than this in its mean.
_MIN_GRAVITY_G = 0.3
_FFT_SIZE = 256
_FREQUENCIES_HZ = np.fft.rfftfreq(_FFT_SIZE, 1 / RATE_HZ)
_BANDS = np.array(
    [
        (low <= _FREQUENCIES_HZ) & (high > _FREQUENCIES_HZ)
        for low, high in pairwise(_BAND_EDGES_HZ)
    ],
    dtype=float,
)
_STEP_BINS = np.flatnonzero(
    (_STEP_BAND_HZ[0] <= _FREQUENCIES_HZ) & (_STEP_BAND_HZ[1] >= _FREQUENCIES_HZ)
)


@dataclass(frozen=True, slots=True)
class Motion:
    """The description of one window."""

    features: Floats
    # The mean acceleration, in the sensor's axes. It points up.
    gravity_g: Floats
    # The mean of |gravity-free acceleration|, summed over the body's three axes.
    count_g: float
    rms_g: float


def describe(acc_g: Floats) -> Motion:
    """Describe [n, 3] samples at `RATE_HZ`."""
    gravity_g = acc_g.mean(axis=0)
    body = _in_body_axes(acc_g - gravity_g, gravity_g)
    free = _without_tilt(body)
    taper = np.hanning(len(body) + 2)[1:-1, None]
    spectrum = np.fft.rfft(body * taper, _FFT_SIZE, axis=0)
    spectrum *= np.sqrt(2 / (_FFT_SIZE * np.sum(taper**2)))
    return Motion(
        features=np.concatenate([_spectral(spectrum), _shape(free)]),
        gravity_g=gravity_g,
        count_g=float(np.abs(free).sum(axis=1).mean()),
        rms_g=float(np.sqrt((free**2).sum(axis=1).mean())),
    )


def upward(gravity_g: Floats) -> Floats | None:
    """Return the unit vector that points up, or `None` if gravity was taken out."""
    size_g = float(np.linalg.norm(gravity_g))
    return gravity_g / size_g if size_g > _MIN_GRAVITY_G else None


def _in_body_axes(swing: Floats, gravity_g: Floats) -> Floats:
    """Turn to vertical, then the stronger and the weaker horizontal direction."""
    up = upward(gravity_g)
    if up is None:
        # A gait bounces more than it sways, and lands harder than it takes off.
        up = np.linalg.eigh(swing.T @ swing)[1][:, -1]
        up = up if np.mean((swing @ up) ** 3) >= 0 else -up
    vertical = swing @ up
    level = swing - np.outer(vertical, up)
    _, directions = np.linalg.eigh(level.T @ level)
    return np.column_stack([vertical, level @ directions[:, :0:-1]])


def _without_tilt(body: Floats) -> Floats:
    spectrum = np.fft.rfft(body, axis=0)
    spectrum[np.fft.rfftfreq(len(body), 1 / RATE_HZ) < _TILT_HZ] = 0
    return np.fft.irfft(spectrum, len(body), axis=0)


def _spectral(spectrum: NDArray[np.complex128]) -> Floats:
    power = np.abs(spectrum) ** 2 + _NOISE_G**2 / len(spectrum)
    vertical, level = power[:, 0], power[:, 1] + power[:, 2]
    step = _STEP_BINS[np.argmax(vertical[_STEP_BINS])]
    sway = _STEP_BINS[0] // 2 + np.argmax(level[_STEP_BINS[0] // 2 : _STEP_BINS[-1]])

    # Power at the stride (half the step rate), the step and their harmonics.
    around = np.rint(step * np.array([0.5, 1, 1.5, 2, 3]))[:, None] + np.arange(-3, 4)
    bins = np.clip(around.astype(int), 0, len(power) - 1)
    shares = [part[bins].sum(axis=1) / part.sum() for part in (vertical, level)]

    # How the trunk's forward push is timed against its bounce differs on stairs.
    cross = (spectrum[bins, 1:] * spectrum[bins, :1].conj()).sum(axis=1)
    cross /= np.sqrt(vertical[bins].sum(axis=1) * level[bins].sum(axis=1))[:, None]
    step_cross = cross[1]
    timing = [
        np.sum(step_cross.real**2),
        np.sum(step_cross.imag**2),
        np.sum(step_cross.real * step_cross.imag),
        *(part for row in cross[[0, 3]] for part in _parts(row @ step_cross.conj())),
    ]
    return np.concatenate(
        [
            np.log(_BANDS @ vertical),
            np.log(_BANDS @ level),
            np.log(power.sum(axis=0)),
            np.log(_FREQUENCIES_HZ[[step, sway]]),
            np.sqrt(np.concatenate(shares)),
            timing,
        ]
    )


def _parts(value: complex) -> tuple[float, float]:
    return value.real, value.imag


def _shape(free: Floats) -> Floats:
    """Describe the waveform: a heel strike is sharp, and a climb rises slowly."""
    vertical = _standard(free[:, 0])
    series = (
        vertical,
        _standard(np.gradient(np.convolve(vertical, [0.25, 0.5, 0.25], "same"))),
        _standard(np.hypot(free[:, 1], free[:, 2])),
    )
    moments = [
        np.mean(first * second * third)
        for first, second, third in combinations_with_replacement(series, 3)
    ]
    pairs = [np.mean(series[2] * other) for other in series[:2]]
    spread = np.quantile(vertical, [0.02, 0.25, 0.5, 0.75, 0.98])
    return np.asarray(np.arcsinh(np.concatenate([moments, pairs, spread])))


def _standard(values: Floats) -> Floats:
    return (values - float(values.mean())) / (float(values.std()) + _NOISE_G)
