import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import resample_poly

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.audio import AudioBlock
from sleep_radar_dsp.room import NODE_SOUND, RoomReading, Sound, SoundKind
from sleep_radar_dsp.sound import SoundDetector, detect_sounds
from sleep_radar_lab.sound.acoustics import room_noise
from sleep_radar_lab.train.sound.snores import TRAITS, snoring

FS = 16000


def tone(hz, seconds, amplitude=0.1, fs=FS):
    return amplitude * np.sin(2 * np.pi * hz * np.arange(round(seconds * fs)) / fs)


def hear(samples, fs=FS, time_s=0.0, **options):
    detector = SoundDetector(fs, **options)
    return detector.push(time_s, samples) + detector.finish()


def sounds(heard):
    return [item for item in heard if isinstance(item, Sound)]


def levels(heard):
    return {item.time_s: item.value for item in heard if isinstance(item, RoomReading)}


@pytest.fixture(scope="module")
def two_snores():
    middling = {name: np.mean(ends) for name, ends in TRAITS.items()}
    trait = middling | {"flap_hz": 60, "flaps_from": 0, "out_breath_db": -25}
    rng = np.random.default_rng(3)
    breaths = (snoring(rng, trait, np.ones(FS)) for _ in range(50))
    one, (span,) = next(made for made in breaths if len(made[1]) == 1)
    wave, spans = np.tile(one, 2), [span, np.add(span, len(one) / FS)]
    return 0.1 * wave / np.abs(wave).max(), spans


@pytest.mark.parametrize("fs", [8000, 16000, 22050, 44100, 96000])
@pytest.mark.parametrize("scale", [1, 0.03])
def test_snores_are_found_at_any_rate_and_level(two_snores, fs, scale):
    wave, spans = two_snores
    found = sounds(hear(scale * resample_poly(wave, fs, FS), fs))
    assert [sound.kind for sound in found] == [SoundKind.SNORE] * 2
    np.testing.assert_allclose([(s.start_s, s.end_s) for s in found], spans, atol=0.5)


@settings(max_examples=15)
@given(
    cuts=st.lists(st.integers(0, 140_000), max_size=12), fs=st.sampled_from([FS, 22050])
)
def test_chunking_changes_nothing(two_snores, cuts, fs):
    wave = resample_poly(two_snores[0], fs, FS)
    starts = [0, *sorted(cuts)]
    blocks = [
        AudioBlock(start / fs, fs, part)
        for start, part in zip(starts, np.split(wave, starts[1:]), strict=True)
    ]
    assert list(detect_sounds(blocks)) == hear(wave, fs)


@pytest.mark.parametrize("fs", [4000, 11025, 16000, 48000, 768000])
def test_the_level_is_a_weighted_sound_pressure_once_a_second(fs):
    heard = hear(tone(1000, 2.5, fs=fs), fs, time_s=1e9)
    assert levels(heard) == pytest.approx({1e9: 100, 1e9 + 1: 100}, abs=0.2)
    assert {item.source for item in heard} == {NODE_SOUND}
    assert levels(hear(tone(200, 1, fs=fs), fs))[0] == pytest.approx(
        100 - 10.9, abs=0.5
    )


def test_integers_an_offset_and_another_microphone():
    samples = np.round((tone(1000, 1) + 0.4) * 2**15).astype(np.int16)
    assert levels(hear(samples, full_scale_db=110))[0] == pytest.approx(90, abs=0.2)


def test_silence_and_a_fan_hold_no_sounds():
    assert sounds(hear(np.zeros(5 * FS))) == []
    assert set(levels(hear(np.zeros(5 * FS))).values()) == {0}
    assert sounds(hear(0.003 * room_noise(np.random.default_rng(0), 60 * FS))) == []


def test_an_alarm_is_another_loud_sound_and_is_reported_in_time():
    wave = 1e-4 * room_noise(np.random.default_rng(0), 8 * FS)
    wave[3 * FS : 4 * FS] += tone(2000, 1, 0.01)
    (alarm,) = sounds(SoundDetector(FS).push(0, wave))
    assert alarm.kind is SoundKind.OTHER
    assert (alarm.start_s, alarm.end_s) == pytest.approx((3, 4), abs=0.05)
    assert alarm.level_db == pytest.approx(81.2, abs=0.5)


@pytest.mark.parametrize("fault", [np.nan, np.inf, 1e300, 1.0])
def test_faulty_samples_do_not_poison_what_follows(two_snores, fault):
    heard = hear(np.r_[np.full(FS // 2, fault), np.zeros(4 * FS), two_snores[0]])
    assert np.isfinite(list(levels(heard).values())).all()
    assert [s.kind for s in sounds(heard) if s.start_s > 4] == [SoundKind.SNORE] * 2


@pytest.mark.parametrize("resumes_s", [500, -500])
def test_a_jump_in_time_starts_afresh(two_snores, resumes_s):
    wave, _ = two_snores
    detector = SoundDetector(FS)
    heard = detector.push(0, wave) + detector.push(resumes_s, wave) + detector.finish()
    assert heard == hear(wave) + hear(wave, time_s=resumes_s)


def test_jitter_in_timestamps_is_ignored(two_snores):
    wave, _ = two_snores
    blocks = [AudioBlock(0, FS, wave[:FS]), AudioBlock(1.2, FS, wave[FS:])]
    assert list(detect_sounds(blocks)) == hear(wave)


def test_a_sound_cut_off_by_the_end_is_reported_within_the_recording(two_snores):
    wave, spans = two_snores
    length = round(sum(spans[1]) / 2 * 25) * FS // 25 + 333
    assert 0 <= length / FS - sounds(hear(wave[:length]))[-1].end_s < 0.1
    # A loud tone fills even the last step, which reaches past the recording.
    tone = np.r_[np.zeros(FS), 0.3 * np.sin(np.arange(FS + 333))]
    assert max(sound.end_s for sound in sounds(hear(tone))) == len(tone) / FS


@pytest.mark.parametrize("length", [0, 1, 399, 16000, 16239, 16240])
def test_any_length_can_be_finished(length):
    assert len(levels(hear(np.zeros(length)))) == length // FS


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: SoundDetector(0), "sample rate"),
        (lambda: SoundDetector(np.nan), "sample rate"),
        (lambda: SoundDetector(FS, np.nan), "full-scale"),
        (lambda: hear(np.zeros((9, 2))), "one channel"),
        (lambda: hear(b"bytes"), "one channel"),
        (lambda: hear([0.0], time_s=np.nan), "time"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
