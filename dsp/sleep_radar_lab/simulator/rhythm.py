"""What breaths and heartbeats share: going from a rate to moments, and back."""

import numpy as np

from .randomness import Floats
from .sleeper import Cue

# Rhythms run this far past both ends, so that every time lies between two moments.
_MARGIN_S = 120


def smooth(values: Floats, samples: int) -> Floats:
    """Return the moving mean over the last `samples`."""
    total = np.cumsum(np.r_[np.full(samples, values[0]), values])
    return np.asarray((total[samples:] - total[:-samples]) / samples)


def resting_rate(usual: float, changes: list[Cue], duration_s: int) -> Floats:
    """Return the rate that the story sets for each second."""
    rate = np.full(duration_s, float(usual))
    for cue in changes:
        rate[int(cue.at) : int(min(cue.until, duration_s))] = cue.value
    return smooth(rate, 5)


def moments(per_min: Floats, fs: float, first_share: float) -> Floats:
    """Return the times at which a rate, sampled from time 0, completes a cycle."""
    padded = np.pad(per_min, round(_MARGIN_S * fs), mode="edge")
    cycles = np.r_[0, np.cumsum(padded)] / (60 * fs)
    time_s = np.arange(len(cycles)) / fs - _MARGIN_S
    return np.asarray(np.interp(np.arange(first_share, cycles[-1]), cycles, time_s))


def repeated(moments_s: Floats, duration_s: int) -> Floats:
    """Repeat recorded moments so that the last of one turn is the first of the next."""
    turn_s = moments_s[-1] - moments_s[0]
    turns = np.arange(
        np.floor((-_MARGIN_S - moments_s[0]) / turn_s),
        (duration_s + _MARGIN_S) / turn_s + 1,
    )
    return np.asarray((turns[:, None] * turn_s + moments_s[:-1]).ravel())


def mean_rate(
    moments_s: Floats, from_s: Floats | float, to_s: Floats | float
) -> Floats:
    """Return cycles per minute between two times, counting parts of cycles too."""
    count = np.arange(len(moments_s))
    cycles = np.interp(to_s, moments_s, count) - np.interp(from_s, moments_s, count)
    return np.asarray(60 * cycles / np.subtract(to_s, from_s))
