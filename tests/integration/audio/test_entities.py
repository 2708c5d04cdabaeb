"""Coughs and snores that other integrations report."""

import asyncio

import pytest
from homeassistant.util import dt as dt_util

from custom_components.sleep_radar.sources.base import Feed

PHONE = "event.sleep_as_android_sound_event"
COUGH = "binary_sensor.baby_camera_cough_sound"
SNORING = "binary_sensor.baby_camera_snoring_sound"


@pytest.fixture
def reporting_bed(set_up_bed, home):
    async def set_up(*sleepers):
        home.states.async_set(PHONE, "unknown")
        home.states.async_set(COUGH, "off")
        home.states.async_set(SNORING, "off")
        bedroom = await set_up_bed(
            *sleepers, feeds=[Feed.MOVEMENT], sound_entities=[PHONE, COUGH, SNORING]
        )
        await bedroom.go_to_bed(who=None)
        return bedroom

    return set_up


async def report(bedroom, entity_id, state, then_s=15, **attributes):
    bedroom.hass.states.async_set(entity_id, state, attributes)
    await bedroom.hass.async_block_till_done()
    await asyncio.sleep(0)
    await bedroom.lie_still(then_s, who=None)


async def test_events_and_sensors_each_count_a_cough_once(reporting_bed):
    bedroom = await reporting_bed()
    fired = dt_util.utcnow().isoformat()
    await report(bedroom, PHONE, fired, event_type="cough")
    await report(bedroom, PHONE, "unavailable", then_s=1)
    await report(bedroom, PHONE, fired, event_type="cough")
    await report(bedroom, COUGH, "on")
    await report(bedroom, COUGH, "unavailable")
    await report(bedroom, COUGH, "on")
    assert bedroom.state("sensor.left_coughs") == "2"


async def test_a_sensor_that_stays_on_is_unbroken_snoring(reporting_bed):
    bedroom = await reporting_bed()
    for _ in range(12):
        await report(bedroom, SNORING, "on", then_s=5)
    assert bedroom.state("binary_sensor.left_snoring") == "on"


async def test_a_cough_between_two_still_sleepers_is_the_rooms(reporting_bed):
    bedroom = await reporting_bed("Left", "Right")
    await report(bedroom, COUGH, "on")
    assert bedroom.state("sensor.left_coughs") == "0"
    assert bedroom.state("sensor.right_coughs") == "0"
    assert bedroom.event_types("event.bed_room_sound") == ["cough"]


async def test_nothing_is_taken_while_switched_off(reporting_bed):
    bedroom = await reporting_bed()
    await bedroom.switch("switch.bed_sound_detection", on=False)
    await report(bedroom, COUGH, "on")
    await bedroom.switch("switch.bed_sound_detection", on=True)
    await bedroom.lie_still(15)
    assert bedroom.state("sensor.left_coughs") == "0"


async def test_coughs_are_unknown_while_every_entity_is_away(reporting_bed):
    bedroom = await reporting_bed()
    for entity_id in (PHONE, COUGH, SNORING):
        await report(bedroom, entity_id, "unavailable", then_s=1)
    assert not bedroom.bed.can_hear
    assert bedroom.bed.sounds.diagnostics()["failing"]
