"""The course of training: marked coughs first, then those that the model marks itself."""

from collections.abc import Sequence
from dataclasses import replace
from heapq import nlargest

from tqdm import trange

from sleep_radar_dsp.room import SoundKind
from sleep_radar_dsp.sound.network import NetworkStream, SoundModel

from ...sound.acoustics import Rng
from ...sound.clips import Clip
from ...sound.scoring import hear
from .examples import ONSET, Example, Pools, cough_examples
from .learner import Learner
from .scenes import batch

# Shares of the training after which the unmarked coughs are marked, and marked again.
MARK_AT = (0.2, 0.55)
# These clips are known to hold coughs, so less evidence is needed than in a bedroom.
MARKING_THRESHOLD = 0.3
# At the same moments, this many other sounds are picked out to be heard more often.
CONFUSING = 700


def fit(rng: Rng, pools: Pools, clips: Sequence[Clip], steps: int) -> SoundModel:
    """Return a trained model whose thresholds are still to be chosen."""
    learner = Learner(steps, seed=int(rng.integers(2**31)))
    unmarked = [clip for clip in clips if clip.label == "cough" and not clip.coughs]
    for step in trange(steps, desc="training", disable=None):
        if step in (round(share * steps) for share in MARK_AT):
            model = learner.model()
            pools["model-marked coughs"] = _marked_by(model, rng, unmarked)
            pools["confusing"] = _most_confusing(model, pools)
        learner.step(*batch(rng, pools))
    return learner.model()


def _most_confusing(model: SoundModel, pools: Pools) -> list[Example]:
    """Return the sounds that come closest to passing for a cough."""

    def coughiness(made: Example) -> float:
        return float(NetworkStream(model).push(made.mel, last=True)[:, ONSET].max())

    return nlargest(CONFUSING, pools["distractors"] + pools["noises"], key=coughiness)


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
