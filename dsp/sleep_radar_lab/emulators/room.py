"""An I2C bus behind `smbus2`, and a microphone behind `sounddevice`."""

import errno
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sleep_radar_node.drivers.i2c import crc8

BH1750, SHT4X = 0x23, 0x44


@dataclass
class _Message:
    address: int
    content: bytes
    is_read: bool

    def __bytes__(self) -> bytes:
        return self.content


class I2cBus:
    """Bus 1, with a BH1750 and an SHT4x that can be unplugged."""

    def __init__(self, lx: float = 0, celsius: float = 18, percent: float = 45) -> None:
        self.lx, self.celsius, self.percent = lx, celsius, percent
        self.plugged_in = {BH1750, SHT4X}
        self.is_noisy = False
        self._answers: dict[int, bytes] = {}

    def modules(self) -> dict[str, Any]:
        """Return what to put in `sys.modules`."""
        messages = SimpleNamespace(
            read=lambda address, size: _Message(address, bytes(size), is_read=True),
            write=lambda address, data: _Message(address, bytes(data), is_read=False),
        )
        return {"smbus2": SimpleNamespace(SMBus=self._open, i2c_msg=messages)}

    def i2c_rdwr(self, message: _Message) -> None:
        """Carry one message."""
        address = message.address
        if address not in self.plugged_in or (
            message.is_read and address not in self._answers
        ):
            raise OSError(errno.EIO, "Remote I/O error")
        if message.is_read:
            message.content = self._answers.pop(address)[: len(message.content)]
        elif (address, message.content) == (BH1750, b"\x21"):
            self._answers[address] = min(0xFFFF, round(self.lx * 1.2 * 2)).to_bytes(2)
        elif (address, message.content) == (SHT4X, b"\xfd"):
            shares = (self.celsius + 45) / 175, (self.percent + 6) / 125
            words = [round(share * 0xFFFF).to_bytes(2) for share in shares]
            self._answers[address] = b"".join(
                word + bytes([crc8(word) ^ self.is_noisy]) for word in words
            )

    def close(self) -> None:
        """Close the bus."""

    def _open(self, bus: int) -> "I2cBus":
        if bus != 1:
            raise FileNotFoundError(errno.ENOENT, "No such file or directory")
        return self


class PortAudioError(Exception):
    """What `sounddevice` raises."""


class SoundCard:
    """Plays audio to whoever opens it, round and round, at its one rate."""

    def __init__(self, audio: NDArray[np.float32], fs: int) -> None:
        self._audio = audio
        self._fs = fs
        self.is_plugged_in = True
        self._is_listed = True
        self._closed = threading.Event()
        self._thread: threading.Thread | None = None

    @property
    def is_open(self) -> bool:
        """Whether it is capturing."""
        return self._thread is not None

    def modules(self) -> dict[str, Any]:
        """Return what to put in `sys.modules`."""
        sounddevice = SimpleNamespace(
            PortAudioError=PortAudioError,
            InputStream=self._open,
            check_input_settings=self._check,
            query_devices=lambda device, kind: {"default_samplerate": self._fs},
            _terminate=lambda: None,
            _initialize=self._list_devices,
        )
        return {"sounddevice": sounddevice}

    def start(self) -> None:
        """Start the stream."""
        assert self._thread is not None
        self._thread.start()

    def close(self, ignore_errors: bool) -> None:
        """Stop the stream."""
        assert self._thread is not None
        self._closed.set()
        self._thread.join()
        self._thread = None

    def _list_devices(self) -> None:
        self._is_listed = self.is_plugged_in

    def _check(self, device: str | None, channels: int, samplerate: float) -> None:
        if not (self.is_plugged_in and self._is_listed):
            raise ValueError(f"No input device matching {device!r}")
        if samplerate != self._fs:
            raise PortAudioError("Invalid sample rate")

    def _open(
        self, blocksize: int, callback: Callable[..., None], dtype: str, **settings: Any
    ) -> "SoundCard":
        self._check(**settings)
        self._closed.clear()
        self._thread = threading.Thread(
            target=self._capture, args=(blocksize, callback), daemon=True
        )
        return self

    def _capture(self, count: int, callback: Callable[..., None]) -> None:
        start, began_s = 0, time.monotonic()
        while True:
            due_s = began_s + (start + count) / self._fs
            if self._closed.wait(due_s - time.monotonic()) or not self.is_plugged_in:
                return
            block = self._audio.take(np.arange(start, start + count), mode="wrap")
            callback(block[:, None], count, None, None)
            start += count
