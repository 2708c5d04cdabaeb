"""Chest acceleration from the Daily and Sports Activities set (Altun et al. 2010)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sleep_radar_dsp.activity.features import Floats
from sleep_radar_dsp.activity.records import Activity
from sleep_radar_dsp.errors import InputError

from ..datasets import dataset

RATE_HZ = 25
# In the order of the set's rows. Moving about in a lift is part standing and part
# walking, with no mark of which is when, so it has no label.
_LABELS = (
    [Activity.SITTING, Activity.STANDING]
    + [Activity.LYING] * 2
    + [Activity.STAIRS] * 2
    + [Activity.STANDING, None]
    + [Activity.WALKING] * 3
    + [Activity.RUNNING]
    + [Activity.OTHER] * 2
    + [Activity.CYCLING] * 2
    + [Activity.OTHER] * 3
)


@dataclass(frozen=True, slots=True)
class Recording:
    """Five minutes of one person doing one thing."""

    person: str
    activity: Activity | None
    acc_g: Floats
    # Which of the set's 19 exercises it is, from 1.
    row: int = 0

    @property
    def time_s(self) -> Floats:
        """The time of each sample."""
        return np.arange(len(self.acc_g), dtype=float) / RATE_HZ


def load_recordings(data_dir: Path) -> list[Recording]:
    """Read every person's recordings."""
    folder = dataset(data_dir, "wearable/dsads")
    recordings = []
    for path in sorted(folder.glob("*.npz")):
        with np.load(path) as arrays:
            rows = zip(_LABELS, arrays["acc_mg"] / 1000, strict=True)
        recordings += [
            Recording(path.stem, label, acc_g, row)
            for row, (label, acc_g) in enumerate(rows, 1)
        ]
    if not recordings:
        raise InputError(f"{folder}: holds no recordings")
    return recordings
