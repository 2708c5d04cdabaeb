"""Find out what kind of table a file, a folder or a zip archive holds, and read it."""

import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import tzinfo
from itertools import islice
from pathlib import Path

from ...errors import InputError
from ..notes import Notes
from ..signals import Batch, Kind, Signals, joined
from . import history, sensor_logger
from .grid import Grid, Heading, NoHeaderError
from .polar import UnusedSensorError, polar_layout
from .table import plain_layout, read_table
from .text import Text, TextFile, file_text, member_text, quoted, readable

# An export has a file for each of some thirty sensors, and perhaps a picture a second.
MOST_ENTRIES = 100_000
MOST_TABLES = 100
_SUFFIXES = (".csv", ".txt", ".tsv", ".json", ".gz")
_SPREADSHEETS = ("xl/workbook.xml", "content.xml")
# Where an export holds the heart in several ways, the finest is used.
_HEARTS = (Kind.ECG, Kind.RR, Kind.HEART_RATE)


def read_tables(
    path: Path,
    sleepers: int = 1,
    zone: tzinfo | None = None,
    notes: Notes | None = None,
) -> list[Signals]:
    """Return one recording a sleeper. `zone` is that of dates which name none."""
    notes = notes or Notes()
    if path.is_dir() or zipfile.is_zipfile(path):
        return _read_export(_files_in(path), sleepers, zone, notes)
    file = file_text(path)
    sensor = sensor_logger.sensor_of(file.name)
    if sensor == "accelerometer" and _is_sensor_logger(file):
        # Alone it has no gravity, which the export keeps in the file beside it.
        gravity = path.with_name("Gravity.csv")
        if gravity.is_file() and not gravity.is_symlink():
            files = {sensor: file, "gravity": file_text(gravity)}
            return [sensor_logger.read_sensor_logger(files)]
    return _read_file(file, sleepers, zone, notes)


def _time_column(headings: Sequence[Heading]) -> int | None:
    for find in (history.time_column, sensor_logger.time_column):
        if (time := find(headings)) is not None:
            return time
    layout = polar_layout(headings) or plain_layout(headings)
    return layout.time if layout else None


def _read_file(
    file: TextFile, sleepers: int, zone: tzinfo | None, notes: Notes
) -> list[Signals]:
    if not file.size:
        raise InputError("the file is empty")
    if sensor_logger.is_json_export(next(file.pieces(), ("",))[0]):
        return [sensor_logger.read_sensor_logger(sensor_logger.json_sensors(file))]
    grid = Grid(file, _time_column)
    if history.time_column(grid.headings) is not None:
        return history.read_history(grid, sleepers, zone)
    layout = polar_layout(grid.headings) or plain_layout(grid.headings)
    if layout and sensor_logger.time_column(grid.headings) is None:
        return [read_table(grid, layout, zone)]
    sensor = sensor_logger.sensor_of(file.name) or "totalacceleration"
    return [sensor_logger.read_sensor_logger({sensor: file})]


def _polar_time(headings: list[Heading]) -> int | None:
    layout = polar_layout(headings)
    return layout.time if layout else None


def _is_sensor_logger(file: TextFile) -> bool:
    with suppress(NoHeaderError):
        return bool(
            file.size and next(Grid(file, sensor_logger.time_column).cells(), None)
        )
    return False


def _read_export(
    files: list[TextFile], sleepers: int, zone: tzinfo | None, notes: Notes
) -> list[Signals]:
    if len(files) == 1:
        with _naming(files[0]):
            return _read_file(files[0], sleepers, zone, notes)
    sensors: dict[str, Text] = {}
    for file in files:
        with _naming(file):
            if (sensor := sensor_logger.sensor_of(file.name)) and _is_sensor_logger(
                file
            ):
                if sensor in sensors:
                    raise InputError(
                        "this sensor comes twice; give one recording at a time"
                    )
                sensors[sensor] = file
    if sensors:
        return [sensor_logger.read_sensor_logger(sensors)]

    parts = []
    for file in filter(lambda file: file.size, files):
        with _naming(file), suppress(NoHeaderError, UnusedSensorError):
            grid = Grid(file, _polar_time)
            if (layout := polar_layout(grid.headings)) and next(grid.cells(), None):
                part = read_table(grid, layout, zone)
                parts.append(replace(part, batches=_named(file, part)))
    if not parts:
        raise InputError(
            "holds no Infineon, Polar Sensor Logger or Sensor Logger recording; "
            "give other files one by one"
        )
    finest = next((k for k in _HEARTS if any(k in part.kinds for part in parts)), None)
    return [
        joined([p for p in parts if finest in p.kinds or not p.kinds <= set(_HEARTS)])
    ]


def _files_in(path: Path) -> list[TextFile]:
    def is_table(name: str) -> bool:
        hidden = name.rpartition("/")[2].startswith(".")
        return name.casefold().endswith(_SUFFIXES) and not hidden

    with readable():
        if path.is_dir():
            entries = sorted(islice(path.iterdir(), MOST_ENTRIES))
            # A link could lead out of the folders that the caller may read.
            paths = [
                p
                for p in entries
                if is_table(p.name) and p.is_file() and not p.is_symlink()
            ]
            files = [file_text(p) for p in paths[: MOST_TABLES + 1]]
        else:
            with zipfile.ZipFile(path) as archive:
                if any(n.endswith(_SPREADSHEETS) for n in archive.namelist()):
                    raise InputError(
                        "this is a spreadsheet's own format; save it as CSV"
                    )
                members = [m for m in archive.infolist() if is_table(m.filename)]
            files = [member_text(path, member) for member in members[: MOST_TABLES + 1]]
    if len(files) > MOST_TABLES:
        raise InputError(f"holds more than {MOST_TABLES} tables; give them one by one")
    return files


@contextmanager
def _naming(file: TextFile) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{quoted(file.name)}: {error}") from error


def _named(file: TextFile, signals: Signals) -> Iterator[Batch]:
    with _naming(file):
        yield from signals.batches
