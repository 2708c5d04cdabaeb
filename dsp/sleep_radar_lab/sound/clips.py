"""The public audio clips, and which of them training may see."""

import csv
import hashlib
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

import numpy as np

from sleep_radar_dsp.formats.audio import read_audio
from sleep_radar_dsp.sound.spectrum import Floats

from ..datasets import dataset

FS = 16_000
TRAIN_SETS = (
    "coughvid",
    "cough_cc0",
    "esc10",
    "librispeech",
    "speech_commands",
    "donateacry",
)
ESC50 = "evaluation_only/esc50"
KHAN = "evaluation_only/khan"
# Per cent of groups. The marked coughs give the main figure, so more of them are kept.
TEST_PERCENT = {"coughvid": 22}
USUAL_TEST_PERCENT = 10
VALIDATION_PERCENT = 12

Span = tuple[float, float]


class Split(StrEnum):
    """What a clip is used for."""

    TRAIN = "train"
    VALIDATION = "validation"
    TEST = "test"


@dataclass(frozen=True, slots=True)
class Clip:
    """One labelled recording at 16 kHz."""

    source: str
    path: Path
    label: str
    group: str
    fold: int
    # The start and end of each cough, where the set marks them.
    coughs: tuple[Span, ...]

    def samples(self) -> Floats:
        """Decode the recording."""
        return np.concatenate([block.samples for block in read_audio(self.path)])


def read_clips(data_dir: Path, source: str) -> list[Clip]:
    """Return all the clips of one set."""
    folder = dataset(data_dir, f"audio/{source}")
    with (folder / "labels.csv").open(encoding="utf-8") as file:
        return [
            Clip(
                source,
                folder / row["file"],
                row["label"],
                row.get("group", row["file"]),
                int(row.get("fold", 0)),
                _marks(row),
            )
            for row in csv.DictReader(file)
        ]


def split_clips(data_dir: Path, split: Split) -> list[Clip]:
    """Return one split of the training sets. No group lies in two splits."""
    # A few source recordings gave clips to both ESC-10 and ESC-50.
    in_esc50 = {clip.group for clip in read_clips(data_dir, ESC50)}
    return [
        clip
        for source in TRAIN_SETS
        for clip in read_clips(data_dir, source)
        if (Split.TEST if clip.group in in_esc50 else _split_of(clip)) is split
    ]


def _split_of(clip: Clip) -> Split:
    percent = int.from_bytes(hashlib.sha256(clip.group.encode()).digest()[:4]) % 100
    if percent < TEST_PERCENT.get(clip.source, USUAL_TEST_PERCENT):
        return Split.TEST
    return Split.VALIDATION if percent >= 100 - VALIDATION_PERCENT else Split.TRAIN


def _marks(row: dict[str, str]) -> tuple[Span, ...]:
    starts = map(float, row.get("cough_onsets_s", "").split())
    ends = map(float, row.get("cough_ends_s", "").split())
    return tuple(zip(starts, ends, strict=True))
