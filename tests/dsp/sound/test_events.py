import numpy as np
import pytest

from sleep_radar_dsp.sound.events import EventFinder
from sleep_radar_dsp.sound.network import OUTPUTS, STEP_S


def found(quiet_db=30, **stretches):
    """Decode 30 s in which each output, or the level, has (from_s, to_s, value) stretches."""
    columns = {name: np.zeros(750) for name in OUTPUTS} | {
        "level": np.full(750, quiet_db)
    }
    for name, parts in stretches.items():
        for from_s, to_s, value in parts:
            columns[name][round(from_s / STEP_S) : round(to_s / STEP_S)] = value
    levels_db = columns.pop("level").tolist()
    finder = EventFinder(dict.fromkeys(OUTPUTS, 0.5))
    sounds = finder.push(np.transpose(list(columns.values())).tolist(), levels_db)
    return [
        (s.kind, round(s.start_s, 2), round(s.end_s, 2))
        for s in sounds + finder.finish()
    ]


def onsets(*times_s):
    return [(at, at + 0.08, 0.9) for at in times_s]


def test_each_onset_in_an_unbroken_bout_is_one_cough():
    assert found(cough_onset=onsets(1, 1.28, 2), cough=[(1, 2.4, 1)]) == [
        ("cough", 1, 1.28),
        ("cough", 1.28, 2),
        ("cough", 2, 2.4),
    ]


def test_a_flickering_onset_is_one_cough():
    assert found(cough_onset=onsets(1, 1.16), cough=[(1, 1.4, 1)]) == [
        ("cough", 1, 1.4)
    ]


def test_a_cough_needs_an_onset_and_cannot_last_for_ever():
    assert found(cough=[(1, 9, 1)]) == []
    assert found(cough_onset=onsets(1), cough=[(1, 9, 1)]) == [("cough", 1, 2.8)]


@pytest.mark.parametrize(
    ("snore", "sounds"),
    [
        pytest.param(
            [(1, 3, 0.4), (2, 2.6, 0.9)], [("snore", 1, 3)], id="with its faint ends"
        ),
        pytest.param([(1, 3, 0.4)], [], id="never sure"),
        pytest.param([(1, 1.2, 0.9)], [], id="too short"),
        pytest.param([(1, 12, 0.9)], [], id="a drone"),
    ],
)
def test_a_snore_is_sure_and_as_long_as_a_breath(snore, sounds):
    assert found(snore=snore) == sounds


def test_long_speech_comes_in_pieces_that_bridge_its_pauses():
    talk = [(1, 5, 1), (5.4, 16, 1)]
    assert found(speech=talk) == [("speech", 1, 11), ("speech", 11, 16)]


def test_a_loud_sound_is_other_only_if_it_is_not_recognised():
    assert found(level=[(1, 2, 70)]) == [("other", 1, 2)]
    assert found(level=[(1, 2, 70)], dog=[(1, 2, 1)]) == [("dog", 1, 2)]


def test_a_loud_sound_must_be_loud_and_stand_out():
    assert found(level=[(1, 2, 48)]) == []
    assert found(quiet_db=60, level=[(1, 2, 70)]) == []


def test_a_machine_that_starts_is_one_sound_and_then_background():
    ((kind, start_s, end_s),) = found(level=[(1, 30, 60)])
    assert (kind, start_s) == ("other", 1)
    assert end_s < 10


def test_nothing_is_heard_below_the_threshold_of_hearing():
    assert found(quiet_db=0, cough_onset=onsets(1), speech=[(3, 5, 1)]) == []
