"""Recordings of sound, read as a stream of mono blocks."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..sound.limits import check_sample_rate
from . import phone_audio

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
    """Tell from a file's first 12 bytes whether it can only be sound."""
    return _is_open_format(head) or phone_audio.is_sound_only(head)


def read_audio(path: Path | str) -> Iterator[AudioBlock]:
    """Yield a recording's blocks, with times from 0 and its channels mixed."""
    position = 0
    try:
        with Path(path).open("rb", buffering=0) as file:
            head = file.read(12)
            file.seek(0)
            for fs, frames in (
                _frames(file)
                if _is_open_format(head)
                else phone_audio.frames(file, BLOCK_VALUES)
            ):
                check_sample_rate(fs)
                if (channels := frames.shape[1]) > MOST_CHANNELS:
                    raise InputError(
                        f"{channels} audio channels; the limit is {MOST_CHANNELS}"
                    )
                yield AudioBlock(position / fs, fs, _mono(frames))
                if (position := position + len(frames)) > LONGEST_S * fs:
                    raise _too_long()
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}") from error
    if not position:
        raise InputError("the recording holds no audio")


def stated_length_s(path: Path) -> float | None:
    """Return the length that a file's header gives."""
    with path.open("rb") as file:
        if not _is_open_format(file.read(12)):
            return phone_audio.stated_length_s(path)
    import soundfile

    return float(soundfile.info(path).duration)


def _is_open_format(head: bytes) -> bool:
    is_wave = head[:4] in (b"RIFF", b"RIFX", b"RF64") and head[8:12] == b"WAVE"
    return is_wave or head[:4] in (b"fLaC", b"OggS")


def _frames(file: IO[bytes]) -> Iterator[tuple[int, NDArray[np.float32]]]:
    """Yield the rate and the [sample, channel] blocks of a WAV, FLAC or Ogg file."""
    # Optional: Home Assistant does not ship it.
    import soundfile

    try:
        # A descriptor, because soundfile would guess from a name such as `.raw`.
        with soundfile.SoundFile(os.dup(file.fileno())) as recording:
            fs, count = recording.samplerate, BLOCK_VALUES // recording.channels
            # A recorder that was cut off leaves the length open, which reads as the maximum.
            if LONGEST_S * fs < recording.frames < np.iinfo(np.int64).max:
                raise _too_long()
            while len(frames := recording.read(count, "float32", always_2d=True)):
                yield fs, frames
    except soundfile.LibsndfileError as error:
        reason = error.error_string.rstrip(".") or "unknown fault"
        raise InputError(f"the audio cannot be decoded: {reason}") from error


def _too_long() -> InputError:
    return InputError(f"the audio is longer than {LONGEST_S // 3600} hours")


def _mono(frames: NDArray[np.float32]) -> NDArray[np.float32]:
    frames = np.where(np.isfinite(frames), frames, np.float32(0))
    if frames.shape[1] == 1:
        return frames[:, 0]
    mixed = frames.mean(axis=1, dtype=np.float64)
    powers = frames.var(axis=0, dtype=np.float64)
    if mixed.var() < LEAST_MIXED_POWER * powers.mean():
        return frames[:, powers.argmax()]
    return np.asarray(mixed, np.float32)
