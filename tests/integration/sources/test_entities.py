"""Beds made of an MR60BHA2's entities, or of a mat, from reports to nights."""

import math
import random
from unittest.mock import patch

import pytest
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import (
    async_fire_time_changed,
)
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.sleep_radar.sources.entities import backfill

from ..bedroom import HOUR, MINUTE, Bedroom
from ..paired import choose, describe_bed, submit

MODULE = {
    "presence": "binary_sensor.person",
    "movement": "sensor.distance",
    "heart_rate": "sensor.heart",
    "breathing_rate": "sensor.breath",
}


class Module:
    """Reports as ESPHome's MR60BHA2 does: zeros for nobody, and a distance in steps."""

    def __init__(self, hass, freezer):
        self._hass, self._freezer = hass, freezer
        self._random = random.Random(0)
        self._distance_cm = 57.4

    def report(self, present, heart=0, breath=0):
        states = self._hass.states
        states.async_set("binary_sensor.person", "on" if present else "off")
        distance_cm = self._distance_cm if present else 0
        states.async_set("sensor.distance", distance_cm, {"unit_of_measurement": "cm"})
        states.async_set("sensor.heart", heart)
        states.async_set("sensor.breath", breath)

    async def _run(self, duration_s, every_s, report):
        for step in range(int(duration_s // every_s)):
            report()
            self._freezer.tick(every_s)
            if step % 40 == 39:
                await self._settle()
        await self._settle()

    async def _settle(self):
        async_fire_time_changed(self._hass)
        await self._hass.async_block_till_done(wait_background_tasks=True)

    def _vitals(self):
        # Faster and less even towards the end of each 90 min cycle.
        cycle = math.cos(dt_util.utcnow().timestamp() * math.tau / (90 * MINUTE))
        spread = 2 + 1.5 * cycle
        heart = round(60 + 4 * cycle + self._random.gauss(0, spread))
        self.report(True, heart, round(14 + self._random.gauss(0, spread / 3)))

    async def rest(self, duration_s, every_s=15):
        await self._run(duration_s, every_s, self._vitals)

    async def stir(self, duration_s):
        def move():
            self._distance_cm = 57.4 if self._distance_cm > 60 else 74.6
            self._vitals()

        await self._run(duration_s, 2, move)

    async def hold(self, duration_s, present, heart=0, breath=0):
        await self._run(duration_s, 15, lambda: self.report(present, heart, breath))

    async def night(self):
        """Three and a half hours, woken once by the boiler."""
        await self.stir(30)
        await self.rest(100 * MINUTE)
        self._hass.states.async_set("switch.boiler", "on")
        await self.stir(40)
        await self.rest(110 * MINUTE)
        await self.stir(20)
        await self.hold(MINUTE, present=False)
        await self.hold(11 * MINUTE, present=False)


@pytest.fixture
async def module(evening, home):
    module = Module(home, evening)
    module.report(present=False)
    home.states.async_set("switch.boiler", "off")
    return module


@pytest.fixture
def add_bed(evening, home):
    async def add(mapping=MODULE, backfill=False):
        step = await submit(
            home, await choose(home, "entities"), **mapping, backfill=backfill
        )
        step = await describe_bed(home, step, suspects=["switch.boiler"])
        await home.async_block_till_done(wait_background_tasks=True)
        return Bedroom(home, step["result"], None, evening)

    return add


def assert_staged_and_explained(night):
    assert night["total_sleep_s"] == pytest.approx(3.3 * HOUR, abs=20 * MINUTE)
    assert night["light_sleep_s"] > 0
    assert night["deep_sleep_s"] + night["rem_s"] > 0
    assert night["heart_bpm"] == pytest.approx(60, abs=2)
    blamed = [w["causes"][0]["entity_id"] for w in night["wakings"] if w["causes"]]
    assert blamed == ["switch.boiler"]


async def test_a_modules_entities_alone_give_a_staged_night(module, add_bed):
    bedroom = await add_bed()
    await module.night()
    assert_staged_and_explained((await bedroom.call("get_report"))["night"])
    assert bedroom.events("woke_up")[0]["cause_entity_id"] == "switch.boiler"
    assert bedroom.event_types()[-2:] == ["left_bed", "got_up"]


async def test_past_nights_are_built_from_the_recorder(
    recorder_mock, home, module, add_bed
):
    await module.night()
    await async_wait_recording_done(home)
    bedroom = await add_bed(backfill=True)
    assert_staged_and_explained((await bedroom.call("get_report"))["night"])
    assert float(bedroom.state("sensor.left_total_sleep")) > 0
    assert home.states.get("event.left_sleep").attributes["event_type"] is None


async def test_a_chatty_past_is_read_in_small_parts_and_whole(
    recorder_mock, home, evening
):
    for second in range(1500):
        home.states.async_set("sensor.move_energy", str(second))
        evening.tick(1)
    await async_wait_recording_done(home)
    with patch.object(backfill, "STATES_PER_SLICE", 100):
        parts = [s async for s, _ in backfill._slices(home, ["sensor.move_energy"])]

    assert max(map(len, parts)) <= 110
    read = [int(state.state) for part in parts for _, state in part]
    assert read == list(range(1500))


async def test_presence_held_on_with_plausible_rates_is_no_night(module, add_bed):
    bedroom = await add_bed()
    await module.stir(MINUTE)
    await module.rest(6 * HOUR, every_s=60)
    assert bedroom.state("sensor.left_heart_rate") == "unknown"
    assert bedroom.state("binary_sensor.left_in_bed") == "off"
    report = await bedroom.call("get_report")
    assert (report["night"], report["naps"], report["under_way"]) == (None, [], None)


@pytest.mark.parametrize("stuck_at", [55, 0])
async def test_a_frozen_or_zero_heart_rate_is_unknown(module, add_bed, stuck_at):
    bedroom = await add_bed()
    await module.rest(20 * MINUTE)
    assert float(bedroom.state("sensor.left_heart_rate")) > 45
    await module.hold(20 * MINUTE, True, stuck_at, stuck_at and 14)
    assert bedroom.state("sensor.left_heart_rate") == "unknown"
    assert bedroom.state("sensor.left_sleep_stage") != "deep_sleep"


async def test_in_bed_works_while_the_rates_warm_up(module, add_bed):
    bedroom = await add_bed()
    await module.hold(5 * MINUTE, True)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    for heart in range(121, 98, -2):
        await module.hold(15, True, heart, 20)
    await module.rest(40 * MINUTE)
    night = await bedroom.bed.async_night_so_far(bedroom.bed.sleepers[0])
    assert max(filter(None, night.timeline.heart_bpm)) < 90


async def test_an_unavailable_spell_is_a_gap(home, module, add_bed):
    bedroom = await add_bed()
    await module.rest(40 * MINUTE)
    for entity_id in MODULE.values():
        home.states.async_set(entity_id, "unavailable")
    await bedroom.wait(10 * MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    await module.rest(20 * MINUTE)
    night = (await bedroom.call("get_report"))["under_way"]
    assert night["gap_s"] == pytest.approx(10 * MINUTE, abs=MINUTE)
    assert "left_bed" not in bedroom.event_types()


async def test_a_renamed_entity_is_followed(home, entity_registry, add_bed):
    mat = entity_registry.async_get_or_create("binary_sensor", "test", "mat").entity_id
    home.states.async_set(mat, "off")
    bedroom = await add_bed({"presence": mat})
    entity_registry.async_update_entity(mat, new_entity_id="binary_sensor.mattress")
    await home.async_block_till_done()
    home.states.async_set("binary_sensor.mattress", "on")
    await bedroom.wait(30)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"


@pytest.mark.parametrize(("moving_s", "in_bed"), [(0, "on"), (20, "off")])
async def test_a_radar_that_loses_a_still_sleeper_is_not_believed(
    home, add_bed, moving_s, in_bed
):
    presence, movement = "binary_sensor.radar_presence", "binary_sensor.radar_moving"
    home.states.async_set(presence, "off")
    home.states.async_set(movement, "off")
    bedroom = await add_bed({"presence": presence, "movement": movement})
    home.states.async_set(presence, "on")
    for duration_s, rest_s in ((20, 30 * MINUTE), (moving_s, 0)):
        home.states.async_set(movement, "on" if duration_s else "off")
        await bedroom.wait(duration_s)
        home.states.async_set(movement, "off")
        await bedroom.wait(rest_s)
    home.states.async_set(presence, "off")
    await bedroom.wait(2 * MINUTE)
    assert bedroom.state("binary_sensor.left_in_bed") == in_bed
