import numpy as np
import pytest

from sleep_radar_dsp.sound.network import OUTPUTS, NetworkStream, shipped_model
from sleep_radar_lab.cli import main
from sleep_radar_lab.sound.acoustics import at_speed, white
from sleep_radar_lab.sound.clips import FS, Split, split_clips
from sleep_radar_lab.sound.codecs import through_aac, through_g711
from sleep_radar_lab.sound.yamnet import Yamnet
from sleep_radar_lab.train.sound import examples
from sleep_radar_lab.train.sound.distractors import FAMILIES, Materials
from sleep_radar_lab.train.sound.examples import COUGH, ONSET, YES
from sleep_radar_lab.train.sound.scenes import batch
from sleep_radar_lab.train.sound.snores import sleeper, snoring
from sleep_radar_lab.train.sound.thresholds import choose_thresholds

MATERIALS = Materials(*[[white(np.random.default_rng(0), 2 * FS)]] * 4)


def pools(seed):
    """Return distractors, and one burst of noise that is marked as a cough."""
    rng = np.random.default_rng(seed)
    burst = np.pad(white(rng, FS // 2), FS)
    coughs = examples.cough_examples(rng, burst, [(1.0, 1.5)])
    others = examples.distractor_pools(rng, MATERIALS, 4)
    silence = [examples.example(np.zeros(FS))]
    return others | {"marked coughs": coughs, "noises": silence, "speech": silence}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_family_of_distractors_makes_a_sound(family):
    for seed in range(5):
        wave = family(np.random.default_rng(seed), MATERIALS)
        assert np.isfinite(wave).all()
        assert wave.std() > 0


def test_playing_faster_raises_the_pitch():
    played = at_speed(np.sin(2 * np.pi * 400 * np.arange(FS) / FS), 1.25)
    assert np.abs(np.fft.rfft(played, FS)).argmax() == 500


def test_marks_follow_a_cough_into_every_room():
    for made in pools(0)["marked coughs"]:
        start = np.argmax(made.mel.sum(axis=1) > 0.05)
        assert np.argmax(made.labels[:, ONSET] == YES) == pytest.approx(start, abs=3)


def test_a_seed_gives_the_same_batch_with_labels_on_the_sounds():
    first, second = (batch(np.random.default_rng(1), pools(0)) for _ in range(2))
    np.testing.assert_equal(first, second)
    bands, labels = first
    assert np.abs(bands).max() <= 1.01
    loudness = bands[:, 2::4].mean(axis=2)
    assert loudness[labels[..., COUGH] == YES].mean() > loudness.mean() + 0.3


@pytest.mark.parametrize("flapping", [True, False])
def test_a_sleepers_snores_lie_where_they_are_marked(flapping):
    rng = np.random.default_rng(0)
    for _ in range(4):
        trait = sleeper(rng, sleeper(rng)) | {"room_db": -55.0}
        wave, spans = snoring(rng, trait, MATERIALS.coughs[0], flapping=flapping)
        start, end = (int(time_s * FS) for time_s in spans[0])
        assert wave[start:end].std() > 10 * wave[: FS // 4].std()


@pytest.mark.parametrize(
    ("stream", "highs_kept"), [(through_g711, 0), (through_aac, 1)]
)
def test_a_stream_keeps_the_time_and_what_lies_in_its_band(stream, highs_kept):
    low, high = (
        0.2 * np.sin(2 * np.pi * hz * np.arange(FS) / FS) for hz in (441, 5000)
    )
    heard = stream((low + high).astype(np.float32))
    assert (heard - low - highs_kept * high).std() < 0.02


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--steps", "0"], "--steps"),
        (["--output", "."], "cannot be written"),
        (["--start", __file__], "not a sound model"),
    ],
)
def test_bad_options_are_refused_before_training(capsys, options, cause):
    assert main(["train", "sound", *options]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.slow
def test_thresholds_are_chosen_for_every_output(data_dir):
    clips = split_clips(data_dir, Split.VALIDATION)
    rng, materials = np.random.default_rng(0), examples.materials_of(clips)
    synthetic = examples.distractor_pools(rng, materials, 20)
    synthetic |= examples.snore_pools(rng, materials, Yamnet(data_dir), 40)
    choice = choose_thresholds(shipped_model(), clips, synthetic)
    assert set(choice.thresholds) == set(OUTPUTS)
    assert choice.thresholds["cough_onset"] == shipped_model().thresholds["cough_onset"]
    assert choice.cough_f1 > 0.9
    # Only a dozen snores, beside the false ones that the lenient threshold allows.
    assert choice.snore_f1 > 0.75


@pytest.mark.slow
def test_training_repeats_exactly_and_its_weights_work_in_the_engine():
    pytest.importorskip("torch")
    from sleep_radar_lab.train.sound.fitting import fit
    from sleep_radar_lab.train.sound.learner import Learner

    first, second = (fit(np.random.default_rng(0), pools(0), [], 2) for _ in range(2))
    np.testing.assert_equal(first.kernels, second.kernels)

    learner = Learner(1, seed=0)
    learner.start_from(shipped_model(), batch(np.random.default_rng(0), pools(0))[0])
    for ours, shipped in zip(
        learner.model().kernels, shipped_model().kernels, strict=True
    ):
        np.testing.assert_allclose(ours, shipped, atol=1e-3, rtol=1e-2)

    model = fit(np.random.default_rng(0), pools(0), [], 80)
    cough = NetworkStream(model).push(pools(0)["marked coughs"][0].mel, last=True)[
        :, COUGH
    ]
    assert cough[28:35].min() > 2 * cough[:15].max()
