"""The model's thresholds, chosen on the validation split."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_dsp.sound.events import EventFinder
from sleep_radar_dsp.sound.network import OUTPUTS, NetworkStream, SoundModel

from ...sound.clips import Clip
from ...sound.scoring import Tally, onsets, tally
from .examples import Pools, example

CANDIDATES = np.round(np.arange(0.2, 0.91, 0.05), 2).tolist()
# Thresholds whose F1 is this close to the best are as good, on so few clips.
F1_GIVEN_UP = 0.015
# The share of other sounds that may pass for a snore, before the radar's check.
FALSE_SNORE_SHARE = 0.015
# Where a cough ends, and the kinds without a target.
FIXED = {"cough": 0.3, "speech": 0.7, "baby": 0.9, "dog": 0.7}
ANY_LEVEL_DB = 60.0


class Choice(NamedTuple):
    """Thresholds, and how they did on the clips that chose them."""

    thresholds: dict[str, float]
    cough_f1: float
    snore_f1: float


def choose_thresholds(
    model: SoundModel, clips: Sequence[Clip], synthetic: Pools
) -> Choice:
    """Try each candidate on validation clips and on sounds made from them."""
    others = [example(clip.samples()) for clip in clips]
    others += synthetic["distractors"] + synthetic["near snores"]
    scores = [
        NetworkStream(model).push(made.mel, last=True).tolist()
        for made in others + synthetic["snores"]
    ]
    cough_f1, snore_f1, false_snores = {}, {}, {}
    for threshold in CANDIDATES:
        heard = [_sounds(each, threshold) for each in scores]
        cough_f1[threshold] = tally(
            (clip.coughs, onsets(sounds))
            for clip, sounds in zip(clips, heard, strict=False)
            if clip.coughs or clip.label != "cough"
        ).f1
        snores = [bool(onsets(sounds, SoundKind.SNORE)) for sounds in heard]
        found = sum(snores[len(others) :])
        snore_f1[threshold] = Tally(len(synthetic["snores"]), sum(snores), found).f1
        false_snores[threshold] = (sum(snores) - found) / len(others)
    # A night holds far more other sounds than these clips do, so coughs get the strictest
    # good threshold. Real snores score lower than synthetic ones, and get the most lenient.
    cough = max(
        t for t, f1 in cough_f1.items() if f1 >= max(cough_f1.values()) - F1_GIVEN_UP
    )
    allowed = (t for t, share in false_snores.items() if share <= FALSE_SNORE_SHARE)
    snore = min(allowed, default=max(CANDIDATES))
    thresholds = FIXED | {"cough_onset": cough, "snore": snore}
    return Choice(thresholds, cough_f1[cough], snore_f1[snore])


def _sounds(scores: list[list[float]], threshold: float) -> list[Sound]:
    finder = EventFinder(dict.fromkeys(OUTPUTS, threshold) | FIXED)
    return finder.push(scores, [ANY_LEVEL_DB] * len(scores)) + finder.finish()
