"""Restarts, crashes, backlogs and clocks: nothing is lost and nothing fires twice."""

import math
import shutil
from dataclasses import replace

import pytest
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.bed.pipeline import COMMIT_EVERY_S
from custom_components.sleep_radar.dsp.observation import Observation, Presence
from custom_components.sleep_radar.dsp.room import Quantity, RoomReading
from custom_components.sleep_radar.history import journal

from .bedroom import HOUR, MINUTE


def seconds_of(start_s, duration_s, presence):
    movement = float(presence is Presence.MOVING)
    heart_bpm = 58.0 if presence is Presence.STILL else None
    return [
        Observation(start_s + i, 0, presence, movement, heart_bpm=heart_bpm)
        for i in range(duration_s)
    ]


async def journalled(bedroom):
    entry_id = bedroom.entry.entry_id
    rows = await bedroom.bed.history.async_run(lambda db: journal.rows(db, entry_id))
    return list(journal.decode(rows))


async def crash(bedroom, tmp_path):
    """Come back with the files as they are now, as if nothing had been unloaded."""
    await bedroom.settle()
    database = bedroom.bed.history.database
    folder, image = database.path.parent, tmp_path / "image"
    shutil.copytree(folder, image)
    await bedroom.hass.config_entries.async_unload(bedroom.entry.entry_id)
    database.destroy()
    image.rename(folder)
    await bedroom.hass.config_entries.async_setup(bedroom.entry.entry_id)
    await bedroom.finish_tasks()


async def test_a_short_restart_resumes_the_night(bedroom):
    await bedroom.go_to_bed()
    await bedroom.lie_still(2 * HOUR)

    await bedroom.restart(down_s=2 * MINUTE)
    await bedroom.lie_still(10)
    assert bedroom.state("binary_sensor.left_asleep") == "on"
    await bedroom.lie_still(2 * HOUR)
    await bedroom.leave_bed(12 * MINUTE)

    night = (await bedroom.call("get_report"))["night"]
    assert night["bedtime"] == "2026-11-02T22:00:00+00:00"
    assert night["time_in_bed_s"] > 4 * HOUR - 5 * MINUTE
    assert bedroom.event_types().count("fell_asleep") == 1


@pytest.mark.parametrize("node_returns", [True, False])
async def test_a_long_restart_closes_the_night_at_its_last_data(bedroom, node_returns):
    await bedroom.go_to_bed()
    await bedroom.lie_still(4 * HOUR - MINUTE)
    await bedroom.restart(down_s=8 * HOUR)

    await bedroom.wait(30)
    assert not bedroom.events("report_ready"), "the node has not had its chance yet"
    await (bedroom.stay_away(10) if node_returns else bedroom.wait(2 * MINUTE))

    night = (await bedroom.call("get_report"))["night"]
    assert night["end"] == "2026-11-03T02:00:00+00:00"
    assert len(bedroom.events("report_ready")) == 1


async def test_a_backlog_waits_until_automations_listen(home, set_up_bed):
    home.set_state(CoreState.starting)
    bedroom = await set_up_bed()
    assert bedroom.source.sink is None

    home.set_state(CoreState.running)
    home.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await home.async_block_till_done()
    await bedroom.go_to_bed()
    assert bedroom.event_types() == ["went_to_bed"]


async def test_no_trigger_fires_again_after_a_restart_or_a_crash(
    home, bedroom, tmp_path
):
    calls = async_mock_service(home, "test", "woke")
    trigger = {
        "trigger": "event.received",
        "target": {"entity_id": "event.left_sleep"},
        "options": {"event_type": ["woke_up"]},
    }
    automation = {"triggers": trigger, "actions": {"action": "test.woke"}}
    assert await async_setup_component(home, "automation", {"automation": automation})
    await bedroom.go_to_bed()
    await bedroom.lie_still(20 * MINUTE)
    waking = seconds_of(bedroom.now, 30, Presence.MOVING)
    await bedroom.move(30)
    assert len(calls) == 1

    await crash(bedroom, tmp_path)
    await bedroom.feed(*waking)
    await bedroom.restart()
    await bedroom.feed(*waking)
    await bedroom.lie_still(30)

    assert len(calls) == 1
    assert bedroom.state("sensor.left_sleep_state") == "awake"


async def test_a_night_with_crashes_equals_the_undisturbed_one(
    evening, set_up_bed, tmp_path
):
    calm = await set_up_bed("Left", title="Calm")
    shaken = await set_up_bed("Right", title="Shaken")
    story = [(15, "moving"), (2400, "still"), (40, "moving"), (1800, "still")]
    story += [(20, "moving"), (900, "absent")]
    inputs = []
    for duration_s, presence in story:
        inputs += seconds_of(calm.now + len(inputs), duration_s, Presence(presence))
    inputs = [replace(o, heart_bpm=60 + math.sin(o.time_s / 97)) for o in inputs]
    evening.tick(len(inputs))
    await calm.feed(*inputs)

    for crash_at in (10, 200, 2420, 2440, 4270, 4880, len(inputs)):
        evening.tick(10)
        stored = shaken.source.resumed_from or 0
        await shaken.feed(
            *inputs[max(stored - 60, 0) : crash_at - 5], resume=crash_at - 5
        )
        await shaken.feed(*inputs[crash_at - 5 : crash_at], resume=crash_at)
        await crash(shaken, tmp_path)
        assert shaken.source.resumed_from >= crash_at - 5

    reports = [
        await r.call("get_report", device_id=r.device_id(0)) for r in (calm, shaken)
    ]
    assert reports[0]["naps"][0]["awakenings"] >= 1
    assert reports[0]["naps"] == reports[1]["naps"]


async def test_a_backlog_counts_but_fires_no_event_that_is_out_of_date(bedroom):
    await bedroom.go_to_bed()
    await bedroom.lie_still(HOUR)
    cut_s = bedroom.now
    await bedroom.wait(20 * MINUTE)

    await bedroom.feed(
        *seconds_of(cut_s, 30, Presence.MOVING),
        *seconds_of(cut_s + 30, 3 * MINUTE, Presence.ABSENT),
    )
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    await bedroom.feed(
        *seconds_of(cut_s + 210, 20, Presence.MOVING),
        *seconds_of(cut_s + 230, 970, Presence.STILL),
    )

    assert bedroom.event_types() == ["went_to_bed", "fell_asleep"]
    assert bedroom.state("binary_sensor.left_asleep") == "on"
    stages = (await bedroom.call("get_report"))["under_way"]["stages"]
    assert "out_of_bed" in [run["stage"] for run in stages]


async def test_a_clock_that_was_a_year_ahead_does_not_stop_tracking(bedroom):
    await bedroom.feed(*seconds_of(bedroom.now + 365 * 24 * HOUR, 5, Presence.ABSENT))

    await bedroom.go_to_bed()
    await bedroom.restart()
    await bedroom.lie_still(5)

    assert bedroom.state("sensor.left_sleep_state") == "awake"


async def test_nonsense_is_left_out_and_the_night_goes_on(bedroom):
    await bedroom.go_to_bed()
    await bedroom.feed(
        Observation(math.nan, 0, Presence.STILL),
        Observation(bedroom.now, 7, Presence.STILL),
        Observation(
            bedroom.now, 0, Presence.STILL, quality=math.nan, chest_mm=(math.inf,)
        ),
        RoomReading(bedroom.now, "node:light", Quantity.LIGHT, math.inf),
    )
    assert bedroom.state("sensor.bed_illuminance") == "unavailable"
    await bedroom.restart()
    await bedroom.lie_still(10)

    assert bedroom.state("sensor.left_sleep_state") == "awake"
    assert bedroom.event_types() == ["went_to_bed"]


async def test_commits_are_spaced_out_and_the_journal_does_not_grow(evening, bedroom):
    evening.tick(COMMIT_EVERY_S)
    for second in range(25):
        await bedroom.feed(resume=second)
        await bedroom.stay_away(1)
        assert second - 10 <= bedroom.source.saved <= second
    assert bedroom.source.saved == 19

    await bedroom.sleep_a_night(1)
    await bedroom.stay_away(3 * HOUR)
    await bedroom.stay_away(HOUR, step_s=10 * MINUTE)

    kept = [item for item in await journalled(bedroom) if isinstance(item, Observation)]
    assert {observation.presence for observation in kept} == {Presence.ABSENT}
