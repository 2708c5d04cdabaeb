"""Sound as phones record it."""

import numpy as np
import pytest

from sleep_radar_dsp.analysis import Source
from sleep_radar_dsp.analysis.lengths import expected_length_s
from sleep_radar_dsp.analysis.recognition import recognise
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.audio import read_audio

from .phones import KINDS, recorded


@pytest.mark.parametrize("kind", KINDS)
def test_each_format_is_recognised_without_its_name_and_gives_its_tone(tmp_path, kind):
    (path := tmp_path / "recording").write_bytes(recorded(kind, 3.5))
    blocks = list(read_audio(path))
    samples = np.concatenate([block.samples for block in blocks])
    peak_hz = np.abs(np.fft.rfft(samples)).argmax() / blocks[-1].end_s

    assert recognise(path) is Source.AUDIO
    assert (blocks[-1].end_s, peak_hz, samples.std()) == pytest.approx(
        (3.5, 440, 0.354), rel=0.06
    )
    assert expected_length_s(path, Source.AUDIO) == pytest.approx(3.5, rel=0.5)


def test_a_recording_that_was_cut_off_is_read_as_far_as_it_goes(tmp_path):
    content = recorded("mp3", 2)
    (path := tmp_path / "cut.mp3").write_bytes(content[: len(content) // 2])

    assert list(read_audio(path))[-1].end_s == pytest.approx(1, abs=0.1)


def test_a_playlist_opens_no_other_file(tmp_path):
    (tmp_path / "other.mp3").write_bytes(recorded("mp3"))
    (path := tmp_path / "list.mp3").write_text("ffconcat version 1.0\nfile other.mp3\n")

    with pytest.raises(InputError, match="cannot be decoded"):
        list(read_audio(path))
