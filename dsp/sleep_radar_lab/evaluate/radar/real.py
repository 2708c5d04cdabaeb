"""The radar chain on real recordings."""

import csv
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.formats.echo_file import read_echo_file
from sleep_radar_dsp.formats.infineon import read_infineon
from sleep_radar_dsp.observation import Observation

from ...datasets import dataset
from .runs import median_of, observe

HEART_TOLERANCE_BPM = 5.0
LOOPS = 20


class Clip(NamedTuple):
    """A recording's reference rate, if it has one, and what the chain told of it."""

    name: str
    reference: float | None
    told: list[Observation]

    @property
    def breaths_per_min(self) -> float | None:
        """The median of the trusted breathing rates."""
        return median_of(o.breaths_per_min for o in self.told)

    @property
    def heart_bpm(self) -> float | None:
        """The median of the trusted heart rates."""
        return median_of(o.heart_bpm for o in self.told)


def referenced_clips(data_dir: Path, name: str, column: str) -> list[Clip]:
    """Run the clips that a set's `reference.csv` lists."""
    folder = dataset(data_dir, f"radar/{name}")
    with (folder / "reference.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return [
        Clip(
            Path(row["file"]).stem,
            float(row[column]) if row[column] else None,
            observe(read_echo_file(folder / row["file"]))[0],
        )
        for row in rows
    ]


def heart_errors(clips: list[Clip]) -> list[float]:
    """Return the absolute error of each clip for which a heart rate was told."""
    return [
        abs(c.heart_bpm - c.reference) for c in clips if c.heart_bpm and c.reference
    ]


def clips_without_vitals(data_dir: Path) -> list[Clip]:
    """Run the short clips of people who move about, and of reflectors."""
    files = sorted(dataset(data_dir, "radar/moving").glob("*.npz"))
    folders = sorted(dataset(data_dir, "radar/bgt60_raw").glob("*/"))
    return [Clip(f.stem, None, observe(read_echo_file(f))[0]) for f in files] + [
        Clip(f.name, None, observe(read_infineon(f))[0]) for f in folders
    ]


def other_radars(data_dir: Path) -> dict[str, list[list[Observation]]]:
    """Run the X4's and the A111's clips, of one person or nobody, as a bed for two."""
    files = sorted(dataset(data_dir, "radar/more").glob("*.npz"))
    return {path.stem: observe(read_echo_file(path), 2) for path in files}


def looped_rates(data_dir: Path, name: str) -> list[float]:
    """Return the breathing rates of a clip that is played over and over, as in the demo."""
    blocks = list(read_echo_file(dataset(data_dir, "radar/breathing") / f"{name}.npz"))
    looped = replace(
        blocks[0], iq=np.concatenate([block.iq for block in blocks] * LOOPS)
    )
    return [o.breaths_per_min for o in observe([looped])[0] if o.breaths_per_min]
