"""Exports of the Sensor Logger app: one CSV file a sensor, or one JSON file."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...errors import InputError
from ...sleep.sensors import SensorKind
from ..notes import Notes
from ..signals import Batch, Kind, Samples, Signals
from .columns import AXES, Column, gravity_scale
from .grid import Grid, Heading
from .json_items import json_items
from .layout import Layout
from .table import read_table
from .text import Text, TextFile, quoted

# In order of preference: the last usually has gravity taken out.
_ACCELEROMETERS = ("totalacceleration", "accelerometeruncalibrated", "accelerometer")
_KINDS = dict.fromkeys((*_ACCELEROMETERS, "gravity"), Kind.ACCELERATION) | {
    "gyroscope": Kind.GYROSCOPE,
    "heartrate": Kind.HEART_RATE,
}
_OTHER_AXES = ("magnetometer", "orientation", "gyroscopeuncalibrated")
_JSON_FIELDS = ("time", "seconds_elapsed", *AXES, "bpm")
_JSON_SENSOR = re.compile(r'"sensor"\s*:\s*"(\w+)"')


def sensor_of(file_name: str) -> str | None:
    """Return the sensor that a file is named for, also as `Gravity (2).csv`."""
    letters = re.sub("[^a-z]", "", file_name.casefold())
    named = [sensor for sensor in (*_KINDS, *_OTHER_AXES) if sensor in letters]
    return max(named, key=len, default=None)


def time_column(headings: Sequence[Heading]) -> int | None:
    """Return the place of the time, if these are the headings of one of its files."""
    names = [head.name for head in headings]
    has_values = "bpm" in names or all(axis in names for axis in AXES)
    return (
        names.index("time")
        if has_values and {"time", "seconds_elapsed"} <= set(names)
        else None
    )


def read_sensor_logger(files: Sequence[Text], notes: Notes) -> dict[str, Signals]:
    """Return the best file's signals for each kind, by the name of that file.

    A phone's sensors come before a watch's. A bad file gives way to the next best.
    """
    sensors: dict[tuple[bool, str], Text] = {}
    for each in files:
        # A lone file may have been renamed.
        sensor = sensor_of(each.name) or _ACCELEROMETERS[0]
        if sensors.setdefault((_is_watch(each.name), sensor), each) is not each:
            raise InputError(
                f"{quoted(each.name)}: this sensor comes twice; give one recording at a time"
            )
    notes.ignore(*(file.name for file in files))
    parts: dict[str, Signals] = {}
    faults = []
    for is_watch, (sensor, kind) in product((False, True), _KINDS.items()):
        file = sensors.get((is_watch, sensor))
        if (
            file is None
            or sensor == "gravity"
            or any(kind in p.kinds for p in parts.values())
        ):
            continue
        if notes.role_for(file.name, kind.role) != kind.role:
            continue
        try:
            part = (
                _acceleration(sensor, file, sensors.get((is_watch, "gravity")), notes)
                if kind is Kind.ACCELERATION
                else _read(file, kind, notes)
            )
        except InputError as error:
            notes.skipped(file.name, error)
            faults.append(error)
            continue
        parts[file.name] = part
        notes.use(min(part.kinds).role, file.name)
    if not parts:
        nothing = "this Sensor Logger export holds no acceleration or heart rate"
        raise faults[0] if faults else InputError(nothing)
    return parts


def _is_watch(file_name: str) -> bool:
    return "watch" in file_name.casefold()


def is_json_export(first_text: str) -> bool:
    """Tell from its start whether a text is the JSON export."""
    return (
        first_text.lstrip().startswith("[")
        and _JSON_SENSOR.search(first_text) is not None
    )


def json_sensors(file: TextFile, notes: Notes) -> list[Text]:
    """Return each sensor of the JSON export as the CSV file that it would have been."""
    sizes: Counter[str] = Counter()
    for sensor, _ in _records(file):
        notes.ignore(sensor)
        if sensor.casefold().removeprefix("watch") in _KINDS:
            sizes[sensor] += 100
    return [_JsonSensor(file, sensor, size) for sensor, size in sizes.items()]


def _read(text: Text, kind: Kind, notes: Notes, unit: str = "m/s2") -> Signals:
    grid = Grid(text, time_column)
    places = {head.name: place for place, head in enumerate(grid.headings)}
    names = ("bpm",) if kind is Kind.HEART_RATE or "x" not in places else tuple(AXES)
    if not places.keys() >= set(names):
        raise InputError(f"its {kind} file has no column {names[0]}")
    kind = Kind.HEART_RATE if names == ("bpm",) else kind
    unit = unit if kind is Kind.ACCELERATION else ""
    columns = [
        Column(places[name], kind, axis, Heading(name, name, unit))
        for axis, name in enumerate(names)
    ]
    time = places["time"]
    layout = Layout(
        (time, grid.headings[time]),
        columns,
        counters=[(places["seconds_elapsed"], 1.0)],
        sensor_kind=SensorKind.WORN,
    )
    # Its columns are the same in every file, so only the file is worth naming.
    return read_table(
        grid, layout, None, Notes(warnings=notes.warnings).within(text.name)
    )


def _acceleration(
    sensor: str, text: Text, gravity: Text | None, notes: Notes
) -> Signals:
    """Return acceleration with gravity. Phones differ, so its size decides, not its name."""
    first = next(iter(_read(text, Kind.ACCELERATION, Notes(), "g").batches))
    if Kind.ACCELERATION not in first.samples:
        return _read(text, Kind.HEART_RATE, notes)
    values = first.samples[Kind.ACCELERATION].values
    # Gravity outlasts a second's averaging, and shaking of the same size does not.
    lasting = np.array(
        [
            part.mean(axis=0)
            for part in np.array_split(values, len(values) // 50 + 1)
            if len(part)
        ]
    )
    scale = gravity_scale(lasting.reshape(-1, len(AXES)))
    # Only an iPhone's uncalibrated file is in g.
    if scale and (scale != 1 or sensor != "accelerometer"):
        return _read(text, Kind.ACCELERATION, notes, "g" if scale == 1 else "m/s2")
    if gravity is None:
        raise InputError(
            "this acceleration has gravity taken out; give the whole export, "
            "with Gravity.csv or TotalAcceleration.csv"
        )
    own, pull = (_read(file, Kind.ACCELERATION, notes) for file in (text, gravity))
    notes.use(Kind.ACCELERATION.role, gravity.name)
    delay_s = pull.start.time_s - own.start.time_s if own.start and pull.start else 0.0
    return replace(own, batches=_added(own, pull, delay_s))


def _added(own: Signals, pull: Signals, delay_s: float) -> Iterator[Batch]:
    pulls = (batch.samples.get(Kind.ACCELERATION) for batch in pull.batches)
    pull_s, pull_g = np.empty(0), np.empty((0, len(AXES)))
    for batch in own.batches:
        while not len(pull_s) or pull_s[-1] < batch.reached_s:
            if (more := next(pulls, None)) is None:
                break
            pull_s, pull_g = (
                np.append(pull_s, more.time_s + delay_s),
                np.vstack([pull_g, more.values]),
            )
        if not len(pull_s):
            raise InputError("its Gravity file holds no acceleration")
        time_s, values = batch.samples[Kind.ACCELERATION]
        values = values + np.column_stack(
            [np.interp(time_s, pull_s, axis) for axis in pull_g.T]
        )
        yield Batch(batch.reached_s, {Kind.ACCELERATION: Samples(time_s, values)})
        keep = max(int(np.searchsorted(pull_s, batch.reached_s)) - 1, 0)
        pull_s, pull_g = pull_s[keep:], pull_g[keep:]


def _records(file: TextFile) -> Iterator[tuple[str, dict[str, object]]]:
    for record in json_items(file):
        if isinstance(record, dict) and isinstance(sensor := record.get("sensor"), str):
            yield sensor, record


@dataclass(frozen=True, slots=True)
class _JsonSensor:
    file: TextFile
    name: str
    size: int

    def chunks(self) -> Iterator[str]:
        lines = [",".join(_JSON_FIELDS)]
        for sensor, record in _records(self.file):
            if sensor != self.name:
                continue
            lines.append(",".join(str(record.get(name, "")) for name in _JSON_FIELDS))
            if len(lines) == 10_000:
                yield "\n".join(lines) + "\n"
                lines = []
        yield "\n".join(lines) + "\n"
