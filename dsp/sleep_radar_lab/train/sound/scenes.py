"""Training batches: sounds cut, stretched, mixed and heard over a room's noise."""

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from sleep_radar_dsp.sound.network import FRAMES_PER_STEP, OUTPUTS
from sleep_radar_dsp.sound.spectrum import (
    BANDS,
    PEAK_AFTER,
    PEAK_BEFORE,
    Floats,
    band_edges_hz,
    relative_bands,
)

from ...sound.acoustics import Rng, log_uniform
from .examples import (
    BABY,
    COUGH,
    ONSET,
    ONSET_FRAMES,
    SNORE,
    UNKNOWN,
    YES,
    Example,
    Pools,
)

SHARES = {
    "marked coughs": 0.12,
    "model-marked coughs": 0.11,
    "snores": 0.21,
    "near snores": 0.06,
    "distractors": 0.14,
    "confusing": 0.11,
    "noises": 0.14,
    "speech": 0.05,
    "crying_baby": 0.04,
    "dog": 0.02,
}
BYSTANDERS = ("distractors", "noises", "speech")
# Short scenes teach the ends of a recording, long ones the middle of a stream.
SCENE_FRAMES = (100, 160, 240, 280, 360, 480)
BATCH_FRAMES = 7200
# A cough that a recording's start cuts into still counts if this much is left.
LEAST_COUGH_FRAMES = 20
LEAST_FRAMES = 25
# Noise gates and lost packets leave fragments, so a sudden edge must say nothing.
FRAGMENT_SHARE, GATED_SHARE = 0.4, 0.15
FRAGMENT_FRAMES = (35, 160)
# The first band that an 8 kHz stream lacks.
TELEPHONE_BANDS = 37

_BAND = np.arange(BANDS)


def batch(rng: Rng, pools: Pools) -> tuple[Floats, NDArray[np.uint8]]:
    """Return inputs [scene, frame, band] and labels [scene, step, output]."""
    frames = int(rng.choice(SCENE_FRAMES))
    names = [name for name in SHARES if pools.get(name)]
    shares = np.array([SHARES[name] for name in names])
    chosen = rng.choice(names, BATCH_FRAMES // frames, p=shares / shares.sum())
    scenes = [_scene(rng, pools, name, frames) for name in chosen]
    mel = np.pad([s.mel for s in scenes], ((0, 0), (PEAK_BEFORE, PEAK_AFTER), (0, 0)))
    labels = np.stack(
        [s.labels[FRAMES_PER_STEP // 2 :: FRAMES_PER_STEP] for s in scenes]
    )
    return relative_bands(mel), labels


def _scene(rng: Rng, pools: Pools, name: str, frames: int) -> Example:
    mel, labels = _placed(rng, pools[name], frames)
    if rng.random() < GATED_SHARE:
        power = ndimage.uniform_filter1d(mel.sum(axis=1), 5)
        mel *= np.clip(power / 10 ** rng.uniform(-3, -1.5), 0, 1)[:, None] ** 2
    if rng.random() < 0.25:
        other = _placed(rng, pools[str(rng.choice(BYSTANDERS))], frames)
        mel += other.mel * 10 ** rng.uniform(-2.5, -0.5)
        labels = np.maximum(labels, np.minimum(other.labels, UNKNOWN))
    if rng.random() < 0.3:
        mel += _hiss(rng, frames) * 10 ** rng.uniform(-5, -1.5)
    if rng.random() < 0.5:
        noise = pools["backgrounds"][rng.integers(len(pools["backgrounds"]))].mel
        # Played forwards and back again, so that it has no seam.
        position = (rng.integers(len(noise)) + np.arange(frames)) % (2 * len(noise))
        noise = noise[np.minimum(position, 2 * len(noise) - 1 - position)]
        mel += noise * 10 ** rng.uniform(-5, -0.8)
    _settle_ends(labels)
    return Example(mel @ _microphone(rng), labels)


def _placed(rng: Rng, pool: list[Example], frames: int) -> Example:
    """Put a loud moment of some example anywhere in a scene, a little slower or faster."""
    source = pool[rng.integers(len(pool))]
    loudness = np.cumsum(np.sqrt(source.mel[:, ::4].sum(axis=1)))
    anchor = np.searchsorted(loudness, rng.random() * loudness[-1])
    offsets = np.arange(frames) - rng.integers(frames // 10, frames - frames // 10)
    taken = np.round(anchor + offsets * log_uniform(rng, 0.85, 1.2)).astype(int)
    inside = (taken >= 0) & (taken < len(source.mel))
    if rng.random() < FRAGMENT_SHARE and not source.labels[:, COUGH].any():
        length = log_uniform(rng, *FRAGMENT_FRAMES)
        inside &= np.abs(offsets - length * rng.uniform(-0.5, 0.5)) <= length / 2
    made = Example(
        np.zeros((frames, BANDS), np.float32),
        np.zeros((frames, len(OUTPUTS)), np.uint8),
    )
    made.mel[inside] = source.mel[taken[inside]]
    made.labels[inside] = source.labels[taken[inside]]
    # A scrap of a snore or a cry is too short to be known.
    for output in (SNORE, BABY):
        if (made.labels[:, output] == YES).sum() < LEAST_FRAMES:
            made.labels[:, output] = np.minimum(made.labels[:, output], UNKNOWN)
    return made


def _hiss(rng: Rng, frames: int) -> Floats:
    """Return a recorder's own noise, from white to brown, with a power of about 1."""
    widths_hz = np.diff(band_edges_hz())[1:]
    power = widths_hz * band_edges_hz()[1:-1] ** -rng.choice([0, rng.uniform(0, 2)])
    # A wider band averages more of the transform's bins.
    bins = widths_hz / 40
    flutter = rng.gamma(bins, 1 / bins, (frames, BANDS))
    return np.asarray(flutter * power / power.sum(), np.float32)


def _settle_ends(labels: NDArray[np.uint8]) -> None:
    if labels[0, COUGH] == YES:
        enough = (labels[:LEAST_COUGH_FRAMES, COUGH] == YES).all()
        follows = (labels[ONSET_FRAMES : LEAST_COUGH_FRAMES + 4, ONSET] == YES).any()
        labels[:ONSET_FRAMES, ONSET] = YES if enough and not follows else UNKNOWN
    np.minimum(labels[-ONSET_FRAMES:], UNKNOWN, out=labels[-ONSET_FRAMES:])


def _microphone(rng: Rng) -> Floats:
    """Return a matrix that shifts the bands a little and colours them."""
    response_db = np.interp(_BAND, np.linspace(0, BANDS, 7), rng.normal(0, 3.5, 7))
    response_db += rng.normal(0, 5) * (_BAND / BANDS - 0.5)
    if rng.random() < 0.3:
        response_db -= np.maximum(0, rng.uniform(0, 7) - _BAND) * rng.uniform(2, 6)
    if rng.random() < 0.1:
        response_db[TELEPHONE_BANDS:] = -100
    elif rng.random() < 0.12:
        response_db -= np.maximum(0, _BAND - rng.uniform(32, BANDS)) * log_uniform(
            rng, 2, 30
        )
    sources = np.minimum(_BAND * rng.uniform(0.95, 1.05), BANDS - 1)
    shift = np.maximum(0, 1 - np.abs(_BAND[:, None] - sources))
    return np.asarray(shift * 10 ** (response_db / 10), np.float32)
