"""Recordings and synthetic sounds as labelled mel frames, computed once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from tqdm import tqdm, trange

from sleep_radar_dsp.sound.network import OUTPUTS
from sleep_radar_dsp.sound.spectrum import FRAMES_PER_S, Floats, Spectrum

from ...sound.acoustics import Rng, Wave, at_speed, in_bedroom, log_uniform
from ...sound.clips import FS, Clip, Span
from ...sound.yamnet import BABY_CRY, PATCH_HOP_FRAMES, SNORING, THRESHOLD, Yamnet
from .distractors import FROM_VOICES, Materials, distractor, machines, pick
from .snores import Traits, rumble, sleeper, snore_from, snoring, snoring_score

# Ordered so that the larger wins when two sounds are mixed.
NO, UNKNOWN, YES = 0, 1, 2
ONSET, COUGH, SNORE, SPEECH, BABY, DOG = range(len(OUTPUTS))
ONSET_FRAMES = 12
# The marks are not exact, so frames this near an edge teach nothing.
EDGE_FRAMES = 4
# A clip's label holds for its loud part; its faint part may or may not be the same.
VOICES = {"speech": SPEECH, "crying_baby": BABY, "dog": DOG}
LOUD_DB, FAINT_DB = 15, 30
CALLS = ("crying_baby", "dog", "rooster")
TEXTURES = (
    "sea_waves",
    "rain",
    "crackling_fire",
    "chainsaw",
    "helicopter",
    "background",
)
# The teacher's scores for a snore, and for what is clearly none. What was built as a
# snore needs little support, and is never taught as something else.
SNORE_FROM, DOUBTFUL_SNORE_FROM, NO_SNORE_BELOW = 0.1, 0.4, 0.02
PLAIN_BREATH_SHARE, RUMBLE_SHARE, RESHAPED_SHARE = 0.07, 0.06, 0.22
# Most sleepers take after one whom the teacher was this sure of.
PARENT_FROM, BRED_SHARE = 0.5, 0.7
# A baby's clip also holds rustling and talk, in which the teacher hears no cry.
CRY_FROM = 0.1
SNORE_EDGE_FRAMES = 35
# Versions of each recording in different rooms, besides the original.
COUGH_ROOMS, OTHER_ROOMS = 6, 2


class Example(NamedTuple):
    """Mel powers whose loudest frame is 1, and NO, UNKNOWN or YES for each output."""

    mel: Floats
    labels: NDArray[np.uint8]


Pools = dict[str, list[Example]]


def example(wave: Wave) -> Example:
    """Return a sound's frames, all labelled NO."""
    frames = len(wave) * FRAMES_PER_S // FS
    mel, _ = Spectrum(FS).powers(wave.astype(np.float32), 0, frames)
    mel = mel / (mel.sum(axis=1).max() + np.float32(1e-20))
    return Example(mel, np.zeros((frames, len(OUTPUTS)), np.uint8))


def cough_examples(rng: Rng, wave: Wave, coughs: Sequence[Span]) -> list[Example]:
    """Return a recording of coughs in several rooms."""
    examples = []
    for speed, heard in _versions(rng, wave, COUGH_ROOMS):
        made = example(heard)
        # People talk between their coughs, and nobody marked it.
        made.labels[:, SPEECH] = UNKNOWN
        for start_s, end_s in np.array(coughs) / speed:
            _mark(made, ONSET, start_s, start_s + ONSET_FRAMES / FRAMES_PER_S)
            _mark(made, COUGH, start_s, end_s)
        made.labels[made.labels[:, COUGH] == YES, SPEECH] = NO
        examples.append(made)
    return examples


def recorded_pools(rng: Rng, clips: Sequence[Clip], teacher: Yamnet) -> Pools:
    """Return the real recordings, except coughs without marks."""
    pools: Pools = defaultdict(list)
    for clip in tqdm(clips, "recordings", disable=None):
        wave = clip.samples()
        if clip.coughs:
            pools["marked coughs"] += cough_examples(rng, wave, clip.coughs)
        elif clip.label == "not_cough":
            # These hold anything at all, and snoring must not be taught as noise.
            if teacher.scores(wave)[:, SNORING].max() < THRESHOLD:
                for _, heard in _versions(rng, wave, OTHER_ROOMS):
                    pools["noises"].append(made := example(heard))
                    made.labels[:, [SPEECH, DOG]] = UNKNOWN
        elif clip.label != "cough":
            pool = clip.label if clip.label in VOICES else "noises"
            cries = teacher.scores(wave)[:, BABY_CRY] if pool == "crying_baby" else None
            for speed, heard in _versions(rng, wave, OTHER_ROOMS):
                pools[pool].append(made := _voiced(example(heard), clip.label))
                if cries is not None:
                    _doubt_all_but_cries(made, cries, speed)
                if clip.label in TEXTURES:
                    pools["backgrounds"].append(made)
    return pools


def distractor_pools(rng: Rng, materials: Materials, count: int) -> Pools:
    """Return made-up household sounds, and machines to run behind others."""
    pools: Pools = defaultdict(list)
    for number in trange(count, desc="distractors", disable=None):
        wave, family = distractor(rng, materials)
        made = example(in_bedroom(rng, wave))
        if family in FROM_VOICES:
            made.labels[:, [SPEECH, DOG]] = UNKNOWN
        pools["distractors"].append(made)
        if number % 15 == 0:
            pools["backgrounds"].append(example(machines(rng, materials)))
    return pools


def snore_pools(rng: Rng, materials: Materials, teacher: Yamnet, count: int) -> Pools:
    """Return the synthetic snores that the teacher accepts, and sounds that come close."""
    pools: Pools = defaultdict(list)
    parents: list[Traits] = []
    for choice in tqdm(rng.random(count), "snores", disable=None):
        if choice < RUMBLE_SHARE:
            pools["near snores"].append(example(in_bedroom(rng, rumble(rng))))
            continue
        plain = choice < RUMBLE_SHARE + PLAIN_BREATH_SHARE
        reshaped = choice > 1 - RESHAPED_SHARE
        doubtful = plain or reshaped
        bred = parents and not doubtful and rng.random() < BRED_SHARE
        trait = sleeper(rng, parents[rng.integers(len(parents))] if bred else None)
        cough = pick(rng, materials.coughs)
        if reshaped:
            other = pick(rng, materials[rng.integers(len(materials))])
            wave, spans = snore_from(rng, pick(rng, [cough, other]))
        else:
            wave, spans = snoring(rng, trait, cough, flapping=not plain)
        score = snoring_score(teacher, wave, spans[0])
        if score >= PARENT_FROM and not doubtful:
            parents.append(trait)
        if score >= (DOUBTFUL_SNORE_FROM if doubtful else SNORE_FROM):
            pools["snores"].append(made := example(in_bedroom(rng, wave)))
            for span in spans:
                _mark(made, SNORE, *span, edge_frames=SNORE_EDGE_FRAMES)
        elif doubtful and score < NO_SNORE_BELOW:
            pools["near snores"].append(example(in_bedroom(rng, wave)))
    return pools


def materials_of(clips: Sequence[Clip]) -> Materials:
    """Return the recordings that synthetic sounds are cut from."""
    return Materials(
        *(
            [clip.samples() for clip in clips if clip.label in labels]
            for labels in (("speech",), CALLS, TEXTURES, ("cough",))
        )
    )


def _versions(rng: Rng, wave: Wave, rooms: int) -> Iterable[tuple[float, Wave]]:
    yield 1.0, wave
    for _ in range(rooms):
        played = at_speed(wave, log_uniform(rng, 0.85, 1.18))
        yield len(wave) / len(played), in_bedroom(rng, played)


def _mark(
    made: Example,
    output: int,
    start_s: float,
    end_s: float,
    edge_frames: int = EDGE_FRAMES,
) -> None:
    start, end = round(start_s * FRAMES_PER_S), round(end_s * FRAMES_PER_S)
    around = made.labels[max(0, start - edge_frames) : end + edge_frames, output]
    np.maximum(around, UNKNOWN, out=around)
    made.labels[start:end, output] = YES


def _doubt_all_but_cries(made: Example, cries: Floats, speed: float) -> None:
    patches = np.arange(len(made.labels)) * speed / PATCH_HOP_FRAMES - 1
    doubted = np.interp(patches, np.arange(len(cries)), cries) < CRY_FROM
    made.labels[doubted, BABY] = np.minimum(made.labels[doubted, BABY], UNKNOWN)


def _voiced(made: Example, label: str) -> Example:
    if label in VOICES:
        power = ndimage.grey_closing(made.mel.sum(axis=1), size=(15,))
        made.labels[power > 10 ** (-FAINT_DB / 10), VOICES[label]] = UNKNOWN
        made.labels[power > 10 ** (-LOUD_DB / 10), VOICES[label]] = YES
    return made
