"""A wearable's channels, and their samples on an even grid of time."""

from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError

Floats = NDArray[np.float64]

# Packets overlap by less than this. A longer step back is a broken clock.
MAX_STEP_BACK_S = 60.0
# Far beyond any sensor's unit and any clock, and safe to square.
MAX_MAGNITUDE = 1e12
# An hour at 4 kHz, for a channel that waits for the others.
MAX_WAITING_SAMPLES = 15_000_000


class Channel(StrEnum):
    """What a wearable records."""

    # In any unit and either polarity.
    ECG = "ecg"
    # In ms, each timed at the beat that ends it.
    BEAT_INTERVALS = "beat_intervals"
    # A band around the chest, in any unit.
    CHEST = "chest"
    # Three axes, in g.
    ACCELERATION = "acceleration"
    # Three axes, in rad/s.
    GYROSCOPE = "gyroscope"

    @property
    def sample_shape(self) -> tuple[int, ...]:
        """The shape of one sample."""
        return (3,) if self in (Channel.ACCELERATION, Channel.GYROSCOPE) else ()


class Samples:
    """The samples of one channel that are still needed, in order of time."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._times_s: list[Floats] = [np.empty(0)]
        self._values: list[Floats] = [np.empty((0, *channel.sample_shape))]
        self._count = 0
        self.latest_s = -np.inf

    def add(self, times_s: ArrayLike, values: ArrayLike) -> None:
        """Keep the samples that are numbers and that move on in time."""
        times, data = np.asarray(times_s, float), np.asarray(values, float)
        if times.ndim != 1 or data.shape != (len(times), *self._channel.sample_shape):
            raise InputError(
                f"{self._channel}: {times.shape} times do not fit {data.shape} values"
            )
        if self._count + len(times) > MAX_WAITING_SAMPLES:
            raise InputError(
                f"{self._channel}: more than {MAX_WAITING_SAMPLES} samples at once"
            )
        timed = np.abs(times) < MAX_MAGNITUDE
        times, data = times[timed], data[timed]
        latest = np.maximum.accumulate(np.r_[self.latest_s, times])
        step_s = times - latest[:-1]
        if (step_s < -MAX_STEP_BACK_S).any():
            raise InputError(
                f"{self._channel}: time runs backwards by {-step_s.min():.0f} s"
            )
        # Straps send several beat intervals under one time stamp.
        keep = step_s >= 0 if self._channel is Channel.BEAT_INTERVALS else step_s > 0
        keep &= (np.abs(data) < MAX_MAGNITUDE).all(axis=tuple(range(1, data.ndim)))
        self._times_s.append(times[keep])
        self._values.append(data[keep])
        self._count += int(keep.sum())
        self.latest_s = latest[-1]

    def between(self, start_s: float, end_s: float) -> tuple[Floats, Floats]:
        """Return the times and values from `start_s` up to `end_s`."""
        if len(self._times_s) > 1:
            self._times_s = [np.concatenate(self._times_s)]
            self._values = [np.concatenate(self._values)]
        first, last = np.searchsorted(self._times_s[0], (start_s, end_s))
        return self._times_s[0][first:last], self._values[0][first:last]

    def first_from(self, time_s: float) -> float:
        """Return the time of the first sample from `time_s` on, or infinity."""
        times, _ = self.between(time_s, np.inf)
        return float(times[0]) if len(times) else np.inf

    def forget_before(self, time_s: float) -> None:
        """Drop older samples."""
        times, values = self.between(time_s, np.inf)
        self._times_s, self._values, self._count = [times], [values], len(times)

    def on_grid(self, start_s: int, end_s: int, fs: int, max_gap_s: float) -> Floats:
        """Return the samples at `fs` a second, with NaN in the gaps."""
        times, values = self.between(start_s, end_s)
        return resample(times - start_s, values, (end_s - start_s) * fs, fs, max_gap_s)


def resample(
    times_s: Floats, values: Floats, count: int, fs: int, max_gap_s: float
) -> Floats:
    """Return `count` even samples from time 0. Faster input is averaged first."""
    if values.ndim == 2:
        axes = [resample(times_s, axis, count, fs, max_gap_s) for axis in values.T]
        return np.stack(axes, axis=1)
    if len(times_s) < 2:
        return np.full(count, np.nan)
    grid_s = np.arange(count) / fs
    steps_s = np.diff(times_s)
    if len(times_s) > 1.5 * fs * (times_s[-1] - times_s[0]):
        level = values[0]
        area = np.r_[0, np.cumsum(((values[1:] + values[:-1]) / 2 - level) * steps_s)]
        edges = np.interp((np.arange(count + 1) - 0.5) / fs, times_s, area)
        even = np.diff(edges) * fs + level
    else:
        even = np.interp(grid_s, times_s, values)
    even[(grid_s < times_s[0]) | (grid_s > times_s[-1])] = np.nan
    for gap in np.flatnonzero(steps_s > max_gap_s):
        even[int(times_s[gap] * fs) + 1 : int(np.ceil(times_s[gap + 1] * fs))] = np.nan
    return np.asarray(even)


def bridge(wave: Floats) -> Floats:
    """Draw straight lines across the gaps, so that a filter can run over them."""
    known = np.isfinite(wave)
    if known.all():
        return wave
    if not known.any():
        return np.zeros_like(wave)
    return np.asarray(
        np.interp(np.arange(len(wave)), np.flatnonzero(known), wave[known])
    )
