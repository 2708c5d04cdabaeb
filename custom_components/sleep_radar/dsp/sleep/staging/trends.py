"""Inputs that survive a coarse sensor: rates that are smoothed, rounded or seldom there."""

import numpy as np

from .context import MAX_SCORE, Context, row_mean
from .signals import FLAT_WITHIN, Floats

# Each scale is compared with the next, from an epoch to 20 min.
SCALES = (1, 3, 9, 21, 41)
CYCLE_EPOCHS = 181
# Unrest is averaged over about 5 and 15 min.
UNREST_WINDOWS = (9, 31)
# A gap is bridged from readings up to 10 min away.
BRIDGE_EPOCHS = 20
# Rates differ by at least this share from moment to moment, whatever a sensor shows.
LEAST_VARIATION = 0.004
# A level that differs by this share is clearly another.
CLEAR_CHANGE = 0.05


def trend_features(trace: Floats, context: Context) -> Floats:
    """Describe a rate's course and its unrest at each scale, and how coarse it is."""
    rate = np.log(trace)
    level = row_mean(rate)
    known = np.isfinite(level)
    steps = np.abs(_steps(rate.ravel())).reshape(rate.shape)
    course = [context.mean(_bridged(level, context.live), w) for w in SCALES]
    bands = np.diff(np.hstack(course), axis=1)
    swings = np.hstack([row_mean(steps), np.abs(_steps(level[:, 0]))[:, None]])
    swings = np.hstack([swings, np.where(known, np.abs(bands), np.nan)])
    unrest = np.hstack(
        [context.mean(np.log(swings + LEAST_VARIATION), w) for w in UNREST_WINDOWS]
    )
    above_cycle = np.hstack(course[1:]) - context.mean(course[0], CYCLE_EPOCHS)
    changes = np.hstack([bands, above_cycle, course[2] - context.usual(level)])
    stands_still = row_mean(np.where(np.isnan(steps), np.nan, steps < FLAT_WITHIN))
    coarseness = [
        2 * context.mean(1.0 - known, UNREST_WINDOWS[0]),
        2 * context.usual(1.0 - known),
        2 * context.usual(stands_still),
        np.log(context.usual(swings[:, :2]) + LEAST_VARIATION) + 4,
    ]
    return np.hstack(
        [
            context.score(np.hstack([unrest, above_cycle, course[2]])),
            np.clip(3 * (unrest - context.usual(unrest)), -MAX_SCORE, MAX_SCORE),
            np.clip(changes / CLEAR_CHANGE, -MAX_SCORE, MAX_SCORE),
            *coarseness,
        ]
    )


def _steps(series: Floats) -> Floats:
    """Return each value less the last known one before it."""
    places = np.flatnonzero(np.isfinite(series))
    steps = np.full(len(series), np.nan)
    steps[places[1:]] = np.diff(series[places])
    return steps


def _bridged(level: Floats, live: bool) -> Floats:
    """Fill gaps along a straight line or, when `live`, with the last value."""
    known = np.isfinite(level[:, 0])
    if not known.any():
        return level
    places = np.arange(len(level))
    last = np.maximum.accumulate(np.where(known, places, 0))
    filled = (
        level[last, 0] if live else np.interp(places, places[known], level[known, 0])
    )
    near = Context(live).mean(level, BRIDGE_EPOCHS * (1 if live else 2))
    return np.where(np.isnan(near), np.nan, filled[:, None])
