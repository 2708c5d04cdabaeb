"""Simulated echoes through the radar chain: set-up, memory and repairs."""

import asyncio
from dataclasses import asdict, replace
from unittest.mock import patch

import numpy as np
import pytest
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from custom_components.sleep_radar.dsp.echo import EchoBlock
from custom_components.sleep_radar.dsp.room import NODE_LIGHT, Quantity, RoomReading
from custom_components.sleep_radar.history import journal
from sleep_radar_dsp import room as node_room
from sleep_radar_lab.simulator import Scenario
from sleep_radar_node.link import Sensor
from tests.node.harness import until

from .bedroom import MINUTE
from .nights import make_night
from .paired import choose, describe_bed, pair_with, submit


def bedroom_with(sleeper, duration_s=60, start_s=0):
    room = Scenario(duration_s, seed=1, start_s=start_s)
    if sleeper:
        # With no unevenness at all, it would be a machine.
        room.sleeper(distance_m=0.7, breaths_per_min=13, restless=0, variability=0.1)
    return room


def echoes(room):
    """As the integration's own class, which is not the library's."""
    return [EchoBlock(**asdict(block)) for block in room.echoes(block_s=5)]


def issues(home):
    return {issue.translation_key for issue in ir.async_get(home).issues.values()}


async def stored_memory(bed):
    await bed.async_flush()
    return (await bed.history.async_get(bed.entry.entry_id, "checkpoint"))[
        "radar_memory"
    ]


async def calibrating(call):
    """Start a guided set-up, and return once it listens."""
    task = asyncio.ensure_future(call)
    for _ in range(10):
        await asyncio.sleep(0)
    return task


async def send(bedroom, evening, blocks):
    evening.tick(blocks[-1].end_s - blocks[0].time_s)
    await bedroom.source.sink.async_send(blocks)


async def test_calibrating_turns_tracking_on_and_outlasts_a_restart(
    home, evening, bedroom
):
    await bedroom.switch("switch.bed_tracking", on=False)
    press = {"entity_id": "button.bed_calibrate"}
    pressed = await calibrating(
        home.services.async_call("button", "press", press, blocking=True)
    )
    with pytest.raises(HomeAssistantError, match="already running"):
        await bedroom.bed.async_calibrate()
    await send(bedroom, evening, echoes(bedroom_with(True, start_s=bedroom.now)))
    await pressed

    assert bedroom.state("switch.bed_tracking") == "on"
    await bedroom.restart()
    await send(bedroom, evening, echoes(bedroom_with(True, start_s=bedroom.now)))
    nearest_m, farthest_m = (await stored_memory(bedroom.bed))["zone_m"]
    assert nearest_m < 0.7 < farthest_m
    assert float(bedroom.state("sensor.left_breathing_rate")) == pytest.approx(
        13, abs=0.5
    )


async def test_a_failed_set_up_says_what_to_try(evening, set_up_bed):
    bedroom = await set_up_bed()
    called = await calibrating(bedroom.call("calibrate"))
    await send(bedroom, evening, echoes(bedroom_with(False, start_s=bedroom.now)))
    with pytest.raises(HomeAssistantError, match="saw nobody"):
        await called

    mat = await set_up_bed("Guest", title="Guest bed", feeds=())
    with pytest.raises(HomeAssistantError, match="no radar"):
        await mat.call("calibrate", device_id=mat.device_id())


async def test_the_flow_runs_the_guided_set_up_until_it_succeeds(home, node):
    async def attempt(form):
        step = await submit(home, form, calibrate=True)
        assert step["type"] is FlowResultType.SHOW_PROGRESS
        await home.async_block_till_done()
        return await home.config_entries.flow.async_configure(form["flow_id"])

    form = await choose(home, "node")
    step = await submit(
        home, form, host=node.host, port=node.port, code=node.new_code()
    )
    step = await describe_bed(home, step)
    with patch("custom_components.sleep_radar.bed.calibration.NO_ECHOES_S", 0.01):
        assert (await attempt(step))["errors"] == {"base": "setup_no_radar"}

    await node.play(bedroom_with(True).echoes(block_s=1))
    entry = (await attempt(step))["result"]
    await home.async_block_till_done()

    zone_m = (await stored_memory(entry.runtime_data))["zone_m"]
    assert zone_m[0] < 0.7 < zone_m[1]


async def test_what_a_node_sends_again_after_a_reload_is_taken_once(home, node):
    entry = await pair_with(home, node.host, node.port, node.new_code())
    room = bedroom_with(True, 120)
    light = node_room.RoomReading(60.0, NODE_LIGHT, node_room.Quantity.LIGHT, 3.0)
    blocks = list(room.echoes(block_s=1))

    def state(entity_id):
        return home.states.get(entity_id).state

    await node.play([*blocks[:60], light, *blocks[60:]], backlog_s=120)
    await until(lambda: state("binary_sensor.left_in_bed") == "on")
    assert state("sensor.bed_illuminance") == "3"
    await home.config_entries.async_reload(entry.entry_id)
    await node.play([replace(light, value=5.0)])
    await until(lambda: state("sensor.bed_illuminance") == "5")
    await entry.runtime_data.async_flush()

    history = entry.runtime_data.history
    inputs = list(
        journal.decode(
            await history.async_run(lambda db: journal.rows(db, entry.entry_id))
        )
    )
    assert [item.value for item in inputs if isinstance(item, RoomReading)] == [
        3.0,
        5.0,
    ]
    assert 100 < len(inputs) == len(set(inputs)) <= 122

    node.server.set_failing([Sensor.MICROPHONE], True)
    await until(lambda: not entry.runtime_data.can_hear)
    off = {"entity_id": "switch.bed_sound_detection"}
    await home.services.async_call("switch", "turn_off", off, blocking=True)
    await until(lambda: not node.server.status.microphone_on)
    await node.go_offline()
    await until(lambda: state("sensor.bed_illuminance") == "unavailable")


@pytest.mark.parametrize("fault", ["stopped", "not numbers", "misshapen"])
async def test_a_dead_radar_raises_a_repair_while_the_room_sensors_carry_on(
    home, bedroom, fault
):
    await bedroom.go_to_bed()
    iq = {
        "not numbers": np.full((200, 3, 32), np.nan, np.complex64),
        "misshapen": np.zeros(5, np.complex64),
    }.get(fault)

    for lux in range(6):
        await bedroom.feed(RoomReading(bedroom.now, NODE_LIGHT, Quantity.LIGHT, lux))
        if iq is not None:
            await bedroom.feed(
                EchoBlock(bedroom.now, 20.0, iq, np.arange(32) * 0.075, 6e10)
            )
        await bedroom.wait(MINUTE)

    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    assert bedroom.state("sensor.left_heart_rate") == "unavailable"
    assert bedroom.state("sensor.bed_illuminance") == "5"
    assert issues(home) == {"no_radar"}

    await bedroom.lie_still(10)
    await bedroom.wait(10)
    assert not issues(home)


async def test_three_poor_nights_raise_a_repair_that_a_good_one_clears(home, bedroom):
    for day in (27, 28, 29):
        assert not issues(home)
        await bedroom.seed(make_night(f"2026-10-{day} 23:00", signal_quality=0.2))
    assert issues(home) == {"placement"}

    await bedroom.seed(make_night("2026-10-30 23:00"))
    assert not issues(home)
