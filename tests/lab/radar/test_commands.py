"""The radar's training, evaluation and benchmark commands."""

import numpy as np
import pytest

from sleep_radar_dsp.radar.detection.scene import probabilities, shipped_weights
from sleep_radar_lab.cli import main
from sleep_radar_lab.train import scene


def test_training_writes_weights_that_have_learnt_their_clips(tmp_path, capsys):
    output = tmp_path / "scene.npz"
    words = ["train", "scene", "--clips", "50", "--epochs", "150", "--output"]
    assert main([*words, str(output)]) == 0
    assert "Simulated" in capsys.readouterr().out
    with np.load(output) as file:
        weights = dict(file)
    assert {k: v.shape for k, v in weights.items()} == {
        k: v.shape for k, v in shipped_weights().items()
    }
    seen = scene.examples(range(10, 20))
    assert (probabilities(weights, seen.features).argmax(1) == seen.labels).mean() > 0.9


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
    assert main(["evaluate", "radar", "--rooms", "1", "--data", str(data_dir)]) == 0
    headings = [line for line in capsys.readouterr().out.splitlines() if line[0] != " "]
    assert len(headings) == 6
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
