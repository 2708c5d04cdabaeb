"""Breathing pauses: stretches in which a chest is seen and does not move."""

from dataclasses import dataclass, field

from ...observation import BreathingPause
from .breathing import WAVE_FS

# A rest that outlasts any breath-hold is a posture in which breaths do not show.
MIN_PAUSE_S, MAX_PAUSE_S = 10, 150
# The chest rests if it stays within this share of a usual breath for this long.
RESTING_SHARE, RESTING_S = 0.25, 4
# The heartbeat goes on, and moves the skin by up to this much. However shallow the
# breaths are, resting must stay below this share of them.
PULSE_MM, MAX_RESTING_SHARE = 0.3, 0.45
# The usual breath is the median swing of this few to this many seconds of one posture.
USUAL_FROM_S, USUAL_OVER_S = 5, 30


@dataclass(slots=True)
class PauseFinder:
    """Watches the breathing wave of one posture."""

    wave_mm: list[float] = field(default_factory=list)
    swings_mm: list[float] = field(default_factory=list)
    # For how long the chest has rested, and for how long it has since not been seen to.
    resting_s: int = 0
    since_s: int = 0

    def push(self, second: int, wave_mm: list[float]) -> BreathingPause | None:
        """Take a second of the wave, and return a pause if one has just ended."""
        self.wave_mm = recent = (self.wave_mm + wave_mm)[-RESTING_S * WAVE_FS :]
        if len(recent) < RESTING_S * WAVE_FS:
            return None
        swing_mm = max(recent) - min(recent)
        if self._is_a_rest(swing_mm):
            self.resting_s = max(self.resting_s + self.since_s + 1, RESTING_S)
            self.since_s = 0
            if self.resting_s > MAX_PAUSE_S:
                self.swings_mm, self.resting_s = [], 0
            return None
        self.swings_mm.append(swing_mm)
        del self.swings_mm[:-USUAL_OVER_S]
        self.since_s = self.since_s + 1 if self.resting_s else 0
        # One second alone may be a slip of the phase.
        return self.end(second + 1) if self.since_s > 1 else None

    def miss(self) -> None:
        """Take a second in which the chest was not seen. Three make a dropout."""
        self.since_s += bool(self.resting_s)
        if self.since_s > 2:
            self.wave_mm, self.resting_s, self.since_s = [], 0, 0

    def end(self, now_s: int) -> BreathingPause | None:
        """End the rest, and return it if it was long enough to be a pause."""
        end_s, length_s = float(now_s - self.since_s), self.resting_s
        self.resting_s = self.since_s = 0
        is_long = length_s >= MIN_PAUSE_S
        return BreathingPause(end_s - length_s, end_s) if is_long else None

    def _is_a_rest(self, swing_mm: float) -> bool:
        swings_mm = self.swings_mm
        if len(swings_mm) < USUAL_FROM_S or swing_mm > MAX_RESTING_SHARE * max(
            swings_mm
        ):
            return False
        usual_mm = sorted(swings_mm)[len(swings_mm) // 2]
        pulse_mm = min(PULSE_MM, MAX_RESTING_SHARE * usual_mm)
        return swing_mm < max(RESTING_SHARE * usual_mm, pulse_mm)
