from pathlib import Path

import numpy as np
import pytest

from sleep_radar_dsp.room import Sound, SoundKind
from sleep_radar_lab.simulator import Scenario
from sleep_radar_lab.sound.clip_figures import per_clip, quieter
from sleep_radar_lab.sound.clips import ESC50, Clip, Split, read_clips, split_clips
from sleep_radar_lab.sound.couples import false_rates
from sleep_radar_lab.sound.scoring import tally
from sleep_radar_lab.sound.yamnet import Yamnet

COUGH = Sound(1, 1.4, SoundKind.COUGH, 60)


def clip(label):
    return Clip("made up", Path(), label, "", 0, ())


def test_an_onset_matches_one_marked_cough_within_a_quarter_second():
    marks = [(1.0, 1.3), (1.3, 1.6), (5.0, 5.4)]
    result = tally([(marks, [1.2, 5.3]), ([], [2.0]), (marks[:1], [0.9, 1.1])])
    assert result == (4, 5, 2)
    assert result.f1 == pytest.approx(4 / 9)


def test_clips_count_once_however_many_sounds_they_hold():
    hearings = [
        (clip("coughing"), [COUGH, COUGH]),
        (clip("coughing"), []),
        (clip("snoring"), [COUGH]),
    ]
    assert per_clip(hearings, SoundKind.COUGH) == ((1, 2), (1, 1))


def test_quieter_audio_loses_what_16_bits_cannot_hold():
    assert quieter(np.array([1.0, 1e-4])).tolist() == [
        pytest.approx(0.0316, abs=1e-4),
        0,
    ]


def test_false_coughs_beside_sleepers_at_rest_are_mostly_nobodys():
    rate = false_rates(
        [(clip("pig"), [COUGH])] * 100, SoundKind.COUGH, Scenario.observations
    )
    assert rate.before == 720
    assert rate.after < 72


def test_no_group_is_both_learnt_from_and_scored(data_dir):
    train, validation, test = (
        {c.group for c in split_clips(data_dir, s)} for s in Split
    )
    esc50 = {clip.group for clip in read_clips(data_dir, ESC50)}
    assert min(len(train), len(validation), len(test)) > 100
    assert not train & validation
    assert not (train | validation) & (test | esc50)


def test_the_peer_tells_speech_from_coughs(data_dir):
    peer = Yamnet(data_dir)
    for source, kind in (
        ("librispeech", SoundKind.SPEECH),
        ("coughvid", SoundKind.COUGH),
    ):
        sounds = peer.hear(read_clips(data_dir, source)[0].samples())
        assert {sound.kind for sound in sounds} == {kind}
