"""What nights usually look like, counted from the DOD hypnograms."""

from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter1d

from sleep_radar_dsp.sleep.staging.network import CLASSES
from sleep_radar_dsp.sleep.staging.signals import Floats

from ...datasets import dataset

# Eight hours; few of the nights are longer.
EPOCHS = 960
SMOOTHING_EPOCHS = 10


def count_priors(data_dir: Path) -> tuple[Floats, Floats]:
    """Return the chance of each stage after each, and by epochs since going to bed."""
    pairs = np.ones((CLASSES, CLASSES))
    by_time = np.ones((EPOCHS, CLASSES))
    for path in sorted(dataset(data_dir, "sleep/dod").glob("*.npz")):
        with np.load(path) as file:
            scorings = [scoring for night in file.values() for scoring in night]
        for scoring in scorings:
            stages = scoring[scoring >= 0]
            np.add.at(pairs, (stages[:-1], stages[1:]), 1)
            by_time[np.arange(len(stages))[:EPOCHS], stages[:EPOCHS]] += 1
    by_time = gaussian_filter1d(by_time, SMOOTHING_EPOCHS, axis=0, mode="nearest")
    return (
        pairs / pairs.sum(axis=1, keepdims=True),
        by_time / by_time.sum(axis=1, keepdims=True),
    )
