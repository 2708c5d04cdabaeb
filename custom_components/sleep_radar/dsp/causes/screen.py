"""Picking, from thousands of suspects, the few whose events are worth keeping."""

from array import array
from collections.abc import Iterable

import numpy as np

from .exposure import Controls
from .records import Suspect
from .tails import skewed_tail

_MOMENTS = 3


class NightScores:
    """The response to every suspect of one night, in a few bytes each."""

    def __init__(self) -> None:
        self.numbers = array("l")
        self.moments = array("f")


class Screen:
    """Adds up nights of suspects, without keeping their events."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[str, str], int] = {}

    def score(
        self, scores: NightScores, controls: Controls, suspects: Iterable[Suspect]
    ) -> None:
        """Add some suspects to a night's scores."""
        for exposure in controls.exposures(suspects):
            if response := exposure.response:
                key = exposure.source, exposure.action
                scores.numbers.append(self._numbers.setdefault(key, len(self._numbers)))
                scores.moments.extend(
                    (response.excess, response.variance, response.third_moment)
                )

    def shortlist(
        self, nights: Iterable[NightScores], count: int
    ) -> tuple[list[str], int]:
        """Return the sources with the worst records, and how many suspects there were."""
        totals = np.zeros((len(self._numbers), _MOMENTS))
        acted = np.zeros(len(self._numbers), bool)
        for night in nights:
            numbers = np.array(night.numbers, int)
            np.add.at(totals, numbers, np.reshape(night.moments, (-1, _MOMENTS)))
            acted[numbers] = True
        chances = np.array([skewed_tail(*moments) for moments in totals])
        sources = [source for source, _ in self._numbers]
        worst = (
            sources[n] for n in np.argsort(chances, kind="stable") if chances[n] < 1
        )
        return list(dict.fromkeys(worst))[:count], int(acted.sum())
