import asyncio
import io

import numpy as np
import probatio
import pytest
from aiohttp import web
from homeassistant.components.camera import Camera
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.setup import async_setup_component
from PIL import Image
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
    async_mock_service,
    setup_test_component_platform,
)

from sleep_radar_lab.health.torso_video import with_coughs
from tests.dsp.video.films import film, stills

from .steps import switch_on

PROGRESS = "sensor.left_breathing_test_progress"
ONE_MINUTE = with_coughs(0.5 * np.sin(2 * np.pi * np.arange(600) / 40), 10, [30]) * 4


async def start_test(bedroom, **data):
    running = asyncio.create_task(bedroom.call("run_breathing_test", **data))
    # Nothing on the way to the radar waits for more than a turn of the loop.
    for _ in range(10):
        await asyncio.sleep(0)
    return running


async def take_radar_test(bedroom):
    start_s = bedroom.now
    running = await start_test(bedroom, duration=60, radar=True)

    def chest_mm(time_s):
        return tuple(ONE_MINUTE.reshape(60, 10)[int(time_s - start_s) % 60])

    await bedroom.lie_still(60, step_s=15, chest_mm=chest_mm)
    return await running


async def refusal_of(call):
    with pytest.raises(HomeAssistantError) as error:
        await call
    return error.value.translation_key


class FilmedCamera(Camera):
    """Each snapshot is the next still, and takes a quarter of a second."""

    _attr_name = "Desk"

    def __init__(self, freezer, address=None):
        super().__init__()
        self.freezer, self.address = freezer, address
        self.stills = iter(stills(32, frames_per_s=4))

    async def stream_source(self):
        return self.address

    async def async_camera_image(self, width=None, height=None):
        self.freezer.tick(0.25)
        if (still := next(self.stills, None)) is None:
            return None
        Image.fromarray(still).save(jpeg := io.BytesIO(), "JPEG", quality=90)
        return jpeg.getvalue()


async def add_camera(hass, camera):
    setup_test_component_platform(hass, "camera", [camera])
    assert await async_setup_component(hass, "camera", {"camera": {"platform": "test"}})
    await hass.async_block_till_done()


@pytest.fixture
def media(home, tmp_path):
    (folder := tmp_path / "media").mkdir()
    home.config.allowlist_external_dirs = {str(folder)}
    return folder


async def test_a_radar_test_shows_progress_and_is_returned_and_kept(bedroom):
    await switch_on(bedroom, "respiratory_status")
    changes = async_capture_events(bedroom.hass, "state_changed")
    result = await take_radar_test(bedroom)
    assert result == {
        "time": "2026-11-02T22:00:00+00:00",
        "source": "radar",
        "duration_s": 60,
        "breaths_per_min": pytest.approx(15, abs=0.2),
        "cycle_s": pytest.approx(4, abs=0.1),
        "amplitude": pytest.approx(4, abs=0.3),
        "amplitude_unit": "mm",
        "coughs": 1,
        "coughs_s": [30.0],
    }
    shown = [
        c.data["new_state"].state for c in changes if c.data["entity_id"] == PROGRESS
    ]
    assert shown == [*map(str, range(0, 101, 5)), "unknown"]

    await bedroom.restart()
    assert (
        float(bedroom.state("sensor.left_breathing_test")) == result["breaths_per_min"]
    )
    status = bedroom.hass.states.get("sensor.left_respiratory_status")
    assert status.state == "medium"
    assert status.attributes["reasons"] == [
        "One cough in the breathing tests of the last 7 days."
    ]


async def test_only_a_day_without_a_test_gets_the_reminder(bedroom):
    sent = async_mock_service(bedroom.hass, "notify", "phone")
    messages = {"reminder": "notify.phone", "reminder_time": "22:30:00"}
    await switch_on(bedroom, "respiratory_status", messages=messages)
    await take_radar_test(bedroom)
    await bedroom.wait_until("2026-11-02 22:31")
    assert sent == []
    await bedroom.wait_until("2026-11-03 22:31")
    assert len(sent) == 1


async def test_an_empty_bed_is_refused_and_so_is_a_second_test(bedroom):
    running = await start_test(bedroom, duration=30)
    assert await refusal_of(bedroom.call("run_breathing_test")) == "test_running"
    await bedroom.stay_away(30)
    assert await refusal_of(running) == "test_no_breathing"


async def test_a_radar_that_falls_silent_or_is_unloaded_ends_the_test(bedroom, evening):
    running = await start_test(bedroom)
    evening.tick(151)
    async_fire_time_changed(bedroom.hass)
    assert await refusal_of(running) == "test_no_radar"

    running = await start_test(bedroom)
    await bedroom.restart()
    assert await refusal_of(running) == "test_interrupted"

    await bedroom.set_available(False)
    assert await refusal_of(bedroom.call("run_breathing_test")) == "test_no_radar"


async def test_a_test_needs_something_to_watch_with(set_up_bed):
    bedroom = await set_up_bed(feeds=())
    assert await refusal_of(bedroom.call("run_breathing_test")) == "test_needs_source"
    missing = bedroom.call("run_breathing_test", camera="camera.none")
    assert await refusal_of(missing) == "test_unknown_camera"
    for data in ({"duration": 601}, {"camera": "camera.desk", "path": "a.mp4"}):
        with pytest.raises(probatio.Invalid):
            await bedroom.call("run_breathing_test", **data)


async def test_a_video_file(bedroom, media):
    result = await bedroom.call("run_breathing_test", path=str(film(media / "a.mp4")))
    assert result["breaths_per_min"] == pytest.approx(18, abs=1)
    assert (result["source"], result["amplitude_unit"]) == ("file", "%")


async def test_files_that_cannot_be_used_say_why(bedroom, media, tmp_path):
    film(media / "dark.mp4", 2, brightness=0.05)
    (media / "text.mp4").write_text("no video")
    (media / "link.mp4").symlink_to(film(tmp_path / "outside.mp4", 1))
    for name, key in {
        "dark.mp4": "test_too_dark",
        "text.mp4": "test_unreadable",
        "link.mp4": "path_not_allowed",
        "../outside.mp4": "path_not_allowed",
    }.items():
        call = bedroom.call("run_breathing_test", path=str(media / name))
        assert await refusal_of(call) == key


async def test_a_user_needs_the_right_to_the_file_or_camera(
    bedroom, hass_read_only_user
):
    hass_read_only_user.mock_policy({"entities": {"domains": {"sensor": True}}})
    context = Context(user_id=hass_read_only_user.id)
    for source in ({"path": "a.mp4"}, {"camera": "camera.desk"}):
        with pytest.raises(Unauthorized):
            await bedroom.call("run_breathing_test", context, **source)


async def test_the_sleepers_camera_by_snapshots_until_it_fails(bedroom, evening):
    await add_camera(bedroom.hass, FilmedCamera(evening))
    await switch_on(
        bedroom, "respiratory_status", respiratory={"camera": "camera.desk"}
    )
    result = await bedroom.call("run_breathing_test", duration=30)
    assert result["source"] == "camera.desk"
    assert result["breaths_per_min"] == pytest.approx(18, abs=1)

    with pytest.raises(HomeAssistantError, match="Unable to get image"):
        await bedroom.call("run_breathing_test")
    assert bedroom.state(PROGRESS) == "unknown"


@pytest.mark.parametrize("name", ["live.ts", "broken.ts"])
async def test_a_cameras_stream_or_failing_that_its_snapshots(
    bedroom, evening, socket_enabled, aiohttp_server, tmp_path, caplog, name
):
    app = web.Application()
    app.router.add_static("/", tmp_path)
    if name == "live.ts":
        film(tmp_path / name, 32, frames_per_s=5)
    server = await aiohttp_server(app)
    camera = FilmedCamera(evening, f"http://user:secret@127.0.0.1:{server.port}/{name}")
    await add_camera(bedroom.hass, camera)
    started_s = bedroom.now

    result = await bedroom.call("run_breathing_test", camera="camera.desk", duration=30)
    assert result["breaths_per_min"] == pytest.approx(18, abs=1)
    took_snapshots = bedroom.now > started_s
    assert took_snapshots == (name == "broken.ts")
    assert "secret" not in caplog.text
    await server.close()
