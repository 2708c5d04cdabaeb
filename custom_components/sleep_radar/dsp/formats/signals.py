"""What tables and EDF files have in common: named signals with their own times."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..room import RoomEvent, RoomReading
from ..sleep.sensors import SensorKind

Floats = NDArray[np.float64]

LONGEST_DAYS = 31
# Signals are handed on in windows of this length, however their file is read.
WINDOW_S = 300
# Ten times the fastest ECG in common use.
FASTEST_HZ = 10_000
# In samples.
_LONGEST_BURST = 50_000
_FEWEST_FOR_RATE = 100
# The last sample stands for one more step, up to this length.
_LONGEST_STEP_S = 60.0


class Kind(StrEnum):
    """The signals that a file can hold."""

    IN_BED = "in_bed"  # 0 for nobody
    HEART_RATE = "heart_rate"  # per minute
    BREATHING_RATE = "breathing_rate"  # per minute
    MOVEMENT = "movement"  # any unit
    RR = "rr_ms"
    CHEST = "chest"  # any unit
    ECG = "ecg"  # any unit
    ACCELERATION = "acc"  # three axes, in g, with gravity
    GYROSCOPE = "gyro"  # three axes, in rad/s

    @property
    def role(self) -> str:
        """The name by which reports and the user's choices know it."""
        return _ROLES.get(self, self.value)


_ROLES = {
    Kind.IN_BED: "presence",
    Kind.RR: "beat_intervals",
    Kind.ACCELERATION: "acceleration",
    Kind.GYROSCOPE: "gyroscope",
}
WAVES = frozenset({Kind.CHEST, Kind.ECG, Kind.ACCELERATION, Kind.GYROSCOPE})


class Samples(NamedTuple):
    """Values and their times, which never fall. NaN is a sensor that was unavailable."""

    time_s: Floats
    values: Floats


class Batch(NamedTuple):
    """Some samples of a stream, whose later ones all come from `reached_s` on."""

    reached_s: float
    samples: dict[Kind, Samples]


Window = dict[Kind, Samples]


class Start(NamedTuple):
    """When a recording began, in Unix time."""

    time_s: float
    # False for a local time in an unknown zone, which is then held as if it were UTC.
    is_exact: bool


@dataclass(frozen=True, slots=True)
class Signals:
    """One person's recording, with times from its start."""

    kinds: frozenset[Kind]
    batches: Iterable[Batch]
    # None if the file does not say, or can be read in two ways.
    start: Start | None = None
    # An estimate, for showing progress.
    length_s: float | None = None
    room: Sequence[RoomReading | RoomEvent] = ()
    # False for a presence radar, which can lose a sleeper who lies still.
    absence_is_certain: bool = True
    # What measured the rates and the movement, if the format tells.
    sensor_kind: SensorKind = SensorKind.UNKNOWN


def check_length(length_s: float) -> None:
    """Refuse a recording that is too long."""
    if not length_s <= LONGEST_DAYS * 86400:
        raise InputError(f"the recording is longer than {LONGEST_DAYS} days")


def joined(parts: Sequence[Signals]) -> Signals:
    """Return files that were recorded side by side, or in a row, as one recording."""
    if len(parts) == 1:
        return parts[0]
    starts = [part.start for part in parts if part.start is not None]
    if len(starts) < len(parts):
        raise InputError("its files have no dates, so they cannot be put together")
    first = min(starts)
    delays_s = [round(start.time_s - first.time_s, 6) for start in starts]
    check_length(max(delays_s))
    streams = [_delayed(p.batches, d) for p, d in zip(parts, delays_s, strict=True)]
    return Signals(
        frozenset().union(*(part.kinds for part in parts)),
        _interleaved(streams),
        first,
        max(d + (p.length_s or 0) for p, d in zip(parts, delays_s, strict=True)),
        sensor_kind=parts[0].sensor_kind,
    )


def windows(batches: Iterable[Batch]) -> Iterator[Window]:
    """Cut a stream at every multiple of WINDOW_S, leaving out empty windows."""
    held: dict[Kind, Samples] = {}
    for batch in _then_the_end(batches):
        for kind, samples in batch.samples.items():
            if len(samples.time_s):
                check_length(samples.time_s[-1])
                held[kind] = _merged(held[kind], samples) if kind in held else samples
        while held:
            first_s = min(samples.time_s[0] for samples in held.values())
            end_s = (first_s // WINDOW_S + 1) * WINDOW_S
            _check_rate(held, end_s)
            if end_s > batch.reached_s:
                break
            yield _take(held, end_s)


def end_of(window: Window) -> float:
    """Return when a window's last sample is over."""

    def end(time_s: Floats) -> float:
        step_s = float(np.median(np.diff(time_s[-100:]))) if len(time_s) > 1 else 0.0
        return float(time_s[-1]) + min(step_s, _LONGEST_STEP_S)

    return max(end(samples.time_s) for samples in window.values())


def _then_the_end(batches: Iterable[Batch]) -> Iterator[Batch]:
    yield from batches
    yield Batch(math.inf, {})


def _check_rate(held: Window, end_s: float) -> None:
    for kind, samples in held.items():
        if np.searchsorted(samples.time_s, end_s) > FASTEST_HZ * WINDOW_S:
            raise _too_fast(kind)


def _check_spacing(kind: Kind, time_s: Floats) -> None:
    """Refuse a signal that is too fast for longer than a burst of late packets lasts."""
    apart = min(len(time_s) - 1, _LONGEST_BURST)
    if apart >= _FEWEST_FOR_RATE:
        shortest_s = (time_s[apart:] - time_s[:-apart]).min()
        if 0 < shortest_s < 0.99 * apart / FASTEST_HZ:
            raise _too_fast(kind)


def _too_fast(kind: Kind) -> InputError:
    return InputError(f"{kind} has more than {FASTEST_HZ} samples a second")


def _take(held: Window, end_s: float) -> Window:
    window = {}
    for kind, (time_s, values) in sorted(held.items()):
        cut = int(np.searchsorted(time_s, end_s))
        if cut:
            taken_s = _spread(time_s[:cut]) if kind in WAVES else time_s[:cut]
            _check_spacing(kind, taken_s)
            window[kind] = Samples(taken_s, values[:cut])
        if cut < len(time_s):
            held[kind] = Samples(time_s[cut:], values[cut:])
        else:
            del held[kind]
    return window


def _merged(earlier: Samples, later: Samples) -> Samples:
    time_s, values = map(np.concatenate, zip(earlier, later, strict=True))
    if later.time_s[0] < earlier.time_s[-1]:
        order = np.argsort(time_s, kind="stable")
        time_s, values = time_s[order], values[order]
    return Samples(time_s, values)


def _spread(time_s: Floats) -> Floats:
    """Space out samples that share a time, as those of a packet or a coarse clock do."""
    firsts = np.flatnonzero(np.diff(time_s, prepend=-math.inf))
    if len(firsts) in (1, len(time_s)):
        return time_s
    counts = np.diff(firsts, append=len(time_s))
    steps_s = np.diff(time_s[firsts]) / counts[:-1]
    usual_s = np.median(steps_s)
    # The time before a gap says nothing of the rate.
    steps_s = np.append(np.where(steps_s > 3 * usual_s, usual_s, steps_s), usual_s)
    within = np.arange(len(time_s)) - np.repeat(firsts, counts)
    return np.asarray(time_s + within * np.repeat(steps_s, counts))


def _delayed(batches: Iterable[Batch], delay_s: float) -> Iterator[Batch]:
    yield Batch(delay_s, {})
    for reached_s, samples in batches:
        later = {k: Samples(t + delay_s, v) for k, (t, v) in samples.items()}
        yield Batch(reached_s + delay_s, later)


def _interleaved(streams: list[Iterator[Batch]]) -> Iterator[Batch]:
    """Read on in whichever stream is furthest behind."""
    reached = dict.fromkeys(streams, 0.0)
    while reached:
        stream = min(reached, key=reached.__getitem__)
        if (batch := next(stream, None)) is None:
            del reached[stream]
        else:
            reached[stream] = batch.reached_s
            yield Batch(min(reached.values()), batch.samples)
