"""Sound as phones record it: M4A, AAC, MP3, 3GP, AMR, CAF and the like, through PyAV."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError

if TYPE_CHECKING:
    from av.container import InputContainer

# FFmpeg also knows playlists, which would have it open other files and addresses.
_CONTAINERS = "mov,mp3,aac,amr,caf,aiff,asf,matroska,flac"
_STARTS = (b"ID3", b"#!AMR", b"caff")
_SOUND_BRANDS = (b"ftypM4A", b"ftypM4B")


def is_sound_only(head: bytes) -> bool:
    """Tell from a file's first 12 bytes whether it is a format that holds no film."""
    # MP3's and AAC's frames begin with 11 set bits. FF FE is a byte-order mark.
    is_frame = b"\xff\xe0" <= head[:2] < b"\xff\xfe"
    is_aiff = head[:4] == b"FORM" and head[8:11] == b"AIF"
    return (
        is_frame or is_aiff or head.startswith(_STARTS) or head[4:11] in _SOUND_BRANDS
    )


def lacks_film(path: Path) -> bool:
    """Tell whether a container for films, such as MP4, 3GP or WebM, holds only sound."""
    import av

    with (
        suppress(InputError, OSError),
        path.open("rb") as file,
        _opened(file) as container,
    ):
        cover = av.stream.Disposition.attached_pic
        return bool(container.streams.audio) and all(
            stream.disposition & cover for stream in container.streams.video
        )
    return False


def stated_length_s(path: Path) -> float | None:
    """Return the length that the header states or implies."""
    with path.open("rb") as file, _opened(file) as container:
        return container.duration / 1e6 if container.duration else None


def frames(file: IO[bytes], values: int) -> Iterator[tuple[int, NDArray[np.float32]]]:
    """Yield the rate and [sample, channel] blocks of about so many values."""
    parts: list[NDArray[np.float32]] = []
    fs = held = 0
    with _opened(file) as container:
        for fs, part in _decoded(container):
            parts.append(part)
            if (held := held + part.size) >= values:
                yield fs, np.concatenate(parts)
                parts, held = [], 0
    if parts:
        yield fs, np.concatenate(parts)


def _opened(file: IO[bytes]) -> "InputContainer":
    import av

    try:
        return av.open(
            file,
            "r",
            container_options={"format_whitelist": _CONTAINERS},
        )
    except (av.FFmpegError, OSError, ValueError) as error:
        raise InputError(
            "the audio cannot be decoded: it is damaged or cut off"
        ) from error


def _decoded(container: "InputContainer") -> Iterator[tuple[int, NDArray[np.float32]]]:
    import av

    resampler, fault = None, None
    # A recording that was cut off is read as far as it goes.
    with suppress(av.FFmpegError, OSError, IndexError):
        for packet in container.demux(container.streams.audio[0]):
            try:
                for frame in packet.decode():
                    if not isinstance(frame, av.AudioFrame):
                        continue
                    resampler = resampler or av.AudioResampler(
                        "flt", frame.layout, frame.sample_rate
                    )
                    for even in resampler.resample(frame):
                        samples = even.to_ndarray().reshape(even.samples, -1)
                        yield even.sample_rate, samples.astype(np.float32, copy=False)
            # One damaged frame costs only its own few milliseconds.
            except (av.FFmpegError, ValueError) as error:
                fault = error
    if fault and resampler is None:
        raise InputError(
            "the audio cannot be decoded: it is damaged, or of an unknown codec"
        )
