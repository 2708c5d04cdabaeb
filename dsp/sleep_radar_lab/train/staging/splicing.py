"""Other nights, cut from a recorded one.

Laboratory nights are all alike: lights out, a quarter of an hour awake, then eight
hours. A network that saw only those would lose naps and sleep through insomnia.
"""

import numpy as np
from numpy.typing import NDArray

from .descent import Labels

# How often each cut is made.
QUICK_ONSET = 0.5
LONG_WAKING = 0.35
SHORT_NIGHT = 0.3
LATE_START = 0.1
# A waking worth repeating lasts 3 min; the result lasts up to an hour.
MIN_WAKING_EPOCHS = 6
MAX_WAKING_EPOCHS = 120
SHORTEST_NAP_EPOCHS = 40


def splice(labels: Labels, rng: np.random.Generator) -> NDArray[np.intp]:
    """Return which epochs of a night, in which order, make up a new one."""
    order = np.arange(len(labels))
    if rng.random() < LATE_START:
        order = order[rng.integers(len(order) // 2 + 1) :]
    elif rng.random() < QUICK_ONSET:
        order = order[rng.integers(np.argmax(labels > 0) + 1) :]
    if rng.random() < SHORT_NIGHT:
        # As many naps as half nights.
        order = order[: int(SHORTEST_NAP_EPOCHS * 16 ** rng.random())]
    edges = np.flatnonzero(np.diff(np.r_[False, labels == 0, False])).reshape(-1, 2)
    wakings = edges[np.diff(edges)[:, 0] >= MIN_WAKING_EPOCHS]
    places = np.flatnonzero(labels[order] == 0)
    if rng.random() < LONG_WAKING and len(wakings) and len(places):
        pieces = [np.arange(*waking) for waking in rng.choice(wakings, 10)]
        awake = np.concatenate(pieces)[: rng.integers(MAX_WAKING_EPOCHS)]
        order = np.insert(order, rng.choice(places), awake)
    return order
