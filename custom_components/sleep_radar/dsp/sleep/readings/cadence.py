"""How a sensor reports, which decides what its silence means."""

from collections import deque

# Enough reports to tell a timer from a burst of changes.
HISTORY = 12
MIN_HISTORY = 8
# A timer's intervals mostly lie within this factor of each other.
TIMER_JITTER = 1.5
# A value outlives this many missed reports, within the bounds below.
MISSED_REPORTS = 3
MIN_STALE_S = 120.0
MAX_STALE_S = 1800.0


class Cadence:
    """A sensor's latest value, and the rhythm of its reports.

    Some sensors report on a timer, so silence means that they have gone. Others
    report only changes, so silence means that the value still holds.
    """

    def __init__(self) -> None:
        self.value: float | None = None
        self.reported_s = float("-inf")
        self.changed_s = float("-inf")
        self.period_s = 0.0
        # Reports come at even intervals; have done for long; and also repeat values.
        self.regular = False
        self.on_timer = False
        self.repeats = False
        self.patience_s = MIN_STALE_S
        self._intervals_s: deque[float] = deque(maxlen=HISTORY)
        self._repeated: deque[bool] = deque(maxlen=HISTORY)

    def report(self, time_s: float, value: float | None) -> None:
        """Note a report; `None` is an unavailable sensor."""
        if self.value is not None and time_s > self.reported_s:
            self._intervals_s.append(time_s - self.reported_s)
            self._repeated.append(value == self.value)
            self._judge_rhythm()
        if value != self.value:
            self.changed_s = time_s
        self.value, self.reported_s = value, time_s

    def overdue(self, time_s: float) -> bool:
        """Whether a sensor on a timer would have reported again by now."""
        return time_s - self.reported_s > self.patience_s

    def _judge_rhythm(self) -> None:
        ordered = sorted(self._intervals_s)
        count = len(ordered)
        self.period_s = ordered[(count - 1) // 2]
        self.regular = ordered[count * 3 // 4] <= TIMER_JITTER * ordered[count // 4]
        self.on_timer = self.regular and count >= MIN_HISTORY
        self.repeats = self.on_timer and 2 * sum(self._repeated) >= count
        self.patience_s = min(
            max(MISSED_REPORTS * self.period_s, MIN_STALE_S), MAX_STALE_S
        )
