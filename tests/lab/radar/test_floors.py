"""Accuracy on simulated bedrooms. The floors lie a little beyond what is measured."""

import pytest

from sleep_radar_lab.evaluate.radar import FIRST_SEED, belts, machines, presence, vitals

pytestmark = pytest.mark.slow

SEEDS = range(FIRST_SEED, FIRST_SEED + 10)


def test_rates_of_sleepers_driven_by_patients(data_dir):
    score = vitals.driven_by_patients(vitals.held_out_patients(data_dir), FIRST_SEED)
    assert score.breathing.error <= 0.55
    assert score.breathing.coverage >= 0.86
    assert score.heart.error <= 1.5
    assert score.heart.coverage >= 0.83


def test_rates_with_a_breathing_harmonic_on_a_real_pulse(data_dir):
    score = vitals.driven_by_sleepers(vitals.held_out_nights(data_dir), FIRST_SEED)
    assert score.breathing.error <= 0.3
    assert score.breathing.coverage >= 0.95
    assert score.heart.error <= 1.9
    assert score.heart.coverage >= 0.87


def test_steering_keeps_the_pulse_that_one_antenna_loses_to_a_fan():
    steered, single = vitals.beside_a_fan(SEEDS)
    assert steered.heart.error <= 1
    assert steered.heart.coverage >= 0.95
    assert steered.heart.coverage >= single.heart.coverage + 0.25


def test_pauses_are_found_and_dropouts_are_none():
    score = vitals.pauses_and_beats(SEEDS)
    assert score.found >= 0.9 * score.pauses
    assert score.invented == 0


@pytest.mark.parametrize("name", sorted(presence.EMPTY_BEDS.keys() - {"dog"}))
def test_an_empty_bed_never_has_vitals(name):
    seconds, still, with_vitals = presence.empty_bed(name, SEEDS)
    assert with_vitals == 0
    assert still <= 0.005 * seconds


def test_a_couple_are_kept_apart():
    score = presence.couples(SEEDS)
    assert score.vitals_while_away_s == 0
    assert score.wrong_presence_s <= 0.005 * score.seconds
    assert score.timely_onsets >= 0.93 * score.movements
    assert score.leaked_s <= 0.08 * score.bedfellow_moved_s
    assert score.vitals[1].heart.share_within(2) >= 0.5
    assert score.vitals[1].heart.error <= 2


def test_machines_seldom_have_vitals_or_pass_for_sleepers():
    seconds, still_s, vitals_s = map(sum, zip(*machines.machines(SEEDS), strict=True))
    assert vitals_s <= 0.015 * seconds
    assert still_s <= 0.09 * seconds


def test_very_steady_sleepers_are_kept():
    seconds, still_s, vitals_s = machines.steady_breathers(SEEDS)
    assert still_s >= 0.99 * seconds
    assert vitals_s >= 0.93 * seconds


def test_a_strong_second_harmonic_seldom_doubles_the_pulse():
    seconds, told, wrong = vitals.strong_second_harmonics(SEEDS)
    assert told >= 0.42 * seconds
    assert wrong <= 0.09 * seconds


def test_a_whole_night_of_a_real_belt_has_few_false_exits(data_dir):
    score = belts.driven_by_belts(belts.belt_nights(data_dir)[1][:1], FIRST_SEED)
    assert score.turns >= 10
    assert score.false_exits <= 1
    assert score.breathing_s >= 0.63 * score.seconds
