"""The course of training: marked coughs first, then those that the model marks itself."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from tqdm import trange

from sleep_radar_dsp.room import SoundKind
from sleep_radar_dsp.sound.network import NetworkStream, SoundModel

from ...sound.acoustics import Rng
from ...sound.clips import Clip
from ...sound.scoring import hear
from .examples import BABY, ONSET, SNORE, Example, Pools, cough_examples
from .learner import FURTHER_RATE, LEARNING_RATE, Learner
from .scenes import batch

# Shares of the training after which the unmarked coughs are marked, and marked again.
MARK_AT = (0.2, 0.55)
# A model that is trained further can mark at once.
MARK_AGAIN_AT = (0.0, 0.45)
# These clips are known to hold coughs, so less evidence is needed than in a bedroom.
MARKING_THRESHOLD = 0.3
# At the same moments, the sounds most like each kind are picked to be heard more often.
CONFUSING = {ONSET: 450, SNORE: 200, BABY: 250}


def fit(
    rng: Rng,
    pools: Pools,
    clips: Sequence[Clip],
    steps: int,
    start: SoundModel | None = None,
) -> SoundModel:
    """Return a trained model whose thresholds are still to be chosen."""
    rate = FURTHER_RATE if start else LEARNING_RATE
    learner = Learner(steps, int(rng.integers(2**31)), rate)
    if start:
        learner.start_from(start, batch(rng, pools)[0])
    marking = [round(share * steps) for share in (MARK_AGAIN_AT if start else MARK_AT)]
    unmarked = [clip for clip in clips if clip.label == "cough" and not clip.coughs]
    for step in trange(steps, desc="training", disable=None):
        if step in marking:
            model = learner.model()
            if not start or step == 0:
                pools["model-marked coughs"] = _marked_by(model, rng, unmarked)
            pools["confusing"] = _most_confusing(model, pools)
        learner.step(*batch(rng, pools))
    return learner.model()


def _most_confusing(model: SoundModel, pools: Pools) -> list[Example]:
    """Return the sounds that come closest to passing for a cough, a snore or a baby."""
    others = pools["distractors"] + pools["noises"]
    peaks = np.array(
        [NetworkStream(model).push(made.mel, last=True).max(axis=0) for made in others]
    )
    return [
        others[index]
        for output, count in CONFUSING.items()
        for index in np.argsort(-peaks[:, output])[:count]
    ]


def _marked_by(model: SoundModel, rng: Rng, clips: Sequence[Clip]) -> list[Example]:
    lenient = dict.fromkeys(model.thresholds, MARKING_THRESHOLD)
    model = replace(model, thresholds=lenient)
    examples = []
    for clip in clips:
        wave = clip.samples()
        sounds = [sound for sound in hear(wave, model) if sound.kind is SoundKind.COUGH]
        if sounds:
            examples += cough_examples(
                rng, wave, [(s.start_s, s.end_s) for s in sounds]
            )
    return examples
