"""Causes and evidence without the names of entities that a user may not read."""

from dataclasses import replace

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.core import valid_entity_id

from ..dsp.causes.cures import Outcome
from ..dsp.causes.evidence import Disturber
from ..dsp.sleep.records import Awakening, Cause, Exposure, Night


def may_read(user: User | None, source: str | None) -> bool:
    """Whether a user may know of a source. `None` is Home Assistant itself."""
    return (
        user is None
        or source is None
        or not valid_entity_id(source)
        or user.permissions.check_entity(source, POLICY_READ)
    )


def permitted_night(user: User | None, night: Night) -> Night:
    """Return a night to show. What it keeps for judging again is shown to nobody."""
    exposures = (e for e in night.summary.exposures if not e.screened)
    return replace(
        night,
        summary=replace(
            night.summary, exposures=tuple(_permitted(user, e) for e in exposures)
        ),
        awakenings=tuple(permitted_waking(user, each) for each in night.awakenings),
        evidence=None,
    )


def permitted_waking(user: User | None, waking: Awakening) -> Awakening:
    """Return a waking to show."""
    causes = (
        replace(_permitted(user, cause), via=cause.via and _permitted(user, cause.via))
        for cause in waking.causes
    )
    return replace(waking, causes=tuple(causes))


def permitted_disturber(user: User | None, disturber: Disturber) -> Disturber:
    """Return a suspect's record to show."""
    twin_of = disturber.twin_of if may_read(user, disturber.twin_of) else ""
    return replace(_permitted(user, disturber), twin_of=twin_of)


def permitted_outcomes(user: User | None, outcomes: list[Outcome]) -> list[Outcome]:
    """Return the changes to show. A note would say what its suspect is."""
    return [outcome for outcome in outcomes if may_read(user, outcome.change.source)]


def _permitted[Suspect: Cause | Exposure](
    user: User | None, suspect: Suspect
) -> Suspect:
    if may_read(user, suspect.source):
        return suspect
    return replace(suspect, source="", name="", action="", change=None)
