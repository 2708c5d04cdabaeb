"""Where nights begin and end, without looking at the clock."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import groupby

from ..durations import HOUR_S
from .stages import EPOCH_S, SleepState

# Less than this is more likely somebody reading than a nap.
MIN_SLEEP_S = 600
# Longer than a visit to the bathroom or a child.
GOT_UP_S = 600
# Two sleeps are one night if the break is no longer than this.
SAME_NIGHT_S = 3 * HOUR_S
# A shorter sleep begins or ends a night only across a break of so many times its length.
# Sleep that is only guessed may have been a sit on the bed.
DOZE_S = 40 * 60
BREAK_PER_SLEEP = 6.0
BREAK_PER_GUESSED_SLEEP = 1.5
# A visit this short, before the first sleep or after the last, is no part of the night.
BRIEF_VISIT_S = 180

_IN_BED = (SleepState.AWAKE, SleepState.ASLEEP)


@dataclass(frozen=True, slots=True)
class _Visit:
    """Some epochs that begin and end in bed."""

    first: int
    end: int
    asleep: int

    def joined(self, later: "_Visit") -> "_Visit":
        return _Visit(self.first, later.end, self.asleep + later.asleep)


def night_spans(states: Sequence[SleepState], *, guessed: bool) -> list[range]:
    """Return the epochs of each night or nap, oldest first."""
    sessions: list[list[_Visit]] = []
    for visit in _visits(states):
        between = states[sessions[-1][-1].end : visit.first] if sessions else ()
        if sessions and between.count(SleepState.OUT_OF_BED) * EPOCH_S < GOT_UP_S:
            sessions[-1].append(visit)
        else:
            sessions.append([visit])
    chains: list[list[_Visit]] = []
    for sleep in filter(None, map(_whole, sessions)):
        if chains and (sleep.first - chains[-1][-1].end - 1) * EPOCH_S <= SAME_NIGHT_S:
            chains[-1].append(sleep)
        else:
            chains.append([sleep])
    ratio = BREAK_PER_GUESSED_SLEEP if guessed else BREAK_PER_SLEEP
    return [
        range(night.first, night.end)
        for chain in chains
        for night in _without_dozes(chain, ratio)
        if night.asleep * EPOCH_S >= MIN_SLEEP_S / 2
    ]


def _visits(states: Sequence[SleepState]) -> list[_Visit]:
    visits, first = [], 0
    for in_bed, group in groupby(states, _IN_BED.__contains__):
        run = list(group)
        if in_bed:
            visits.append(_Visit(first, first + len(run), run.count(SleepState.ASLEEP)))
        first += len(run)
    return visits


def _whole(session: list[_Visit]) -> _Visit | None:
    """Join the visits around some sleep, as far as they are more than brief."""
    slept = [index for index, visit in enumerate(session) if visit.asleep]
    if not slept:
        return None

    def stays(index: int) -> bool:
        return (
            0 <= index < len(session)
            and (session[index].end - session[index].first) * EPOCH_S > BRIEF_VISIT_S
        )

    first, last = slept[0], slept[-1]
    while stays(first - 1):
        first -= 1
    while stays(last + 1):
        last += 1
    asleep = sum(visit.asleep for visit in session)
    return _Visit(session[first].first, session[last].end, asleep)


def _without_dozes(chain: list[_Visit], ratio: float) -> list[_Visit]:
    """Join a chain of sleeps into one night, apart from dozes well before or after it."""
    long = [i for i, sleep in enumerate(chain) if sleep.asleep * EPOCH_S >= DOZE_S]
    if long:
        night = reduce(_Visit.joined, chain[long[0] : long[-1] + 1])
        chain = [*chain[: long[0]], night, *chain[long[-1] + 1 :]]
    nights: list[_Visit] = []
    for sleep in chain:
        night = sleep
        while nights and _continues(nights[-1], night, ratio):
            night = nights.pop().joined(night)
        nights.append(night)
    return nights


def _continues(night: _Visit, later: _Visit, ratio: float) -> bool:
    # Whoever goes back to bed after a night, and stays a while, does so to sleep.
    if night.asleep > later.asleep >= MIN_SLEEP_S / EPOCH_S:
        ratio = BREAK_PER_SLEEP
    return later.first - night.end <= ratio * min(night.asleep, later.asleep)
