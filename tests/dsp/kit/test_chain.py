"""From an emulated module's bytes, over a poor Wi-Fi, to observations and nights."""

import numpy as np
import pytest

from sleep_radar_dsp.kit.timing import FrameClock
from sleep_radar_dsp.observation import Presence
from sleep_radar_dsp.sleep.engine import BedEngine
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_lab.emulators.mr60 import Module, Scene, over_wifi
from sleep_radar_lab.evaluate.kit import observe


def watch(scene, outages=(), **module):
    return list(observe(over_wifi(Module(scene, **module).pieces(), outages=outages)))


def told(observations, name):
    return [value for seen in observations if (value := getattr(seen, name))]


def seconds_with(observations, presence):
    return [seen.time_s for seen in observations if seen.presence is presence]


def night_of(observations):
    engine = BedEngine()
    outputs = [output for seen in observations for output in engine.push(seen)]
    (night,) = [o for o in [*outputs, *engine.finish()] if isinstance(o, Night)]
    return night.summary


@pytest.mark.parametrize("depth_mm", [1.5, 8])
@pytest.mark.parametrize(
    "module",
    [
        *(
            {"sends": sends, "rate_hz": rate_hz}
            for sends in ("phases", "wrapped", "changes")
            for rate_hz in (8, 17)
        ),
        {"collecting": True},
    ],
    ids=str,
)
def test_breathing_and_a_turn_are_read_whatever_the_module_sends(module, depth_mm):
    seen = watch(Scene.breathing(130, 14, depth_mm).moves(70, 6), **module)
    assert len(told(seen, "breaths_per_min")) > 60
    assert np.median(told(seen, "breaths_per_min")) == pytest.approx(14, abs=0.3)
    assert np.median(told(seen, "breath_depth_mm")) == pytest.approx(depth_mm, rel=0.1)
    assert max(told(seen, "movement")) == 1
    assert {72, 73, 74} <= set(seconds_with(seen, Presence.MOVING))
    assert len(seconds_with(seen, Presence.MOVING)) <= 8
    assert not seconds_with(seen, Presence.ABSENT)


def test_phases_without_an_offset_are_not_taken_for_changes():
    scene = Scene.breathing(60, depth_mm=1.5)
    scene.chest_mm += 0.4
    seen = watch(scene, sends="phases")
    assert np.median(told(seen, "breath_depth_mm")) == pytest.approx(1.5, rel=0.1)


def test_the_wave_keeps_its_time_and_rises_on_breathing_in():
    scene = Scene.breathing(120)
    seen = watch(scene)[40:]
    wave_mm = np.concatenate([each.chest_mm for each in seen])
    true_mm = scene.chest_mm[int(seen[0].time_s) * 20 + 2 :: 4][: len(wave_mm)]
    assert np.corrcoef(wave_mm, true_mm)[0, 1] > 0.85


@pytest.mark.parametrize("rate_hz", [4.88, 8, 16.4])
def test_bursts_and_stalls_are_undone_and_an_outage_stays_a_gap(rate_hz):
    times_s = [t for t in np.arange(0, 120, 1 / rate_hz) if not 80 <= t < 90]
    clock, timed = FrameClock(), []
    for time_s in times_s:
        arrival_s = 54.0 if 50 < time_s < 54 else np.ceil(time_s / 0.7) * 0.7
        clock.push(arrival_s, time_s)
        timed += clock.release(arrival_s)
    errors_s = [rebuilt - true for rebuilt, true in timed if true > 10]
    assert np.abs(errors_s).max() < 0.3
    assert 1 / clock.period_s == pytest.approx(rate_hz, rel=0.01)


def test_an_outage_is_a_gap_and_no_movement_or_pause():
    seen = watch(Scene.breathing(150), outages=[(60, 30)], sends="phases")
    assert not [each for each in seen if 62 <= each.time_s < 88]
    assert {each.presence for each in seen} == {Presence.STILL}
    assert not told(seen, "pause")
    assert seen[-1].breaths_per_min == pytest.approx(14, abs=1)


@pytest.mark.parametrize("collecting", [False, True])
def test_a_held_breath_is_a_pause_in_bed(collecting):
    seen = watch(Scene.breathing(150).rests(90, 20), collecting=collecting)
    (pause,) = told(seen, "pause")
    assert (pause.start_s, pause.end_s) == pytest.approx((90, 110), abs=3)
    assert not seconds_with(seen, Presence.ABSENT)
    assert not told(seen[95:103], "breaths_per_min")


@pytest.mark.parametrize("collecting", [False, True])
def test_getting_up_empties_the_bed(collecting):
    seen = watch(Scene.breathing(100).moves(54, 6).lost(60), collecting=collecting)
    absent_s = seconds_with(seen, Presence.ABSENT)
    assert 59 <= absent_s[0] <= 68
    assert absent_s == [each.time_s for each in seen if each.time_s >= absent_s[0]]


def test_our_pulse_is_preferred_and_the_modules_rates_stand_in():
    scene = Scene.breathing(120)
    assert np.median(told(watch(scene), "heart_bpm")) == pytest.approx(62, abs=2)
    scene.chest_mm += 0.1 * np.sin(np.arange(2400) / 20 * 2 * np.pi * 75 / 60)
    assert np.median(told(watch(scene), "heart_bpm")) == pytest.approx(75, abs=1)

    last = watch(scene, sends="nothing")[-1]
    assert (last.presence, last.movement) == (Presence.STILL, None)
    assert (last.breaths_per_min, last.chest_mm) == (17, ())


@pytest.mark.parametrize("units_per_m", [1, 100])
@pytest.mark.parametrize("sends", ["changes", "nothing"])
def test_somebody_at_a_desk_is_not_in_bed(units_per_m, sends):
    scene = Scene.breathing(30)
    scene.distance_m[:] = 4.0
    seen = watch(scene, units_per_m=units_per_m, sends=sends)
    assert {each.presence for each in seen} == {Presence.ABSENT}


def test_a_distance_that_flicks_at_the_zones_edge_is_no_movement_and_no_exit():
    scene = Scene.breathing(100)
    scene.distance_m[:] = 1.49 + 0.0574 * (np.arange(2000) // 200 % 2)
    seen = watch(scene)
    assert {(each.presence, each.movement) for each in seen} == {(Presence.STILL, 0)}


@pytest.mark.slow
def test_lost_targets_cost_no_exit_and_a_ghost_adds_no_sleep():
    scene = Scene.breathing(7800).moves(0, 10).moves(4490, 10).rests(4500)
    for at_s in range(1500, 4200, 450):
        scene.lost(at_s, 30)
    summary = night_of(watch(scene, rate_hz=8))
    assert (summary.exits, summary.awakenings) == (0, 0)
    assert summary.end_s == pytest.approx(4500, abs=90)


def test_a_clock_that_is_set_back_starts_afresh():
    pieces = Module(Scene.breathing(120)).pieces()
    seen = list(observe((t + (5000 if t < 40 else 0), sent) for t, sent in pieces))
    assert seen[-1].time_s == pytest.approx(118, abs=2)
    assert seen[-1].breaths_per_min == pytest.approx(14, abs=1)


@pytest.mark.parametrize("rate_hz", [8, 16])
def test_a_cough_is_a_small_movement_that_keeps_the_rate(rate_hz):
    seen = watch(Scene.breathing(70).jolts(50.3), rate_hz=rate_hz)
    assert 0.2 < max(told(seen, "movement")) < 0.5
    assert seen[-10].breaths_per_min == pytest.approx(14, abs=1)


def test_a_target_whose_waveform_has_gone_for_good_is_a_ghost(monkeypatch):
    monkeypatch.setattr("sleep_radar_dsp.kit.life.GHOST_AFTER_S", 70)
    module = Module(Scene.breathing(220), rate_hz=8)

    def pieces():
        for time_s, sent in module.pieces():
            module.sends = "changes" if time_s < 100 else "nothing"
            yield time_s, sent

    seen = list(observe(pieces()))
    assert told(seen, "empty_since_s") == [pytest.approx(90, abs=10)]
    assert seen[-1].presence is Presence.ABSENT
