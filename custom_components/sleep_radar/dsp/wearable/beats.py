"""Find the R peaks in a stretch of ECG.

Every threshold is relative to the neighbouring beats, so unit and polarity do not
matter, and an artefact spoils only the seconds around it.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, signal

from .channels import Floats, bridge

Indices = NDArray[np.intp]

FS = 250
# Above the T wave and most movement, below mains hum and most muscle noise.
QRS_BAND = signal.butter(2, (7, 25), "bandpass", fs=FS, output="sos")
# Keeps the shape of the complex, without the wandering baseline.
SHAPE_BAND = signal.butter(2, (1, 40), "bandpass", fs=FS, output="sos")
QRS_S = 0.1
REFRACTORY_S = 0.2
# Any 2 s hold a beat; the median over 10 s ignores a burst of noise.
LONGEST_INTERVAL_S = 2.0
LEVEL_S = 10.0
LEVEL_STEP = 25
# Peaks over the quiet between them: noise alone reaches about 2.5.
MIN_CONTRAST = 3.5
# Shares of the usual beat: enough anywhere, and enough where a beat is overdue.
SURE_SHARE = 0.4
OVERDUE_SHARE = 0.15
OVERDUE_INTERVALS = 1.5
# A much weaker peak this near a beat is its P or T wave.
WAVE_REACH_S = 0.36
WAVE_SHARE = 0.6
# A peak is noise if it looks unlike the rest and the rhythm is whole without it.
ALIKE_CORRELATION = 0.8
WHOLE_INTERVALS = 1.3
RHYTHM_BEATS = 9


class Beats(NamedTuple):
    """R peaks, with their heights from peak to trough in the ECG's unit."""

    times_s: Floats
    heights: Floats


def find_beats(ecg: Floats) -> Beats:
    """Return the beats in an ECG of `FS` samples a second, which may hold NaN."""
    wave = bridge(ecg)
    wave = wave - wave[0]
    qrs = signal.sosfiltfilt(QRS_BAND, wave)
    power = ndimage.uniform_filter1d(qrs**2, int(QRS_S * FS))
    envelope = np.sqrt(np.maximum(power, 0))
    peaks, shares = _candidates(envelope, np.isfinite(ecg))
    chosen = _without_waves(peaks, shares, np.flatnonzero(shares >= SURE_SHARE))
    if len(chosen) < 3:
        return Beats(np.empty(0), np.empty(0))

    shape = signal.sosfiltfilt(SHAPE_BAND, wave)
    around = np.arange(-int(QRS_S * FS * 0.8), int(QRS_S * FS * 0.8) + 1)
    complexes = shape[np.clip(peaks[:, None] + around, 1, len(wave) - 2)]
    upright = _polarity(complexes[chosen])
    tips = np.clip(
        peaks + around[np.argmax(upright * complexes, axis=1)], 1, len(wave) - 2
    )
    likeness = _likeness(qrs[np.clip(tips[:, None] + around, 0, len(wave) - 1)], chosen)
    chosen = _without_intruders(peaks, likeness, chosen)
    chosen = _with_overdue(peaks, shares, chosen)
    return Beats(
        _between_samples(upright * shape, tips[chosen]) / FS,
        np.ptp(complexes[chosen], axis=1),
    )


def _candidates(envelope: Floats, known: NDArray[np.bool_]) -> tuple[Indices, Floats]:
    """Return the peaks, each with its share of the usual beat around it."""
    peaks = signal.find_peaks(envelope, distance=int(REFRACTORY_S * FS))[0]
    tallest = ndimage.maximum_filter1d(envelope, int(LONGEST_INTERVAL_S * FS))
    width = int(LEVEL_S * FS / LEVEL_STEP)
    # Gaps are cut out, or the levels beside them would sink to nothing.
    steps = np.flatnonzero(known)[::LEVEL_STEP]
    if not len(steps):
        return peaks[:0], np.empty(0)
    level = np.interp(peaks, steps, ndimage.median_filter(tallest[steps], width))
    quiet = np.interp(
        peaks, steps, ndimage.percentile_filter(envelope[steps], 25, width)
    )
    # What rings on in a flat line is rounding error, however sharp its contrast.
    clear = known[peaks] & (level > MIN_CONTRAST * quiet + 1e-4 * envelope.max())
    return peaks[clear], envelope[peaks[clear]] / level[clear]


def _without_waves(peaks: Indices, shares: Floats, chosen: Indices) -> Indices:
    near = np.diff(peaks[chosen]) < WAVE_REACH_S * FS
    size = np.minimum(shares[chosen], 1.0)
    is_wave = np.zeros(len(chosen), bool)
    is_wave[1:] |= near & (size[1:] < WAVE_SHARE * size[:-1])
    is_wave[:-1] |= near & (size[:-1] < WAVE_SHARE * size[1:])
    return np.asarray(chosen[~is_wave])


def _polarity(complexes: Floats) -> float:
    centred = complexes - np.median(complexes, axis=1, keepdims=True)
    return 1.0 if np.median(centred.max(axis=1) + centred.min(axis=1)) >= 0 else -1.0


def _likeness(complexes: Floats, chosen: Indices) -> Floats:
    """Return each complex's correlation with the typical one."""
    typical = np.median(complexes[chosen], axis=0)
    scale = np.linalg.norm(complexes, axis=1) * np.linalg.norm(typical)
    return np.asarray(complexes @ typical / np.maximum(scale, np.finfo(float).tiny))


def _usual_intervals(beats: Indices) -> Floats:
    intervals = np.diff(beats).astype(float)
    return np.asarray(ndimage.median_filter(intervals, RHYTHM_BEATS, mode="mirror"))


def _without_intruders(peaks: Indices, likeness: Floats, chosen: Indices) -> Indices:
    usual = _usual_intervals(peaks[chosen])
    kept = np.ones(len(chosen), bool)
    for place in np.argsort(likeness[chosen], kind="stable"):
        if likeness[chosen[place]] >= ALIKE_CORRELATION:
            break
        before, after = (
            chosen[:place][kept[:place]],
            chosen[place + 1 :][kept[place + 1 :]],
        )
        if len(before) and len(after):
            without = peaks[after[0]] - peaks[before[-1]]
            kept[place] = without > WHOLE_INTERVALS * usual[place]
    return np.asarray(chosen[kept])


def _with_overdue(peaks: Indices, shares: Floats, chosen: Indices) -> Indices:
    """Look again, for weaker peaks, wherever the rhythm has a hole."""
    found = list(chosen)
    holes = list(zip(pairwise(chosen), _usual_intervals(peaks[chosen]), strict=True))
    while holes:
        (left, right), usual = holes.pop()
        if peaks[right] - peaks[left] < OVERDUE_INTERVALS * usual:
            continue
        inside = np.arange(left + 1, right)
        room = np.minimum(peaks[inside] - peaks[left], peaks[right] - peaks[inside])
        inside = inside[(room > WAVE_REACH_S * FS) & (shares[inside] > OVERDUE_SHARE)]
        if len(inside):
            best = inside[np.argmax(shares[inside])]
            found.append(best)
            holes += [((left, best), usual), ((best, right), usual)]
    return np.sort(found)


def _between_samples(wave: Floats, tips: Indices) -> Floats:
    """Place each tip on the parabola through its three samples."""
    before, tip, after = wave[tips - 1], wave[tips], wave[tips + 1]
    bend = np.minimum(before - 2 * tip + after, -np.finfo(float).tiny)
    return np.asarray(tips + np.clip(before - after, bend, -bend) / (2 * bend))
