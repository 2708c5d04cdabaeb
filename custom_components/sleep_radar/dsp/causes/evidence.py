"""Evidence over nights: which suspects wake a sleeper more often than chance."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from statistics import fmean

from scipy.special import bdtrc

from ..room import CauseKind, RoomEvent
from .attribution import could_cause, window_of
from .records import Exposure, Onset

# The chance of accusing any innocent suspect at all, however many there are.
FALSE_ACCUSATION_RISK = 0.02
# Two coincidences make no habit, whatever the test says.
MIN_WAKINGS = 3


@dataclass(frozen=True, slots=True, kw_only=True)
class Disturber(Exposure):
    """One suspect's record over many nights."""

    # Allows for the number of suspects.
    p_value: float
    passes: bool
    # What sort of remedy fits, as a key. Only a suspect that passes has one.
    advice: str | None


def count_exposures(
    events: Iterable[RoomEvent],
    onsets: Sequence[Onset],
    was_asleep: Callable[[float], bool],
    sleep_s: float,
) -> tuple[Exposure, ...]:
    """Count, for one night, each suspect's events in sleep and the wakings after them."""
    by_suspect: defaultdict[tuple[str, str], list[RoomEvent]] = defaultdict(list)
    for event in events:
        counted = by_suspect[event.source, event.action]
        earliest_s, _ = window_of(event)
        # Overlapping windows would count one waking twice.
        if was_asleep(earliest_s) and not (
            counted and earliest_s <= window_of(counted[-1])[1]
        ):
            counted.append(event)
    return tuple(
        _exposure(counted, onsets, sleep_s)
        for counted in by_suspect.values()
        if counted
    )


def weigh(exposures: Iterable[Exposure]) -> tuple[Disturber, ...]:
    """Add up nights and test each suspect, strongest evidence first.

    The test is a one-sided binomial one, with Holm's correction.
    """
    totals: dict[tuple[str, str], Exposure] = {}
    for exposure in exposures:
        key = (exposure.source, exposure.action)
        totals[key] = _add(totals[key], exposure) if key in totals else exposure
    ranked = sorted(totals.values(), key=_chance_of_so_many)
    disturbers = []
    p_value = 0.0
    for rank, total in enumerate(ranked):
        corrected = (len(ranked) - rank) * _chance_of_so_many(total)
        p_value = min(max(p_value, corrected), 1.0)
        passes = p_value <= FALSE_ACCUSATION_RISK and total.wakings >= MIN_WAKINGS
        advice = _advice(total) if passes else None
        disturbers.append(
            Disturber(**asdict(total), p_value=p_value, passes=passes, advice=advice)
        )
    return tuple(sorted(disturbers, key=lambda disturber: not disturber.passes))


def _advice(total: Exposure) -> str:
    if total.kind is CauseKind.TEMPERATURE:
        return "too_warm" if total.action == "rose" else "too_cold"
    if total.kind is CauseKind.PARTNER and total.action == "snored":
        return "partner_snoring"
    return total.kind.value


def _exposure(
    events: list[RoomEvent], onsets: Sequence[Onset], sleep_s: float
) -> Exposure:
    expected = 0.0
    for event in events:
        earliest_s, latest_s = window_of(event)
        # The time in which one of tonight's wakings, placed at random, would match.
        matching_s = sum(
            latest_s - earliest_s + (0.0 if event.operable else onset.earlier_by_s)
            for onset in onsets
        )
        expected -= math.expm1(-matching_s / sleep_s)
    changes = [event.change for event in events if event.change is not None]
    last = events[-1]
    return Exposure(
        source=last.source,
        kind=last.kind,
        name=last.name,
        action=last.action,
        occurrences=len(events),
        wakings=sum(any(could_cause(e, onset) for onset in onsets) for e in events),
        expected=round(expected, 4),
        change=round(fmean(changes), 2) if changes else None,
    )


def _add(earlier: Exposure, later: Exposure) -> Exposure:
    occurrences = earlier.occurrences + later.occurrences
    change = later.change
    if earlier.change is not None and change is not None:
        change += (earlier.change - change) * earlier.occurrences / occurrences
    return replace(
        later,
        occurrences=occurrences,
        wakings=earlier.wakings + later.wakings,
        expected=earlier.expected + later.expected,
        change=change,
    )


def _chance_of_so_many(total: Exposure) -> float:
    if not total.wakings:
        return 1.0
    chance = min(total.expected / total.occurrences, 1.0)
    return float(bdtrc(total.wakings - 1, total.occurrences, chance))
