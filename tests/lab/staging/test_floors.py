"""Accuracy on real recordings. The floors lie a little under what is measured."""

import pytest

from sleep_radar_lab.evaluate import beats
from sleep_radar_lab.evaluate.staging import report
from sleep_radar_lab.evaluate.staging.scores import held_out_models, score
from sleep_radar_lab.train.staging.fitting import FINAL, LIVE
from sleep_radar_lab.train.staging.nights import public_nights

pytestmark = pytest.mark.slow


def test_stages_of_people_held_out(data_dir, capsys):
    nights = public_nights(data_dir)
    # One member and three folds: a cheaper, slightly weaker form of the published run.
    final, live = FINAL._replace(members=1), LIVE._replace(members=1, steps=0)
    scores = score(data_dir, nights, held_out_models(data_dir, nights, 3, final, live))
    report(scores)
    printed = capsys.readouterr().out
    assert scores["walch"].kappa(2) >= 0.49, printed
    assert scores["walch"].kappa(4) >= 0.49, printed
    assert scores["walch"].kappa(5) >= 0.46, printed
    assert scores["slpdb"].kappa(4) >= 0.35, printed
    assert abs(scores["walch"].sleep_errors_min.mean()) <= 15, printed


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
