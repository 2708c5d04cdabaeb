import json
from dataclasses import replace
from pathlib import Path
from statistics import mode

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.sleep.staging import load_model
from sleep_radar_dsp.sleep.staging.model import shipped_model
from sleep_radar_dsp.sleep.staging.signals import NightSignals
from sleep_radar_lab.cli import main
from sleep_radar_lab.evaluate.staging import devices
from sleep_radar_lab.evaluate.staging.agreement import compare
from sleep_radar_lab.evaluate.staging.replay import folds_by_person
from sleep_radar_lab.train.staging.breathing import (
    RECIPE,
    simulated_breathing,
    train_breathing,
)
from sleep_radar_lab.train.staging.descent import Recipe, gradients, untrained
from sleep_radar_lab.train.staging.fitting import personalise
from sleep_radar_lab.train.staging.labels import read_labels
from sleep_radar_lab.train.staging.nights import ScoredNight
from tests.dsp.sleep.staging.nights import night


@pytest.mark.parametrize("live", [False, True])
def test_gradients_match_finite_differences(live):
    rng = np.random.default_rng(0)
    network = untrained(4, Recipe(members=1, channels=3, layers=3), rng)
    weights = [
        p[0].astype(float) for p in (network.entry, network.layers, network.exit)
    ]
    batch = rng.normal(size=(2, 20, 4)), rng.integers(-1, 5, (2, 20))
    loss, slopes = gradients(weights, *batch, live=live)
    for part, slope in zip(weights, slopes, strict=True):
        nudge = 1e-7 * rng.normal(size=part.shape)
        nudged = [w + nudge if w is part else w for w in weights]
        change = gradients(nudged, *batch, live=live)[0] - loss
        assert change == pytest.approx((slope * nudge).sum(), rel=1e-3)


def test_own_nights_teach_what_only_a_wearable_feature_shows():
    plain = NightSignals.of([epoch.signals for epoch in night()])

    def own(seed):
        rng = np.random.default_rng(seed)
        labels = np.repeat(rng.choice([2, 4], 32), 20).astype(np.int8)
        wearable = rng.normal(size=(640, 21))
        wearable[:, 20] += 2 * labels
        return ScoredNight(
            Path(), "own", "own", labels, replace(plain, wearable=wearable)
        )

    recipe = Recipe(
        steps=80, crops=4, crop_epochs=160, rate=0.02, decay=0.1, dropout=0.1
    )
    model, unseen = personalise(shipped_model(), [own(0), own(1)], recipe), own(2)
    said = model.probabilities(unseen.signals, live=False).argmax(axis=1)
    assert np.mean(said == unseen.labels) > 0.85


@pytest.mark.slow
def test_own_weights_are_trained_and_used_from_the_command_line(tmp_path, capsys):
    intervals_ms = np.random.default_rng(0).normal(1000, 30, 3600)
    rows = np.c_[np.cumsum(intervals_ms) / 1000, intervals_ms]
    table, stages, weights = (str(tmp_path / n) for n in ("n.csv", "s.txt", "own.npz"))
    np.savetxt(table, rows, delimiter=",", header="time,rr_ms", comments="")
    Path(stages).write_text("W\n" * 10 + "REM\n" * 110)

    assert (
        main(["train", "staging", "--night", table, stages, "--output", weights]) == 0
    )
    assert "5 of the 21" in capsys.readouterr().out
    assert load_model(weights).personal
    assert main(["analyze", "--json", "--model", weights, table]) == 0
    assert mode(json.loads(capsys.readouterr().out)["sleepers"][0]["stages"]) == "rem"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_stages_are_read_as_people_save_them(tmp_path, encoding):
    path = tmp_path / "stages.csv"
    path.write_text('Epoch;Stage\r\n1;W\n2;"n1"\n\n3;\n4;3\n5;REM \n', encoding)
    assert read_labels(path).tolist() == [0, 1, -1, 3, 4]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("W\nlight\n", "line 2: 'light'"), ("?\n", "no epoch is scored")],
)
def test_bad_stages_are_named(tmp_path, text, cause):
    (tmp_path / "stages").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_labels(tmp_path / "stages")


@given(st.binary() | st.text("WN123R,;\n? ").map(str.encode))
def test_any_file_gives_stages_or_a_clear_error(tmp_path_factory, raw):
    path = tmp_path_factory.getbasetemp() / "stages"
    path.write_bytes(raw)
    try:
        labels = read_labels(path)
    except InputError:
        return
    assert -1 <= labels.min() <= labels.max() <= 4


def test_kappa_and_sleep_error_of_a_worked_example():
    reference = np.repeat([0, 0, 2, 2, -1], [20, 5, 10, 15, 9])
    ours = np.repeat([0, 1, -1, 1, 3], [20, 5, 10, 15, 9])
    found = compare([(reference, ours)])
    assert [found.kappa(2), found.kappa(4)] == pytest.approx([0.4, 0.4])
    assert found.kappa(5) == pytest.approx(1 / 7)
    assert found.sleep_errors_min.tolist() == [-2.5]


def test_simulated_breathing_is_steadiest_in_deep_sleep_and_can_be_learnt():
    rng = np.random.default_rng(0)
    stages = np.tile(np.repeat([0, 2, 3, 2, 4], [10, 40, 50, 30, 40]), 3).astype(
        np.int8
    )
    model = train_breathing([stages], RECIPE._replace(steps=60, crops=4), nights=16)
    said = np.mean(
        [
            model.likelihoods(simulated_breathing(stages, rng), live=False)
            for _ in range(8)
        ],
        axis=0,
    )
    assert said[stages == 3, 3].mean() > 2 * said[stages == 4, 3].mean()


def test_devices_report_a_watchs_pulse_coarsely():
    times_s = np.arange(0, 36000, 5.0)
    bpm = 60 + 6.0 * (times_s >= 600)
    assert devices.smoothed(times_s, bpm)[1][[119, 137, 155]].tolist() == [60, 63, 66]
    minutes_s, means = devices.once_a_minute(times_s, bpm)
    assert (minutes_s[9:11].tolist(), means[9:11].tolist()) == ([600, 660], [60, 66])
    found = devices.in_a_sixth(times_s, bpm)[1].reshape(-1, 6) > 0
    assert found.all(axis=1).mean() == found.any(axis=1).mean()
    assert found.mean() == pytest.approx(1 / 6, abs=0.03)


def test_folds_are_even_and_by_person():
    nights = [ScoredNight(Path(), "set", str(n // 2), None, None) for n in range(12)]
    assert sorted(folds_by_person(nights, 3).values()) == [0, 0, 1, 1, 2, 2]


def test_stages_are_found_under_a_title_and_among_blank_rows(tmp_path):
    path = tmp_path / "stages.csv"
    path.write_text("Monday;;\n\nepoch;Stage;note\n1;W;\n;;\n2;;lost\n3;N2;\n")
    assert read_labels(path).tolist() == [0, -1, 2]
