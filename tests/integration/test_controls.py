"""The switches, sounds, and deleting a night that was not the sleeper's."""

from custom_components.sleep_radar.dsp.observation import Observation, Presence
from custom_components.sleep_radar.dsp.room import NODE_SOUND, Quantity, RoomReading

from .bedroom import HOUR, MINUTE
from .nights import make_night

TRACKING = "switch.bed_tracking"
SOUND_DETECTION = "switch.bed_sound_detection"


async def test_pausing_closes_the_night_and_nothing_is_recorded_until_resumed(bedroom):
    await bedroom.go_to_bed()
    await bedroom.lie_still(4 * HOUR)

    await bedroom.switch(TRACKING, on=False)
    assert bedroom.state("binary_sensor.left_in_bed") == "unavailable"
    assert bedroom.state("sensor.left_wake_time") == "2026-11-03T02:01:00+00:00"
    assert bedroom.source.listening is False

    await bedroom.restart()
    assert bedroom.state(TRACKING) == "off"
    paused_s = bedroom.now
    await bedroom.sleep_a_night(1)
    await bedroom.switch(TRACKING, on=True)
    backlog = (Observation(paused_s + i, 0, Presence.STILL, 0.0) for i in range(HOUR))
    await bedroom.feed(*backlog)
    await bedroom.stay_away(MINUTE)

    report = await bedroom.call("get_report")
    assert (report["naps"], report["under_way"]) == ([], None)
    assert bedroom.state("binary_sensor.left_in_bed") == "off"
    assert bedroom.source.listening is True


async def test_coughs_are_counted_until_the_microphone_is_switched_off(bedroom):
    await bedroom.go_to_bed()
    await bedroom.cough()
    await bedroom.cough()
    assert bedroom.state("sensor.left_coughs") == "2"
    assert bedroom.event_types("event.left_sound") == ["cough", "cough"]

    await bedroom.switch(SOUND_DETECTION, on=False)
    await bedroom.restart()
    await bedroom.cough()
    await bedroom.feed(RoomReading(bedroom.now, NODE_SOUND, Quantity.SOUND, 40.0))
    assert bedroom.source.listening is False
    assert bedroom.bed.live.level(Quantity.SOUND) is None
    assert bedroom.state("sensor.left_coughs") == "unavailable"
    assert bedroom.state("binary_sensor.left_snoring") == "unavailable"

    await bedroom.switch(SOUND_DETECTION, on=True)
    assert bedroom.state("sensor.left_coughs") == "2"


async def test_snoring_is_one_event_and_not_one_for_each_breath(bedroom):
    await bedroom.go_to_bed()
    await bedroom.lie_still(10 * MINUTE)

    await bedroom.snore(5 * MINUTE)
    assert bedroom.state("binary_sensor.left_snoring") == "on"
    await bedroom.restart()
    await bedroom.snore(MINUTE)
    assert bedroom.event_types("event.left_sound") == ["snore"]

    await bedroom.lie_still(10 * MINUTE)
    assert bedroom.state("binary_sensor.left_snoring") == "off"


async def test_a_dog_on_the_bed_is_deleted_and_does_not_come_back(bedroom):
    await bedroom.seed(make_night("2026-11-01 23:00"))
    await bedroom.sleep_a_night(3.5)
    assert bedroom.state("sensor.left_bedtime") == "2026-11-02T22:00:00+00:00"

    assert await bedroom.call("delete_nights", start="2026-11-02 23:30") == {
        "deleted": 1
    }
    # Going back to bed this soon would have continued that night.
    await bedroom.restart()
    await bedroom.sleep_a_night(0.5)

    assert bedroom.state("sensor.left_bedtime") == "2026-11-01T23:00:00+00:00"
    (nap,) = (await bedroom.call("get_report"))["naps"]
    assert nap["bedtime"] > "2026-11-03T01:30"


async def test_deleting_a_night_under_way_leaves_the_partners_alone(set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    await bedroom.go_to_bed(who=None)
    await bedroom.lie_still(HOUR, who=None)
    left, right = bedroom.device_id(0), bedroom.device_id(1)

    await bedroom.call("delete_nights", device_id=left, start="2026-11-02 22:30")

    assert (await bedroom.call("get_report", device_id=left))["under_way"] is None
    theirs = (await bedroom.call("get_report", device_id=right))["under_way"]
    assert theirs["bedtime"] == "2026-11-02T22:00:00+00:00"
