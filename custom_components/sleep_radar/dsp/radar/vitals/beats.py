"""Single heartbeats, found by matching a pulse wave to its own mean beat.

A rate that swings widely smears a spectrum, but its beats can still be counted.
"""

import math
from functools import lru_cache
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import TINY, Reals, power, smoothed, summit

# A beat reaches this far either side of its sharpest moment.
BEAT_S = 0.3
# The noise in a speed grows with frequency.
SMOOTHING_S = 0.025
# Beats make a wave lopsided. Noise and a machine's hum do not.
MIN_SKEW = 0.1
# Two beats lie at least this far apart; with a known rate, this share of its period.
SHORTEST_S = 0.34
SHORTEST_SHARE = 0.62
# A peak is a beat if it reaches this share of the fourth highest.
MIN_HEIGHT_SHARE = 0.5
MIN_BEATS = 4
# Beats that are less like their mean than this may be mistimed, or not beats.
MIN_LIKENESS = 0.72
# An interval is told only between two beats that are this like it.
TIMING_LIKENESS = 0.76
# An interval outside these shares of the median holds a false or a missed beat.
USUAL_SHARES = (0.68, 1.45)
# Beats give a rate if their usual intervals fill this share of the wave.
COUNTED_SHARE = 0.76


class Beats(NamedTuple):
    """What was found in one wave, with times in seconds from its start."""

    # The end and length of each interval between two clear beats.
    intervals_s: tuple[tuple[float, float], ...] = ()
    # The mean rate, if the beats run through most of the wave.
    bpm: float | None = None
    # Their summed shape, by which the next ones can be found.
    template: Reals | None = None


def find_beats(
    wave: Reals, fs: float, known_bpm: float | None, template: Reals | None = None
) -> Beats:
    """Return the beats in a pulse wave, by a known template or by its sharpest peaks."""
    wave = smoothed(wave, SMOOTHING_S * fs)
    half = max(round(BEAT_S * fs), 2) if template is None else len(template) // 2
    apart = int(fs * (SHORTEST_SHARE * 60 / known_bpm if known_bpm else SHORTEST_S))
    shapes = wave[_windows(len(wave), 2 * half + 1)]
    if template is None:
        skew = float((wave * wave) @ wave) / len(wave) / (power(wave) ** 1.5 + TINY)
        if abs(skew) < MIN_SKEW:
            return Beats()
        template = np.add.reduce(shapes[_peaks(skew * wave[half:-half], apart)])
        template = np.add.reduce(shapes[_peaks(shapes.dot(template), apart)])
    match = shapes.dot(template)
    if not (beats := _peaks(match, apart)):
        return Beats()

    found = shapes.take(beats, axis=0)
    mean, sizes = np.add.reduce(found), np.sqrt(np.vecdot(found, found))
    likeness, as_sought = (
        (found.dot(shape) / (sizes * math.sqrt(shape.dot(shape)))).tolist()
        for shape in (mean, template)
    )
    if sum(likeness) < MIN_LIKENESS * len(likeness):
        return Beats()
    values = match.tolist()
    times_s = [(half + at + summit(*values[at - 1 : at + 2])) / fs for at in beats]
    lengths_s = [end - start for start, end in pairwise(times_s)]
    usual_s = sorted(lengths_s)[len(lengths_s) // 2]
    usual = [USUAL_SHARES[0] < s / usual_s < USUAL_SHARES[1] for s in lengths_s]
    kept_s = list(compress(lengths_s, usual))
    # A missed beat can be left out. A premature one would make the rest look slow.
    is_counted = (
        sum(kept_s) > COUNTED_SHARE * len(match) / fs
        and min(lengths_s) > USUAL_SHARES[0] * usual_s
        # Any peaks are somewhat like their own mean.
        and sum(as_sought) > MIN_LIKENESS * len(beats)
    )
    return Beats(
        tuple(
            (times_s[index + 1], length_s)
            for index, length_s in enumerate(lengths_s)
            if usual[index] and min(likeness[index : index + 2]) > TIMING_LIKENESS
        ),
        60 * len(kept_s) / sum(kept_s) if is_counted else None,
        mean,
    )


@lru_cache(maxsize=8)
def _windows(count: int, size: int) -> NDArray[np.intp]:
    return np.arange(count - size + 1)[:, None] + np.arange(size)


def _peaks(series: Reals, apart: int) -> list[int]:
    """Return the high peaks that keep their distance, in order; none if too few do."""
    inner = series[1:-1]
    is_top = (inner > np.maximum(series[:-2], 0.0)) & (inner >= series[2:])
    tops = zip(inner[is_top].tolist(), (is_top.nonzero()[0] + 1).tolist(), strict=True)
    peaks: list[int] = []
    taken, floor = 0, 0.0
    for height, top in sorted(tops, reverse=True):
        if height <= floor:
            break
        # One bit for each sample that lies too near to a higher peak.
        if not taken >> (top + apart) & 1:
            taken |= ((2 << 2 * apart) - 1) << top
            peaks.append(top)
            if len(peaks) == MIN_BEATS:
                floor = MIN_HEIGHT_SHARE * height
    return sorted(peaks) if len(peaks) >= MIN_BEATS else []
