"""EDF and EDF+ recordings, as sleep laboratories and some wearables write them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, tzinfo
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..errors import InputError
from .notes import IGNORE, Notes
from .parts import check_count, together
from .signals import (
    FASTEST_HZ,
    WAVES,
    WINDOW_S,
    Batch,
    Floats,
    Kind,
    Samples,
    Signals,
    Start,
    check_length,
)
from .tables.archives import paths_in
from .tables.choosing import LONGEST_STEP_S, Probe, choose
from .tables.clock import offset_s
from .tables.columns import AXES, Column, candidates, gravity_scale, unknown_gravity
from .tables.grid import Heading, heading, unit_of
from .tables.text import LARGEST_BYTES, quoted, readable

if TYPE_CHECKING:
    from edfio import Edf

MOST_SIGNALS = 1024
# Real records last a second or so; shorter ones than this only make work.
SHORTEST_RECORD_S = 0.001
_HEADER_BYTES = 256
_ANNOTATIONS = b"EDF Annotations"
# Labels of a polysomnogram that no table would use, the best first.
_LABELS = (
    (Kind.ECG, r"(?:^|_)e[ck]g|^(?:lead_?)?(?:ml)?ii$"),
    (Kind.CHEST, r"thor|chest|^tho$|rib_?cage"),
    (Kind.CHEST, r"abd|effort"),
    # `FlowLim` and the like are figures about the flow.
    (Kind.CHEST, r"^resp(?!.*(?:rate|event))|flow(?!_?(?:lim|rate_?max|event))"),
    (Kind.HEART_RATE, r"^(?:pr|h_r|pulse_?rate)$"),
    (Kind.BREATHING_RATE, r"^resp_?rate$"),
    (Kind.MOVEMENT, r"^(?:activity|actigraphy)$"),
)
# EDF+ puts this date on a recording whose own was taken out.
_ANONYMOUS_YEAR = 1985
# Rates and presence are passed on at most this often a second.
_SLOW_HZ = 1
# A channel is judged by this many stretches of this many samples.
_PROBES = 20
_PROBE_SAMPLES = 1000


def is_edf(head: bytes) -> bool:
    """Tell from a file's first 256 bytes whether it is EDF."""
    return (
        head.startswith(b"0       ")
        and re.search(rb"\d\d\D\d\d\D", head[168:184]) is not None
    )


def read_edf(
    path: Path, zone: tzinfo | None = None, notes: Notes | None = None
) -> Signals:
    """Return the channels that say something about sleep. `zone` is the recorder's."""
    notes = notes or Notes()
    return (_read_folder if path.is_dir() else _read_file)(path, zone, notes)


def _read_folder(folder: Path, zone: tzinfo | None, notes: Notes) -> Signals:
    """Read a night that is split over files, as a CPAP machine's is."""
    paths = list(paths_in(folder))
    check_count(len(paths))
    parts, faults = {}, [InputError("holds no EDF file to read")]
    for path in paths:
        name = str(path.relative_to(folder))
        if notes.role_chosen_for(name) == IGNORE:
            notes.ignore(name)
            continue
        try:
            parts[name] = _read_file(path, zone, notes.within(name))
        except InputError as error:
            notes.skipped(name, error)
            faults.append(InputError(f"{quoted(name)}: {error}"))
    if not parts:
        raise faults[-1]
    return together(parts, notes)


def _read_file(path: Path, zone: tzinfo | None, notes: Notes) -> Signals:
    # Optional: Home Assistant does not ship it.
    import edfio

    try:
        with readable():
            _check_header(path)
            edf = edfio.read_edf(path, lazy_load_data=True, header_encoding="latin-1")
            onsets_s = _onsets(path, edf)
            columns = _columns(edf, notes)
            start = _start(edf, zone)
    except InputError:
        raise
    except (ValueError, ArithmeticError, IndexError, NameError) as error:
        raise InputError(f"the EDF header is damaged: {str(error)[:80]!r}") from error
    length_s = float(onsets_s[-1]) + edf.data_record_duration
    check_length(length_s)
    kinds = frozenset(column.kind for column in columns)
    return Signals(kinds, _batches(edf, columns, onsets_s), start, length_s)


def _check_header(path: Path) -> None:
    size = path.stat().st_size
    with path.open("rb") as file:
        head = file.read(_HEADER_BYTES)
    signals, header_bytes = int(head[252:256]), int(head[184:192])
    if not 1 <= signals <= MOST_SIGNALS or header_bytes != _HEADER_BYTES * (
        signals + 1
    ):
        raise InputError(
            f"the EDF header is damaged, or has more than {MOST_SIGNALS} signals"
        )
    if size <= header_bytes:
        raise InputError("the EDF file ends before its first record")
    if size > LARGEST_BYTES:
        raise InputError(f"the file is larger than {LARGEST_BYTES >> 30} GB")


def _columns(edf: "Edf", notes: Notes) -> list[Column]:
    signals = edf.signals
    heads = [_heading(signal.label, signal.physical_dimension) for signal in signals]
    notes.ignore(*(head.text for head in heads))
    labelled = [
        # At a slow rate, such a label is more likely a figure about the wave.
        Column(
            place,
            kind,
            0,
            head,
            is_guess=signals[place].sampling_frequency
            < 1 / LONGEST_STEP_S.get(kind, np.inf),
        )
        for kind, pattern in _LABELS
        for place, head in enumerate(heads)
        if re.search(pattern, head.name)
    ]
    possible = [
        column
        for column in candidates(heads, notes, labelled)
        if signals[column.place].sampling_frequency > 0
        # A "Pulse" in volts is the wave from a finger, not a rate.
        and not (column.kind is Kind.HEART_RATE and column.head.unit.endswith("v"))
    ]
    if not possible:
        labels = ", ".join(quoted(head.text) for head in heads) or "annotations only"
        raise InputError(
            f"no channel is an ECG, breathing, heart rate or movement; it has {labels}"
        )
    columns = choose(possible, partial(_probe, edf), notes)
    # Beats give a truer rate than an oximeter's running mean.
    if (
        any(c.kind is Kind.ECG for c in columns)
        and Kind.HEART_RATE.role not in notes.chosen
    ):
        columns = [column for column in columns if column.kind is not Kind.HEART_RATE]
    for column in columns:
        notes.use(column.kind.role, column.head.text)
    return columns


def _heading(label: str, unit: str) -> Heading:
    # ResMed ends a label with the time between samples, as in `Flow.40ms`.
    head = heading(re.sub(r"\.\d+m?s$", "", label.strip()))
    return head._replace(text=label.strip(), unit=unit_of(unit))


def _probe(edf: "Edf", column: Column) -> Probe:
    """Return some stretches from all over a channel, which may begin unplugged."""
    signal, count = edf.signals[column.place], edf.num_data_records
    if signal.sampling_frequency > FASTEST_HZ:
        raise InputError(
            f"{quoted(signal.label)} has more than {FASTEST_HZ} samples a second"
        )
    records = max(_PROBE_SAMPLES // signal.samples_per_data_record, 1)
    firsts = range(0, count, max(count // _PROBES, records))
    values = np.concatenate(
        [_values(edf, column, first, min(records, count - first)) for first in firsts]
    )
    return Probe(values[np.isfinite(values)], 1 / signal.sampling_frequency)


def _onsets(path: Path, edf: "Edf") -> Floats:
    """Return when each record begins. edfio does not tell for an interrupted recording."""
    record_s, count = edf.data_record_duration, edf.num_data_records
    if not (record_s >= SHORTEST_RECORD_S and count > 0):
        raise InputError("the EDF file holds no whole record")
    check_length(record_s * count)
    if not edf.reserved.startswith("EDF+D"):
        return np.arange(count, dtype=np.float64) * float(record_s)
    with path.open("rb") as file:
        header = file.read(edf.bytes_in_header_record)[_HEADER_BYTES:]
        signals = range(len(header) // _HEADER_BYTES)
        labels = [header[16 * index :][:16].strip() for index in signals]
        sizes = [
            2 * int(header[216 * len(signals) + 8 * index :][:8]) for index in signals
        ]
        first = edf.bytes_in_header_record + sum(sizes[: labels.index(_ANNOTATIONS)])
        onsets_s = np.empty(count)
        for record in range(count):
            file.seek(first + record * sum(sizes))
            onsets_s[record] = float(file.read(40).partition(b"\x14")[0])
    if not (np.diff(onsets_s) > 0.999 * record_s).all():
        raise InputError("the EDF file's records overlap or run backwards")
    return np.asarray(onsets_s - onsets_s[0])


def _start(edf: "Edf", zone: tzinfo | None) -> Start | None:
    with suppress(ValueError, OverflowError):
        shown = edf.startdatetime.replace(tzinfo=UTC)
        if shown.timetuple()[:3] != (_ANONYMOUS_YEAR, 1, 1):
            local_s = shown.timestamp()
            return Start(
                local_s - (offset_s(local_s, zone) if zone else 0), zone is not None
            )
    return None


def _batches(
    edf: "Edf", columns: Sequence[Column], onsets_s: Floats
) -> Iterator[Batch]:
    record_s = edf.data_record_duration
    step = max(int(WINDOW_S / record_s), 1)
    gravity: float | None = None
    for first in range(0, len(onsets_s), step):
        part_s = onsets_s[first : first + step]
        samples: dict[Kind, Samples] = {}
        for column in columns:
            time_s, values = _channel(edf, column, first, part_s)
            if column.kind not in (Kind.ACCELERATION, Kind.GYROSCOPE):
                samples[column.kind] = Samples(time_s, values)
                continue
            vector = samples.setdefault(
                column.kind, Samples(time_s, np.zeros((len(time_s), len(AXES))))
            )
            vector.values[:, column.axis] = np.interp(vector.time_s, time_s, values)
        if any(column.scale() is None for column in columns):
            acceleration = samples[Kind.ACCELERATION].values
            gravity = gravity or gravity_scale(acceleration)
            if gravity is None and acceleration.any():
                raise unknown_gravity()
            acceleration *= gravity or 1.0
        yield Batch(float(part_s[-1]) + record_s, samples)


def _values(edf: "Edf", column: Column, first: int, records: int) -> Floats:
    signal, record_s = edf.signals[column.place], edf.data_record_duration
    try:
        return signal.get_data_slice(first * record_s, (first + records) * record_s)
    except (ValueError, ArithmeticError) as error:
        raise InputError(f"the channel {quoted(signal.label)} is damaged") from error


def _channel(edf: "Edf", column: Column, first: int, onsets_s: Floats) -> Samples:
    signal, values = (
        edf.signals[column.place],
        _values(edf, column, first, len(onsets_s)),
    )
    within_s = np.arange(signal.samples_per_data_record) / signal.sampling_frequency
    is_dense = column.kind in WAVES or column.kind is Kind.MOVEMENT
    every = 1 if is_dense else max(int(signal.sampling_frequency / _SLOW_HZ), 1)
    time_s = (onsets_s[:, None] + within_s).ravel()
    return Samples(time_s[::every], values[::every] * (column.scale() or 1.0))
