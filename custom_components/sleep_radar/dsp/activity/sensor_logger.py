"""The messages that the Sensor Logger phone app pushes over HTTP."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from .features import Floats

# A minute of every sensor at 100 Hz is about half of this.
MAX_MESSAGE_BYTES = 8_000_000
_M_S2_PER_G = 9.80665
_XYZ = ("x", "y", "z")
_FIELDS = {
    "totalacceleration": _XYZ,
    "accelerometer": _XYZ,
    "gravity": _XYZ,
    "location": ("speed",),
    "heartrate": ("bpm",),
}


@dataclass(frozen=True, slots=True)
class Message:
    """The readings that matter here, as rows in order of time, Unix time first."""

    acc_g: Floats
    speed_m_s: Floats
    heart_bpm: Floats


def parse_message(body: bytes) -> Message:
    """Read one message. Other sensors, and readings that make no sense, are skipped."""
    if len(body) > MAX_MESSAGE_BYTES:
        raise InputError(f"a message may hold at most {MAX_MESSAGE_BYTES} bytes")
    try:
        message = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise InputError("the message is not JSON") from error
    if not isinstance(message, dict) or not isinstance(message.get("payload"), list):
        raise InputError("the message has no payload list")

    rows: dict[str, list[list[float]]] = {name: [] for name in _FIELDS}
    for reading in message["payload"]:
        if found := _row(reading):
            rows[found[0]].append(found[1])
    tables = {name: _table(rows[name], 1 + len(_FIELDS[name])) for name in rows}
    return Message(_acceleration(tables), tables["location"], tables["heartrate"])


def _row(reading: Any) -> tuple[str, list[float]] | None:
    try:
        name = reading["name"].lower().replace(" ", "")
        values = [float(reading["values"][field]) for field in _FIELDS[name]]
        return name, [float(reading["time"]) / 1e9, *values]
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        return None


def _table(rows: list[list[float]], columns: int) -> Floats:
    table = np.array(rows, dtype=float).reshape(-1, columns)
    table = table[(np.abs(table) < 1e12).all(axis=1)]
    return np.asarray(table[np.argsort(table[:, 0])])


def _acceleration(tables: dict[str, Floats]) -> Floats:
    """Android sends the total. An iPhone sends gravity and the rest apart."""
    total, gravity = tables["totalacceleration"], tables["gravity"]
    if not len(total):
        total = tables["accelerometer"]
        for axis in (1, 2, 3) if len(gravity) else ():
            total[:, axis] += np.interp(total[:, 0], gravity[:, 0], gravity[:, axis])
    total[:, 1:] /= _M_S2_PER_G
    return total
