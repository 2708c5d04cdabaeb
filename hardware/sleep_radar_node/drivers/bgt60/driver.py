"""Starting the chip, checking it and reading its frames."""

import logging
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.formats.wire.records import Measurement

from ...config import Bgt60Config
from ..base import Clock, SensorError
from ..frames import BlockMaker
from . import registers as r
from .bus import Bus
from .profile import SLEEP_PROFILE, TEST_PROFILE

_LOGGER = logging.getLogger(__name__)

_WAVEFORM = r.decode(SLEEP_PROFILE)
_FRAME_TIMEOUT_S = 1.0
_RESET_POLLS = 100
_AFTER_RESET_S = 0.01
# One overflow is a busy Pi. This many with no good frame between them are a fault.
_MAX_FAULTS = 5


class Bgt60:
    """The radar, sending 20 frames a second."""

    def __init__(self, config: Bgt60Config, clock: Clock) -> None:
        self._clock = clock
        self._faults = 0
        self._bus = Bus(config)
        try:
            self._identify()
            self._check_data_path()
            self._configure(SLEEP_PROFILE)
            self._start()
        except BaseException:
            self.close()
            raise

    def read(self) -> list[Measurement]:
        """Read one frame, and return the echoes once they fill a block."""
        samples = self._read_frame(_WAVEFORM.frame_words)
        arrived_s = self._clock()
        if samples is None:
            return self._recover()
        self._faults = 0
        self._count += 1
        chirps = samples.reshape(_WAVEFORM.chirps, _WAVEFORM.samples, -1)
        return [*self._blocks.add(self._count, chirps, arrived_s)]

    def close(self) -> None:
        """Stop transmitting, and release the bus."""
        with suppress(OSError):
            self._bus.pulse_reset()
        with suppress(OSError):
            self._bus.close()

    def _identify(self) -> None:
        self._bus.pulse_reset()
        # Chooses the read timing for a bus of up to 20 MHz.
        self._bus.write(r.SFCTL, 0)
        chip_id = self._bus.read(r.CHIP_ID)
        if chip_id in (0, 0xFFFFFF):
            raise SensorError(
                "the radar chip does not answer: check that the board sits on all "
                "40 pins, and spi_bus, spi_device and reset_pin"
            )
        if chip_id != r.BGT60TR13C_ID:
            raise SensorError(
                f"the chip's id is {chip_id:#08x}, not a BGT60TR13C's "
                f"{r.BGT60TR13C_ID:#08x}: check the board, or lower spi_speed_hz"
            )

    def _check_data_path(self) -> None:
        self._configure(TEST_PROFILE)
        self._start()
        samples = self._read_frame(r.decode(TEST_PROFILE).frame_words)
        if samples is None:
            raise SensorError("the FIFO failed in the self-check: check irq_pin")
        if samples.tolist() != list(islice(check_pattern(), len(samples))):
            raise SensorError(
                "the chip's test pattern arrived damaged: lower spi_speed_hz, "
                "or shorten the wires"
            )

    def _configure(self, registers: Mapping[int, int]) -> None:
        self._reset(r.MAIN_SOFTWARE_RESET)
        for address, value in registers.items():
            self._bus.write(address, value)

    def _reset(self, bit: int) -> None:
        self._bus.write(r.MAIN, SLEEP_PROFILE[r.MAIN] | bit)
        if bit == r.MAIN_SOFTWARE_RESET:
            # It has reset the read timing too.
            time.sleep(_AFTER_RESET_S)
            self._bus.write(r.SFCTL, 0)
        if all(self._bus.read(r.MAIN) & bit for _ in range(_RESET_POLLS)):
            raise SensorError("the radar chip stays in reset: check the power supply")
        time.sleep(_AFTER_RESET_S)

    def _start(self) -> None:
        self._count = 0
        self._blocks = BlockMaker(1 / _WAVEFORM.frame_period_s, *_WAVEFORM.sampled_hz)
        self._bus.write(r.MAIN, SLEEP_PROFILE[r.MAIN] | r.MAIN_START)

    def _read_frame(self, words: int) -> NDArray[np.uint16] | None:
        """Return a frame's samples, or `None` if the FIFO has lost its place."""
        if not self._bus.wait_for_interrupt(_FRAME_TIMEOUT_S):
            raise SensorError(
                "the radar chip signals no frames: check irq_pin and the power supply"
            )
        samples = self._bus.read_fifo(words)
        # Drivers disagree on the order of the bits in a burst's own status byte.
        return None if self._bus.read(r.FSTAT) & r.FSTAT_ERRORS else samples

    def _recover(self) -> list[Measurement]:
        self._faults += 1
        if self._faults >= _MAX_FAULTS:
            raise SensorError(
                "the radar's FIFO keeps overflowing: raise spi_speed_hz, "
                "or stop what else keeps the Pi busy"
            )
        _LOGGER.debug("The radar's FIFO overflowed; restarting its frames")
        good_so_far = self._blocks.flush()
        self._reset(r.MAIN_FIFO_RESET)
        self._start()
        return [*good_so_far]


def check_pattern() -> Iterator[int]:
    """Yield the samples that the chip makes up in its test mode."""
    word = 1
    while True:
        yield word
        word = word >> 1 | (word << 11 ^ word << 10 ^ word << 9 ^ word << 3) & 0x800
