"""The engine's network in PyTorch, and the steps that fit it."""

import math
from collections.abc import Mapping

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from sleep_radar_dsp.sound.network import LAYERS, OUTPUTS, Layer, SoundModel
from sleep_radar_dsp.sound.spectrum import Floats

from .examples import UNKNOWN, YES

LEARNING_RATE = 4e-3
# For weights that are trained further.
FURTHER_RATE = 2.5e-3
WARM_UP_SHARE = 0.04
WEIGHT_DECAY = 0.08
DROPOUT = 0.1
# In the order of OUTPUTS. Onsets are rare, and they are what is counted.
OUTPUT_WEIGHTS = (4.0, 1.0, 2.0, 0.5, 1.0, 0.5)
# One wrong step makes a false sound, so a scene's worst step is punished by itself.
WORST_STEP_WEIGHT = 0.03
# Nearly all steps hold nothing.
STARTING_LOGIT = -3.5
# The size at which decay and learning balance, for kernels before a normalisation.
SETTLED_WEIGHT = 0.08


class Learner:
    """Fits `LAYERS` in a given number of steps."""

    def __init__(self, steps: int, seed: int, rate: float = LEARNING_RATE) -> None:
        torch.manual_seed(seed)
        # More threads would sum in another order, and give other weights.
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        inputs = [1, *(layer.channels for layer in LAYERS[:-1])]
        self._convolutions = torch.nn.ModuleList(
            torch.nn.Conv2d(
                channels,
                layer.channels,
                layer.kernel,
                layer.stride,
                layer.padding,
                (layer.dilation, 1),
                bias=layer is LAYERS[-1],
            )
            for channels, layer in zip(inputs, LAYERS, strict=True)
        ).to(memory_format=torch.channels_last)
        self._norms = torch.nn.ModuleList(
            torch.nn.BatchNorm2d(layer.channels, momentum=0.02) for layer in LAYERS[:-1]
        )
        torch.nn.init.constant_(self._convolutions[-1].bias, STARTING_LOGIT)
        self._parameters = [*self._convolutions.parameters(), *self._norms.parameters()]
        self._optimizer = torch.optim.AdamW(
            [
                {"params": [p for p in self._parameters if p.ndim > 1]},
                {
                    "params": [p for p in self._parameters if p.ndim == 1],
                    "weight_decay": 0,
                },
            ],
            rate,
            weight_decay=WEIGHT_DECAY,
            fused=True,
        )
        self._schedule = torch.optim.lr_scheduler.LambdaLR(
            self._optimizer,
            lambda step: min(
                (step + 1) / (WARM_UP_SHARE * steps),
                0.5 + 0.5 * math.cos(math.pi * step / steps),
            ),
        )

    def start_from(self, model: SoundModel, bands: Floats) -> None:
        """Take a model's weights, unfolding each normalisation on some typical input."""
        # The first layer's edges and ridges are general, and the dearest to train.
        self._convolutions[0].requires_grad_(False)
        self._norms[0].requires_grad_(False)
        with torch.no_grad():
            self._unfold(model, bands)

    def _unfold(self, model: SoundModel, bands: Floats) -> None:
        maps = torch.from_numpy(bands)[:, None]
        for i, (layer, convolve) in enumerate(
            zip(LAYERS, self._convolutions, strict=True)
        ):
            kernel = torch.from_numpy(model.kernels[i]).permute(3, 2, 0, 1)
            bias = torch.from_numpy(model.biases[i])
            if layer is LAYERS[-1]:
                convolve.weight.copy_(kernel)
                convolve.bias.copy_(bias)
                return
            scale = kernel.square().mean(dim=(1, 2, 3)).sqrt() / SETTLED_WEIGHT + 1e-9
            convolve.weight.copy_(kernel / scale[:, None, None, None])
            raw, norm = convolve(maps), self._norms[i]
            norm.running_mean.copy_(raw.mean(dim=(0, 2, 3)))
            norm.running_var.copy_(raw.var(dim=(0, 2, 3)))
            norm.weight.copy_(scale * torch.sqrt(norm.running_var + norm.eps))
            norm.bias.copy_(bias + scale * norm.running_mean)
            change = functional.relu(raw * scale[:, None, None] + bias[:, None, None])
            maps = maps + change if layer.residual else change

    def step(self, bands: Floats, labels: NDArray[np.uint8]) -> float:
        """Learn from one batch and return its loss."""
        logits = self._logits(torch.from_numpy(bands))
        yes, known = (
            torch.from_numpy(labels == YES),
            torch.from_numpy(labels != UNKNOWN),
        )
        errors = known * functional.binary_cross_entropy_with_logits(
            logits, yes.float(), reduction="none"
        )
        worst = (errors * ~yes).amax(dim=1) * ~yes.any(dim=1)
        per_output = (errors.mean(dim=1) + WORST_STEP_WEIGHT * worst).mean(dim=0)
        loss = per_output @ torch.tensor(OUTPUT_WEIGHTS)
        self._optimizer.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self._parameters, 1.0)
        self._optimizer.step()
        self._schedule.step()
        return float(loss.detach())

    def model(self, thresholds: Mapping[str, float] | None = None) -> SoundModel:
        """Return the weights for the engine, with the normalisation folded in."""
        kernels = [c.weight.detach().permute(2, 3, 1, 0) for c in self._convolutions]
        biases = []
        for i, norm in enumerate(self._norms):
            scale = norm.weight.detach() / torch.sqrt(norm.running_var + norm.eps)
            kernels[i] = kernels[i] * scale
            biases.append(norm.bias.detach() - norm.running_mean * scale)
        biases.append(self._convolutions[-1].bias.detach())
        return SoundModel(
            # Rounded as the file will round them.
            tuple(kernel.half().float().contiguous().numpy() for kernel in kernels),
            tuple(bias.numpy().copy() for bias in biases),
            thresholds or dict.fromkeys(OUTPUTS, 0.5),
        )

    def _logits(self, bands: torch.Tensor) -> torch.Tensor:
        maps = bands[:, None].contiguous(memory_format=torch.channels_last)
        for layer, convolve, norm in zip(
            LAYERS, self._convolutions, self._norms, strict=False
        ):
            raw = _convolved(layer, convolve, maps)
            change = functional.relu(norm(raw), inplace=True)
            maps = (
                maps + functional.dropout2d(change, DROPOUT)
                if layer.residual
                else change
            )
        return self._convolutions[-1](maps)[..., 0].transpose(1, 2)


def _convolved(
    layer: Layer, convolve: torch.nn.Conv2d, maps: torch.Tensor
) -> torch.Tensor:
    """Apply a layer. Along time alone, one matrix product is twice as fast."""
    if not layer.residual:
        return convolve(maps)
    rows = functional.pad(maps[..., 0].transpose(1, 2), (0, 0, *[layer.dilation] * 2))
    taps = [rows[:, i * layer.dilation :][:, : maps.shape[2]] for i in range(3)]
    matrix = convolve.weight[..., 0].permute(2, 1, 0).reshape(-1, layer.channels)
    return (torch.cat(taps, -1) @ matrix)[:, :, None].permute(0, 3, 1, 2)
