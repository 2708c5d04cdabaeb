"""A thread that keeps one device going, whatever it does."""

import asyncio
import logging
import threading
from contextlib import closing

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire.records import Measurement
from sleep_radar_dsp.room import (
    NODE_HUMIDITY,
    NODE_LIGHT,
    NODE_SOUND,
    NODE_TEMPERATURE,
    Quantity,
    RoomReading,
)

from .devices import Device
from .drivers.base import SensorError
from .link import NodeServer, Sensor

_LOGGER = logging.getLogger(__name__)

RETRY_DELAYS_S = (1.0, 2.0, 5.0, 10.0, 30.0)
# A driver that hangs in the kernel must not keep the node from stopping.
_STOP_TIMEOUT_S = 3.0
_LEVELS = {
    Sensor.MICROPHONE: (NODE_SOUND, Quantity.SOUND),
    Sensor.LIGHT: (NODE_LIGHT, Quantity.LIGHT),
    Sensor.TEMPERATURE: (NODE_TEMPERATURE, Quantity.TEMPERATURE),
    Sensor.HUMIDITY: (NODE_HUMIDITY, Quantity.HUMIDITY),
}


class Worker:
    """Opens a device, publishes what it reads, and opens it again when it fails.

    Its methods are for the event loop.
    """

    def __init__(self, device: Device, server: NodeServer, *, enabled: bool) -> None:
        self._device = device
        self._server = server
        self._loop = asyncio.get_running_loop()
        self._enabled = enabled
        self._stopping = False
        self._changed = threading.Event()
        self._failures = 0
        self._complaint: str | None = None
        self._thread = threading.Thread(
            target=self._run, name=device.section, daemon=True
        )
        self._thread.start()

    def set_enabled(self, enabled: bool) -> None:
        """Open the device, or close it and keep it closed."""
        self._enabled = enabled
        self._changed.set()
        if not enabled:
            self._set_complaint(None)

    async def stop(self) -> None:
        """Close the device and end the thread."""
        self._stopping = True
        self._changed.set()
        await asyncio.to_thread(self._thread.join, _STOP_TIMEOUT_S)

    def _run(self) -> None:
        while not self._stopping:
            self._changed.wait(self._read_until_trouble() if self._enabled else None)
            self._changed.clear()

    def _read_until_trouble(self) -> float:
        """Return how long to wait before the next try."""
        try:
            with closing(self._device.open(self._server.clock)) as driver:
                while self._enabled and not self._stopping:
                    if measurements := driver.read():
                        self._failures = 0
                        self._loop.call_soon_threadsafe(self._publish, measurements)
        except Exception as error:  # noqa: BLE001 - no fault may end the retrying
            self._loop.call_soon_threadsafe(self._fail, error)
            self._failures += 1
            return RETRY_DELAYS_S[min(self._failures, len(RETRY_DELAYS_S)) - 1]
        return 0.0

    def _publish(self, measurements: list[Measurement]) -> None:
        try:
            for measurement in measurements:
                self._server.publish(measurement)
        except InputError as error:
            self._fail(error)
            return
        if self._complaint is not None:
            _LOGGER.info("[%s] works again", self._device.section)
            self._set_complaint(None)

    def _fail(self, error: Exception) -> None:
        if not self._enabled or str(error) == self._complaint:
            return
        foreseen = isinstance(error, SensorError | InputError)
        _LOGGER.warning(
            "[%s] %s", self._device.section, error, exc_info=None if foreseen else error
        )
        self._set_complaint(str(error))
        # Or its last value would stand for ever.
        for sensor in self._device.sensors:
            if sensor in _LEVELS:
                unknown = RoomReading(self._server.clock(), *_LEVELS[sensor], None)
                self._server.publish(unknown)

    def _set_complaint(self, complaint: str | None) -> None:
        self._complaint = complaint
        self._server.set_failing(self._device.sensors, complaint is not None)
