"""Echo files."""

import io
import zipfile
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.lib import format as npy

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import read_echo_file, write_echo_file

IQ = (np.arange(500 * 2 * 3).reshape(500, 2, 3) * (1 + 2j)).astype(np.complex64)
GOOD = {"iq": IQ, "fs": 20, "distance_m": np.array([0.4, 0.5, 0.6]), "carrier_hz": 60e9}


def saved(folder, save=np.savez, **changes):
    arrays = {k: v for k, v in (GOOD | changes).items() if v is not None}
    save(folder / "echoes.npz", **arrays)
    return folder / "echoes.npz"


def block(time_s, iq, fs=20.0):
    return EchoBlock(time_s, fs, iq, GOOD["distance_m"], 60e9)


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
@pytest.mark.parametrize("iq", [IQ, IQ.astype(">c16"), np.asfortranarray(IQ)])
def test_numpys_files_are_read_in_blocks(tmp_path, save, iq):
    blocks = list(read_echo_file(saved(tmp_path, save, iq=iq, notes=np.array([{}]))))
    assert [(b.time_s, b.end_s) for b in blocks] == [(0, 10), (10, 20), (20, 25)]
    assert blocks[0].iq.dtype == np.complex64
    np.testing.assert_array_equal(np.concatenate([b.iq for b in blocks]), IQ)


def test_numpy_reads_what_is_written_with_lost_frames_as_nan(tmp_path):
    write_echo_file(tmp_path / "out.npz", [block(100, IQ[:20]), block(101.5, IQ[30:])])
    expected = IQ.copy()
    expected[20:30] = np.nan
    with np.load(tmp_path / "out.npz") as file:
        np.testing.assert_array_equal(file["iq"], expected)
        assert (file["fs"], file["carrier_hz"]) == (20, 60e9)
        assert file["distance_m"].tolist() == [0.4, 0.5, 0.6]


@pytest.mark.parametrize(
    ("blocks", "cause"),
    [
        ([], "no echoes"),
        ([block(0, IQ), block(1, IQ)], "backwards"),
        ([block(0, IQ), block(1e9, IQ)], "jump"),
        ([block(0, IQ), block(25, IQ, fs=30)], "settings change"),
    ],
)
def test_a_refused_write_leaves_the_old_file(tmp_path, blocks, cause):
    path = saved(tmp_path)
    before = path.read_bytes()
    with pytest.raises(InputError, match=cause):
        write_echo_file(path, blocks)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"iq": None}, "no 'iq'"),
        ({"iq": IQ.real}, "complex"),
        ({"iq": IQ[:, 0]}, "indexed"),
        ({"iq": IQ[:0]}, "no frames"),
        ({"iq": IQ[:, :, :0]}, "range cells"),
        ({"iq": IQ * np.nan}, "NaN"),
        ({"iq": np.array([None])}, "numbers"),
        ({"fs": "20"}, "numbers"),
        ({"fs": [20, 20]}, "one number"),
        ({"fs": 20j}, "real"),
        ({"fs": -20}, "fs"),
        ({"carrier_hz": 60.5}, "carrier_hz"),
        ({"distance_m": [0.5]}, "distance_m"),
        ({"distance_m": np.zeros(10_000)}, "too large"),
    ],
)
def test_bad_contents_are_named(tmp_path, change, cause):
    with pytest.raises(InputError, match=cause):
        list(read_echo_file(saved(tmp_path, **change)))


def test_a_header_that_claims_too_much_is_refused_before_reading(tmp_path):
    path = saved(tmp_path, iq=None)
    with zipfile.ZipFile(path, "a") as archive, archive.open("iq.npy", "w") as member:
        header = {"descr": "<c8", "fortran_order": False, "shape": (10**12, 2, 3)}
        npy.write_array_header_1_0(member, header)
    with pytest.raises(InputError, match="cut short"):
        next(read_echo_file(path))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        next(read_echo_file(tmp_path / "none.npz"))


@given(
    save=st.sampled_from([np.savez, np.savez_compressed]),
    damage=st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 255)), max_size=6),
    lost=st.sampled_from([0, 0, 0, 1, 30, 700]),
)
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, save, damage, lost):
    file = io.BytesIO()
    save(file, **GOOD | {"iq": IQ[:4]})
    data = bytearray(file.getvalue())
    for place, value in damage:
        data[place % len(data)] = value
    path = tmp_path_factory.getbasetemp() / "damaged.npz"
    path.write_bytes(data[: len(data) - lost])
    with suppress(InputError):
        for read in list(read_echo_file(path)):
            assert read.iq.shape[2] == len(read.distance_m)
