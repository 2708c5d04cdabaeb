"""What the votes on presence, and each change of one, say about the bed."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ..sensing.senses import Voice, Vote
from .belief import Belief, Step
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
from .witness import BRIEF_DROP_S, Witness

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


class Jury:
    """The witnesses of one side of the bed."""

    def __init__(self, witnesses: Iterable[Witness]) -> None:
        self.witnesses = {witness.voice: witness for witness in witnesses}
        self.seat([])

    def seat(self, voting: list[Witness]) -> None:
        """Note which witnesses have a vote now."""
        self.voting = voting
        # The chances that no vote would change if somebody lay down, or left.
        self.misses = math.prod(w.habits.misses for w in voting if not w.on)
        self.sticks = math.prod(w.habits.sticks for w in voting if w.on)
        self.sees_somebody = any(witness.on for witness in voting)
        self.has_readings = any(w.voice != Voice.OBSERVER for w in voting)
        self._said = {witness.voice: witness.on for witness in voting}

    def agrees(self, votes: dict[Voice, Vote]) -> bool:
        """Whether these are the votes that it has already."""
        return self._said == {voice: vote.on for voice, vote in votes.items()}

    def holds(self, from_s: float, to_s: float) -> float:
        """Return how much the unchanged votes speak for an occupied bed."""
        ratio = 1.0
        for witness in self.voting:
            ratio *= witness.holds(from_s, to_s)
        return ratio

    def retract(self, voice: Voice, since_s: float) -> None:
        """Take a witness's word that it has seen nobody since a time after all."""
        if witness := self.witnesses.get(voice):
            witness.on, witness.since_s = False, since_s
            self.seat(self.voting)

    def poll(
        self,
        votes: dict[Voice, Vote],
        time_s: float,
        belief: Belief,
        lately: Lately | None,
    ) -> list[Witness]:
        """Weigh the votes that have changed, and return those that were seen to."""
        switched = []
        for witness in self.voting:
            witness.heard_s = time_s
        self.seat([each for each in self.voting if each.voice in votes])
        for voice, vote in votes.items():
            witness = self.witnesses.setdefault(voice, Witness(voice.value))
            others = [each for each in self.voting if each is not witness]
            self.seat(others)
            at_s = max(vote.since_s, time_s - 1)
            if time_s - witness.heard_s > OUTAGE_S:
                belief.take(Step(at_s, at_s, self._reappearing(vote)))
                if vote.on is not witness.on:
                    witness.on, witness.since_s = vote.on, at_s
            elif vote.on is not witness.on:
                weights = self._switching(witness, vote, at_s, lately)
                ways = weights.sum(axis=1) * belief.chances
                wrong = ways[IN_BED if vote.on else EMPTY].sum() / ways.sum()
                witness.switch(at_s, float(wrong))
                belief.take(Step(at_s, at_s, weights))
                switched.append(witness)
            self.seat([*others, witness])
        return switched

    def _reappearing(self, vote: Vote) -> Floats:
        if vote.on:
            return moving_to(SETTLING, EMPTY, RIGHT_AFTER_OUTAGE * self.misses)
        return moving_to(UP, IN_BED, RIGHT_AFTER_OUTAGE * self.sticks)

    def _switching(
        self, witness: Witness, vote: Vote, time_s: float, lately: Lately | None
    ) -> Floats:
        """Return the rate at which a witness switches, along with each transition."""
        age_s = time_s - witness.since_s
        drop, ghost = witness.drop(), witness.ghost()
        if vote.on:
            found = drop.ending(age_s)
            entering = ARRIVING + RETURNING * min(age_s / BRIEF_DROP_S, 1.0) ** 2
            return staying(ghost.rate, found, found) + self.misses * entering
        asleep, awake = drop.rate, drop.brief_rate + DROPS_AWAKE * drop.long_rate
        leaving = LEAVING + LEAVING_SLEEP
        if lately is not None:
            habits = witness.habits
            turning = lately.began_s - vote.hold_s <= TURNING_S
            # A radar does not lose somebody who is still moving, unless it is known to.
            tracked = witness.voice == Voice.RADAR and lately.ended_s <= STILL_MOVING_S
            tracked &= witness.long_drops < 1
            if turning and witness.voice == Voice.OBSERVER:
                asleep = awake = DROPS_AWAKE * drop.rate
            elif turning and lately.moving_s <= LONGEST_TURN_S and not tracked:
                asleep = drop.brief_rate + DROPS_TURNING * drop.long_rate
                awake = drop.brief_rate + DROPS_AWAKE * DROPS_TURNING * drop.long_rate
            else:
                asleep = drop.brief_rate + DROPS_LYING_STILL * drop.long_rate
            if lately.hidden and not turning:
                leaving = LEAVING + LEAVES_HIDDEN * LEAVING_SLEEP
            elif lately.ended_s - vote.hold_s <= habits.lag_s:
                leaving = LEAVING + LEAVES_TURNING * LEAVING_SLEEP
            else:
                leaving = habits.slips_out * leaving
        return staying(ghost.ending(age_s), awake, asleep) + self.sticks * leaving
