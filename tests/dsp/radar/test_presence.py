"""Who is in the bed, and when they move."""

from itertools import takewhile

import pytest

from sleep_radar_dsp.observation import Presence
from sleep_radar_lab.evaluate.radar.presence import EMPTY_BEDS, couple_room
from sleep_radar_lab.evaluate.wakings.events import eventful_couple, eventful_night
from sleep_radar_lab.simulator import Scenario

from .helpers import any_vitals, breathing, during, moving_seconds, present, run


def echoes_until(room, end_s):
    return takewhile(lambda block: block.time_s < end_s, room.echoes())


def couple(duration_s, seed=0):
    room = Scenario(duration_s, seed)
    near = room.sleeper(restless=0, breaths_per_min=12, variability=0)
    far = room.sleeper(restless=0, breaths_per_min=17, variability=0)
    return room, near.falls_asleep(0), far.falls_asleep(0)


@pytest.mark.parametrize("name", ["empty", "fan", "oscillating fan", "curtain"])
def test_an_empty_bed_has_nobody_in_it(name):
    room = Scenario(240, seed=1)
    EMPTY_BEDS[name](room)
    told = run(room.echoes())
    assert len(told) == 240
    assert not any_vitals(told)
    assert Presence.STILL not in {o.presence for o in told}


def test_a_fan_that_is_switched_on_soon_stops_counting_as_movement():
    room = Scenario(240).fan(distance_m=0.8, at=80, oscillating=True)
    told = run(room.echoes())
    assert present(during(told, 125)) == 0
    assert not any_vitals(told)


def test_a_dog_on_the_bed_is_not_the_sleeper():
    room = Scenario(300)
    room.dog(at=20, restless=0)
    told = run(room.echoes())
    assert present(during(told, 60)) == 0
    assert not any_vitals(told)


@pytest.mark.parametrize("seed", [2010, 2011])
def test_a_dog_that_turns_soon_after_it_lay_down_was_never_a_sleeper(seed):
    room = Scenario(400, seed)
    room.dog(at=30)
    told = run(echoes_until(room, 120))
    assert Presence.STILL not in {o.presence for o in told}


def test_a_small_child_may_breathe_like_a_dog():
    room = Scenario(120)
    room.dog(restless=0)
    assert breathing(run(room.echoes(), ages=(3,))) == pytest.approx(32, abs=3)


@pytest.mark.slow
def test_a_dog_that_stays_is_not_taken_for_the_sleeper_who_left():
    room = Scenario(360)
    room.sleeper(restless=0).leaves_bed(200)
    room.dog(distance_m=0.95, restless=0)
    told = run(room.echoes())
    assert present(during(told, 0, 200)) == 1
    assert present(during(told, 225)) == 0


def test_a_sleeper_whose_breathing_quickens_stays_the_sleeper():
    room = Scenario(400)
    room.sleeper(restless=0, breath_depth_mm=2).breathes_at(30, at=200).falls_asleep(0)
    told = run(room.echoes())
    assert present(told) == 1
    assert breathing(during(told, 300)) == pytest.approx(31, abs=2)


@pytest.mark.parametrize("beside", ["empty", "oscillating fan", "curtain"])
def test_getting_in_and_out_beside_clutter(beside):
    room = Scenario(330, seed=2)
    EMPTY_BEDS[beside](room)
    room.sleeper(distance_m=0.5, restless=0).goes_to_bed(130).leaves_bed(240)
    told = run(room.echoes())
    assert present(during(told, 138, 246)) == 1
    assert breathing(during(told, 170, 240)) == pytest.approx(15.4, abs=1.5)
    assert sum(o.movement for o in during(told, 240, 251)) > 3
    assert present(during(told, 258)) == 0
    assert not any_vitals(during(told, 242))


def test_movements_are_timed_to_the_second_and_sized():
    room = Scenario(200)
    sleeper = room.sleeper(restless=0).falls_asleep(0)
    sleeper.twitches(70).coughs(100).turns_over(140)
    told = run(room.echoes())
    twitch, cough, turn = (
        max(o.movement for o in during(told, at, at + 8)) for at in (70, 100, 140)
    )
    assert twitch < 0.25 <= cough < 0.5
    assert turn == 1
    assert {100, 140, 144} <= set(moving_seconds(told)) <= {70, 100, *range(140, 147)}
    assert not any_vitals(during(told, 140, 146))


def test_somebody_who_never_lies_still_has_no_vitals():
    room = Scenario(200)
    room.sleeper().moves(0, for_s=200, size=1)
    told = run(room.echoes())
    assert len(moving_seconds(told)) > 180
    assert not any_vitals(told)


@pytest.mark.parametrize("sleepers", [1, 2])
def test_rolling_across_a_double_bed_keeps_the_sleeper(sleepers):
    room = Scenario(240)
    room.sleeper(restless=0).falls_asleep(0).turns_over(100, to_distance_m=1.2)
    told = run(room.echoes(), sleepers)
    assert present(during(told, 0)) == 1
    assert during(told, 200)[0].distance_m == pytest.approx(1.2, abs=0.1)
    assert not any(o.sleeper and o.presence is not Presence.ABSENT for o in told)


@pytest.mark.parametrize(("seed", "to_m"), [(1, 1.15), (4, 0.85)])
def test_a_roll_that_is_over_at_once_is_no_fade(seed, to_m):
    room = Scenario(160, seed)
    room.sleeper(distance_m=0.47, restless=0).falls_asleep(0).turns_over(100, to_m)
    told = run(room.echoes())
    assert present(during(told, 110)) == 1
    assert told[-1].distance_m == pytest.approx(to_m, abs=0.1)


def test_a_couple_have_their_own_rates_and_movements():
    room, near, far = couple(220)
    near.turns_over(80).coughs(120)
    far.turns_over(150).coughs(190)
    told = run(room.echoes(), 2)
    assert [(o.time_s, o.sleeper) for o in told] == [
        (second, sleeper) for second in range(220) for sleeper in (0, 1)
    ]
    for sleeper, per_min, own in ((0, 12, (80, 120)), (1, 17, (150, 190))):
        theirs = during(told, 0, sleeper=sleeper)
        assert breathing(theirs) == pytest.approx(per_min, abs=0.3)
        allowed = {own[1], *range(own[0], own[0] + 7)}
        assert set(own) <= set(moving_seconds(theirs)) <= allowed


@pytest.mark.parametrize("leaver", [0, 1])
def test_whoever_stays_is_never_credited_to_whoever_left(leaver):
    room, *sleepers = couple(360, seed=leaver)
    sleepers[leaver].leaves_bed(100, for_s=170)
    told = run(room.echoes(), 2)
    away, stayer = during(told, 118, 270, leaver), during(told, 0, sleeper=1 - leaver)
    assert present(away) == 0
    assert not any_vitals(away)
    assert present(stayer) == 1
    assert len(moving_seconds(stayer)) <= 3
    back = during(told, 310, sleeper=leaver)
    assert breathing(back) == pytest.approx((12, 17)[leaver], abs=0.3)


def test_a_bedfellow_who_is_not_followed_does_not_take_the_sleepers_place():
    room, near, _ = couple(300)
    near.leaves_bed(150)
    told = run(room.echoes())
    assert breathing(during(told, 0, 150)) == pytest.approx(12, abs=0.3)
    assert present(during(told, 168)) == 0


def test_a_zone_leaves_out_whoever_is_beyond_it():
    room, *_ = couple(60)
    assert breathing(run(room.echoes(), zone_m=(1.0, 1.8))) == pytest.approx(
        17, abs=0.3
    )
    assert present(run(room.echoes(), zone_m=(2.05, 2.3))) == 0


def test_a_fans_blades_are_no_pulse():
    room = Scenario(60, seed=2).fan(distance_m=0.8)
    assert not any_vitals(run(room.echoes()))


@pytest.mark.slow
def test_somebody_restless_for_minutes_is_still_seen_to_move_and_to_leave():
    room = Scenario(330)
    sleeper = room.sleeper(restless=0).leaves_bed(280)
    for at in range(80, 270, 16):
        sleeper.moves(at, for_s=5, size=1)
    told = run(room.echoes())
    assert present(during(told, 0, 285)) == 1
    assert len(moving_seconds(during(told, 256, 261))) >= 4
    assert len(moving_seconds(during(told, 280, 290))) >= 6
    assert present(during(told, 298)) == 0


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_a_duvet_that_the_partner_rocks_is_nobody(seed):
    room, near, far = couple(160, seed)
    near.leaves_bed(100)
    far.moves(103, for_s=12, size=1).moves(119, for_s=8).moves(131, for_s=8)
    told = run(room.echoes(), 2)
    assert present(during(told, 124)) == 0
    assert not any_vitals(during(told, 101))
    assert present(during(told, 0, sleeper=1)) == 1


@pytest.mark.slow
def test_a_partners_echo_off_the_wall_never_has_vitals_for_whoever_left():
    # The nearer one's echo falls just where the farther one lay until 250 s.
    told = run(couple_room(31).echoes(), 2)
    assert not any_vitals(during(told, 241, 390, sleeper=1))
    assert present(during(told, 305, 390, sleeper=1)) == 0


@pytest.mark.slow
def test_quick_breathing_in_a_poor_posture_is_no_pet():
    room = eventful_night(4).curtain(distance_m=1.2)
    told = run(echoes_until(room, 360))
    assert present(during(told, 60)) == 1
    assert breathing(during(told, 300)) > 19


@pytest.mark.parametrize("seed", [13, 26, 49])
def test_an_exit_behind_a_bedfellow_who_moves_is_seen(seed):
    room = Scenario(200, seed)
    near = room.sleeper(distance_m=0.6, restless=0).falls_asleep(0)
    room.sleeper(distance_m=1.2, restless=0).falls_asleep(0).leaves_bed(130)
    near.moves(133, for_s=10, size=1).moves(156, for_s=5, size=1)
    told = run(room.echoes(), 2)
    assert present(during(told, 145, sleeper=1)) == 0
    assert present(during(told, 0)) == 1


@pytest.mark.parametrize("seed", [243, 1023])
def test_a_couple_never_swap_sides(seed):
    told = run(echoes_until(couple_room(seed), 470), 2)
    near, far = (during(told, 460, sleeper=each)[0].distance_m for each in (0, 1))
    assert near < 0.8 < far


def test_a_farther_sleeper_who_breathes_in_step_is_no_echo_of_the_nearer():
    room = eventful_couple(200)
    told = run(echoes_until(room, 240), 2)
    assert present(during(told, 130, sleeper=1)) == 1


@pytest.mark.parametrize("seed", [2047, 2068, 2110])
def test_a_couple_who_settle_together_stay_in_bed(seed):
    room = eventful_couple(seed)
    told = run(echoes_until(room, 300), 2)
    for sleeper, truth in enumerate(room.truth().sleepers):
        assert present(during(told, truth.stays[0][0] + 20, sleeper=sleeper)) == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "gone_s"),
    [
        pytest.param(2002, 550, id="a duvet that seems to hold its breath"),
        pytest.param(5000, 550, id="an echo that takes the place later"),
        pytest.param(5011, 250, id="an echo that takes the place at once"),
    ],
)
def test_what_the_farther_sleeper_leaves_behind_is_nobody(seed, gone_s):
    back_s = gone_s + 140
    told = run(echoes_until(couple_room(seed), back_s), 2)
    assert present(during(told, gone_s + 25, back_s, sleeper=1)) == 0
    assert not any_vitals(during(told, gone_s, back_s, sleeper=1))


@pytest.mark.slow
def test_a_sleeper_who_leaves_is_not_found_again_in_their_bedfellow():
    # The farther one is gone at 3716 s, and passes the nearer one on the way.
    room = eventful_couple(214)
    told = run(echoes_until(room, 3840), 2)
    assert present(during(told, 3726, sleeper=1)) == 0
    assert present(during(told, 3600)) == 1
