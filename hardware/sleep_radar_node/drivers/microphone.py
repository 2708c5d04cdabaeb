"""A microphone. Its audio goes to the sound detector and nowhere else."""

import queue
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.formats.wire.records import Measurement
from sleep_radar_dsp.room import NODE_SOUND, Quantity, RoomReading
from sleep_radar_dsp.sound import SoundDetector

from ..config import MicrophoneConfig
from .base import Clock, SensorError, library

# The detector's own rate, which saves it from resampling.
_PREFERRED_RATE_HZ = 16000
_BLOCK_S = 0.5
# If the detector falls this many blocks behind, newer ones are dropped.
_QUEUED_BLOCKS = 8
# An unplugged device raises no error: it just stops delivering.
STALL_S = 3.0


class Microphone:
    """An open input stream."""

    def __init__(self, config: MicrophoneConfig, clock: Clock) -> None:
        try:
            self._audio = library("sounddevice")
        except OSError as error:
            raise SensorError(
                "PortAudio is missing: run `sudo apt install libportaudio2`"
            ) from error
        self._clock = clock
        self._blocks: queue.Queue[tuple[float, NDArray[np.float32]]]
        self._blocks = queue.Queue(_QUEUED_BLOCKS)
        self._heard_s = clock()
        self._is_new = True
        self._stream = None
        device = config.device or None
        try:
            self._fs = self._rate_of(device)
            self._detector = SoundDetector(self._fs, config.full_scale_db)
            self._stream = self._audio.InputStream(
                device=device,
                channels=1,
                dtype="float32",
                samplerate=self._fs,
                blocksize=round(_BLOCK_S * self._fs),
                callback=self._take,
            )
            self._stream.start()
        except (self._audio.PortAudioError, ValueError) as error:
            self.close()
            # PortAudio lists devices only as it starts, and has no public way to look again.
            self._audio._terminate()
            self._audio._initialize()
            raise SensorError(
                f"it does not open ({error}): plug it in, and set device to a part of "
                "the name that `arecord -l` lists"
            ) from error

    def read(self) -> list[Measurement]:
        """Return the levels and sounds in the next block of audio."""
        found: list[Measurement] = []
        with suppress(queue.Empty):
            time_s, samples = self._blocks.get(timeout=_BLOCK_S)
            self._heard_s = self._clock()
            if self._is_new:
                # The level before the microphone was closed is no baseline.
                found.append(RoomReading(time_s, NODE_SOUND, Quantity.SOUND, None))
                self._is_new = False
            found += self._detector.push(time_s, samples)
        if self._clock() - self._heard_s > STALL_S:
            raise SensorError("it delivers no audio: check its cable")
        return found

    def close(self) -> None:
        """Close the device, so that nothing more is captured."""
        if self._stream is not None:
            self._stream.close(ignore_errors=True)

    def _rate_of(self, device: str | None) -> float:
        try:
            self._audio.check_input_settings(
                device=device, channels=1, samplerate=_PREFERRED_RATE_HZ
            )
        except self._audio.PortAudioError:
            return float(
                self._audio.query_devices(device, "input")["default_samplerate"]
            )
        return _PREFERRED_RATE_HZ

    def _take(self, samples: NDArray[np.float32], count: int, *_: Any) -> None:
        """Run in PortAudio's thread, which reuses the array."""
        with suppress(queue.Full):
            began_s = self._clock() - count / self._fs
            self._blocks.put_nowait((began_s, samples[:, 0].copy()))
