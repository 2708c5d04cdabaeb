"""Nights as files: whole in JSON, or their figures in CSV. Everything here blocks."""

import csv
from collections.abc import Iterable, Iterator
from json import detect_encoding
from pathlib import Path
from typing import Any, TextIO

import orjson

from ..dsp.durations import DAY_S
from ..dsp.errors import InputError
from ..dsp.formats.plain import from_plain, to_plain
from ..dsp.sleep.edit_records import Correction, EditedNight
from ..dsp.sleep.edits import MAX_EDITS
from ..dsp.sleep.records import Cause, Night, Summary
from ..dsp.sleep.stages import EPOCH_S
from ..history.nights import LONGEST_NIGHT_S
from ..reports.night import SUMMARY_KEYS, summary_report

FORMAT = "sleep_radar_nights"
# Keys may be added within a version: a reader passes over those that it does not know.
VERSION = 1
# Some four years of one sleeper. Parsing takes about eight times as much memory.
MAX_JSON_BYTES = 64_000_000

# A spreadsheet runs a cell that begins with one of these.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def write_csv(file: TextIO, sleepers: Iterable[tuple[str, Iterable[Summary]]]) -> None:
    """Write one row of figures for each night."""
    # Without this mark, Excel garbles names that are not ASCII.
    file.write("\N{ZERO WIDTH NO-BREAK SPACE}")
    writer = csv.DictWriter(file, ["sleeper", *SUMMARY_KEYS], quoting=csv.QUOTE_STRINGS)
    writer.writeheader()
    for name, summaries in sleepers:
        text = f"'{name}" if name.startswith(_FORMULA_STARTS) else name
        writer.writerows({"sleeper": text} | summary_report(s) for s in summaries)


def write_json(file: TextIO, sleepers: Iterable[tuple[str, Iterable[Night]]]) -> None:
    """Write whole nights, one to a line, holding only one in memory at a time."""
    file.write(f'{{"format": "{FORMAT}", "version": {VERSION}, "sleepers": [')
    for side, (name, nights) in enumerate(sleepers):
        file.write(f'{"," if side else ""}\n{{"name": {_json(name)}, "nights": [')
        file.writelines(
            f"{',' if number else ''}\n{_json(to_plain(night))}"
            for number, night in enumerate(nights)
        )
        file.write("]}")
    file.write("]}\n")


def read_json(path: Path) -> list[tuple[str, list[Night]]]:
    """Return each sleeper's name and nights, or raise `InputError`."""
    if path.stat().st_size > MAX_JSON_BYTES:
        raise InputError(f"over {MAX_JSON_BYTES // 10**6} MB; export shorter spans")
    try:
        content = path.read_bytes()
        # An editor may have saved it with a byte-order mark, or in UTF-16.
        export = orjson.loads(content.decode(detect_encoding(content)))
        if (export["format"], export["version"]) != (FORMAT, VERSION):
            raise InputError("not an export that this release can read")
        return [
            (str(sleeper["name"]), [_night(plain) for plain in sleeper["nights"]])
            for sleeper in export["sleepers"]
        ]
    except (
        orjson.JSONDecodeError,
        UnicodeDecodeError,
        KeyError,
        TypeError,
        OverflowError,
        RecursionError,
    ) as error:
        raise InputError("not an export of nights") from error


def _json(value: Any) -> str:
    return orjson.dumps(value).decode()


def _night(plain: Any) -> Night:
    night = from_plain(EditedNight if "correction" in plain else Night, plain)
    rewritten = to_plain(night)
    # JSON has no NaN or infinity, so they do not survive this.
    if orjson.loads(orjson.dumps(rewritten)) != rewritten:
        raise InputError("a night holds something that is not a number")
    _check_times(night)
    if isinstance(night, EditedNight):
        _check_correction(night.correction)
    return night


def _check_correction(correction: Correction) -> None:
    if correction.measured is not None:
        _check_times(correction.measured)
    if len(correction.edits) > MAX_EDITS:
        raise InputError(f"a night has more than {MAX_EDITS} edits")
    for edit in correction.edits:
        if edit.other is not None:
            _check_correction(edit.other)


def _check_times(night: Night) -> None:
    summary = night.summary
    length_s = summary.end_s - summary.start_s
    if not (
        summary.start_s > DAY_S
        and 0 < length_s <= LONGEST_NIGHT_S
        and len(night.timeline.stages) * EPOCH_S <= LONGEST_NIGHT_S
        and all(
            -DAY_S <= t - summary.start_s <= length_s + DAY_S for t in _times(night)
        )
    ):
        raise InputError("a night's times do not fit together")


def _times(night: Night) -> Iterator[float]:
    yield from (night.summary.fell_asleep_s, night.summary.woke_s)
    for waking in night.awakenings:
        yield from (waking.onset_s, waking.end_s)
        for first in waking.causes:
            cause: Cause | None = first
            while cause is not None:
                yield cause.time_s
                cause = cause.via
