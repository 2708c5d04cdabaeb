"""The model's thresholds, chosen on the validation split."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_dsp.sound.events import EventFinder
from sleep_radar_dsp.sound.network import OUTPUTS, NetworkStream, SoundModel

from ...sound.acoustics import loud_piece
from ...sound.clip_figures import in_faint_noise
from ...sound.clips import Clip
from ...sound.scoring import Tally, onsets, tally
from .examples import Pools, example

CANDIDATES = [*np.round(np.arange(0.2, 0.96, 0.05), 2).tolist(), 0.97, 0.99]
# Thresholds whose F1 is this close to the best are as good, on so few clips.
F1_GIVEN_UP = 0.015
# The share of other sounds that may pass for a snore, before the radar's check, and
# for a baby. A house makes more kinds of wail than these clips hold.
FALSE_SNORE_SHARE, FALSE_BABY_SHARE = 0.01, 0.003
# Where a cough ends, and the kinds with too few clips to choose on.
FIXED = {"cough": 0.3, "speech": 0.7, "dog": 0.7}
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
    waves = [clip.samples() for clip in clips]
    rng = np.random.default_rng(0)
    seconds = [loud_piece(rng, wave, 1.0) for wave in waves]
    others = [example(wave) for wave in waves + seconds]
    others += [example(in_faint_noise(np.asarray(s, np.float32))) for s in seconds]
    others += synthetic["distractors"] + synthetic["near snores"]
    is_baby = [clip.label == "crying_baby" for clip in clips] * 3
    is_baby += [False] * (len(others) - len(is_baby))
    scores = [
        NetworkStream(model).push(made.mel, last=True).tolist()
        for made in others + synthetic["snores"]
    ]
    cough_f1, snore_f1, false_snores, false_babies = {}, {}, {}, {}
    babies: dict[float, int] = {}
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
        cries = np.array(
            [bool(onsets(s, SoundKind.BABY)) for s in heard[: len(others)]]
        )
        false_babies[threshold] = float(cries[np.logical_not(is_baby)].mean())
        babies[threshold] = int((cries & is_baby)[: len(clips)].sum())
    # A night holds far more other sounds than these clips do, so coughs get the strictest
    # good threshold. Real snores score lower than synthetic ones, and get the most lenient.
    good_f1 = max(cough_f1.values()) - F1_GIVEN_UP
    cough = max(t for t, f1 in cough_f1.items() if f1 >= good_f1)
    snore = _most_lenient(false_snores, FALSE_SNORE_SHARE)
    baby = _most_lenient(false_babies, FALSE_BABY_SHARE)
    # A stricter threshold is free as long as it loses no cry.
    baby = max(t for t, count in babies.items() if count >= babies[baby])
    thresholds = FIXED | {"cough_onset": cough, "snore": snore, "baby": baby}
    return Choice(thresholds, cough_f1[cough], snore_f1[snore])


def _most_lenient(false_shares: dict[float, float], allowed: float) -> float:
    within = (t for t, share in false_shares.items() if share <= allowed)
    return min(within, default=max(CANDIDATES))


def _sounds(scores: list[list[float]], threshold: float) -> list[Sound]:
    finder = EventFinder(dict.fromkeys(OUTPUTS, threshold) | FIXED)
    return finder.push(scores, [ANY_LEVEL_DB] * len(scores)) + finder.finish()
