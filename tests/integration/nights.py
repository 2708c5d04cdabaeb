"""Finished nights to seed a history with, made without running the engine."""

from datetime import datetime

from homeassistant.util import dt as dt_util

from custom_components.sleep_radar.dsp.sleep.records import Night, Summary, Timeline
from custom_components.sleep_radar.dsp.sleep.stages import EPOCH_S, Stage

LATENCY_S = 600
CYCLE = [Stage.N2] * 90 + [Stage.N3] * 45 + [Stage.REM] * 45


def seconds(when):
    """Unix time of a number, a datetime, or a string in HA's zone unless it has its own."""
    if isinstance(when, str):
        when = datetime.fromisoformat(when)
    return dt_util.as_utc(when).timestamp() if isinstance(when, datetime) else when


def make_night(bedtime, hours=8, *, wakings=(), coughs=(), lanes=None, **figures):
    """Ten minutes awake and then sleep, `hours` in all. `figures` override the summary."""
    start_s, length_s = seconds(bedtime), round(hours * 3600)
    sleep_s = length_s - LATENCY_S
    stages = [Stage.AWAKE] * (LATENCY_S // EPOCH_S)
    stages += [CYCLE[epoch % len(CYCLE)] for epoch in range(sleep_s // EPOCH_S)]
    summary = {
        "sleeper": 0,
        "start_s": start_s,
        "end_s": start_s + length_s,
        "is_nap": hours < 3,
        "fell_asleep_s": start_s + LATENCY_S,
        "woke_s": start_s + length_s,
        "time_in_bed_s": length_s,
        "total_sleep_s": sleep_s,
        "awake_s": LATENCY_S,
        "out_of_bed_s": 0,
        "gap_s": 0,
        "latency_s": LATENCY_S,
        "wake_after_onset_s": 0,
        "efficiency": sleep_s / length_s,
        "coverage": 1.0,
        "awakenings": sum(not waking.last for waking in wakings),
        "arousals": 0,
        "exits": 0,
        "score": None if hours < 3 else 85,
        "light_sleep_s": stages.count(Stage.N2) * EPOCH_S,
        "deep_sleep_s": stages.count(Stage.N3) * EPOCH_S,
        "rem_s": stages.count(Stage.REM) * EPOCH_S,
        "breaths_per_min": 14.0,
        "heart_bpm": 58.0,
        "signal_quality": 0.9,
        "coughs": len(coughs),
        "snoring_s": 0,
    }
    return Night(
        Summary(**summary | figures),
        Timeline(tuple(stages), **lanes or {}),
        tuple(wakings),
        tuple(coughs),
    )
