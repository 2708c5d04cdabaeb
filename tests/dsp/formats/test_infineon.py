"""Infineon recording folders."""

import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.infineon import find_radar_folder, read_infineon

CONFIG = {
    "start_frequency_Hz": 59e9,
    "end_frequency_Hz": 61_000_000_000,
    "frame_repetition_time_s": 0.05,
    "num_samples_per_chirp": 32,
}
TONE = 1800 + 200 * np.cos(2 * np.pi * 8 * np.arange(32) / 32)
CHIRPS = np.broadcast_to(TONE, (300, 2, 2, 32)).astype(np.uint16)


def recording(root, chirps=CHIRPS, config=CONFIG, name="RadarIfxAvian_00"):
    folder = root / name
    folder.mkdir(exist_ok=True)
    np.save(folder / "radar.npy", chirps)
    whole = {"device_config": {"fmcw_single_shape": config}}
    (folder / "config.json").write_text(json.dumps(whole))
    return folder


@pytest.mark.parametrize("name", ["RadarIfxAvian_00", "RadarIfxBGT60TR13C_00"])
def test_a_recording_is_found_from_any_of_its_paths(tmp_path, name):
    folder = recording(tmp_path, name=name)
    for path in (tmp_path, folder, folder / "radar.npy"):
        assert find_radar_folder(path) == folder
    first, second = read_infineon(tmp_path)
    assert (first.time_s, second.time_s, second.end_s) == pytest.approx((0, 12.8, 15))
    assert first.carrier_hz == 60e9
    strongest = np.abs(first.iq[0, 0]).argmax()
    assert first.distance_m[strongest] == pytest.approx(0.6, abs=0.001)


def test_the_configurators_names_for_the_band_are_understood(tmp_path):
    band = {"lower_frequency_Hz": 58e9, "upper_frequency_Hz": 60e9}
    recording(tmp_path, config=band | {"frame_repetition_time_s": 0.1})
    assert next(read_infineon(tmp_path)).carrier_hz == 59e9


@pytest.mark.parametrize(
    ("chirps", "change", "cause"),
    [
        (CHIRPS[0], {}, "indexed"),
        (CHIRPS[:0], {}, "no frames"),
        (CHIRPS, {"num_samples_per_chirp": 64}, "disagrees"),
        (CHIRPS, {"frame_repetition_time_s": 0}, "frame_repetition_time_s"),
        (CHIRPS, {"start_frequency_Hz": "59 GHz"}, "start_frequency_Hz"),
    ],
)
def test_bad_contents_are_named(tmp_path, chirps, change, cause):
    recording(tmp_path, chirps, CONFIG | change)
    with pytest.raises(InputError, match=cause):
        next(read_infineon(tmp_path))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("radar.npy", None, "no radar.npy"),
        ("radar.npy", b"text", "not a NumPy array"),
        ("config.json", None, "config.json cannot be read"),
        ("config.json", b"[]", "not JSON with"),
        ("config.json", b" " * 2_000_000, "too large"),
    ],
    ids=range(5),
)
def test_bad_files_are_named(tmp_path, name, content, cause):
    path = recording(tmp_path) / name
    path.unlink()
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        next(read_infineon(tmp_path))


@given(
    change=st.dictionaries(
        st.sampled_from(sorted(CONFIG)),
        st.none() | st.floats() | st.integers() | st.text(max_size=3),
        max_size=2,
    ),
    damage=st.lists(st.tuples(st.integers(0, 140), st.integers(0, 255)), max_size=3),
)
def test_a_damaged_recording_is_read_or_refused(tmp_path_factory, change, damage):
    folder = recording(tmp_path_factory.getbasetemp(), CHIRPS[:3], CONFIG | change)
    data = bytearray((folder / "radar.npy").read_bytes())
    for place, value in damage:
        data[place] = value
    (folder / "radar.npy").write_bytes(data)
    with suppress(InputError):
        for block in list(read_infineon(folder)):
            assert block.iq.shape[2] == len(block.distance_m)
