"""The 21 staging features of a chest wearable, over 5 minutes."""

import math

import numpy as np
from scipy import interpolate, signal

from .beats import Beats
from .channels import Floats, bridge
from .complexity import dfa_exponent, sample_entropy, turning_point_ratio

WINDOW_S = 300
FEATURE_NAMES = (
    "interval_lf_ms2",
    "interval_hf_ms2",
    "interval_dfa",
    "interval_entropy_1",
    "interval_entropy_2",
    "height_turning_points",
    "height_breathing_share",
    "height_step_mean",
    "height_step_entropy",
    *(
        f"{sensor}_{axis}_{measure}"
        for sensor in ("acc", "gyro")
        for axis in "xyz"
        for measure in ("dfa", "entropy")
    ),
)

LF_HZ = (0.04, 0.15)
HF_HZ = (0.15, 0.4)
# From 6 to 30 breaths a minute; beats sample nothing faster.
BREATHING_HZ = (0.1, 0.5)
SPECTRUM_FS = 4
SEGMENT_S = 128
# Fewer beats, or seconds of motion, than this give no stable figure.
MIN_VALUES = 100
# Five minutes at 240 a minute; this bounds the entropy's square matrix.
MAX_VALUES = 1200


def wearable_features(
    interval_times_s: Floats, intervals_ms: Floats, beats: Beats, motion: Floats
) -> tuple[float | None, ...]:
    """Return the features in the order of `FEATURE_NAMES`, `None` where unknown.

    `motion` has a row per second, and columns for acceleration and then gyroscope.
    """
    values = [
        *_of_intervals(interval_times_s[-MAX_VALUES:], intervals_ms[-MAX_VALUES:]),
        *_of_heights(beats.times_s[-MAX_VALUES:], beats.heights[-MAX_VALUES:]),
        *(value for axis in motion.T for value in _of_axis(axis)),
    ]
    return tuple(float(value) if math.isfinite(value) else None for value in values)


def _of_intervals(times_s: Floats, intervals_ms: Floats) -> list[float]:
    if len(intervals_ms) < MIN_VALUES:
        return [math.nan] * 5
    hz, power = _spectrum(times_s, intervals_ms)
    return [
        _within(LF_HZ, hz, power),
        _within(HF_HZ, hz, power),
        dfa_exponent(intervals_ms),
        sample_entropy(intervals_ms, 1),
        sample_entropy(intervals_ms, 2),
    ]


def _of_heights(times_s: Floats, heights: Floats) -> list[float]:
    if len(heights) < MIN_VALUES:
        return [math.nan] * 4
    # As shares of the usual height, so that the ECG's unit does not matter.
    shares = heights / np.median(heights)
    hz, power = _spectrum(times_s, shares)
    steps = np.diff(shares)
    total = power.sum()
    return [
        turning_point_ratio(shares),
        _within(BREATHING_HZ, hz, power) / total if total else math.nan,
        # Signed steps would cancel, leaving only the first and the last beat.
        float(np.abs(steps).mean()),
        sample_entropy(steps, 2),
    ]


def _of_axis(axis: Floats) -> list[float]:
    known = np.flatnonzero(np.isfinite(axis))
    if len(known) < MIN_VALUES:
        return [math.nan] * 2
    series = bridge(axis[known[0] : known[-1] + 1])
    return [dfa_exponent(series), sample_entropy(series, 2)]


def _spectrum(times_s: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Return the frequencies of a beat-by-beat series, and the power at each."""
    grid_s = np.arange(times_s[0], times_s[-1], 1 / SPECTRUM_FS)
    # A spline keeps the fast band, which straight lines damp; it must not swing in gaps.
    even = interpolate.CubicSpline(times_s, values)(grid_s)
    even = np.clip(even, values.min() - values.std(), values.max() + values.std())
    segment = min(SEGMENT_S * SPECTRUM_FS, len(even))
    hz, density = signal.welch(even, SPECTRUM_FS, nperseg=segment)
    return hz, density * hz[1]


def _within(band_hz: tuple[float, float], hz: Floats, power: Floats) -> float:
    return float(power[(hz >= band_hz[0]) & (hz < band_hz[1])].sum())
