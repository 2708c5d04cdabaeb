"""Nights and wake causes as attributes and as the responses of actions."""

from dataclasses import fields
from typing import Any

from homeassistant.core import valid_entity_id
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..dsp.formats.plain import to_plain
from ..dsp.room import CauseKind, sleeper_of_source
from ..dsp.sleep.edit_records import correction_of
from ..dsp.sleep.records import Awakening, Cause, Night, Summary
from ..dsp.sleep.stages import EPOCH_S

UNKNOWN_CAUSE = "unknown"

_TIMES = {
    "start_s": "bedtime",
    "fell_asleep_s": "fell_asleep",
    "woke_s": "wake_time",
    "end_s": "end",
}
_FIGURES = [
    field.name
    for field in fields(Summary)
    if field.name not in {*_TIMES, "sleeper", "exposures"}
]
SUMMARY_KEYS = [*_TIMES.values(), *_FIGURES]


def local_time(time_s: float) -> str:
    """Return an instant in ISO 8601, in Home Assistant's time zone."""
    instant = dt_util.as_local(dt_util.utc_from_timestamp(time_s))
    return instant.isoformat(timespec="seconds")


def source_name(bed: Bed, source: str, name: str) -> str | None:
    """Return what the user calls a suspect. The node's own sensors have no name."""
    index = sleeper_of_source(source)
    if index is not None and index < len(bed.sleepers):
        return bed.sleepers[index].name
    return name or None


def cause_attributes(bed: Bed, causes: tuple[Cause, ...]) -> dict[str, Any]:
    """Describe the likeliest cause of a waking, in a size that never grows."""
    if not causes:
        return {
            "cause": UNKNOWN_CAUSE,
            "cause_name": None,
            "cause_entity_id": None,
            "certainty": None,
        }
    cause = _cause(bed, causes[0])
    return {
        "cause": cause["kind"],
        "cause_name": cause["name"],
        "cause_entity_id": cause["entity_id"],
        "certainty": cause["certainty"],
    }


def summary_report(summary: Summary) -> dict[str, Any]:
    """Return a night's times and figures."""
    figures = {name: to_plain(getattr(summary, name)) for name in _FIGURES}
    return {key: local_time(getattr(summary, name)) for name, key in _TIMES.items()} | {
        name: round(value, 3) if isinstance(value, float) else value
        for name, value in figures.items()
    }


def night_report(bed: Bed, night: Night) -> dict[str, Any]:
    """Return a night's figures, its wakings and its stages."""
    return summary_report(night.summary) | {
        "wakings": [_waking(bed, waking) for waking in night.awakenings],
        "stages": _stage_runs(night),
        "edits": [edit.kind.value for edit in correction_of(night).edits],
    }


def _waking(bed: Bed, waking: Awakening) -> dict[str, Any]:
    return {
        "onset": local_time(waking.onset_s),
        "duration_s": round(waking.end_s - waking.onset_s),
        "earlier_by_s": round(waking.earlier_by_s),
        "left_bed": waking.left_bed,
        "last": waking.last,
        "causes": [_cause(bed, cause) for cause in waking.causes],
    }


def _cause(bed: Bed, cause: Cause) -> dict[str, Any]:
    is_own = cause.kind is CauseKind.COUGH
    return {
        "kind": cause.kind.value,
        "name": None if is_own else source_name(bed, cause.source, cause.name),
        "entity_id": cause.source if valid_entity_id(cause.source) else None,
        "action": cause.action,
        "time": local_time(cause.time_s),
        "weight": round(cause.weight, 2),
        "certainty": cause.certainty.value,
        "confirmed": cause.confirmed,
        "via": _cause(bed, cause.via) if cause.via else None,
    }


def _stage_runs(night: Night) -> list[dict[str, Any]]:
    runs: list[dict[str, Any]] = []
    for epoch, stage in enumerate(night.timeline.stages):
        if not runs or runs[-1]["stage"] != stage.shown:
            start = local_time(night.summary.start_s + epoch * EPOCH_S)
            runs.append({"stage": stage.shown, "start": start, "duration_s": 0})
        runs[-1]["duration_s"] += EPOCH_S
    return runs
