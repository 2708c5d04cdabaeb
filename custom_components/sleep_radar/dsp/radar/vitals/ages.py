"""The rates that are supported, narrowed by age. Any other rate is unknown."""

import math
from typing import NamedTuple


class Rates(NamedTuple):
    """The lowest and highest breathing and heart rate that are told."""

    breaths_per_min: tuple[float, float]
    heart_bpm: tuple[float, float]
    # Whether breathing as quick and shallow as a pet's is to be expected.
    small_child: bool = False


# The ends are a little wide, so that a rate right at one is not lost half the time.
ANY_AGE = Rates((5.7, 61.5), (29.5, 152.0))
_BY_AGE = (
    (2, Rates((14.0, 61.5), (60.0, 182.0), small_child=True)),
    (10, Rates((9.5, 61.5), (45.0, 152.0), small_child=True)),
    (math.inf, Rates((5.7, 46.0), (29.5, 152.0))),
)


def supported_rates(age: float | None) -> Rates:
    """Return the rates for a sleeper of this many years, or of unknown age."""
    if age is None:
        return ANY_AGE
    return next((rates for under, rates in _BY_AGE if age < under), ANY_AGE)


def within(rate: float | None, ends: tuple[float, float]) -> float | None:
    """Return a rate, rounded, if it is supported."""
    return round(rate, 2) if rate is not None and ends[0] <= rate <= ends[1] else None
