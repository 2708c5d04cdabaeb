from unittest.mock import patch

import pytest
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.exceptions import ServiceValidationError

from custom_components.sleep_radar.dsp.sleep.stages import Stage

from ..bedroom import HOUR, MINUTE


@pytest.fixture
def stage():
    """Decide the live stage, which the network would not hold still."""
    target = "custom_components.sleep_radar.dsp.sleep.sleeper.live_stage"
    with patch(target, return_value=Stage.N3) as live_stage:
        yield live_stage


def reasons(bedroom):
    return [event["reason"] for event in bedroom.events("smart_alarm")]


async def test_it_rings_once_in_light_sleep_within_the_window(bedroom, stage):
    window = await bedroom.call("set_smart_alarm", time="23:00", window_minutes=30)
    assert window == {
        "earliest": "2026-11-02T22:30:00+00:00",
        "deadline": "2026-11-02T23:00:00+00:00",
    }
    stage.return_value = Stage.N2
    await bedroom.lie_still(25 * MINUTE)
    stage.return_value = Stage.N3
    await bedroom.lie_still(15 * MINUTE)
    assert reasons(bedroom) == []
    stage.return_value = Stage.N2
    await bedroom.lie_still(MINUTE)
    assert reasons(bedroom) == ["light_sleep"]
    await bedroom.restart()
    await bedroom.wait(HOUR)
    assert reasons(bedroom) == ["light_sleep"]


async def test_it_rings_at_the_deadline_in_deep_sleep(bedroom, stage):
    await bedroom.call("set_smart_alarm", time="22:40")
    await bedroom.lie_still(39 * MINUTE)
    assert reasons(bedroom) == []
    await bedroom.wait(MINUTE)
    assert reasons(bedroom) == ["deadline"]


async def test_it_rings_for_somebody_already_awake(bedroom):
    await bedroom.call("set_smart_alarm", time="22:10")
    await bedroom.go_to_bed()
    assert reasons(bedroom) == ["awake"]


async def test_it_survives_a_restart_and_needs_no_sensor(bedroom):
    await bedroom.call("set_smart_alarm", time="07:00")
    await bedroom.restart(down_s=HOUR)
    await bedroom.set_available(False)
    await bedroom.wait_until("2026-11-03 07:00")
    assert reasons(bedroom) == ["deadline"]


@pytest.mark.parametrize(
    ("late_s", "rings"), [(5 * MINUTE, ["deadline"]), (5 * HOUR, [])]
)
async def test_a_missed_alarm_rings_once_automations_run(home, bedroom, late_s, rings):
    await bedroom.call("set_smart_alarm", time="23:00")
    home.set_state(CoreState.starting)
    await bedroom.restart(down_s=HOUR + late_s)
    await bedroom.wait(1)
    assert reasons(bedroom) == []
    home.set_state(CoreState.running)
    home.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await bedroom.wait(1)
    assert reasons(bedroom) == rings


async def test_a_cancelled_alarm_stays_cancelled(bedroom):
    await bedroom.call("set_smart_alarm", time="23:00")
    await bedroom.call("set_smart_alarm", cancel=True)
    await bedroom.restart()
    await bedroom.wait(HOUR)
    assert reasons(bedroom) == []


async def test_tomorrows_time_follows_a_clock_change(home, bedroom, evening):
    await home.config.async_set_time_zone("Europe/Berlin")
    evening.move_to("2027-03-27T22:00:00+01:00")
    window = await bedroom.call("set_smart_alarm", time="07:00")
    assert window["deadline"] == "2027-03-28T07:00:00+02:00"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({}, "either"),
        ({"time": "07:00", "cancel": True}, "either"),
        ({"time": "2020-01-01 07:00"}, "future"),
    ],
)
async def test_a_senseless_alarm_is_refused(bedroom, data, cause):
    with pytest.raises(ServiceValidationError, match=cause):
        await bedroom.call("set_smart_alarm", **data)
