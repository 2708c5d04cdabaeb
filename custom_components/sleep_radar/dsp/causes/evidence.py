"""Evidence over nights: which suspects wake a sleeper more often than chance."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from ..room import CauseKind
from .costs import Cost
from .records import Exposure, Precedence, Response
from .tails import binomial_tail, skewed_tail

# The chance of accusing any innocent at all: among the listed suspects, and again among
# the searched ones, however many there are.
FALSE_ACCUSATION_RISK = 0.02
# Two coincidences make no habit, whatever the test says.
MIN_WAKINGS = 3
# What only makes the sleeper stir, or shakes their sensor, does not wake them.
WAKINGS_RISK = 0.1
# The sleeper's own doing often comes just after they stir, and a cause does not.
MAX_FOLLOWING_SHARE = 0.6
# Suspects that share this much of their wakings are twins.
SAME_WAKINGS_SHARE = 0.7

_GROUP = re.compile(r"(^|[._])(group|all)([._]|$)|lights$")


@dataclass(frozen=True, slots=True, kw_only=True)
class Disturber(Exposure):
    """One suspect's record over many nights."""

    # Allows for the number of suspects.
    p_value: float
    passes: bool
    # What sort of remedy fits, as a key. Only a suspect that passes has one.
    advice: str | None
    # The number of suspects that `p_value` allows for.
    suspects: int = 1
    # It goes with wakings, but as the sleeper's own doing would.
    is_effect: bool = False
    # The more specific source that acts with it, and is accused in its place.
    twin_of: str | None = None
    cost: Cost | None = None


def weigh(exposures: Iterable[Exposure]) -> tuple[Disturber, ...]:
    """Add up nights and test each suspect, strongest evidence first.

    The test is one-sided, with Holm's correction for the number of suspects.
    """
    nights: defaultdict[tuple[str, str], list[Exposure]] = defaultdict(list)
    for exposure in exposures:
        nights[exposure.source, exposure.action].append(exposure)
    totals = [add_up(each) for each in nights.values()]
    disturbers = [
        *_test([total for total in totals if not total.screened]),
        *_test([total for total in totals if total.screened]),
    ]
    accused = sorted((d for d in disturbers if d.passes), key=_vagueness)
    return tuple(
        sorted(
            (_without_twins(d, accused) if d.passes else d for d in disturbers),
            key=lambda d: (not d.passes, d.is_effect, d.p_value, chance_of(d)),
        )
    )


def add_up(nights: Sequence[Exposure]) -> Exposure:
    """Return one suspect's exposures as one, under its latest name."""
    sized = [(n.change, n.occurrences) for n in nights if n.change is not None]
    signs = [night.precedence for night in nights if night.precedence]
    responses = [response_of(night) for night in nights]
    return replace(
        nights[-1],
        occurrences=sum(night.occurrences for night in nights),
        wakings=sum(night.wakings for night in nights),
        expected=sum(night.expected for night in nights),
        change=sum(c * n for c, n in sized) / sum(n for _, n in sized)
        if sized
        else None,
        response=Response(
            sum(response.excess for response in responses),
            sum(response.variance for response in responses),
            sum(response.third_moment for response in responses),
        )
        if any(night.response for night in nights)
        else None,
        precedence=Precedence(
            # Events that surely were not the sleeper's speak for the rest.
            sum(
                n.precedence.unnoticed if n.precedence else n.occurrences
                for n in nights
            ),
            sum(sign.fewest_unnoticed for sign in signs),
            sum(sign.following for sign in signs),
        )
        if signs
        else None,
        onsets_s=tuple(onset_s for night in nights for onset_s in night.onsets_s),
        awake_s=sum(night.awake_s for night in nights),
        profile=_mean_profile([night for night in nights if night.profile]),
        screened=max(night.screened for night in nights),
    )


def response_of(exposure: Exposure) -> Response:
    """Return an exposure's response. With counts alone, each waking is one response."""
    if exposure.response is not None:
        return exposure.response
    chance = min(exposure.expected / max(exposure.occurrences, 1), 1.0)
    variance = exposure.expected * (1 - chance)
    excess = exposure.wakings - exposure.expected
    return Response(excess, variance, variance * (1 - 2 * chance))


def chance_of(total: Exposure) -> float:
    """Return the chance that one innocent suspect would have so bad a record."""
    if (response := total.response) is None:
        return _chance_of_wakings(total)
    return skewed_tail(response.excess, response.variance, response.third_moment)


def _mean_profile(nights: Sequence[Exposure]) -> tuple[float, ...]:
    if not nights:
        return ()
    weights = [night.occurrences for night in nights]
    mean = np.average([night.profile for night in nights], axis=0, weights=weights)
    return tuple(mean.round(2).tolist())


def _test(totals: list[Exposure]) -> list[Disturber]:
    count = max(len(totals), *(total.screened for total in totals), 0)
    disturbers, p_value = [], 0.0
    for rank, total in enumerate(sorted(totals, key=chance_of)):
        p_value = min(max(p_value, (count - rank) * chance_of(total)), 1.0)
        is_effect = _is_effect(total)
        passes = (
            p_value <= FALSE_ACCUSATION_RISK
            and total.wakings >= MIN_WAKINGS
            and _chance_of_wakings(total) <= WAKINGS_RISK
            and not is_effect
        )
        disturbers.append(
            Disturber(
                **{
                    field.name: getattr(total, field.name) for field in fields(Exposure)
                },
                p_value=p_value,
                passes=passes,
                advice=_advice(total) if passes else None,
                suspects=count,
                is_effect=is_effect,
            )
        )
    return disturbers


def _chance_of_wakings(total: Exposure) -> float:
    chance = total.expected / max(total.occurrences, 1)
    return binomial_tail(total.wakings, total.occurrences, chance)


def _is_effect(total: Exposure) -> bool:
    signs, excess = total.precedence, response_of(total).excess
    if signs is None or total.occurrences < MIN_WAKINGS:
        return False
    if signs.following > max(MAX_FOLLOWING_SHARE * excess, 1.0):
        return True
    return excess > 0 and signs.unnoticed < signs.fewest_unnoticed


def _vagueness(disturber: Disturber) -> tuple[bool, bool, float, float]:
    """Order twins: a device before a level, one before a group, then the best predictor."""
    return (
        disturber.change is not None,
        bool(_GROUP.search(disturber.source)),
        -round(disturber.wakings / disturber.occurrences, 1),
        chance_of(disturber),
    )


def _without_twins(disturber: Disturber, accused: Sequence[Disturber]) -> Disturber:
    onsets_s = set(disturber.onsets_s)
    for other in accused[: accused.index(disturber)]:
        if onsets_s and len(onsets_s & {*other.onsets_s}) >= SAME_WAKINGS_SHARE * len(
            onsets_s
        ):
            return replace(disturber, passes=False, advice=None, twin_of=other.source)
    return disturber


def _advice(total: Exposure) -> str:
    if total.kind is CauseKind.TEMPERATURE:
        return "too_warm" if total.action == "rose" else "too_cold"
    if total.kind is CauseKind.PARTNER and total.action == "snored":
        return "partner_snoring"
    return total.kind.value
