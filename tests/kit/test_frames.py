"""The MR60BHA2's frames, and recordings of them."""

import math
import struct
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats import mr60, mr60_capture
from sleep_radar_dsp.formats.mr60 import Command, FrameParser, report_in
from sleep_radar_dsp.formats.mr60_capture import CaptureHeader, encode_piece
from sleep_radar_dsp.kit.chain import KitChain, observe_capture
from sleep_radar_lab.emulators.streams import module_frame

# From a real module with nobody in front of it: breathing rate, heart rate, distance.
REAL = bytes.fromhex(
    "01 68 14 00 04 0A 14 98 00 00 00 00 FF"
    "01 68 74 00 04 0A 15 F9 00 00 00 00 FF"
    "01 69 31 00 04 0A 16 BE 00 00 00 00 FF"
)
REAL_FRAMES = [(kind, bytes(4)) for kind in (0x0A14, 0x0A15, 0x0A16)]
KINDS = st.sampled_from(list(mr60.FrameType))
FRAMES = st.tuples(
    st.sampled_from([0x0A13, 0x0A14, 0x0A16, 0x0A17, 0x0F09, 0xFFFF]),
    st.binary(max_size=20),
)


def cut(stream, cuts):
    return [stream[a:b] for a, b in pairwise([0, *sorted(cuts), len(stream)])]


def test_the_real_frames_parse_and_the_emulator_makes_the_same():
    assert FrameParser().push(REAL) == REAL_FRAMES
    assert FrameParser().reports(REAL) == [
        mr60.BreathingRate(None),
        mr60.HeartRate(None),
        mr60.Distance(None),
    ]
    assert module_frame(0x0A14, bytes(4), 0x6814) == REAL[:13]


def test_the_only_commands_are_the_query_and_the_two_modes():
    sent = b"".join(command.value for command in Command)
    assert FrameParser().push(sent) == [(0xFFFF, b""), (0x0A14, b""), (0x0A15, b"")]


@pytest.mark.parametrize("position", range(13))
def test_a_damaged_or_lost_byte_costs_only_its_frame(position):
    damaged = bytearray(REAL)
    damaged[position] ^= 0x10
    assert FrameParser().push(damaged) == REAL_FRAMES[1:]
    del damaged[position]
    assert FrameParser().push(damaged) == REAL_FRAMES[1:]


@given(st.lists(FRAMES), st.lists(st.integers(0, 300)))
def test_frames_come_back_however_they_are_cut(frames, cuts):
    stream, parser = b"".join(module_frame(*frame) for frame in frames), FrameParser()
    assert [f for piece in cut(stream, cuts) for f in parser.push(piece)] == frames
    assert (parser.frames, parser.skipped_bytes) == (len(frames), 0)


@given(st.binary(max_size=60), st.lists(st.integers(0, 200)))
def test_garbage_and_cuts_do_not_matter(garbage, cuts):
    stream = garbage + REAL + garbage + module_frame(0x0A15, b"") + bytes(1100)
    parser = FrameParser()
    frames = [f for piece in cut(stream, cuts) for f in parser.push(piece)]
    assert frames == FrameParser().push(stream)
    assert [f for f in frames if f[0] >> 8 == 0x0A] == [*REAL_FRAMES, (0x0A15, b"")]


def test_noise_is_not_kept_and_a_forged_length_holds_nothing_up():
    parser, noise = FrameParser(), np.random.default_rng(0).bytes(200_000)
    parser.push(noise + bytes(1100))
    assert parser.skipped_bytes > len(noise)
    assert parser.push(module_frame(0x0A13, bytes(5000))[:8] + REAL) == REAL_FRAMES


@given(
    st.lists(st.tuples(st.floats(-8, 8), KINDS, st.binary(max_size=16)), max_size=60)
)
def test_no_frames_at_any_times_upset_the_chain(frames):
    chain, time_s = KitChain(), 1000.0
    for step_s, kind, data in frames:
        time_s += step_s
        reports = FrameParser().reports(module_frame(kind, data) * 9)
        for seen in chain.push(time_s, reports):
            numbers = (seen.movement, seen.heart_bpm, seen.distance_m, *seen.chest_mm)
            assert all(math.isfinite(number or 0) for number in numbers)
            assert seen.time_s == int(seen.time_s)


@pytest.mark.parametrize(
    ("kind", "data", "report"),
    [
        (0x0A16, struct.pack("<If", 1, 75.0), mr60.Distance(0.75)),
        (0x0A16, struct.pack("<If", 1, 0.75), mr60.Distance(0.75)),
        (0x0A16, struct.pack("<f", 75.0), mr60.Distance(0.75)),
        (0x0A16, struct.pack("<If", 0, 75.0), mr60.Distance(None)),
        (0x0F09, b"\x01", mr60.Target(True)),
        (0x0F09, b"\x00\x00", mr60.Target(False)),
        (0x0A13, bytes(12), mr60.Phase(None)),
        (0x0A13, struct.pack("<3f", math.nan, 0, 0), None),
        (0x0A13, bytes(4), None),
        (0x0A15, struct.pack("<f", math.inf), mr60.HeartRate(None)),
        (0xFFFF, bytes((0, 1, 6, 12)), mr60.GOOD_FIRMWARE),
        (0x0A29, bytes(4), None),
    ],
)
def test_what_each_frame_says(kind, data, report):
    assert report_in(kind, data) == report


def test_a_tile_gives_the_first_bin_of_each_row():
    tile = np.arange(512, dtype="<i2").tobytes()
    (report,) = FrameParser().reports(module_frame(0x0A34, tile))
    assert report.receiver == 1
    assert report.echoes.tolist() == [64 * row * (1 + 1j) + 1j for row in range(8)]


def test_a_recording_is_read_up_to_where_it_is_cut_off(tmp_path):
    path, header = tmp_path / "night.mr60", CaptureHeader(1.8e9, (0.0, 1.2))
    whole = header.encode() + encode_piece(0.5, bytes(70_000)) + encode_piece(1, REAL)
    for ending in (b"", bytes(4096), encode_piece(2, REAL)[:5]):
        path.write_bytes(whole + ending)
        pieces = list(mr60_capture.read_pieces(path))
        assert [(at_s, len(data)) for at_s, data in pieces] == [
            (0.5, 65535),
            (0.5, 4465),
            (1, 39),
        ]
    assert mr60_capture.read_header(path) == header


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"time,chest\n", "not a recording"),
        (b"sleep-radar mr60 capture 2\n", "newer format"),
        (mr60_capture.MAGIC + b"[1]\n", "header is damaged"),
        (CaptureHeader(math.nan).encode(), "header is damaged"),
        (CaptureHeader(0, (2, 1)).encode(), "header is damaged"),
        (CaptureHeader(0).encode() + encode_piece(math.nan, REAL), "damaged at byte"),
        (CaptureHeader(0).encode() + encode_piece(0, b"login:"), "holds no frame"),
    ],
)
def test_a_bad_recording_is_explained(tmp_path, content, complaint):
    (path := tmp_path / "night.mr60").write_bytes(content)
    with pytest.raises(InputError, match=complaint):
        list(observe_capture(path))
