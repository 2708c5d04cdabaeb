"""The same night as other sensors would have seen it.

Rates come smoothed over minutes, in whole numbers, once a minute or only now and
then, and a radar sees twitches that a wrist misses. Training on these keeps the network from relying
on the habits of one device.
"""

from dataclasses import replace

import numpy as np
from scipy.ndimage import uniform_filter1d

from sleep_radar_dsp.sleep.staging.epochs import TRACE_POINTS
from sleep_radar_dsp.sleep.staging.signals import Flags, Floats, NightSignals

# How often each change is made.
NO_MOVEMENT = 0.18
NO_HEART = 0.1
NO_WEARABLE = 0.2
ON_OR_OFF = 0.1
SMOOTHED = 0.5
SELDOM = 0.3
PATCHY = 0.18
OTHERWISE = 0.3


def variant(signals: NightSignals, rng: np.random.Generator) -> NightSignals:
    """Return a randomly degraded copy, which keeps heart rate or movement."""
    activity, heart = _activity(signals.activity, rng), _rate(signals, rng)
    if np.isfinite(activity).any() and np.isfinite(heart).any():
        draw = rng.random()
        if draw < NO_MOVEMENT:
            activity = np.full_like(activity, np.nan)
        elif draw < NO_MOVEMENT + NO_HEART:
            heart = np.full_like(heart, np.nan)
    changed = replace(signals, activity=activity, heart=heart)
    return changed.without("wearable") if rng.random() < NO_WEARABLE else changed


def _activity(activity: Floats, rng: np.random.Generator) -> Floats:
    count = len(activity)
    changed = activity ** rng.uniform(0.7, 1.2) * rng.lognormal(0, 0.5)
    changed *= rng.lognormal(0, 0.3, count)
    if rng.random() < OTHERWISE:
        twitches = rng.random(count) < 0.35 * rng.random() ** 2
        changed += twitches * rng.lognormal(rng.uniform(-1.5, 0), 0.8, count)
    if rng.random() < ON_OR_OFF:
        hold_s = rng.uniform(2, 20)
        changed = np.minimum(changed + hold_s, 30) * (changed > 0.5)
    return np.asarray(changed)


def _rate(signals: NightSignals, rng: np.random.Generator) -> Floats:
    rate: Floats = signals.heart.ravel()
    known = np.isfinite(rate)
    if not known.any():
        return signals.heart
    places = np.arange(len(rate))
    rate = np.interp(places, places[known], rate[known])
    # People differ in how far their heart sinks or rises over a night.
    rate *= np.exp(rng.normal(0, 0.04) * np.linspace(-1, 1, len(rate)))
    rate = as_reported(rate, rng)
    rate = np.where(known, rate, np.nan).reshape(signals.heart.shape)
    if rng.random() < OTHERWISE:
        # Movement hides the pulse for about as long as it lasts.
        hidden = np.sqrt(signals.activity)[:, None] * rng.uniform(0.7, 2)
        rate[np.arange(TRACE_POINTS) + 0.5 < hidden] = np.nan
        rate[~patches(len(rate), rng.uniform(0.75, 1), rng)] = np.nan
    if rng.random() < PATCHY:
        rate[~patches(len(rate), rng.uniform(0.08, 0.45), rng)] = np.nan
    return rate


def as_reported(rate: Floats, rng: np.random.Generator) -> Floats:
    """Return a rate at 5 s steps as some device would report it."""
    if rng.random() < OTHERWISE:
        rate = rate * rng.lognormal(0, rng.uniform(0, 0.025), len(rate))
    if rng.random() < SMOOTHED:
        # From 10 s to 5 min, centred or lagging.
        width = int(2 * 30 ** rng.random() ** 1.3)
        rate = uniform_filter1d(rate, width, origin=int(rng.integers((width + 1) // 2)))
    if rng.random() < SELDOM:
        places, every = np.arange(len(rate)), rng.choice([3, 6, 6, 12, 12, 12, 24, 60])
        rate = rate[np.maximum(places - (places + rng.integers(every)) % every, 0)]
    return rate.round() if rng.random() < 0.5 else rate


def patches(count: int, share: float, rng: np.random.Generator) -> Flags:
    """Mark a share of the epochs, singly or in runs of up to some minutes."""
    luck = uniform_filter1d(rng.random(count), int(30 ** rng.random()))
    return np.asarray(luck <= np.quantile(luck, share))
