"""A phone's messages, which may repeat or arrive out of order, as activity and sleep."""

import numpy as np

from ..activity.features import Floats
from ..activity.records import Stretch
from ..activity.sensor_logger import Message
from ..activity.tracker import ActivityTracker
from ..activity.windows import WINDOW_S
from ..durations import DAY_S
from .motion_sleep import MotionSleep
from .personal_day import Sleep

# A phone in a pocket has its long side up, until a walk shows otherwise.
_UPRIGHT = (0.0, 1.0, 0.0)
# Messages overtake each other by less than this, as a rule.
_REORDER_S = 10.0
# After this much silence the recording has stopped, and what was held back is released.
_SILENCE_S = 20.0
# A sample from the future would make all that follow it look late.
_MAX_AHEAD_S = 300.0
_MAX_AGE_S = 7 * DAY_S
# Twenty minutes at 100 Hz. More than this is worked off before it is due.
_MAX_WAITING = 120_000


class PhoneFeed:
    """Collects messages with `add`, and works through them at each `advance`."""

    def __init__(self) -> None:
        self._tracker = ActivityTracker(_UPRIGHT)
        self._sleep = MotionSleep()
        self._waiting: list[Floats] = []
        self._heard_s = self._released_s = 0.0
        # One slot for each window that can be accepted, holding the last one done there.
        self._done = np.zeros(int(_MAX_AGE_S + _MAX_AHEAD_S) // WINDOW_S + 1, np.int32)

    @property
    def is_full(self) -> bool:
        """Whether `advance` must be called before anything more is added."""
        return sum(map(len, self._waiting)) > _MAX_WAITING

    def add(self, message: Message, now_s: float) -> None:
        """Take a message that arrived at `now_s`."""
        for time_s, speed_m_s in message.speed_m_s.tolist():
            self._tracker.hint(time_s, speed_m_s=speed_m_s)
        for time_s, heart_bpm in message.heart_bpm.tolist():
            self._tracker.hint(time_s, heart_bpm=heart_bpm)
        age_s = now_s - message.acc_g[:, 0]
        rows = message.acc_g[(age_s > -_MAX_AHEAD_S) & (age_s < _MAX_AGE_S)]
        if len(rows):
            self._waiting.append(rows)
            self._heard_s = now_s

    def advance(self, now_s: float) -> tuple[list[Stretch], list[Sleep]]:
        """Return what has become known."""
        if abs(now_s - self._heard_s) > _SILENCE_S:
            return self.finish()
        late, stretches = self._release(_REORDER_S)
        return late + stretches, self._sleep.push(stretches)

    def finish(self) -> tuple[list[Stretch], list[Sleep]]:
        """Return all that was held back. More messages may follow."""
        late, stretches = self._release(0.0)
        stretches += self._noted(self._tracker.finish())
        return late + stretches, self._sleep.push(stretches) + self._sleep.finish()

    def _release(self, hold_s: float) -> tuple[list[Stretch], list[Stretch]]:
        """Return the stretches that fill old holes, and those that carry on."""
        if not self._waiting:
            return [], []
        rows = np.concatenate(self._waiting)
        rows = rows[np.unique(rows[:, 0], return_index=True)[1]]
        times_s = rows[:, 0]
        held = times_s > times_s[-1] - hold_s
        held[: -_MAX_WAITING // 2] = False
        self._waiting = [rows[held]] if held.any() else []

        windows = (times_s // WINDOW_S).astype(int)
        new = ~held & (self._done[windows % len(self._done)] != windows)
        is_late = new & (windows < self._released_s // WINDOW_S)
        fresh, late = rows[new & (times_s > self._released_s)], rows[is_late]
        stretches = self._noted(self._tracker.push(fresh[:, 0], fresh[:, 1:]))
        self._released_s = fresh[:, 0].max(initial=self._released_s)
        apart = ActivityTracker(_UPRIGHT)
        filled = apart.push(late[:, 0], late[:, 1:]) + apart.finish()
        return self._noted(filled), stretches

    def _noted(self, stretches: list[Stretch]) -> list[Stretch]:
        """Drop the windows that have been reported before, and remember the others."""
        new = []
        for stretch in stretches:
            window = int(stretch.start_s // WINDOW_S)
            if self._done[window % len(self._done)] != window:
                self._done[window % len(self._done)] = window
                new.append(stretch)
        return new
