"""The public nights with polysomnography, as the observations that users' files give."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.readings import Reading, ReadingsObserver, Signal
from sleep_radar_dsp.sleep.stages import EPOCH_S
from sleep_radar_dsp.sleep.staging import EpochSignals, summarize
from sleep_radar_dsp.sleep.staging.signals import Floats, NightSignals
from sleep_radar_dsp.wearable import Channel, ChestObserver

from ...datasets import dataset
from .descent import Labels

SOURCES = ("walch", "slpdb")


@dataclass(frozen=True, slots=True, eq=False)
class ScoredNight:
    """A night's signals with a stage code per epoch: -1 unscored, 0 W, 1 to 3 N, 4 REM."""

    path: Path
    source: str
    person: str
    labels: Labels
    signals: NightSignals


def public_nights(data_dir: Path) -> list[ScoredNight]:
    """Read the Walch and slpdb nights."""
    nights = []
    for source in SOURCES:
        for path in sorted(dataset(data_dir, f"sleep/{source}").glob("*.npz")):
            with np.load(path) as file:
                labels, person = file["stage"], str(file.get("subject", path.stem))
            signals = signals_of(observations(source, path), len(labels))
            nights.append(ScoredNight(path, source, person, labels, signals))
    return nights


def observations(source: str, path: Path) -> Iterator[Observation]:
    """Replay one public night."""
    return watch_observations(path) if source == "walch" else strap_observations(path)


def watch_observations(
    path: Path,
    signals: Iterable[Signal] = (Signal.HEART_RATE, Signal.MOVEMENT),
    device: Callable[[Floats, Floats], tuple[Floats, Floats]] | None = None,
) -> Iterator[Observation]:
    """Replay a watch's heart rate and wrist counts, the first as a `device` reports it."""
    with np.load(path) as file:
        heart = file["hr_t"], file["hr_bpm"]
        series = {
            Signal.HEART_RATE: device(*heart) if device else heart,
            Signal.MOVEMENT: (EPOCH_S * np.arange(len(file["counts"])), file["counts"]),
        }
    signals = list(signals)
    readings = [
        Reading(time_s, signal, value)
        for signal in signals
        for time_s, value in np.transpose(series[signal]).tolist()
        if value >= 0
    ]
    observer = ReadingsObserver(signals)
    for reading in sorted(readings, key=lambda reading: reading.time_s):
        yield from observer.push(reading)
    yield from observer.finish()


def strap_observations(path: Path) -> Iterator[Observation]:
    """Replay annotated heartbeats as a strap's intervals."""
    with np.load(path) as file:
        beats_s = file["beat_sample"] / float(file["fs"])
    observer = ChestObserver([Channel.BEAT_INTERVALS])
    intervals_ms = 1000 * np.diff(beats_s)
    yield from observer.push(Channel.BEAT_INTERVALS, beats_s[1:], intervals_ms)[0]
    yield from observer.finish().observations


def signals_of(seen: Iterable[Observation], count: int) -> NightSignals:
    """Summarise the first `count` epochs of a recording that starts at time 0."""
    epochs = [EpochSignals()] * count
    present = (o for o in seen if o.presence is not Presence.ABSENT)
    for number, group in groupby(present, lambda o: int(o.time_s // EPOCH_S)):
        if 0 <= number < count:
            epochs[number] = summarize(list(group))
    return NightSignals.of(epochs)
