"""Speed and heart rate, which settle what acceleration leaves in doubt.

These are rules of thumb: the training data has neither signal.
"""

from collections import OrderedDict
from dataclasses import dataclass

import numpy as np

from .classifier import CLASSES
from .features import Floats
from .records import Activity
from .windows import WINDOW_S

# The fastest that each activity is kept up. Beyond all of them is a vehicle.
_TOP_SPEED_M_S = {
    Activity.STAIRS: 1.5,
    Activity.WALKING: 2.8,
    Activity.OTHER: 6.0,
    Activity.RUNNING: 7.0,
    Activity.CYCLING: 17.0,
}
# A rough road shakes a passenger like a cyclist, but only one of them has a raised pulse.
_RESTING_BELOW_BPM = 80.0
_WORKING_ABOVE_BPM = 120.0
_MIN_PULSE_BPM = 25.0
# A hint outweighs a doubtful window, and never a clear one.
_UNLIKELY = 0.02
_VALID_WINDOWS = 3
# Over a day of hints may arrive ahead of the acceleration that they belong to.
_MAX_KEPT = 20_000


@dataclass(slots=True)
class _Hint:
    speed_m_s: float | None = None
    heart_bpm: float | None = None


class Hints:
    """The latest speed and heart rate in each window."""

    def __init__(self) -> None:
        self._by_window: OrderedDict[float, _Hint] = OrderedDict()

    def add(
        self, time_s: float, speed_m_s: float | None, heart_bpm: float | None
    ) -> None:
        """Note a reading. Phones send -1 for a speed that they do not know."""
        hint = self._by_window.setdefault(time_s // WINDOW_S, _Hint())
        if speed_m_s is not None and 0 <= speed_m_s < np.inf:
            hint.speed_m_s = speed_m_s
        if heart_bpm is not None and _MIN_PULSE_BPM <= heart_bpm < np.inf:
            hint.heart_bpm = heart_bpm
        if len(self._by_window) > _MAX_KEPT:
            self._by_window.popitem(last=False)

    def weigh(self, start_s: float, probabilities: Floats) -> Floats:
        """Return a window's probabilities in the light of the latest hints."""
        unlikely: set[Activity | None] = set()
        for back in range(_VALID_WINDOWS):
            if hint := self._by_window.get(start_s // WINDOW_S - back):
                unlikely |= _ruled_out(hint)
        weighed = probabilities * [
            _UNLIKELY if activity in unlikely else 1 for activity in CLASSES
        ]
        return np.asarray(weighed / weighed.sum())


def _ruled_out(hint: _Hint) -> set[Activity | None]:
    unlikely: set[Activity | None] = set()
    if (speed := hint.speed_m_s) is not None:
        unlikely |= {name for name, top in _TOP_SPEED_M_S.items() if speed > top}
    if (pulse := hint.heart_bpm) is not None:
        if pulse < _RESTING_BELOW_BPM:
            unlikely |= {Activity.CYCLING, Activity.RUNNING}
        elif pulse > _WORKING_ABOVE_BPM:
            unlikely.add(None)
    return unlikely
