"""What sways at a steady pace is no sleeper, however much it looks like one."""

from dataclasses import replace

import pytest

from sleep_radar_dsp.observation import Presence
from sleep_radar_lab.evaluate.radar.machines import machine_room
from sleep_radar_lab.simulator import Radar, Scenario

from .helpers import any_vitals, breathing, during, present, run

SMALL = Radar(cells=20)


@pytest.mark.parametrize(("per_min", "stroke"), [(6, 1), (14, 0), (40, 1)])
def test_a_machine_of_any_pace_is_nobody(per_min, stroke):
    room = Scenario(180, radar=SMALL).machine(per_min=per_min, stroke=stroke)
    told = run(room.echoes())
    assert (len(told), present(during(told, 5))) == (180, 0)
    assert not any_vitals(told)


def test_a_machine_that_is_switched_on_soon_stops_counting_as_movement():
    told = run(Scenario(180, radar=SMALL).machine(at=70).echoes())
    assert present(during(told, 100)) == 0
    assert not any_vitals(told)


def test_the_start_of_a_machine_does_not_pass_for_uneven_breathing():
    assert not any_vitals(run(machine_room(3015).echoes(to_s=200)))


@pytest.mark.slow
def test_a_sleeper_is_followed_beside_a_machine_which_does_not_take_their_place():
    room = Scenario(260, radar=SMALL).machine(distance_m=1.1, per_min=20, strength=3)
    room.sleeper(restless=0).goes_to_bed(60).leaves_bed(180)
    told = run(room.echoes())
    assert present(during(told, 70, 185)) == 1
    assert breathing(during(told, 100, 180)) == pytest.approx(15.4, abs=1.5)
    assert present(during(told, 200)) == present(during(told, 5, 55)) == 0


def test_presence_is_taken_back_if_what_was_followed_proves_to_be_a_machine():
    before = Scenario(60, radar=SMALL)
    before.sleeper(restless=0, distance_m=0.7)
    after = Scenario(500, radar=SMALL).machine(distance_m=0.7)
    later = (replace(b, time_s=b.time_s + 70) for b in after.echoes())
    told = run([*before.echoes(), *later])
    (verdict,) = [o for o in told if o.empty_since_s is not None]
    assert verdict.presence is Presence.ABSENT
    assert verdict.empty_since_s == pytest.approx(70, abs=2)
    assert present(during(told, verdict.time_s)) == 0
