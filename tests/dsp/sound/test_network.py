import numpy as np

from sleep_radar_dsp.sound.network import (
    OUTPUTS,
    SHIPPED_WEIGHTS,
    NetworkStream,
    SoundModel,
    shipped_model,
)
from sleep_radar_dsp.sound.spectrum import BANDS

MEL = np.random.default_rng(0).lognormal(0, 3, (500, BANDS)).astype(np.float32)


def test_the_weights_are_under_a_megabyte():
    assert SHIPPED_WEIGHTS.stat().st_size < 1e6


def test_a_stream_gives_what_the_whole_gives():
    whole = NetworkStream(shipped_model()).push(MEL, last=True)
    stream = NetworkStream(shipped_model())
    parts = [stream.push(part) for part in np.split(MEL, [1, 8, 203, 204, 377])]
    parts.append(stream.push(MEL[:0], last=True))
    assert whole.shape == (125, len(OUTPUTS))
    np.testing.assert_allclose(np.concatenate(parts), whole, atol=1e-5)


def test_a_saved_model_is_the_same_model(tmp_path):
    shipped_model().save(tmp_path / "copy")
    copy = SoundModel.load(tmp_path / "copy")
    assert copy.thresholds == shipped_model().thresholds
    np.testing.assert_array_equal(
        NetworkStream(copy).push(MEL), NetworkStream(shipped_model()).push(MEL)
    )
