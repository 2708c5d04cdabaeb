"""The text files of the Polar Sensor Logger app."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...errors import InputError
from ...sleep.sensors import SensorKind
from ..notes import Notes
from ..signals import Kind
from .clock import SECONDS_IN
from .columns import AXES, Column, candidates
from .grid import Heading
from .layout import Layout, layout_of

# Newer versions write "Phone Data RX timestamp".
_PHONE_TIME = re.compile(r"phone_(?:\w+_)?timestamp")
# Its X, Y and Z columns are told apart by their unit; "G" is a magnetometer's gauss.
_AXES_BY_UNIT = {"mg": Kind.ACCELERATION, "dps": Kind.GYROSCOPE}


class UnusedSensorError(InputError):
    """A file of an export that holds nothing about sleep or activity."""


def polar_layout(headings: Sequence[Heading], notes: Notes) -> Layout | None:
    """Return the layout of a Polar Sensor Logger file, if these are its headings."""
    time = next(
        (h for h in enumerate(headings) if _PHONE_TIME.fullmatch(h[1].name)), None
    )
    if time is None:
        return None
    axes = [
        Column(place, _AXES_BY_UNIT[head.unit], AXES.index(head.name), head)
        for place, head in enumerate(headings)
        if head.name in tuple(AXES) and head.unit in _AXES_BY_UNIT
    ]
    if not (layout := layout_of(headings, time, candidates(headings, notes, axes))):
        raise UnusedSensorError(
            "this Polar file holds no ECG, RR, HR, ACC or GYRO data"
        )
    counters = [
        (place, SECONDS_IN[head.unit])
        for unit in ("ns", "ms")
        for place, head in enumerate(headings)
        if head.name in ("timestamp", "sensor_timestamp") and head.unit == unit
    ]
    return replace(layout, counters=counters, sensor_kind=SensorKind.WORN)
