"""The bytes between node and Home Assistant."""

import json
import math
import struct
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire import control, limits, pairing
from sleep_radar_dsp.formats.wire.records import (
    decode_record,
    encode_records,
    pack,
    unpack,
)
from sleep_radar_dsp.room import NODE_LIGHT, Quantity, RoomReading, Sound, SoundKind

LIGHT = RoomReading(2.0, NODE_LIGHT, Quantity.LIGHT, 0.5)
COUGH = Sound(2.0, 2.5, SoundKind.COUGH, 64.0, 1.0)
MESSAGES = [
    control.Hello("id", "boot", "Bedroom", control.Origin.LIVE, ("radar",), "m", "1"),
    control.Status(("light",), microphone_on=True),
    control.ClockRequest(1.5),
    control.ClockReply(1.5, 2.5, 3),
    control.Subscribe(0),
    control.Acknowledge(7),
    control.SetMicrophone(on=False),
    control.PairRequest("nonce", "proof"),
    control.PairReply("token", "proof"),
]


def echoes(shape=(20, 3, 32), fs=20.0):
    parts = np.random.default_rng(0).normal(size=(*shape, 2)).astype(np.float32)
    iq = parts.view(np.complex64)[..., 0]
    return EchoBlock(100.0, fs, iq, 0.05 * np.arange(shape[2]), 60e9)


def sent(measurement):
    return [decode_record(record) for record in encode_records(measurement)]


def test_version_1_stays_as_it_is():
    block = EchoBlock(2.0, 16.0, np.array([[[2 - 2j]]]), np.array([0.5]), 2.0**36)
    records = [r for item in (block, LIGHT, COUGH) for r in encode_records(item)]
    assert pack(5, records) == bytes.fromhex(
        "0500000000000000"
        "01 26000000 0000000000000040 0000000000003040 0000000000003042 0100 0100 0100"
        "000000000000e03f 00000040 ff7f 0180"
        "02 09000000 0000000000000040 01 000000000000e03f"
        "03 19000000 0000000000000040 01 000000000000e03f 0000000000005040"
        "000000000000f03f"
    )
    key = pairing.pairing_key("0123-ABCD", "fingerprint", "nonce")
    assert pairing.client_proof(key)[:16] == "c24a4043c8905aed"


def test_a_faint_cell_beside_a_strong_one_keeps_its_detail():
    block = echoes()
    block.iq[:] *= np.logspace(-6, 6, 32).astype(np.float32)
    block.iq[:, 0, 0] = 0
    (received,) = sent(block)
    error = np.abs(received.iq - block.iq).max(axis=0)
    assert (error <= 10 ** (-90 / 20) * np.abs(block.iq).max(axis=0)).all()
    assert received.iq.dtype == np.complex64
    np.testing.assert_array_equal(received.distance_m, block.distance_m)


def test_half_an_hour_of_echoes_is_15_megabytes():
    (second,) = encode_records(echoes())
    assert 1800 * len(second) < 15.1e6


@pytest.mark.parametrize(
    ("shape", "fs"), [((900, 3, 32), 20), ((3, 16, 1024), 10), ((20000, 1, 1), 1500)]
)
def test_a_long_block_is_cut_into_records_that_fit_a_packet(shape, fs):
    block = echoes(shape, fs)
    assert all(unpack(pack(1, [record])) for record in encode_records(block))
    parts = sent(block)
    assert [p.time_s for p in parts[1:]] == pytest.approx([p.end_s for p in parts[:-1]])
    np.testing.assert_allclose(np.vstack([p.iq for p in parts]), block.iq, atol=2e-4)


def test_frames_that_are_not_numbers_become_gaps():
    block = echoes()
    block.iq[0, 0, 0], block.iq[5, 1, 1], block.iq[6, 2, 2] = np.nan, np.inf, 1e30j
    spans = [(part.time_s, len(part.iq)) for part in sent(block)]
    assert spans == [(100.05, 4), (100.35, 13)]


@pytest.mark.parametrize("item", [LIGHT, COUGH, replace(LIGHT, value=None)])
def test_readings_and_sounds_arrive_unchanged(item):
    assert sent(item) == [item]


def test_an_infinite_level_is_unknown():
    assert sent(replace(LIGHT, value=math.inf))[0].value is None


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        (echoes((1, 17, 1)), "antennas"),
        (echoes((1, 1, 1025)), "range cells"),
        (echoes((1, 1, 1), fs=math.nan), "frame rate"),
        (echoes((1, 16, 1024), fs=20), "x frame rate"),
        (replace(echoes(), carrier_hz=0), "carrier"),
        (replace(echoes(), distance_m=np.zeros(3)), "one distance a cell"),
        (replace(echoes(), distance_m=np.full(32, np.nan)), "within 1000 m"),
        (replace(LIGHT, time_s=math.inf), "a time"),
        (replace(LIGHT, source="sensor.lamp"), "not one of a node's sensors"),
        (replace(COUGH, end_s=1.0), "length"),
    ],
)
def test_what_is_beyond_the_limits_is_refused(item, cause):
    with pytest.raises(InputError, match=cause):
        encode_records(item)


@pytest.mark.parametrize(
    ("packet", "cause"),
    [
        (pack(1, []), "size"),
        (bytes(limits.MAX_PACKET_BYTES + 1), "size"),
        (pack(1, encode_records(LIGHT) * 257), "over 256 records"),
        (pack(1, encode_records(LIGHT))[:-1], "cut short"),
        (pack(2**63, encode_records(LIGHT)), "sequence"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_packet_is_refused(packet, cause):
    with pytest.raises(InputError, match=cause):
        unpack(packet)


def test_codes_of_a_later_version_are_tolerated():
    def with_code(item):
        (record,) = encode_records(item)
        return decode_record(record[:13] + b"\x63" + record[14:])

    assert with_code(LIGHT) is None
    assert with_code(COUGH).kind is SoundKind.OTHER


@given(
    st.sampled_from([echoes((2, 2, 2)), LIGHT, COUGH]),
    st.lists(st.tuples(st.integers(0, 120), st.binary(min_size=1, max_size=8))),
    st.integers(0, 120),
)
def test_a_damaged_record_is_refused_or_finite(item, damage, length):
    record = bytearray(encode_records(item)[0])
    for at, junk in damage[:3]:
        record[at : at + len(junk)] = junk
    record = record[: 13 + length]
    record[1:5] = struct.pack("<I", len(record) - 13)
    with suppress(InputError):
        match decode_record(unpack(pack(1, [bytes(record)]))[1][0]):
            case EchoBlock() as block:
                assert np.isfinite(block.iq).all()
                assert math.isfinite(block.end_s)
            case RoomReading(time_s=time_s, value=value):
                assert math.isfinite(time_s + (value or 0))
            case Sound() as sound:
                assert math.isfinite(sound.end_s + sound.level_db + sound.confidence)


@given(st.binary(max_size=200))
def test_any_bytes_are_refused_or_a_packet(packet):
    with suppress(InputError):
        assert pack(*unpack(packet)) == packet


@pytest.mark.parametrize("message", MESSAGES)
def test_control_messages_arrive_unchanged_beside_unknown_keys(message):
    plain = json.loads(control.encode_control(message)) | {"later": [1]}
    assert control.decode_control(json.dumps(plain)) == message


@pytest.mark.parametrize(
    "text",
    [
        "[" * 4000,
        "[]",
        " " * 5000,
        '{"type": "set_microphone", "on": "false"}',
        '{"type": "acknowledge", "through": 1e999}',
        '{"type": "acknowledge", "through": -1}',
        '{"type": "clock_request", "sent_s": NaN}',
        '{"type": "pair_reply", "token": "a\\nb", "proof": ""}',
        '{"type": "status", "failing": "radar", "microphone_on": true}',
    ],
    ids=range(9),
)
def test_a_bad_control_message_is_refused(text):
    with pytest.raises(InputError):
        control.decode_control(text)


@given(
    st.sampled_from(MESSAGES),
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text(), st.lists
    ),
    st.data(),
)
def test_any_value_in_a_control_message_is_refused_or_kept(message, value, data):
    plain = json.loads(control.encode_control(message))
    plain[data.draw(st.sampled_from(sorted(plain)))] = value
    with suppress(InputError):
        if decoded := control.decode_control(json.dumps(plain)):
            assert json.loads(control.encode_control(decoded)) == plain
