"""A stream of acceleration in, stretches of activity out."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .classifier import CLASSES, Classifier, shipped_classifier
from .features import Floats, describe, upward
from .hints import Hints
from .records import Activity, Stretch
from .windows import WINDOW_S, Window, Windower

# Each window is voted on by this many neighbours on either side.
_NEIGHBOURS = 2
# A few steps between two rests lose the vote, but nobody shakes this much at rest.
_SURELY_MOVING_G = 0.12
# People walk upright, which shows how the sensor is worn. It follows in about a minute.
_UPRIGHT_ACTIVITIES = (Activity.WALKING, Activity.STAIRS)
_UPRIGHT_GAIN = 0.1
# A recording that begins in bed has its first walk within this time.
_POSTURE_WAIT_S = 14 * 3600


@dataclass(frozen=True, slots=True)
class _Scored:
    start_s: float
    probabilities: Floats
    up: Floats | None
    count_g: float
    rms_g: float


class ActivityTracker:
    """Labels each `WINDOW_S` of one person's acceleration.

    Postures are judged against the way the sensor sits during a walk, so results are
    held back until the first one. Giving `upright`, a guess at the direction that
    points up in the sensor's axes, makes them come at once.
    """

    def __init__(
        self,
        upright: Sequence[float] | None = None,
        classifier: Classifier | None = None,
    ) -> None:
        self._classifier = classifier or shipped_classifier()
        self._windower = Windower()
        self._hints = Hints()
        self._voters: deque[_Scored] = deque(maxlen=2 * _NEIGHBOURS + 1)
        self._undecided: deque[_Scored] = deque()
        self._unnamed: deque[tuple[_Scored, Activity | None]] = deque()
        self._guess = None if upright is None else np.array(upright, dtype=float)
        self._upright: Floats | None = None

    def hint(
        self,
        time_s: float,
        speed_m_s: float | None = None,
        heart_bpm: float | None = None,
    ) -> None:
        """Note a speed or heart rate, ahead of the acceleration of that time."""
        self._hints.add(time_s, speed_m_s, heart_bpm)

    def push(self, time_s: ArrayLike, acc_g: ArrayLike) -> list[Stretch]:
        """Take times [n] and acceleration [n, 3] in g, gravity included."""
        windows = self._windower.push(time_s, acc_g)
        return [stretch for window in windows for stretch in self._take(window)]

    def finish(self) -> list[Stretch]:
        """Return all that was held back. The stream may go on afterwards."""
        windows = self._windower.finish()
        stretches = [stretch for window in windows for stretch in self._take(window)]
        while self._undecided:
            stretches += self._decide()
        return stretches + self._name_postures(keep=0)

    def _take(self, window: Window) -> list[Stretch]:
        motion = describe(window.acc_g)
        probabilities = self._classifier.probabilities(motion)
        scored = _Scored(
            window.start_s,
            self._hints.weigh(window.start_s, probabilities),
            upward(motion.gravity_g),
            motion.count_g,
            motion.rms_g,
        )
        self._voters.append(scored)
        self._undecided.append(scored)
        return self._decide() if len(self._undecided) > _NEIGHBOURS else []

    def _decide(self) -> list[Stretch]:
        window = self._undecided.popleft()
        votes = sum(
            voter.probabilities
            for voter in self._voters
            if abs(voter.start_s - window.start_s) <= _NEIGHBOURS * WINDOW_S
        )
        activity = CLASSES[np.argmax(votes)]
        if activity is None and window.rms_g > _SURELY_MOVING_G:
            activity = CLASSES[np.argmax(window.probabilities)]
        if activity in _UPRIGHT_ACTIVITIES and window.up is not None:
            known = window.up if self._upright is None else self._upright
            self._upright = known + _UPRIGHT_GAIN * (window.up - known)

        self._unnamed.append((window, activity))
        waiting = self._upright is None and self._guess is None
        return self._name_postures(keep=_POSTURE_WAIT_S // WINDOW_S if waiting else 0)

    def _name_postures(self, keep: int) -> list[Stretch]:
        stretches = []
        while len(self._unnamed) > keep:
            window, activity = self._unnamed.popleft()
            stretches.append(
                Stretch(
                    start_s=window.start_s,
                    end_s=window.start_s + WINDOW_S,
                    activity=activity or self._posture(window.up),
                    count_g_s=window.count_g * WINDOW_S,
                    rms_g=window.rms_g,
                )
            )
        return stretches

    def _posture(self, up: Floats | None) -> Activity:
        if up is None:
            return Activity.SITTING
        if self._upright is not None:
            return self._classifier.posture(up, self._upright)
        guess = self._classifier.upright if self._guess is None else self._guess
        # Makers disagree on the sign of an axis, and nobody rests upside down.
        return self._classifier.posture(up if up @ guess >= 0 else -up, guess)
