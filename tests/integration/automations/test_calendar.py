from homeassistant.const import EVENT_LOGBOOK_ENTRY
from pytest_homeassistant_custom_component.common import async_capture_events

from ..bedroom import MINUTE
from ..nights import make_night


async def events(home, start, end):
    data = {
        "entity_id": "calendar.left_nights",
        "start_date_time": start,
        "end_date_time": end,
    }
    response = await home.services.async_call(
        "calendar", "get_events", data, blocking=True, return_response=True
    )
    return response["calendar.left_nights"]["events"]


async def test_the_calendar_shows_the_nights_in_a_span(home, bedroom):
    await bedroom.seed(
        make_night("2026-10-20 23:00"), make_night("2026-10-30 23:00", 7)
    )
    assert await events(home, "2026-10-31 00:00", "2026-11-01 00:00") == [
        {
            "start": "2026-10-30T23:00:00+00:00",
            "end": "2026-10-31T06:00:00+00:00",
            "summary": "Night, 6 h 50",
            "description": "Sleep score: 85\nAwakenings: 0",
        }
    ]


async def test_a_nap_across_the_clocks_going_back_lasts_half_an_hour(
    home, bedroom, hass_client
):
    await home.config.async_set_time_zone("Europe/Berlin")
    await bedroom.seed(
        make_night("2026-10-25T02:40:00+02:00", 0.5, total_sleep_s=30 * MINUTE)
    )
    client = await hass_client()
    response = await client.get(
        "/api/calendars/calendar.left_nights?start=2026-10-25T00:00:00Z&end=2026-10-26T00:00:00Z"
    )
    (nap,) = await response.json()
    assert nap["summary"] == "Nap, 30 min"
    assert nap["start"] == {"dateTime": "2026-10-25T02:40:00+02:00"}
    assert nap["end"] == {"dateTime": "2026-10-25T02:10:00+01:00"}


async def test_the_logbook_says_what_woke_the_sleeper(home, set_up_bed):
    home.states.async_set("light.hall", "off")
    bedroom = await set_up_bed(suspects=["light.hall"])
    entries = async_capture_events(home, EVENT_LOGBOOK_ENTRY)
    await bedroom.lie_still(15 * MINUTE)
    home.states.async_set("light.hall", "on", {"friendly_name": "Hall light"})
    await bedroom.lie_still(3)
    await bedroom.wake_up()
    assert [(e.data["entity_id"], e.data["message"]) for e in entries] == [
        ("event.left_sleep", "Woke up. Just before: Hall light")
    ]
