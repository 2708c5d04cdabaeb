"""What nights usually look like, counted from hypnograms at home and in laboratories."""

from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter1d

from sleep_radar_dsp.sleep.staging.network import CLASSES
from sleep_radar_dsp.sleep.staging.signals import Floats

from ...datasets import dataset
from .descent import Labels

# Eight hours; few of the nights are longer.
EPOCHS = 960
SMOOTHING_EPOCHS = 10
# A home recording with less sleep than this has failed.
LEAST_SLEEP_EPOCHS = 300
# The headband finds more deep sleep and REM than scorers in a laboratory do.
HOME_SHARE = 0.7


def home_hypnograms(data_dir: Path) -> list[Labels]:
    """Return the nights at home, in which N1 is scored as N2."""
    with np.load(dataset(data_dir, "sleep") / "bidsleep_hypnograms.npz") as file:
        nights = [night[night >= 0] for night in file.values()]
    return [night for night in nights if (night > 0).sum() >= LEAST_SLEEP_EPOCHS]


def laboratory_hypnograms(data_dir: Path) -> list[Labels]:
    """Return every scorer's version of the DOD nights."""
    scorings = []
    for path in sorted(dataset(data_dir, "sleep/dod").glob("*.npz")):
        with np.load(path) as file:
            scorings += [each[each >= 0] for night in file.values() for each in night]
    return scorings


def count_priors(data_dir: Path) -> tuple[Floats, Floats]:
    """Return the chance of each stage after each, and by epochs since going to bed."""
    laboratory, pairs = laboratory_hypnograms(data_dir), np.ones((CLASSES, CLASSES))
    for stages in laboratory:
        np.add.at(pairs, (stages[:-1], stages[1:]), 1)
    shares = HOME_SHARE * _shares_by_time(home_hypnograms(data_dir))
    shares += (1 - HOME_SHARE) * _shares_by_time(laboratory)
    return pairs / pairs.sum(axis=1, keepdims=True), shares


def _shares_by_time(hypnograms: list[Labels]) -> Floats:
    counts = np.ones((EPOCHS, CLASSES))
    for stages in hypnograms:
        counts[np.arange(len(stages))[:EPOCHS], stages[:EPOCHS]] += 1
    counts = gaussian_filter1d(counts, SMOOTHING_EPOCHS, axis=0, mode="nearest")
    return np.asarray(counts / counts.sum(axis=1, keepdims=True))
