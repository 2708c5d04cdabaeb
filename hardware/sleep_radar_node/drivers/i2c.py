"""Light from a BH1750, and temperature and humidity from an SHT4x."""

import time
from contextlib import suppress

from sleep_radar_dsp.formats.wire.records import Measurement
from sleep_radar_dsp.room import (
    NODE_HUMIDITY,
    NODE_LIGHT,
    NODE_TEMPERATURE,
    Quantity,
    RoomReading,
)

from ..config import ClimateConfig, LightConfig
from .base import Clock, SensorError, cannot_open, library

# The longest nap in one read, so that stopping stays prompt.
_NAP_S = 0.5


class _Polled:
    """A chip that is told to measure, and read a little later."""

    def __init__(self, bus: int, address: int, interval_s: float, clock: Clock) -> None:
        self._smbus = library("smbus2")
        self._bus_number = bus
        self._address = address
        self._interval_s = interval_s
        self._clock = clock
        self._due_s = clock()
        try:
            self._bus = self._smbus.SMBus(bus)
        except OSError as error:
            raise cannot_open(
                f"/dev/i2c-{bus}",
                error,
                group="i2c",
                if_absent="switch I2C on with `sudo raspi-config nonint do_i2c 0`",
            ) from error

    def close(self) -> None:
        """Release the bus."""
        with suppress(OSError):
            self._bus.close()

    def _is_due(self) -> bool:
        time.sleep(max(0.0, min(_NAP_S, self._due_s - self._clock())))
        if self._clock() < self._due_s:
            return False
        self._due_s = self._clock() + self._interval_s
        return True

    def _measure(self, commands: bytes, wait_s: float, size_bytes: int) -> bytes:
        message = self._smbus.i2c_msg
        answer = message.read(self._address, size_bytes)
        try:
            for command in commands:
                self._bus.i2c_rdwr(message.write(self._address, [command]))
            time.sleep(wait_s)
            self._bus.i2c_rdwr(answer)
        except OSError as error:
            raise SensorError(
                f"nothing answers at address {self._address:#04x}: check the wiring, "
                f"and see what `i2cdetect -y {self._bus_number}` finds"
            ) from error
        return bytes(answer)


class Bh1750(_Polled):
    """A light sensor, read each second so that a lamp is timed well."""

    # Power on, then one measurement in the finest mode: no state to lose in a brown-out.
    _MEASURE = b"\x01\x21"
    _MEASURING_S = 0.18
    _COUNTS_PER_LX = 2.4

    def __init__(self, config: LightConfig, clock: Clock) -> None:
        super().__init__(config.i2c_bus, config.address, 1.0, clock)

    def read(self) -> list[Measurement]:
        """Return the illuminance when it is due."""
        if not self._is_due():
            return []
        counts = int.from_bytes(self._measure(self._MEASURE, self._MEASURING_S, 2))
        lx = counts / self._COUNTS_PER_LX
        return [RoomReading(self._clock(), NODE_LIGHT, Quantity.LIGHT, lx)]


class Sht4x(_Polled):
    """A thermometer and hygrometer, read seldom enough not to warm itself."""

    _MEASURE = b"\xfd"
    _MEASURING_S = 0.01
    _INTERVAL_S = 10.0

    def __init__(self, config: ClimateConfig, clock: Clock) -> None:
        super().__init__(config.i2c_bus, config.address, self._INTERVAL_S, clock)
        self._offset_c = config.temperature_offset_c

    def read(self) -> list[Measurement]:
        """Return temperature and humidity when they are due."""
        if not self._is_due():
            return []
        answer = self._measure(self._MEASURE, self._MEASURING_S, 6)
        if crc8(answer[:2]) != answer[2] or crc8(answer[3:5]) != answer[5]:
            raise SensorError("its answer has a wrong checksum: shorten the wires")
        celsius = -45 + 175 * int.from_bytes(answer[:2]) / 0xFFFF + self._offset_c
        percent = min(100.0, max(0.0, -6 + 125 * int.from_bytes(answer[3:5]) / 0xFFFF))
        now_s = self._clock()
        return [
            RoomReading(now_s, NODE_TEMPERATURE, Quantity.TEMPERATURE, celsius),
            RoomReading(now_s, NODE_HUMIDITY, Quantity.HUMIDITY, percent),
        ]


def crc8(data: bytes) -> int:
    """Return Sensirion's checksum."""
    crc = 0xFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc << 1 ^ 0x131 if crc & 0x80 else crc << 1
    return crc
