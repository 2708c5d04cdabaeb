from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.sleep.stages import Stage
from sleep_radar_dsp.sleep.staging import breathing, final_stages, load_model
from sleep_radar_dsp.sleep.staging.model import SHIPPED_PATH, save_model, shipped_model
from sleep_radar_dsp.sleep.staging.signals import NightSignals

from .nights import ERRATIC, STEADY, night


def test_a_saved_model_scores_the_same(tmp_path):
    save_model(shipped_model(), tmp_path / "own")
    assert final_stages(night(), load_model(tmp_path / "own")) == final_stages(night())


def test_personal_weights_of_format_1_give_the_chances_that_they_always_gave(tmp_path):
    model = load_model(Path(__file__).with_name("personal_format_1.npz"))
    save_model(model, tmp_path / "again.npz")
    signals = NightSignals.of([epoch.signals for epoch in night(breathing=True)])
    chances = load_model(tmp_path / "again.npz").probabilities(signals, live=False)
    assert chances[[28, 135, 515], [0, 3, 2]] == pytest.approx(
        [0.813, 0.824, 0.894], abs=0.001
    )
    for epochs in (night(breathing=True), night(heart=False, breathing=True)):
        stages = final_stages(epochs, model)
        assert stages[STEADY].count(Stage.N3) > 40
        assert stages[ERRATIC].count(Stage.REM) > 30


def test_the_breathing_weights_are_saved_as_they_are_shipped(tmp_path):
    breathing.shipped_breathing().save(tmp_path / "own.npz")
    with np.load(tmp_path / "own.npz") as own, np.load(breathing.SHIPPED_PATH) as ours:
        np.testing.assert_equal(dict(own), dict(ours))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 3}, "another version"),
        ({"format": 1}, "layers do not fit"),
        ({"interval_weights": np.zeros(3)}, "beat intervals do not fit"),
        ({"personal": True}, "layers do not fit"),
        ({"live_exit": np.zeros((1, 2, 5))}, "layers do not fit"),
        ({"transitions": np.zeros((5, 5))}, "priors"),
        ({"final_entry": np.full(3, np.nan)}, "final_entry.npy does not hold weights"),
        ({"format": np.array([print], object)}, "not a staging model"),
        ({"padding": np.zeros(40 << 20, np.int8)}, "more than 32 MB"),
    ],
)
def test_wrong_contents_are_named(tmp_path, change, cause):
    with np.load(SHIPPED_PATH) as shipped:
        np.savez_compressed(tmp_path / "own.npz", **{**shipped, **change})
    with pytest.raises(InputError, match=cause):
        load_model(tmp_path / "own.npz")


def test_other_files_are_named(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        load_model(tmp_path / "own.npz")
    np.savez(tmp_path / "own.npz", iq=np.zeros(3))
    with pytest.raises(InputError, match="lacks 'format'"):
        load_model(tmp_path / "own.npz")


@settings(max_examples=60)
@given(st.integers(-1200, 1200), st.binary(min_size=1, max_size=8))
def test_a_damaged_file_is_refused_or_unharmed(tmp_path_factory, place, damage):
    raw = bytearray(SHIPPED_PATH.read_bytes())
    raw[place : place + len(damage)] = damage
    path = tmp_path_factory.getbasetemp() / "damaged.npz"
    path.write_bytes(raw)
    try:
        model = load_model(path)
    except InputError:
        return
    np.testing.assert_array_equal(model.final.entry, shipped_model().final.entry)
