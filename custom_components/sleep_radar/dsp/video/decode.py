"""Video files, camera streams and snapshots as small grey pictures, through PyAV."""

import io
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import av
import numpy as np
from av.container import InputContainer
from numpy.typing import NDArray

from ..errors import InputError
from ..health.breathing_test import COUGH_THRESHOLD, MAX_DURATION_S, BreathingTest
from .torso import TorsoWatcher, working_size

Grey = NDArray[np.uint8]

# Containers that hold their own pictures. A playlist could open other files and hosts.
_FILE_FORMATS = "mov,matroska,avi,mpeg,mpegts"
_SNAPSHOT_FORMATS = "jpeg_pipe,png_pipe"
_STREAM_PROTOCOLS = "rtsp,rtsps,rtp,udp,tcp,tls,http,https,rtmp,rtmps,crypto"
_STREAM_TIMEOUT_S = 10.0
# 8K video.
_MAX_PIXELS = 8192 * 4320
# The longest test at 120 frames a second.
_MAX_FRAMES = MAX_DURATION_S * 120


def measure_video_file(
    path: Path, cough_threshold: float = COUGH_THRESHOLD
) -> BreathingTest:
    """Run the breathing test on a whole file."""
    watcher = TorsoWatcher()
    for _ in watch_file(path, watcher):
        pass
    return watcher.finish(cough_threshold)


def watch_file(path: Path, watcher: TorsoWatcher) -> Generator[float, None, None]:
    """Show a file to a watcher, yielding the share that is done after each picture."""
    with (
        _as_input_error("not a readable video"),
        Path(path).open("rb") as file,
        _open(file, _FILE_FORMATS) as container,
    ):
        length_s = (container.duration or 0) / av.time_base
        if length_s > MAX_DURATION_S:
            raise InputError(f"a breathing test lasts at most {MAX_DURATION_S} s")
        for _ in _watch(container, watcher):
            yield min(1.0, watcher.duration_s / length_s) if length_s > 0 else 0.0


def watch_stream(
    address: str, watcher: TorsoWatcher, duration_s: float
) -> Generator[float, None, None]:
    """Show some of a camera's stream to a watcher, yielding the share that is done."""
    options = {"protocol_whitelist": _STREAM_PROTOCOLS, "rtsp_flags": "prefer_tcp"}
    with (
        _as_input_error("the camera's stream cannot be read"),
        av.open(address, options=options, timeout=_STREAM_TIMEOUT_S) as container,
    ):
        for _ in _watch(container, watcher):
            if watcher.duration_s >= duration_s:
                return
            yield watcher.duration_s / duration_s


def watch_snapshot(time_s: float, image: bytes, watcher: TorsoWatcher) -> None:
    """Show one JPEG or PNG picture to a watcher."""
    with (
        _as_input_error("the camera's picture cannot be read"),
        _open(io.BytesIO(image), _SNAPSHOT_FORMATS) as container,
    ):
        for frame in _frames(container):
            watcher.push(time_s, _grey(frame, working_size(frame.width, frame.height)))
            return


def _open(file: BinaryIO, formats: str) -> InputContainer:
    options = {"format_whitelist": formats, "max_pixels": str(_MAX_PIXELS)}
    return av.open(file, "r", options=options)


@contextmanager
def _as_input_error(problem: str) -> Iterator[None]:
    try:
        yield
    except (av.FFmpegError, OSError) as error:
        # The error itself would show a stream's address, with its password.
        raise InputError(f"{problem}: {error.strerror}") from None


def _frames(container: InputContainer) -> Iterator[av.VideoFrame]:
    if not container.streams.video or not container.streams.video[0].codec_context:
        raise InputError("holds no video that can be decoded")
    stream = container.streams.video[0]
    if stream.width * stream.height > _MAX_PIXELS:
        raise InputError(f"pictures of {stream.width} x {stream.height} are too large")
    stream.codec_context.options = {"max_pixels": str(_MAX_PIXELS)}
    for packet in container.demux(stream):
        try:
            yield from packet.decode()
        except av.InvalidDataError:
            # A damaged packet is a gap; the next key frame ends it.
            continue


def _watch(container: InputContainer, watcher: TorsoWatcher) -> Iterator[None]:
    size = None
    for count, frame in enumerate(_frames(container)):
        if count > _MAX_FRAMES:
            raise InputError(f"holds more than {_MAX_FRAMES} frames")
        size = size or working_size(frame.width, frame.height)
        if frame.time is not None and watcher.wants(frame.time):
            # Phones store a portrait picture on its side.
            upright = np.rot90(_grey(frame, size), round(frame.rotation / 90))
            watcher.push(frame.time, upright)
        yield


def _grey(frame: av.VideoFrame, size: tuple[int, int]) -> Grey:
    small = frame.reformat(*size, format="gray", interpolation="AREA")
    return np.asarray(small.to_ndarray(), dtype=np.uint8)
