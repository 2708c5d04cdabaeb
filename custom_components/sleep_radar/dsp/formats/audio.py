"""WAV, FLAC and Ogg recordings, read as a stream of mono blocks."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..sound.limits import check_sample_rate

SUFFIXES = (".wav", ".flac", ".ogg", ".oga", ".opus")
# Well above a microphone array and a weekend's recording.
MOST_CHANNELS = 256
LONGEST_S = 7 * 24 * 3600
# Over all channels, so that memory does not depend on their number.
BLOCK_VALUES = 1 << 18
# Channels that keep less than this share of their power when averaged are wired
# in opposite polarity, and would cancel.
LEAST_MIXED_POWER = 0.05


@dataclass(frozen=True, slots=True)
class AudioBlock:
    """Mono samples, with 1 as full scale, that begin at `time_s`."""

    time_s: float
    fs: int
    samples: NDArray[np.float32]

    @property
    def end_s(self) -> float:
        """The time at which the next block begins."""
        return self.time_s + len(self.samples) / self.fs


def is_audio(head: bytes) -> bool:
    """Tell from a file's first 12 bytes whether it is WAV, FLAC or Ogg."""
    is_wave = head[:4] in (b"RIFF", b"RIFX", b"RF64") and head[8:12] == b"WAVE"
    return is_wave or head[:4] in (b"fLaC", b"OggS")


def read_audio(path: Path | str) -> Iterator[AudioBlock]:
    """Yield a recording's blocks, with times from 0 and its channels mixed."""
    # Optional: Home Assistant does not ship it.
    import soundfile

    try:
        with Path(path).open("rb") as file:
            # A descriptor, because soundfile would guess from a name such as `.raw`.
            recording = soundfile.SoundFile(os.dup(file.fileno()))
        with recording:
            yield from _blocks(recording)
    except soundfile.LibsndfileError as error:
        reason = error.error_string.rstrip(".") or "unknown fault"
        raise InputError(f"the audio cannot be decoded: {reason}") from error
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}") from error


def _blocks(recording: Any) -> Iterator[AudioBlock]:
    fs, channels = recording.samplerate, recording.channels
    check_sample_rate(fs)
    if channels > MOST_CHANNELS:
        raise InputError(f"{channels} audio channels; the limit is {MOST_CHANNELS}")
    too_long = InputError(f"the audio is longer than {LONGEST_S // 3600} hours")
    # A recorder that was cut off leaves the length open, which reads as the maximum.
    if LONGEST_S * fs < recording.frames < np.iinfo(np.int64).max:
        raise too_long
    position = 0
    while len(
        frames := recording.read(BLOCK_VALUES // channels, "float32", always_2d=True)
    ):
        yield AudioBlock(position / fs, fs, _mono(frames))
        position += len(frames)
        if position > LONGEST_S * fs:
            raise too_long
    if not position:
        raise InputError("the recording holds no audio")


def _mono(frames: NDArray[np.float32]) -> NDArray[np.float32]:
    frames = np.where(np.isfinite(frames), frames, np.float32(0))
    if frames.shape[1] == 1:
        return frames[:, 0]
    mixed = frames.mean(axis=1, dtype=np.float64)
    powers = frames.var(axis=0, dtype=np.float64)
    if mixed.var() < LEAST_MIXED_POWER * powers.mean():
        return frames[:, powers.argmax()]
    return np.asarray(mixed, np.float32)
