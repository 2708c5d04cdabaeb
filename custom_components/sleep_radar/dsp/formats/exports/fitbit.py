"""Fitbit's JSON, from its account export, Google Takeout or its web API."""

from functools import cache, partial

from ...sleep.stages import Stage
from ..tables.text import TextFile
from .collection import STAGES, Export, Level, Scorer, series_name
from .json_records import Record, is_json, records

_SCORER = Scorer("Fitbit")
_STAGES = {
    "wake": Stage.AWAKE,
    "light": Stage.N2,
    "deep": Stage.N3,
    "rem": Stage.REM,
    # A "classic" log, of a nap or without a heart rate. Fitbit counts restless as not asleep.
    "awake": Stage.AWAKE,
    "restless": Stage.AWAKE,
    "asleep": Stage.ASLEEP,
}
_INTRADAY = "activities-heart-intraday"


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these."""
    is_heart = '"dateTime"' in head and ('"bpm"' in head or '"activities-heart' in head)
    return is_json(head) and (is_heart or '"dateOfSleep"' in head)


def read(file: TextFile, export: Export) -> None:
    """Read sleep logs and heart rates."""
    role_of = cache(partial(export.role, series_name(file.name)))
    for record in records(
        file, lambda r: "levels" in r or "dateTime" in r or _INTRADAY in r
    ):
        with export.record():
            if "levels" in record:
                if role_of(STAGES) == STAGES:
                    _add_sleep(record["levels"], export)
            elif role_of(Level.HEART_RATE) == Level.HEART_RATE:
                _add_heart(record, export)


def _add_sleep(levels: Record, export: Export) -> None:
    # Wakings of up to three minutes are listed apart, and lie over the stages.
    for span in (*levels["data"], *levels.get("shortData", ())):
        with export.record():
            start_s, stage = (
                export.instant(span["dateTime"]),
                _STAGES[span["level"].strip().casefold()],
            )
            export.add_stage(_SCORER, start_s, start_s + float(span["seconds"]), stage)


def _add_heart(record: Record, export: Export) -> None:
    if _INTRADAY in record:
        day = record["activities-heart"][0]["dateTime"]
        for row in record[_INTRADAY]["dataset"]:
            export.add_level(
                Level.HEART_RATE, export.instant(f"{day}T{row['time']}"), row["value"]
            )
        return
    # The export writes these as 12/31/26 23:00:00 in UTC, though its sleep is in local time.
    written = record["dateTime"]
    if written[2] == "/":
        written = f"20{written[6:8]}-{written[:2]}-{written[3:5]}{written[8:]}"
    export.add_level(
        Level.HEART_RATE, export.instant(written, is_utc=True), record["value"]["bpm"]
    )
