"""An analysis as the JSON that scripts rely on."""

import math
from typing import Any

from sleep_radar_dsp.activity.energy import shipped_model
from sleep_radar_dsp.activity.records import Body, merged
from sleep_radar_dsp.analysis import Analysis, SleeperAnalysis, Source
from sleep_radar_dsp.sleep.records import Awakening, Summary

RADARS = (Source.ECHO_FILE, Source.INFINEON, Source.KIT)


def as_contract(name: str, analysis: Analysis, body: Body) -> dict[str, Any]:
    """Return one input's line. Keys that do not apply to its source are left out."""
    line: dict[str, Any] = {"file": name, "duration_s": _seconds(analysis.duration_s)}
    line["used"] = {role: list(names) for role, names in analysis.used.items()}
    line["ignored"] = list(analysis.ignored)
    line["warnings"] = list(analysis.warnings)
    if analysis.sleepers is not None:
        line["sleepers"] = [
            _sleeper(s, analysis.source) for s in nearest_first(analysis)
        ]
    if analysis.sounds is not None:
        line["sounds"] = [
            {"kind": sound.kind.value, **_span(sound.start_s, sound.end_s)}
            for sound in analysis.sounds
        ]
    if analysis.beats_s is not None:
        line["beats_s"] = [round(beat_s, 3) for beat_s in analysis.beats_s]
    if analysis.stretches is not None:
        line["activities"] = [
            {
                "activity": stretch.activity.value,
                **_span(stretch.start_s, min(stretch.end_s, analysis.duration_s)),
                "kcal": round(shipped_model().kcal(stretch, body), 2),
            }
            for stretch in merged(analysis.stretches)
        ]
    return line


def nearest_first(analysis: Analysis) -> list[SleeperAnalysis]:
    """Return the sleepers by distance, with any who was never seen last."""
    return sorted(analysis.sleepers or (), key=lambda s: s.distance_m or math.inf)


def cause_of(awakening: Awakening) -> str:
    """Return the kind of the likeliest cause."""
    return awakening.causes[0].kind.value if awakening.causes else "unknown"


def _sleeper(sleeper: SleeperAnalysis, source: Source) -> dict[str, Any]:
    if source is Source.VIDEO:
        return {"breaths_per_min": sleeper.breaths_per_min}
    entry: dict[str, Any] = (
        {"distance_m": sleeper.distance_m} if source in RADARS else {}
    )
    entry |= {
        "present_fraction": sleeper.present_fraction,
        "breaths_per_min": sleeper.breaths_per_min,
        "heart_bpm": sleeper.heart_bpm,
        "total_sleep_s": sleeper.total_sleep_s,
        "stages": [stage.shown for stage in sleeper.stages],
        "nights": [_night(night.summary) for night in sleeper.nights],
        "events": [
            {
                "type": event.kind.value,
                "time_s": _seconds(event.time_s),
                "onset_s": _seconds(event.onset_s),
            }
            for event in sleeper.events
        ],
        "disturbers": [
            {
                "source": each.source,
                "occurrences": each.occurrences,
                "wakings": each.wakings,
                "expected": round(each.expected, 3),
                "p_value": each.p_value,
                "passes": each.passes,
            }
            for each in sleeper.disturbers
        ],
        "awakenings": [
            _awakening(awakening)
            for night in sleeper.nights
            for awakening in night.awakenings
            if not awakening.last
        ],
    }
    if sleeper.pauses is not None:
        entry["breathing_pauses"] = [_span(p.start_s, p.end_s) for p in sleeper.pauses]
    return entry


def _night(summary: Summary) -> dict[str, Any]:
    return {
        **_span(summary.start_s, summary.end_s),
        "is_nap": summary.is_nap,
        "total_sleep_s": _seconds(summary.total_sleep_s),
        "awakenings": summary.awakenings,
        "exits": summary.exits,
        "score": summary.score,
        "doubt": summary.doubt,
        "vendor": summary.vendor,
    }


def _awakening(awakening: Awakening) -> dict[str, Any]:
    likeliest = awakening.causes[0] if awakening.causes else None
    return {
        "time_s": _seconds(awakening.onset_s),
        "cause": cause_of(awakening),
        "source": likeliest and likeliest.source,
        "certainty": likeliest and likeliest.certainty.value,
    }


def _span(start_s: float, end_s: float) -> dict[str, float]:
    return {"start_s": _seconds(start_s), "end_s": _seconds(end_s)}


def _seconds(value: float) -> float:
    rounded = round(float(value), 3)
    return int(rounded) if rounded.is_integer() else rounded
