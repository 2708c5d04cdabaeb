"""Live `woke_up` and `fell_asleep` against polysomnography, in folds by person."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.model.waking import WakingModel
from sleep_radar_dsp.sleep.records import Transition, TransitionKind
from sleep_radar_dsp.sleep.settings import EventTiming
from sleep_radar_dsp.sleep.stages import EPOCH_S

from ...simulator.hypnogram import runs
from ...train.waking import AWAKE, UNSCORED, CuedNight, fit

FOLDS = 4
# An announcement is real if wake is scored from this many epochs before its onset to this many after.
BEFORE, AFTER = 1, 2
MINUTE_EPOCHS, FIVE_MINUTE_EPOCHS = 2, 10


@dataclass
class WakingFigures:
    """One entry for each event, or for each scored waking."""

    real: list[bool] = field(default_factory=list)
    confidences: list[float] = field(default_factory=list)
    found: list[bool] = field(default_factory=list)
    found_long: list[bool] = field(default_factory=list)
    delays_s: list[float] = field(default_factory=list)
    asleep_in_wake: list[bool] = field(default_factory=list)

    def add(self, stages: NDArray[np.int8], events: Iterable[Transition]) -> None:
        """Score one night's events."""
        woke = []
        for event in events:
            fired = min(int((event.time_s - 1) // EPOCH_S), len(stages) - 1)
            if stages[fired] == UNSCORED:
                continue
            if event.kind is TransitionKind.FELL_ASLEEP:
                self.asleep_in_wake.append(stages[fired] == AWAKE)
            elif event.kind is TransitionKind.WOKE_UP:
                onset = int(event.onset_s // EPOCH_S)
                near = stages[max(onset - BEFORE, 0) : onset + AFTER + 1]
                self.real.append(AWAKE in near)
                self.confidences.append(event.confidence)
                woke.append((onset, event.time_s))
        for first, end in runs(stages == AWAKE):
            if end - first < MINUTE_EPOCHS or first == 0 or stages[first - 1] <= AWAKE:
                continue
            times_s = [t for onset, t in woke if first - AFTER <= onset < end + BEFORE]
            self.found.append(bool(times_s))
            self.delays_s += [time_s - first * EPOCH_S for time_s in times_s[:1]]
            if end - first >= FIVE_MINUTE_EPOCHS:
                self.found_long.append(bool(times_s))


def held_out_models(nights: Sequence[CuedNight]) -> dict[str, WakingModel]:
    """Return for each person the weights that were fitted without their fold."""
    people = sorted({(night.source, night.person) for night in nights})
    models: dict[str, WakingModel] = {}
    for fold in range(FOLDS):
        left_out = {person for _, person in people[fold::FOLDS]}
        model = fit([night for night in nights if night.person not in left_out])
        models |= dict.fromkeys(left_out, model)
    return models


def measure_wakings(
    nights: Iterable[CuedNight],
    models: dict[str, WakingModel],
    timing: EventTiming = EventTiming.BALANCED,
) -> WakingFigures:
    """Push each night through an engine, and score what it fires."""
    figures = WakingFigures()
    for night in nights:
        settings = BedSettings(event_timing=timing, waking_model=models[night.person])
        engine = BedEngine(settings)
        outputs = (output for item in night.inputs for output in engine.push(item))
        figures.add(night.stages, (o for o in outputs if isinstance(o, Transition)))
    return figures
