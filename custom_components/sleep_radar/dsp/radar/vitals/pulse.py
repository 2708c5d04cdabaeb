"""Signs of a pulse in one echo, scored for every heart rate.

Two signs are read: the quick part of the chest's speed, and the envelope of the echo's
fastest flutter. Each gives a spectrum whose harmonics are summed onto their fundamental.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import TINY, Phasors, Reals, quantile, smoothed, summit, taper

WINDOW_S = 10
MIN_WINDOW_S = 8
# Wider than any supported range, so that no rate is taken for its half or double.
RATE_STEP = 0.012
RATES_BPM = np.exp(np.arange(np.log(24.0), np.log(240.0), RATE_STEP))
OCTAVE = round(np.log(2) / RATE_STEP)
# What is slower than this is breathing.
BREATHING_SMOOTHING_S = 0.1
# Loudness is evened out over this long, so that one stir cannot drown ten beats.
LEVELLING_S = 0.3
ENVELOPE_SMOOTHING_S = 0.03
# A line is judged against the spectrum within this many hertz of it.
NEIGHBOURHOOD_HZ = 1.1
HIGHEST_HZ = 9.0
BINS_PER_HZ = 24
# Per sign: how many harmonics count, and how much each does beside the one before.
HARMONICS = ((7, 0.9), (3, 0.7))
# Within one window the rate itself strays by about this share.
TOOTH_SHARE = 0.018
# Power this far between two harmonics speaks against a rate, with this weight.
BETWEEN = ((1 / 2, 0.85), (1 / 3, 0.15))
# Half a rate shares every harmonic of it, and so loses this share of its score.
HALVING_PENALTY = 0.1

# A smooth pulse shows as one line only. It must stand this far above the spectrum
# and above every other line, and this far from any harmonic of the breathing.
LINE_WINDOW_S = 20
LINE_BPM = (36.0, 240.0)
LINE_OVER_FLOOR = 60.0
LINE_OVER_OTHERS = 8.0
LINE_CLEARANCE_BPM = 2.0
LINE_WIDTH_BPM = 7.0
BREATHING_HARMONICS = 6


@dataclass(frozen=True, slots=True, eq=False)
class Pulse:
    """The chest's speed without its breathing, and a score for each of `RATES_BPM`."""

    wave: Reals
    scores: Reals

    @classmethod
    def of(cls, arm: Phasors, steps_rad: Reals, fs: float) -> "Pulse":
        """Read the end of an echo, given about its circle's centre and as phase steps."""
        steps_rad = steps_rad[1 - round(WINDOW_S * fs) :]
        slow = smoothed(steps_rad, BREATHING_SMOOTHING_S * fs)
        wave = steps_rad - slow
        wave /= np.sqrt(smoothed(wave * wave, LEVELLING_S * fs) + TINY)

        held = arm[-len(slow) :] * np.exp(-1j * slow.cumsum())
        flutter = held[3:] - held[:-3] - 3 * (held[2:-1] - held[1:-2])
        envelope = smoothed(np.abs(flutter) ** 2, ENVELOPE_SMOOTHING_S * fs)
        envelope = np.log(envelope + TINY)
        envelope -= smoothed(envelope, LEVELLING_S * fs)

        size, neighbourhood, combs = _combs(fs)
        signs = np.array([wave[2:-1], envelope]) * taper(len(envelope))
        lines = np.abs(np.fft.rfft(signs, size)[:, : len(neighbourhood)]) ** 2
        # As a stack of single rows, which multiply five times as fast as a pair.
        lines = lines.astype(np.float32)[:, None]
        # Once takes out the spectrum's slope, which would hide the lowest harmonics.
        for _ in range(2):
            lines /= lines @ neighbourhood + np.float32(1e-20)
        standing = np.log1p(lines)
        scores = (combs @ standing.ravel()).astype(np.float64)
        scores[:-OCTAVE] -= HALVING_PENALTY * np.maximum(scores[OCTAVE:], 0.0)
        return cls(wave, scores)


def lone_line_bpm(steps_rad: Reals, fs: float, breaths_per_min: float) -> float | None:
    """Return the rate of a single clear line that breathing does not explain."""
    steps_rad = steps_rad[-round(LINE_WINDOW_S * fs) :]
    size = 64 * round(fs)
    step_bpm = 60 * fs / size
    first = int(LINE_BPM[0] / step_bpm)
    spectrum = np.fft.rfft(steps_rad * np.hanning(len(steps_rad)), size)
    lines = np.abs(spectrum[first : int(LINE_BPM[1] / step_bpm)]) ** 2
    bpm = step_bpm * np.arange(first, first + len(lines))
    harmonic = np.minimum(np.rint(bpm / breaths_per_min), BREATHING_HARMONICS)
    free = np.abs(bpm - harmonic * breaths_per_min) > LINE_CLEARANCE_BPM
    inner = lines[1:-1]
    tops = inner * (free[1:-1] & (inner > lines[:-2]) & (inner >= lines[2:]))
    top = int(tops.argmax())
    others = tops[np.abs(bpm[1:-1] - bpm[top + 1]) > LINE_WIDTH_BPM]
    if tops[top] <= max(
        LINE_OVER_FLOOR * quantile(lines, 0.5), LINE_OVER_OTHERS * others.max(initial=0)
    ):
        return None
    return float(bpm[top + 1]) + step_bpm * summit(*lines[top : top + 3].tolist())


@lru_cache(maxsize=4)
def _combs(fs: float) -> tuple[int, Reals, Reals]:
    """Return the transform's size, each bin's neighbours, and each rate's weights."""
    size = 32 * round(fs * BINS_PER_HZ / 32)
    hz = np.fft.rfftfreq(size, 1 / fs)
    hz = hz[hz <= HIGHEST_HZ + 1]
    near = np.abs(hz[:, None] - hz) <= NEIGHBOURHOOD_HZ
    pulse_hz = RATES_BPM[:, None] / 60

    def tooth(harmonic: int, offset: float) -> Reals:
        width_hz = np.hypot(0.02, TOOTH_SHARE * harmonic * pulse_hz)
        shape = np.exp(-0.5 * ((hz - (harmonic + offset) * pulse_hz) / width_hz) ** 2)
        return np.asarray(shape / (shape.sum(axis=1, keepdims=True) + TINY))

    combs = []
    for harmonics, fading in HARMONICS:
        comb = np.zeros((len(RATES_BPM), len(hz)))
        for h in range(1, harmonics + 1):
            teeth = tooth(h, 0.0)
            for offset, weight in BETWEEN:
                teeth -= weight * (tooth(h, -offset) + tooth(h, offset)) / 2
            seen = (h * pulse_hz <= HIGHEST_HZ) & ((h + 0.5) * pulse_hz <= hz[-1])
            comb += fading ** (h - 1) * teeth * seen
        combs.append(comb / (2 * np.linalg.norm(comb, axis=1, keepdims=True) + TINY))
    weights = np.hstack(combs)
    # Single precision is twice as fast, provided that no weight is denormal.
    weights[np.abs(weights) < 1e-9] = 0.0
    return (
        size,
        (near / near.sum(axis=0)).astype(np.float32),
        weights.astype(np.float32),
    )
