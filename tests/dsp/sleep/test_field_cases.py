"""Faults that people have reported, with sizes other than those in their examples."""

from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.analysis import analyze
from sleep_radar_dsp.sleep.sensors import Reading, Sensor, SensorKind, Signal
from sleep_radar_lab.simulator import Scenario
from sleep_radar_lab.simulator.faults import Faults
from sleep_radar_lab.simulator.sensors import Device, Fitter

from .sensed import (
    BEDTIME_S,
    HOUR,
    MINUTE,
    TRIP_S,
    UP_S,
    WOKEN_S,
    fitter,
    follow,
    usual_night,
)


def scripted(source, signal, *reports, kind=SensorKind.UNKNOWN, device=""):
    return Device(
        (Sensor(source, signal, kind=kind, device=device or source),),
        tuple(Reading(time_s, signal, value, source) for time_s, value in reports),
    )


def test_faultless_sensors_give_the_usual_night():
    radar, mat = follow(fitter().radar()), follow(fitter().mat())
    radar.assert_usual()
    mat.assert_usual()
    assert (radar.summary.from_presence_only, mat.summary.from_presence_only) == (
        False,
        True,
    )
    woke = radar.events("woke_up")[0]
    assert woke.onset_s == pytest.approx(WOKEN_S, abs=15)
    assert 0.5 < woke.confidence <= 1
    blind = mat.events("woke_up")[0]
    assert blind.onset_s - blind.earlier_by_s <= TRIP_S <= blind.onset_s


@pytest.mark.parametrize("hold_s", [15, 90])
def test_a_vibration_sensor_that_holds_on(hold_s):
    follow(fitter().mat(), fitter().vibration(Faults(hold_s=hold_s))).assert_usual()


@pytest.mark.parametrize("hold_s", [36, 120])
def test_presence_that_clears_late(hold_s):
    follow(fitter().radar(Faults(hold_s=hold_s))).assert_usual()


def test_a_known_hold_is_taken_off_the_night():
    mat = fitter().mat(Faults(hold_s=20 * MINUTE))
    known = replace(mat, sensors=(replace(mat.sensors[0], hold_s=20 * MINUTE),))
    assert follow(known).summary.end_s == pytest.approx(UP_S, abs=MINUTE)


def test_a_dead_movement_sensor_leaves_the_mats_night_and_is_named():
    run = follow(fitter().mat(), scripted("energy", Signal.MOVEMENT, (0, 0)))
    assert run.summary == follow(fitter().mat()).summary
    assert run.trust("energy") == "dead"
    assert [fault.source for fault in run.engine.faults(0)] == ["energy"]


def test_movement_in_a_few_levels():
    words = np.select([usual_night().movement > size for size in (0.9, 0.2)], [1, 0.5])
    levels = Fitter.sensor("words", Signal.MOVEMENT, SensorKind.RADAR, words, Faults())
    follow(fitter().mat(), levels).assert_usual()


@pytest.mark.parametrize("seed", range(3))
def test_a_radar_that_loses_the_sleeper_after_turns(seed):
    run = follow(fitter(seed).radar(Faults(lost_turns=0.5)))
    (night,) = run.nights
    assert (night.summary.start_s, night.summary.end_s) == (BEDTIME_S, UP_S)
    assert any(a.left_bed and a.onset_s <= TRIP_S < a.end_s for a in night.awakenings)
    # A dropout that ends in restlessness looks just like a return to bed.
    assert night.summary.exits <= 2
    assert len(run.events("left_bed")) == 2


def test_a_mat_that_keeps_dropping_out():
    run = follow(fitter().mat(Faults(dropouts_per_hour=25)), until_s=UP_S + HOUR)
    assert run.summary.total_sleep_s == pytest.approx(
        usual_night().total_sleep_s, abs=30 * MINUTE
    )
    assert run.summary.exits <= 2
    assert [fault.trust for fault in run.engine.faults(0)] == ["chattering"]


def test_rolling_off_a_strip_while_a_radar_sees_the_turns():
    follow(fitter(1).mat(Faults(lost_turns=0.3)), fitter(1).energy()).assert_usual()


def test_two_strips_cover_the_bed_between_them():
    in_bed = usual_night().in_bed
    left = np.arange(len(in_bed)) // (70 * MINUTE) % 2 == 0
    strips = [
        Fitter.sensor(name, Signal.PRESENCE, SensorKind.CONTACT, 1.0 * on, Faults())
        for name, on in (("left", in_bed & left), ("right", in_bed & ~left))
    ]
    follow(*strips).assert_usual()


@pytest.mark.parametrize(("tare_kg", "drift"), [(0, 0.01), (55, 0.1)])
def test_load_cells_that_drift(tare_kg, drift):
    follow(fitter().load_cells(Faults(drift=drift), tare_kg)).assert_usual()


@pytest.mark.parametrize("up_s", [90 * MINUTE, 175 * MINUTE])
def test_a_broken_night_is_one_night_with_one_report(up_s):
    room = Scenario(12 * HOUR)
    sleeper = room.sleeper().goes_to_bed(600).falls_asleep(900)
    sleeper.wakes(900 + 3.5 * HOUR).leaves_bed(960 + 3.5 * HOUR, for_s=up_s)
    again_s = 1260 + 3.5 * HOUR + up_s
    sleeper.falls_asleep(again_s).wakes(again_s + 3.5 * HOUR)
    sleeper.leaves_bed(again_s + 3.5 * HOUR + 60)
    fit = Fitter(room.truth().sleepers[0], np.random.default_rng(0))
    run = follow(fit.mat(), fit.energy(), until_s=16 * HOUR)
    assert run.summary.total_sleep_s == pytest.approx(7 * HOUR, abs=20 * MINUTE)
    assert len(run.events("report_ready")) == 1


def test_nobody_falls_asleep_in_front_of_the_television():
    off_s = BEDTIME_S + 75 * MINUTE
    room = Scenario(8 * HOUR)
    sleeper = room.sleeper().goes_to_bed(BEDTIME_S).falls_asleep(off_s + 10 * MINUTE)
    sleeper.keeps_still(BEDTIME_S + MINUTE, for_s=73 * MINUTE).leaves_bed(7 * HOUR)
    for at_s in range(BEDTIME_S + 300, off_s, 420):
        sleeper.moves(at_s, for_s=4)
    fit = Fitter(room.truth().sleepers[0], np.random.default_rng(0))
    television = scripted("tv", Signal.AWAKE, (0, 0), (BEDTIME_S + 60, 1), (off_s, 0))
    run = follow(fit.radar(), television)
    assert run.events("fell_asleep")[0].time_s > off_s
    assert run.summary.fell_asleep_s == pytest.approx(
        off_s + 10 * MINUTE, abs=15 * MINUTE
    )
    assert follow(fit.radar()).events("fell_asleep")[0].time_s < off_s


def test_a_lamp_cannot_make_the_waking_that_it_would_be_blamed_for():
    lamp = scripted("lamp", Signal.AWAKE, (0, 0), (2 * HOUR, 1), (3 * HOUR, 0))
    for device in (fitter().radar(), fitter().mat()):
        assert follow(device, lamp).outputs == follow(device).outputs


def test_the_bed_of_somebody_who_is_away_has_no_night():
    assert not follow(fitter().mat(), scripted("person", Signal.AWAY, (0, 1))).nights


def test_a_module_that_loses_its_target_makes_no_exit_or_waking():
    module = fitter().vital_radar()
    lost_s = [(at_s, at_s + 30) for at_s in range(5500, 10500, 900)]
    readings = [
        r for r in module.readings if not any(a <= r.time_s <= b for a, b in lost_s)
    ]
    for from_s, to_s in lost_s:
        before = {r.source: r for r in module.readings if r.time_s <= to_s}.values()
        readings += [replace(r, time_s=from_s, value=0) for r in before]
        readings += [replace(r, time_s=to_s) for r in before]
    run, clean = follow(replace(module, readings=tuple(readings))), follow(module)
    for kind in ("woke_up", "left_bed"):
        assert len(run.events(kind)) == len(clean.events(kind))
    assert run.summary.exits == 1


def test_a_distance_that_flicks_by_one_step_is_no_movement():
    run, clean = (follow(fitter().vital_radar(flick_every_s=s)) for s in (120, 0))
    assert len(run.events("woke_up")) <= len(clean.events("woke_up"))
    assert run.summary.total_sleep_s == pytest.approx(
        usual_night().total_sleep_s, abs=30 * MINUTE
    )


def test_ghost_presence_after_the_night_is_no_part_of_it():
    module = fitter(hours=22).vital_radar(Faults(ghost_s=12 * HOUR), flick_every_s=120)
    run = follow(module, until_s=20 * HOUR)
    assert run.summary.end_s == pytest.approx(UP_S, abs=10 * MINUTE)
    live = run.engine.live(0)
    assert (live.state, live.heart_bpm) == ("out_of_bed", None)
    assert run.trust("module_presence") == "stuck"


def test_presence_held_on_with_plausible_rates_is_no_night():
    def module(signal, *reports):
        return scripted(
            signal, signal, *reports, kind=SensorKind.RADAR, device="module"
        )

    run = follow(
        module(Signal.PRESENCE, (0, 0), (1, 1)),
        module(Signal.DISTANCE, *((t, 0.6 + t % 4 / 10) for t in range(2, 60, 2))),
        module(Signal.HEART_RATE, *((t, 55 + t % 7) for t in range(0, 6 * HOUR, 60))),
        until_s=5 * HOUR,
    )
    live = run.engine.live(0)
    assert (live.state, live.heart_bpm) == ("out_of_bed", None)
    assert run.nights + run.engine.finish() == []


def test_somebody_at_a_desk_is_not_in_bed():
    def module(signal, *reports):
        return scripted(
            signal, signal, *reports, kind=SensorKind.RADAR, device="module"
        )

    steps = ((t, 4 + t % 7 / 20) for t in range(600, 3 * HOUR, 400))
    run = follow(
        module(Signal.PRESENCE, (0, 0), (600, 1)),
        module(Signal.DISTANCE, (0, 0), *steps),
        until_s=3 * HOUR,
    )
    assert (run.engine.live(0).state, run.outputs) == ("out_of_bed", [])


@pytest.mark.parametrize("every_s", [1, 30])
def test_a_movement_score_whose_floor_climbs(every_s):
    energy = fitter().energy(Faults(drift=0.3, every_s=every_s))
    run = follow(fitter().mat(), energy)
    assert run.summary.total_sleep_s == pytest.approx(
        usual_night().total_sleep_s, abs=30 * MINUTE
    )


SAMPLED = pytest.mark.xfail(
    strict=True, reason="One sample in 30 s cannot tell a turn from a waking"
)


@pytest.mark.parametrize("every_s", [1, pytest.param(30, marks=SAMPLED)])
def test_a_climbing_floor_adds_few_wakings(every_s):
    run = follow(fitter().mat(), fitter().energy(Faults(drift=0.3, every_s=every_s)))
    level = follow(fitter().mat(), fitter().energy(Faults(every_s=every_s)))
    assert run.summary.awakenings <= level.summary.awakenings + 2


@pytest.mark.parametrize("per_hour", [15, 120])
def test_a_sensor_that_chatters_over_an_empty_bed(per_hour):
    mat = fitter(hours=14).mat(Faults(chatter_per_hour=per_hour))
    summary = follow(mat, until_s=14 * HOUR).summary
    assert (summary.start_s, summary.end_s) == pytest.approx(
        (BEDTIME_S, UP_S), abs=10 * MINUTE
    )


def test_a_stuck_mat_gives_no_score_and_is_named():
    mat = scripted("mat", Signal.PRESENCE, (0, 0), (HOUR, 1), kind=SensorKind.CONTACT)
    run = follow(mat, until_s=30 * HOUR)
    assert (run.summary.doubt, run.summary.score) == ("too_long", None)
    assert run.trust("mat") == "stuck"


def test_hourly_statistics_make_no_sleep():
    hours = range(0, 72 * HOUR, HOUR)
    run = follow(
        scripted("heart", Signal.HEART_RATE, *((t, 55 + t % 7.3) for t in hours)),
        scripted("energy", Signal.MOVEMENT, *((t, t % 11.7) for t in hours)),
        until_s=72 * HOUR,
    )
    assert run.nights + run.engine.finish() == []


def test_a_fast_and_unsteady_pulse_is_a_waking_day():
    rng = np.random.default_rng(0)
    wander = np.convolve(rng.normal(0, 3, 6000), np.ones(12), "same")
    rates = [(5 * n, round(85 + each)) for n, each in enumerate(wander)]
    day = follow(scripted("watch", Signal.HEART_RATE, *rates), until_s=8 * HOUR)
    assert day.nights + day.engine.finish() == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "sleep_min", "left_bed"),
    [
        *((number, 440, 2) for number in ("00", 27, 28, 29, 30, 31, 33, 34)),
        (32, 440, None),
        (35, 420, 2),
        (36, 396, 1),
    ],
)
def test_the_example_files(data_dir, number, sleep_min, left_bed):
    paths = list((data_dir.parent / "field-cases").glob(f"{number}-*.csv"))
    if not paths:
        pytest.skip("needs the field cases beside the public recordings")
    for path in paths:
        (sleeper,) = analyze(path).sleepers
        (night,) = sleeper.nights
        kinds = [event.kind for event in sleeper.events]
        assert night.summary.total_sleep_s / 60 == pytest.approx(sleep_min, abs=30)
        assert 1 <= night.summary.awakenings <= 4
        assert night.summary.exits == (number != 36)
        assert left_bed in (None, kinds.count("left_bed"))
        assert kinds.count("report_ready") == 1


def test_a_radar_without_movement_may_lose_its_target_for_half_a_minute():
    lost = [
        (at_s + by_s, by_s > 0) for at_s in range(2000, 20000, 3000) for by_s in (0, 30)
    ]
    reports = (0, 0), (300, 1), *lost, (8 * HOUR, 0)
    run = follow(scripted("radar", Signal.PRESENCE, *reports, kind=SensorKind.RADAR))
    assert (run.summary.exits, run.summary.awakenings) == (0, 0)
    assert all(event.time_s > 8 * HOUR for event in run.events("left_bed"))
