"""Repairs about a bed's entities, and what the bed keeps of them over a restart."""

from unittest.mock import patch

import pytest
from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.dsp.observation import Observation, Presence

from ..bedroom import HOUR, MINUTE, Bedroom

MAT, ENERGY = "binary_sensor.bed_occupancy", "sensor.radar_move_energy"


@pytest.fixture
def add_bed(evening, home):
    """Adds an entry as the first release stored it."""

    async def add(backfill=False, **side):
        home.states.async_set(MAT, "off")
        home.states.async_set(ENERGY, "0")
        data = {
            "source": "entities",
            "model": None,
            "sides": [{"presence": MAT} | side],
        }
        entry = MockConfigEntry(
            domain=DOMAIN,
            title="Bed",
            data=data | ({"backfill": True} if backfill else {}),
            options={"sleepers": [{"id": "left", "name": "Left"}]},
        )
        entry.add_to_hass(home)
        await home.config_entries.async_setup(entry.entry_id)
        await home.async_block_till_done(wait_background_tasks=True)
        return Bedroom(home, entry, None, evening)

    return add


async def hold(bedroom, entity_id, state, duration_s):
    bedroom.hass.states.async_set(entity_id, state)
    for done_s in range(0, duration_s, 50 * MINUTE):
        await bedroom.wait(min(duration_s - done_s, 50 * MINUTE))


async def repairs(bedroom):
    await bedroom.wait(10)
    return {
        (issue.translation_key, issue.translation_placeholders["entity_id"])
        for issue in ir.async_get(bedroom.hass).issues.values()
        if issue.domain == DOMAIN
    }


async def test_a_dead_sensor_is_named_and_the_mat_carries_on(add_bed):
    bedroom = await add_bed(movement=ENERGY)
    await hold(bedroom, MAT, "on", 8 * HOUR)
    await hold(bedroom, MAT, "off", 4 * HOUR)
    assert (await bedroom.call("get_report"))["night"]["total_sleep_s"] > 7 * HOUR
    assert await repairs(bedroom) == {("sensor_dead", ENERGY)}
    await bedroom.restart(MINUTE)
    await bedroom.wait(10)
    assert await repairs(bedroom) == {("sensor_dead", ENERGY)}


async def test_a_stuck_mat_is_named_until_it_comes_free(add_bed):
    bedroom = await add_bed()
    await hold(bedroom, MAT, "on", 17 * HOUR)
    assert await repairs(bedroom) == {("sensor_stuck", MAT)}
    await hold(bedroom, MAT, "off", HOUR)
    assert not await repairs(bedroom)


async def test_a_chattering_mat_is_named(evening, home, add_bed):
    bedroom = await add_bed()
    for state, duration_s in [("on", 100), ("off", 10)] * 60:
        home.states.async_set(MAT, state)
        evening.tick(duration_s)
    await bedroom.wait(10)
    assert await repairs(bedroom) == {("sensor_chattering", MAT)}


async def test_an_unknown_word_is_reported_as_text(home, add_bed):
    bedroom = await add_bed(movement=ENERGY)
    await hold(bedroom, ENERGY, "`[x](y)`", 10)
    assert await repairs(bedroom) == {("sensor_unknown_words", ENERGY)}
    (issue,) = (i for i in ir.async_get(home).issues.values() if i.domain == DOMAIN)
    assert issue.translation_placeholders["words"] == "'[x](y)'"
    await home.config_entries.async_unload(bedroom.entry.entry_id)
    assert not await repairs(bedroom)


async def test_a_sensor_is_missed_after_an_hour(add_bed):
    bedroom = await add_bed(movement=ENERGY)
    await hold(bedroom, ENERGY, "unavailable", 30 * MINUTE)
    assert not await repairs(bedroom)
    await hold(bedroom, ENERGY, "unavailable", 70 * MINUTE)
    assert await repairs(bedroom) == {("sensor_unavailable", ENERGY)}
    await hold(bedroom, ENERGY, "0", 10)
    assert not await repairs(bedroom)


async def test_a_night_goes_on_over_a_restart_with_the_time_away_as_a_gap(add_bed):
    bedroom = await add_bed()
    await hold(bedroom, MAT, "on", MINUTE)
    await bedroom.wait(MINUTE)
    await hold(bedroom, MAT, "on", 2 * HOUR)
    await bedroom.restart(20 * MINUTE)
    await hold(bedroom, MAT, "on", 2 * HOUR)
    night = (await bedroom.call("get_report"))["under_way"]
    assert night["bedtime"].startswith("2026-11-02T22:00")
    assert night["gap_s"] == pytest.approx(20 * MINUTE, abs=MINUTE)
    assert bedroom.event_types().count("went_to_bed") == 1


async def test_a_change_during_a_pause_is_known_afterwards(add_bed):
    bedroom = await add_bed()
    await bedroom.switch("switch.bed_tracking", on=False)
    await hold(bedroom, MAT, "on", MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    await bedroom.switch("switch.bed_tracking", on=True)
    await bedroom.wait(MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"


async def test_a_clock_that_is_set_back_does_not_stop_the_bed(evening, add_bed):
    bedroom = await add_bed()
    await bedroom.wait(MINUTE)
    evening.move_to("2026-11-01T22:00:00+00:00")
    await hold(bedroom, MAT, "on", 1)
    await bedroom.restart(MINUTE)
    await bedroom.wait(MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"


async def test_a_deleted_night_under_way_does_not_come_back(add_bed):
    bedroom = await add_bed()
    await hold(bedroom, MAT, "on", 3 * HOUR)
    bed = bedroom.bed
    assert await bed.async_delete_nights(bed.sleepers[0], 0, bedroom.now) == 1
    await bedroom.restart()
    await hold(bedroom, MAT, "on", HOUR)
    night = await bedroom.bed.async_night_so_far(bed.sleepers[0])
    assert night.summary.start_s >= bedroom.now - HOUR - MINUTE


async def test_a_recorder_that_has_changed_does_not_stop_the_bed(
    recorder_mock, add_bed, caplog
):
    with patch(
        "homeassistant.components.recorder.history.state_changes_during_period",
        side_effect=TypeError,
    ):
        bedroom = await add_bed(backfill=True)
    await hold(bedroom, MAT, "on", MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert "The recorder could not be read" in caplog.text


async def test_a_night_that_was_journalled_as_observations_goes_on(home, add_bed):
    """That is how the first release kept a night under way."""
    bedroom = await add_bed()
    home.states.async_set(MAT, "unavailable")
    start_s = bedroom.now
    await bedroom.bed.intake.async_send(
        [Observation(start_s + second, 0, Presence.STILL) for second in range(3000)]
    )
    await bedroom.bed.async_flush()
    await home.config_entries.async_unload(bedroom.entry.entry_id)
    await bedroom.wait(3060)
    home.states.async_set(MAT, "on")
    await home.config_entries.async_setup(bedroom.entry.entry_id)
    await hold(bedroom, MAT, "on", 3 * HOUR)
    await hold(bedroom, MAT, "off", 4 * HOUR)
    night = (await bedroom.call("get_report"))["night"]
    assert night["bedtime"].startswith("2026-11-02T22:00")
    assert night["total_sleep_s"] > 3.3 * HOUR
