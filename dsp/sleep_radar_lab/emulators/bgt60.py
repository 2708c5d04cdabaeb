"""A BGT60TR13C behind `spidev` and `gpiod`."""

import time
from collections.abc import Callable
from enum import Enum
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sleep_radar_node.drivers.bgt60.registers import Waveform, decode

# The addresses and bits are spelt out again, so that a slip in the driver's shows.
_MAIN, _CHIP_ID, _SFCTL, _FSTAT = 0x00, 0x02, 0x06, 0x5F
_START, _SOFTWARE_RESET, _ANY_RESET = 0x1, 0x2, 0xE
_FAST_READ, _TEST_PATTERN = 0x010000, 0x020000
_UNDERFLOW, _OVERFLOW = 0x080000, 0x800000
_FIFO_BURST = b"\xff\xc0\x00\x00"
_FIFO_BYTES = 3 * 8192
_SPIDEV_BUFFER_BYTES = 4096
_FAST_BUS_HZ = 20e6
_RESET_PIN, _IRQ_PIN = 12, 25

Value = Enum("Value", "INACTIVE ACTIVE")


class Bgt60Chip:
    """Serves raw frames, indexed [frame, antenna, chirp, sample], round and round.

    It takes as many antennas and chirps as its registers ask for, at their rate.
    """

    def __init__(
        self,
        frames: NDArray[np.uint16],
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._frames = frames
        self._clock = clock
        self._sleep = sleep
        self.chip_id = 0x000303
        # Above this the wires spoil a bit in each burst.
        self.clean_up_to_hz = 50e6
        self.frames_made = 0
        self.open_handles = 0
        # What spidev's user sets.
        self.mode = 3
        self.max_speed_hz = 125_000_000
        self._held_in_reset = False
        self._power_up()

    @property
    def is_transmitting(self) -> bool:
        """Whether it is making frames."""
        return self._waveform is not None

    def modules(self) -> dict[str, Any]:
        """Return what to put in `sys.modules`."""
        line = SimpleNamespace(
            Value=Value,
            Direction=Enum("Direction", "INPUT OUTPUT"),
            Edge=Enum("Edge", "RISING FALLING"),
        )
        gpiod = SimpleNamespace(
            line=line, LineSettings=SimpleNamespace, request_lines=self._request_lines
        )
        return {"spidev": SimpleNamespace(SpiDev=lambda: self), "gpiod": gpiod}

    def open(self, bus: int, device: int) -> None:
        """Open the SPI device."""
        if (bus, device) != (0, 0):
            raise FileNotFoundError(2, "No such file or directory")
        self.open_handles += 1

    def close(self) -> None:
        """Close the SPI device, or release the lines."""
        self.open_handles -= 1

    release = close

    def xfer2(self, sent: bytes) -> list[int]:
        """Exchange bytes while chip select is low."""
        if len(sent) > _SPIDEV_BUFFER_BYTES:
            raise OverflowError("Argument list size exceeds 4096 bytes.")
        if self._held_in_reset or self.mode != 0:
            return [0] * len(sent)
        self._catch_up()
        read_fast = bool(self.registers.get(_SFCTL, 0) & _FAST_READ)
        status = bytes([bool(self._errors)])
        if sent.startswith(_FIFO_BURST):
            answer = status + bytes(3) + self._drain(len(sent) - 4)
        else:
            answer = status + self._access(int.from_bytes(sent)).to_bytes(3)
        if read_fast != (self.max_speed_hz > _FAST_BUS_HZ):
            # Sampled on the wrong edge, every bit slips by one.
            answer = (int.from_bytes(answer) >> 1).to_bytes(len(answer))
        return list(answer)

    def set_value(self, pin: int, value: Value) -> None:
        """Drive a pin."""
        if pin == _RESET_PIN:
            self._held_in_reset = value is Value.INACTIVE
            if self._held_in_reset:
                self._power_up()

    def get_value(self, pin: int) -> Value:
        """Read a pin."""
        self._catch_up()
        threshold = self.registers.get(_SFCTL, 0) & 0x1FFF
        is_high = pin == _IRQ_PIN and len(self._fifo) // 3 > threshold
        return Value.ACTIVE if is_high else Value.INACTIVE

    def wait_edge_events(self, timeout_s: float) -> bool:
        """Sleep until the next frame."""
        if self._waveform is None:
            return False
        self._sleep(max(0.0, min(timeout_s, self._due_s - self._clock())))
        return True

    def read_edge_events(self) -> list[object]:
        """Forget the edges so far."""
        return []

    def _request_lines(self, path: str, consumer: str, config: object) -> "Bgt60Chip":
        if path != "/dev/gpiochip0":
            raise FileNotFoundError(2, "No such file or directory")
        self.open_handles += 1
        return self

    def _power_up(self) -> None:
        self.registers = {_SFCTL: _FAST_READ}
        self._stop()

    def _stop(self) -> None:
        self._waveform: Waveform | None = None
        self._due_s = 0.0
        self._fifo = bytearray()
        self._errors = 0
        self._pattern = 1

    def _access(self, word: int) -> int:
        address, writes, value = word >> 25, word >> 24 & 1, word & 0xFFFFFF
        if address == _CHIP_ID:
            return self.chip_id
        if address == _FSTAT:
            return self._errors | len(self._fifo) // 3
        if not writes:
            return self.registers.get(address, 0)
        self.registers[address] = value & ~0xF if address == _MAIN else value
        if address == _MAIN and value & _ANY_RESET:
            (self._power_up if value & _SOFTWARE_RESET else self._stop)()
        elif address == _MAIN and value & _START:
            self._waveform = decode(self.registers)
            self._due_s = self._clock() + 0.002
        return 0

    def _catch_up(self) -> None:
        while self._waveform is not None and self._clock() >= self._due_s:
            self._due_s += self._waveform.frame_period_s
            self._fifo += self._next_frame(self._waveform)
            if len(self._fifo) > _FIFO_BYTES:
                del self._fifo[_FIFO_BYTES:]
                self._errors |= _OVERFLOW
                self._waveform = None

    def _next_frame(self, waveform: Waveform) -> bytes:
        recorded = self._frames[self.frames_made % len(self._frames)]
        chirps = np.arange(waveform.chirps) % recorded.shape[1]
        frame = recorded[: waveform.antennas, chirps].transpose(1, 2, 0)
        samples = frame.astype(np.uint32).reshape(-1, waveform.antennas)
        if self.registers[_SFCTL] & _TEST_PATTERN:
            samples[:, 0] = [self._next_pattern() for _ in range(len(samples))]
        else:
            self.frames_made += 1
        pairs = samples.reshape(-1, 2)
        words = (pairs[:, 0] << 12 | pairs[:, 1]).astype(">u4")
        return bytes(words.view(np.uint8).reshape(-1, 4)[:, 1:].tobytes())

    def _next_pattern(self) -> int:
        word = self._pattern
        feedback = (word & 0b1_0000_0111).bit_count() & 1
        self._pattern = word >> 1 | feedback << 11
        return word

    def _drain(self, size_bytes: int) -> bytes:
        taken = self._fifo[:size_bytes]
        del self._fifo[:size_bytes]
        if len(taken) < size_bytes:
            self._errors |= _UNDERFLOW
        if taken and self.max_speed_hz > self.clean_up_to_hz:
            taken[-1] ^= 1
        return bytes(taken).ljust(size_bytes, b"\0")
