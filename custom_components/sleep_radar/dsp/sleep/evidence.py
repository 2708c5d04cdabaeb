"""Causes and evidence for whole nights: one as it ends, and many in view together."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import datetime, tzinfo
from itertools import pairwise

import numpy as np

from ..causes.attribution import SEARCH_S, Record, evidence_in, rank_causes, record_of
from ..causes.conditions import Condition, RoomNight, find_conditions
from ..causes.costs import cost_of
from ..causes.cures import Change, Outcome, Trial, judge_change
from ..causes.evidence import Disturber, weigh
from ..causes.exposure import count_exposures
from ..causes.records import (
    Acquittal,
    Cause,
    Certainty,
    Course,
    Evidence,
    Onset,
    Suspect,
    Waking,
)
from ..causes.revisions import (
    joined,
    reweighted,
    with_shortlist,
    with_source_renamed,
    with_witnessed,
)
from ..causes.room_log import RoomLog
from ..room import Quantity
from .nights import main_sleeps
from .records import Awakening, Night, Summary

__all__ = ["Disturber", "weigh"]

# The level that the quietest tenth of the night stays under.
NOISE_FLOOR_QUANTILE = 0.1
# A night belongs to the day on which its evening lay, even if it began after midnight.
EVENING_BEFORE_S = 12 * 3600


def with_evidence(night: Night, room: RoomLog) -> Night:
    """Return a night that has just been scored, with what its room says about it."""
    summary, stages = night.summary, night.timeline.stages

    def in_sleep(quantity: Quantity, quantile: float) -> float | None:
        lane = room.lanes.lane(quantity, summary.start_s, len(stages))
        levels = [
            level
            for level, stage in zip(lane, stages, strict=False)
            if level is not None and stage.is_sleep
        ]
        return round(float(np.quantile(levels, quantile)), 1) if levels else None

    night = recount(
        replace(
            night,
            summary=replace(
                summary,
                co2_ppm=in_sleep(Quantity.CO2, 0.5),
                noise_floor_db=in_sleep(Quantity.SOUND, NOISE_FLOOR_QUANTILE),
            ),
            evidence=_without_later_arousals(
                evidence_in(
                    room, summary.sleeper, summary.start_s, summary.end_s + SEARCH_S
                ),
                summary.end_s,
            ),
        )
    )
    earlier = record_of(room.disturbers.get(summary.sleeper, ()))
    return rejudge(night, {**record_of(weigh(night.summary.exposures)), **earlier})


def course_of(night: Night) -> Course:
    """Return how a night went."""
    return Course(
        night.summary.start_s,
        tuple(stage.is_sleep for stage in night.timeline.stages),
        tuple(Waking(_onset(each), each.end_s, each.last) for each in night.awakenings),
    )


def recount(night: Night) -> Night:
    """Return a night with its exposures counted again, as after an edit."""
    if night.evidence is None:
        return night
    counted = count_exposures(course_of(night), night.evidence)
    # A night that was stored with counts alone has no events to count them from.
    kept = (each for each in night.summary.exposures if each.response is None)
    return replace(night, summary=replace(night.summary, exposures=(*kept, *counted)))


def with_searched(night: Night, suspects: Iterable[Suspect], screened: int) -> Night:
    """Return a night with what a search of `screened` suspects has shortlisted."""
    before = night.evidence or Evidence()
    counted = {each.source for each in night.summary.exposures if each.response is None}
    evidence = with_shortlist(
        before, (s for s in suspects if s.source not in counted), screened
    )
    gone = {s.source for s in before.suspects} - {s.source for s in evidence.suspects}
    night = _with_causes(
        night,
        lambda each: tuple(
            c for c in each.causes if c.confirmed or c.source not in gone
        ),
    )
    return recount(replace(night, evidence=evidence))


def rejudge(night: Night, record: Record) -> Night:
    """Return a night with its causes ranked in the light of the suspects' record."""
    return _with_causes(night, lambda each: _causes(each, night.evidence, record))


def judge(nights: Sequence[Night]) -> tuple[tuple[Night, ...], tuple[Disturber, ...]]:
    """Return one sleeper's nights judged with all of them in view, and the disturbers."""
    disturbers = disturbers_of([night.summary for night in nights])
    record = record_of(disturbers)
    return tuple(rejudge(night, record) for night in nights), disturbers


def disturbers_of(summaries: Sequence[Summary]) -> tuple[Disturber, ...]:
    """Return the listed suspects, and the searched ones that pass, strongest first."""
    believed = sorted(
        (s for s in summaries if s.doubt is None), key=lambda s: s.start_s
    )
    return tuple(
        replace(each, cost=cost_of(each, _nights_watched(each.source, believed)))
        if each.passes
        else each
        for each in weigh(e for summary in believed for e in summary.exposures)
        if each.passes or not each.screened
    )


def conditions_of(nights: Sequence[Summary], zone: tzinfo) -> tuple[Condition, ...]:
    """Return the ranges that go with a sleeper's better nights, given oldest first."""

    def levels(night: Summary) -> dict[Quantity, float]:
        measured = {
            Quantity.TEMPERATURE: night.temperature_c,
            Quantity.HUMIDITY: night.humidity_percent,
            Quantity.CO2: night.co2_ppm,
            Quantity.SOUND: night.noise_floor_db,
        }
        return {key: level for key, level in measured.items() if level is not None}

    return find_conditions(
        [
            RoomNight(
                datetime.fromtimestamp(
                    night.start_s - EVENING_BEFORE_S, zone
                ).toordinal(),
                night.wake_after_onset_s
                / (night.wake_after_onset_s + night.total_sleep_s),
                levels(night),
            )
            for night in nights
            if night.doubt is None and night.total_sleep_s
        ]
    )


def outcome_of(change: Change, summaries: Iterable[Summary]) -> Outcome:
    """Return whether a change has helped, by the main sleeps around it."""
    nights = main_sleeps(summary for summary in summaries if summary.doubt is None)
    return judge_change(
        change, [Trial(n.start_s, n.awakenings, n.exposures) for n in nights]
    )


def acquit(night: Night, onset_s: float, source: str | None = None) -> Night:
    """Take the sleeper's word that a source, or with None every one, did not wake them."""
    return _rule(night, Acquittal(onset_s, source or "", all_others=source is None), ())


def name_cause(night: Night, onset_s: float, cause: Cause) -> Night:
    """Take the sleeper's word for what woke them. It counts towards that source's record."""
    cause = replace(cause, weight=1.0, certainty=Certainty.LIKELY, confirmed=True)
    evidence = night.evidence or Evidence()
    # Their word overrides any earlier one, and the doubt about who worked the switch.
    acquittals = tuple(a for a in evidence.acquittals if a.onset_s != onset_s)
    evidence = replace(evidence, acquittals=acquittals)
    night = recount(replace(night, evidence=evidence))
    blamed = {
        c.source for a in night.awakenings if a.onset_s == onset_s for c in a.causes
    }
    is_counted = any(
        each.source == cause.source
        and (onset_s in each.onsets_s if each.response else each.source in blamed)
        for each in night.summary.exposures
    )
    if cause.source and not is_counted:
        night = replace(night, evidence=with_witnessed(evidence, onset_s, cause))
    return _rule(night, Acquittal(onset_s, cause.source, all_others=True), (cause,))


def renamed(night: Night, old: str, new: str) -> Night:
    """Return a night in which a source goes by another id."""

    def causes(awakening: Awakening) -> tuple[Cause, ...]:
        return tuple(
            replace(c, via=c.via and with_source_renamed((c.via,), old, new)[0])
            for c in with_source_renamed(awakening.causes, old, new)
        )

    exposures = with_source_renamed(night.summary.exposures, old, new)
    if evidence := night.evidence:
        evidence = replace(
            evidence,
            suspects=with_source_renamed(evidence.suspects, old, new),
            acquittals=with_source_renamed(evidence.acquittals, old, new),
        )
    summary = replace(night.summary, exposures=exposures)
    return _with_causes(replace(night, summary=summary, evidence=evidence), causes)


def joined_evidence(first: Night, second: Night) -> Evidence | None:
    """Return the evidence of two nights that become one, the earlier first."""
    one, other = first.evidence, second.evidence
    return joined(one, other) if one and other else one or other


def _with_causes(
    night: Night, causes: Callable[[Awakening], tuple[Cause, ...]]
) -> Night:
    awakenings = tuple(replace(each, causes=causes(each)) for each in night.awakenings)
    return replace(night, awakenings=awakenings)


def _onset(awakening: Awakening) -> Onset:
    return Onset(awakening.onset_s, awakening.earlier_by_s)


def _without_later_arousals(evidence: Evidence, end_s: float) -> Evidence:
    return replace(
        evidence, arousals=tuple(a for a in evidence.arousals if a.onset_s < end_s)
    )


def _causes(
    awakening: Awakening, evidence: Evidence | None, record: Record
) -> tuple[Cause, ...]:
    if any(cause.confirmed for cause in awakening.causes):
        return awakening.causes
    evidence = evidence or Evidence()
    sources = {suspect.source for suspect in evidence.suspects}
    via = {cause.source: cause.via for cause in awakening.causes}
    ranked = rank_causes(evidence, _onset(awakening), record)
    # A cause whose events were never stored stays as it was found.
    kept = [cause for cause in awakening.causes if cause.source not in sources]
    causes = [*kept, *(replace(cause, via=via.get(cause.source)) for cause in ranked)]
    return reweighted(causes) if ranked and kept else tuple(causes)


def _rule(night: Night, acquittal: Acquittal, named: tuple[Cause, ...]) -> Night:
    evidence = night.evidence or Evidence()
    cleared: set[tuple[str, str]] = set()

    def ruled(awakening: Awakening) -> tuple[Cause, ...]:
        if awakening.onset_s != acquittal.onset_s:
            return awakening.causes
        left = [
            c
            for c in awakening.causes
            if not acquittal.covers(c.source, awakening.onset_s)
        ]
        cleared.update((c.source, c.action) for c in awakening.causes if c not in left)
        return named or reweighted(left)

    night = _with_causes(night, ruled)
    # Counts that were stored without their events cannot be counted again.
    exposures = tuple(
        replace(each, wakings=max(each.wakings - 1, 0))
        if (each.source, each.action) in cleared
        else each
        for each in night.summary.exposures
    )
    return recount(
        replace(
            night,
            summary=replace(night.summary, exposures=exposures),
            evidence=replace(evidence, acquittals=(*evidence.acquittals, acquittal)),
        )
    )


def _nights_watched(source: str, summaries: Sequence[Summary]) -> int:
    """Return the number of nights since a source was first followed, as far as shows."""
    nights = [summary for summary in summaries if not summary.is_nap]
    acted = [
        index
        for index, night in enumerate(nights)
        if any(exposure.source == source for exposure in night.exposures)
    ]
    if len(acted) < 2:
        return max(len(nights), 1)
    longest_rest = max(later - earlier - 1 for earlier, later in pairwise(acted))
    return len(nights) - max(acted[0] - longest_rest, 0)
