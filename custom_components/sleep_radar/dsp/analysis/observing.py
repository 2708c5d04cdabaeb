"""Turn a table's or an EDF file's signals into the inputs that live sources give."""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from heapq import merge
from operator import attrgetter

import numpy as np

from ..activity.records import Stretch
from ..formats.signals import Kind, Samples, Signals, Window, end_of, windows
from ..observation import Observation
from ..sleep.sensors import Reading, Sensor, SensorKind, Signal

_SIGNALS = {
    Kind.IN_BED: Signal.PRESENCE,
    Kind.MOVEMENT: Signal.MOVEMENT,
    Kind.HEART_RATE: Signal.HEART_RATE,
    Kind.BREATHING_RATE: Signal.BREATHING_RATE,
}
_MOTION = frozenset({Kind.ACCELERATION, Kind.GYROSCOPE})
# The wearable's observer waits up to an hour for a channel that has stopped.
_LONGEST_WAIT_S = 4500
_TIME = attrgetter("time_s")


class SignalObserver:
    """Follows one person's signals, and keeps what is found besides the bed's inputs."""

    def __init__(
        self,
        signals: Signals,
        sleeper: int = 0,
        start_s: float = 0.0,
        names: Mapping[Kind, str] | None = None,
    ) -> None:
        self.duration_s = 0.0
        self.beats_s: list[float] = []
        self.stretches: list[Stretch] = []
        # Motion alone is a day's activity. Anything more may be somebody in bed.
        self.is_in_bed = not signals.kinds <= _MOTION
        self._signals, self._sleeper, self._start_s = signals, sleeper, start_s
        self._sensors = {
            kind: Sensor(
                (names or {}).get(kind, kind.role),
                signal,
                sleeper,
                _sensor_kind(kind, signals),
            )
            for kind, signal in _SIGNALS.items()
            if kind in signals.kinds
        }
        self._wearable = None
        if signals.kinds - _SIGNALS.keys():
            # Its filters are slow to import.
            from .wearing import Wearable

            self._wearable = Wearable(signals.kinds, self.is_in_bed, sleeper)
            self.beats_s = self._wearable.beats_s
            self.stretches = self._wearable.stretches

    @property
    def sensors(self) -> tuple[Sensor, ...]:
        """The sensors whose readings are among the inputs."""
        return tuple(self._sensors.values())

    def inputs(
        self, progress: Callable[[float], None]
    ) -> Iterator[Reading | Observation]:
        """Yield the recording in order of time, telling `progress` the seconds done."""
        waiting: deque[Reading] = deque()
        for relative in windows(self._signals.batches):
            self.duration_s = max(self.duration_s, end_of(relative))
            window = {
                k: Samples(t + self._start_s, v) for k, (t, v) in relative.items()
            }
            waiting += self._readings(window)
            worn, until_s = [], math.inf
            if self._wearable:
                worn = self._wearable.push(window)
                overdue_s = self._start_s + self.duration_s - _LONGEST_WAIT_S
                until_s = worn[-1].time_s if worn else overdue_s
            due = []
            while waiting and waiting[0].time_s <= until_s:
                due.append(waiting.popleft())
            yield from _in_order(due, worn)
            progress(self.duration_s)
        yield from _in_order(waiting, self._wearable.finish() if self._wearable else ())

    def observations(self) -> Iterator[Observation]:
        """Yield what all the signals together say of each second, without a bed model."""
        from ..sleep.readings import ReadingsObserver, combine

        observer = ReadingsObserver(
            [sensor.signal for sensor in self.sensors],
            self._sleeper,
            absence_is_certain=self._signals.absence_is_certain,
        )
        worn: deque[Observation] = deque()

        def joined(
            read: Iterable[Observation], until_s: float
        ) -> Iterator[Observation]:
            for seen in read:
                while worn and worn[0].time_s < seen.time_s:
                    yield worn.popleft()
                is_shared = worn and worn[0].time_s == seen.time_s
                yield combine(seen, worn.popleft()) if is_shared else seen
            while worn and worn[0].time_s + 1 <= until_s:
                yield worn.popleft()

        for item in self.inputs(lambda _: None):
            if isinstance(item, Reading):
                yield from joined(observer.push(item), item.time_s)
            else:
                yield from joined(observer.advance(item.time_s), item.time_s)
                worn.append(item)
        end_s = self._start_s + round(self.duration_s)
        yield from joined(observer.advance(end_s) + observer.finish(), math.inf)

    def _readings(self, window: Window) -> list[Reading]:
        readings = [
            Reading(
                time_s,
                sensor.signal,
                None if math.isnan(value) else value,
                sensor.source,
                sensor.sleeper,
            )
            for kind, sensor in self._sensors.items()
            if kind in window
            for time_s, value in _without_quick_repeats(window[kind])
        ]
        return sorted(readings, key=_TIME)


def _in_order(
    readings: Iterable[Reading], worn: Iterable[Observation]
) -> Iterable[Reading | Observation]:
    streams: list[Iterable[Reading | Observation]] = [readings, worn]
    return merge(*streams, key=_TIME)


def _without_quick_repeats(samples: Samples) -> Iterator[tuple[float, float]]:
    """Beside a wave, a slow column repeats its value hundreds of times a second."""
    time_s, values = samples
    is_new = (np.diff(values, prepend=np.nan) != 0) | (
        np.diff(np.floor(time_s), prepend=np.nan) != 0
    )
    return zip(time_s[is_new].tolist(), values[is_new].tolist(), strict=True)


def _sensor_kind(kind: Kind, signals: Signals) -> SensorKind:
    if kind is Kind.IN_BED:
        return SensorKind.CONTACT if signals.absence_is_certain else SensorKind.RADAR
    return signals.sensor_kind
