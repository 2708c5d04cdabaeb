"""What a fortnight of nights says about its suspects."""

from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.causes.records import PROFILE_OFFSETS_S, Cause, Exposure, Operator
from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.evidence import (
    acquit,
    joined_evidence,
    judge,
    name_cause,
    renamed,
    with_searched,
)
from sleep_radar_dsp.sleep.records import Night

from .nights import DAY, HOUR, NIGHT_S, at_random, fortnight, night_with, suspect, waker


def accused(nights):
    return [each.source for each in judge(nights)[1] if each.passes]


def certainties(nights):
    return {
        c.certainty for n in judge(nights)[0] for a in n.awakenings for c in a.causes
    }


def test_a_disturber_is_found_among_innocents_and_then_likely():
    def house(onsets_s, stirs_s, rng):
        yield from waker()(onsets_s, stirs_s, rng)
        for number in range(40):
            yield suspect(f"switch.{number}", at_random(onsets_s, rng, number))

    nights, (boiler, *others) = judge(fortnight(house))
    assert (boiler.source, boiler.passes, boiler.wakings) == ("switch.boiler", True, 14)
    assert boiler.suspects == 40
    assert not any(other.passes for other in others)
    likely = [
        c
        for n in nights
        for a in n.awakenings
        for c in a.causes
        if c.certainty == "likely"
    ]
    assert [cause.source for cause in likely] == ["switch.boiler"] * 14


def test_on_the_first_morning_it_is_only_possible_unless_it_is_a_doorbell():
    assert certainties([night_with(0, waker())]) == {"possible"}
    assert certainties([night_with(0, waker(kind=CauseKind.DOORBELL))]) == {"likely"}


def test_a_disturber_has_a_cost_and_a_mean_response():
    (boiler,) = judge(fortnight(waker()))[1]
    wakings, minutes = boiler.cost.wakings_per_week, boiler.cost.minutes_per_week
    assert wakings.low < wakings.mean == pytest.approx(7, abs=0.2)
    assert wakings.mean < wakings.high < 12
    assert minutes.low < minutes.mean == pytest.approx(21, abs=1)
    restless = dict(zip(PROFILE_OFFSETS_S, boiler.profile, strict=True))
    assert restless[-60] < 0.1 < 0.5 <= restless[60]


def test_a_suspect_listed_late_costs_as_much_a_week():
    nights = fortnight(lambda *_: []) + fortnight(waker(), first_day=14)
    assert judge(nights)[1][0].cost.wakings_per_week.mean == pytest.approx(7, abs=0.2)


def test_what_only_makes_the_sleeper_stir_is_not_accused_of_waking_them():
    assert (
        accused(fortnight(lambda _, stirs_s, __: [suspect("switch.a", stirs_s - 3)]))
        == []
    )


def test_a_machine_that_keeps_the_alarms_clock_is_not_accused():
    def coffee(onsets_s, *_):
        return [suspect("switch.coffee", [onsets_s[0] // DAY * DAY + NIGHT_S - 185])]

    assert accused(fortnight(coffee)) == []


@pytest.mark.parametrize("period_s", [150, 240, 420])
def test_field_case_47_heating_that_cycles_through_restless_mornings(period_s):
    def heating(onsets_s, _, rng):
        morning_s = np.arange(
            NIGHT_S - 1.5 * HOUR + period_s * rng.random(), NIGHT_S, period_s
        )
        return [suspect("climate.heating", onsets_s[0] // DAY * DAY + morning_s)]

    (heating,) = judge(fortnight(heating, restless_from_s=NIGHT_S - 2 * HOUR))[1]
    assert heating.p_value > 0.05


@pytest.mark.parametrize("operator", [Operator.SLEEPER, Operator.ANYONE])
@pytest.mark.parametrize("lag_s", [1, 30, None])
@pytest.mark.parametrize("undeclared_s", [0, 8, 20, 60])
def test_ones_own_lamp_is_never_likely_or_accused(operator, lag_s, undeclared_s):
    def lamp(onsets_s, _, rng):
        times_s = onsets_s + rng.uniform(2, 12, 4) - undeclared_s
        return [suspect("light.lamp", times_s, operator, CauseKind.LIGHT)]

    nights = [night_with(day, lamp, lag_s=lag_s) for day in range(6)]
    assert accused(nights) == []
    assert "likely" not in certainties(nights)


def test_a_door_that_surely_came_first_and_is_often_slept_through_is_accused():
    door = waker("binary_sensor.door", operator=Operator.SLEEPER, kind=CauseKind.DOOR)
    assert accused(fortnight(door, lag_s=1)) == ["binary_sensor.door"]
    assert judge(fortnight(door, lag_s=30))[1] == (), "the order is unknown"


def test_a_mat_alone_can_convict_a_machine():
    assert accused(fortnight(waker(), lag_s=None)) == ["switch.boiler"]


def test_twins_are_one_suspect_under_the_most_specific_name():
    def twins(onsets_s, stirs_s, rng):
        (lamp,) = waker("light.porch")(onsets_s, stirs_s, rng)
        return [
            replace(lamp, source="sensor.lux", changes=(50.0, 50.0)),
            replace(lamp, source="light.all_outside"),
            lamp,
        ]

    nights, (porch, *others) = judge(fortnight(twins))
    assert (porch.source, porch.passes) == ("light.porch", True)
    assert {(other.passes, other.twin_of) for other in others} == {
        (False, "light.porch")
    }
    cause = nights[0].awakenings[0].causes[0]
    assert (cause.source, cause.certainty) == ("light.porch", "likely")


def test_nights_stored_with_counts_alone_keep_their_causes_and_count():
    def as_released(night):
        first, *rest = night.awakenings
        cause = Cause(
            first.onset_s - 5, "switch.boiler", CauseKind.APPLIANCE, action="on"
        )
        counts = Exposure("switch.boiler", CauseKind.APPLIANCE, "", "on", 2, 1, 0.01)
        summary = replace(night.summary, exposures=(counts,))
        return Night(summary, night.timeline, (replace(first, causes=(cause,)), *rest))

    old = [as_released(night_with(day, waker())) for day in range(2)]
    new = [night_with(day, waker()) for day in (2, 3)]
    assert accused(old) == accused(new) == []
    nights, (boiler,) = judge(old + new)
    assert (boiler.passes, boiler.wakings, list(nights[:2])) == (True, 4, old)
    cleared = acquit(old[0], old[0].awakenings[0].onset_s, "switch.boiler")
    assert cleared.summary.exposures[0].wakings == 0


def test_the_sleepers_word_flows_into_the_evidence():
    nights = judge(fortnight(waker()))[0]
    denied = [acquit(n, n.awakenings[0].onset_s, "switch.boiler") for n in nights]
    assert (accused(denied), certainties(denied)) == ([], set())

    cat = Cause(0, "binary_sensor.cat_flap", CauseKind.DOOR, action="opened")
    named = [name_cause(n, n.awakenings[0].onset_s, cat) for n in nights]
    assert accused(named) == ["binary_sensor.cat_flap"]
    (cause,) = judge(named)[0][0].awakenings[0].causes
    assert (cause.source, cause.certainty, cause.confirmed) == (
        cat.source,
        "likely",
        True,
    )

    boiler = nights[0].awakenings[0].causes[0]
    agreed = name_cause(denied[0], denied[0].awakenings[0].onset_s, boiler)
    assert [each.wakings for each in agreed.summary.exposures] == [1]
    dream = name_cause(
        nights[0], nights[0].awakenings[0].onset_s, replace(cat, source="")
    )
    assert [(e.source, e.wakings) for e in dream.summary.exposures] == [
        (boiler.source, 0)
    ]


def test_a_searched_suspect_is_named_only_once_it_passes_among_all_that_were_screened():
    def searched(count, screened):
        nights = [night_with(day, waker()) for day in range(count)]
        bare = [replace(n, evidence=replace(n.evidence, suspects=())) for n in nights]
        return [
            with_searched(b, n.evidence.suspects, screened)
            for b, n in zip(bare, nights, strict=True)
        ]

    assert accused(searched(4, 1)) == ["switch.boiler"]
    assert (judge(searched(4, 100_000))[1], certainties(searched(4, 100_000))) == (
        (),
        set(),
    )
    nights, (boiler,) = judge(searched(14, 4000))
    assert (boiler.passes, boiler.suspects) == (True, 4000)
    assert with_searched(nights[0], (), 4000).awakenings[0].causes == ()


def test_evidence_is_stored_renamed_and_joined_whole():
    first, second = judge(fortnight(waker()))[0][:2]
    assert from_plain(Night, to_plain(first)) == first
    plain = str(to_plain(first))
    assert str(
        to_plain(renamed(first, "switch.boiler", "switch.new"))
    ) == plain.replace("switch.boiler", "switch.new")
    (boiler,) = joined_evidence(first, second).suspects
    assert len(boiler.times_s) == 4
