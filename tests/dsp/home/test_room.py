import pytest

from sleep_radar_dsp.home import Actor, EntityState, RoomEntity


def events(entity_id, *states, actor=Actor.UNKNOWN):
    entity = RoomEntity(entity_id)
    return [e for s in states for e in entity.read(EntityState(*s, actor=actor))]


def test_a_bulb_that_reboots_and_comes_back_lit_was_not_lit_by_the_sleeper():
    (event,) = events("light.lamp", (0, "off"), (900, "unavailable"), (908, "on"))
    assert (event.time_s, event.earlier_by_s, event.operable) == (908, 8, False)


def test_a_bulb_that_gets_its_power_back_after_hours_may_have_been():
    (event,) = events("light.lamp", (0, "off"), (900, "unavailable"), (9000, "on"))
    assert (event.earlier_by_s, event.operable) == (60, True)


@pytest.mark.parametrize("state", ["on", "off"])
def test_coming_back_as_before_is_no_event(state):
    assert not events("light.lamp", (0, state), (900, "unavailable"), (908, state))


@pytest.mark.parametrize("blink", ["paused", "idle", "buffering", "unavailable"])
def test_a_speaker_between_songs_is_no_event(blink):
    songs = [
        (t + d, s)
        for t in range(200, 2000, 200)
        for d, s in ((0, blink), (3, "playing"))
    ]
    stopped = [(3000, "paused"), (4000, "playing")]
    found = events(
        "media_player.speaker", (0, "off"), (10, "playing"), *songs, *stopped
    )
    assert [event.time_s for event in found] == [10, 4000]


@pytest.mark.parametrize(
    ("entity_id", "actor", "operable", "by_hand"),
    [
        ("switch.plug", Actor.UNKNOWN, True, False),
        ("switch.plug", Actor.OTHER, False, False),
        ("switch.boiler", Actor.UNKNOWN, False, False),
        ("switch.boiler", Actor.SLEEPER, True, True),
        ("switch.toilet_flush", Actor.UNKNOWN, True, True),
        ("switch.boiler_room_light", Actor.UNKNOWN, True, True),
        ("binary_sensor.fridge_door", Actor.UNKNOWN, True, False),
        ("binary_sensor.front_door_bell", Actor.UNKNOWN, False, False),
    ],
)
def test_whether_the_sleeper_could_have_done_it(entity_id, actor, operable, by_hand):
    (event,) = events(entity_id, (0, "off"), (9, "on"), actor=actor)
    assert (event.operable, event.by_hand) == (operable, by_hand)


def test_attributes_of_any_type_do_no_harm():
    odd = {"unit_of_measurement": [], "device_class": {}, "brightness": "high"}
    assert len(events("light.lamp", (0, "off", odd), (9, "on", odd))) == 1
    assert events("sensor.level", (0, "3", odd))[-1].value == 3
