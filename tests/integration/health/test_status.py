from datetime import date, timedelta

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.sleep_radar.health import health_of

from ..bedroom import HOUR, MINUTE
from ..nights import make_night
from .steps import open_health, submit, switch_on

STATUS = "sensor.left_respiratory_status"
REASON = "Breathing in sleep has risen from 14 to 18.5 a minute."


def nights(first, last, **figures):
    """The nights that end from `first` to `last` days after 2 November."""
    evenings = (date(2026, 11, 1) + timedelta(day) for day in range(first, last + 1))
    return [make_night(f"{evening} 23:00", **figures) for evening in evenings]


def texts(calls):
    return [call.data["message"] for call in calls]


async def test_everything_is_off_until_asked_for(set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    before = set(bedroom.hass.states.async_entity_ids())
    await switch_on(
        bedroom, "respiratory_status", "personal_day", "active_energy", who=1
    )
    assert set(bedroom.hass.states.async_entity_ids()) - before == {
        "sensor.right_respiratory_status",
        "sensor.right_breathing_test",
        "sensor.right_breathing_test_progress",
        "sensor.right_day_started",
        "sensor.right_active_energy",
    }
    assert (
        er.async_get(bedroom.hass)
        .async_get("sensor.right_respiratory_status_coughs")
        .disabled
    )
    assert bedroom.state("sensor.right_respiratory_status") == "unknown"
    assert health_of(bedroom.bed).overview(0) == {}

    await switch_on(bedroom, who=1)
    assert set(bedroom.hass.states.async_entity_ids()) == before


async def test_limits_the_wrong_way_round_are_refused(bedroom):
    result = await submit(
        bedroom.hass.config_entries.options,
        await open_health(bedroom),
        {"respiratory_status": True},
        {"lowest_rate": 20},
    )
    assert result["errors"] == {"base": "invalid_rates"}


async def test_faster_breathing_raises_the_status_and_deleting_it_lowers_it(bedroom):
    await switch_on(bedroom, "respiratory_status")
    await bedroom.seed(*nights(-14, -3), *nights(-2, 0, breaths_per_min=18.5))
    await bedroom.hass.async_block_till_done()
    state = bedroom.hass.states.get(STATUS)
    assert (state.state, state.attributes["reasons"]) == ("high", [REASON])
    assert health_of(bedroom.bed).overview(0, "de-CH")["respiratory"] == {
        "status": "high",
        "parts": {
            "coughs": "low",
            "breathlessness": "high",
            "waking_activity": None,
            "sleep_quality": "low",
        },
        "reasons": ["Die Atmung im Schlaf ist von 14 auf 18,5 pro Minute gestiegen."],
    }

    await bedroom.call(
        "delete_nights", start="2026-10-31 12:00", end="2026-11-02 12:00"
    )
    assert bedroom.state(STATUS) == "low"
    await bedroom.wait(72 * HOUR)
    assert bedroom.state(STATUS) == "unknown"


async def test_fewer_steps_on_a_phone_raise_the_status(bedroom):
    hass = bedroom.hass
    hass.states.async_set("sensor.steps", 0)
    await switch_on(
        bedroom, "respiratory_status", respiratory={"activity_sensor": "sensor.steps"}
    )
    for day, steps in enumerate([8000] * 7 + [4000] * 3, start=1):
        hass.states.async_set("sensor.steps", steps)
        await bedroom.wait(10 * HOUR)
        hass.states.async_set("sensor.steps", 0)
        await bedroom.seed(*nights(day, day))
        await bedroom.wait(14 * HOUR)
        if day == 4:
            await bedroom.restart()
    state = hass.states.get(STATUS)
    assert state.state == "medium"
    assert state.attributes["reasons"] == ["Waking activity is 50 % lower than usual."]


async def test_less_active_energy_raises_the_status(bedroom):
    await switch_on(bedroom, "respiratory_status", "active_energy")
    await bedroom.seed(*nights(-10, 0))
    for day, minutes in zip(range(23, 32), [90] * 6 + [15] * 3, strict=True):
        for activity, length in (("sitting", 600), ("walking", minutes)):
            await bedroom.call(
                "log_activity",
                activity=activity,
                start=f"2026-10-{day} 09:00",
                duration=length * 60,
            )
    assert bedroom.hass.states.get(STATUS).attributes["reasons"] == [
        "Waking activity is 83 % lower than usual."
    ]


async def test_a_caregiver_hears_of_each_change_once(bedroom):
    sent = async_mock_service(bedroom.hass, "notify", "carer")
    await bedroom.seed(*nights(-14, -3))
    await switch_on(
        bedroom, "respiratory_status", messages={"caregiver": "notify.carer"}
    )
    await bedroom.wait(MINUTE)
    assert sent == []

    await bedroom.seed(*nights(-2, 0, breaths_per_min=18.5))
    await bedroom.wait(MINUTE)
    await bedroom.restart()
    await bedroom.wait(MINUTE)
    assert texts(sent) == [
        f"The respiratory status of Left is now high. {REASON} "
        "This is wellness information, not a diagnosis."
    ]


async def test_the_weekly_message_comes_on_monday_to_a_notify_entity(bedroom):
    sent = async_mock_service(bedroom.hass, "notify", "send_message")
    bedroom.hass.states.async_set("notify.carer", "unknown")
    await switch_on(
        bedroom,
        "respiratory_status",
        messages={"caregiver": "notify.carer", "tell_weekly": True},
    )
    await bedroom.wait_until("2026-11-09 08:58")
    assert sent == []
    for _ in range(2):
        await bedroom.wait(3 * MINUTE)
    (call,) = sent
    assert call.data["entity_id"] == "notify.carer"
    assert call.data["message"].startswith(
        "This week the respiratory status of Left is unknown"
    )


@pytest.mark.parametrize("error", [HomeAssistantError("Left"), KeyError()])
async def test_a_message_that_fails_is_sent_later(bedroom, caplog, error):
    async_mock_service(bedroom.hass, "notify", "phone", raise_exception=error)
    await switch_on(
        bedroom, "respiratory_status", messages={"reminder": "notify.phone"}
    )
    await bedroom.wait_until("2026-11-03 18:00:30")
    await bedroom.wait(MINUTE)
    assert caplog.text.count("A message will be tried again") == 1

    sent = async_mock_service(bedroom.hass, "notify", "phone")
    for _ in range(2):
        await bedroom.wait(20 * MINUTE)
    assert texts(sent) == ["Left, today's breathing test is still to do."]
