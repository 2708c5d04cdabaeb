"""The engine's network in PyTorch, and the steps that fit it."""

import math
from collections.abc import Mapping

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from sleep_radar_dsp.sound.network import LAYERS, OUTPUTS, SoundModel
from sleep_radar_dsp.sound.spectrum import Floats

from .examples import UNKNOWN, YES

LEARNING_RATE = 4e-3
WARM_UP_SHARE = 0.04
WEIGHT_DECAY = 0.08
DROPOUT = 0.1
# In the order of OUTPUTS. Onsets are rare, and they are what is counted.
OUTPUT_WEIGHTS = (4.0, 1.0, 1.5, 0.5, 0.5, 0.5)
# One wrong step makes a false sound, so a scene's worst step is punished by itself.
WORST_STEP_WEIGHT = 0.03
# Nearly all steps hold nothing.
STARTING_LOGIT = -3.5


class Learner:
    """Fits `LAYERS` in a given number of steps."""

    def __init__(self, steps: int, seed: int) -> None:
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
            LEARNING_RATE,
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
            change = functional.relu(norm(convolve(maps)), inplace=True)
            maps = (
                maps + functional.dropout2d(change, DROPOUT)
                if layer.residual
                else change
            )
        return self._convolutions[-1](maps)[..., 0].transpose(1, 2)
