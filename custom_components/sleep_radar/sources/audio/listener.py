"""One connection to a stream: audio in, sounds out. It blocks, and keeps no audio."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from threading import Event
from time import monotonic

import numpy as np

from ...dsp.room import Sound
from ...dsp.sound import SoundDetector
from .address import StreamError, StreamProblem
from .decoder import RATE_HZ, read_seconds

# The least delayed second of this many shows when the audio was heard.
TIMED_SECONDS = 30
# A stream that loses more time than it plays is forever buffering.
MIN_SPEED = 0.5
JUDGED_AFTER_S = 20.0
# A server may begin with its buffer. Beyond this it is held to real time.
MAX_AHEAD_S = 30.0
# Three steps of a 16-bit sample: any working microphone hisses more. A camera's noise
# gate can hold a quiet room below it, so it is given time.
SILENT_RANGE = 1e-4
SILENCE_S = 600.0


def listen(address: str, stop: Event) -> Iterator[tuple[list[Sound], bool]]:
    """Yield each second's sounds, with now as time 0, and whether it was audible.

    It ends when `stop` is set, or with `StreamError`.
    """
    detector, clock = SoundDetector(RATE_HZ), StreamClock(monotonic)
    audible_s = 0.0
    with closing(read_seconds(address, stop)) as seconds:
        for samples in seconds:
            start_s = clock.played_s
            ahead_s = clock.advance(len(samples) / RATE_HZ)
            origin_s = clock.origin_s - monotonic()
            sounds = [
                replace(
                    heard,
                    start_s=heard.start_s + origin_s,
                    end_s=heard.end_s + origin_s,
                    level_db=None,
                )
                for heard in detector.push(start_s, samples)
                if isinstance(heard, Sound)
            ]
            if is_audible := bool(np.ptp(samples) > SILENT_RANGE):
                audible_s = clock.played_s
            elif clock.played_s - audible_s > SILENCE_S:
                raise StreamError(StreamProblem.SILENT)
            yield sounds, is_audible
            if stop.wait(max(ahead_s - MAX_AHEAD_S, 0.0)):
                return


class StreamClock:
    """Relates a stream's own time to ours, through buffers, stalls and drift."""

    def __init__(self, now_s: Callable[[], float]) -> None:
        self.played_s = 0.0
        self._now_s = now_s
        self._first_s: float | None = None
        # When each of the latest seconds arrived, and how much had been played by then.
        self._arrivals: deque[tuple[float, float]] = deque(maxlen=TIMED_SECONDS)

    @property
    def origin_s(self) -> float:
        """Our time at the stream's time 0."""
        return min(arrival_s - played_s for arrival_s, played_s in self._arrivals)

    def advance(self, duration_s: float) -> float:
        """Note audio that has just arrived; return how far it is ahead of real time."""
        now_s = self._now_s()
        self.played_s += duration_s
        self._arrivals.append((now_s, self.played_s))
        if self._first_s is None:
            self._first_s = now_s
        since_s, played_before_s = self._arrivals[0]
        waited_s = now_s - since_s
        if waited_s > JUDGED_AFTER_S and (
            self.played_s - played_before_s < MIN_SPEED * waited_s
        ):
            raise StreamError(StreamProblem.STALLED)
        # A camera's clock may run a hundredth fast for ever.
        return self.played_s - 1.01 * (now_s - self._first_s)
