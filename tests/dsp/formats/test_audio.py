import io

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats import audio
from sleep_radar_dsp.formats.audio import is_audio, read_audio

FORMATS = [
    ("WAV", "PCM_U8"),
    ("WAV", "PCM_24"),
    ("WAV", "FLOAT"),
    ("RF64", "PCM_16"),
    ("FLAC", "PCM_16"),
    ("OGG", "VORBIS"),
    ("OGG", "OPUS"),
]


def tone(fs, seconds=0.5):
    return 0.5 * np.sin(2 * np.pi * 440 * np.arange(int(fs * seconds)) / fs)


def encoded(samples, fs=16000, kind="WAV", subtype="FLOAT"):
    file = io.BytesIO()
    soundfile.write(file, samples, fs, subtype, format=kind)
    return file.getvalue()


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("audio") / "ночь"

    def read(content):
        path.write_bytes(content)
        return list(read_audio(path))

    return read


def joined(blocks):
    return np.concatenate([block.samples for block in blocks])


@pytest.mark.parametrize(("kind", "subtype"), FORMATS)
def test_each_format_is_recognised_and_read(read, kind, subtype):
    content = encoded(tone(48000), 48000, kind, subtype)
    blocks = read(content)
    assert is_audio(content[:12])
    assert (blocks[0].fs, blocks[-1].end_s) == (48000, 0.5)
    assert np.std(joined(blocks) - tone(48000)) < 0.03


def test_a_video_is_not_audio():
    assert not is_audio(b"RIFF\0\0\0\0AVI ")


def test_many_channels_are_mixed_in_blocks_that_follow_on(read):
    channels = np.outer(tone(11025, 4), np.linspace(0, 2, 16))
    blocks = read(encoded(channels, 11025))
    assert len(blocks) == 3
    assert [b.time_s for b in blocks] == pytest.approx(
        [0, blocks[0].end_s, blocks[1].end_s]
    )
    np.testing.assert_allclose(joined(blocks), tone(11025, 4), atol=1e-6)


def test_channels_of_opposite_polarity_do_not_cancel(read):
    blocks = read(encoded(np.outer(tone(16000), [1, -1])))
    np.testing.assert_allclose(joined(blocks), tone(16000), atol=1e-6)


def test_samples_that_are_not_numbers_become_silence(read):
    assert joined(read(encoded([0.5, np.nan, np.inf]))).tolist() == [0.5, 0, 0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(b"", "cannot be decoded", id="empty"),
        pytest.param(b"OggS" + bytes(100), "cannot be decoded", id="broken"),
        pytest.param(encoded([]), "holds no audio", id="no samples"),
        pytest.param(encoded([0.0], 100), "sample rate of 100 Hz", id="rate"),
        pytest.param(encoded(np.zeros((1, 300))), "300 audio channels", id="channels"),
    ],
)
def test_bad_files_name_their_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_missing_file_names_its_cause(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        next(read_audio(tmp_path / "gone.wav"))


def test_too_long_a_recording_is_refused(read, monkeypatch):
    monkeypatch.setattr(audio, "LONGEST_S", 1)
    with pytest.raises(InputError, match="longer than"):
        read(encoded(tone(16000, 2)))


@pytest.mark.parametrize(("kind", "subtype"), [("WAV", "PCM_16"), ("OGG", "OPUS")])
def test_a_recording_that_was_cut_off_is_read_as_far_as_it_goes(read, kind, subtype):
    content = encoded(tone(16000, 6), 16000, kind, subtype)
    assert 2 < read(content[: len(content) * 2 // 3])[-1].end_s < 5


@given(
    st.sampled_from([encoded(tone(8000, 0.05), 8000, *format_) for format_ in FORMATS]),
    st.dictionaries(st.integers(0, 150), st.integers(0, 255), max_size=4),
    st.integers(0, 4000),
)
def test_damaged_files_are_read_or_refused(read, content, damage, length):
    damaged = bytes(damage.get(i, byte) for i, byte in enumerate(content[:length]))
    try:
        blocks = read(damaged)
    except InputError:
        return
    assert np.isfinite(joined(blocks)).all()
