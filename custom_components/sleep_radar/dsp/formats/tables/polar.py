"""The text files of the Polar Sensor Logger app."""

from collections.abc import Sequence

from ...errors import InputError
from ..signals import Kind
from .clock import SECONDS_IN
from .columns import AXES, Column, signal_columns
from .grid import Heading
from .table import Layout

# Its X, Y and Z columns are told apart by their unit; "G" is a magnetometer's gauss.
_AXES_BY_UNIT = {"mg": Kind.ACCELERATION, "dps": Kind.GYROSCOPE}


class UnusedSensorError(InputError):
    """A file of an export that holds nothing about sleep or activity."""


def polar_layout(headings: Sequence[Heading]) -> Layout | None:
    """Return the layout of a Polar Sensor Logger file, if these are its headings."""
    names = [head.name for head in headings]
    if "phone_timestamp" not in names:
        return None
    columns = signal_columns(headings)
    for place, head in enumerate(headings):
        if head.name in tuple(AXES) and head.unit in _AXES_BY_UNIT:
            columns.append(
                Column(place, _AXES_BY_UNIT[head.unit], AXES.index(head.name), head)
            )
        # The optical sensors' pulse-to-pulse intervals.
        elif head.name in ("pp_interval", "ppi"):
            columns.append(Column(place, Kind.RR, 0, head))
    if not columns:
        raise UnusedSensorError(
            "this Polar file holds no ECG, RR, HR, ACC or GYRO data"
        )
    counters = [
        (place, SECONDS_IN[head.unit])
        for unit in ("ns", "ms")
        for place, head in enumerate(headings)
        if head.name in ("timestamp", "sensor_timestamp") and head.unit == unit
    ]
    time = names.index("phone_timestamp")
    return Layout(time, headings[time], columns, counters=counters)
