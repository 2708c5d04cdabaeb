"""Google's YAMNet in numpy: the peer that we compare with, and our teacher."""

import csv
import math
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_dsp.sound.spectrum import Floats

from ..datasets import dataset

WINDOW, HOP, TRANSFORM = 400, 160, 512
PATCH_FRAMES = 96
PATCH_SAMPLES = 15_600
# Its authors' step: patches overlap by half.
PATCH_HOP_FRAMES = 48
PATCH_HOP_S = 0.48
SNORING, BABY_CRY = 38, 20
CLASSES = {
    SoundKind.COUGH: "Cough",
    SoundKind.SNORE: "Snoring",
    SoundKind.SPEECH: "Speech",
    SoundKind.BABY: "Baby cry, infant cry",
    SoundKind.DOG: "Dog",
}
# The threshold of the baseline that comes with the recordings.
THRESHOLD = 0.3


class Yamnet:
    """Scores 16 kHz audio in 521 classes."""

    def __init__(self, data_dir: Path) -> None:
        folder = dataset(data_dir, "audio/yamnet")
        with (folder / "yamnet_class_map.csv").open(encoding="utf-8") as file:
            self._names = [row["display_name"] for row in csv.DictReader(file)]
        with np.load(folder / "yamnet_int8.npz", allow_pickle=False) as file:
            self._arrays = dict(file)
        arrays = self._arrays
        self._layers = [
            (self._kernel(n), arrays[f"b{n}"].astype(np.float32), int(stride))
            for n, stride in enumerate(arrays["strides"])
        ]
        self._classes = (arrays["fc_w"] * arrays["fc_s"][:, None]).astype(np.float32).T

    def scores(self, samples: Floats) -> Floats:
        """Return [patch, class]. A short clip is padded to one patch."""
        samples = np.pad(samples, (0, max(0, PATCH_SAMPLES - len(samples))))
        frames = sliding_window_view(samples, WINDOW)[::HOP] * self._arrays["window"]
        mel = np.abs(np.fft.rfft(frames, TRANSFORM)) @ self._arrays["mel"].T
        bands = np.log(mel + self._arrays["mel_bias"]).astype(np.float32)
        starts = range(0, len(bands) - PATCH_FRAMES + 1, PATCH_HOP_FRAMES)
        # One patch at a time stays in the cache, and is faster than a batch.
        features = np.stack([self._embed(bands[i : i + PATCH_FRAMES]) for i in starts])
        logits = features @ self._classes + self._arrays["fc_b"]
        return np.asarray(0.5 + 0.5 * np.tanh(logits / 2), np.float32)

    def hear(self, samples: Floats) -> list[Sound]:
        """Report each run of patches over the threshold as one sound.

        YAMNet marks clips and was not made to count. A run's onset is taken to be
        the middle of its first patch.
        """
        scores = self.scores(samples)
        sounds = []
        for kind, name in CLASSES.items():
            over = scores[:, self._names.index(name)] >= THRESHOLD
            edges = np.flatnonzero(np.diff(over, prepend=False, append=False))
            for start_s, end_s in ((edges + 1) * PATCH_HOP_S).reshape(-1, 2).tolist():
                sounds.append(Sound(start_s, end_s, kind, math.nan))
        return sounds

    def _kernel(self, n: int) -> Floats:
        weights, scale = self._arrays[f"w{n}"], self._arrays[f"s{n}"]
        if n % 2:
            return np.asarray(weights[0] * scale, np.float32)
        return np.ascontiguousarray(
            weights.reshape(len(scale), -1).T * scale, np.float32
        )

    def _embed(self, patch: Floats) -> Floats:
        maps = patch[..., None]
        for n, (kernel, bias, stride) in enumerate(self._layers):
            if n % 2:
                maps = np.einsum("tfcij,ijc->tfc", _neighbours(maps, stride), kernel)
            else:
                maps = _neighbours(maps, stride) if n == 0 else maps
                flat = maps.reshape(-1, len(kernel)) @ kernel
                maps = flat.reshape(*maps.shape[:2], -1)
            maps += bias
            np.clip(maps, 0, 6, out=maps)
        return np.asarray(maps.mean(axis=(0, 1)), np.float32)


def _neighbours(maps: Floats, stride: int) -> Floats:
    """Return each cell's 3 x 3 surroundings, padded as TensorFlow's SAME does."""
    rows, columns, channels = maps.shape
    lead = 1 if stride == 1 else 0
    padded = np.zeros((rows + lead + 1, columns + lead + 1, channels), np.float32)
    padded[lead:-1, lead:-1] = maps
    windows = sliding_window_view(sliding_window_view(padded, 3, 0), 3, 1)
    return windows[::stride, ::stride]
