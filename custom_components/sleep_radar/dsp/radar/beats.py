"""Single heartbeats, found by matching a pulse wave to its own mean beat."""

from itertools import pairwise

import numpy as np

from .arrays import TINY, Reals, summit

# The part of a period, either side of its sharpest moment, that makes up a beat.
BEAT_SHARE = 0.35
# Two beats lie at least this share of a period apart, and at most this.
SHORTEST_SHARE = 0.7
LONGEST_SHARE = 1.4
# A beat that is less like the mean beat than this may be mistimed.
MIN_LIKENESS = 0.75
MIN_BEATS = 4


def beat_intervals(pulse: Reals, fs: float, bpm: float) -> list[tuple[float, float]]:
    """Return the end and length, in seconds, of each interval between two clear beats."""
    period = 60 * fs / bpm
    half = max(round(BEAT_SHARE * period), 2)
    shapes = pulse[np.arange(len(pulse) - 2 * half)[:, None] + np.arange(2 * half + 1)]
    middles = pulse[half:-half]
    match = middles if (pulse * pulse) @ pulse > 0 else -middles
    for _ in range(2):
        beats = _peaks(match, SHORTEST_SHARE * period)
        if len(beats) < MIN_BEATS:
            return []
        template = shapes[beats].sum(axis=0)
        match = shapes @ template
    beats = _peaks(match, SHORTEST_SHARE * period)
    sizes = np.sqrt(np.vecdot(shapes[beats], shapes[beats]) * (template @ template))
    clear = (match[beats] > MIN_LIKENESS * sizes + TINY).tolist()
    if 2 * sum(clear) < len(clear):
        return []
    values = match.tolist()
    times = [half + beat + summit(*values[beat - 1 : beat + 2]) for beat in beats]
    return [
        (end / fs, (end - start) / fs)
        for (start, end), both in zip(pairwise(times), pairwise(clear), strict=True)
        if all(both) and end - start <= LONGEST_SHARE * period
    ]


def _peaks(series: Reals, apart: float) -> list[int]:
    """Return the places of the highest peaks that keep some distance, in order."""
    inner = series[1:-1]
    tops = ((inner > series[:-2]) & (inner >= series[2:]) & (inner > 0)).nonzero()[0]
    taken = bytearray(len(series))
    peaks, reach = [], int(apart)
    for top in (tops[inner[tops].argsort()[::-1]] + 1).tolist():
        if not taken[top]:
            peaks.append(top)
            first = max(top - reach, 0)
            taken[first : top + reach + 1] = b"\1" * (top + reach + 1 - first)
    return sorted(peaks)
