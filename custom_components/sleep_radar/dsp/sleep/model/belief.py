"""Filtering for the present, and smoothing for the past."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter, mul
from typing import NamedTuple

import numpy as np

from ..stages import EPOCH_S
from .states import ASLEEP, AWAKE_IN_BED, COUNT, IN_BED, UP, WAKING, Floats, moving_to

# No state is ever ruled out, and no single step is taken for proof.
LEAST_CHANCE = 1e-12
MOST_EVIDENCE = 12.0
# An onset's interval reaches back to where the new state had this share of its chance now.
EARLIEST_SHARE = 0.15

# One for each state. Six numbers are quicker as floats than as an array.
Chances = tuple[float, ...]

_end_s = attrgetter("end_s")


class Drive(NamedTuple):
    """The chance that a sleeper wakes in a step, and a factor on the odds of dozing off."""

    waking: float
    dozing: float


@dataclass(slots=True)
class Step:
    """A stretch of time or an instant, with what the sensors showed in it."""

    start_s: float
    end_s: float
    transitions: Floats
    # How much likelier it all is with somebody in bed than without.
    occupancy: float = 1.0
    # The logs of how much likelier each is awake than asleep.
    movement: float = 0.0
    pulse: float = 0.0
    drive: Drive | None = None
    # The sensors go where the person goes, so that out of bed looks like lying awake.
    on_body: bool = False
    # Filled in by the filter.
    driven: Floats = field(init=False)
    likelihood: Chances = field(init=False)
    chances: Chances = field(init=False)


class Belief:
    """The chance of each state now, and the steps that led here."""

    def __init__(self, chances: Sequence[float]) -> None:
        self.steps: list[Step] = []
        self._first = self.chances = tuple(chances)

    @property
    def in_bed(self) -> float:
        """The chance that somebody is in the bed."""
        return 1 - self.chances[0] - self.chances[1]

    def take(self, step: Step) -> None:
        """Filter one step."""
        step.driven = _driven(step.transitions, step.drive)
        up, out, settling, lying, waking, asleep = step.driven.T.dot(
            self.chances
        ).tolist()
        ratio = math.exp(min(step.movement + step.pulse, MOST_EVIDENCE))
        awake = lying + settling + waking
        weighed = awake * ratio + asleep
        # Signs of being awake must not pass for signs of being there.
        empty = ratio if step.on_body or not weighed else weighed / (awake + asleep)
        empty /= step.occupancy
        total = (up + out) * empty + weighed
        step.likelihood = (empty, empty, ratio, ratio, ratio, 1.0)
        empty, ratio = empty / total, ratio / total
        step.chances = self.chances = (
            up * empty + LEAST_CHANCE,
            out * empty + LEAST_CHANCE,
            settling * ratio + LEAST_CHANCE,
            lying * ratio + LEAST_CHANCE,
            waking * ratio + LEAST_CHANCE,
            asleep / total + LEAST_CHANCE,
        )
        self.steps.append(step)

    def forget_before(self, time_s: float) -> None:
        """Drop the steps that end before a time."""
        if count := bisect_left(self.steps, time_s, key=_end_s):
            self._first = self.steps[count - 1].chances
            del self.steps[:count]

    def discount_movement(self, since_s: float) -> None:
        """Think again, without the movement that was reported since a time."""
        for step in self._rewind(since_s):
            step.movement, step.drive = 0.0, None
            self.take(step)

    def empty_since(self, since_s: float) -> None:
        """Think again, knowing that the bed has been empty since a time."""
        emptying = moving_to(UP, IN_BED, 1.0)
        for step in self._rewind(since_s + 1):
            step.transitions = step.transitions @ emptying
            self.take(step)

    def onset(self, states: slice, since_s: float) -> tuple[float, float]:
        """Return when some states most likely began, and how early they may have."""
        now = sum(self.chances[states])
        onset_s = earliest_s = self.steps[-1].start_s
        for step, later in self._later():
            share = sum(map(mul, step.chances[states], later[states])) / now
            if share < EARLIEST_SHARE or step.end_s < since_s:
                break
            if share >= 0.5 and onset_s == earliest_s:
                onset_s = step.start_s
            earliest_s = step.start_s
        return max(onset_s, since_s), max(earliest_s, since_s)

    def by_epoch(self, first: int, end: int) -> Floats:
        """Return [epoch, state] chances in the light of everything known, or NaN."""
        values: list[float] = []
        for step, later in self._later():
            if step.end_s <= first * EPOCH_S:
                break
            if step.end_s <= end * EPOCH_S:
                values += (step.start_s, step.end_s, *step.chances, *later)
        rows = np.array(values).reshape(-1, 2 + 2 * COUNT)
        (starts_s, ends_s), chances = rows.T[:2], rows[:, 2:-COUNT] * rows[:, -COUNT:]
        epochs = (ends_s - 0.5) // EPOCH_S
        lengths_s = ends_s - np.maximum(starts_s, epochs * EPOCH_S)
        sums = np.zeros((end - first, COUNT))
        np.add.at(sums, epochs.astype(int) - first, chances * lengths_s[:, None])
        totals = sums.sum(axis=1, keepdims=True)
        return np.asarray(sums / np.where(totals > 0, totals, np.nan))

    def _later(self) -> Iterator[tuple[Step, list[float]]]:
        """Yield each step, last first, with the factors that later ones put on its chances."""
        later = [1.0] * COUNT
        for step in reversed(self.steps):
            total = sum(map(mul, step.chances, later))
            later = [each / total for each in later]
            yield step, later
            weighed = step.driven.dot([*map(mul, step.likelihood, later)]).tolist()
            later = [each + LEAST_CHANCE for each in weighed]

    def _rewind(self, time_s: float) -> list[Step]:
        first = bisect_left(self.steps, time_s, key=_end_s)
        undone, self.steps = self.steps[first:], self.steps[:first]
        self.chances = self.steps[-1].chances if self.steps else self._first
        return undone


def _driven(transitions: Floats, drive: Drive | None) -> Floats:
    if drive is None:
        return transitions
    driven = transitions.copy()
    driven[AWAKE_IN_BED, ASLEEP] *= drive.dozing
    driven[AWAKE_IN_BED] /= driven[AWAKE_IN_BED].sum(axis=1, keepdims=True)
    driven[ASLEEP, WAKING:] = drive.waking, 1 - drive.waking
    return driven
