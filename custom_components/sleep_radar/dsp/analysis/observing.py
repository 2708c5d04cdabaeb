"""Hand a table's or an EDF file's signals to the observers that live sources use."""

import math
from collections import deque
from collections.abc import Callable, Iterator

import numpy as np

from ..activity.records import Stretch
from ..activity.tracker import ActivityTracker
from ..formats.signals import Kind, Samples, Signals, Window, end_of, windows
from ..observation import Observation
from ..sleep.readings import Reading, ReadingsObserver, Signal, combine
from ..wearable import Channel, ChestObserver

_SIGNALS = {
    Kind.IN_BED: Signal.PRESENCE,
    Kind.MOVEMENT: Signal.MOVEMENT,
    Kind.HEART_RATE: Signal.HEART_RATE,
    Kind.BREATHING_RATE: Signal.BREATHING_RATE,
}
_CHANNELS = {
    Kind.ECG: Channel.ECG,
    Kind.RR: Channel.BEAT_INTERVALS,
    Kind.CHEST: Channel.CHEST,
    Kind.ACCELERATION: Channel.ACCELERATION,
    Kind.GYROSCOPE: Channel.GYROSCOPE,
}
_MOTION = frozenset({Kind.ACCELERATION, Kind.GYROSCOPE})
# The wearable's observer waits up to an hour for a channel that has stopped.
_LONGEST_WAIT_S = 4500


class SignalObserver:
    """Follows one person's signals, and keeps what is found besides observations."""

    def __init__(
        self, signals: Signals, sleeper: int = 0, start_s: float = 0.0
    ) -> None:
        self.duration_s = 0.0
        self.beats_s: list[float] = []
        self.stretches: list[Stretch] = []
        # Motion alone is a day's activity. Anything more is somebody in bed.
        self.is_in_bed = not signals.kinds <= _MOTION
        self._signals, self._start_s = signals, start_s
        kinds = sorted(signals.kinds) if self.is_in_bed else []
        slow = [_SIGNALS[kind] for kind in kinds if kind in _SIGNALS]
        worn = [_CHANNELS[kind] for kind in kinds if kind in _CHANNELS]
        certain = signals.absence_is_certain
        self._readings = (
            ReadingsObserver(slow, sleeper, absence_is_certain=certain)
            if slow
            else None
        )
        self._chest = ChestObserver(worn, sleeper) if worn else None
        self._activity = (
            ActivityTracker() if Kind.ACCELERATION in signals.kinds else None
        )
        self._read: deque[Observation] = deque()
        self._worn: deque[Observation] = deque()

    def observations(self, progress: Callable[[float], None]) -> Iterator[Observation]:
        """Read the whole recording, telling `progress` how many seconds are done."""
        for relative in windows(self._signals.batches):
            self.duration_s = max(self.duration_s, end_of(relative))
            window = {
                k: Samples(t + self._start_s, v) for k, (t, v) in relative.items()
            }
            latest_s = max(float(samples.time_s[-1]) for samples in window.values())
            self._follow_readings(window, latest_s)
            self._follow_wearable(window)
            yield from self._joined(latest_s - _LONGEST_WAIT_S)
            progress(self.duration_s)
        if self._readings:
            self._read += self._readings.advance(self._start_s + round(self.duration_s))
            self._read += self._readings.finish()
        if self._chest:
            output = self._chest.finish()
            self._worn += output.observations
            self.beats_s += output.beats_s
        if self._activity:
            self.stretches += self._activity.finish()
        yield from self._joined(math.inf)

    def _follow_readings(self, window: Window, latest_s: float) -> None:
        if self._readings is None:
            return
        readings = [
            Reading(time_s, signal, None if math.isnan(value) else value)
            for kind, signal in _SIGNALS.items()
            if kind in window
            for time_s, value in zip(
                *(part.tolist() for part in window[kind]), strict=True
            )
        ]
        for reading in sorted(readings, key=lambda reading: reading.time_s):
            self._read += self._readings.push(reading)
        self._read += self._readings.advance(latest_s)

    def _follow_wearable(self, window: Window) -> None:
        for kind, channel in _CHANNELS.items():
            if self._chest and kind in window:
                output = self._chest.push(channel, *window[kind])
                self._worn += output.observations
                self.beats_s += output.beats_s
        if self._activity is None or Kind.ACCELERATION not in window:
            return
        time_s, values = window[Kind.ACCELERATION]
        done = 0
        # The heart rate helps to tell activities apart, if it comes before their samples.
        for at_s, bpm in zip(*window.get(Kind.HEART_RATE, ((), ())), strict=True):
            if (upto := int(np.searchsorted(time_s, at_s))) > done:
                self.stretches += self._activity.push(
                    time_s[done:upto], values[done:upto]
                )
                self._activity.hint(float(at_s), heart_bpm=float(bpm))
                done = upto
        self.stretches += self._activity.push(time_s[done:], values[done:])

    def _joined(self, overdue_s: float) -> Iterator[Observation]:
        """Yield the seconds that both observers have passed, or that cannot wait longer."""
        read, worn = self._read, self._worn
        if self._readings is None or self._chest is None:
            overdue_s = math.inf
        while read and worn:
            if read[0].time_s == worn[0].time_s:
                yield combine(read.popleft(), worn.popleft())
            else:
                yield (read if read[0].time_s < worn[0].time_s else worn).popleft()
        rest = read or worn
        while rest and rest[0].time_s < overdue_s:
            yield rest.popleft()
