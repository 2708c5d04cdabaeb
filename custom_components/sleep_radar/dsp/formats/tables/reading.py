"""Find out what kind of table a file, a folder or a zip archive holds, and read it."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import tzinfo
from functools import partial
from pathlib import Path

from ...errors import InputError
from ..notes import IGNORE, Notes
from ..parts import check_count, together
from ..signals import Signals
from . import history, sensor_logger
from .archives import files_in, is_collection
from .columns import time_heading
from .grid import Grid, Heading, NoHeaderError
from .intervals import read_bare_intervals
from .layout import Layout, loose_layout, plain_layout, untimed_layout
from .polar import UnusedSensorError, polar_layout
from .table import read_table
from .text import Text, TextFile, file_text, quoted

_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"')
Finder = Callable[[Sequence[Heading], Notes], Layout | None]


def read_tables(
    path: Path,
    sleepers: int = 1,
    zone: tzinfo | None = None,
    notes: Notes | None = None,
) -> list[Signals]:
    """Return one recording a sleeper. `zone` is that of dates which name none."""
    notes = notes or Notes()
    if is_collection(path):
        files = files_in(path, notes)
        if len(files) != 1:
            return [_read_folder(files, zone, notes)]
        try:
            return _read_file(files[0], sleepers, zone, notes)
        except InputError as error:
            raise InputError(f"{quoted(files[0].name)}: {error}") from error
    file = file_text(path)
    if sensor_logger.sensor_of(file.name) == "accelerometer" and _is_sensor_logger(
        file
    ):
        # Alone it has no gravity, which the export keeps in the file beside it.
        gravity = path.with_name("Gravity.csv")
        if gravity.is_file() and not gravity.is_symlink():
            return [_read_sensors([file, file_text(gravity)], notes)]
    return _read_file(file, sleepers, zone, notes)


def _read_file(
    file: TextFile, sleepers: int, zone: tzinfo | None, notes: Notes
) -> list[Signals]:
    if not file.size:
        raise InputError("the file is empty")
    if sensor_logger.is_json_export(file.head()):
        return [_read_sensors(sensor_logger.json_sensors(file, notes), notes)]
    if _JSON.match(file.head()):
        raise InputError(
            "this JSON is not from Fitbit, Garmin or Sensor Logger, or holds no sleep or heart rate"
        )
    with suppress(NoHeaderError):
        grid = Grid(file, partial(_usual_key, notes), notes=notes)
        if history.time_column(grid.headings) is not None:
            return history.read_history(grid, sleepers, zone, notes)
        if sensor_logger.time_column(grid.headings) is not None:
            return [_read_sensors([file], notes)]
    return [_read_signals(file, zone, notes)]


def _usual_key(notes: Notes, headings: Sequence[Heading]) -> int | None:
    """Stop at the first header of any usual kind, so that no rows are searched."""
    for find in (history.time_column, sensor_logger.time_column):
        if (time := find(headings)) is not None:
            return time
    return _key(_usual_layout, notes, headings)


def _usual_layout(headings: Sequence[Heading], notes: Notes) -> Layout | None:
    return polar_layout(headings, notes) or plain_layout(headings, notes)


def _key(find: Finder, notes: Notes, headings: Sequence[Heading]) -> int | None:
    layout = find(headings, notes)
    return layout.key if layout else None


def _read_signals(file: TextFile, zone: tzinfo | None, notes: Notes) -> Signals:
    # A title can look like a loose header, so the whole top is searched for a usual one first.
    for find in (_usual_layout, loose_layout, untimed_layout):
        with suppress(NoHeaderError):
            grid = Grid(file, partial(_key, find, notes), notes=notes)
            if layout := find(grid.headings, notes):
                return read_table(grid, layout, zone, notes)
    if signals := read_bare_intervals(file, zone, notes):
        return signals

    def time_column(headings: Sequence[Heading]) -> int | None:
        time = time_heading(headings, notes, loosely=True)
        return time[0] if time and len(headings) > 1 else None

    names = ", ".join(quoted(head.text) for head in Grid(file, time_column).headings)
    raise NoHeaderError(
        f"no column's name shows a signal of sleep; it has {names}. "
        "Say which is which, as in --use heart_rate=NAME"
    )


def _is_sensor_logger(file: TextFile) -> bool:
    with suppress(NoHeaderError):
        return bool(
            file.size and next(Grid(file, sensor_logger.time_column).cells(), None)
        )
    return False


def _read_sensors(files: Sequence[Text], notes: Notes) -> Signals:
    parts = sensor_logger.read_sensor_logger(files, notes)
    return next(iter(parts.values())) if len(parts) == 1 else together(parts, notes)


def _read_folder(files: list[TextFile], zone: tzinfo | None, notes: Notes) -> Signals:
    check_count(len(files))
    faults: list[InputError] = []

    def skip(name: str, error: InputError) -> None:
        notes.skipped(name, error)
        faults.append(InputError(f"{quoted(name)}: {error}"))

    sensors: list[TextFile] = []
    others: list[TextFile] = []
    for file in files:
        try:
            is_sensor = sensor_logger.sensor_of(file.name) and _is_sensor_logger(file)
            (sensors if is_sensor else others).append(file)
        except InputError as error:
            skip(file.name, error)
    parts = sensor_logger.read_sensor_logger(sensors, notes) if sensors else {}
    from_sensors = frozenset().union(*(part.kinds for part in parts.values()))
    seen: Counter[str] = Counter()
    for file in others:
        seen[file.name] += 1
        name = file.name if seen[file.name] == 1 else f"{file.name} ({seen[file.name]})"
        try:
            is_table = file.size and not _JSON.match(file.head())
            if is_table and notes.role_chosen_for(name) != IGNORE:
                part = _read_signals(file, zone, notes.within(name))
                # Sensor Logger writes the watch's motion beside the phone's.
                if not part.kinds & from_sensors:
                    parts[name] = part
        except (NoHeaderError, UnusedSensorError):
            pass
        except InputError as error:
            skip(name, error)
        if name not in parts:
            notes.leave_out(name)
    if not parts:
        raise (
            faults[0]
            if faults
            else InputError("holds no recording or export that Sleep Radar reads")
        )
    return together(parts, notes)
