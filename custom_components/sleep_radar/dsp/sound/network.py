"""The sound network as a stream: mel bands in, probabilities out, 25 steps a second."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided

from .spectrum import (
    BANDS,
    FRAMES_PER_S,
    PEAK_AFTER,
    PEAK_BEFORE,
    Floats,
    relative_bands,
)

SHIPPED_WEIGHTS = Path(__file__).parent.parent / "models" / "sound.npz"
OUTPUTS = ("cough_onset", "cough", "snore", "speech", "baby", "dog")
FRAMES_PER_STEP = 4
STEP_S = FRAMES_PER_STEP / FRAMES_PER_S


class Layer(NamedTuple):
    """A convolution. Pairs are (time, frequency), and padding is with zeros."""

    channels: int
    kernel: tuple[int, int]
    stride: tuple[int, int] = (1, 1)
    padding: tuple[int, int] = (0, 0)
    dilation: int = 1
    residual: bool = False


LAYERS = (
    # Small patterns, wherever they lie in pitch.
    Layer(16, (5, 5), (2, 2), (2, 2)),
    Layer(32, (3, 3), (2, 2), (1, 1)),
    Layer(48, (3, 3), (1, 2), (1, 1)),
    Layer(96, (1, BANDS // 8)),
    # Their course over 1.2 s either way, which holds a whole snore.
    *(Layer(96, (3, 1), (1, 1), (d, 0), d, residual=True) for d in (1, 2, 4, 8, 12)),
    Layer(len(OUTPUTS), (1, 1)),
)


@dataclass(frozen=True, slots=True)
class SoundModel:
    """Kernels [time, frequency, in, out], biases, and a threshold for each output."""

    kernels: tuple[Floats, ...]
    biases: tuple[Floats, ...]
    thresholds: Mapping[str, float]

    @classmethod
    def load(cls, path: Path) -> "SoundModel":
        """Read a file that `save` wrote."""
        with np.load(path, allow_pickle=False) as file:
            return cls(
                tuple(
                    file[f"kernel{i}"].astype(np.float32) for i in range(len(LAYERS))
                ),
                tuple(file[f"bias{i}"].astype(np.float32) for i in range(len(LAYERS))),
                dict(zip(OUTPUTS, file["thresholds"].tolist(), strict=True)),
            )

    def save(self, path: Path) -> None:
        """Write the model, its kernels in half precision."""
        arrays = {
            f"kernel{i}": k.astype(np.float16) for i, k in enumerate(self.kernels)
        }
        biases = {f"bias{i}": bias for i, bias in enumerate(self.biases)}
        thresholds = np.array([self.thresholds[name] for name in OUTPUTS])
        with path.open("wb") as file:
            np.savez_compressed(
                file, allow_pickle=False, thresholds=thresholds, **arrays, **biases
            )


@cache
def shipped_model() -> SoundModel:
    """Return the model that comes with the package, read once."""
    return SoundModel.load(SHIPPED_WEIGHTS)


class NetworkStream:
    """Runs the network over mel powers that arrive piece by piece."""

    def __init__(self, model: SoundModel) -> None:
        self._stages = [
            _Stage(lambda mel: relative_bands(mel)[..., None], PEAK_BEFORE, PEAK_AFTER)
        ]
        for layer, kernel, bias in zip(
            LAYERS, model.kernels, model.biases, strict=True
        ):
            reach = layer.padding[0]
            convolve = partial(_convolve, layer, kernel, bias)
            self._stages.append(_Stage(convolve, reach, reach, layer.stride[0]))

    def push(self, mel: Floats, *, last: bool = False) -> Floats:
        """Return the probabilities [step, output] that these frames complete."""
        rows: Floats | None = mel
        for stage in self._stages:
            rows = stage.push(rows, last)
        if rows is None:
            return np.zeros((0, len(OUTPUTS)), np.float32)
        return np.asarray(0.5 + 0.5 * np.tanh(rows[:, 0] / 2), np.float32)


class _Stage:
    """Keeps the rows that a function of neighbouring rows will need again."""

    def __init__(
        self,
        apply: Callable[[Floats], Floats],
        before: int,
        after: int,
        stride: int = 1,
    ) -> None:
        self._apply, self._stride = apply, stride
        self._before, self._after = before, after
        self._kept: Floats | None = None

    def push(self, rows: Floats | None, last: bool) -> Floats | None:
        if rows is not None:
            if self._kept is None:
                self._kept = np.zeros((self._before, *rows.shape[1:]), np.float32)
            self._kept = np.concatenate([self._kept, rows])
        if self._kept is None:
            return None
        if last:
            padding = np.zeros((self._after, *self._kept.shape[1:]), np.float32)
            self._kept = np.concatenate([self._kept, padding])
        if len(self._kept) <= self._before + self._after:
            return None
        result = self._apply(self._kept)
        self._kept = self._kept[len(result) * self._stride :]
        return result


def _convolve(layer: Layer, kernel: Floats, bias: Floats, rows: Floats) -> Floats:
    """Apply one layer to [time, frequency, channel], already padded in time."""
    reach, margin = layer.padding
    if margin:
        wide = np.zeros(
            (len(rows), rows.shape[1] + 2 * margin, rows.shape[2]), np.float32
        )
        wide[:, margin:-margin] = rows
        rows = wide
    steps = (len(rows) - 2 * reach - 1) // layer.stride[0] + 1
    bands = (rows.shape[1] - layer.kernel[1]) // layer.stride[1] + 1
    time, band, channel = rows.strides
    patches = as_strided(
        rows,
        (steps, bands, *kernel.shape[:3]),
        (
            time * layer.stride[0],
            band * layer.stride[1],
            time * layer.dilation,
            band,
            channel,
        ),
    )
    result = patches.reshape(steps * bands, -1) @ kernel.reshape(-1, layer.channels)
    result = result.reshape(steps, bands, -1)
    result += bias
    if layer is not LAYERS[-1]:
        np.maximum(result, 0, out=result)
    if layer.residual:
        result += rows[reach:-reach]
    return result
