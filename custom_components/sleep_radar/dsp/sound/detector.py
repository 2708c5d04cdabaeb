"""Sounds and the room's level from a stream of audio, which is then discarded."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..room import NODE_SOUND, Quantity, RoomReading, Sound
from .events import EventFinder
from .limits import check_sample_rate
from .network import FRAMES_PER_STEP, NetworkStream, SoundModel, shipped_model
from .spectrum import FRAMES_PER_S, SILENCE, Floats, Spectrum

# The sound pressure of a full-scale sine at common I2S microphones (-26 dBFS at 94 dB).
FULL_SCALE_DB = 120.0
# Timestamps jitter by less than this. More is lost audio or a changed clock.
LARGEST_JITTER_S = 0.5
# Floating-point files may go past full scale, but this far is a fault.
LARGEST_SAMPLE = 65536.0

Heard = Sound | RoomReading


class TimedAudio(Protocol):
    """Mono samples with their rate and the time of the first."""

    @property
    def time_s(self) -> float:
        """The time of the first sample."""

    @property
    def fs(self) -> float:
        """Samples a second."""

    @property
    def samples(self) -> Floats:
        """The samples, with 1 as full scale."""


class SoundDetector:
    """Reports each sound about 3 s after it ends, and an A-weighted level each second."""

    def __init__(
        self,
        fs: float,
        full_scale_db: float = FULL_SCALE_DB,
        model: SoundModel | None = None,
    ) -> None:
        check_sample_rate(fs)
        if not math.isfinite(full_scale_db):
            raise InputError("the microphone's full-scale level must be a number")
        self._fs, self._full_scale_db = fs, full_scale_db
        self._model = model or shipped_model()
        self._stream: _Stream | None = None

    def push(self, time_s: float, samples: ArrayLike) -> list[Heard]:
        """Take mono samples, floats with 1 as full scale or signed integers."""
        block = np.asarray(samples)
        if block.ndim != 1 or block.dtype.kind not in "if":
            raise InputError("audio must be one channel of floats or signed integers")
        if not math.isfinite(time_s):
            raise InputError("the time of a block of audio must be a number")
        if not len(block):
            return []
        heard = []
        if self._stream and abs(time_s - self._stream.end_s) > LARGEST_JITTER_S:
            heard += self.finish()
        if self._stream is None:
            self._stream = _Stream(time_s, self._fs, self._full_scale_db, self._model)
        # A second at a time, so that a long block is never copied whole.
        for start in range(0, len(block), int(self._fs)):
            heard += self._stream.push(_as_floats(block[start : start + int(self._fs)]))
        return heard

    def finish(self) -> list[Heard]:
        """Report what is left. The next push starts afresh."""
        stream, self._stream = self._stream, None
        return stream.finish() if stream else []


def detect_sounds(
    blocks: Iterable[TimedAudio], model: SoundModel | None = None
) -> Iterator[Heard]:
    """Yield all that is heard in one recording."""
    detector = None
    for block in blocks:
        detector = detector or SoundDetector(block.fs, model=model)
        yield from detector.push(block.time_s, block.samples)
    if detector:
        yield from detector.finish()


class _Stream:
    """Unbroken audio. It is worked in whole seconds, so chunking changes nothing."""

    def __init__(
        self, origin_s: float, fs: float, full_scale_db: float, model: SoundModel
    ) -> None:
        self._origin_s, self._fs, self._full_scale_db = origin_s, fs, full_scale_db
        self._spectrum = Spectrum(fs)
        self._network = NetworkStream(model)
        self._events = EventFinder(model.thresholds, origin_s)
        self._received = 0
        self._frame = 0
        self._samples: Floats = np.zeros(0, np.float32)
        # Of the steps that the network has yet to answer.
        self._levels_db: list[float] = []

    @property
    def end_s(self) -> float:
        return self._origin_s + self._received / self._fs

    def push(self, samples: Floats) -> list[Heard]:
        self._received += len(samples)
        self._samples = np.concatenate([self._samples, samples])
        heard = []
        while len(self._samples) >= self._spectrum.span(self._frame, FRAMES_PER_S):
            heard += self._work(FRAMES_PER_S, last=False)
        return heard

    def finish(self) -> list[Heard]:
        frames = len(self._samples) * FRAMES_PER_S / self._fs
        heard = self._work(
            FRAMES_PER_STEP * math.ceil(frames / FRAMES_PER_STEP), last=True
        )
        return [
            replace(item, end_s=min(item.end_s, self.end_s))
            if isinstance(item, Sound)
            else item
            for item in [*heard, *self._events.finish()]
        ]

    def _work(self, frames: int, *, last: bool) -> list[Heard]:
        first = self._frame
        mel, power = self._spectrum.powers(self._samples, first, frames)
        self._frame += frames
        used = self._spectrum.start(self._frame) - self._spectrum.start(first)
        self._samples = self._samples[used:]

        heard: list[Heard] = []
        if frames >= FRAMES_PER_S:
            (level_db,) = self._decibels(power[None, :FRAMES_PER_S])
            time_s = self._origin_s + first / FRAMES_PER_S
            heard.append(
                RoomReading(time_s, NODE_SOUND, Quantity.SOUND, round(level_db, 1))
            )
        self._levels_db += self._decibels(power.reshape(-1, FRAMES_PER_STEP))
        probabilities = self._network.push(mel, last=last).tolist()
        heard += self._events.push(probabilities, self._levels_db[: len(probabilities)])
        del self._levels_db[: len(probabilities)]
        return heard

    def _decibels(self, powers: Floats) -> list[float]:
        """Return the level of each row; a full-scale sine has a power of one half."""
        mean = powers.mean(axis=1, dtype=np.float64)
        levels_db = 10 * np.log10(2 * mean + SILENCE) + self._full_scale_db
        return list(np.maximum(levels_db, 0.0).tolist())


def _as_floats(block: np.ndarray) -> Floats:
    if block.dtype.kind == "i":
        return np.asarray(block / -float(np.iinfo(block.dtype).min), np.float32)
    sane = np.abs(block) <= np.float32(LARGEST_SAMPLE)
    return np.where(sane, block, 0).astype(np.float32)
