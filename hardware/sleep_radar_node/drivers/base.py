"""What every driver has in common."""

import errno
from collections.abc import Callable
from importlib import import_module
from typing import Any, Protocol

from sleep_radar_dsp.formats.wire.records import Measurement

Clock = Callable[[], float]


class SensorError(Exception):
    """A sensor does not work. The message says what to do about it."""


class Driver(Protocol):
    """A sensor that is open. Making one opens it, or raises and leaves nothing open."""

    def read(self) -> list[Measurement]:
        """Wait for at most about a second, and return what is new, if anything."""

    def close(self) -> None:
        """Let go of the device. This never raises."""


def library(name: str) -> Any:
    """Import a package that only one kind of sensor needs."""
    try:
        return import_module(name)
    except ImportError as error:
        raise SensorError(
            f"the Python module {name} is missing: install sleep-radar[node]"
        ) from error


def cannot_open(
    device: str, error: OSError, *, group: str, if_absent: str
) -> SensorError:
    """Explain why a device file did not open."""
    match error.errno:
        case errno.ENOENT:
            return SensorError(f"{device} does not exist: {if_absent}")
        case errno.EACCES | errno.EPERM:
            return SensorError(f"no permission for {device}: join the group {group}")
        case errno.EBUSY | errno.EAGAIN:
            return SensorError(f"{device} is busy: stop the program that uses it")
    return SensorError(f"cannot open {device}: {error}")
