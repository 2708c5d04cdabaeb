import wave
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.health.breathing_test import Refusal
from sleep_radar_dsp.video.decode import measure_video_file, watch_file, watch_snapshot
from sleep_radar_dsp.video.torso import TorsoWatcher, working_size

from .films import film, stills


@pytest.fixture(scope="module")
def clip(tmp_path_factory):
    return film(tmp_path_factory.mktemp("video") / "clip.mkv", duration_s=2)


def test_rate_amplitude_and_a_cough_from_an_encoded_file(tmp_path):
    test = measure_video_file(film(tmp_path / "a.mp4", 30, coughs_s=[12.5]))
    assert test.breaths_per_min == pytest.approx(18, abs=0.5)
    assert test.amplitude == pytest.approx(100 / 120, rel=0.3)
    assert test.coughs_s == pytest.approx([12.5], abs=0.3)


@pytest.mark.parametrize(
    "filming",
    [
        {"shake_px": 1.2, "flicker": 0.12},
        {"torso_width": 3, "shake_px": 0.03},
        {"size": (120, 200), "frames_per_s": 4, "codec": "mpeg4"},
    ],
    ids=["shaky", "no background", "portrait and slow"],
)
def test_harder_films(tmp_path, filming):
    test = measure_video_file(film(tmp_path / "a.mkv", **filming))
    assert test.breaths_per_min == pytest.approx(18, abs=1)


@pytest.mark.parametrize(
    ("filming", "reason"),
    [
        ({"lift_px": 0, "flicker": 0.12}, "no_breathing"),
        ({"restless_px": 6}, "too_much_movement"),
        ({"brightness": 0.05, "duration_s": 3}, "too_dark"),
        ({"duration_s": 3}, "too_short"),
    ],
)
def test_refusals(tmp_path, filming, reason):
    with pytest.raises(Refusal) as refusal:
        measure_video_file(film(tmp_path / "a.mp4", **filming))
    assert refusal.value.reason == reason


def test_a_frozen_blank_picture_is_no_breathing():
    watcher = TorsoWatcher()
    for time_s in range(40):
        watcher.push(time_s / 2, np.full((60, 60), 128, np.uint8))
    with pytest.raises(Refusal, match="no breathing"):
        watcher.finish()


def test_bad_times_are_skipped_and_bad_pictures_refused():
    picture = stills(1)[0]
    watcher = TorsoWatcher()
    for time_s in (np.nan, 5, 4, np.inf, 6):
        watcher.push(time_s, picture)
    assert watcher.duration_s == 1
    for time_s, bad, cause in [
        (7, picture.T, "change size"),
        (7, picture[:9], "working size"),
        (4000, picture, "at most"),
    ]:
        with pytest.raises(InputError, match=cause):
            watcher.push(time_s, bad)


@pytest.mark.parametrize("size", [(8192, 4320), (2, 2), (8000, 2)])
def test_any_picture_has_a_working_size(size):
    watcher = TorsoWatcher()
    for time_s in (0, 1):
        watcher.push(time_s, np.zeros(working_size(*size)[::-1], np.uint8))
    assert watcher.duration_s == 1


def test_what_is_no_video_is_refused(tmp_path, clip):
    with wave.open(str(tmp_path / "sound.mp4"), "w") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(1600))
    (tmp_path / "empty.mp4").touch()
    (tmp_path / "list.mp4").write_text(f"ffconcat version 1.0\nfile '{clip}'\n")
    for name in ("sound.mp4", "empty.mp4", "list.mp4", "missing.mp4"):
        with pytest.raises(InputError, match="not a readable video"):
            measure_video_file(tmp_path / name)
    with pytest.raises(InputError, match="picture cannot be read"):
        watch_snapshot(0, b"<svg/>", TorsoWatcher())


@settings(max_examples=30)
@given(
    st.lists(st.tuples(st.integers(0, 3000), st.integers(0, 255)), max_size=20),
    st.integers(0, 9000),
)
def test_a_damaged_file_is_read_or_refused(clip, damage, length):
    data = bytearray(clip.read_bytes())
    for index, value in damage:
        data[index % len(data)] = value
    damaged = clip.with_name("damaged.mkv")
    damaged.write_bytes(data[: length or None])
    with suppress(InputError):
        assert all(0 <= share <= 1 for share in watch_file(damaged, TorsoWatcher()))
