"""One night's evidence: the body's response to each suspect, against control times.

A control moves all of a suspect's events by the same stretch of sleep, up to 20 minutes
either way. So it keeps their bursts, their hour, and the sleeper asleep before each.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from ..observation import EPOCH_S
from ..room import CauseKind
from .records import (
    PROFILE_OFFSETS_S,
    Course,
    Evidence,
    Exposure,
    Onset,
    Operator,
    Precedence,
    Response,
    Suspect,
    Waking,
)
from .timing import Timing, arousal_behind, timing_of, window

Indices = NDArray[np.int64]

SHIFT_SPAN_S = 1200
# Slow causes need controls that lie several reaches away.
SHIFT_SPAN_REACHES = 6
SHIFTS_EACH_WAY = 120
# Nearer controls can fall on the very waking that the event did.
FAR_SHIFT_SHARE = 0.15
# The share of a response's score that comes from its being announced as a waking.
WAKING_SHARE = 0.25
# A twitch leaves a sleeper asleep, though not surely with their hands still.
UNSETTLING_SCORE = 0.1
# The sleeper counts as asleep again this long after a stir.
SETTLING_S = 10
EARLY_STAGES_S = 600
# What the sleeper does on waking is mostly done this soon.
FOLLOWING_S = 60
# An event went unnoticed if nothing stirred for as long as a slow sensor could need.
UNNOTICED_S = 90
# The sleeper's own doing hardly ever seems to. A cause does for this share of its events,
# or, in a night that is seldom calm for so long, this share of the time that it is.
UNNOTICED_SHARE = 0.2
UNNOTICED_OF_CALM = 0.3
# Each takes about a megabyte, and a house has a few dozen.
TIMINGS_KEPT = 24
# These may be another sensor on the sleeper, and quicker than the bed's own.
MAY_SENSE_THE_BODY = (CauseKind.MOTION, CauseKind.OTHER)


@dataclass(frozen=True, slots=True)
class _Reaction:
    """An arousal, a waking, or both."""

    onset: Onset
    end_s: float
    score: float
    waking: Waking | None = None


def count_exposures(course: Course, evidence: Evidence) -> tuple[Exposure, ...]:
    """Return what one night adds to the record of each suspect that acted in sleep."""
    return tuple(Controls(course, evidence).exposures(evidence.suspects))


class Controls:
    """A night, ready to be compared with any number of suspects."""

    def __init__(self, course: Course, evidence: Evidence) -> None:
        reactions = list(_reactions(course, evidence))
        self._seconds = lru_cache(TIMINGS_KEPT)(
            partial(_Seconds, course, evidence, reactions)
        )

    def exposures(self, suspects: Iterable[Suspect]) -> Iterator[Exposure]:
        """Yield the exposure of each suspect that acted in settled sleep."""
        for suspect in sorted(suspects, key=timing_of):
            if exposure := self._seconds(timing_of(suspect)).exposure(suspect):
                yield exposure


def _reactions(course: Course, evidence: Evidence) -> Iterator[_Reaction]:
    arousals = list(evidence.arousals)
    for waking in course.wakings:
        onset, score = waking.onset, WAKING_SHARE if arousals else 1.0
        if arousal := arousal_behind(onset, arousals):
            arousals.remove(arousal)
            onset = Onset(arousal.onset_s, arousal.earlier_by_s)
            score = WAKING_SHARE + (1 - WAKING_SHARE) * arousal.strength
        yield _Reaction(onset, waking.end_s, score, waking)
    for arousal in arousals:
        yield _Reaction(
            Onset(arousal.onset_s, arousal.earlier_by_s),
            arousal.onset_s + arousal.duration_s,
            (1 - WAKING_SHARE) * arousal.strength,
        )


class _Seconds:
    """For each second of a night, what would follow an event with one timing."""

    def __init__(
        self,
        course: Course,
        evidence: Evidence,
        reactions: Sequence[_Reaction],
        timing: Timing,
    ) -> None:
        self._start_s, self._evidence = course.start_s, evidence
        self._reactions, self._timing = reactions, timing
        self._settled = np.repeat(np.array(course.asleep, bool), EPOCH_S)
        count = len(self._settled)
        self._restless = ~self._settled
        self._noticed = np.zeros(count, bool)
        self._score, self._following = np.zeros(count), np.zeros(count)
        # The index of the reaction that is a waking, or -1.
        self._waking = np.full(count, -1)
        self._mark_reactions()
        if not self._order_can_be_told:
            self._settled[:] = False
        calm_share = (self._settled & ~self._noticed).sum() / max(
            self._settled.sum(), 1
        )
        self._fewest_unnoticed_share = min(
            UNNOTICED_SHARE, UNNOTICED_OF_CALM * float(calm_share)
        )
        self._place_in_sleep = np.cumsum(self._settled) - 1
        span_s = max(SHIFT_SPAN_S, SHIFT_SPAN_REACHES * timing.reach_s)
        steps = np.linspace(-1, 1, 2 * SHIFTS_EACH_WAY + 1)
        self._shifts_s = np.round(span_s * steps).astype(np.int64)
        self._far = np.abs(steps) >= FAR_SHIFT_SHARE
        # Padded, so that controls which run past either end of sleep turn back there.
        self._span_s = int(self._shifts_s[-1])
        self._sleep_score = self._mirrored(self._score[self._settled])
        self._sleep_woke = self._mirrored(1.0 * (self._waking[self._settled] >= 0))
        self._padded_following = self._mirrored(self._following)

    @property
    def _order_can_be_told(self) -> bool:
        lag_s = self._evidence.lag_s
        from_s, to_s = window(self._timing, Onset(0, lag_s or 0), lag_s is not None)
        return from_s < to_s

    def exposure(self, suspect: Suspect) -> Exposure | None:
        """Return a suspect's exposure, unless it never acted in settled sleep."""
        gap_s = self._timing.reach_s + (self._evidence.lag_s or 0)
        at = self._seconds_of(suspect, gap_s)
        at = at[self._settled[at]]
        if not len(at):
            return None
        controls = self._place_in_sleep[at, None] + self._span_s + self._shifts_s
        sums = self._sleep_score[controls].sum(axis=0)
        sums -= sums.mean()
        excess, wakings = float(sums[SHIFTS_EACH_WAY]), []
        for index in dict.fromkeys(self._waking[at].tolist()):
            if index >= 0 and (waking := self._reactions[index].waking):
                if self._is_acquitted(suspect, waking):
                    excess -= self._reactions[index].score
                else:
                    wakings.append(waking)
        around = (at[:, None] + PROFILE_OFFSETS_S).clip(0, len(self._score) - 1)
        expected = self._sleep_woke[controls[:, self._far]].sum() / self._far.sum()
        return Exposure(
            source=suspect.source,
            kind=suspect.kind,
            name=suspect.name,
            action=suspect.action,
            occurrences=len(at),
            wakings=len(wakings),
            expected=round(float(expected), 4),
            change=round(fmean(suspect.changes), 2) if suspect.changes else None,
            response=Response(
                round(excess, 3),
                round(float(sums @ sums) / len(sums), 4),
                round(float(sums**2 @ sums) / len(sums), 4),
            ),
            precedence=self._precedence(suspect, at),
            onsets_s=tuple(waking.onset.time_s for waking in wakings),
            awake_s=round(sum(w.end_s - w.onset.time_s for w in wakings)),
            profile=tuple(self._restless[around].mean(axis=0).round(2).tolist()),
            screened=self._evidence.screened if suspect.searched else 0,
        )

    def _mark_reactions(self) -> None:
        sees_body = self._evidence.lag_s is not None
        unsettled = np.zeros_like(self._settled)
        for index, reaction in enumerate(self._reactions):
            from_s, to_s = window(self._timing, reaction.onset, sees_body)
            before = self._between(from_s, to_s)
            onset_s, waking = reaction.onset.time_s, reaction.waking
            self._score[before] = self._score[before].clip(reaction.score)
            after = self._between(to_s, max(to_s, onset_s) + FOLLOWING_S)
            self._following[after] = self._following[after].clip(reaction.score)
            self._restless[self._between(onset_s, reaction.end_s)] = True
            self._noticed[self._between(from_s - UNNOTICED_S, to_s)] = True
            if (
                reaction.score >= UNSETTLING_SCORE
                or self._timing.operator is Operator.SLEEPER
            ):
                unsettled[self._between(to_s, reaction.end_s + SETTLING_S)] = True
            if waking is None:
                continue
            self._waking[before] = index
            # The stages may turn to wake early, but the sleeper slept until the onset.
            lead = self._between(min(from_s, onset_s - EARLY_STAGES_S), to_s)
            self._settled[lead] = np.logical_or.accumulate(self._settled[lead])
            if waking.last:
                # Alarms and morning schedules keep the same clock, and would go together.
                unsettled[self._between(from_s, math.inf)] = True
        self._settled &= ~unsettled

    def _precedence(self, suspect: Suspect, at: Indices) -> Precedence | None:
        is_timed = self._evidence.lag_s == 0 and suspect.kind not in MAY_SENSE_THE_BODY
        if suspect.operator is Operator.OTHERS or is_timed:
            return None
        firsts = self._seconds_of(suspect, self._timing.reach_s + 2 * FOLLOWING_S)
        following = self._padded_following[
            firsts[:, None] + self._span_s + self._shifts_s
        ]
        sums = following.sum(axis=0)
        return Precedence(
            unnoticed=int((~self._noticed[at]).sum()),
            fewest_unnoticed=round(len(at) * self._fewest_unnoticed_share, 2),
            following=round(float(sums[SHIFTS_EACH_WAY] - sums.mean()), 3),
        )

    def _is_acquitted(self, suspect: Suspect, waking: Waking) -> bool:
        return any(
            acquittal.covers(suspect.source, waking.onset.time_s)
            for acquittal in self._evidence.acquittals
        )

    def _seconds_of(self, suspect: Suspect, gap_s: float) -> Indices:
        """Return a suspect's events as seconds of the night. A burst counts once."""
        seconds: list[int] = []
        for time_s in suspect.times_s:
            second = math.floor(time_s - self._start_s)
            if 0 <= second < len(self._score) and (
                not seconds or second > seconds[-1] + gap_s
            ):
                seconds.append(second)
        return np.array(seconds, np.int64)

    def _between(self, from_s: float, to_s: float) -> slice:
        first, last = (
            min(max(time_s - self._start_s, 0), len(self._score))
            for time_s in (from_s, to_s)
        )
        return slice(math.floor(first), math.ceil(last - 0.5))

    def _mirrored(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.pad(values, self._span_s, "symmetric") if len(values) else values
