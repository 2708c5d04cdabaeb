import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.room import OwnedSound, Sound, SoundKind
from sleep_radar_dsp.sound.ownership import (
    MOST_SOUNDS_HELD,
    PATIENCE_S,
    SoundOwnership,
    loudness,
)

COUGH = Sound(100.2, 100.6, SoundKind.COUGH, 65)
WORDS = Sound(100.2, 102.0, SoundKind.SPEECH, 50)


def sleeper(moves=None, *, per_min=15, wave=True, rate=True, senses_movement=True):
    """Return what a source sees of somebody whose chest is fullest at time 0."""

    def observe(time_s, index):
        movement = (moves or {}).get(time_s, 0.01)
        chest = np.cos(2 * np.pi * per_min / 60 * (time_s + np.arange(5) / 5))
        return Observation(
            time_s,
            index,
            Presence.MOVING if movement >= 0.2 else Presence.STILL,
            movement if senses_movement else None,
            per_min if rate else None,
            chest_mm=tuple(chest) if wave else (),
        )

    return observe


def nobody(time_s, index):
    return Observation(time_s, index, Presence.ABSENT, 0.0)


def snores(per_min, from_s=20, to_s=200):
    breath_s = 60 / per_min
    middles = (np.arange(from_s // breath_s, to_s // breath_s) - 0.25) * breath_s
    return [Sound(at - 0.5, at + 0.5, SoundKind.SNORE, 50) for at in middles]


def owners(sleepers, sounds, late_s=2):
    ownership = SoundOwnership(len(sleepers))
    owned = []
    for time_s in range(240):
        for index, observe in enumerate(sleepers):
            owned += ownership.push(observe(time_s, index))
        for sound in sounds:
            if int(sound.end_s + late_s) == time_s:
                owned += ownership.push(sound)
    assert ownership.finish() == []
    by_sound = {each.sound: each.sleeper for each in owned}
    assert len(owned) == len(sounds)
    return [by_sound[sound] for sound in sounds]


@pytest.mark.parametrize("late_s", [-10, 0, 10, 60])
@pytest.mark.parametrize(
    ("left", "right", "owner"),
    [
        pytest.param({100: 0.3}, {}, 0, id="left moved"),
        pytest.param({}, {99: 0.3}, 1, id="just before"),
        pytest.param({}, {103: 0.3}, 1, id="just after"),
        pytest.param({100: 0.15}, {100: 0.4}, 1, id="who moved more"),
        pytest.param({100: 0.3}, {102: 1.0}, 0, id="the partner stirs"),
        pytest.param({98: 1.0}, {104: 1.0}, None, id="a television"),
    ],
)
def test_a_cough_is_whose_moved(left, right, owner, late_s):
    assert owners([sleeper(left), sleeper(right)], [COUGH], late_s) == [owner]


def test_without_a_sense_of_movement_a_cough_needs_a_single_candidate():
    unsensed = sleeper(senses_movement=False)
    assert owners([unsensed], [COUGH]) == [0]
    assert owners([nobody, unsensed], [COUGH]) == [1]
    assert owners([sleeper(), unsensed], [COUGH]) == [1]
    assert owners([sleeper({100: 0.3}), unsensed], [COUGH]) == [0]
    assert owners([unsensed, unsensed], [COUGH]) == [None]
    assert owners([nobody], [COUGH]) == [None]


@pytest.mark.parametrize("wave", [True, False])
def test_snores_follow_the_breathing_that_they_keep_time_with(wave):
    couple = [sleeper(per_min=12, wave=wave), sleeper(per_min=16, wave=wave)]
    assert set(owners(couple, snores(12))) == {0}
    assert set(owners(couple, snores(16))) == {1}


def test_two_snorers_keep_their_own_snores():
    left, right = snores(13), snores(16.5)
    found = owners([sleeper(per_min=13), sleeper(per_min=16.5)], left + right)
    right_owner = np.equal(found, [0] * len(left) + [1] * len(right))
    assert right_owner.mean() > 0.8


def test_snores_at_another_pace_are_the_rooms():
    assert set(owners([sleeper(per_min=12)], snores(17))) == {None}
    assert set(owners([sleeper(per_min=12, wave=False)] * 2, snores(17))) == {None}


def test_a_coarse_sensor_cannot_take_sounds_from_a_lone_sleeper():
    coarse = sleeper(per_min=12, wave=False)
    assert set(owners([coarse, nobody], snores(17))) == {0}
    assert owners([nobody, coarse], [COUGH]) == [1]
    assert owners([coarse, coarse], [COUGH]) == [None]
    assert owners([coarse], [WORDS]) == [None]


def test_a_snore_that_another_device_reports_is_a_lone_sleepers():
    reported = [Sound(100, 103, SoundKind.SNORE, None)]
    assert owners([nobody, sleeper()], reported) == [1]
    assert owners([sleeper(), sleeper()], reported) == [None]


def test_one_snore_alone_is_nobodys():
    assert owners([sleeper()], snores(15)[:1]) == [None]


def test_a_source_without_breathing_gives_snores_to_whoever_sleeps_alone():
    plain = sleeper(wave=False, rate=False)
    assert set(owners([nobody, plain], snores(14))) == {1}
    assert set(owners([plain, plain], snores(14))) == {None}


def test_a_few_words_out_of_rest_are_sleep_talk():
    assert owners([sleeper(), sleeper({101: 0.12})], [WORDS]) == [1]


def test_other_speech_is_the_rooms():
    assert owners([sleeper()], [WORDS]) == [None]
    restless = sleeper(dict.fromkeys(range(60, 103, 2), 0.5))
    assert owners([restless], [WORDS]) == [None]
    programme = [Sound(80, 90, SoundKind.SPEECH, 50), WORDS]
    assert owners([sleeper({101: 0.12})], programme) == [None, None]


def test_a_bark_is_the_rooms_at_once():
    bark = Sound(5, 6, SoundKind.DOG, 70)
    assert SoundOwnership(1).push(bark) == [OwnedSound(bark, None)]


def test_a_sound_does_not_wait_for_ever_for_a_silent_radar():
    ownership = SoundOwnership(1)
    assert ownership.push(COUGH) == ownership.advance(110) == []
    assert ownership.advance(104 + PATIENCE_S) == [OwnedSound(COUGH, None)]


def test_a_clock_that_goes_back_strands_no_sound():
    ownership = SoundOwnership(1)
    ownership.push(Sound(9000, 9001, SoundKind.COUGH, 60))
    assert len(ownership.push(sleeper()(0, 0))) == 1


def test_a_flood_of_sounds_is_not_hoarded():
    ownership = SoundOwnership(1)
    released = sum(len(ownership.push(COUGH)) for _ in range(MOST_SOUNDS_HELD + 9))
    assert (released, len(ownership.finish())) == (9, MOST_SOUNDS_HELD)


times = st.one_of(st.integers(0, 12).map(float), st.just(math.nan))
any_observation = st.builds(
    Observation,
    times,
    st.integers(-1, 2),
    st.sampled_from(Presence),
    st.none() | st.floats(),
    st.none() | st.floats(),
    chest_mm=st.lists(st.floats(width=32), max_size=3).map(tuple),
)
any_sound = st.builds(Sound, times, times, st.sampled_from(SoundKind), st.just(50))


@given(st.lists(any_observation | any_sound, max_size=40))
def test_every_sound_with_a_time_comes_out_once(items):
    ownership = SoundOwnership(2)
    owned = [each for item in items for each in ownership.push(item)]
    timed = [
        s for s in items if isinstance(s, Sound) and not math.isnan(s.start_s + s.end_s)
    ]
    assert Counter(each.sound for each in owned + ownership.finish()) == Counter(timed)


def test_loudness():
    assert [loudness(db) for db in (40, 55, 69, 70)] == [
        "soft",
        "medium",
        "medium",
        "loud",
    ]
