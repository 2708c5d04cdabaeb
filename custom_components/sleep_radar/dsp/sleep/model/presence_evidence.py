"""What the votes on presence, and each change of one, say about the bed."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..sensing.senses import Group, Vote
from .belief import Belief, Step
from .reliability import BRIEF_DROP_S, Voter
from .states import (
    ARRIVING,
    EMPTY,
    IN_BED,
    LEAVING,
    LEAVING_SLEEP,
    RETURNING,
    SETTLING,
    UP,
    Floats,
    moving_to,
    staying,
)

# After a longer silence, nobody can say when a vote changed. It is then mostly right.
OUTAGE_S = 60.0
RIGHT_AFTER_OUTAGE = 0.98
# Sensors lose sleepers as they turn over, seldom in between, and seldom while awake.
TURNING_S = 30.0
STILL_MOVING_S = 2.0
LONGEST_TURN_S = 14.0
DROPS_TURNING = 40.0
DROPS_LYING_STILL = 0.5
DROPS_AWAKE = 0.05
# Where movement shows, few exits come straight out of sleep. They all follow a movement.
LEAVES_TURNING = 2.0
LEAVES_HIDDEN = 40.0


class Lately(NamedTuple):
    """What the movement sensors saw before a vote changed."""

    # The time since the last movement began, and since it ended; and its seconds.
    began_s: float
    ended_s: float
    moving_s: float
    # A sensor is holding on, so that more movement would not show.
    hidden: bool


class PresenceEvidence:
    """The voters of one side of the bed."""

    def __init__(self, voters: Iterable[Voter]) -> None:
        self.voters = {voter.group: voter for voter in voters}
        self.seat([])

    def seat(self, voting: list[Voter]) -> None:
        """Note which voters have a vote now."""
        self.voting = voting
        # The chances that no vote would change if somebody lay down, or left.
        self.misses = math.prod(w.priors.misses for w in voting if not w.on)
        self.sticks = math.prod(w.priors.sticks for w in voting if w.on)
        self.sees_somebody = any(voter.on for voter in voting)
        self.has_readings = any(w.group != Group.OBSERVER for w in voting)
        self._said = {voter.group: voter.on for voter in voting}

    def agrees(self, votes: dict[Group, Vote]) -> bool:
        """Whether these are the votes that it has already."""
        return self._said == {group: vote.on for group, vote in votes.items()}

    def holds(self, from_s: float, to_s: float) -> float:
        """Return how much the unchanged votes speak for an occupied bed."""
        ratio = 1.0
        for voter in self.voting:
            ratio *= voter.holds(from_s, to_s)
        return ratio

    def retract(self, group: Group, since_s: float) -> None:
        """Take a voter's word that it has seen nobody since a time after all."""
        if voter := self.voters.get(group):
            voter.on, voter.since_s = False, since_s
            self.seat(self.voting)

    def poll(
        self,
        votes: dict[Group, Vote],
        time_s: float,
        belief: Belief,
        lately: Lately | None,
    ) -> list[Voter]:
        """Weigh the votes that have changed, and return those that were seen to."""
        switched = []
        for voter in self.voting:
            voter.heard_s = time_s
        self.seat([each for each in self.voting if each.group in votes])
        for group, vote in votes.items():
            voter = self.voters.setdefault(group, Voter(group.value))
            others = [each for each in self.voting if each is not voter]
            self.seat(others)
            at_s = max(vote.since_s, time_s - 1)
            if time_s - voter.heard_s > OUTAGE_S:
                belief.take(Step(at_s, at_s, self._reappearing(vote)))
                if vote.on is not voter.on:
                    voter.on, voter.since_s = vote.on, at_s
            elif vote.on is not voter.on:
                weights = self._switching(voter, vote, at_s, lately)
                ways = weights.sum(axis=1) * belief.chances
                wrong = ways[IN_BED if vote.on else EMPTY].sum() / ways.sum()
                voter.switch(at_s, float(wrong))
                belief.take(Step(at_s, at_s, weights))
                switched.append(voter)
            self.seat([*others, voter])
        return switched

    def _reappearing(self, vote: Vote) -> Floats:
        if vote.on:
            return moving_to(SETTLING, EMPTY, RIGHT_AFTER_OUTAGE * self.misses)
        return moving_to(UP, IN_BED, RIGHT_AFTER_OUTAGE * self.sticks)

    def _switching(
        self, voter: Voter, vote: Vote, time_s: float, lately: Lately | None
    ) -> Floats:
        """Return the rate at which a voter switches, along with each transition."""
        age_s = time_s - voter.since_s
        drop, ghost = voter.drop(), voter.ghost()
        if vote.on:
            found = drop.ending(age_s)
            entering = ARRIVING + RETURNING * min(age_s / BRIEF_DROP_S, 1.0) ** 4
            return staying(ghost.rate, found, found) + self.misses * entering
        asleep, awake = drop.rate, drop.brief_rate + DROPS_AWAKE * drop.long_rate
        leaving = LEAVING + LEAVING_SLEEP
        if lately is not None:
            priors = voter.priors
            turning = lately.began_s - vote.hold_s <= TURNING_S
            # A radar does not lose somebody who is still moving, unless it is known to.
            tracked = voter.group == Group.RADAR and lately.ended_s <= STILL_MOVING_S
            tracked &= voter.long_drops < 1
            if voter.group == Group.OBSERVER and lately.ended_s <= priors.lag_s:
                asleep = awake = DROPS_AWAKE * drop.rate
            elif turning and lately.moving_s <= LONGEST_TURN_S and not tracked:
                asleep = drop.brief_rate + DROPS_TURNING * drop.long_rate
                awake = drop.brief_rate + DROPS_AWAKE * DROPS_TURNING * drop.long_rate
            else:
                asleep = drop.brief_rate + DROPS_LYING_STILL * drop.long_rate
            if lately.hidden and not turning:
                leaving = LEAVING + LEAVES_HIDDEN * LEAVING_SLEEP
            elif lately.ended_s - vote.hold_s <= priors.lag_s:
                leaving = LEAVING + LEAVES_TURNING * LEAVING_SLEEP
            else:
                leaving = priors.slips_out * leaving
        return staying(ghost.ending(age_s), awake, asleep) + self.sticks * leaving
