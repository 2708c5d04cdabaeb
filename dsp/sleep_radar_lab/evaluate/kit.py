"""`sleep-radar evaluate kit`: real nights of a chest belt through an emulated MR60BHA2."""

import argparse
import gzip
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.signal import butter, find_peaks, sosfiltfilt

from sleep_radar_dsp.formats.mr60 import FrameParser
from sleep_radar_dsp.kit.chain import KitChain
from sleep_radar_dsp.observation import Observation
from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.records import Transition, TransitionKind

from ..datasets import add_data_option, dataset
from ..emulators.mr60 import Module, Piece, Scene, over_wifi

BELT_FS = 5
MINUTE = 60 * BELT_FS
# A belt has no unit, so its usual breath is given this depth.
USUAL_DEPTH_MM = 3.0
# A minute has a reference if its breaths are this alike in length and in depth.
MAX_UNEVENNESS = 0.25
MIN_BREATHS = 6
MIN_TOLD_S = 30
# The nights take turns at these: what a phase frame holds, and how many come a second.
VARIANTS = (
    ("changes", 15.6),
    ("phases", 8.0),
    ("wrapped", 16.4),
    ("changes", 8.0),
    ("phases", 17.0),
)


@dataclass(frozen=True)
class Score:
    """One night. Errors are per minute, in breaths a minute."""

    errors: NDArray[np.float64]
    # Minutes with a reference, whether or not the chain told a rate.
    minutes: int
    exits: int


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Print each night's figures, and those of all together."""
    print("Real chest belts through an emulated kit, against the belts' own peaks")
    print(f"{'':34}{'error a minute':>15}{'within 0.5':>12}{'told':>8}{'exits':>7}")
    scores = []
    for name, night in evaluate(dataset(args.data, "bedrooms/belts")):
        scores.append(night)
        _print(name, [night])
    _print(f"all, {sum(each.minutes for each in scores)} regular minutes", scores)
    return 0


def _print(name: str, scores: Sequence[Score]) -> None:
    errors = np.concatenate([each.errors for each in scores])
    told = len(errors) / sum(each.minutes for each in scores)
    exits = sum(each.exits for each in scores)
    within = np.mean(errors <= 0.5)
    print(
        f"{name:34}{errors.mean():15.2f}{within:12.1%}{told:8.1%}{exits:7}", flush=True
    )


def read_belt(path: Path) -> NDArray[np.float64]:
    """Return a belt's night in mm."""
    with gzip.open(path, "rt") as file:
        belt = np.loadtxt(file, delimiter=",", skiprows=1, usecols=1)
    windows = belt[: len(belt) // 50 * 50].reshape(-1, 50)
    return np.asarray((belt - belt[0]) * USUAL_DEPTH_MM / np.median(np.ptp(windows, 1)))


def reference_per_min(minute_mm: NDArray[np.float64]) -> float | None:
    """Return a minute's rate from the belt's own peaks, if they are regular."""
    band = butter(2, (0.08, 0.8), "bandpass", fs=BELT_FS, output="sos")
    wave = sosfiltfilt(band, minute_mm)
    peaks, shapes = find_peaks(wave, prominence=wave.std())
    if len(peaks) < MIN_BREATHS:
        return None
    lengths_s, depths = np.diff(peaks) / BELT_FS, shapes["prominences"][1:-1]
    uneven = max(np.ptp(lengths_s) / 2 / lengths_s.mean(), depths.std() / depths.mean())
    return float(60 / lengths_s.mean()) if uneven < MAX_UNEVENNESS else None


def observe(pieces: Iterable[Piece]) -> Iterator[Observation]:
    """Yield what the chain makes of a module's bytes."""
    parser, chain = FrameParser(), KitChain()
    for time_s, received in pieces:
        yield from chain.push(time_s, parser.reports(received))


def score(belt_mm: NDArray[np.float64], observations: Sequence[Observation]) -> Score:
    """Compare observations with the belt that began at time 0. Nobody left the bed."""
    engine = BedEngine()
    outputs = [output for seen in observations for output in engine.push(seen)]
    exits = sum(
        isinstance(output, Transition) and output.kind is TransitionKind.LEFT_BED
        for output in outputs
    )
    told: dict[int, list[float]] = {}
    for seen in observations:
        if seen.breaths_per_min is not None:
            # A rate describes the half minute before it.
            told.setdefault(int(seen.time_s - 15) // 60, []).append(
                seen.breaths_per_min
            )
    errors, minutes = [], 0
    for minute in range(len(belt_mm) // MINUTE):
        if true := reference_per_min(belt_mm[minute * MINUTE :][:MINUTE]):
            minutes += 1
            if len(told.get(minute, ())) >= MIN_TOLD_S:
                errors.append(abs(float(np.mean(told[minute])) - true))
    return Score(np.array(errors), minutes, exits)


def evaluate(folder: Path, hours: float | None = None) -> Iterator[tuple[str, Score]]:
    """Score each night, over a Wi-Fi that stalls, damages frames and once fails."""
    for number, path in enumerate(sorted(folder.glob("*.csv.gz"))):
        belt_mm = read_belt(path)[: round(hours * 60 * MINUTE) if hours else None]
        sends, rate_hz = VARIANTS[number % len(VARIANTS)]
        module = Module(Scene.of(belt_mm, BELT_FS), rate_hz, sends, seed=number)
        pieces = over_wifi(module.pieces(), seed=number, outages=[(2400, 45)])
        name = f"{path.name.partition('.')[0]} {sends} at {rate_hz:g} Hz"
        yield name, score(belt_mm, list(observe(pieces)))
