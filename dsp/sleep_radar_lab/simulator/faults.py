"""The ways in which sensors that people own go wrong, and a draw among them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.durations import HOUR_S

from .hypnogram import runs
from .randomness import Floats, poisson_times

Flags = NDArray[np.bool_]

# Less than this does not trip a sensor that is on or off.
FELT_MOVEMENT = 0.25


@dataclass(frozen=True, slots=True)
class Faults:
    """One sensor's faults. The default is a sensor without any."""

    # It stays on for this long after the fact, and reports everything this late.
    hold_s: int = 0
    delay_s: int = 0
    # It lets go for 2 to 30 s this often, and comes on as briefly for nobody.
    dropouts_per_hour: float = 0.0
    chatter_per_hour: float = 0.0
    # The share of turns in sleep after which it loses the sleeper, until they move again.
    lost_turns: float = 0.0
    # It stays on for this long after the last exit.
    ghost_s: int = 0
    # How far a level's floor wanders, as a share of full scale.
    drift: float = 0.0
    # It reports on this timer, and then repeats values unless it reports only changes.
    every_s: int = 1
    changes_only: bool = True

    @classmethod
    def drawn(cls, rng: np.random.Generator) -> "Faults":
        """Return some faults, each of a size that real products show."""

        def sometimes(least: float, most: float) -> float:
            return float(rng.uniform(least, most)) * (rng.random() < 0.35)

        return cls(
            hold_s=int(sometimes(10, 120)),
            delay_s=int(sometimes(1, 8)),
            dropouts_per_hour=sometimes(1, 15),
            chatter_per_hour=sometimes(1, 30),
            lost_turns=sometimes(0.05, 0.4),
            drift=sometimes(0.005, 0.1),
            every_s=int(rng.choice([1, 1, 5, 30])),
            changes_only=bool(rng.random() < 0.7),
        )

    def flag(self, truth: Flags, movement: Floats, rng: np.random.Generator) -> Flags:
        """Return what a sensor that is on or off shows, second by second."""
        shown = held(truth, self.hold_s)
        moves = runs(movement >= FELT_MOVEMENT)
        for ((_, before), _), ((first, end), (again, _)) in pairwise(pairwise(moves)):
            calm = min(first - before, again - end) > 300 and truth[first:again].all()
            if calm and movement[first] >= 1 and rng.random() < self.lost_turns:
                shown[end + int(rng.integers(6, 21)) : again] = False
        for wrong, where, per_hour in (
            (False, truth, self.dropouts_per_hour),
            (True, ~truth, self.chatter_per_hour),
        ):
            for at_s in poisson_times(rng, where * per_hour / HOUR_S).astype(int):
                shown[at_s : at_s + rng.integers(2, 31)] = wrong
        if truth.any():
            left = runs(truth)[-1][1]
            shown[left : left + self.ghost_s] = True
        return shown

    def floor(self, count: int) -> Floats:
        """Return a level's floor in each second, as a share of full scale."""
        return np.linspace(0.0, self.drift, count)

    def reports(self, values: Floats) -> list[tuple[int, float]]:
        """Return the seconds in which it reports, and what."""
        seconds = np.arange(0, len(values), self.every_s)
        sent = values[np.maximum(seconds - self.delay_s, 0)]
        if self.changes_only:
            changed = np.diff(sent, prepend=np.nan) != 0
            seconds, sent = seconds[changed], sent[changed]
        return list(zip(seconds.tolist(), sent.tolist(), strict=True))


def held(on: Flags, hold_s: int) -> Flags:
    """Return a flag that stays on for a time after each spell."""
    shown = on.copy()
    for _, end in runs(on):
        shown[end : end + hold_s] = True
    return shown
