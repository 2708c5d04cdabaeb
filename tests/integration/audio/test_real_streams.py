"""A real RTSP server in real time, and real coughs through cameras' codecs."""

import asyncio
import subprocess
from contextlib import suppress
from pathlib import Path
from threading import Event

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.sources.audio.address import StreamError
from custom_components.sleep_radar.sources.audio.decoder import read_seconds
from custom_components.sleep_radar.sources.audio.stream import StreamSounds
from sleep_radar_lab.emulators.microphone import ENCODINGS, encode, room, with_coughs
from sleep_radar_lab.sound.clips import Split, split_clips
from sleep_radar_lab.sound.scoring import hear, onsets, tally

from .test_stream import sending

pytestmark = pytest.mark.slow

SYSTEM_PYTHON = "/usr/bin/python3"
SERVER = Path(__file__).with_name("rtsp_server.py")


class Sink:
    def __init__(self):
        self.coughs = asyncio.Queue()
        self.now_s = asyncio.get_running_loop().time

    def async_source_changed(self):
        pass

    async def async_send(self, items):
        for item in items:
            if getattr(item, "kind", None) == "cough":
                self.coughs.put_nowait(item)


@pytest.fixture(params=ENCODINGS)
async def camera(request, tmp_path):
    """GStreamer playing coughs at 4 and 7 s: its address, and its output."""
    path = tmp_path / "sound"
    path.write_bytes(encode(with_coughs(room(120), 4, 7), request.param))
    if not Path(SYSTEM_PYTHON).exists():  # noqa: ASYNC240
        pytest.skip("needs Debian's Python with GStreamer")
    process = await asyncio.create_subprocess_exec(
        SYSTEM_PYTHON, "-I", SERVER, path, request.param, stdout=subprocess.PIPE
    )
    if not (port := await process.stdout.readline()):
        await process.wait()
        pytest.skip(f"needs the packages that {SERVER.name} names")
    yield f"rtsp://127.0.0.1:{int(port)}/bedroom", process.stdout
    process.kill()
    await process.communicate()


async def test_coughs_come_from_an_rtsp_camera_until_it_is_switched_off(home, camera):
    address, server_says = camera
    source, sink = StreamSounds(home, MockConfigEntry(domain=DOMAIN), address), Sink()
    await source.async_start(sink, None)
    source.async_set_listening(True)
    assert await server_says.readline() == b"came\n"
    first, second = await sink.coughs.get(), await sink.coughs.get()
    assert second.start_s - first.start_s == pytest.approx(3, abs=0.3)
    assert first.level_db is None

    source.async_set_listening(False)
    off_s = sink.now_s()
    assert await server_says.readline() == b"went\n"
    print(f"\nthe camera saw the connection close after {sink.now_s() - off_s:.2f} s")
    await source.async_stop()


async def test_codecs_cost_little_of_the_cough_score(data_dir, socket_enabled):
    clips = [c for c in split_clips(data_dir, Split.TEST) if c.source == "coughvid"]
    # One stream, with a pause after each clip.
    parts = [np.concatenate([clip.samples(), room(2)]) for clip in clips]
    starts_s = np.cumsum([0, *map(len, parts)]) / 16_000
    marked = [
        (start_s + begins_s, start_s + ends_s)
        for clip, start_s in zip(clips, starts_s, strict=False)
        for begins_s, ends_s in clip.coughs
    ]
    audio = np.clip(np.concatenate(parts), -1, 1)

    def f1(samples):
        return tally([(marked, onsets(hear(samples)))]).f1

    def received(address):
        seconds = []
        with suppress(StreamError):
            seconds.extend(read_seconds(address, Event()))
        return np.concatenate(seconds)

    scores = {"file": f1(audio)}
    for encoding in ENCODINGS:
        async with sending(encode(audio, encoding)).running() as server:
            scores[encoding] = f1(await asyncio.to_thread(received, server.address))
    print(f"\nF1 on {len(marked)} coughs in {len(clips)} clips: {scores}")
    assert min(scores.values()) >= scores["file"] - 0.05
