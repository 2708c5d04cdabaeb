"""Breathing rate and depth from half a minute of chest displacement."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import TINY, Reals, centred, power, quantile, taper

WAVE_FS = 5
TRANSFORM_SIZE = 512
# The search is wider than any supported range, so that a rate outside the range is
# found as what it is and not as its half or its double.
SEARCHED_PER_MIN = (3.0, 130.0)
# A breath's second harmonic adds this much of its power to the fundamental.
HARMONIC_WEIGHT = 0.5
MIN_PERIODS = 2.4
# Breathing holds this much of the spectrum within this share of its rate. Sway does not.
MIN_LINE_SHARE = 0.35
LINE_WIDTH_SHARE = 0.15
# The whole wave says roughly what the rate is, and then its latest part is counted.
COUNTED_S, COUNTED_PERIODS = 22, 6
# A breath must swing this share of the wave's usual size past the middle to be counted.
HYSTERESIS = 0.3
# A breath whose length is this far off the median may be two, or a sway.
ODD_BREATH = 0.25
# Counted breaths must agree this well with the spectrum, and with each other.
MAX_DISAGREEMENT = 0.2
MAX_UNEVENNESS = 0.3
# Breaths must hold this share of all that is not slower than they are.
MIN_PURITY = 0.6
# A heartbeat alone moves the skin by less than this.
MIN_DEPTH_MM = 0.25

_PER_MIN = np.fft.rfftfreq(TRANSFORM_SIZE, 1 / (60 * WAVE_FS))
_TILT: Reals = (_PER_MIN.clip(*SEARCHED_PER_MIN) == _PER_MIN) / np.maximum(
    _PER_MIN, 1.0
)


class Breaths(NamedTuple):
    """Regular breathing. `clarity` runs from 0 to 1."""

    per_min: float
    depth_mm: float
    clarity: float
    # How much the breaths' lengths differ, as a share of their mean.
    unevenness: float
    # Of the spectrum, the share that lies at this rate, if a search has shown it.
    line_share: float = 0.0


def wave_of(steps_mm: Reals, fs: float) -> Reals:
    """Return displacement at `WAVE_FS` from its steps at `fs`, ending with the last."""
    # Differences of the integral average each sample over its whole interval.
    area = steps_mm.cumsum().cumsum()
    edges, places = _edges(len(area), fs)
    at_edges: Reals = np.interp(edges, places, area) * (WAVE_FS / fs)
    return at_edges[1:] - at_edges[:-1]


def breathing_spectrum(wave_mm: Reals) -> Reals:
    """Return the wave's power by rate, tilted so that a body's slow sway counts less."""
    speed = centred(wave_mm[1:] - wave_mm[:-1])
    spectrum: Reals = np.abs(np.fft.rfft(speed * taper(len(speed)), TRANSFORM_SIZE))
    return spectrum * spectrum * _TILT


def strongest_per_min(spectrum: Reals) -> float:
    """Return the rate that is strongest together with its second harmonic."""
    summed, doubles = spectrum.copy(), HARMONIC_WEIGHT * spectrum[::2]
    summed[: len(doubles)] += np.minimum(doubles, spectrum[: len(doubles)])
    return float(_PER_MIN[max(int(summed.argmax()), 1)])


def find_breaths(wave_mm: Reals, least_mm: float = MIN_DEPTH_MM) -> Breaths | None:
    """Return the breathing in a wave at `WAVE_FS`, or None if it is not regular."""
    if len(wave_mm) < 2 * WAVE_FS:
        return None
    spectrum = breathing_spectrum(wave_mm)
    period, sums = 60 * WAVE_FS / strongest_per_min(spectrum), spectrum.cumsum()
    share, double = (_line_share(sums, n / period, len(wave_mm)) for n in (1, 2))
    if share + double / 2 < MIN_LINE_SHARE:
        return None
    breaths = count_breaths(wave_mm, period, least_mm)
    return breaths and breaths._replace(line_share=share)


def count_breaths(wave_mm: Reals, period: float, least_mm: float) -> Breaths | None:
    """Return the breathing in a wave, if it is regular and about `period` samples long."""
    if len(wave_mm) < MIN_PERIODS * period:
        return None
    counted = round(max(COUNTED_S * WAVE_FS, COUNTED_PERIODS * period))
    swing, breaths = _isolate(wave_mm[-counted:], period)
    lengths = _breath_lengths(breaths, HYSTERESIS * quantile(np.abs(breaths), 0.5))
    if len(lengths) < 2:
        return None
    middle = sorted(lengths)[len(lengths) // 2]
    usual = [length for length in lengths if abs(length / middle - 1) < ODD_BREATH]
    # Later breaths count for more, so that the rate does not lag.
    weighted = sum(rank * length for rank, length in enumerate(usual, 1))
    mean = 2 * weighted / (len(usual) * (len(usual) + 1))
    unevenness = sum(abs(length - mean) for length in lengths) / len(lengths) / mean
    whole = power(swing)
    purity = 1 - power(swing - breaths) / (whole + TINY)
    depth_mm = (8 * whole) ** 0.5
    if (
        abs(period / mean - 1) > MAX_DISAGREEMENT
        or unevenness > MAX_UNEVENNESS
        or purity < MIN_PURITY
        or depth_mm < least_mm
    ):
        return None
    clarity = purity * (1 - unevenness)
    return Breaths(60 * WAVE_FS / mean, round(depth_mm, 2), clarity, unevenness)


def _line_share(sums: Reals, cycles: float, samples: int) -> float:
    """Return the share of a summed spectrum at a rate, as far as its samples resolve it."""
    width = max(1 / samples, LINE_WIDTH_SHARE * cycles)
    ends = (round(TRANSFORM_SIZE * (cycles + by)) for by in (-width, width))
    low, high = (min(max(end, 1), len(sums) - 1) for end in ends)
    return float((sums[high] - sums[low - 1]) / (sums[-1] + TINY))


def _isolate(wave_mm: Reals, period: float) -> tuple[Reals, Reals]:
    """Return the wave without what is slower than a breath, and without the faster too."""
    wide, narrow = max(round(period / 2), 1), int(period / 8)
    sums = np.concatenate(([0.0], wave_mm.cumsum()))
    level = (sums[2 * wide + 1 :] - sums[: -2 * wide - 1]) / (2 * wide + 1)
    smooth = (sums[2 * narrow + 1 :] - sums[: -2 * narrow - 1]) / (2 * narrow + 1)
    smooth = smooth[wide - narrow :][: len(level)]
    return wave_mm[wide:-wide] - level, smooth - level


def _breath_lengths(wave: Reals, margin: float) -> list[float]:
    """Return the samples between crossings of the middle in the same direction."""
    values, above = wave.tolist(), wave > 0
    edges = (above[1:] != above[:-1]).nonzero()[0].tolist()
    crossings: list[float] = []
    is_above = values[0] > 0
    for at, until in pairwise([*edges, len(values)]):
        half = values[at + 1 : until + 1]
        if (half[0] > 0) != is_above and max(map(abs, half)) > margin:
            is_above = not is_above
            crossings.append(at + values[at] / (values[at] - half[0]))
    return [end - start for start, end in zip(crossings, crossings[2:], strict=False)]


@lru_cache(maxsize=32)
def _edges(size: int, fs: float) -> tuple[Reals, Reals]:
    places = np.arange(size, dtype=np.float64)
    back = np.arange(int((size - 1) * WAVE_FS / fs), -1, -1) * (fs / WAVE_FS)
    return np.asarray(size - 1 - back), places
