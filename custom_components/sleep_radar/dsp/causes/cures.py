"""Whether a change that somebody made has helped."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean, variance

from .costs import NIGHTS_PER_WEEK
from .evidence import MIN_WAKINGS, add_up, chance_of, response_of
from .records import Exposure
from .tails import student_tail

# The chance of either verdict being wrong, at one look. People look every morning.
FALSE_VERDICT_RISK = 0.01
MIN_NIGHTS = 5
# Older and later nights say more about the season than about the change.
MAX_NIGHTS = 28
# A suspect must have been seen to disturb, on its own, for there to be anything to cure.
DISTURBS_RISK = 0.01
# A change did not help if it surely left this share of the harm.
LEFT_OF_A_SUSPECT = 0.4
LEFT_OF_ALL_WAKINGS = 0.75
# Good and bad nights come in spells, which makes a mean of them this much more variable.
SPELLS = 1.5


class Verdict(StrEnum):
    """What the nights since a change show."""

    HELPED = "helped"
    DID_NOT_HELP = "did_not_help"
    CANNOT_TELL_YET = "cannot_tell_yet"


@dataclass(frozen=True, slots=True)
class Change:
    """Something that a sleeper changed, to a suspect or, with no source, to anything."""

    time_s: float
    source: str | None = None
    note: str = ""


@dataclass(frozen=True, slots=True)
class Trial:
    """One night, as far as a change is judged by it."""

    start_s: float
    awakenings: int
    exposures: Sequence[Exposure]


@dataclass(frozen=True, slots=True)
class Outcome:
    """A change and its verdict. With a source, the wakings are those that it added."""

    change: Change
    verdict: Verdict
    nights_before: int
    nights_after: int
    wakings_per_week_before: float | None
    wakings_per_week_after: float | None


def judge_change(change: Change, nights: Sequence[Trial]) -> Outcome:
    """Compare the nights on either side of a change. They are in order of time."""
    before = [night for night in nights if night.start_s < change.time_s][-MAX_NIGHTS:]
    after = [night for night in nights if night.start_s >= change.time_s][:MAX_NIGHTS]
    verdict = Verdict.CANNOT_TELL_YET
    if min(len(before), len(after)) >= MIN_NIGHTS:
        verdict = _verdict(change.source, before, after)
    return Outcome(
        change,
        verdict,
        len(before),
        len(after),
        _wakings_per_week(change.source, before),
        _wakings_per_week(change.source, after),
    )


def _verdict(source: str | None, before: list[Trial], after: list[Trial]) -> Verdict:
    was, now = ([_harm(source, night) for night in side] for side in (before, after))
    if source is not None and not _disturbs(source, before):
        return (
            Verdict.DID_NOT_HELP
            if _disturbs(source, after)
            else Verdict.CANNOT_TELL_YET
        )
    spells = SPELLS if source is None else 1.0
    if _chance_of_drop(was, now, spells) <= FALSE_VERDICT_RISK:
        return Verdict.HELPED
    left = LEFT_OF_ALL_WAKINGS if source is None else LEFT_OF_A_SUSPECT
    if (
        _chance_of_drop(now, [left * harm for harm in was], spells)
        <= FALSE_VERDICT_RISK
    ):
        return Verdict.DID_NOT_HELP
    return Verdict.CANNOT_TELL_YET


def _of(source: str, night: Trial) -> list[Exposure]:
    return [exposure for exposure in night.exposures if exposure.source == source]


def _harm(source: str | None, night: Trial) -> float:
    if source is None:
        return night.awakenings
    return sum(response_of(exposure).excess for exposure in _of(source, night))


def _disturbs(source: str, nights: Sequence[Trial]) -> bool:
    exposures = [exposure for night in nights for exposure in _of(source, night)]
    totals = (
        add_up([each for each in exposures if each.action == action])
        for action in {exposure.action for exposure in exposures}
    )
    return any(
        t.wakings >= MIN_WAKINGS and chance_of(t) <= DISTURBS_RISK for t in totals
    )


def _chance_of_drop(
    first: Sequence[float], second: Sequence[float], spells: float
) -> float:
    """Return the one-sided p-value of Student's test that the second mean is lower."""
    degrees = len(first) + len(second) - 2
    pooled = sum((len(side) - 1) * variance(side) for side in (first, second)) / degrees
    error = math.sqrt(spells * pooled * (1 / len(first) + 1 / len(second)) + 1e-9)
    return student_tail((fmean(first) - fmean(second)) / error, degrees)


def _wakings_per_week(source: str | None, nights: Sequence[Trial]) -> float | None:
    if not nights:
        return None
    if source is None:
        return round(NIGHTS_PER_WEEK * fmean(night.awakenings for night in nights), 1)
    exposures = [exposure for night in nights for exposure in _of(source, night)]
    added = sum(exposure.wakings - exposure.expected for exposure in exposures)
    return round(NIGHTS_PER_WEEK * max(added, 0) / len(nights), 1)
