from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.health.breathing_radar import measure_observations
from sleep_radar_dsp.health.breathing_test import Refusal
from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.health.torso_video import with_coughs
from sleep_radar_lab.simulator import Scenario

TIME_S = np.arange(1200) / 10


def breaths(per_min=15, depth_mm=4):
    return depth_mm / 2 * np.sin(2 * np.pi * per_min / 60 * TIME_S)


def observed(wave):
    return [
        Observation(1000 + second, 0, Presence.STILL, 0, chest_mm=tuple(chest))
        for second, chest in enumerate(wave.reshape(120, -1))
    ]


@pytest.mark.parametrize("per_min", [6, 15, 40])
def test_rate_amplitude_and_cycle(per_min):
    test = measure_observations(observed(breaths(per_min) + 0.05 * TIME_S))
    assert test.breaths_per_min == pytest.approx(per_min, abs=0.2)
    assert test.cycle_s == pytest.approx(60 / per_min, rel=0.03)
    assert test.amplitude == pytest.approx(4, rel=0.3)
    assert (test.duration_s, test.coughs_s) == (120, ())


def test_coughs_are_timed_at_their_troughs_and_leave_the_rate_alone():
    wave = observed(4 * with_coughs(breaths(depth_mm=1), 10, [30, 71, 72.5]))
    test = measure_observations(wave)
    assert test.coughs_s == pytest.approx([30, 71, 72.5], abs=0.2)
    assert test.breaths_per_min == pytest.approx(15, abs=0.2)
    assert measure_observations(wave, cough_threshold=3).coughs_s == ()


def test_ripples_in_long_pauses_are_no_breaths():
    wave = np.interp(TIME_S % 10, [0, 1, 2, 3, 5, 10], [0, 4, 4, -1, 0, 0])
    test = measure_observations(observed(wave + breaths(50, depth_mm=0.3)))
    assert (round(test.breaths_per_min), test.coughs_s) == (6, ())


def test_many_coughs_do_not_become_the_normal_breath():
    troughs_s = list(range(10, 115, 9))
    wave = observed(4 * with_coughs(breaths(depth_mm=1), 10, troughs_s))
    assert len(measure_observations(wave).coughs_s) >= len(troughs_s) - 2


def test_a_sigh_and_a_shift_in_the_seat_are_no_coughs():
    wave = breaths() * np.where(abs(TIME_S - 42) < 2, 2.2, 1) - 12 * (TIME_S > 80)
    assert measure_observations(observed(wave)).coughs_s == ()


def test_gaps_and_bad_values_are_bridged():
    wave = breaths() + 50 * (TIME_S > 50)
    wave[900] = np.nan
    seconds = observed(wave)
    test = measure_observations(seconds[:45] + seconds[55:])
    assert test.breaths_per_min == pytest.approx(15, abs=0.2)
    assert test.coughs_s == ()


def test_the_radar_chain_gives_the_rate_and_coughs_but_not_a_twitch():
    room = Scenario(120, seed=1)
    sitter = room.sleeper(breaths_per_min=13, restless=0, variability=0.1)
    sitter.coughs(60, 1).twitches(80).coughs(100, 1)
    radar = RadarPipeline(RadarSettings())
    seconds = [second for block in room.echoes() for second in radar.push(block)]
    test = measure_observations([second for second in seconds if second.time_s >= 30])
    assert test.breaths_per_min == pytest.approx(13, abs=1)
    assert test.coughs_s == pytest.approx([30, 70], abs=1.5)


def changed(**changes):
    return [replace(second, **changes) for second in observed(breaths())]


NOISE = np.random.default_rng(0).normal(size=1200)


@pytest.mark.parametrize(
    ("seconds", "reason"),
    [
        ([], "too_short"),
        (changed(presence=Presence.ABSENT, chest_mm=()), "no_breathing"),
        (changed(presence=Presence.MOVING, movement=1), "too_much_movement"),
        (observed(np.zeros(1200)), "no_breathing"),
        (observed(NOISE), "no_breathing"),
        (observed(NOISE.cumsum()), "no_breathing"),
        (observed(breaths(depth_mm=0.02)), "no_breathing"),
    ],
)
def test_refusals(seconds, reason):
    with pytest.raises(Refusal) as refusal:
        measure_observations(seconds)
    assert refusal.value.reason == reason
