"""Garmin's JSON, from its account export or from Garmin Connect's API."""

import re
from functools import cache, partial

from ...sleep.stages import Stage
from ..signals import Kind
from ..tables.text import TextFile
from .collection import (
    STAGES,
    TOTALS,
    Export,
    Level,
    Scorer,
    Totals,
    rate_or_none,
    series_name,
)
from .json_records import Record, is_json, records

_SCORER = Scorer("Garmin")
_STAGES = {0: Stage.N3, 1: Stage.N2, 2: Stage.REM, 3: Stage.AWAKE}
# Each list of readings: its level, and where a reading has its time and its value.
_READINGS: dict[str, tuple[Level, str | int, str | int]] = {
    "sleepHeartRate": (Level.HEART_RATE, "startGMT", "value"),
    "heartRateValues": (Level.HEART_RATE, 0, 1),
    "wellnessEpochRespirationDataDTOList": (
        Level.BREATHING_RATE,
        "startTimeGMT",
        "respirationValue",
    ),
    "respirationValuesArray": (Level.BREATHING_RATE, 0, 1),
}
_KEYS = ("dailySleepDTO", "sleepLevels", "sleepStartTimestampGMT", *_READINGS)
_MARK = re.compile(f'"(?:{"|".join(_KEYS)}|heartRateValueDescriptors)"')


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these. The export's may begin with many empty days."""
    return is_json(head) and bool(_MARK.search(head) or name.endswith("sleepData.json"))


def read(file: TextFile, export: Export) -> None:
    """Read nights, with their stages if they are there, and rates."""
    role_of = cache(partial(export.role, series_name(file.name)))
    for record in records(file, lambda r: any(key in r for key in _KEYS)):
        with export.record():
            sums = record.get("dailySleepDTO") or record
            if record.get("sleepLevels") and role_of(STAGES) == STAGES:
                for span in record["sleepLevels"]:
                    start_s, end_s = (
                        _instant(span[k], export) for k in ("startGMT", "endGMT")
                    )
                    export.add_stage(
                        _SCORER,
                        start_s,
                        end_s,
                        _STAGES.get(int(float(span["activityLevel"])), Stage.UNKNOWN),
                    )
            elif sums.get("lightSleepSeconds") and role_of(TOTALS) == TOTALS:
                export.add_totals(_totals(sums, export))
            for key, (level, time, value) in _READINGS.items():
                for reading in record.get(key) or ():
                    if reading[value] and role_of(level) == level:
                        export.add_level(
                            level, _instant(reading[time], export), reading[value]
                        )


def _totals(sums: Record, export: Export) -> Totals:
    light_s, deep_s, rem_s, awake_s = (
        float(sums.get(f"{stage}SleepSeconds") or 0)
        for stage in ("light", "deep", "rem", "awake")
    )
    breaths = sums.get("averageRespiration") or sums.get("averageRespirationValue")
    return Totals(
        _SCORER.vendor,
        _instant(sums["sleepStartTimestampGMT"], export),
        _instant(sums["sleepEndTimestampGMT"], export),
        light_s + deep_s + rem_s,
        awake_s,
        (light_s, deep_s, rem_s),
        int(sums.get("awakeCount") or 0),
        breaths_per_min=rate_or_none(Kind.BREATHING_RATE, breaths),
    )


def _instant(written: str | float, export: Export) -> float:
    if isinstance(written, str) and ":" in written:
        return export.instant(written, is_utc=True)
    return float(written) / 1000
