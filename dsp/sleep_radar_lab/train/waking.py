"""Fit the weights by which the bed model reads pulse and movement, live."""

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.epochs import EpochRecord
from sleep_radar_dsp.sleep.inputs import BedInput
from sleep_radar_dsp.sleep.model.states import Floats
from sleep_radar_dsp.sleep.model.waking import (
    MOVEMENT_CUES,
    PULSE_CUES,
    SHIPPED_PATH,
    Cues,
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
ROUNDS = 12
# The cues that mark a stir: that there was movement, and how far the pulse peaked.
_MOVED, _PEAK = 1, 3
LEAST_SURGE = 0.6

Flags = NDArray[np.bool_]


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
    """Return weights for movement and pulse together, and for each alone."""
    watches = [night for night in nights if night.movement.any()]
    moved = [night.movement[:, _MOVED] > 0 for night in watches]
    both = _weights(
        watches,
        [
            np.hstack([n.movement, n.pulse]) * (n.movement[:, :1] * n.pulse[:, :1])
            for n in watches
        ],
        moved,
    )
    surged = [night.pulse[:, _PEAK] > LEAST_SURGE for night in nights]
    return WakingModel(
        both,
        _weights(watches, [night.movement for night in watches], moved),
        _weights(nights, [night.pulse for night in nights], surged),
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
    """Stamp each count with its epoch's start, as a table does."""
    readings = [
        Reading(time_s, Signal.HEART_RATE, bpm, "heart_rate")
        for time_s, bpm in zip(times_s.tolist(), bpms.tolist(), strict=True)
        if time_s >= 0
    ] + [
        Reading(float(EPOCH_S * epoch), Signal.MOVEMENT, count, "movement")
        for epoch, count in enumerate(counts.tolist())
    ]
    return sorted(readings, key=lambda reading: reading.time_s)


def _weights(
    nights: Sequence[CuedNight], cues: Sequence[Floats], stirs: Sequence[Flags]
) -> Weights:
    """Fit waking to the epochs that follow sleep, and dozing to those that follow wake."""
    rows, stirred = np.vstack(cues), np.concatenate(stirs)
    stages = np.concatenate([night.stages for night in nights])
    awake, asleep = stages == AWAKE, stages > AWAKE
    known = rows.any(axis=1) & (stages != UNSCORED)
    # Scorers mark wake by the epoch, which may be the one before a stir or the two after.
    near = np.any([np.roll(awake, by) for by in (-2, -1, 0, 1)], axis=0)
    slept = (
        known & np.roll(asleep, 2) & np.roll(asleep, 3) & (np.roll(asleep, 1) | stirred)
    )
    woke = known & np.roll(awake, 1)
    dozing = _regression(rows[woke], asleep[woke])
    dozing[0] -= logit(asleep[woke].mean())
    waking = _regression(rows[slept], np.where(stirred, near, awake)[slept])
    return Weights(_plain(waking), _plain(dozing))


def _regression(rows: Floats, labels: Flags) -> Floats:
    """Return logistic weights by Newton's method. The first cue is the constant."""
    weights = np.zeros(rows.shape[1])
    shrinkage = np.diag([0.0] + [SHRINKAGE] * (len(weights) - 1))
    for _ in range(ROUNDS):
        chances = expit(rows @ weights)
        curvature = (rows.T * (chances * (1 - chances))) @ rows + shrinkage
        slope = rows.T @ (chances - labels) + shrinkage @ weights
        weights -= np.linalg.solve(curvature, slope)
    return weights


def _plain(weights: Floats) -> Cues:
    return tuple(np.round(weights, 3).tolist())
