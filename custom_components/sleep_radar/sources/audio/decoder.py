"""A live stream's audio through PyAV, a second at a time. Everything here blocks."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from threading import Event
from time import monotonic
from typing import Any

import av
import av.logging
import numpy as np
from av.container import InputContainer
from numpy.typing import NDArray

from ...dsp.sound.limits import HIGHEST_RATE_HZ, LOWEST_RATE_HZ
from .address import StreamError, StreamProblem

RATE_HZ = 16_000
OPEN_TIMEOUT_S = 10.0
# For bytes of any kind, and for audio among them.
READ_TIMEOUT_S = 10.0
# Waking for each packet costs more than the sound model. So once a packet had to be
# waited for, the next ones are left to gather in the socket.
WAITED_S, GATHER_S = 0.005, 0.25

_OPTIONS = {
    # Without "file", neither a playlist nor a redirect can lead to this machine's disk.
    "protocol_whitelist": "rtsp,rtsps,rtp,srtp,udp,tcp,tls,http,https,crypto",
    "format_whitelist": "rtsp,hls,aac,mp3,ogg,wav,flac,mpegts,mov,matroska,flv",
    "rtsp_flags": "prefer_tcp",
    # An RTSP camera is not even asked for its pictures.
    "allowed_media_types": "audio",
    # Opening cannot be interrupted, so it reads little: half a second, or 2 MB.
    "analyzeduration": "500000",
    "probesize": "2000000",
}
_NOT_AUDIO = (av.InvalidDataError, av.ArgumentError, av.EOFError)
_REFUSALS = (av.HTTPUnauthorizedError, av.HTTPForbiddenError)


def check_stream(address: str) -> None:
    """Raise `StreamError` unless a stream opens and has an audio track."""
    with _opened(address):
        pass


def read_seconds(address: str, stop: Event) -> Generator[NDArray[np.float32]]:
    """Yield mono audio at `RATE_HZ` until `stop` is set, or raise `StreamError`."""
    with _opened(address) as (container, messages):
        track = container.streams.audio[0]
        gathered, resampler = av.AudioFifo(), av.AudioResampler("flt", "mono", RATE_HZ)
        heard_s = asked_s = monotonic()
        # Asked for one track only, PyAV would not return while pictures keep coming.
        for packet in container.demux():
            messages.clear()
            had_to_wait = monotonic() - asked_s > WAITED_S
            if stop.wait(GATHER_S) if had_to_wait else stop.is_set():
                return
            for frame in _decoded(packet) if packet.stream is track else ():
                if not LOWEST_RATE_HZ <= frame.sample_rate <= HIGHEST_RATE_HZ:
                    raise StreamError(StreamProblem.NO_AUDIO)
                frame.pts = None
                gathered.write(frame)
                heard_s = monotonic()
                if gathered.samples >= frame.sample_rate:
                    for converted in resampler.resample(gathered.read()):
                        yield np.asarray(converted.to_ndarray()[0], np.float32)
                    heard_s = monotonic()
            if monotonic() - heard_s > READ_TIMEOUT_S:
                break
            asked_s = monotonic()
    raise StreamError(StreamProblem.STALLED)


def _decoded(packet: av.Packet[Any]) -> list[av.AudioFrame]:
    try:
        frames: list[object] = [*packet.decode()]
    except av.InvalidDataError:
        return []
    return [frame for frame in frames if isinstance(frame, av.AudioFrame)]


@contextmanager
def _opened(address: str) -> Iterator[tuple[InputContainer, list[Any]]]:
    """Give the container, and FFmpeg's messages, which are kept out of the log."""
    is_open = False
    try:
        with (
            av.logging.Capture() as messages,
            av.open(
                address, options=_OPTIONS, timeout=(OPEN_TIMEOUT_S, READ_TIMEOUT_S)
            ) as container,
        ):
            tracks = container.streams.audio
            if not tracks or tracks[0].codec_context is None:
                raise StreamError(StreamProblem.NO_AUDIO)
            is_open = True
            yield container, messages
    except (av.FFmpegError, OSError, ValueError, IndexError) as error:
        if is_open:
            problem = StreamProblem.STALLED
        elif isinstance(error, _REFUSALS):
            problem = StreamProblem.REFUSED
        elif isinstance(error, _NOT_AUDIO) or (
            # An RTSP server refuses to play when no track has been asked for.
            address.startswith("rtsp") and isinstance(error, av.HTTPOtherClientError)
        ):
            problem = StreamProblem.NO_AUDIO
        else:
            problem = StreamProblem.UNREACHABLE
        raise StreamError(problem) from None
