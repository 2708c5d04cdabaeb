"""What disturbs a sleeper, what they changed, and what goes with better nights, as data."""

from typing import Any

from homeassistant.auth.models import User
from homeassistant.core import valid_entity_id

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..dsp.causes.conditions import Condition
from ..dsp.causes.cures import Change, Outcome, Verdict
from ..dsp.causes.evidence import Disturber
from ..dsp.causes.records import PROFILE_OFFSETS_S
from ..dsp.formats.plain import to_plain
from .advice import (
    advice_for,
    change_in_users_unit,
    condition_advice_for,
    range_in_users_unit,
)
from .changes import async_outcomes
from .night import local_time, source_name
from .permitted import permitted_outcomes


async def async_card_changes(
    bed: Bed, sleeper: Sleeper, user: User
) -> list[dict[str, Any]]:
    """Return a sleeper's changes and their outcomes for the card, newest first."""
    return [
        to_plain(outcome) | {"name": _name(bed, outcome.change.source)}
        for outcome in permitted_outcomes(user, await async_outcomes(bed, sleeper))
    ]


def disturber_report(
    bed: Bed, disturber: Disturber, outcomes: list[Outcome], language: str
) -> dict[str, Any]:
    """Return a suspect's record, with advice if it passes."""
    change, unit = change_in_users_unit(bed.hass, disturber)
    return {
        "kind": disturber.kind.value,
        "name": source_name(bed, disturber.source, disturber.name),
        "entity_id": _entity_id(disturber.source),
        "source": disturber.source or None,
        "action": disturber.action,
        "change": change,
        "unit": unit,
        "occurrences": disturber.occurrences,
        "wakings": disturber.wakings,
        "expected": round(disturber.expected, 2),
        "p_value": disturber.p_value,
        "suspects": disturber.suspects,
        "passes": disturber.passes,
        "found_by_search": bool(disturber.screened),
        "is_effect": disturber.is_effect,
        "twin_of": disturber.twin_of or None,
        "cost": to_plain(disturber.cost),
        "response": _response(disturber) if disturber.passes else [],
        "advice": advice_for(bed, disturber, language, _cure(disturber, outcomes)),
    }


def outcome_report(bed: Bed, outcome: Outcome) -> dict[str, Any]:
    """Return a change and what became of it."""
    figures, change = to_plain(outcome), outcome.change
    del figures["change"]
    return {
        "time": local_time(change.time_s),
        "source": change.source,
        "entity_id": _entity_id(change.source),
        "name": _name(bed, change.source),
        "note": change.note,
        **figures,
    }


def condition_report(bed: Bed, condition: Condition, language: str) -> dict[str, Any]:
    """Return a range that goes with better nights, in the user's unit."""
    low, high, unit = range_in_users_unit(bed.hass, condition)
    advice = condition_advice_for(bed.hass, condition, language)
    report: dict[str, Any] = to_plain(condition)
    return report | {"low": low, "high": high, "unit": unit, "advice": advice}


def _response(disturber: Disturber) -> list[dict[str, float]]:
    return [
        {"offset_s": offset_s, "restless": round(share, 2)}
        for offset_s, share in zip(PROFILE_OFFSETS_S, disturber.profile, strict=False)
    ]


def _cure(disturber: Disturber, outcomes: list[Outcome]) -> Change | None:
    latest = next((o for o in outcomes if o.change.source == disturber.source), None)
    return latest.change if latest and latest.verdict is Verdict.HELPED else None


def _entity_id(source: str | None) -> str | None:
    return source if source and valid_entity_id(source) else None


def _name(bed: Bed, source: str | None) -> str | None:
    if source is None:
        return None
    state = bed.hass.states.get(source)
    return source_name(bed, source, state.name if state else _entity_id(source) or "")
