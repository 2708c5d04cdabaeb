"""A recording's observations through the bed's engine, with figures for all of its length."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..observation import BreathingPause, Observation, Presence
from ..sleep.engine import BedEngine, BedOutput
from ..sleep.epochs import EpochRecord
from ..sleep.inputs import BedInput
from ..sleep.records import Night, SensorStatus, Transition, TransitionKind, Trust
from ..sleep.settings import BedSettings
from ..sleep.stages import EPOCH_S, Stage
from .records import SleeperAnalysis

_WARNINGS = {
    Trust.DEAD: "{} never changes, so it was left out",
    Trust.STUCK: "{} was stuck at one value for a time, and was left out meanwhile",
    Trust.CHATTERING: "{} chatters, so it counted for little",
}


class BedRun:
    """One pass of a bed's engine over a recording that begins at `start_s`."""

    def __init__(self, settings: BedSettings, start_s: float) -> None:
        self._engine = BedEngine(settings, on_epoch=self._tally_epoch)
        self._start_s = start_s
        self._tallies = [_Tally() for _ in range(settings.sleepers)]

    def run(self, inputs: Iterable[BedInput]) -> None:
        """Push all inputs, and close the nights that are still open."""
        for item in inputs:
            if isinstance(item, Observation):
                self._tallies[item.sleeper].add(item)
            if outputs := self._engine.push(item):
                self._keep(outputs)
        self._keep(self._engine.finish())

    def sleepers(
        self, duration_s: float, has_wave: bool
    ) -> tuple[SleeperAnalysis, ...]:
        """Return the results, by the engine's numbers for its sleepers."""
        end = math.ceil(round(self._start_s + duration_s, 3) / EPOCH_S)
        epochs = range(int(self._start_s // EPOCH_S), end)
        return tuple(
            tally.result(epochs, has_wave, self._engine.faults(number))
            for number, tally in enumerate(self._tallies)
        )

    def _tally_epoch(self, sleeper: int, record: EpochRecord) -> None:
        self._tallies[sleeper].add_epoch(record)

    def _keep(self, outputs: list[BedOutput]) -> None:
        for output in outputs:
            if isinstance(output, Night):
                summary = output.summary
                self._tallies[summary.sleeper].nights[summary.start_s] = output
            elif isinstance(output, Transition):
                self._tallies[output.sleeper].transitions.append(output)


class _Measure:
    """A median of everything and a mean per epoch, without keeping every value."""

    def __init__(self) -> None:
        self._hundredths: Counter[int] = Counter()
        self._sums: defaultdict[int, float] = defaultdict(float)
        self._counts: Counter[int] = Counter()

    def add(self, epoch: int, value: float | None) -> None:
        if value is not None and math.isfinite(value):
            self._hundredths[round(100 * value)] += 1
            self._sums[epoch] += value
            self._counts[epoch] += 1

    def fill(self, epoch: int, value: float | None) -> None:
        if epoch not in self._counts:
            self.add(epoch, value)

    def median(self, digits: int) -> float | None:
        if not self._hundredths:
            return None
        values, counts = np.array(sorted(self._hundredths.items())).T
        total = counts.sum()
        middle = np.searchsorted(
            counts.cumsum(), [(total - 1) // 2, total // 2], "right"
        )
        return round(float(values[middle].mean()) / 100, digits)

    def lane(self, epochs: range) -> tuple[float | None, ...]:
        return tuple(
            self._sums[e] / self._counts[e] if e in self._counts else None
            for e in epochs
        )


@dataclass(slots=True)
class _Tally:
    nights: dict[float, Night] = field(default_factory=dict)
    transitions: list[Transition] = field(default_factory=list)
    pauses: list[BreathingPause] = field(default_factory=list)
    # Seconds, by epoch.
    observed: Counter[int] = field(default_factory=Counter)
    present: Counter[int] = field(default_factory=Counter)
    breathing: _Measure = field(default_factory=_Measure)
    heart: _Measure = field(default_factory=_Measure)
    distance: _Measure = field(default_factory=_Measure)
    movement: _Measure = field(default_factory=_Measure)

    def add(self, observation: Observation) -> None:
        epoch = int(observation.time_s // EPOCH_S)
        self.observed[epoch] += 1
        if observation.presence is Presence.ABSENT:
            return
        self.present[epoch] += 1
        self.breathing.add(epoch, observation.breaths_per_min)
        self.heart.add(epoch, observation.heart_bpm)
        self.distance.add(epoch, observation.distance_m)
        self.movement.add(epoch, observation.movement)
        if observation.pause is not None:
            self.pauses.append(observation.pause)

    def add_epoch(self, record: EpochRecord) -> None:
        """Add what readings showed, where observations have not shown it already."""
        epoch, signals = record.number, record.signals
        # A stretch of empty bed comes as one record.
        for later in range(1, int(record.covered_s // EPOCH_S)):
            self.observed[epoch + later] = EPOCH_S
        if epoch not in self.observed:
            self.observed[epoch] = int(min(record.covered_s, EPOCH_S))
            self.present[epoch] = int(record.present_s)
        if not self.present[epoch]:
            return
        self.breathing.fill(epoch, signals.breaths_per_min)
        self.heart.fill(epoch, signals.heart_bpm)
        self.movement.fill(epoch, signals.movement)

    def result(
        self, epochs: range, has_wave: bool, faults: Iterable[SensorStatus]
    ) -> SleeperAnalysis:
        return SleeperAnalysis(
            breaths_per_min=self.breathing.median(1),
            heart_bpm=self.heart.median(1),
            distance_m=self.distance.median(2),
            present_fraction=round(
                self.present.total() / max(self.observed.total(), 1), 3
            ),
            stages=self._stages(epochs),
            breathing_lane=self.breathing.lane(epochs),
            heart_lane=self.heart.lane(epochs),
            movement_lane=self.movement.lane(epochs),
            nights=tuple(night for _, night in sorted(self.nights.items())),
            pauses=tuple(self.pauses) if has_wave else None,
            events=tuple(self.transitions),
            warnings=tuple(
                _WARNINGS[each.trust].format(each.source) for each in faults
            ),
        )

    def _stages(self, epochs: range) -> tuple[Stage, ...]:
        stages = {
            epoch: Stage.AWAKE
            if 2 * self.present[epoch] >= seconds
            else Stage.OUT_OF_BED
            for epoch, seconds in self.observed.items()
            if seconds
        }
        # Stillness that is too short to be scored as a nap may or may not have been sleep.
        edges = [round(t.onset_s / EPOCH_S) for t in self.transitions] + [epochs.stop]
        for index, transition in enumerate(self.transitions):
            if transition.kind is TransitionKind.FELL_ASLEEP:
                doze = range(edges[index], edges[index + 1])
                stages |= {
                    e: Stage.UNKNOWN for e in doze if stages.get(e) is Stage.AWAKE
                }
        for start_s, night in self.nights.items():
            stages.update(enumerate(night.timeline.stages, int(start_s // EPOCH_S)))
        return tuple(stages.get(epoch, Stage.UNKNOWN) for epoch in epochs)
