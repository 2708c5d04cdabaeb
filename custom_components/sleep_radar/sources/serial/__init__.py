"""Seeed's MR60BHA2 on a serial port: a local one, or an ESPHome device's proxy."""

from .port import PortError, PortProblem
from .probe import Findings, async_probe
from .source import CONF_COLLECTION_MODE, CONF_FIRMWARE, SOURCE_KIT, KitSource

__all__ = [
    "CONF_COLLECTION_MODE",
    "CONF_FIRMWARE",
    "SOURCE_KIT",
    "Findings",
    "KitSource",
    "PortError",
    "PortProblem",
    "async_probe",
]
