"""Coughs from a stream: a real HTTP server on loopback, and PyAV."""

import asyncio
import io
import json
import logging
import time
from contextlib import AsyncExitStack
from functools import partial
from threading import Event
from types import SimpleNamespace
from unittest.mock import patch

import av
import numpy as np
import pytest
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.diagnostics import async_get_config_entry_diagnostics
from custom_components.sleep_radar.sources.audio import decoder
from custom_components.sleep_radar.sources.audio.address import StreamError
from custom_components.sleep_radar.sources.audio.listener import StreamClock
from custom_components.sleep_radar.sources.base import Feed
from sleep_radar_lab.emulators import microphone
from sleep_radar_lab.emulators.microphone import WAV_HEADER, StreamServer, pcm, room

from ..kit.conftest import until

AUDIO = "custom_components.sleep_radar.sources.audio"
CAMERA_STREAM = "homeassistant.components.camera.async_get_stream_source"
SWITCH = "switch.bed_sound_detection"
LOGIN = "viewer:hunter2"


class Microphone(StreamServer):
    """Sends three seconds of hiss, and then what the test gives it."""

    def __init__(self):
        super().__init__(self._body, LOGIN)
        self.chunks = asyncio.Queue()

    async def _body(self):
        yield WAV_HEADER + pcm(room(3))
        while True:
            yield await self.chunks.get()

    async def flow_until(self, condition):
        def has_happened():
            if self.chunks.empty():
                self.chunks.put_nowait(pcm(room(0.01)))
            return condition()

        await until(has_happened)


@pytest.fixture(autouse=True)
def real_time_for_streams(monkeypatch):
    """The bed's clock jumps in these tests, which must not run out a stream's timeouts."""
    monotonic = partial(time.clock_gettime, time.CLOCK_MONOTONIC)
    monkeypatch.setattr("av.container.core.time", SimpleNamespace(monotonic=monotonic))
    monkeypatch.setattr(f"{AUDIO}.decoder.monotonic", monotonic)
    monkeypatch.setattr(f"{AUDIO}.listener.monotonic", monotonic)


@pytest.fixture
async def serve(home, socket_enabled):
    async with AsyncExitStack() as stack:

        async def start(server):
            return await stack.enter_async_context(server.running())

        with patch(f"{AUDIO}.stream.RETRY_DELAYS_S", [0]):
            yield start
            for entry in home.config_entries.async_loaded_entries(DOMAIN):
                unloading = asyncio.create_task(
                    home.config_entries.async_unload(entry.entry_id)
                )
                await asyncio.sleep(0)
                await stack.aclose()
                await unloading


@pytest.fixture
async def server(serve):
    return await serve(Microphone())


@pytest.fixture
def listening_bed(set_up_bed):
    return lambda *sleepers, **options: set_up_bed(
        *sleepers, feeds=[Feed.MOVEMENT], **options
    )


def sending(*chunks):
    async def body():
        for chunk in chunks:
            yield chunk

    return StreamServer(body)


def repair(bedroom):
    issue_id = f"no_sound_{bedroom.entry.entry_id}"
    return ir.async_get(bedroom.hass).async_get_issue(DOMAIN, issue_id)


def pictures():
    file = io.BytesIO()
    with av.open(file, "w", format="mpegts") as output:
        track = output.add_stream("mpeg2video", rate=25, width=64, height=48)
        for _ in range(50):
            output.mux(track.encode(av.VideoFrame(64, 48, "yuv420p")))
    return file.getvalue()


async def test_a_cough_is_counted_without_a_level(server, listening_bed):
    bedroom = await listening_bed(sound_address=server.address)
    await bedroom.go_to_bed()
    with patch.object(
        bedroom.bed.intake, "async_send", wraps=bedroom.bed.intake.async_send
    ) as send:
        server.chunks.put_nowait(pcm(microphone.with_coughs(room(8), 1)))
        await server.flow_until(lambda: "cough" in str(send.call_args_list))
    await bedroom.lie_still(30)
    assert bedroom.state("sensor.left_coughs") == "1"
    (cough,) = bedroom.events("cough", "event.left_sound")
    assert "level_db" not in cough
    assert not bedroom.hass.states.get("sensor.bed_sound_level")


async def test_it_listens_only_to_an_occupied_bed_and_while_switched_on(
    server, listening_bed
):
    bedroom = await listening_bed(sound_address=server.address)
    await bedroom.stay_away(60)
    assert not bedroom.bed.sounds.diagnostics()["listening"]
    await bedroom.go_to_bed()
    await until(lambda: server.listeners)

    await bedroom.switch(SWITCH, on=False)
    assert not bedroom.bed.sounds.diagnostics()["listening"]
    await server.flow_until(lambda: not server.listeners)
    await bedroom.switch(SWITCH, on=True)
    await until(lambda: server.listeners)

    await bedroom.leave_bed(300)
    await server.flow_until(lambda: not server.listeners)
    assert server.connections == 2


async def test_a_cameras_own_address_is_used(server, listening_bed):
    with patch(CAMERA_STREAM, return_value=server.address):
        bedroom = await listening_bed(sound_camera="camera.bedroom")
        await bedroom.go_to_bed()
        await until(lambda: server.listeners)


async def test_a_refused_stream_is_reported_and_retried_and_its_password_stays_secret(
    server, listening_bed, caplog
):
    caplog.set_level(logging.DEBUG)
    server.login, level = "viewer:changed", av.logging.get_level()
    av.logging.set_level(av.logging.DEBUG)
    try:
        bedroom = await listening_bed(sound_address=server.address)
        await bedroom.go_to_bed()
        await until(lambda: repair(bedroom))
        reason = repair(bedroom).translation_placeholders["reason"]
        assert reason == "The stream refuses the user or the password."
        assert not bedroom.bed.can_hear

        server.login = LOGIN
        with patch(f"{AUDIO}.stream.STEADY_SECONDS", 2):
            await server.flow_until(lambda: not repair(bedroom))
        assert bedroom.bed.can_hear
    finally:
        av.logging.set_level(level)
    facts = await async_get_config_entry_diagnostics(bedroom.hass, bedroom.entry)
    assert facts["sound"]["stream_refused"] >= 4
    for secret in ("hunter2", "dmlld2VyOmh1bnRlcjI"):
        assert secret not in caplog.text + json.dumps(facts)


async def test_digital_silence_is_reported(serve, listening_bed):
    server = await serve(sending(WAV_HEADER + bytes(32_000 * 8)))
    with patch(f"{AUDIO}.listener.SILENCE_S", 3):
        bedroom = await listening_bed(sound_address=server.address)
        await bedroom.go_to_bed()
        await until(lambda: repair(bedroom) and server.connections > 1)
    assert "digital silence" in repair(bedroom).translation_placeholders["reason"]
    assert not bedroom.bed.can_hear


async def test_a_stream_that_hangs_or_ends_has_stalled(serve, server):
    ended = await serve(sending(WAV_HEADER + pcm(room(3))))
    with patch.object(decoder, "READ_TIMEOUT_S", 0.2):
        for address in (server.address, ended.address):
            with pytest.raises(StreamError, match="stalled"):
                await asyncio.to_thread(list, decoder.read_seconds(address, Event()))


@pytest.mark.parametrize("encoding", microphone.ENCODINGS)
async def test_cameras_codecs_are_decoded_to_the_models_rate(serve, encoding):
    tone = np.sin(np.arange(5 * 16_000) * 2 * np.pi * 440 / 16_000, dtype=np.float32)
    server = await serve(sending(microphone.encode(tone / 4, encoding)))

    def second_second():
        seconds = decoder.read_seconds(server.address, stop := Event())
        _, samples = next(seconds), next(seconds)
        stop.set()
        assert not list(seconds)
        return samples

    spectrum = np.abs(np.fft.rfft(await asyncio.to_thread(second_second), 16_000))
    assert spectrum.argmax() == 440


def test_the_clock_follows_the_least_delayed_audio_and_gives_up_on_a_slow_stream():
    arrivals_s = iter([103.0, 103.0, 103.0, 104.4, 105.1, *range(108, 200, 3)])
    clock = StreamClock(lambda: next(arrivals_s))
    assert [clock.advance(1.0) for _ in range(5)][2] == 3.0
    assert clock.origin_s == 100.0
    with pytest.raises(StreamError, match="stalled"):
        [clock.advance(1.0) for _ in range(25)]


@pytest.fixture
async def choose(listening_bed):
    bedroom = await listening_bed()
    flows = bedroom.hass.config_entries.options

    async def answer(given):
        flow_id = (await flows.async_init(bedroom.entry.entry_id))["flow_id"]
        form = await flows.async_configure(flow_id, {"next_step_id": "sound"})
        if given is None:
            hints = {str(key): key.description for key in form["data_schema"].schema}
            return {key: hint["suggested_value"] for key, hint in hints.items() if hint}
        step = await flows.async_configure(flow_id, given)
        await bedroom.hass.async_block_till_done()
        return list((step.get("errors") or {}).values()) or bedroom.entry.options

    return answer


async def test_an_address_is_saved_shown_masked_and_removed(serve, choose, home):
    server = sending(WAV_HEADER + pcm(room(3)))
    server.login = LOGIN
    await serve(server)
    assert not home.states.get(SWITCH)
    await choose({"sound_address": server.address})
    assert home.states.get(SWITCH).state == "on"

    shown = await choose(None)
    assert "hunter2" not in shown["sound_address"]
    assert (await choose(shown))["sound_address"] == server.address
    assert "sound_address" not in await choose({})


async def test_only_network_streams_with_audio_are_taken(serve, choose, tmp_path):
    (sound := tmp_path / "sound.aac").write_bytes(microphone.encode(room(3), "AAC"))
    for address in (
        str(sound),
        sound.as_uri(),
        f"concat:{sound}",
        "camera.bedroom",
        "http://",
        "rtsp://127.0.0.1:port/",
        "http://127.0.0.1/a\r\nb",
    ):
        assert await choose({"sound_address": address}) == ["stream_bad_address"]

    playlist = f"#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n{sound.as_uri()}\n#EXT-X-ENDLIST\n"
    server = await serve(sending(pictures()))
    assert await choose({"sound_address": server.address}) == ["stream_no_audio"]
    for body in (b"<html></html>", playlist.encode()):
        server = await serve(sending(body))
        (error,) = await choose({"sound_address": f"{server.address}.m3u8"})
        assert error in ("stream_no_audio", "stream_unreachable")

    async with sending().running() as gone:
        pass
    assert await choose({"sound_address": gone.address}) == ["stream_unreachable"]
    both = {"sound_address": gone.address, "sound_camera": "camera.bedroom"}
    assert await choose(both) == ["one_sound_source"]

    camera = {"sound_camera": "camera.bedroom"}
    assert await choose(camera) == ["stream_unreachable"]
    for offered, error in ((None, "not_offered"), (str(sound), "bad_address")):
        with patch(CAMERA_STREAM, return_value=offered):
            assert await choose(camera) == [f"stream_{error}"]


async def test_only_entities_that_name_a_sound_are_taken(choose, home):
    home.states.async_set("event.phone", "unknown", {"event_types": ["snore", "laugh"]})
    for wrong in ("binary_sensor.baby_motion", "event.doorbell"):
        assert await choose({"sound_entities": [wrong]}) == ["not_a_sound_entity"]
    right = ["event.phone", "binary_sensor.bedroom_cough_sound"]
    assert (await choose({"sound_entities": right}))["sound_entities"] == right


async def test_only_an_administrator_reaches_the_options(
    listening_bed, hass_client, hass_read_only_access_token, socket_enabled
):
    bedroom = await listening_bed()
    assert await async_setup_component(bedroom.hass, "config", {})
    client = await hass_client(hass_read_only_access_token)
    response = await client.post(
        "/api/config/config_entries/options/flow",
        json={"handler": bedroom.entry.entry_id},
    )
    assert response.status == 401
