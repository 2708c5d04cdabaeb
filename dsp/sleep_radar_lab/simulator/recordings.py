"""Real breathing, heartbeats and nights that can drive a simulated sleeper."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .hypnogram import Codes, runs
from .randomness import Floats


@dataclass(frozen=True, slots=True, eq=False)
class Recording:
    """Whatever was measured of one person, with times from the recording's start."""

    name: str
    # One code per 30 s: -1 unscored, 0 awake, 1 to 3 for N1 to N3, 4 REM.
    stages: Codes | None = None
    # A breathing wave in any unit, and one moment in each of its breaths.
    chest: Floats | None = None
    chest_fs: float = 0.0
    breaths_s: Floats | None = None
    beats_s: Floats | None = None
    # Rows of time and rate, for a recording without single beats.
    heart_bpm: Floats | None = None
    # Wrist activity per 30 s.
    counts: Floats | None = None
    # Rows of start, end, and the change of level that each movement left, in breaths.
    movements: Floats | None = None


def bidmc(path: Path) -> Recording:
    """Read eight minutes of a patient's breathing wave and heartbeats."""
    with np.load(path) as file:
        usual_bpm = float(np.nanmedian(file["monitor_hr"]))
        return Recording(
            path.stem,
            chest=file["resp"].astype(float),
            chest_fs=float(file["resp_fs"]),
            breaths_s=np.unique(file["breath_t_1"]).astype(float),
            beats_s=_r_peaks(file["ecg"], float(file["ecg_fs"]), usual_bpm),
        )


def slpdb(path: Path) -> Recording:
    """Read a night's annotated heartbeats and stages."""
    with np.load(path) as file:
        beats_s = np.unique(file["beat_sample"]) / float(file["fs"])
        return Recording(path.stem, stages=file["stage"], beats_s=beats_s)


def walch(path: Path) -> Recording:
    """Read a night's stages, with a watch's heart rate and activity counts."""
    with np.load(path) as file:
        return Recording(
            path.stem,
            stages=file["stage"],
            heart_bpm=np.array([file["hr_t"], file["hr_bpm"]], float),
            counts=file["counts"].astype(float),
        )


def belt(path: Path) -> Recording:
    """Read a night of a chest belt. Its jumps become movements, and the rest the wave."""
    from scipy import ndimage, signal  # Slow to import, and few sets need it.

    time_s, level = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    fs = round(1 / float(np.median(np.diff(time_s))))
    swing = ndimage.maximum_filter1d(level, 5 * fs) - ndimage.minimum_filter1d(
        level, 5 * fs
    )
    breath = float(np.median(swing))
    seconds = level[: len(level) // fs * fs].reshape(-1, fs)
    nearby = ndimage.median_filter(swing[::fs][: len(seconds)], 61)
    jumps = np.ptp(seconds, axis=1) > 2.5 * np.maximum(nearby, breath / 2)
    means = seconds.mean(axis=1)
    movements = [
        (
            start,
            end,
            abs(means[min(end + 2, len(means) - 1)] - means[max(start - 3, 0)])
            / breath,
        )
        for start, end in runs(ndimage.binary_closing(jumps, np.ones(4, bool)))
    ]
    wave = np.clip((level - ndimage.median_filter(level, 12 * fs)) / breath, -2, 2)
    peaks, _ = signal.find_peaks(
        ndimage.gaussian_filter1d(wave, 0.4 * fs), distance=2 * fs
    )
    return Recording(
        path.name.partition(".")[0],
        chest=signal.resample_poly(wave, 4, 1),
        chest_fs=4.0 * fs,
        breaths_s=np.r_[0.0, peaks / fs, (len(wave) - 1) / fs],
        movements=np.array(movements, float).reshape(-1, 3),
    )


def dod(path: Path) -> list[Recording]:
    """Read every night of a DOD file, each as most of its five scorers saw it."""
    with np.load(path) as file:
        return [Recording(name, stages=_majority(file[name])) for name in file.files]


def _majority(scorings: Codes) -> Codes:
    codes = np.arange(-1, 5, dtype=np.int8)
    votes = (scorings == codes[:, None, None]).sum(axis=1)
    return np.asarray(codes[votes.argmax(axis=0)])


def _r_peaks(ecg: Floats, fs: float, usual_bpm: float) -> Floats:
    """Find beats with the bedside monitor's help, apart from the engine's detector."""
    from scipy import signal  # Slow to import, and only this set needs it.

    band = signal.butter(2, (8, 25), "bandpass", fs=fs, output="sos")
    energy = np.abs(signal.hilbert(signal.sosfiltfilt(band, ecg)))
    peaks, _ = signal.find_peaks(energy, distance=0.6 * fs * 60 / usual_bpm)
    return np.asarray(peaks[energy[peaks] > 0.4 * np.median(energy[peaks])] / fs)
