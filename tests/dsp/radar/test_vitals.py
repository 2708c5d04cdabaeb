"""Breathing, heart rate, the wave, pauses and beats."""

import numpy as np
import pytest

from sleep_radar_dsp.observation import Presence
from sleep_radar_lab.evaluate.radar.vitals import pauses_and_beats
from sleep_radar_lab.simulator import Radar, Scenario

from .helpers import (
    breathing,
    during,
    heart,
    moving_seconds,
    pauses,
    present,
    run,
    sine_chest,
)


def asleep(duration_s, seed=0, radar=None, **traits):
    room = Scenario(duration_s, seed, radar=radar or Radar(cells=16))
    return room, room.sleeper(restless=0, **traits).falls_asleep(0)


@pytest.mark.parametrize("per_min", [6, 10, 17, 28, 45, 60])
def test_breathing_across_the_supported_range(per_min):
    told = run([sine_chest(90, per_min=per_min, bpm=103)])
    assert breathing(told) == pytest.approx(per_min, abs=0.3)


@pytest.mark.parametrize("per_min", [4, 4.8, 70, 90])
def test_unsupported_breathing_is_unknown_not_halved_or_doubled(per_min):
    assert breathing(run([sine_chest(90, per_min=per_min, depth_mm=3)])) is None


@pytest.mark.parametrize("bpm", [45, 68, 92, 121, 145])
def test_a_smooth_pulse_is_read_at_its_own_rate(bpm):
    told = run([sine_chest(90, per_min=12.5, bpm=bpm)])
    rates = [o.heart_bpm for o in told if o.heart_bpm]
    assert len(rates) > 40
    assert rates == pytest.approx([bpm] * len(rates), abs=2)


@pytest.mark.parametrize("bpm", [44, 58, 110, 145])
def test_heart_rate_across_the_supported_range(bpm):
    room, _ = asleep(90, heart_bpm=bpm, variability=0)
    assert heart(run(room.echoes())) == pytest.approx(bpm, abs=1)


@pytest.mark.parametrize("bpm", [165, 180, 200])
def test_a_heart_that_is_too_fast_is_unknown_not_halved(bpm):
    room, _ = asleep(120, heart_bpm=bpm, variability=0)
    assert heart(run(room.echoes())) is None
    assert heart(run([sine_chest(90, bpm=bpm)])) is None


def test_age_narrows_and_widens_the_rates():
    panting = [sine_chest(per_min=52, bpm=170, depth_mm=3)]
    assert breathing(run(panting, ages=(40,))) is None
    baby = run(panting, ages=(0.5,))
    assert breathing(baby) == pytest.approx(52, abs=0.5)
    assert heart(baby) == pytest.approx(170, abs=2)


def test_a_breathing_harmonic_on_the_pulse_does_not_hide_it():
    room, _ = asleep(120, breaths_per_min=15, heart_bpm=60)
    true_bpm = room.truth().sleepers[0].heart_bpm(30, 120)
    assert heart(run(room.echoes())) == pytest.approx(true_bpm, abs=1.5)


@pytest.mark.parametrize("variability", [0, 1])
def test_a_lost_pulse_leaves_the_sleeper_in_bed_and_breathing(variability):
    room, sleeper = asleep(240, variability=variability)
    sleeper.hides_pulse(60)
    later = during(run(room.echoes()), 90)
    assert present(later) == 1
    assert all(o.breaths_per_min for o in later)
    assert heart(later) is None


def test_the_wave_rises_on_breathing_in_and_has_the_true_depth():
    told = during(run([sine_chest(per_min=12, depth_mm=5)]), 30, 58)
    wave_mm = np.concatenate([o.chest_mm for o in told])
    true_mm = 2.5 * np.sin(2 * np.pi * 0.2 * (30.1 + np.arange(len(wave_mm)) / 5))
    assert len(wave_mm) == 5 * len(told)
    assert np.corrcoef(wave_mm, true_mm)[0, 1] > 0.98
    assert told[-1].breath_depth_mm == pytest.approx(5, rel=0.1)


def test_a_pause_is_told_once_and_the_sleeper_stays_still():
    room, sleeper = asleep(200)
    sleeper.stops_breathing(70, for_s=25).stops_breathing(150, for_s=5)
    told = run(room.echoes())
    assert pauses(told) == [pytest.approx((70, 95), abs=3)]
    assert {o.presence for o in during(told, 60, 110)} == {Presence.STILL}
    assert breathing(during(told, 80, 95)) is None


def test_a_pause_without_a_pulse_is_still_not_an_absence():
    told = run([sine_chest(120, pulse_mm=0, hold_s=(60, 80))])
    assert present(told) == 1
    assert pauses(told) == [pytest.approx((60, 80), abs=1.5)]


def test_a_pause_that_the_recording_ends_in_is_told():
    assert pauses(run([sine_chest(60, hold_s=(45, 60))])) == [
        pytest.approx((45, 60), abs=1.5)
    ]


@pytest.mark.parametrize("by_db", [20, 35, 50])
def test_a_fading_echo_is_no_pause_and_no_movement(by_db):
    room, sleeper = asleep(260, seed=by_db)
    sleeper.fades(100, for_s=80, by_db=by_db)
    told = run(room.echoes())
    assert pauses(told) == []
    assert sum(o.movement for o in told) < 1
    assert present(during(told, 200)) == 1
    assert breathing(during(told, 220)) == pytest.approx(14.5, abs=1.5)


@pytest.mark.parametrize("seed", [5, 7])
@pytest.mark.slow
def test_a_body_that_fades_onto_its_own_path_makes_no_pause(seed):
    score = pauses_and_beats([seed])
    assert (score.pauses, score.found, score.invented) == (2, 2, 0)


@pytest.mark.slow
def test_an_echo_that_returns_to_full_strength_is_no_movement():
    room, sleeper = asleep(420, seed=2, distance_m=0.8)
    sleeper.fades(100, for_s=240, by_db=25)
    assert moving_seconds(run(room.echoes())) == []


def test_beat_intervals_are_told_once_each():
    room, _ = asleep(120, radar=Radar(cells=16, snr_db=40))
    told_ms = [ms for o in during(run(room.echoes()), 40) for ms in o.beat_intervals_ms]
    beats_s = room.truth().sleepers[0].beats_s
    true_ms = 1000 * np.diff(beats_s[(beats_s > 39) & (beats_s < 120)])
    assert 0.5 * len(true_ms) < len(told_ms) <= len(true_ms)
    assert np.mean(told_ms) == pytest.approx(true_ms.mean(), abs=10)
    assert np.std(told_ms) == pytest.approx(true_ms.std(), rel=0.3)


@pytest.mark.parametrize("antennas", [1, 2, 3, 4])
def test_any_number_of_antennas_on_a_tilted_radar(antennas):
    room, _ = asleep(60, radar=Radar(antennas, 16, tilt_deg=25), variability=0)
    told = run(room.echoes())
    assert (breathing(told), heart(told)) == pytest.approx((14, 60), abs=0.5)


def test_the_beam_is_learnt_again_when_things_move():
    room, _ = asleep(260, variability=0)
    room.radar_is_knocked(70, tilt_deg=30, turn_deg=20).furniture_moves(130)
    told = run(room.echoes())
    assert present(told) > 0.95
    later = during(told, 200)
    assert (breathing(later), heart(later)) == pytest.approx((14, 60), abs=0.5)
