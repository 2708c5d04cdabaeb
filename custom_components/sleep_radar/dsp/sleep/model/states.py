"""The hidden states, and how long people stay in each."""

from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...durations import HOUR_S, MINUTE_S

Floats = NDArray[np.float64]


class Hidden(IntEnum):
    """Several states for empty and for awake give each of them realistic durations."""

    # Up for the day, or out for some minutes.
    UP = 0
    OUT = 1
    # Just lain down; lying awake; awake for a moment.
    SETTLING = 2
    AWAKE = 3
    WAKING = 4
    ASLEEP = 5


UP, OUT, SETTLING, AWAKE, WAKING, ASLEEP = map(int, Hidden)
COUNT = len(Hidden)
EMPTY = slice(UP, SETTLING)
IN_BED = slice(SETTLING, None)
AWAKE_IN_BED = slice(SETTLING, ASLEEP)
NOT_ASLEEP = slice(UP, ASLEEP)
SLEEPING = slice(ASLEEP, None)

# A lamp or a television makes falling asleep this much less likely in any second.
DISTRACTED = 0.04


def _rates(mean_waits_s: Mapping[tuple[int, int], float]) -> Floats:
    rates = np.zeros((COUNT, COUNT))
    for step, wait_s in mean_waits_s.items():
        rates[step] = 1 / wait_s
    return rates


# Each is [from, to], per second.
_UNSEEN = _rates(
    {
        (OUT, UP): 50 * MINUTE_S,
        (SETTLING, AWAKE): 200,
        (WAKING, AWAKE): 500,
        (ASLEEP, WAKING): 40 * MINUTE_S,
    }
)
_FALLING_ASLEEP = _rates({(AWAKE, ASLEEP): 400, (WAKING, ASLEEP): 60})
ARRIVING = _rates({(UP, SETTLING): 5 * HOUR_S})
RETURNING = _rates({(OUT, SETTLING): 500, (OUT, AWAKE): 2000})
LEAVING = _rates(
    {(state, OUT): 20 * MINUTE_S for state in (SETTLING, AWAKE, WAKING)}
    | {(state, UP): 45 * MINUTE_S for state in (SETTLING, AWAKE, WAKING)}
)
# Waking and leaving in one go, which is all that a mat ever sees.
LEAVING_SLEEP = _rates({(ASLEEP, OUT): 6 * HOUR_S, (ASLEEP, UP): 12 * HOUR_S})
STAYING = np.eye(COUNT)


@lru_cache(maxsize=1024)
def passing(
    seconds: int, enters: float = 0.0, leaves: float = 0.0, distracted: bool = False
) -> Floats:
    """Return the transitions over some seconds in which no presence sensor switches.

    `enters` and `leaves` are the chances that the sensors would miss such a thing.
    """
    rates = (
        _UNSEEN
        + _FALLING_ASLEEP * (DISTRACTED if distracted else 1.0)
        + enters * (ARRIVING + RETURNING)
        + leaves * LEAVING
    )
    # A return that would have been seen has not happened, which speaks against a short trip.
    ending = rates.sum(axis=1) + (1 - enters) * RETURNING.sum(axis=1)
    return np.linalg.matrix_power(STAYING + rates - np.diag(ending), seconds)


def staying(empty: float, awake: float, asleep: float) -> Floats:
    """Return the weights of an event that leaves the state as it is."""
    return np.diag([empty, empty, awake, awake, awake, asleep])


def moving_to(state: int, sources: slice, chance: float) -> Floats:
    """Return the transitions by which some states become another with a chance."""
    matrix = STAYING.copy()
    matrix[sources] *= 1 - chance
    matrix[sources, state] += chance
    return matrix
