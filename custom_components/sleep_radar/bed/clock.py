"""A bed's time, which a change of the system's clock cannot tear in the middle of a night."""

from time import monotonic

from homeassistant.util import dt as dt_util

from ..dsp.durations import DAY_S

# Anything smaller is drift, which the sources cope with.
STEP_S = 5.0
# A machine without a battery learns the time just after it starts. That step is right.
SETTLING_S = 600.0
# A night is closed once the bed has been empty for less than this.
NIGHT_OVER_S = 90 * 60.0


class BedClock:
    """The system's time, less the steps that it took during the night under way."""

    def __init__(self, offset_s: float = 0.0) -> None:
        self.offset_s = offset_s
        self._started_s = self._stepped_s = monotonic()
        self._skew_s = dt_util.utcnow().timestamp() - self._started_s
        self._occupied_s = self._started_s if offset_s else None

    def note_occupied(self) -> None:
        """Note that somebody is in the bed."""
        self.now_s()
        self._occupied_s = monotonic()

    def now_s(self) -> float:
        """Return the time to stamp and judge inputs by."""
        wall_s, steady_s = dt_util.utcnow().timestamp(), monotonic()
        step_s = wall_s - steady_s - self._skew_s
        self._skew_s += step_s
        if self._occupied_s is None or steady_s - self._occupied_s > NIGHT_OVER_S:
            self.offset_s = 0.0
        elif abs(step_s) > STEP_S and steady_s - self._started_s > SETTLING_S:
            self.offset_s += step_s
            self._stepped_s = steady_s
        elif steady_s - self._stepped_s > DAY_S:
            # Somebody who stays in bed gets the true time back, too.
            self.offset_s = 0.0
        return wall_s - self.offset_s
