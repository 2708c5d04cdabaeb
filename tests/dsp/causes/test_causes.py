import pytest

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.room import (
    NODE_LIGHT,
    NODE_SOUND,
    CauseKind,
    Quantity,
    RoomEvent,
    RoomReading,
    Sound,
    SoundKind,
)

from ..sleep.bedroom import MINUTE, Bedroom

ONSET_S = 30 * MINUTE


def wake_with(*items, **options):
    """Return the causes of a waking at ONSET_S, as announced and as finally stored."""
    bed = Bedroom(**options).push(*items).lie_still(ONSET_S).fidget(MINUTE)
    (woke,) = bed.transitions("woke_up")
    assert bed.finish().night.awakenings[0].causes == woke.causes
    return woke.causes


def lamp(offset_s):
    return RoomEvent(
        ONSET_S + offset_s, "light.lamp", CauseKind.LIGHT, "Lamp", "on", operable=True
    )


def levels(source, quantity, *points):
    return [
        RoomReading(ONSET_S + at_s, source, quantity, value) for at_s, value in points
    ]


def test_a_waking_with_nothing_before_it_is_unknown():
    assert wake_with(lamp(-300)) == ()


def test_a_lamp_before_the_waking_is_blamed_by_name():
    (cause,) = wake_with(lamp(-4))
    assert (cause.source, cause.name, cause.weight) == ("light.lamp", "Lamp", 1)


@pytest.mark.parametrize("offset_s", [1, 2, 17, 40])
def test_a_lamp_after_the_waking_is_never_blamed(offset_s):
    slow_sensor = levels("sensor.lux", Quantity.LIGHT, (-50, 0), (offset_s + 5, 80))
    assert wake_with(lamp(offset_s), *slow_sensor) == ()


def test_the_lamp_ranks_above_the_brightness_that_it_makes():
    brightness = levels(NODE_LIGHT, Quantity.LIGHT, (-4, 0), (-3, 80))
    causes = wake_with(*brightness, lamp(-4))
    assert [cause.source for cause in causes] == ["light.lamp", NODE_LIGHT]
    assert sum(cause.weight for cause in causes) == pytest.approx(1, abs=0.01)


def test_a_rare_event_ranks_above_a_habitual_one():
    fridge = [
        RoomEvent(ONSET_S - 2 - 120 * n, "switch.fridge", CauseKind.APPLIANCE)
        for n in range(14)
    ]
    boiler = RoomEvent(ONSET_S - 10, "climate.boiler", CauseKind.CLIMATE)
    assert wake_with(*fridge, boiler)[0].source == "climate.boiler"


@pytest.mark.parametrize(
    ("offset_s", "blamed"), [(-20, False), (-4, True), (0, False), (2, False)]
)
def test_a_noise_counts_only_if_it_came_shortly_before(offset_s, blamed):
    noise = levels(NODE_SOUND, Quantity.SOUND, (offset_s - 1, 30), (offset_s, 55))
    assert bool(wake_with(*noise)) is blamed


def test_a_thermometer_that_reports_late_is_still_heard():
    (cause,) = wake_with(
        *levels("sensor.t", Quantity.TEMPERATURE, (-290, 19), (10, 21))
    )
    assert (cause.kind, cause.action, cause.change) == ("temperature", "rose", 2)


def test_a_sensor_that_comes_back_with_another_value_is_no_event():
    points = (-200, 19), (-100, None), (-5, 66)
    assert wake_with(*levels("sensor.t", Quantity.TEMPERATURE, *points)) == ()


def test_a_dog_is_named_instead_of_the_noise_that_it_makes():
    noise = levels(NODE_SOUND, Quantity.SOUND, (-4, 30), (-3, 60))
    (cause,) = wake_with(*noise, Sound(ONSET_S - 3.2, ONSET_S - 2.5, SoundKind.DOG, 60))
    assert (cause.kind, cause.action) == ("sound", "dog")


def test_ones_own_cough_is_counted_and_can_wake():
    bed = Bedroom(hears_sound=True).lie_still(ONSET_S)
    bed.push(
        *(Sound(ONSET_S + t, ONSET_S + t + 0.3, SoundKind.COUGH, 72) for t in (0.2, 1))
    )
    assert bed.fidget(MINUTE).live.coughs == 2
    night = bed.finish().night
    assert [cause.kind for cause in night.awakenings[0].causes] == ["cough"]
    assert {(cough.bout, cough.loudness) for cough in night.coughs} == {(0, "loud")}
    assert (night.summary.coughs, night.summary.cough_wakings) == (2, 1)


def test_a_television_cough_is_nobodys_and_can_wake():
    wave = {"chest_mm": (0.0,) * 5}
    bed = Bedroom(hears_sound=True).lie_still(ONSET_S - 5, **wave)
    bed.push(Sound(ONSET_S - 6, ONSET_S - 5.7, SoundKind.COUGH, 60)).lie_still(
        5, **wave
    )
    (cause,) = bed.fidget(MINUTE).transitions("woke_up")[0].causes
    assert (cause.kind, cause.action, bed.live.coughs) == ("sound", "cough", 0)


@pytest.mark.parametrize(("microphone_on", "coughs"), [(True, 0), (False, None)])
def test_no_coughs_is_only_claimed_when_listening(microphone_on, coughs):
    bed = Bedroom(hears_sound=True)
    if microphone_on:
        bed.push(RoomReading(100, NODE_SOUND, Quantity.SOUND, 30))
    assert bed.lie_still(ONSET_S).finish().night.summary.coughs == coughs


def test_a_pressure_mat_blames_the_boiler_but_not_the_lamp_that_lit_the_way():
    boiler = RoomEvent(ONSET_S - 60, "climate.boiler", CauseKind.CLIMATE)
    bed = Bedroom(senses_movement=False).push(boiler, lamp(-8)).lie_still(ONSET_S)
    (cause,) = bed.vanish(MINUTE).transitions("woke_up")[0].causes
    assert cause.source == "climate.boiler"


def couple(first_moves_s, second_moves_s):
    bed = Bedroom(sleepers=2).push(
        RoomEvent(ONSET_S - 3, "event.bell", CauseKind.DOORBELL)
    )
    for time_s in range(ONSET_S + 3 * MINUTE):
        for sleeper, from_s in enumerate((first_moves_s, second_moves_s)):
            moving = 0 <= time_s - ONSET_S - from_s < MINUTE
            presence = Presence.MOVING if moving else Presence.STILL
            bed.push(Observation(time_s, sleeper, presence, float(moving)))
    return [night.awakenings[0].causes for night in bed.finish().nights]


def test_a_chain_through_the_partner_is_kept():
    (bell,), (partner,) = couple(0, 30)
    assert bell.source == "event.bell"
    assert (partner.kind, partner.source) == ("partner", "sleeper:0")
    assert partner.via.source == "event.bell"


def test_two_people_woken_at_once_do_not_blame_each_other():
    assert [[c.source for c in causes] for causes in couple(0, 0)] == [
        ["event.bell"]
    ] * 2


def test_lanes_hold_an_entitys_value_but_show_a_silent_node_as_a_gap():
    bed = Bedroom().push(
        RoomReading(-500, "sensor.t", Quantity.TEMPERATURE, 19),
        RoomReading(1500, "sensor.t", Quantity.TEMPERATURE, None),
        RoomReading(0, "sensor.attic", Quantity.HUMIDITY, 70, in_bedroom=False),
        *(
            RoomReading(t, NODE_LIGHT, Quantity.LIGHT, lx)
            for t, lx in ((1, 0), (2, 9), (3, 0))
        ),
    )
    timeline = bed.lie_still(ONSET_S).finish().night.timeline
    assert timeline.temperature_c == (19,) * 50 + (None,) * 10
    assert timeline.light_lx == (9, 0, 0, 0, 0) + (None,) * 55
    assert timeline.humidity_percent == ()
