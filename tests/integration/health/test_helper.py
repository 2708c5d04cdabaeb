import sqlite3
from unittest.mock import patch

import pytest
from homeassistant.util import dt as dt_util

from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.diagnostics import async_get_config_entry_diagnostics
from tests.dsp.activity.gaits import FLAT, gait, one_after_another, still

from ..nights import make_night
from .steps import push, submit, switch_on, wait, webhook_path

TODAY = "sensor.today"
STARTED = "sensor.today_day_started"
FIGURE = {"name": "Today", "entity_id": "sensor.source"}
FROM_SENSOR = {"day_started": "sensor.up"}
SIGNS = {"signs": ["sensor.toothbrush"], "resting": ["sensor.battery_state"]}


class House:
    """A home without any bed."""

    def __init__(self, hass, freezer):
        self.hass, self.freezer, self.flows = hass, freezer, hass.config_entries.flow

    async def open_flow(self, **figure):
        menu = await self.flows.async_init(DOMAIN, context={"source": "user"})
        return await submit(
            self.flows, menu, {"next_step_id": "personal_day"}, FIGURE | figure
        )

    async def add_helper(self, start=FROM_SENSOR, **figure):
        self.entry = (await submit(self.flows, await self.open_flow(**figure), start))[
            "result"
        ]

    async def reconfigure(self, *answers):
        context = {"source": "reconfigure", "entry_id": self.entry.entry_id}
        return await submit(
            self.flows, await self.flows.async_init(DOMAIN, context=context), *answers
        )

    async def set(
        self, value, entity_id="sensor.source", force_update=False, **attributes
    ):
        self.hass.states.async_set(entity_id, value, attributes, force_update)
        await self.hass.async_block_till_done()

    async def get_up(self):
        await self.set(dt_util.utcnow().isoformat(), "sensor.up")

    async def wait(self, **length):
        await wait(self.hass, self.freezer, **length)

    async def stop(self):
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)

    async def start(self):
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.hass.async_block_till_done()

    @property
    def days(self):
        state = self.hass.states.get(TODAY)
        return state.attributes["previous_day"], float(state.state)

    @property
    def started(self):
        return self.hass.states.get(STARTED).state


@pytest.fixture
def house(evening, home):
    return House(home, evening)


async def test_steps_reset_on_getting_up_and_outlast_midnight_and_a_restart(house):
    await house.set(9000, unit_of_measurement="steps")
    await house.add_helper()
    await house.set(9500, unit_of_measurement="steps")
    await house.wait(hours=2)
    await house.set(0, unit_of_measurement="steps")
    await house.set("unavailable")
    await house.stop()
    await house.set(120, unit_of_measurement="steps")
    await house.start()
    assert (house.days, house.started) == ((None, 620), "unknown")

    await house.wait(hours=7)
    await house.get_up()
    await house.set(150, unit_of_measurement="steps")
    assert (house.days, house.started) == ((620, 30), "2026-11-03T07:00:00+00:00")
    attributes = house.hass.states.get(TODAY).attributes
    assert (attributes["unit_of_measurement"], attributes["state_class"]) == (
        "steps",
        "total",
    )
    assert attributes["last_reset"] == house.started


async def test_a_meter_that_announces_its_reset(house):
    meter = {"unit_of_measurement": "kWh", "device_class": "energy"}
    await house.set(1, last_reset="Monday", **meter)
    await house.add_helper()
    await house.set(1.5, last_reset="Tuesday", **meter)
    assert house.days == (None, 1.5)
    assert house.hass.states.get(TODAY).attributes["device_class"] == "energy"


async def test_each_amount_is_added_once(house):
    await house.set("unknown")
    await house.add_helper(statistic="sum_of_values")
    await house.set(250)
    await house.set(250, force_update=True)
    await house.set(250, icon="mdi:cup")
    await house.set("unavailable")
    await house.set(250)
    await house.stop()
    await house.start()
    await house.set(100)
    assert house.days == (None, 600)


async def test_a_mean_skips_downtime_and_survives_a_change_of_unit(house):
    await house.set(10, unit_of_measurement="°C", device_class="temperature")
    await house.add_helper(statistic="mean")
    await house.wait(hours=1)
    await house.stop()
    await house.wait(hours=5)
    await house.set(68, unit_of_measurement="°F", device_class="temperature")
    await house.start()
    await house.wait(hours=3)
    assert house.days == (None, 17.5)

    await house.set(40, unit_of_measurement="%")
    assert house.days == (None, 40)


async def test_a_day_of_25_hours_is_scaled_to_24(house):
    await house.hass.config.async_set_time_zone("Europe/Berlin")
    house.freezer.move_to("2027-10-30T07:00:00+02:00")
    await house.set(0)
    await house.get_up()
    await house.add_helper(scaled=True)
    await house.set(10_000)
    await house.wait(hours=25)
    await house.set("2027-10-31T07:00:00+01:00", "sensor.up")
    assert house.days == (9600, 0)


async def test_a_night_without_sleep_makes_one_long_day(house):
    await house.set(0)
    await house.get_up()
    await house.add_helper()
    await house.set(15_000)
    await house.set("2030-01-01T00:00:00+00:00", "sensor.up")
    await house.wait(hours=47)
    assert house.days == (None, 15_000)
    await house.get_up()
    assert house.days == (15_000, 0)


async def test_the_bed_starts_the_day_after_a_night_shift(house, bedroom):
    await switch_on(bedroom, "personal_day")
    await house.set(0)
    await house.add_helper({"day_started": "sensor.left_day_started"})
    await house.set(7000)
    await bedroom.wait_until("2026-11-03 15:35")
    await house.set(7040)
    await bedroom.seed(make_night("2026-11-03 08:00", 7.5))
    await house.hass.async_block_till_done()
    assert (house.days, house.started) == ((7000, 40), "2026-11-03T15:30:00+00:00")


async def test_signs_start_the_day_and_a_snack_does_not(house):
    await house.set("idle", "sensor.toothbrush")
    await house.set("Charging", "sensor.battery_state")
    await house.add_helper(SIGNS, start_from="signs")
    await house.wait(hours=5)
    await house.set("Not Charging", "sensor.battery_state")
    await house.set("unavailable", "sensor.toothbrush")
    await house.set("running", "sensor.toothbrush")
    await house.set("idle", "sensor.toothbrush")
    await house.wait(minutes=30)
    await house.set("Full", "sensor.battery_state")
    await house.stop()
    await house.start()
    await house.wait(hours=1.5)
    assert house.started == "unknown"

    await house.set("Not Charging", "sensor.battery_state")
    await house.wait(minutes=10)
    await house.set("running", "sensor.toothbrush")
    assert house.started == "2026-11-03T05:00:00+00:00"


async def test_a_phones_accelerometer_starts_the_day(house, hass_client_no_auth):
    form = await house.open_flow(start_from="phone")
    house.entry = (await submit(house.flows, form, {"min_sleep_h": 2}))["result"]
    client, start_s = (
        await hass_client_no_auth(),
        dt_util.utcnow().timestamp() - 3 * 3600,
    )
    # Five seconds of each minute are enough, and quicker to send.
    night = [still(FLAT, 5, start_s + 60 * minute, rate_hz=10) for minute in range(150)]
    morning = [gait(5, start_s + 60 * minute, rate_hz=10) for minute in range(150, 180)]
    await push(client, webhook_path(form), *one_after_another(*night, *morning))
    await house.wait(minutes=1)
    assert house.started == "2026-11-02T21:30:00+00:00"

    await house.reconfigure(FIGURE | {"start_from": "phone"}, {"min_sleep_h": 2})
    assert house.entry.options["webhook_id"] in webhook_path(form)
    assert house.started == "2026-11-02T21:30:00+00:00"


async def test_another_counter_carries_the_day_on_without_a_jump(house):
    await house.set(0)
    await house.add_helper()
    await house.set(300)
    await house.set(50_000, "sensor.new")
    result = await house.reconfigure(FIGURE | {"entity_id": "sensor.new"}, FROM_SENSOR)
    assert result["reason"] == "reconfigure_successful"
    await house.set(50_020, "sensor.new")
    assert house.days == (None, 320)


async def test_mistakes_in_the_forms(house):
    assert (await house.open_flow(name=" "))["errors"] == {"name": "invalid_name"}
    no_signs = await submit(house.flows, await house.open_flow(start_from="signs"), {})
    assert no_signs["errors"] == {"base": "no_signal"}
    await house.add_helper()
    own = await house.reconfigure(FIGURE | {"entity_id": TODAY})
    assert own["errors"] == {"entity_id": "own_entity"}
    own = await submit(house.flows, own, FIGURE, {"day_started": STARTED})
    assert own["errors"] == {"day_started": "own_entity"}


async def test_a_full_disk_loses_nothing_and_diagnostics_tell_nothing(house, caplog):
    await house.set(0)
    await house.add_helper()
    full = sqlite3.OperationalError("database or disk is full")
    with patch("custom_components.sleep_radar.history.facts.put", side_effect=full):
        for steps in (10, 20):
            await house.set(steps)
            await house.wait(minutes=1)
    assert caplog.text.count("Keeping a personal day in memory") == 1
    await house.stop()
    await house.start()
    assert house.days == (None, 20)
    assert await async_get_config_entry_diagnostics(house.hass, house.entry) == {
        "statistic": "sum",
        "start_from": "sensor",
        "has_started": False,
        "has_value": True,
    }
    await house.hass.config_entries.async_remove(house.entry.entry_id)
    assert house.hass.states.get(TODAY) is None
