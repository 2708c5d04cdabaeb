"""How far a vote on presence can be believed.

A voter can drop a sleeper and show a ghost, briefly or for long. How often it does each
starts from what its kind is like, and is then counted. A fault that has lasted is likely
to last, so the longer a voter disagrees with a state, the less each second tells.
"""

from dataclasses import dataclass
from typing import NamedTuple

from ...durations import HOUR_S
from ..sensing.base import NEVER_S, Learner, learnt
from ..sensing.senses import Group


class Priors(NamedTuple):
    """What a kind of sensor is like until it has shown otherwise."""

    # The mean time between faults.
    brief_drop_s: float
    long_drop_s: float
    brief_ghost_s: float
    long_ghost_s: float
    # The chances that it stays off as somebody lies down, and on as they leave.
    misses: float
    sticks: float
    # The chance that somebody leaves without a movement that is seen beforehand.
    slips_out: float
    # How long after the last movement it may clear.
    lag_s: float


def _priors(hours: tuple[float, float, float, float], *rest: float) -> Priors:
    return Priors(*(HOUR_S * each for each in hours), *rest)


PRIORS: dict[str, Priors] = {
    Group.CONTACT: _priors((48, 50, 100, 200), 0.003, 0.003, 0.3, 150),
    Group.UNKNOWN: _priors((30, 40, 100, 100), 0.005, 0.02, 0.1, 150),
    Group.RADAR: _priors((12, 20, 60, 60), 0.005, 0.05, 0.01, 150),
    Group.VITALS: _priors((1, 2, 24, 24), 0.3, 0.3, 0.3, 600),
    # Its source has seen a chest breathe, and sees every movement. It may take a while
    # to tell the empty duvet from the sleeper.
    Group.OBSERVER: _priors((48, 50, 500, 500), 0.0001, 0.0001, 0.0002, 30),
}
# The weight of those priors, in faults. Brief ones come in swarms, so one says much.
BRIEF_PRIOR = 0.015
LONG_PRIOR = 0.3
# Counts are halved after this long on or off, so that a mended sensor is forgiven.
MEMORY_S = 72 * HOUR_S

# Nobody leaves a bed for less than the first, or goes to bed for less than the second.
BRIEF_DROP_S = 60.0
BRIEF_GHOST_S = 180.0
# By now no fault can be a brief one.
BRIEF_OVER_S = 3600.0
# A sensor that flickers often is also the sort to lose a sleeper for long.
LONG_DROPS_PER_BRIEF = 0.003


class Length(NamedTuple):
    """The heavy-tailed (Lomax) length of a fault."""

    scale_s: float
    shape: float


BRIEF_DROP = Length(20.0, 2.5)
LONG_DROP = Length(900.0, 1.2)
BRIEF_SHAPE = 2.5
LONG_GHOST = Length(1800.0, 0.7)


class Fault(NamedTuple):
    """How often a fault begins, per second, in its brief and its long form."""

    brief_rate: float
    brief: Length
    long_rate: float
    long: Length

    @property
    def rate(self) -> float:
        """How often either begins."""
        return self.brief_rate + self.long_rate

    def lasting(self, age_s: float) -> float:
        """Return how often one begins that lasts at least so long."""
        return sum(self._lasting(age_s))

    def ending(self, age_s: float) -> float:
        """Return the rate at which one of this age ends."""
        brief, long = self._lasting(age_s)
        return (
            brief * self.brief.shape / (self.brief.scale_s + age_s)
            + long * self.long.shape / (self.long.scale_s + age_s)
        ) / (brief + long)

    def _lasting(self, age_s: float) -> tuple[float, float]:
        return (
            self.brief_rate * (1 + age_s / self.brief.scale_s) ** -self.brief.shape,
            self.long_rate * (1 + age_s / self.long.scale_s) ** -self.long.shape,
        )


@dataclass(slots=True)
class Voter(Learner):
    """One group of presence sensors: its last vote, and its record."""

    group: str = learnt("")
    on_s: float = learnt(0.0)
    off_s: float = learnt(0.0)
    brief_drops: float = learnt(0.0)
    long_drops: float = learnt(0.0)
    brief_ghosts: float = learnt(0.0)
    long_ghosts: float = learnt(0.0)
    usual_ghost_s: float = learnt(5.0)
    on: bool | None = None
    since_s: float = NEVER_S
    # The length of the spell before this one.
    before_s: float = 0.0
    heard_s: float = NEVER_S

    @property
    def priors(self) -> Priors:
        """What its kind is like."""
        return PRIORS[self.group]

    def drop(self) -> Fault:
        """Return how it loses somebody who is there."""
        priors = self.priors
        brief = _rate(self.brief_drops, self.on_s, BRIEF_PRIOR, priors.brief_drop_s)
        long = _rate(self.long_drops, self.on_s, LONG_PRIOR, priors.long_drop_s)
        return Fault(brief, BRIEF_DROP, long + LONG_DROPS_PER_BRIEF * brief, LONG_DROP)

    def ghost(self) -> Fault:
        """Return how it shows somebody who is not."""
        priors = self.priors
        return Fault(
            _rate(self.brief_ghosts, self.off_s, BRIEF_PRIOR, priors.brief_ghost_s),
            Length(BRIEF_SHAPE * self.usual_ghost_s, BRIEF_SHAPE),
            _rate(self.long_ghosts, self.off_s, LONG_PRIOR, priors.long_ghost_s),
            LONG_GHOST,
        )

    def holds(self, from_s: float, to_s: float) -> float:
        """Return how much likelier it is to keep its vote so long if the bed is occupied."""
        age_s = max(from_s - self.since_s, 0.0)
        if age_s > BRIEF_OVER_S:
            scale_s, shape = LONG_GHOST if self.on else LONG_DROP
            survives = float((1 + (to_s - from_s) / (scale_s + age_s)) ** -shape)
        else:
            fault = self.ghost() if self.on else self.drop()
            survives = fault.lasting(age_s + to_s - from_s) / fault.lasting(age_s)
        if self.on:
            self.on_s += to_s - from_s
            return 1 / survives
        self.off_s += to_s - from_s
        return survives

    def switch(self, time_s: float, was_wrong: float) -> None:
        """Count the spell that ends, which was a fault with the chance `was_wrong`."""
        age_s = time_s - self.since_s
        # Of two flickering spells, the fault is the shorter. In doubt the bed is empty.
        if self.on and age_s < min(BRIEF_GHOST_S, 3 * self.before_s):
            self.brief_ghosts += 1
            self.usual_ghost_s += (age_s - self.usual_ghost_s) / 5
        elif self.on:
            self.long_ghosts += was_wrong * (age_s >= BRIEF_GHOST_S)
        elif age_s >= 2 * BRIEF_DROP_S:
            self.long_drops += was_wrong
        elif self.before_s >= max(3 * age_s, BRIEF_DROP_S / 2):
            self.brief_drops += 1
        if self.on_s > MEMORY_S:
            self.on_s /= 2
            self.brief_drops /= 2
            self.long_drops /= 2
        if self.off_s > MEMORY_S:
            self.off_s /= 2
            self.brief_ghosts /= 2
            self.long_ghosts /= 2
        self.on, self.since_s, self.before_s = not self.on, time_s, age_s


def _rate(count: float, over_s: float, prior: float, prior_wait_s: float) -> float:
    return (prior + count) / (prior * prior_wait_s + over_s)
