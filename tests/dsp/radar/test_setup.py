"""The guided set-up, and noticing that the placement has gone bad."""

from dataclasses import MISSING, fields, replace

import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar import GuidedSetup, SetupFailure, placement_has_gone_bad
from sleep_radar_dsp.sleep.records import Summary
from sleep_radar_lab.simulator import Radar, Scenario

from .helpers import present, run, sine_chest


def set_up(room, sleepers=1, block_s=1):
    setup, progress = GuidedSetup(sleepers), []
    for block in room.echoes(block_s):
        result = setup.push(block)
        progress.append(setup.progress)
        if result:
            assert progress == sorted(progress)
            assert progress[-1] == 1
            return result, block.end_s
    pytest.fail("the set-up never ended")


def test_success_stores_the_zone_and_the_beam():
    room = Scenario(60, radar=Radar(tilt_deg=25))
    room.sleeper(distance_m=0.7, restless=0)
    result, took_s = set_up(room)
    assert result.failure is None
    assert took_s <= 30
    assert result.memory.zone_m == pytest.approx((0.4, 1.2), abs=0.07)
    assert len(result.memory.sides[0].beam) == 2 * 3 * 3
    assert set_up(room, block_s=60)[0] == result

    elsewhere = Scenario(60)
    elsewhere.sleeper(distance_m=1.6, restless=0)
    assert present(run(elsewhere.echoes(), memory=result.memory)) == 0


@pytest.mark.parametrize("people", [1, 2])
def test_a_bed_for_two_can_be_set_up_by_one_or_both(people):
    room = Scenario(60)
    for _ in range(people):
        room.sleeper(restless=0)
    memory = set_up(room, sleepers=2)[0].memory
    assert len(memory.sides) == people
    assert memory.zone_m[0] < 0.5 < 1.6 < memory.zone_m[1]


def fidgets(room):
    room.sleeper().moves(0, for_s=60, size=0.8)


def wanders(room):
    sleeper = room.sleeper(restless=0)
    for turn, at in enumerate((16, 32, 48)):
        sleeper.turns_over(at, to_distance_m=(0.9, 0.55)[turn % 2], for_s=4)


@pytest.mark.parametrize(
    ("story", "failure"),
    [
        (lambda room: None, SetupFailure.NOBODY_SEEN),
        (fidgets, SetupFailure.TOO_MUCH_MOVEMENT),
        (lambda room: room.fan(distance_m=0.7), SetupFailure.TOO_MUCH_MOVEMENT),
        (lambda room: room.curtain(distance_m=0.7), SetupFailure.TOO_MUCH_MOVEMENT),
        (lambda room: room.dog(restless=0), SetupFailure.TOO_MUCH_MOVEMENT),
        (wanders, SetupFailure.UNSTEADY_DISTANCE),
    ],
    ids=["empty", "fidgets", "fan", "curtain", "dog", "wanders"],
)
@pytest.mark.parametrize("start_s", [0, 1_800_000_003])
def test_each_failure_names_its_cause(story, failure, start_s):
    room = Scenario(60, start_s=start_s)
    story(room)
    result, _ = set_up(room)
    assert (result.memory, result.failure) == (None, failure)


@pytest.mark.parametrize("fs", [0.0, float("nan"), float("inf")])
def test_impossible_echoes_are_refused(fs):
    with pytest.raises(InputError, match="fs"):
        GuidedSetup().push(replace(sine_chest(2), fs=fs))


def nights(*changes):
    blank = {field.name: 0 for field in fields(Summary) if field.default is MISSING}
    good = blank | {"coverage": 1, "signal_quality": 0.9, "breaths_per_min": 14}
    return [Summary(**good | {"start_s": day} | c) for day, c in enumerate(changes)]


@pytest.mark.parametrize(
    "poor", [{"signal_quality": 0.2}, {"coverage": 0.4}, {"breaths_per_min": None}]
)
def test_placement_is_bad_after_three_poor_nights_in_a_row(poor):
    assert placement_has_gone_bad(nights({}, poor, poor, poor))
    assert placement_has_gone_bad(nights(poor, {"sleeper": 1}, poor, poor))
    assert not placement_has_gone_bad(nights(poor, poor))
    assert not placement_has_gone_bad(nights(poor, poor, poor, {}))
    assert not placement_has_gone_bad(nights({}, poor, poor, poor | {"is_nap": True}))
