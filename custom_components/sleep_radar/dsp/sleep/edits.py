"""A corrected night, worked out from the measured one by making each edit in turn."""

from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from typing import Any

from ..room import sleeper_of_source, sleeper_source
from .doubt import is_too_long
from .edit_records import (
    Correction,
    Edit,
    EditError,
    EditKind,
    correction_of,
    with_correction,
)
from .edit_timeline import SLACK_S, added, joined, marked, moved, reblamed
from .evidence import acquit, name_cause
from .records import Awakening, Doubt, Night
from .stages import EPOCH_S, Stage

# Every edit is made again whenever one is undone.
MAX_EDITS = 100
# A waking is named by a time in it, or this near.
WAKING_WITHIN_S = 300.0
# More sleep than this after a night's former end means that the sleeper came back.
_SLEPT_AGAIN_S = 600


def edited(night: Night | None, edit: Edit) -> Night:
    """Return a night after one more edit, or raise `EditError`. Only `ADD` takes None."""
    correction = Correction(None) if night is None else correction_of(night)
    if len(correction.edits) >= MAX_EDITS:
        raise EditError("too_many_edits")
    if night is not None:
        edit = _fitted(night, edit)
    changed = _apply(night, edit)
    if (
        night is not None
        and not edit.kind.changes_sleeper
        and changed.timeline.stages == night.timeline.stages
        and changed.awakenings == night.awakenings
    ):
        raise EditError("nothing_changes")
    return _finished(changed, correction.then(edit))


def corrected(correction: Correction) -> Night | None:
    """Return what a correction comes to, passing over any edit that no longer fits."""
    night = correction.measured
    for edit in correction.edits:
        with suppress(EditError):
            night = _apply(night, edit)
    return _finished(night, correction) if night and correction.edits else night


def undone(night: Night) -> list[Night]:
    """Return what there was before a night's last edit: nothing, one sleep or two."""
    correction = correction_of(night)
    if not correction.edits:
        raise EditError("nothing_to_undo")
    *earlier, last = correction.edits
    parts = (Correction(correction.measured, tuple(earlier)), last.other)
    return [each for part in parts if part and (each := corrected(part))]


def waking_at(night: Night, time_s: float) -> Awakening:
    """Return the waking that a time names, or raise `EditError`."""

    def away_s(waking: Awakening) -> float:
        return max(waking.onset_s - time_s, time_s - waking.end_s, 0.0)

    waking = min(night.awakenings, key=away_s, default=None)
    if waking is None or away_s(waking) > WAKING_WITHIN_S:
        raise EditError("no_waking", time=time_s)
    return waking


def _fitted(night: Night, edit: Edit) -> Edit:
    """Check a new edit against the night as it is now, and note what it meant there."""
    summary = night.summary
    match edit:
        case Edit(EditKind.MOVE_END):
            return replace(edit, former_end_s=summary.end_s)
        case Edit(EditKind.MARK_AWAKE | EditKind.MARK_ASLEEP, float(a), float(b)):
            if a < b and (a < summary.start_s - SLACK_S or b > summary.end_s + SLACK_S):
                raise EditError(
                    "outside_night", start=summary.start_s, end=summary.end_s
                )
        case Edit(EditKind.REJECT_CAUSE | EditKind.NAME_CAUSE, float(time_s)):
            waking = waking_at(night, time_s)
            if edit.kind is EditKind.REJECT_CAUSE and not any(
                edit.source in (None, cause.source) for cause in waking.causes
            ):
                raise EditError("no_such_cause", time=waking.onset_s)
            return replace(edit, start_s=waking.onset_s)
    return edit


def _apply(night: Night | None, edit: Edit) -> Night:
    match night, edit:
        case None, Edit(EditKind.ADD, float(start_s), float(end_s)):
            return added(start_s, end_s)
        case Night() as night, Edit(EditKind.MOVE_START, float(start_s)):
            return moved(night, start_s, night.summary.end_s)
        case Night() as night, Edit(
            EditKind.MOVE_END, _, float(end_s), float(former_s)
        ):
            return _ended(night, end_s, former_s)
        case Night() as night, Edit(EditKind.MARK_AWAKE, float(start_s), float(end_s)):
            return marked(night, start_s, end_s, Stage.AWAKE)
        case Night() as night, Edit(EditKind.MARK_ASLEEP, float(start_s), float(end_s)):
            return marked(night, start_s, end_s, Stage.ASLEEP)
        case Night() as night, Edit(EditKind.JOIN, other=Correction() as other):
            second = corrected(other)
            return joined(night, second) if second else night
        case Night() as night, Edit(EditKind.GIVE | EditKind.SWAP):
            return _given(with_correction(night, None))
        case Night() as night, Edit(EditKind.REJECT_CAUSE, float(time_s)):
            onset_s = waking_at(night, time_s).onset_s
            return _with_cough_wakings(acquit(night, onset_s, edit.source))
        case Night() as night, Edit(EditKind.NAME_CAUSE, float(time_s)) if edit.cause:
            onset_s = waking_at(night, time_s).onset_s
            return _with_cough_wakings(name_cause(night, onset_s, edit.cause))
    raise EditError("incomplete")


def _ended(night: Night, end_s: float, former_end_s: float) -> Night:
    """Move the end, without cutting off a return to bed that was measured afterwards."""
    start_s = night.summary.start_s
    later = night.timeline.stages[max(int(former_end_s - start_s) // EPOCH_S, 0) :]
    if sum(stage.is_sleep for stage in later) * EPOCH_S < _SLEPT_AGAIN_S:
        return moved(night, start_s, end_s)
    if end_s < former_end_s:
        return marked(night, end_s, former_end_s, Stage.OUT_OF_BED)
    return night


def _given(night: Night) -> Night:
    """Return a night as the other sleeper's, whose partner is who had it before."""

    def mirrored(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(mirrored, value))
        if not is_dataclass(value) or isinstance(value, type):
            return value
        parts = {f.name: mirrored(getattr(value, f.name)) for f in fields(value)}
        if (side := sleeper_of_source(parts.get("source") or "")) is not None:
            parts["source"] = sleeper_source(1 - side)
        return replace(value, **parts)

    given: Night = mirrored(night)
    return given


def _with_cough_wakings(night: Night) -> Night:
    coughs, summary = reblamed(night.coughs, night.awakenings), night.summary
    if summary.cough_wakings is not None:
        summary = replace(summary, cough_wakings=sum(cough.woke for cough in coughs))
    return replace(night, summary=summary, coughs=coughs)


def _finished(night: Night, correction: Correction) -> Night:
    """Mark a night as edited, and score it only where a sensor has had its say."""
    summary = replace(night.summary, edited=True)
    if is_too_long(summary):
        summary = replace(summary, doubt=Doubt.TOO_LONG)
    measured = correction.measured
    as_measured = measured is not None and measured.timeline == night.timeline
    is_ours = any(not origin.summary.vendor for origin, _ in correction.origins())
    if summary.doubt is not None or not (as_measured or is_ours):
        summary = replace(summary, score=None)
    return with_correction(replace(night, summary=summary), correction)
