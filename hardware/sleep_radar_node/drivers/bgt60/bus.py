"""The wires to the chip: SPI, reset and interrupt."""

import time
from contextlib import ExitStack

import numpy as np
from numpy.typing import NDArray

from ...config import Bgt60Config
from ..base import SensorError, cannot_open, library
from .registers import FIFO

# With its header a burst stays within the 4096 bytes of spidev's buffer.
_BURST_WORDS = 1024
_BURST_HEADER = (0xFF << 24 | FIFO << 17).to_bytes(4)
_RESET_STEP_S = 0.001
_WRITE = 1 << 24


class Bus:
    """Reads and writes registers and the FIFO."""

    def __init__(self, config: Bgt60Config) -> None:
        spidev, gpiod = library("spidev"), library("gpiod")
        self._config = config
        self._value = gpiod.line.Value
        with ExitStack() as opened:
            self._spi = spidev.SpiDev()
            try:
                self._spi.open(config.spi_bus, config.spi_device)
            except OSError as error:
                raise cannot_open(
                    f"/dev/spidev{config.spi_bus}.{config.spi_device}",
                    error,
                    group="spi",
                    if_absent="switch SPI on with `sudo raspi-config nonint do_spi 0`",
                ) from error
            opened.callback(self._spi.close)
            self._spi.mode = 0
            self._spi.max_speed_hz = config.spi_speed_hz

            reset = gpiod.LineSettings(
                direction=gpiod.line.Direction.OUTPUT, output_value=self._value.ACTIVE
            )
            interrupt = gpiod.LineSettings(
                direction=gpiod.line.Direction.INPUT,
                edge_detection=gpiod.line.Edge.RISING,
            )
            try:
                self._lines = gpiod.request_lines(
                    config.gpio_chip,
                    consumer="sleep-radar-node",
                    config={config.reset_pin: reset, config.irq_pin: interrupt},
                )
            except OSError as error:
                raise cannot_open(
                    config.gpio_chip,
                    error,
                    group="gpio",
                    if_absent="set gpio_chip to the one that `gpiodetect` lists as pinctrl",
                ) from error
            opened.callback(self._lines.release)
            self._opened = opened.pop_all()

    def close(self) -> None:
        """Release the bus and the pins."""
        self._opened.close()

    def pulse_reset(self) -> None:
        """Reset the whole chip, which also silences its transmitter."""
        for level in (self._value.ACTIVE, self._value.INACTIVE, self._value.ACTIVE):
            self._lines.set_value(self._config.reset_pin, level)
            time.sleep(_RESET_STEP_S)

    def wait_for_interrupt(self, timeout_s: float) -> bool:
        """Wait until the FIFO has reached its threshold."""
        deadline_s = time.monotonic() + timeout_s
        # The level decides: it has no new edge while a second frame waits.
        while self._lines.get_value(self._config.irq_pin) != self._value.ACTIVE:
            left_s = deadline_s - time.monotonic()
            if left_s <= 0 or not self._lines.wait_edge_events(left_s):
                return False
            self._lines.read_edge_events()
        return True

    def read(self, address: int) -> int:
        """Return a register's value."""
        return int.from_bytes(self._transfer((address << 25).to_bytes(4))[1:])

    def write(self, address: int, value: int) -> None:
        """Set a register."""
        self._transfer((address << 25 | _WRITE | value).to_bytes(4))

    def read_fifo(self, words: int) -> NDArray[np.uint16]:
        """Return twice as many samples as words."""
        packed = b"".join(
            self._transfer(_BURST_HEADER + bytes(3 * min(_BURST_WORDS, left)))[4:]
            for left in range(words, 0, -_BURST_WORDS)
        )
        return unpack_samples(packed)

    def _transfer(self, sent: bytes) -> bytes:
        try:
            return bytes(self._spi.xfer2(sent))
        except OSError as error:
            raise SensorError(f"the SPI transfer failed: {error}") from error


def unpack_samples(packed: bytes) -> NDArray[np.uint16]:
    """Return the two 12-bit samples in each three bytes."""
    high, middle, low = (
        np.frombuffer(packed, np.uint8).reshape(-1, 3).T.astype(np.uint16)
    )
    pairs = np.stack([high << 4 | middle >> 4, (middle & 0x0F) << 8 | low], axis=1)
    return pairs.astype(np.uint16, copy=False).ravel()
