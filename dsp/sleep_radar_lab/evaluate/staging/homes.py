"""The shipped weights on real nights at home, read as `sleep-radar analyze` reads them."""

import csv
import gzip
from collections.abc import Collection, Sequence
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.sleep.stages import EPOCH_S
from sleep_radar_dsp.sleep.staging.depth import N2, N3, REM, W

from ...datasets import dataset
from ...train.staging.descent import UNSCORED, Labels
from .replay import CODES

# Each vendor's column of stages, and what its numbers mean.
VENDORS = {
    "somnofy": ("somnofy_stage", {1: N3, 2: N2, 3: REM, 4: W}),
    "withings": ("withings_state", {0: W, 1: N2, 2: N3, 3: REM}),
}
INTERVALS_COLUMN = "RR Interval in seconds"

Pairs = list[tuple[Labels, Labels]]


class Amounts(NamedTuple):
    """Medians over nights. Deep and REM sleep are also given as shares of sleep."""

    sleep_min: float
    deep_min: float
    rem_min: float
    latency_min: float
    deep_share: float
    rem_share: float


def amounts(nights: Sequence[Labels]) -> Amounts:
    """Sum up some nights. Latency counts from the start of the recording."""
    epochs = np.array(
        [
            [(n > W).sum(), (n == N3).sum(), (n == REM).sum(), np.argmax(n > W)]
            for n in nights
        ]
    )
    shares = epochs[:, 1:3] / np.maximum(epochs[:, :1], 1)
    return Amounts(*np.median(np.hstack([epochs * EPOCH_S / 60, shares]), axis=0))


def against_vendor(data_dir: Path, vendor: str, without: Collection[str] = ()) -> Pairs:
    """Return the vendor's stages and ours, for which some columns may be withheld."""
    column, meanings = VENDORS[vendor]
    pairs = []
    for path in sorted(dataset(data_dir, f"bedrooms/{vendor}").glob("night_*.csv")):
        rows = _rows(path)
        ours = _staged(rows, {column, *without})
        times_s = np.array(
            [datetime.fromisoformat(r["time"]).timestamp() for r in rows]
        )
        middles_s = times_s[0] + EPOCH_S * (np.arange(len(ours)) + 0.5)
        codes = [meanings.get(int(float(row[column])), UNSCORED) for row in rows]
        theirs = np.array(codes, np.int8)[np.searchsorted(times_s, middles_s) - 1]
        pairs.append((theirs, ours))
    return pairs


def without_and_with_intervals(data_dir: Path, every: int = 1) -> Pairs:
    """Stage a strap's nights from its heart rate, and with its intervals added."""
    paths = sorted(dataset(data_dir, "bedrooms/beats").glob("*.csv.gz"))[::every]
    return [
        (_staged(rows, {INTERVALS_COLUMN}), _staged(rows, ()))
        for rows in map(_rows, paths)
    ]


def sleep_difference_min(pairs: Pairs) -> float:
    """Return by how much the two scorings' total sleep differs on average."""
    epochs = [abs(int((a > W).sum()) - int((b > W).sum())) for a, b in pairs]
    return float(np.mean(epochs)) * EPOCH_S / 60


def _rows(path: Path) -> list[dict[str, str]]:
    raw = path.read_bytes()
    text = (gzip.decompress(raw) if path.suffix == ".gz" else raw).decode("utf-8-sig")
    return list(csv.DictReader(text.splitlines()))


def _staged(rows: list[dict[str, str]], without: Collection[str]) -> Labels:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "night.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            kept = [name for name in rows[0] if name not in without]
            writer = csv.DictWriter(file, kept, extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)
        (sleeper,) = analyze(path).sleepers or ()
    return np.array([CODES.get(stage, UNSCORED) for stage in sleeper.stages], np.int8)
