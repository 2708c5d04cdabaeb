"""The network's inputs, as [epoch, feature] and near unit size."""

import numpy as np

from ..stages import EPOCH_S
from .context import MAX_SCORE, Context, epochs_since, row_mean
from .network import Weights
from .signals import Floats, NightSignals
from .trends import LEAST_VARIATION, trend_features

# Windows in epochs, from a brief arousal to a whole sleep cycle.
SHORT_WINDOWS = (3, 9, 21)
LONG_WINDOWS = (41, 181)
# Activity, in the seconds of turning over that it equals, of a usual movement.
USUAL_ACTIVITY = 3.0
# The sleeper's own usual movement takes over as they show more than this many.
USUAL_MOVEMENTS = 10
# Multiples of the usual movement: a twitch, a shift, a restless epoch.
MOVEMENT_SIZES = (0.02, 0.7, 3.0)
LONGEST_NIGHT_H = 8.5
# Five minutes without a stir is how sleep begins.
STIR_ACTIVITY = 1.0
SETTLED_EPOCHS = 10
# A rise of this share in heart rate is a clear arousal.
AROUSAL_RISE = 0.08
# The first two of a wearable's features are powers, which span decades.
POWERS = 2


def features(
    signals: NightSignals,
    shares_by_time: Floats,
    *,
    live: bool,
    personal: bool = False,
    trends: bool = True,
) -> Weights:
    """Return all inputs, with zero for the unknown. Personal weights read more."""
    context = Context(live)
    blocks = [
        rate_features(signals.heart, context),
        movement_features(signals.activity, context),
        measure_features(signals.intervals, context),
        clock_features(signals.activity, shares_by_time),
    ]
    if trends:
        blocks.append(trend_features(signals.heart, context))
    if personal:
        wearable = signals.wearable.copy()
        wearable[:, :POWERS] = np.log1p(np.abs(wearable[:, :POWERS]))
        blocks.append(rate_features(signals.breathing, context))
        blocks.append(measure_features(wearable, context))
    table = np.hstack(blocks, dtype=np.float32)
    table[np.isnan(table)] = 0.0
    return table


def rate_features(trace: Floats, context: Context) -> Floats:
    """Describe a heart or breathing rate: how high, and how unsteady."""
    rate = np.log(trace)
    level = row_mean(rate)
    within = row_mean((rate - level) ** 2)
    step = row_mean(np.abs(np.diff(rate.ravel(), prepend=np.nan)).reshape(rate.shape))
    jump = np.abs(np.diff(level, axis=0, prepend=np.nan))
    swings = np.hstack([np.sqrt(within), step, jump])
    unsteady = [swings, *(context.mean(swings, width) for width in SHORT_WINDOWS)]
    unsteady += [context.spread(level, width) for width in SHORT_WINDOWS]
    # Averaging logarithms tells lasting unrest, as in REM sleep, from one arousal.
    restless = np.log(swings + LEAST_VARIATION)
    extremes = np.column_stack([np.fmin.reduce(rate, 1), np.fmax.reduce(rate, 1)])
    smooth = context.mean(level, SHORT_WINDOWS[1])
    columns = [
        level,
        smooth,
        extremes - context.mean(level, SHORT_WINDOWS[2]),
        *(
            series - context.mean(level, width)
            for series in (level, smooth)
            for width in LONG_WINDOWS
        ),
        np.log(np.hstack(unsteady) + LEAST_VARIATION),
        *(context.mean(restless, width) for width in SHORT_WINDOWS[1:]),
    ]
    rises = np.hstack(
        [
            rate - context.mean(level, SHORT_WINDOWS[2]),
            level - context.mean(level, LONG_WINDOWS[1]),
        ]
    )
    rises = np.clip(rises / AROUSAL_RISE, -MAX_SCORE, MAX_SCORE)
    return np.hstack([context.score(np.hstack(columns)), rises, np.isnan(level)])


def movement_features(activity: Floats, context: Context) -> Floats:
    """Describe movement against the sleeper's usual one, and the stillness around it."""
    amount = activity[:, None]
    moved = amount > 0
    excess = np.log(np.where(moved, amount, USUAL_ACTIVITY) / USUAL_ACTIVITY)
    seen = np.cumsum(moved, axis=0) if context.live else moved.sum()
    total = np.cumsum(excess, axis=0) if context.live else excess.sum()
    size = amount / (USUAL_ACTIVITY * np.exp(total / (seen + USUAL_MOVEMENTS)))
    now = np.hstack([np.log1p(size), np.minimum(np.log1p(10 * size) / 2, 1)])
    columns = [now, *(2 * np.sqrt(context.mean(now, w)) for w in (*SHORT_WINDOWS, 61))]
    for least in MOVEMENT_SIZES:
        events = size[:, 0] > least
        still = [epochs_since(events)]
        if not context.live:
            still.append(epochs_since(events[::-1])[::-1])
        columns.append(np.log1p(np.minimum(np.column_stack(still), 120)) / 1.5 - 2)
    known = np.where(np.isnan(amount), np.nan, np.hstack(columns))
    return np.hstack([np.minimum(known, MAX_SCORE), np.isnan(amount)])


def measure_features(measures: Floats, context: Context) -> Floats:
    """Describe any per-epoch measures: their level, and how they waver."""
    width = SHORT_WINDOWS[1]
    scores = context.score(measures)
    columns = [context.mean(scores, width), context.spread(scores, width)]
    unknown = np.isnan(measures).all(axis=1, keepdims=True)
    return np.hstack([scores, context.score(np.hstack(columns)), unknown])


def interval_features(measures: Floats, context: Context) -> Floats:
    """Describe the beat intervals against their own night, so that they average zero."""
    # The last measure counts lost beats, which says more about the strap.
    scores = context.score(measures[:, :-1])
    return np.nan_to_num(np.hstack([scores, context.mean(scores, SHORT_WINDOWS[1])]))


def clock_features(activity: Floats, shares_by_time: Floats) -> Floats:
    """Describe how far the night has come, and the stages that are usual by then."""
    epochs = np.arange(len(activity))
    hours = np.minimum(epochs * EPOCH_S / 3600, LONGEST_NIGHT_H)
    shares = shares_by_time[np.minimum(epochs, len(shares_by_time) - 1)]
    # Unlike the hours, this stands still while somebody reads in bed.
    is_settled = epochs_since(activity > STIR_ACTIVITY) >= SETTLED_EPOCHS
    settled: Floats = np.cumsum(is_settled, dtype=float)
    early = [np.exp(-4 * hours), np.exp(-settled / 10), np.exp(-settled / 60)]
    return np.column_stack([hours / 2 - 2, 2 * np.transpose(early), 5 * shares - 1])
