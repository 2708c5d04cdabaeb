"""The Wi-Fi kit's driver, against a socket on loopback."""

import socket
from contextlib import closing

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.radar.chirps import echoes_from_chirps
from sleep_radar_lab.emulators.streams import kit_datagram
from sleep_radar_node.config import UdpKitConfig
from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.drivers.udp_kit import Regrouper, UdpKit

from ..harness import HOST
from ..signals import tone_frames

# Ten of the kit's frames make one of ours, so each ten are alike here.
FRAMES = tone_frames(cell=2, frames=100, antennas=1)


class Kit:
    def __init__(self, server, clock, **config):
        self._server, self._clock = server, clock
        self.driver = UdpKit(UdpKitConfig(*server.getsockname(), **config), clock)
        self.greeting, self.address = server.recvfrom(100)

    def send(self, *datagrams, every_s=0.005):
        blocks = []
        for datagram in datagrams:
            self._server.sendto(datagram, self.address)
            self._clock.sleep(every_s)
            blocks += self.driver.read()
        return blocks

    def stream(self, counters):
        return self.send(*(kit_datagram(n, FRAMES[n // 10 % 100]) for n in counters))


@pytest.fixture
def server(loopback):
    with socket.socket(type=socket.SOCK_DGRAM) as server:
        server.bind((HOST, 0))
        server.settimeout(10)
        yield server


@pytest.fixture
def kit(server, clock):
    kit = Kit(server, clock)
    with closing(kit.driver):
        yield kit


def turns(blocks):
    cell = np.concatenate([block.iq[:, 0, 2] for block in blocks])
    return np.angle(cell[1:] / cell[:-1])


def test_the_kit_is_switched_on_and_off(kit, server):
    assert kit.greeting == b'{"radar_transmission":"enable"}'
    kit.driver.close()
    assert server.recv(100) == b'{"radar_transmission":"disable"}'


def test_lost_repeated_and_reordered_datagrams_leave_an_even_stream(kit):
    rng = np.random.default_rng(0)
    counters = np.repeat(np.arange(1, 700), rng.choice(3, 699, p=[0.2, 0.7, 0.1]))
    blocks = kit.stream(sorted(counters.tolist(), key=lambda n: n + rng.uniform(0, 25)))

    assert [block.iq.shape for block in blocks] == [(20, 1, 8)] * 3
    assert blocks[0].fs == pytest.approx(19.98, abs=0.01)
    assert blocks[0].distance_m[2] == pytest.approx(0.688, abs=0.01)
    assert blocks[2].time_s == pytest.approx(blocks[1].end_s, abs=0.011)
    assert turns(blocks) == pytest.approx(0.3, abs=0.01)


def test_a_long_loss_is_a_gap(kit, clock):
    blocks = kit.stream(range(1, 100))
    clock.sleep(1)
    before, after = blocks + kit.stream(range(300, 560))
    assert len(before.iq) == 10
    assert after.time_s - before.end_s == pytest.approx(1, abs=0.02)


def test_real_frames_of_three_antennas(server, clock, data_dir):
    raw = np.load(data_dir / "radar/bgt60_raw/moving_3rx/RadarIfxAvian_00/radar.npy")
    kit = Kit(server, clock, antennas=3, chirps=64, frame_period_s=0.05)
    with closing(kit.driver):
        (block,) = kit.send(*(kit_datagram(n, raw[n]) for n in range(31)), every_s=0.05)
    direct = echoes_from_chirps(raw[:20], time_s=0, fs=20, start_hz=58e9, end_hz=60e9)
    np.testing.assert_array_equal(block.iq, direct.iq[..., :8])


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=20)
@given(junk=st.lists(st.binary(max_size=300), max_size=5))
def test_junk_and_stray_counters_do_not_disturb_the_stream(server, clock, junk):
    kit = Kit(server, clock)
    blocks = kit.stream(range(1, 100))
    too_loud = kit_datagram(100, FRAMES[0] + 4096)
    kit.send(*junk, *(b"\x01\xff" + j for j in junk), too_loud, every_s=0)
    blocks += kit.stream([2**32 - 1, 3, *range(100, 250)])
    kit.driver.close()
    server.recv(100)
    assert turns(blocks) == pytest.approx([0.3] * 19, abs=0.01)


def test_another_sender_is_not_heard(kit):
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        stranger.sendto(kit_datagram(10**6, FRAMES[0]), kit.address)
    assert kit.stream(range(1, 250))


def test_a_silent_or_restarted_kit_is_a_fault(kit, clock):
    kit.stream(range(5000, 5010))
    clock.sleep(4)
    with pytest.raises(SensorError, match="sends no frames"):
        kit.stream([1])


def test_frames_of_another_size_are_explained(kit):
    datagram = kit_datagram(1, tone_frames()[0])
    with pytest.raises(SensorError, match="774 bytes, not 262"):
        kit.send(*[datagram] * 5, every_s=1)


@given(st.randoms(use_true_random=True))
@settings(max_examples=10)
def test_the_order_within_the_window_does_not_matter(random):
    def result(counters):
        regrouper = Regrouper(UdpKitConfig(HOST))
        frames = tone_frames(frames=260, antennas=1).transpose(0, 2, 3, 1)
        return [b.iq for n in counters for b in regrouper.add(n, frames[n], n / 200)]

    shuffled = sorted(range(260), key=lambda n: n + random.uniform(0, 25))
    assert len(result(shuffled)) == 1
    np.testing.assert_array_equal(result(shuffled), result(range(260)))
