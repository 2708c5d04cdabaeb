"""Decide when a reported heart or breathing rate can be believed."""

from collections import deque

from ..sensing.rates import (
    SETTLED_OVER_S,
    SETTLED_WITHIN_BPM,
    WARM_UP_ABOVE_BPM,
    RateLimits,
)
from .cadence import Cadence


class Rate(Cadence):
    """A rate that is withheld while it is impossible, stale or frozen."""

    def __init__(self, limits: RateLimits) -> None:
        super().__init__()
        self._limits = limits

    def at(self, time_s: float) -> float | None:
        """Return the rate, if it can be believed at this time."""
        value, limits = self.value, self._limits
        if (
            value is None
            or not limits.lowest <= value <= limits.highest
            or self.overdue(time_s)
            or time_s - self.changed_s > max(limits.frozen_s, self.patience_s)
        ):
            return None
        return value


class WarmUp:
    """Follows the heart rate after somebody arrives, until it has settled."""

    def __init__(self) -> None:
        self._recent_bpm: deque[float] = deque(maxlen=SETTLED_OVER_S)
        self._over = False

    def restart(self) -> None:
        """Expect another warm-up, because the bed is empty."""
        self._recent_bpm.clear()
        self._over = False

    def continues(self, heart_bpm: float | None) -> bool:
        """Take one second's heart rate and say whether rates must be withheld."""
        if self._over or heart_bpm is None:
            return False
        recent = self._recent_bpm
        recent.append(heart_bpm)
        self._over = heart_bpm <= WARM_UP_ABOVE_BPM or (
            len(recent) == SETTLED_OVER_S
            and recent[0] - heart_bpm <= SETTLED_WITHIN_BPM
        )
        return not self._over
