"""Teach a network how regular breathing is in each stage.

No public night has both breathing rates and polysomnography, so the breathing is
simulated over real hypnograms. It is slowest and steadiest in deep sleep. In REM
sleep and awake it is faster, and wanders over many breaths (Kantelhardt et al.,
Physica A 319, 2003). People differ widely in all of this.
"""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import lfilter

from sleep_radar_dsp.sleep.staging.breathing import BreathingModel, breathing_features
from sleep_radar_dsp.sleep.staging.epochs import TRACE_POINTS
from sleep_radar_dsp.sleep.staging.network import CLASSES, Network
from sleep_radar_dsp.sleep.staging.signals import Floats

from .descent import Example, Labels, Recipe, fit, untrained
from .splicing import splice
from .variants import as_reported, patches

RECIPE = Recipe(
    members=1,
    channels=16,
    layers=5,
    steps=1200,
    crops=10,
    crop_epochs=160,
    decay=0.1,
    dropout=0.1,
)
NIGHTS = 600
# Ranges over people, for W, N1, N2, N3 and REM: the rate's rise over N2's, ...
RISE = np.array([(-0.03, 0.15), (-0.02, 0.04), (0, 0), (-0.04, 0.04), (0, 0.12)])
# ... the scatter from breath to breath, in multiples of N2's, ...
SCATTER = np.array([(1.5, 3.2), (1.2, 1.9), (1, 1), (0.55, 0.85), (1.4, 2.6)])
# ... and the wander over many breaths, in multiples of the stage's scatter.
WANDER = np.array([(0.5, 1.2), (0.3, 0.8), (0.1, 0.5), (0.1, 0.4), (0.5, 1.2)])
# Arousals and sighs an hour, each of which upsets the rate for about 20 s.
UPSETS_PER_H = np.array([30, 20, 8, 2, 10])
POINTS_PER_H = 120 * TRACE_POINTS


def train_breathing(
    hypnograms: Sequence[Labels], recipe: Recipe = RECIPE, nights: int = NIGHTS
) -> BreathingModel:
    """Train for whole nights, and for the past alone."""
    rng = np.random.default_rng(0)
    picked = [hypnograms[index] for index in rng.integers(len(hypnograms), size=nights)]
    picked = [stages[splice(stages, rng)] for stages in picked]
    traces = [simulated_breathing(stages, rng) for stages in picked]

    def train(*, live: bool) -> Network:
        examples = [
            Example(breathing_features(trace, live=live), stages)
            for trace, stages in zip(traces, picked, strict=True)
        ]
        start = untrained(examples[0].features.shape[1], recipe, rng)
        return fit(start, examples, recipe, rng, live=live)

    counts = np.bincount(np.concatenate(picked), minlength=CLASSES) + 1
    return BreathingModel(train(live=False), train(live=True), counts / counts.sum())


def simulated_breathing(stages: Labels, rng: np.random.Generator) -> Floats:
    """Return [epoch, point] breaths a minute, as some device reports them."""
    codes = np.repeat(stages, TRACE_POINTS)

    def by_stage(ranges: Floats, over_points: float) -> Floats:
        values = np.asarray(rng.uniform(*ranges.T))[codes]
        return np.asarray(gaussian_filter1d(values, over_points))

    def noise(memory_points: float) -> Floats:
        keep = np.exp(-1 / memory_points)
        white = rng.standard_normal(len(codes))
        return np.asarray(lfilter([np.sqrt(1 - keep**2)], [1, -keep], white))

    usual = rng.uniform(0.025, 0.08)
    scatter = usual * by_stage(SCATTER, 3) ** rng.uniform(0.6, 1.2)
    # Posture, and the phases within REM sleep, change the regularity too.
    scatter *= np.exp(rng.uniform(0.08, 0.25) * (noise(30) + 0.7 * noise(400)))
    upset = rng.random(len(codes)) < (
        rng.uniform(0.3, 2) * UPSETS_PER_H[codes] / POINTS_PER_H
    )
    change = scatter * (noise(0.7) + by_stage(WANDER, 3) * noise(rng.uniform(3, 15)))
    change += lfilter([1], [1, -0.75], upset * rng.normal(0, 0.25, len(codes)))
    change += by_stage(RISE, 12) + rng.uniform(0.01, 0.06) * noise(700)
    rate = rng.uniform(11, 19) * np.exp(np.clip(change, -0.7, 0.7))
    # Any sensor needs a few breaths for a rate.
    rate = as_reported(gaussian_filter1d(rate, rng.uniform(0.5, 2)), rng)
    trace = rate.reshape(-1, TRACE_POINTS)
    if rng.random() < 0.6:
        # Movement hides the breath, most often while awake.
        hidden = rng.uniform(0.1, 1) * np.array([0.8, 0.2, 0.04, 0.01, 0.08])
        trace[rng.random(len(stages)) < hidden[stages]] = np.nan
    if rng.random() < 0.4:
        trace[~patches(len(stages), rng.uniform(0.5, 1), rng)] = np.nan
    return trace
