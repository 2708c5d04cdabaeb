from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.formats.wire.records import encode_records, unpack
from sleep_radar_node.link import backlog
from sleep_radar_node.link.backlog import Backlog

from .support import echoes, light

SMALL, LARGE = encode_records(light(0)) + encode_records(echoes(shape=(160, 3, 32)))


def test_half_an_hour_of_a_full_node_fits():
    kept = Backlog()
    (second,) = encode_records(echoes())
    for time_s in range(2000):
        for record in (second, SMALL, SMALL, SMALL):
            kept.append(time_s, record)
    assert kept.span_s == 1800
    assert kept.size_bytes < 17e6


def test_large_frames_are_bounded_by_bytes():
    kept = Backlog()
    for _ in range(1000):
        kept.append(0, LARGE)
    assert 0.99 * backlog.MAX_BYTES < kept.size_bytes <= backlog.MAX_BYTES
    assert not kept.has_room(sent=999)
    assert kept.has_room(sent=1000)


@given(
    st.lists(st.tuples(st.sampled_from([0, 1]), st.integers(1, 300)), max_size=4),
    st.integers(0, 400),
)
def test_packets_hold_each_unacknowledged_record_once(runs, acknowledged):
    kept = Backlog()
    records = [
        (SMALL, LARGE)[big] for big, n in runs for _ in range(n % 9 if big else n)
    ]
    for record in records:
        kept.append(0, record)
    kept.acknowledge(acknowledged)

    received, after = [], 0
    while due := kept.packet_after(after):
        packet, after = due
        first, part = unpack(packet)
        assert first == acknowledged + len(received) + 1
        received += part
    assert received == records[acknowledged:]
