"""A recording's inputs through the bed's engine."""

import math
from collections.abc import Iterable

from ..observation import Observation
from ..sleep.engine import BedEngine, BedOutput
from ..sleep.epochs import EpochRecord
from ..sleep.inputs import BedInput
from ..sleep.records import Night, Transition
from ..sleep.settings import BedSettings
from ..sleep.stages import EPOCH_S
from .records import SleeperAnalysis
from .tally import Tally


class BedRun:
    """One pass of a bed's engine over a recording that begins at `start_s`."""

    def __init__(self, settings: BedSettings, start_s: float) -> None:
        self._engine = BedEngine(settings, on_epoch=self._tally_epoch)
        self._start_s = start_s
        self._tallies = [Tally() for _ in range(settings.sleepers)]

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
