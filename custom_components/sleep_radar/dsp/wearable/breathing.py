"""Breathing rate and pauses from a wave that follows the chest."""

import numpy as np
from scipy import ndimage, signal

from .beats import Beats
from .channels import Floats, bridge, resample

FS = 5
# From 5 to 60 breaths a minute.
BAND = signal.butter(2, (0.08, 1.0), "bandpass", fs=FS, output="sos")
SLOWEST_BREATH_S = 12.0
FASTEST_BREATH_S = 1.0
# A breath stands out by this share of the deeper breaths around it.
BREATH_SHARE = 0.35
# Each second's rate comes from the breaths that ended this recently.
RATE_OVER_S = 20.0
MIN_WAVE_S = 20
# The share of a wave's power near its strongest rate. Noise has about 0.25.
PEAK_WIDTH_HZ = 0.06
BAND_PURITY = 0.35
HEIGHT_PURITY = 0.5
# Beats further apart than this no longer trace the breath.
MAX_BEAT_GAP_S = 3.0
# In a pause the chest swings by less than this share of its usual breath.
PAUSE_SHARE = 0.2
SWING_S = 4
MIN_PAUSE_S = 10.0


def wave_of_heights(beats: Beats, start_s: int, end_s: int) -> Floats:
    """Return the R heights as an even wave: breathing turns the heart's axis."""
    inside = beats.times_s >= start_s
    times_s, heights = beats.times_s[inside] - start_s, beats.heights[inside]
    if len(heights):
        # An ectopic beat is far taller or shorter than any breath makes it.
        usual = np.median(heights)
        normal = np.abs(heights - usual) <= 5 * np.median(np.abs(heights - usual))
        times_s, heights = times_s[normal], heights[normal]
    return resample(times_s, heights, (end_s - start_s) * FS, FS, MAX_BEAT_GAP_S)


def breathing_rates(wave: Floats, at_s: Floats, min_purity: float) -> Floats:
    """Return breaths a minute at some times in a wave, or NaN where it is unclear."""
    unknown = np.full(len(at_s), np.nan)
    known = np.isfinite(wave)
    if known.sum() < MIN_WAVE_S * FS or not np.ptp(wave[known]):
        return unknown
    breath = signal.sosfiltfilt(BAND, bridge(wave))
    if _purity(breath[known]) < min_purity:
        return unknown
    peaks, found = signal.find_peaks(
        breath, distance=FASTEST_BREATH_S * FS, prominence=0
    )
    if len(peaks) < 3:
        return unknown
    depths = found["prominences"]
    peaks = peaks[depths >= BREATH_SHARE * np.percentile(depths, 75)]
    lengths_s = np.diff(peaks) / FS
    whole = (lengths_s <= SLOWEST_BREATH_S) & (np.diff(np.cumsum(~known)[peaks]) == 0)
    age_s = at_s[:, None] - peaks[1:] / FS
    recent = whole & (age_s >= 0) & (age_s < RATE_OVER_S)
    count = recent.sum(axis=1)
    usable = (count >= 2) & known[(at_s * FS).astype(int)]
    return np.asarray(60 * count / np.where(usable, recent @ lengths_s, np.nan))


def breathing_pauses(wave: Floats) -> list[tuple[float, float]]:
    """Return the start and end of each pause that has breathing on both sides."""
    known = np.isfinite(wave)
    if known.sum() < MIN_WAVE_S * FS:
        return []
    even, width = bridge(wave), SWING_S * FS
    swing = ndimage.maximum_filter1d(even, width) - ndimage.minimum_filter1d(
        even, width
    )
    still = swing < PAUSE_SHARE * np.percentile(swing[known], 60)
    edges = np.flatnonzero(np.diff(np.r_[False, still, False])).reshape(-1, 2)
    return [
        (first / FS, last / FS)
        for first, last in edges + np.array([-width // 2, width // 2])
        if first > 0
        and last < len(wave)
        and last - first >= MIN_PAUSE_S * FS
        # A band that is loose, off or at the end of its range is perfectly flat.
        and known[first:last].all()
        and np.ptp(wave[first + width // 2 : last - width // 2]) > 0
    ]


def _purity(breath: Floats) -> float:
    power = np.abs(np.fft.rfft(breath * np.hanning(len(breath)))) ** 2
    width = max(1, round(2 * PEAK_WIDTH_HZ * len(breath) / FS))
    return float(np.convolve(power, np.ones(width)).max() / power.sum())
