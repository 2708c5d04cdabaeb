"""Accuracy on real recordings. The floors lie a little under what is measured."""

import pytest

from sleep_radar_lab.evaluate import beats
from sleep_radar_lab.evaluate.staging import homes, report
from sleep_radar_lab.evaluate.staging.agreement import compare
from sleep_radar_lab.evaluate.staging.scores import held_out_models, score
from sleep_radar_lab.train.staging.fitting import FINAL, LIVE
from sleep_radar_lab.train.staging.nights import public_nights

pytestmark = pytest.mark.slow


def test_stages_of_people_held_out(data_dir, capsys):
    nights = public_nights(data_dir)
    # One member and three folds: a cheaper, slightly weaker form of the published run.
    final, live = FINAL._replace(members=1), LIVE._replace(members=1, steps=0)
    models = held_out_models(data_dir, nights, 3, final, live)
    scores = score(data_dir, nights, models, devices=["once a minute"])
    report(scores)
    printed = capsys.readouterr().out
    assert scores["walch, the networks alone"].kappa(2) >= 0.49, printed
    assert scores["walch, the networks alone"].kappa(4) >= 0.49, printed
    assert scores["slpdb, the networks alone"].kappa(4) >= 0.26, printed
    assert scores["walch"].kappa(2) >= 0.49, printed
    assert scores["walch"].kappa(4) >= 0.49, printed
    assert scores["walch"].kappa(5) >= 0.46, printed
    assert scores["slpdb"].kappa(4) >= 0.2, printed
    assert scores["walch, pulse once a minute"].kappa(4) >= 0.44, printed
    assert abs(scores["walch"].sleep_errors_min.mean()) <= 15, printed


def test_a_bedside_radars_nights_agree_with_its_vendor_thanks_to_breathing(data_dir):
    ours = compare(homes.against_vendor(data_dir, "somnofy")).kappa(4)
    without = homes.against_vendor(data_dir, "somnofy", ["breathing_rate"])
    assert ours >= 0.57
    assert ours >= compare(without).kappa(4) + 0.15


def test_a_straps_nights_with_intervals_keep_their_deep_sleep_and_rem(data_dir):
    pairs = homes.without_and_with_intervals(data_dir, every=3)
    found = homes.amounts([with_intervals for _, with_intervals in pairs])
    assert homes.sleep_difference_min(pairs) <= 20
    assert 0.11 <= found.deep_share <= 0.23
    assert 0.19 <= found.rem_share <= 0.27


def test_beats_are_found_at_least_as_well_as_by_sleepecg(data_dir):
    ours = beats.score_detector(data_dir, beats.our_beats)["all"]
    assert ours.f1 >= 0.98
    pytest.importorskip("sleepecg")
    assert ours.f1 >= beats.score_detector(data_dir, beats.sleepecg_beats)["all"].f1


def test_rates_from_a_chest_wearable(data_dir):
    heart, band, ecg = beats.score_rates(data_dir).values()
    assert min(heart.answered, heart.close) >= 0.96
    assert min(band.answered, band.close) >= 0.9
    assert min(ecg.answered, ecg.close) >= 0.5
