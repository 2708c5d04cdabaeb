"""Time a night of ECG and acceleration, from samples to a staged night."""

import argparse
import time
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.wearable import Channel, ChestObserver, ChestOutput

from ..datasets import add_data_option
from .memory import peak_mb

Floats = NDArray[np.float64]

HOURS = 8
ECG_FS = 250
MOTION_FS = 50
CHUNK_S = 60
# The P, Q, R, S and T waves: seconds from the R peak, width in seconds, height in mV.
WAVES = (
    (-0.16, 0.025, 0.12),
    (-0.025, 0.008, -0.1),
    (0.0, 0.01, 1.0),
    (0.028, 0.009, -0.25),
    (0.24, 0.045, 0.3),
)
BREATHING_HZ = 0.25


def simulated_beats(duration_s: float, rng: np.random.Generator) -> Floats:
    """Return beat times near 60 a minute, with sinus arrhythmia and a slow drift."""
    beat = np.arange(int(1.2 * duration_s))
    intervals_s = 1 + 0.03 * np.sin(2 * np.pi * BREATHING_HZ * beat)
    intervals_s += 0.08 * np.sin(beat / 500) + rng.normal(0, 0.015, len(beat))
    beats_s = np.cumsum(intervals_s)
    return beats_s[beats_s < duration_s - 0.5]


def simulated_ecg(times_s: Floats, beats_s: Floats, rng: np.random.Generator) -> Floats:
    """Return an ECG in mV whose R peaks swell and shrink with the breath."""
    nearest = np.searchsorted(beats_s[:-1] + 0.6 * np.diff(beats_s), times_s)
    since_s = times_s - beats_s[nearest]
    ecg = sum(
        mv * np.exp(-0.5 * ((since_s - at) / width) ** 2) for at, width, mv in WAVES
    )
    breath = np.sin(2 * np.pi * BREATHING_HZ * times_s)
    return np.asarray(
        ecg * (1 + 0.1 * breath) + 0.1 * breath + rng.normal(0, 0.01, len(times_s))
    )


def _chunks(duration_s: int) -> Iterator[tuple[Channel, Floats, Floats]]:
    rng = np.random.default_rng(0)
    beats_s = simulated_beats(duration_s, rng)
    for start_s in range(0, duration_s, CHUNK_S):
        times_s = start_s + np.arange(CHUNK_S * ECG_FS) / ECG_FS
        yield Channel.ECG, times_s, simulated_ecg(times_s, beats_s, rng)
        times_s = start_s + np.arange(CHUNK_S * MOTION_FS) / MOTION_FS
        shaking_g = np.where(times_s % 1500 < 5, 0.1, 0.003)[:, None]
        noise = rng.normal(0, 1, (len(times_s), 3))
        yield Channel.ACCELERATION, times_s, [0, 0, 1] + shaking_g * noise


def measure(duration_s: int) -> tuple[float, int, float]:
    """Return CPU seconds without the simulation's, beats found and seconds of sleep."""
    observer, engine = ChestObserver([Channel.ECG, Channel.ACCELERATION]), BedEngine()
    cpu_s, beats = 0.0, 0

    def follow(output: ChestOutput) -> int:
        for observation in output.observations:
            engine.push(observation)
        return len(output.beats_s)

    for chunk in _chunks(duration_s):
        began_s = time.process_time()
        beats += follow(observer.push(*chunk))
        cpu_s += time.process_time() - began_s
    began_s = time.process_time()
    beats += follow(observer.finish())
    nights = [output for output in engine.finish() if isinstance(output, Night)]
    cpu_s += time.process_time() - began_s
    return cpu_s, beats, sum(night.summary.total_sleep_s for night in nights)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    cpu_s, beats, sleep_s = measure(HOURS * 3600)
    print(
        f"{HOURS} h of simulated ECG at {ECG_FS} Hz and acceleration at {MOTION_FS} Hz: "
        f"{cpu_s:.1f} CPU-seconds, {peak_mb():.0f} MB at the process's peak; "
        f"{beats} beats, {sleep_s / 3600:.1f} h of sleep"
    )
    return 0
