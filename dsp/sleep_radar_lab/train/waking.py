"""Fit the weights by which the bed model reads pulse and movement, live."""

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.epochs import EpochRecord
from sleep_radar_dsp.sleep.inputs import BedInput
from sleep_radar_dsp.sleep.model.states import IN_BED, Floats, passing
from sleep_radar_dsp.sleep.model.waking import (
    MOVEMENT_CUES,
    PULSE_CUES,
    SHIPPED_PATH,
    WakingModel,
    Weights,
)
from sleep_radar_dsp.sleep.sensors import Reading, Signal
from sleep_radar_dsp.sleep.stages import EPOCH_S

from ..datasets import add_data_option, dataset
from .staging.nights import strap_observations

AWAKE, UNSCORED = 0, -1
# Pulls the weights towards nought, in units of one epoch's loss.
SHRINKAGE = 10.0
ROUNDS = 60


@dataclass(frozen=True, slots=True, eq=False)
class CuedNight:
    """A night with polysomnography: its inputs, and the cues that the bed finds in them."""

    source: str
    person: str
    stages: NDArray[np.int8]
    inputs: list[BedInput]
    # [epoch, cue], all nought where the signal is missing.
    movement: Floats
    pulse: Floats


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--out", type=Path, default=SHIPPED_PATH, help="default: the shipped weights"
    )


def run(args: argparse.Namespace) -> int:
    """Fit to all public nights, and write the weights."""
    nights = cued_nights(args.data)
    args.out.write_text(json.dumps(asdict(fit(nights))) + "\n", encoding="utf-8")
    print(f"Fitted to {len(nights)} nights: {args.out}")
    return 0


def cued_nights(data_dir: Path) -> list[CuedNight]:
    """Read Walch's watches and slpdb's heartbeats."""
    return [
        _cued(source, path)
        for source in ("walch", "slpdb")
        for path in sorted(dataset(data_dir, f"sleep/{source}").glob("*.npz"))
    ]


def fit(nights: Sequence[CuedNight]) -> WakingModel:
    """Return the weights with which the filter's chance of being awake is truest."""
    watches = [night for night in nights if night.movement.any()]
    # Movement is also fitted without the pulse, so that each can be used on its own.
    beside = _fitted(
        [np.hstack([n.movement, n.pulse]) for n in watches]
        + [np.hstack([n.movement, 0 * n.pulse]) for n in watches],
        [night.stages for night in watches] * 2,
    )
    alone = _fitted([n.pulse for n in nights], [night.stages for night in nights])
    return WakingModel(
        _plain(beside[:MOVEMENT_CUES]), _plain(beside[MOVEMENT_CUES:]), _plain(alone)
    )


def _cued(source: str, path: Path) -> CuedNight:
    with np.load(path) as file:
        stages, person = file["stage"], str(file.get("subject", path.stem))
        inputs: list[BedInput] = (
            [*_watch_readings(file["hr_t"], file["hr_bpm"], file["counts"])]
            if source == "walch"
            else [*strap_observations(path)]
        )
    movement, pulse = (np.zeros((len(stages), n)) for n in (MOVEMENT_CUES, PULSE_CUES))

    def keep(_sleeper: int, record: EpochRecord) -> None:
        if 0 <= record.number < len(stages):
            movement[record.number] = record.movement_cues or 0
            pulse[record.number] = record.pulse_cues or 0

    engine = BedEngine(BedSettings(), on_epoch=keep)
    for item in inputs:
        engine.push(item)
    return CuedNight(source, person, stages, inputs, movement, pulse)


def _watch_readings(times_s: Floats, bpms: Floats, counts: Floats) -> list[Reading]:
    """Stamp each count with its epoch's start, as a table does. It is used at the end."""
    readings = [
        Reading(time_s, Signal.HEART_RATE, bpm, "heart_rate")
        for time_s, bpm in zip(times_s.tolist(), bpms.tolist(), strict=True)
        if time_s >= 0
    ] + [
        Reading(float(EPOCH_S * epoch), Signal.MOVEMENT, count, "movement")
        for epoch, count in enumerate(counts.tolist())
    ]
    return sorted(readings, key=lambda reading: reading.time_s)


def _fitted(cues: Sequence[Floats], stages: Sequence[NDArray[np.int8]]) -> Floats:
    """Return [cue, lying awake or briefly awake] weights."""
    epochs, width = max(map(len, cues)), cues[0].shape[1]
    inputs = np.zeros((epochs, len(cues), width))
    labels = np.full((epochs, len(cues)), UNSCORED)
    for index, (each, scored) in enumerate(zip(cues, stages, strict=True)):
        inputs[: len(each), index] = each
        labels[: len(each), index] = np.where(each.any(axis=1), scored, UNSCORED)

    def loss(flat: Floats) -> tuple[float, Floats]:
        value, slopes = _filter_loss(inputs @ flat.reshape(width, 2), labels)
        gradient = inputs.reshape(-1, width).T @ slopes.reshape(-1, 2)
        return value + SHRINKAGE * flat @ flat, gradient.ravel() + 2 * SHRINKAGE * flat

    options = {"maxiter": ROUNDS}
    found = minimize(
        loss, np.zeros(2 * width), jac=True, method="L-BFGS-B", options=options
    )
    return np.asarray(found.x.reshape(width, 2))


def _filter_loss(evidence: Floats, labels: NDArray[np.int_]) -> tuple[float, Floats]:
    """Return the log loss of the filter, and its slope by [epoch, night, 2] evidence."""
    transitions = passing(EPOCH_S)[IN_BED, IN_BED]
    long, brief = np.exp(np.clip(evidence, -30, 30)).transpose(2, 0, 1)
    likelihood = np.stack([long, long, brief, np.ones_like(long)], axis=2)
    chances = np.empty_like(likelihood)
    now = np.eye(4)[[0] * evidence.shape[1]]
    for epoch, each in enumerate(likelihood):
        now = (now @ transitions) * each
        total = now.sum(axis=1, keepdims=True)
        chances[epoch] = now = now / total
        likelihood[epoch] /= total
    # The states that agree with the label: the three awake, or the one asleep.
    agrees = (labels == AWAKE)[..., None] == np.array([True, True, True, False])
    agrees |= (labels == UNSCORED)[..., None]
    right = (chances * agrees).sum(axis=2, keepdims=True) + 1e-9
    pulls = agrees / -right
    later = np.zeros_like(now)
    for epoch in reversed(range(len(chances))):
        pull = pulls[epoch]
        pull += later
        pull -= (pull * chances[epoch]).sum(axis=1, keepdims=True)
        later = (pull * likelihood[epoch]) @ transitions.T
    slopes = pulls * chances
    by_state = np.stack([slopes[..., 0] + slopes[..., 1], slopes[..., 2]], axis=2)
    return float(-np.log(right).sum()), by_state


def _plain(weights: Floats) -> Weights:
    long, brief = np.round(weights.T, 3).tolist()
    return tuple(long), tuple(brief)
