"""When frames were measured, from when they arrived.

The module sends at a steady rate, but says neither the rate nor the time, and Wi-Fi
delivers in bursts. A frame is never early, so the least delayed ones show the clock.
"""

from collections import deque
from statistics import median
from typing import Generic, TypeVar

Frame = TypeVar("Frame")

# A frame waits this long, so that the rest of its burst has arrived.
HOLD_S = 1.0
# The rate is the median over stretches this long, of which an outage spoils only a few.
STRETCH_S = 5
STRETCHES = 60
FIRST_STRETCH_S = 3.0
PERIODS_S = (1 / 40, 1 / 3)
# The clock makes up this share of its error with each frame.
GAIN = 0.05
# A clock that is this far behind has missed frames.
GAP_S = 0.7
# More than any stall holds back: a port that floods must not fill the memory.
MAX_HELD = 4096


class FrameClock(Generic[Frame]):
    """Gives frames even times that follow their arrivals, and leaves gaps for losses."""

    def __init__(self) -> None:
        self.period_s: float | None = None
        self._held: deque[tuple[float, Frame]] = deque(maxlen=MAX_HELD)
        self._count = 0
        # The last arrival in each second, and how many frames had come by then.
        self._marks: deque[tuple[float, int]] = deque(maxlen=STRETCHES + STRETCH_S)
        self._time_s: float | None = None

    def push(self, arrival_s: float, frame: Frame) -> None:
        """Take a frame. Arrivals must not go back."""
        self._held.append((arrival_s, frame))
        self._count += 1
        if self._marks and int(self._marks[-1][0]) == int(arrival_s):
            self._marks.pop()
        else:
            self._measure_period()
        self._marks.append((arrival_s, self._count))

    def release(self, now_s: float) -> list[tuple[float, Frame]]:
        """Return the frames that have waited long enough, with their times."""
        held, period_s = self._held, self.period_s
        if period_s is None:
            while held and now_s - held[0][0] > STRETCHES:
                held.popleft()
            return []
        # The latest that each can have been measured, given those after it.
        latest_s = [arrival_s for arrival_s, _ in held]
        for index in range(len(held) - 2, -1, -1):
            latest_s[index] = min(latest_s[index], latest_s[index + 1] - period_s)
        released = []
        for bound_s in latest_s:
            if held[0][0] > now_s - HOLD_S:
                break
            if self._time_s is None or bound_s - self._time_s > period_s + GAP_S:
                self._time_s = bound_s
            else:
                error_s = bound_s - self._time_s - period_s
                self._time_s += max(period_s + GAIN * error_s, 0.0)
            released.append((self._time_s, held.popleft()[1]))
        return released

    def _measure_period(self) -> None:
        marks = list(self._marks)
        if not marks or marks[-1][0] - marks[0][0] < FIRST_STRETCH_S:
            return
        apart = min(STRETCH_S, max(len(marks) // 2, 1))
        period_s = median(
            (end_s - start_s) / (last - first)
            for (start_s, first), (end_s, last) in zip(
                marks, marks[apart:], strict=False
            )
        )
        self.period_s = min(max(period_s, PERIODS_S[0]), PERIODS_S[1])
