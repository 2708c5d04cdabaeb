"""One sleeper's figures for the whole length of a recording, in or out of a night."""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..observation import BreathingPause, Observation, Presence
from ..sleep.epochs import EpochRecord
from ..sleep.records import Night, SensorStatus, Transition, TransitionKind, Trust
from ..sleep.stages import EPOCH_S, Stage
from .records import SleeperAnalysis

Floats = NDArray[np.float64]

_WARNINGS = {
    Trust.DEAD: "{} never changes, so it was left out",
    Trust.STUCK: "{} was stuck at one value for a time, and was left out meanwhile",
    Trust.CHATTERING: "{} chatters, so it counted for little",
}
# An epoch's number, its seconds covered and present, and breathing, heart and movement.
_COLUMNS = 6


class _Measure:
    """What observations say of one quantity, without keeping every value."""

    def __init__(self) -> None:
        self._hundredths: Counter[int] = Counter()
        self._sums: defaultdict[int, float] = defaultdict(float)
        self._counts: Counter[int] = Counter()

    def add(self, epoch: int, value: float | None) -> None:
        if value is not None and math.isfinite(value):
            self._hundredths[round(100 * value)] += 1
            self._sums[epoch] += value
            self._counts[epoch] += 1

    def lane(self, epochs: range, read: Floats) -> tuple[float | None, ...]:
        """Return each epoch's mean, or what was `read` where nothing was observed."""
        means = _by_epoch(
            epochs, {e: self._sums[e] / n for e, n in self._counts.items()}
        )
        means = np.where(np.isnan(means), read, means)
        known, lane = np.isfinite(means), np.full(len(epochs), None)
        lane[known] = means[known]
        return tuple(lane)

    def median(
        self, epochs: range, digits: int, read: Floats | float = math.nan
    ) -> float | None:
        """Return the middle value, with what was `read` where nothing was observed."""
        filled = np.where(np.isnan(_by_epoch(epochs, self._counts)), read, np.nan)
        filled = filled[np.isfinite(filled)]
        hundredths = self._hundredths + Counter(np.rint(100 * filled).tolist())
        if not hundredths:
            return None
        values, counts = np.array(sorted(hundredths.items())).T
        total = counts.sum()
        middle = counts.cumsum().searchsorted([(total - 1) // 2, total // 2], "right")
        return round(float(values[middle].mean()) / 100, digits)


@dataclass(slots=True)
class Tally:
    """Gathers observations, epochs and the engine's outputs."""

    nights: dict[float, Night] = field(default_factory=dict)
    transitions: list[Transition] = field(default_factory=list)
    _pauses: list[BreathingPause] = field(default_factory=list)
    # Seconds of observations, by epoch.
    _observed_s: Counter[int] = field(default_factory=Counter)
    _present_s: Counter[int] = field(default_factory=Counter)
    _breathing: _Measure = field(default_factory=_Measure)
    _heart: _Measure = field(default_factory=_Measure)
    _distance: _Measure = field(default_factory=_Measure)
    _movement: _Measure = field(default_factory=_Measure)
    _epochs: "array[float]" = field(default_factory=lambda: array("d"))

    def add(self, observation: Observation) -> None:
        """Take a second."""
        epoch = int(observation.time_s // EPOCH_S)
        self._observed_s[epoch] += 1
        if observation.presence is Presence.ABSENT:
            return
        self._present_s[epoch] += 1
        self._breathing.add(epoch, observation.breaths_per_min)
        self._heart.add(epoch, observation.heart_bpm)
        self._distance.add(epoch, observation.distance_m)
        self._movement.add(epoch, observation.movement)
        if observation.pause is not None:
            self._pauses.append(observation.pause)

    def add_epoch(self, record: EpochRecord) -> None:
        """Take what readings showed, which counts where no observation did."""
        signals = record.signals
        self._epochs.fromlist(
            [
                record.number,
                record.covered_s,
                record.present_s,
                signals.breaths_per_min or math.nan,
                signals.heart_bpm or math.nan,
                math.nan if signals.movement is None else signals.movement,
            ]
        )

    def result(
        self, epochs: range, has_wave: bool, faults: Iterable[SensorStatus]
    ) -> SleeperAnalysis:
        """Return the figures over some epochs."""
        covered_s, present_s, *read = self._read(epochs)
        observed_s = _by_epoch(epochs, self._observed_s)
        observed = np.isfinite(observed_s)
        covered_s = np.nan_to_num(np.where(observed, observed_s, covered_s // 1))
        present_s = np.nan_to_num(
            np.where(observed, _by_epoch(epochs, self._present_s), present_s // 1)
        )
        breathing, heart, movement = np.where(present_s > 0, read, np.nan)
        return SleeperAnalysis(
            breaths_per_min=self._breathing.median(epochs, 1, breathing),
            heart_bpm=self._heart.median(epochs, 1, heart),
            distance_m=self._distance.median(epochs, 2),
            present_fraction=round(float(present_s.sum() / max(covered_s.sum(), 1)), 3),
            stages=self._stages(epochs, covered_s, present_s),
            breathing_lane=self._breathing.lane(epochs, breathing),
            heart_lane=self._heart.lane(epochs, heart),
            movement_lane=self._movement.lane(epochs, movement),
            nights=tuple(night for _, night in sorted(self.nights.items())),
            pauses=tuple(self._pauses) if has_wave else None,
            events=tuple(self.transitions),
            warnings=tuple(
                _WARNINGS[each.trust].format(each.source) for each in faults
            ),
        )

    def _read(self, epochs: range) -> Floats:
        """Return the columns that follow the number, by epoch."""
        rows = np.array(self._epochs).reshape(-1, _COLUMNS)
        rows = rows[(rows[:, 0] >= epochs.start) & (rows[:, 0] < epochs.stop)]
        numbers, firsts = np.unique(rows[:, 0].astype(int), return_index=True)
        table = np.full((_COLUMNS - 1, len(epochs)), np.nan)
        table[:, numbers - epochs.start] = rows[firsts, 1:].T
        table[0] = np.minimum(table[0], EPOCH_S)
        # A stretch of empty bed comes as one record.
        for number, covered_s in rows[rows[:, 1] > EPOCH_S, :2].tolist():
            first = int(number) - epochs.start
            table[0, first + 1 : first + int(covered_s // EPOCH_S)] = EPOCH_S
        return table

    def _stages(
        self, epochs: range, covered_s: Floats, present_s: Floats
    ) -> tuple[Stage, ...]:
        kinds = (Stage.UNKNOWN, Stage.OUT_OF_BED, Stage.AWAKE)
        codes = np.where(covered_s > 0, 1 + (2 * present_s >= covered_s), 0)
        # Stillness that is too short to be scored as a nap may or may not have been sleep.
        edges = [round(t.onset_s / EPOCH_S) for t in self.transitions] + [epochs.stop]
        edges = [max(edge - epochs.start, 0) for edge in edges]
        for index, transition in enumerate(self.transitions):
            if transition.kind is TransitionKind.FELL_ASLEEP:
                doze = codes[edges[index] : edges[index + 1]]
                doze[doze == kinds.index(Stage.AWAKE)] = kinds.index(Stage.UNKNOWN)
        stages = [kinds[code] for code in codes.tolist()]
        for start_s, night in self.nights.items():
            first = int(start_s // EPOCH_S) - epochs.start
            scored = night.timeline.stages[max(-first, 0) :]
            stages[max(first, 0) : max(first, 0) + len(scored)] = scored
        return tuple(stages[: len(epochs)])


def _by_epoch(epochs: range, values: Mapping[int, float]) -> Floats:
    series = np.full(len(epochs), np.nan)
    for epoch, value in values.items():
        if epoch in epochs:
            series[epoch - epochs.start] = value
    return series
