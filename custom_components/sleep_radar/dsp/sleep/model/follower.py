"""Steps the model through time.

A step is an epoch while all is calm, shorter after news, and ever longer in an empty bed.
Where steps end depends on the inputs alone, never on when the clock is read.
"""

import math
from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass

from ...observation import Observation, Presence
from ..epochs import EpochRecord
from ..recorder import Recorder, SpanListener
from ..sensing.base import NEVER_S
from ..sensing.coverage import Coverage
from ..sensing.observer import Observer
from ..sensing.senses import Group, Senses, SensesMemory, Vote
from ..sensors import Reading, Sensor, Signal
from ..stages import EPOCH_S, SleepState
from .announcer import (
    BLIND_CONFIRM_S,
    BLIND_RADAR_CONFIRM_S,
    CONFIRM_S,
    Announcer,
    Change,
    EventTiming,
)
from .belief import Belief, Step
from .body_evidence import BodyEvidence
from .movement_evidence import MovementEvidence
from .presence_evidence import Lately, PresenceEvidence
from .reliability import Voter
from .states import EMPTY, SETTLING, moving_to, passing
from .waking import WakingModel

# A closer look is taken this long after a vote changes, and this often during movement.
LOOKS_AFTER_S = (CONFIRM_S, BLIND_CONFIRM_S, 20.0, BLIND_RADAR_CONFIRM_S)
LOOK_EVERY_S = 3
# With less chance of anybody in bed, and nothing new for a while, steps grow longer.
IDLE_BELOW = 0.01
IDLE_AFTER_S = 60.0
REVIEW_EVERY_S = 120.0
# Without presence sensors: how readily an exit is assumed, and a recording taken for a bed.
LEAVES_UNSENSED = 0.02
STARTS_IN_BED = 0.95
# The chance of lying down without a movement sensor noticing.
ENTERS_UNFELT = 0.02
# Somebody who is not at home is this much less likely to be in bed, each second.
AWAY_PER_S = 1 / 20

_EMPTY_BED = (1 - 5e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6)


@dataclass(frozen=True, slots=True)
class FollowerMemory:
    """A follower at a moment when its bed was empty."""

    senses: SensesMemory
    voters: tuple[Voter, ...] = ()
    voting: tuple[str, ...] = ()
    bouts: MovementEvidence | None = None
    announcer: Announcer | None = None
    chances: tuple[float, ...] = _EMPTY_BED
    now_s: float | None = None
    news_s: float = NEVER_S
    reviewed_s: float = NEVER_S
    due_s: float | None = None
    heard_s: float = NEVER_S


class Follower:
    """Follows one side of a bed."""

    def __init__(
        self,
        described: Iterable[Sensor],
        timing: EventTiming,
        model: WakingModel | None,
        memory: FollowerMemory | None,
        on_span: SpanListener,
        on_epoch: Callable[[EpochRecord], None],
        *,
        resume: bool,
    ) -> None:
        known = memory or FollowerMemory(SensesMemory())
        self.senses = Senses(described, known.senses, resume=resume)
        self.recorder = Recorder(self.senses, on_span, on_epoch)
        bouts = known.bouts or MovementEvidence()
        bouts = copy(bouts) if resume else bouts.afresh()
        self.body = BodyEvidence(bouts, model)
        self._presence = PresenceEvidence(
            copy(w) if resume else w.afresh() for w in known.voters
        )
        if not resume:
            known = FollowerMemory(known.senses)
        self._presence.seat([self._presence.voters[group] for group in known.voting])
        self.announcer = copy(known.announcer) or Announcer()
        self.belief = Belief(known.chances)
        # Where the last step ended, and where the open one will.
        self.now_s, self.due_s = known.now_s, known.due_s or math.inf
        self.idle = known.now_s is not None
        # When a sensor last showed the sleeper.
        self.present_s = NEVER_S
        # From when to when a movement sensor has turned out to be false.
        self.false_movement_s = (NEVER_S, NEVER_S)
        self._votes: dict[Group, Vote] | None = None
        self._timing = timing
        self._news_s, self._reviewed_s = known.news_s, known.reviewed_s
        # Whether any sensor says anything, and when one last did.
        self._heard, self._heard_s = known.heard_s == known.now_s, known.heard_s

    def memory(self) -> FollowerMemory:
        """Return a snapshot, which is complete if the follower is idle."""
        return FollowerMemory(
            self.senses.memory(),
            tuple(map(copy, self._presence.voters.values())),
            tuple(voter.group for voter in self._presence.voting),
            copy(self.body.bouts),
            copy(self.announcer),
            self.belief.chances,
            self.now_s,
            self._news_s,
            self._reviewed_s,
            None if self.now_s is None else self.due_s,
            self._heard_s,
        )

    def last_heard_s(self, time_s: float) -> float:
        """Return when any sensor last said anything."""
        if self.senses.observer is not None and not self.senses.presences:
            return self.senses.observer.observed_s
        return time_s if self._heard else self._heard_s

    def restart(self) -> None:
        """Forget who was in the bed, and ask the sensors anew."""
        self.belief, self.announcer = Belief(_EMPTY_BED), Announcer()
        self._presence = PresenceEvidence(
            each.afresh() for each in self._presence.voters.values()
        )
        self._heard, self._heard_s, self._votes = False, NEVER_S, None

    def read(self, reading: Reading) -> bool:
        """Take a reading, and say if `due_s` has moved. A late one counts as now."""
        first = self.now_s is None
        if self.now_s is None:
            self.now_s = float(math.floor(reading.time_s))
        time_s, value = max(reading.time_s, self.now_s), reading.value
        if value is not None and not math.isfinite(value):
            value = None
        self.recorder.trace(time_s)
        if news := self.senses.report(reading, time_s, value) or first:
            self._look_at(time_s)
        return news

    def observe(self, observation: Observation) -> bool:
        """Take the next second of an observing source, and say if `due_s` has moved."""
        if self.now_s is None:
            self.now_s = float(math.floor(observation.time_s))
        time_s, due_s = max(observation.time_s, self.now_s), self.due_s
        observer = self.senses.observer = self.senses.observer or Observer()
        present = observer.present
        watching = time_s - self.body.bouts.felt_s < LOOK_EVERY_S
        if observer.take_in(observation) and (
            not watching or present != observer.present
        ):
            self._look_at(time_s)
        if observation.presence is not Presence.ABSENT:
            self.recorder.epoch_at(time_s).seen.append(observation)
        elif observation.empty_since_s is not None and self.belief.in_bed > IDLE_BELOW:
            self.belief.empty_since(observation.empty_since_s)
            self._presence.retract(Group.OBSERVER, observation.empty_since_s)
            self._look_at(time_s)
        return self.due_s != due_s

    def step(self, end_s: float, *, may_idle: bool) -> list[Change]:
        """Weigh the time up to `end_s`, which is no later than `due_s`."""
        start_s = end_s if self.now_s is None else self.now_s
        self.now_s, was_heard = end_s, self._heard
        coverage = self.senses.coverage(
            end_s, arrived=self.announcer.arrived_s > NEVER_S
        )
        # While no sensor says anything, the belief stands still.
        if was_heard:
            self._weigh(start_s, end_s, coverage)
        elif coverage.motion:
            unweighed = Step(start_s, end_s, passing(0))
            self.body.weigh_motion(unweighed, coverage, distracted=False)
        if end_s % EPOCH_S == 0:
            self.recorder.flush()
        self._poll(end_s, coverage)
        presence, changes = self._presence, []
        self._heard = bool(
            presence.voting or coverage.vital or coverage.observed or coverage.felt
        )
        if self._heard:
            if not was_heard:
                self._begin_hearing(end_s, coverage)
            self._heard_s = end_s
            if presence.sees_somebody or not presence.voting:
                self.present_s = end_s
            if end_s - self._reviewed_s >= REVIEW_EVERY_S:
                self._review(end_s, coverage)
            changes = self.announcer.decide(
                self.belief,
                end_s,
                self.body.stirs,
                end_s - self.body.bouts.felt_s,
                self._timing,
                coverage,
            )
        self._plan(end_s, may_idle=may_idle and not coverage.on_body)
        return changes

    def _look_at(self, time_s: float) -> None:
        self._news_s = time_s
        self.due_s = min(self.due_s, math.floor(time_s) + 1.0)

    def _plan(self, time_s: float, *, may_idle: bool) -> None:
        announcer, look_s = self.announcer, math.inf
        switched_s = max(announcer.arrived_s, announcer.cleared_s) // 1
        if time_s - switched_s < LOOKS_AFTER_S[-1]:
            look_s = switched_s + next(
                s for s in LOOKS_AFTER_S if switched_s + s > time_s
            )
        if time_s - self.body.bouts.felt_s < LOOK_EVERY_S:
            look_s = min(look_s, time_s + LOOK_EVERY_S)
        self.idle = (
            may_idle
            and look_s == math.inf
            and time_s - self._news_s >= IDLE_AFTER_S
            and not announcer.in_bed
            and (self.belief.in_bed < IDLE_BELOW or not self._heard)
        )
        if self.idle:
            self.body.rest()
            time_s += (time_s - self._news_s) / 2
        self.due_s = min(look_s, (time_s // EPOCH_S + 1) * EPOCH_S)

    def _weigh(self, start_s: float, end_s: float, coverage: Coverage) -> None:
        presence, body, seconds = self._presence, self.body, int(end_s - start_s)
        distracted, away = self._signs(end_s, seconds)
        enters, leaves = float(coverage.on_body), LEAVES_UNSENSED
        if presence.voting:
            enters, leaves = presence.misses, presence.sticks
        if coverage.prior_signs and not coverage.on_body:
            enters *= ENTERS_UNFELT
        if seconds > EPOCH_S:
            transitions = passing(min(seconds // EPOCH_S, 20) * EPOCH_S, 0.0, leaves)
        else:
            transitions = passing(seconds, enters, leaves, distracted)
        step = Step(start_s, end_s, transitions, presence.holds(start_s, end_s))
        step.on_body = coverage.on_body
        if away:
            step.occupancy *= math.exp(-AWAY_PER_S * min(seconds, EPOCH_S))
        self.recorder.note(
            start_s,
            end_s,
            coverage,
            read=bool(coverage.felt or coverage.vital or presence.has_readings),
            present=presence.sees_somebody or not presence.voting,
        )
        moved_s = body.bouts.moved_s
        if coverage.prompt or coverage.exact:
            body.weigh_motion(step, coverage, distracted=distracted)
        if seconds <= EPOCH_S:
            epoch = self.recorder.epoch_at(end_s - 1)
            epoch.distracted |= distracted
            if end_s % EPOCH_S == 0:
                if self.senses.movements:
                    in_bed = self.belief.in_bed > 0.5
                    body.read_sums(step, epoch, self.senses, in_bed=in_bed)
                    self.recorder.spread(coverage)
                if epoch.heart or epoch.seen or epoch.movement_cues:
                    body.weigh_epoch(step, epoch, coverage)
            elif coverage.felt and self.announcer.state is SleepState.ASLEEP:
                body.preview_sums(step, epoch, self.senses)
        if body.take_with_life(
            step, self.belief, presence, coverage.prior_signs, moved_s
        ):
            self.present_s = end_s

    def _signs(self, time_s: float, seconds: int) -> tuple[bool, bool]:
        """Return whether the house speaks against falling asleep, and against presence."""
        distracted = away = False
        for sign in self.senses.signs:
            if sign.signal == Signal.AWAY:
                away |= bool(sign.value)
            else:
                asleep = self.announcer.state is SleepState.ASLEEP
                distracted |= sign.keeps_awake(time_s, seconds, asleep=asleep)
        return distracted, away

    def _poll(self, time_s: float, coverage: Coverage) -> None:
        presence, announcer = self._presence, self.announcer
        votes, saw_somebody = self.senses.votes(time_s), presence.sees_somebody
        switched = []
        if votes is not self._votes and not presence.agrees(votes):
            bouts, lately = self.body.bouts, None
            if coverage.sharp:
                since_s = time_s - bouts.began_s, time_s - bouts.moved_s
                lately = Lately(*since_s, bouts.bout_moving_s, coverage.hidden)
            switched = presence.poll(votes, time_s, self.belief, lately)
        self._votes = votes
        for voter in switched:
            self._news_s = voter.since_s
            if voter.on:
                announcer.arrived_s = voter.since_s
            else:
                announcer.cleared_s = voter.since_s
                announcer.hold_s = votes[Group(voter.group)].hold_s
                announcer.confirm_s = CONFIRM_S if coverage.sharp else BLIND_CONFIRM_S
                if voter.group == Group.RADAR and not coverage.felt:
                    announcer.confirm_s = BLIND_RADAR_CONFIRM_S
        if presence.voting and not saw_somebody:
            for rate in self.senses.rates:
                rate.expect_warm_up()

    def _begin_hearing(self, time_s: float, coverage: Coverage) -> None:
        self._reviewed_s = time_s
        if not self.senses.senses_presence and (
            self._heard_s == NEVER_S or coverage.on_body
        ):
            arriving = moving_to(SETTLING, EMPTY, STARTS_IN_BED)
            self.belief.take(Step(time_s - 1, time_s - 1, arriving))

    def _review(self, time_s: float, coverage: Coverage) -> None:
        passed_s, self._reviewed_s = time_s - self._reviewed_s, time_s
        # What a PIR sees may be anywhere in the room.
        moved_s = self.body.bouts.moved_s if coverage.prior_signs else NEVER_S
        life_s = max([moved_s, *(rate.valid_until_s for rate in self.senses.rates)])
        since_s = self.senses.review(time_s, passed_s, self.belief.in_bed, life_s)
        if since_s is not None:
            self.belief.discount_movement(since_s)
            self.false_movement_s = (since_s, time_s)
