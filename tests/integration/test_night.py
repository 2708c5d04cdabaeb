"""A night, from observations to entities and events."""

import asyncio

import pytest
from homeassistant.util import dt as dt_util

from custom_components.sleep_radar.bed import BedEvent
from custom_components.sleep_radar.dsp.observation import Observation, Presence

from .bedroom import HOUR, MINUTE
from .nights import make_night, seconds


async def test_a_night_shows_live_and_then_as_last_night(bedroom):
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    assert bedroom.state("sensor.left_total_sleep") == "unknown"

    await bedroom.go_to_bed()
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert bedroom.state("sensor.left_sleep_state") == "awake"

    await bedroom.lie_still(7 * HOUR)
    assert bedroom.state("binary_sensor.left_asleep") == "on"
    assert bedroom.state("sensor.left_heart_rate") == "58"
    assert bedroom.state("sensor.left_breathing_rate") == "14.0"

    await bedroom.leave_bed(12 * MINUTE)
    assert bedroom.state("sensor.left_sleep_state") == "out_of_bed"
    assert bedroom.state("sensor.left_heart_rate") == "unknown"
    assert bedroom.state("sensor.left_bedtime") == "2026-11-02T22:00:00+00:00"
    assert float(bedroom.state("sensor.left_total_sleep")) == pytest.approx(7, abs=0.3)
    assert bedroom.event_types() == [
        "went_to_bed",
        "fell_asleep",
        "woke_up",
        "left_bed",
        "got_up",
        "report_ready",
    ]


def hours(bedroom, entity_id="sensor.left_total_sleep"):
    return float(bedroom.state(entity_id))


async def test_half_an_hour_awake_on_the_first_evening_says_awake(bedroom):
    await bedroom.go_to_bed()
    for _ in range(30):
        await bedroom.move(15)
        await bedroom.lie_still(45)
        assert bedroom.state("sensor.left_sleep_state") == "awake"
        assert bedroom.state("sensor.left_sleep_stage") == "awake"
    assert bedroom.state("binary_sensor.left_asleep") == "off"


async def test_a_waking_names_its_cause_and_its_true_onset(home, set_up_bed):
    home.states.async_set("light.hall", "off", {"friendly_name": "Hall light"})
    bedroom = await set_up_bed(suspects=["light.hall"])
    await bedroom.go_to_bed()
    await bedroom.lie_still(19 * MINUTE)

    home.states.async_set("light.hall", "on", {"friendly_name": "Hall light"})
    await bedroom.lie_still(2)
    await bedroom.wake_up()

    (waking,) = bedroom.events("woke_up")
    assert waking["onset"] == "2026-11-02T22:20:02+00:00"
    assert (waking["cause"], waking["cause_name"]) == ("light", "Hall light")
    assert waking["cause_entity_id"] == "light.hall"
    assert bedroom.state("sensor.left_wake_cause") == "light"

    await bedroom.lie_still(20 * MINUTE)
    await bedroom.wake_up()
    assert bedroom.events("woke_up")[-1]["cause"] == "unknown"
    assert bedroom.state("sensor.left_wake_cause") == "unknown"


async def test_a_couple_has_separate_entities_and_one_can_wake_the_other(set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.go_to_bed(who=None)
    await bedroom.lie_still(20 * MINUTE, who=None)

    await bedroom.move(3, who=1)
    await bedroom.move(30, who=None)
    await bedroom.leave_bed(who=1)

    assert bedroom.events("woke_up")[0]["cause_name"] == "Right"
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert bedroom.state("binary_sensor.right_in_bed") == "off"
    assert "left_bed" not in bedroom.event_types()


async def test_last_night_stays_the_long_sleep_between_naps(bedroom):
    await bedroom.seed(
        make_night("2026-11-01 10:46", 1.6),
        make_night("2026-11-01 21:49", 7.9),
        make_night("2026-11-02 14:00", 1.5),
    )
    assert bedroom.state("sensor.left_bedtime") == "2026-11-01T21:49:00+00:00"


async def test_a_night_is_announced_once_through_a_nap_a_reload_and_midnight(bedroom):
    await bedroom.sleep_a_night(6.5)
    (report,) = bedroom.events("report_ready")
    total = bedroom.state("sensor.left_total_sleep")
    assert report["total_sleep_s"] == pytest.approx(float(total) * HOUR, abs=2)

    await bedroom.wait_until("2026-11-03 14:00")
    await bedroom.sleep_a_night(0.7)
    await bedroom.restart()
    await bedroom.wait_until("2026-11-04 00:05")
    await bedroom.stay_away(MINUTE)

    assert len(bedroom.events("report_ready")) == 1
    assert bedroom.state("sensor.left_total_sleep") == total
    assert len((await bedroom.call("get_report"))["naps"]) == 1


@pytest.mark.parametrize(
    "zone", ["Australia/Brisbane", "America/Los_Angeles", "Asia/Kolkata"]
)
async def test_no_midnight_anywhere_divides_a_night(home, bedroom, zone):
    await home.config.async_set_time_zone(zone)
    for day in (4, 5, 6):
        await bedroom.wait_until(f"2026-11-0{day} 22:00")
        await bedroom.sleep_a_night(4)
        assert hours(bedroom) == pytest.approx(4, abs=0.3)

    for day in (5, 6, 7):
        night = (await bedroom.call("get_report", date=f"2026-11-0{day}"))["night"]
        assert night["bedtime"].startswith(f"2026-11-0{day - 1}T22:00")


@pytest.mark.parametrize(
    ("bedtime", "rising", "expected_hours"),
    [
        ("2026-10-24 23:00", "2026-10-25 07:00", 9),
        ("2027-03-27 23:00", "2027-03-28 07:00", 7),
    ],
)
async def test_a_night_with_a_clock_change_has_its_true_length(
    home, evening, set_up_bed, bedtime, rising, expected_hours
):
    await home.config.async_set_time_zone("Europe/Berlin")
    evening.move_to(dt_util.utc_from_timestamp(seconds(bedtime)))
    bedroom = await set_up_bed()

    await bedroom.sleep_a_night((seconds(rising) - seconds(bedtime)) / HOUR)

    night = (await bedroom.call("get_report", date=rising[:10]))["night"]
    assert night["time_in_bed_s"] == pytest.approx(expected_hours * HOUR, abs=MINUTE)


async def test_live_entities_are_unavailable_while_the_source_is(bedroom):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await bedroom.go_to_bed()

    await bedroom.set_available(False)
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    assert bedroom.state("button.bed_calibrate") == "unavailable"
    assert bedroom.state("sensor.left_sleep_score") == "85"

    await bedroom.set_available(True)
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert bedroom.event_types() == ["went_to_bed"]


async def test_a_presence_sensor_alone_gets_only_what_it_can_feed(home, set_up_bed):
    await set_up_bed(feeds=())
    assert {state.entity_id for state in home.states.async_all()} == {
        "binary_sensor.bed_anybody_in_bed",
        "binary_sensor.bed_everybody_asleep",
        "binary_sensor.left_asleep",
        "binary_sensor.left_in_bed",
        "calendar.left_nights",
        "event.left_sleep",
        "sensor.left_awakenings",
        "sensor.left_bedtime",
        "sensor.left_sleep_efficiency",
        "sensor.left_sleep_latency",
        "sensor.left_sleep_score",
        "sensor.left_sleep_state",
        "sensor.left_total_sleep",
        "sensor.left_wake_cause",
        "sensor.left_wake_time",
        "switch.bed_tracking",
    }


async def test_four_beds_run_at_once(set_up_bed):
    rooms = [await set_up_bed(f"Sleeper {n}", title=f"Bed {n}") for n in range(4)]
    start_s = rooms[0].now
    await rooms[0].wait(6 * HOUR)

    def night(length_s):
        for second in range(length_s + 15 * MINUTE):
            moving = second < 15 or length_s - 20 <= second < length_s
            presence = Presence.STILL if second < length_s else Presence.ABSENT
            presence = Presence.MOVING if moving else presence
            yield Observation(start_s + second, 0, presence, float(moving))

    lengths_s = [3 * HOUR + n * 40 * MINUTE + 30 * MINUTE for n in range(4)]
    await asyncio.gather(
        *(room.feed(*night(s)) for room, s in zip(rooms, lengths_s, strict=True))
    )

    for n, length_s in enumerate(lengths_s):
        slept = hours(rooms[n], f"sensor.sleeper_{n}_total_sleep")
        assert slept == pytest.approx(length_s / HOUR, abs=0.3)


async def test_the_smart_alarm_is_an_event_of_the_sleeper(bedroom):
    now = bedroom.now
    alarm = BedEvent(0, "smart_alarm", now, now, attributes={"reason": "deadline"})
    bedroom.bed.events.async_notify(alarm)
    await bedroom.hass.async_block_till_done()

    assert bedroom.events("smart_alarm")[0]["reason"] == "deadline"
