"""Real nights as the product scores them, beside their reference wakings."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.observation import EPOCH_S
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.sleep.sensors import Reading, Sensor, Signal

from ...datasets import dataset

Times = NDArray[np.float64]

SOMNOFY_WAKE = 4
_SOMNOFY_COLUMNS = {
    "presence": Signal.PRESENCE,
    "movement": Signal.MOVEMENT,
    "heart_rate": Signal.HEART_RATE,
    "breathing_rate": Signal.BREATHING_RATE,
}


@dataclass(frozen=True, slots=True)
class RealNight:
    """A night, and what its reference says. Times are seconds from the recording's start."""

    night: Night
    # Every change from sleep to wake except the last, and how long each waking was.
    onsets_s: Times
    lengths_s: Times
    # The starts of the epochs of sleep that are at least a minute from any wake.
    calm_s: Times


def walch_nights(data_dir: Path, limit: int | None = None) -> list[RealNight]:
    """Return laboratory nights from a watch, with polysomnography as the reference."""
    nights: list[RealNight] = []
    for path in sorted(dataset(data_dir, "sleep/walch").glob("*.npz"))[:limit]:
        with np.load(path) as arrays:
            stage = arrays["stage"]
            pulse = zip(arrays["hr_t"].tolist(), arrays["hr_bpm"].tolist(), strict=True)
            counts = arrays["counts"].tolist()
        readings = [Reading(t, Signal.HEART_RATE, bpm) for t, bpm in pulse if t >= 0]
        # An epoch's count is only known when the epoch ends.
        readings += (
            Reading((epoch + 1) * EPOCH_S, Signal.MOVEMENT, count)
            for epoch, count in enumerate(counts)
            if np.isfinite(count)
        )
        times_s = EPOCH_S * np.arange(len(stage), dtype=float)
        nights += _scored(readings, times_s, stage == 0, stage > 0)
    return nights


def somnofy_nights(data_dir: Path, limit: int | None = None) -> list[RealNight]:
    """Return nights at home from a bedside radar, with its maker's stages as the reference."""
    nights: list[RealNight] = []
    for path in sorted(dataset(data_dir, "bedrooms/somnofy").glob("night_*.csv"))[
        :limit
    ]:
        with path.open(newline="") as file:
            rows = list(csv.DictReader(file))
        times_s = np.array(
            [datetime.fromisoformat(r["time"]).timestamp() for r in rows]
        )
        times_s -= times_s[0]
        readings = [
            Reading(time_s, signal, float(row[column]))
            for time_s, row in zip(times_s.tolist(), rows, strict=True)
            for column, signal in _SOMNOFY_COLUMNS.items()
        ]
        awake = np.array([int(row["somnofy_stage"]) >= SOMNOFY_WAKE for row in rows])
        nights += _scored(readings, times_s, awake, ~awake)
    return nights


def _scored(
    readings: Sequence[Reading],
    times_s: Times,
    awake: NDArray[np.bool_],
    asleep: NDArray[np.bool_],
) -> Iterator[RealNight]:
    signals = dict.fromkeys(reading.signal for reading in readings)
    engine = BedEngine(BedSettings(sensors=tuple(Sensor("", each) for each in signals)))
    in_order = sorted(readings, key=lambda reading: reading.time_s)
    outputs = [output for reading in in_order for output in engine.push(reading)]
    nights = [
        output for output in outputs + engine.finish() if isinstance(output, Night)
    ]
    sleep = np.flatnonzero(asleep)
    onsets = np.flatnonzero(awake[1:] & asleep[:-1]) + 1
    onsets = onsets[onsets < sleep[-1]]
    lengths_s = times_s[sleep[np.searchsorted(sleep, onsets)]] - times_s[onsets]
    calm = np.convolve(~asleep, np.ones(5), "same") == 0
    if nights:
        longest = max(reversed(nights), key=lambda night: night.summary.total_sleep_s)
        yield RealNight(longest, times_s[onsets], lengths_s.round(), times_s[calm])
