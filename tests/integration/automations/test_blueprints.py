import asyncio
import json
from hashlib import sha256
from pathlib import Path
from unittest.mock import patch

import pytest
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from ..bedroom import HOUR, MINUTE

LEFT = {"sleep_event": "event.left_sleep"}
LEFT_IN_BED = LEFT | {"in_bed": "binary_sensor.left_in_bed"}
ASLEEP = "binary_sensor.left_asleep"
ACT = [{"action": "test.act"}]


@pytest.fixture
async def use(home):
    """Make an automation from an installed blueprint; returns the calls of `ACT`."""

    async def make(name, **inputs):
        blueprint = {"path": f"sleep_radar/{name}.yaml", "input": inputs}
        config = {"automation": {"alias": name, "use_blueprint": blueprint}}
        assert await async_setup_component(home, "automation", config)
        await home.async_block_till_done()
        assert home.states.get(f"automation.{name}").state == "on"
        return async_mock_service(home, "test", "act")

    yield make
    if home.services.has_service("automation", "turn_off"):
        await home.services.async_call(
            "automation", "turn_off", {"entity_id": "all"}, blocking=True
        )


@pytest.fixture
def impatient(home):
    """An automation that waits for the sleeper's return is never "done"."""

    async def settle(**_):
        for _ in range(30):
            await asyncio.sleep(0)

    return patch.object(home, "async_block_till_done", settle)


async def test_the_night_light_follows_a_trip_out_of_bed(home, bedroom, use, impatient):
    home.states.async_set("light.hall", "off")
    on, off = (async_mock_service(home, "light", f"turn_{to}") for to in ("on", "off"))
    await use("night_light", **LEFT_IN_BED, light="light.hall")
    await bedroom.lie_still(10 * MINUTE)
    with impatient:
        await bedroom.leave_bed()
    assert ([call.data["brightness_pct"] for call in on], off) == ([5], [])
    with impatient:
        await bedroom.go_to_bed()
    await home.async_block_till_done()
    assert len(off) == 1
    await bedroom.restart()
    assert len(on) == 1


async def test_the_house_sleeps_when_the_last_one_does(set_up_bed, use):
    bedroom = await set_up_bed("Left", "Right")
    asleep = ["binary_sensor.left_asleep", "binary_sensor.right_asleep"]
    acted = await use("house_to_sleep", asleep=asleep, house_actions=ACT)
    await bedroom.lie_still(10 * MINUTE)
    assert acted == []
    await bedroom.lie_still(10 * MINUTE, who=1)
    assert len(acted) == 1
    await bedroom.wake_up()
    await bedroom.lie_still(10 * MINUTE)
    assert len(acted) == 1


async def test_the_house_sleeps_though_the_source_stalled_and_not_again_on_reload(
    bedroom, use
):
    acted = await use("house_to_sleep", asleep=[ASLEEP], house_actions=ACT)
    await bedroom.go_to_bed()
    await bedroom.set_available(False)
    await bedroom.lie_still(20 * MINUTE)
    await bedroom.set_available(True)
    assert len(acted) == 1
    await bedroom.restart()
    await bedroom.lie_still(MINUTE)
    assert (bedroom.state(ASLEEP), len(acted)) == ("on", 1)


@pytest.fixture
async def hold(home, bedroom, use, impatient):
    """Returns a step that sets an Asleep sensor, waits, and gives the actions so far."""
    home.states.async_set("binary_sensor.asleep", "off")
    acted = await use(
        "hold_back",
        asleep=["binary_sensor.asleep"],
        hold_actions=[ACT[0] | {"data": {"do": "hold"}}],
        release_actions=[ACT[0] | {"data": {"do": "release"}}],
    )

    async def step(state, for_s):
        with impatient:
            home.states.async_set("binary_sensor.asleep", state)
            for wait_s in (0, for_s, 2, 2):
                await home.async_block_till_done()
                await bedroom.wait(wait_s)
        return [call.data["do"] for call in acted]

    return step


async def test_a_device_is_held_through_a_short_waking_until_the_morning(hold):
    assert await hold("on", 3 * HOUR) == ["hold"]
    assert await hold("off", 10 * MINUTE) == ["hold"]
    assert await hold("on", 3 * HOUR) == ["hold"]
    assert await hold("off", 21 * MINUTE) == ["hold", "release"]
    assert await hold("on", HOUR) == ["hold", "release", "hold"]
    assert (await hold("unavailable", 21 * MINUTE))[-1] == "release"


async def test_nothing_is_held_past_the_limit_or_again_that_night(hold):
    assert await hold("on", 9 * HOUR) == ["hold", "release"]
    await hold("off", 5 * MINUTE)
    assert await hold("on", HOUR) == ["hold", "release"]
    await hold("off", 21 * MINUTE)
    assert await hold("on", HOUR) == ["hold", "release", "hold"]


async def test_a_hold_that_was_cut_short_is_released(home, hold):
    await hold("on", HOUR)
    for action in ("turn_off", "turn_on"):
        await home.services.async_call(
            "automation", action, {"entity_id": "all"}, blocking=True
        )
    home.bus.async_fire("automation_reloaded")
    assert await hold("on", 0) == ["hold", "release"]


async def test_an_update_brings_new_blueprints_and_leaves_the_users_own(home, bedroom):
    folder = Path(home.config.path("blueprints/automation/sleep_radar"))
    shipped = (folder / "morning_report.yaml").read_text()
    (folder / "morning_report.yaml").write_text("# older")
    installed = json.loads((folder / ".installed.json").read_text())
    installed["morning_report.yaml"] = sha256(b"# older").hexdigest()[:16]
    del installed["hold_back.yaml"]
    (folder / ".installed.json").write_text(json.dumps(installed))
    (folder / "night_light.yaml").write_text("# mine")
    for name in ("hold_back", "smart_alarm"):
        (folder / f"{name}.yaml").unlink()
    await bedroom.restart()
    assert (folder / "morning_report.yaml").read_text() == shipped
    assert (folder / "night_light.yaml").read_text() == "# mine"
    assert (folder / "hold_back.yaml").exists()
    assert not (folder / "smart_alarm.yaml").exists()


async def test_the_morning_report_is_sent_and_spoken(home, set_up_bed, use):
    home.states.async_set("switch.boiler", "off")
    bedroom = await set_up_bed(suspects=["switch.boiler"])
    sent = async_mock_service(home, "notify", "send_message")
    spoken = async_mock_service(home, "tts", "speak")
    targets = {
        "notify": ["notify.phone"],
        "speakers": ["media_player.radio"],
        "voice": "tts.piper",
    }
    await use("morning_report", **LEFT, **targets)
    await bedroom.lie_still(2 * HOUR)
    home.states.async_set(
        "switch.boiler", "on", {"friendly_name": "Boiler {{ 1 + 1 }}"}
    )
    await bedroom.lie_still(3)
    await bedroom.wake_up()
    await bedroom.lie_still(4.5 * HOUR)
    await bedroom.leave_bed(12 * MINUTE)
    (message,) = (call.data["message"] for call in sent)
    assert message.startswith("Left slept 6 hours and ")
    assert message.endswith(". Just before waking: Boiler {{ 1 + 1 }}.")
    assert [call.data["message"] for call in spoken] == [message]


@pytest.mark.parametrize(("days", "rings"), [(["tue"], 1), (["mon"], 0)])
async def test_the_smart_alarm_rings_once_on_its_days(bedroom, use, days, rings):
    acted = await use("smart_alarm", **LEFT, days=days, wake_actions=ACT)
    await bedroom.wait(15 * MINUTE)
    await bedroom.wait_until("2026-11-03 06:29")
    await bedroom.go_to_bed()
    assert len(acted) == rings
    for when in ("06:45", "06:59", "07:01"):
        await bedroom.wait_until(f"2026-11-03 {when}")
    assert len(acted) == rings


@pytest.mark.parametrize(("returns", "alerts"), [(True, 0), (False, 1)])
async def test_staying_away_at_night_is_noticed(
    bedroom, use, impatient, returns, alerts
):
    acted = await use(
        "not_back_in_bed", **LEFT_IN_BED, after="22:00:00", away_actions=ACT
    )
    await bedroom.lie_still(10 * MINUTE)
    with impatient:
        await bedroom.leave_bed(5 * MINUTE)
        if returns:
            await bedroom.go_to_bed()
    await bedroom.wait(30 * MINUTE)
    assert len(acted) == alerts


async def test_removal_keeps_only_blueprints_that_are_changed_or_in_use(
    home, bedroom, use
):
    folder = Path(home.config.path("blueprints/automation/sleep_radar"))
    await use("morning_report", **LEFT)
    (folder / "night_light.yaml").write_text("# mine")
    await bedroom.restart()
    await home.config_entries.async_remove(bedroom.entry.entry_id)
    names = await home.async_add_executor_job(
        lambda: {p.stem for p in folder.iterdir()}
    )
    assert names == {"morning_report", "night_light"}
