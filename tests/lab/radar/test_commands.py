"""The radar's training, evaluation and benchmark commands."""

import numpy as np
import pytest

from sleep_radar_dsp.radar.network import logits, shipped
from sleep_radar_lab.cli import main
from sleep_radar_lab.train import scene
from sleep_radar_lab.train.scene.examples import windows


@pytest.mark.slow
def test_training_writes_weights_that_have_learnt_their_clips(tmp_path, capsys):
    output = tmp_path / "scene.npz"
    words = ["train", "scene", "--clips", "50", "--epochs", "150", "--output"]
    assert main([*words, str(output)]) == 0
    assert "Simulated" in capsys.readouterr().out
    trained = {
        name: dict(np.load(tmp_path / f"{name}.npz")) for name in ("scene", "pulse")
    }
    for name, weights in trained.items():
        assert {k: v.shape for k, v in weights.items()} == {
            k: v.shape for k, v in shipped(name).items()
        }
    seen = list(windows(range(10, 20)))
    classes = logits(trained["scene"], scene.scene_rows(seen, trained["pulse"])).argmax(
        1
    )
    assert np.mean(classes == [window.label for window in seen]) > 0.9


@pytest.mark.parametrize(
    "words",
    [
        "train scene --clips 3",
        "train scene --output nowhere/scene.npz",
        "bench radar --minutes 0",
        "bench nights --nights 1",
        "evaluate radar --data nowhere",
    ],
)
def test_impossible_options_are_refused(words, capsys):
    assert main(words.split()) == 2
    assert capsys.readouterr().err.count("\n") == 1


@pytest.mark.slow
def test_the_evaluation_labels_its_figures(data_dir, capsys):
    assert (
        main(
            [
                "evaluate",
                "radar",
                "--rooms",
                "1",
                "--nights",
                "0",
                "--data",
                str(data_dir),
            ]
        )
        == 0
    )
    headings = [line for line in capsys.readouterr().out.splitlines() if line[0] != " "]
    assert len(headings) == 8
    assert all("(real" in line or "(simulated" in line for line in headings)


@pytest.mark.slow
def test_the_benchmark_prints_all_three_comparisons(data_dir, capsys):
    assert main(["bench", "radar", "--minutes", "1", "--data", str(data_dir)]) == 0
    printed = capsys.readouterr().out
    assert all(part in printed for part in ("(a)", "(b)", "(c)"))


@pytest.mark.slow
def test_the_benchmark_of_nights_prints_each_ones_cost(capsys):
    assert main(["bench", "nights", "--nights", "2", "--hours", "1"]) == 0
    assert capsys.readouterr().out.count("CPU-s") == 2
