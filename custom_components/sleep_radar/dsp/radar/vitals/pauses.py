"""Breathing pauses: stretches in which a chest is seen and does not move."""

from collections import deque
from collections.abc import Sequence

from ...observation import BreathingPause
from .breathing import WAVE_FS

MIN_PAUSE_S = 10.0
# The chest rests if it stays within this share of a usual breath for this long.
RESTING_SHARE = 0.25
RESTING_S = 4
# The heartbeat goes on, and moves the skin by up to this much.
PULSE_MM = 0.3
# However shallow the breaths are, resting must stay clearly below them.
MAX_RESTING_SHARE = 0.45
# Breathing has begun again when the chest has not rested for this long. Anything
# shorter is a slip of the phase.
RESUMED_S = 1.0


class PauseFinder:
    """Watches one breathing wave."""

    def __init__(self) -> None:
        self._recent: deque[float] = deque(maxlen=RESTING_S * WAVE_FS)
        self._start_s: float | None = None
        self._end_s = 0.0
        self._missed_s = 0

    @property
    def resting_s(self) -> float:
        """How long the chest has now been at rest."""
        return 0.0 if self._start_s is None else self._end_s - self._start_s

    def push(
        self, second: int, wave_mm: Sequence[float], depth_mm: float
    ) -> BreathingPause | None:
        """Take one second of the wave, and return a pause if one has just ended."""
        limit_mm = max(
            RESTING_SHARE * depth_mm, min(PULSE_MM, MAX_RESTING_SHARE * depth_mm)
        )
        recent, ended, self._missed_s = self._recent, None, 0
        for index, value in enumerate(wave_mm, 1):
            recent.append(value)
            now_s = second + index / WAVE_FS
            if (
                abs(value - recent[0]) < limit_mm
                and len(recent) == recent.maxlen
                and max(recent) - min(recent) < limit_mm
            ):
                if self._start_s is None:
                    self._start_s = now_s - RESTING_S
                self._end_s = now_s
            elif self._start_s is not None and now_s - self._end_s > RESUMED_S:
                ended = self._close()
        return ended

    def miss(self) -> None:
        """Take a second in which the chest was not seen. Two make a dropout."""
        self._missed_s += 1
        if self._missed_s > 1:
            self._recent.clear()
            self._start_s = None

    def interrupt(self) -> BreathingPause | None:
        """Stop watching, as the sleeper moves, and return the pause that this ends."""
        self._recent.clear()
        return self._close()

    def _close(self) -> BreathingPause | None:
        start_s, self._start_s = self._start_s, None
        if start_s is None or self._end_s - start_s < MIN_PAUSE_S:
            return None
        return BreathingPause(round(start_s, 1), round(self._end_s, 1))
