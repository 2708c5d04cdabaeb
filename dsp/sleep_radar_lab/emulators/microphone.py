"""A network microphone: sounds to play, their encodings, and an HTTP server for them."""

import asyncio
import base64
import io
import struct
import time
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import NamedTuple

import av
import numpy as np
from aiohttp import web
from numpy.typing import NDArray

Audio = NDArray[np.float32]

FS = 16_000
CHUNK_S = 0.1
# As cameras send them: codec, sample rate, bits a second, and a container that streams.
ENCODINGS = {
    "AAC": ("aac", 16_000, 32_000, "adts"),
    "G.711": ("pcm_mulaw", 8_000, 64_000, "wav"),
}
# Mono 16-bit samples, of a length that is not known.
WAV_HEADER = struct.pack(
    "<4sI8sIHHIIHH4sI",
    *(b"RIFF", 0xFFFFFFFF, b"WAVEfmt ", 16, 1, 1, FS, 2 * FS, 2, 16),
    *(b"data", 0xFFFFFFFF),
)


class Phase(NamedTuple):
    """One part of a cough."""

    start_s: float
    rise_s: float
    decay_s: float
    gain: float
    voiced: float
    pitch_hz: float
    highest_hz: float
    formants_hz: tuple[float, float]


# The burst, the rush of air, and the voice as the glottis closes. The numbers were
# searched for a sound that the model takes for a cough, so they prove nothing about it.
COUGH = (
    Phase(0, 0.0068, 0.023, 0.39, 1.7, 280, 1100, (290, 1900)),
    Phase(0.029, 0.059, 0.15, 0.37, 0.2, 690, 850, (1100, 1100)),
    Phase(0.26, 0.021, 0.022, 0.89, 8.5, 330, 1200, (730, 300)),
)


def room(duration_s: float, seed: int = 0) -> Audio:
    """Return the hiss of a quiet room."""
    hiss = np.random.default_rng(seed).normal(0, 3e-4, round(duration_s * FS))
    return hiss.astype(np.float32)


def cough(phases: Sequence[Phase] = COUGH) -> Audio:
    """Return a made-up cough."""
    time_s = np.arange(round(0.7 * FS)) / FS
    hz = np.fft.rfftfreq(len(time_s), 1 / FS)
    random, wave = np.random.default_rng(0), np.zeros(len(time_s))
    for phase in phases:
        age_s = np.maximum(time_s - phase.start_s, 0)
        envelope = (1 - np.exp(-((age_s / phase.rise_s) ** 2))) * np.exp(
            -age_s / phase.decay_s
        )
        cycles = np.cumsum(phase.pitch_hz / (1 + 2 * age_s)) / FS
        source = random.normal(size=len(time_s)) + phase.voiced * (cycles % 1 - 0.5)
        throat = 1 / (1 + (hz / phase.highest_hz) ** 2) + sum(
            4 / (1 + ((hz - formant) / (formant / 8)) ** 2)
            for formant in phase.formants_hz
        )
        part = np.fft.irfft(np.fft.rfft(source) * throat * hz / (hz + 150))
        wave += phase.gain * envelope * part / part.std()
    return np.asarray(0.3 * wave / np.abs(wave).max(), np.float32)


def with_coughs(audio: Audio, *times_s: float) -> Audio:
    """Return audio with a cough at each of these times."""
    audio, sound = audio.copy(), cough()
    for time_s in times_s:
        audio[round(time_s * FS) :][: len(sound)] += sound
    return audio


def pcm(audio: Audio) -> bytes:
    """Return the samples that follow `WAV_HEADER`."""
    return (np.clip(audio, -1, 1) * 32767).astype("<i2").tobytes()


def encode(audio: Audio, encoding: str) -> bytes:
    """Return audio as a camera would send it."""
    codec, rate_hz, bit_rate, container = ENCODINGS[encoding]
    file = io.BytesIO()
    with av.open(file, "w", format=container) as output:
        track = output.add_stream(codec, rate=rate_hz, layout="mono", bit_rate=bit_rate)
        assert isinstance(track, av.AudioStream)
        frame = av.AudioFrame.from_ndarray(audio[None], format="flt", layout="mono")
        frame.sample_rate = FS
        output.mux([*track.encode(frame), *track.encode(None)])
    return file.getvalue()


async def live(audio_at: Callable[[float], Audio]) -> AsyncIterator[bytes]:
    """Yield a WAV stream in real time. `audio_at` gives the `CHUNK_S` from a Unix time."""
    yield WAV_HEADER
    time_s = time.time()
    while True:
        await asyncio.sleep(time_s + CHUNK_S - time.time())
        yield pcm(audio_at(time_s))
        time_s += CHUNK_S


@dataclass
class StreamServer:
    """Gives each client what `body` yields."""

    body: Callable[[], AsyncIterator[bytes]]
    # As "user:password".
    login: str | None = None
    address: str = ""
    connections: int = 0
    listeners: int = 0

    @asynccontextmanager
    async def running(self) -> AsyncIterator["StreamServer"]:
        """Serve on loopback for the length of a `with` block."""
        server = web.Server(self._serve, handler_cancellation=True, access_log=None)
        runner = web.ServerRunner(server, shutdown_timeout=0.01)
        await runner.setup()
        try:
            await web.TCPSite(runner, "127.0.0.1", 0).start()
            login = f"{self.login}@" if self.login else ""
            self.address = f"http://{login}127.0.0.1:{runner.addresses[0][1]}/bedroom"
            yield self
        finally:
            await runner.cleanup()

    async def _serve(self, request: web.BaseRequest) -> web.StreamResponse:
        wanted = (
            self.login and f"Basic {base64.b64encode(self.login.encode()).decode()}"
        )
        if request.headers.get("Authorization") != wanted:
            challenge = {"WWW-Authenticate": 'Basic realm="bedroom"'}
            return web.Response(status=401, headers=challenge)
        response = web.StreamResponse()
        self.connections += 1
        self.listeners += 1
        try:
            with suppress(ConnectionError):
                await response.prepare(request)
                async for chunk in self.body():
                    await response.write(chunk)
        finally:
            self.listeners -= 1
        return response
