"""Breaths and coughs in a wave of chest motion."""

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal

from .breathing_test import (
    COUGH_THRESHOLD,
    MIN_DURATION_S,
    BreathingTest,
    Reason,
    Refusal,
)

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

RATE_HZ = 10
# From 5 to 60 breaths a minute.
BAND_HZ = (0.08, 1.0)
# Breaths are found with less filtering, which would raise a hump in each long pause.
_PEAK_BAND_HZ = (0.02, 1.0)
# A smaller swing than this share of the usual one is a ripple on a breath.
_MIN_BREATH_SHARE = 0.3
# Cycles further than this factor from the median hold a pause or a missed breath.
_USUAL_CYCLE_FACTOR = 1.8
_MIN_CYCLES = 2
# Breaths resemble one another more than this; filtered noise does not.
_MIN_RHYTHM = 0.42
# Noise looks regular by luck in a short test, so the limit rises by this over its length.
_LUCK_S = 3.0
_RHYTHM_WINDOW_S = 20
# A cough empties the chest within this time, which tells it from a sigh.
_COUGH_S = 0.6
_COUGH_SPEED_FACTOR = 1.7
# A chest that is still this far from where it was, in breaths, has shifted.
_SHIFTED_BREATHS = 1.0


def measure_wave(
    wave: Floats,
    usable: Mask,
    cough_threshold: float = COUGH_THRESHOLD,
    min_rhythm: float = _MIN_RHYTHM,
) -> BreathingTest:
    """Measure a wave at `RATE_HZ` that rises on breathing in, or raise `Refusal`."""
    if usable.sum() < MIN_DURATION_S * RATE_HZ:
        raise Refusal(Reason.TOO_SHORT)
    breathing = in_band(wave, _PEAK_BAND_HZ)
    _, depths = _breaths(breathing, usable)
    coughs = _coughs(wave, usable, float(np.median(depths)), cough_threshold)

    calm = usable.copy()
    for trough in coughs:
        calm[max(0, trough - RATE_HZ) : trough + RATE_HZ] = False
    peaks, depths = _breaths(breathing, calm)
    unbroken = np.diff(np.cumsum(~calm)[peaks]) == 0
    cycles_s = np.diff(peaks)[unbroken] / RATE_HZ
    luck = _LUCK_S * RATE_HZ / usable.sum()
    if len(cycles_s) < _MIN_CYCLES or _rhythm(wave, calm) < min_rhythm + luck:
        raise Refusal(Reason.NO_BREATHING)
    usual_s = np.quantile(cycles_s, 0.5, method="lower")
    usual = np.abs(np.log(cycles_s / usual_s)) < np.log(_USUAL_CYCLE_FACTOR)
    cycle_s = float(cycles_s[usual].mean())
    return BreathingTest(
        duration_s=len(wave) / RATE_HZ,
        breaths_per_min=60 / cycle_s,
        amplitude=float(np.median(depths)),
        cycle_s=cycle_s,
        coughs_s=tuple(trough / RATE_HZ for trough in coughs),
    )


def in_band(waves: Floats, band_hz: tuple[float, float] = BAND_HZ) -> Floats:
    """Keep the frequencies of breathing, along the first axis."""
    sections = signal.butter(2, band_hz, "bandpass", fs=RATE_HZ, output="sos")
    padding = min(len(waves) - 1, 10 * RATE_HZ)
    return np.asarray(
        signal.sosfiltfilt(sections, waves, axis=0, padtype="even", padlen=padding)
    )


def _breaths(breathing: Floats, usable: Mask) -> tuple[NDArray[np.intp], Floats]:
    """Return the index and the depth of each breath."""
    peaks, found = signal.find_peaks(breathing, prominence=0, wlen=24 * RATE_HZ)
    peaks, depths = peaks[usable[peaks]], found["prominences"][usable[peaks]]
    if len(peaks) <= _MIN_CYCLES:
        raise Refusal(Reason.NO_BREATHING)
    # Weighted by size, since the ripples in a slow breather's pauses outnumber the breaths.
    usual = np.quantile(depths, 0.35, weights=depths, method="inverted_cdf")
    real = depths > _MIN_BREATH_SHARE * usual
    return peaks[real], depths[real]


def _coughs(wave: Floats, usable: Mask, depth: float, threshold: float) -> list[int]:
    """Return the troughs of falls that are both deeper and faster than a breath."""
    span = round(_COUGH_S * RATE_HZ)
    before = np.lib.stride_tricks.sliding_window_view(
        np.pad(wave, (span, 0), "edge"), span + 1
    )
    falls = before.max(axis=1) - wave
    usual_fall = np.quantile(falls[usable], 0.9)
    least = max((1 + threshold) * depth, _COUGH_SPEED_FACTOR * usual_fall)
    troughs, _ = signal.find_peaks(falls, height=least, prominence=least / 2)

    level = ndimage.median_filter(wave, 5 * RATE_HZ, mode="reflect")
    earlier = level[np.maximum(troughs - 3 * RATE_HZ, 0)]
    later = level[np.minimum(troughs + 3 * RATE_HZ, len(wave) - 1)]
    came_back = np.abs(later - earlier) < _SHIFTED_BREATHS * depth
    return [int(trough) for trough in troughs[usable[troughs] & came_back]]


def _rhythm(wave: Floats, usable: Mask) -> float:
    """Return how much of the chest's speed repeats, from 0 to 1, in a typical window.

    Speed is used because drift, unlike breathing, has no rhythm in it.
    """
    speed = np.gradient(in_band(wave)) * usable
    size = min(len(speed), _RHYTHM_WINDOW_S * RATE_HZ)
    windows = np.lib.stride_tricks.sliding_window_view(speed, size)[:: 2 * RATE_HZ]
    power = np.abs(np.fft.rfft(windows, 2 * size)) ** 2
    likeness = np.fft.irfft(power)[:, : size * 5 // 8]
    likeness /= np.maximum(likeness[:, :1], 1e-18)
    # Fewer samples overlap at longer lags; making up for all of it would favour noise.
    likeness /= np.sqrt(1 - np.arange(likeness.shape[1]) / size)
    after_first_dip = np.cumsum(likeness < 0, axis=1) > 0
    return float(np.median((likeness * after_first_dip).max(axis=1)))
