"""A night's lowest heart rate, and how much its beats varied."""

from collections.abc import Sequence
from statistics import median

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .stages import Stage
from .staging import Epoch

# The lowest rate is the median of 10 min, so that no stray reading can be it.
LOWEST_OVER_EPOCHS = 20
LEAST_READINGS = 2
# Both figures need this many epochs of sleep with a value.
LEAST_EPOCHS = 20
# Clean beats must cover this share of the sleep, or they stand only for its calmest part.
LEAST_CLEAN_SHARE = 0.3


def lowest_heart_bpm(epochs: Sequence[Epoch], stages: Sequence[Stage]) -> float | None:
    """Return the lowest heart rate that lasted for 10 min of sleep."""
    return lowest_of_lane([epoch.signals.heart_bpm for epoch in epochs], stages)


def lowest_of_lane(
    heart_bpm: Sequence[float | None], stages: Sequence[Stage]
) -> float | None:
    """Return the same from a timeline's heart rates, of which there may be none."""
    pairs = zip(heart_bpm, stages, strict=False)
    rates_bpm = np.array([bpm if s.is_sleep else None for bpm, s in pairs], float)
    if np.isfinite(rates_bpm).sum() < LEAST_EPOCHS:
        return None
    windows = sliding_window_view(rates_bpm, LOWEST_OVER_EPOCHS)
    readings = np.isfinite(windows).sum(axis=1)
    # A window needs half as many readings as this sensor usually gives.
    enough = readings >= max(np.median(readings[readings > 0]) / 2, LEAST_READINGS)
    if not enough.any():
        return None
    # Of two middle readings the higher is taken, so that one of two is not enough.
    ordered = np.sort(windows[enough], axis=1)
    return round(
        float(ordered[np.arange(len(ordered)), readings[enough] // 2].min()), 1
    )


def heart_variability_ms(
    epochs: Sequence[Epoch], stages: Sequence[Stage]
) -> float | None:
    """Return the median RMSSD of the epochs of sleep, if enough had clean beats."""
    asleep = [e for e, stage in zip(epochs, stages, strict=True) if stage.is_sleep]
    clean = [e.signals.rmssd_ms for e in asleep if e.signals.rmssd_ms is not None]
    if len(clean) < max(LEAST_EPOCHS, LEAST_CLEAN_SHARE * len(asleep)):
        return None
    return round(median(clean), 1)
