"""How far two scorings of the same nights agree."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.sleep.stages import EPOCH_S

from ...train.staging.descent import Labels

NAMES = ("W", "N1", "N2", "N3", "REM")
# Which class each of the five stages falls into.
CLASSES = {2: (0, 1, 1, 1, 1), 4: (0, 1, 1, 2, 3), 5: (0, 1, 2, 3, 4)}


class Agreement(NamedTuple):
    """Ours against polysomnography, over all scored epochs together."""

    # Polysomnography in rows, ours in columns.
    confusion: NDArray[np.int64]
    # Ours minus polysomnography, for each night.
    sleep_errors_min: NDArray[np.float64]

    def kappa(self, classes: int) -> float:
        """Return Cohen's kappa for sleep and wake (2), or for 4 or 5 stages."""
        merge = np.eye(classes)[list(CLASSES[classes])]
        shares = merge.T @ self.confusion @ merge / self.confusion.sum()
        chance = shares.sum(axis=0) @ shares.sum(axis=1)
        return float((shares.trace() - chance) / (1 - chance))


def compare(nights: Sequence[tuple[Labels, Labels]]) -> Agreement:
    """Compare pairs of reference and own codes.

    An epoch that we left unknown counts as wake, since it adds nothing to sleep.
    """
    confusion = np.zeros((len(NAMES), len(NAMES)), np.int64)
    errors_min = []
    for reference, ours in nights:
        truth, said = reference[reference >= 0], np.maximum(ours[reference >= 0], 0)
        np.add.at(confusion, (truth, said), 1)
        errors_min.append(((said > 0).sum() - (truth > 0).sum()) * EPOCH_S / 60)
    return Agreement(confusion, np.array(errors_min))
