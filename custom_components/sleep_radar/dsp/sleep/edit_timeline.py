"""Changing when a night was and when it was slept, so that its figures follow."""

from collections.abc import Iterable, Sequence
from dataclasses import MISSING, fields, replace
from math import floor, inf
from typing import Any

from ..room import CauseKind
from .awakenings import wake_runs
from .edit_records import EditError
from .evidence import acquit, joined_evidence, recount
from .figures import summarize_timeline, with_sounds
from .night_heart import lowest_of_lane
from .records import Awakening, Cough, Doubt, Night, Summary, Timeline
from .stages import EPOCH_S, Stage

# No edit makes a night longer than this.
LONGEST_S = 24 * 3600
# People name minutes, and the sensors find a waking to the second.
SLACK_S = 60.0

_LANES = [lane.name for lane in fields(Timeline) if lane.name != "stages"]
# A figure that new stages do not give stays as it was measured, unless it is one of these.
_OF_STAGES = ("score", "light_sleep_s", "deep_sleep_s", "rem_s")
_DEFAULTS = {
    figure.name: figure.default
    for figure in fields(Summary)
    if figure.default is not MISSING and figure.name not in _OF_STAGES
}


def added(start_s: float, end_s: float) -> Night:
    """Return a sleep that no sensor saw."""
    _check_length(start_s, end_s)
    timeline = Timeline((Stage.ASLEEP,) * round((end_s - start_s) / EPOCH_S))
    awakenings = _rewoken((), timeline.stages, start_s, ())
    return Night(
        summarize_timeline(0, start_s, timeline, awakenings, 0), timeline, awakenings
    )


def moved(night: Night, start_s: float, end_s: float) -> Night:
    """Return a night with other ends. New time goes on as the night began or ended."""
    summary, stages = night.summary, night.timeline.stages
    _check_length(start_s, end_s, max(LONGEST_S, summary.end_s - summary.start_s))
    first, end = _epoch(night, start_s), _epoch(night, end_s)
    if first >= len(stages) or end <= 0:
        raise EditError("no_sleep_left")
    before, after = (
        Stage.ASLEEP if edge.is_sleep else Stage.AWAKE
        for edge in (stages[0], stages[-1])
    )
    timeline = Timeline(
        (before,) * -first
        + stages[max(first, 0) : end]
        + (after,) * (end - len(stages)),
        **{name: _window(getattr(night.timeline, name), first, end) for name in _LANES},
    )
    # Whoever says when a night began or ended vouches for it.
    night = replace(night, summary=replace(summary, doubt=None))
    return _rebuilt(night, summary.start_s + first * EPOCH_S, timeline, ())


def marked(night: Night, start_s: float, end_s: float, stage: Stage) -> Night:
    """Return a night with a stretch as awake, asleep or out of bed.

    An epoch that agrees already keeps what it says of depth, or of leaving the bed.
    """
    summary, stages = night.summary, night.timeline.stages
    _check_length(start_s, end_s, inf)
    first, end = max(_epoch(night, start_s), 0), _epoch(night, end_s)

    def corrected(old: Stage) -> Stage:
        agrees = old.is_sleep if stage.is_sleep else old is Stage.OUT_OF_BED
        return old if agrees else stage

    if end <= 0 or first >= len(stages):
        raise EditError("outside_night", start=summary.start_s, end=summary.end_s)
    stages = (*stages[:first], *map(corrected, stages[first:end]), *stages[end:])
    timeline = replace(night.timeline, stages=stages)
    if summary.doubt is Doubt.TOO_LONG:
        night = replace(night, summary=replace(summary, doubt=None))
    return _rebuilt(night, summary.start_s, timeline, [(start_s, end_s)])


def joined(night: Night, other: Night) -> Night:
    """Return two sleeps as one, out of bed in between. Where they overlap, the first holds."""
    early, late = sorted((night, other), key=lambda each: each.summary.start_s)
    start_s = early.summary.start_s
    _check_length(start_s, max(early.summary.end_s, late.summary.end_s))
    parts = [(_epoch(early, n.summary.start_s), n.timeline) for n in (other, night)]
    count = max(first + len(timeline.stages) for first, timeline in parts)

    def lane(name: str, missing: Stage | None = None) -> tuple[Any, ...]:
        values: list[Any] = [missing] * count
        for first, timeline in parts:
            for index, value in enumerate(getattr(timeline, name)[: count - first]):
                if value is not None:
                    values[first + index] = value
        return tuple(values) if any(value is not None for value in values) else ()

    timeline = Timeline(
        lane("stages", Stage.OUT_OF_BED), **{name: lane(name) for name in _LANES}
    )
    own = night.summary
    apart = (
        waking
        for waking in other.awakenings
        if not own.start_s < waking.onset_s < own.end_s
    )
    bouts = 1 + max((cough.bout for cough in early.coughs), default=-1)
    both = replace(
        night,
        summary=_pooled(night.summary, other.summary),
        awakenings=tuple(sorted((*night.awakenings, *apart), key=lambda w: w.onset_s)),
        coughs=(*early.coughs, *(replace(c, bout=c.bout + bouts) for c in late.coughs)),
        pauses=(*early.pauses, *late.pauses),
        evidence=joined_evidence(early, late),
    )
    between = (early.summary.end_s, late.summary.start_s)
    return _rebuilt(both, start_s, timeline, [between])


def _check_length(start_s: float, end_s: float, longest_s: float = LONGEST_S) -> None:
    if end_s - start_s < EPOCH_S:
        raise EditError("end_before_start")
    if end_s - start_s > longest_s:
        raise EditError("too_long")


def _epoch(night: Night, time_s: float) -> int:
    return floor((time_s - night.summary.start_s) / EPOCH_S + 0.5)


def _window(
    lane: Sequence[float | None], first: int, end: int
) -> tuple[float | None, ...]:
    values = tuple(lane[i] if 0 <= i < len(lane) else None for i in range(first, end))
    return values if any(value is not None for value in values) else ()


def _pooled(one: Summary, other: Summary) -> Summary:
    """Return what `_rebuilt` takes over from two sleeps: sums, or else the longer one's."""
    short, long = sorted((one, other), key=lambda summary: summary.total_sleep_s)
    pooled = {
        name: getattr(short, name) for name in _DEFAULTS if getattr(long, name) is None
    }
    for name in (
        "total_sleep_s",
        "arousals",
        "breathing_pauses",
        "coughs",
        "room_coughs",
        "room_snoring_s",
    ):
        known = [value for s in (one, other) if (value := getattr(s, name)) is not None]
        pooled[name] = sum(known) if known else None
    return replace(long, **pooled, exposures=(*one.exposures, *other.exposures))


def _rebuilt(
    night: Night,
    start_s: float,
    timeline: Timeline,
    changed_s: Sequence[tuple[float, float]],
) -> Night:
    """Return a night with a new timeline, and all that follows from it."""
    stages = timeline.stages
    if not any(stage.is_sleep for stage in stages):
        raise EditError("no_sleep_left")
    # An imported lane may be shorter than its night.
    timeline = Timeline(
        stages,
        **{name: _window(getattr(timeline, name), 0, len(stages)) for name in _LANES},
    )
    awakenings = _rewoken(night.awakenings, stages, start_s, changed_s)
    if any(exposure.response is None for exposure in night.summary.exposures):
        # Stored as counts alone, which cannot be made again without the lost wakings.
        onsets_s = {waking.onset_s for waking in awakenings}
        for waking in night.awakenings:
            if waking.causes and waking.onset_s not in onsets_s:
                night = acquit(night, waking.onset_s)
    old = night.summary
    summary = summarize_timeline(old.sleeper, start_s, timeline, awakenings, 0)

    def is_asleep(time_s: float) -> bool:
        index = int((time_s - start_s) // EPOCH_S)
        return 0 <= index < len(stages) and stages[index].is_sleep

    pauses = tuple(pause for pause in night.pauses if is_asleep(pause.start_s))
    coughs = reblamed(
        (cough for cough in night.coughs if start_s <= cough.start_s < summary.end_s),
        awakenings,
    )
    kept = {
        name: getattr(old, name)
        for name, default in _DEFAULTS.items()
        if getattr(summary, name) == default and not getattr(night.timeline, name, ())
    }
    summary = replace(
        summary,
        **kept,
        # Their times are not kept, so they shrink with the sleep.
        arousals=round(
            old.arousals * min(summary.total_sleep_s / max(old.total_sleep_s, 1), 1)
        ),
    )
    if night.timeline.heart_bpm:
        lowest_bpm = lowest_of_lane(timeline.heart_bpm, stages)
        summary = replace(summary, lowest_heart_bpm=lowest_bpm)
    if night.pauses:
        per_hour = round(len(pauses) * 3600 / summary.total_sleep_s, 1)
        summary = replace(
            summary, breathing_pauses=len(pauses), pauses_per_hour=per_hour
        )
    if night.coughs or night.timeline.snoring_s:
        summary = with_sounds(summary, coughs, timeline)
    return recount(Night(summary, timeline, awakenings, coughs, pauses, night.evidence))


def reblamed(
    coughs: Iterable[Cough], awakenings: Sequence[Awakening]
) -> tuple[Cough, ...]:
    """Return the coughs, each saying whether one of these wakings is put down to it."""
    blamed_s = {
        cause.time_s
        for waking in awakenings
        for cause in waking.causes
        if cause.kind is CauseKind.COUGH
    }
    return tuple(replace(cough, woke=cough.start_s in blamed_s) for cough in coughs)


def _rewoken(
    known: Sequence[Awakening],
    stages: Sequence[Stage],
    start_s: float,
    changed_s: Sequence[tuple[float, float]],
) -> tuple[Awakening, ...]:
    """Return the wakings of new stages. One that still begins as it did keeps its causes."""

    def is_changed(from_s: float, to_s: float) -> bool:
        return any(from_s <= end_s and first_s <= to_s for first_s, end_s in changed_s)

    wakings = []
    unmatched = list(known)
    for first, end in wake_runs(stages):
        from_s, to_s = start_s + first * EPOCH_S, start_s + end * EPOCH_S
        last = end == len(stages)
        within = [w for w in unmatched if from_s - SLACK_S <= w.onset_s <= to_s]
        unmatched = [w for w in unmatched if w not in within]
        changed = is_changed(from_s, to_s)
        if within and not (changed and within[0].onset_s > from_s + SLACK_S):
            waking = within[0]
        elif changed or last:
            waking = Awakening(from_s, to_s, earlier_by_s=SLACK_S)
        else:
            # It was too short to count before, and still is.
            continue
        left_bed = Stage.OUT_OF_BED in stages[first:end] or (
            waking.left_bed and abs(waking.end_s - to_s) <= SLACK_S
        )
        end_s = max(to_s, waking.onset_s)
        wakings.append(replace(waking, end_s=end_s, left_bed=left_bed, last=last))
    # A waking can be too brief to show in any epoch.
    asleep_s = start_s + EPOCH_S * [stage.is_sleep for stage in stages].index(True)
    wakings += [
        waking
        for waking in unmatched
        if asleep_s < waking.onset_s < wakings[-1].onset_s
        and not waking.last
        and not is_changed(waking.onset_s, waking.end_s)
    ]
    return tuple(sorted(wakings, key=lambda waking: waking.onset_s))
