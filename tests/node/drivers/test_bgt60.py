"""The SPI driver against the emulated chip."""

import sys
from contextlib import closing

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sleep_radar_dsp.radar.chirps import echoes_from_chirps
from sleep_radar_lab.emulators.bgt60 import Bgt60Chip
from sleep_radar_node.config import Bgt60Config, UdpKitConfig
from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.drivers.bgt60 import driver
from sleep_radar_node.drivers.bgt60.bus import unpack_samples
from sleep_radar_node.drivers.bgt60.driver import Bgt60
from sleep_radar_node.drivers.bgt60.profile import SLEEP_PROFILE
from sleep_radar_node.drivers.bgt60.registers import decode

from ..signals import read, tone_frames


@pytest.fixture
def chip(plug_in, clock):
    return plug_in(Bgt60Chip(tone_frames(frames=100), clock, clock.sleep))


def test_the_sleep_profile_decodes_to_its_band_rate_and_duty_cycle():
    waveform = decode(SLEEP_PROFILE)
    assert waveform.ramp_hz == pytest.approx((57.944e9, 60.0e9), abs=2e6)
    assert waveform.sampled_hz == pytest.approx((58.093e9, 59.999e9), abs=2e6)
    assert (waveform.antennas, waveform.chirps, waveform.samples) == (3, 16, 128)
    assert waveform.sample_rate_hz == 2e6
    assert 20 <= 1 / waveform.frame_period_s < 20.1
    assert waveform.chirps * waveform.chirp_period_s < 1.3e-3
    assert waveform.duty_cycle == pytest.approx(0.023, abs=0.001)


def test_infineons_own_registers_decode_to_what_it_says_of_them():
    theirs = {0x01: 0x088210, 0x11: 0x1FF41F, 0x2D: 0x44C40A, 0x2E: 0}
    theirs |= {0x30: 0xF5208C, 0x31: 0xA4, 0x32: 0x252}
    waveform = decode(SLEEP_PROFILE | theirs)
    assert (waveform.antennas, waveform.chirps, waveform.samples) == (1, 1, 128)
    assert waveform.sample_rate_hz == pytest.approx(2_352_941)
    assert waveform.sampled_hz[1] == pytest.approx(61.4799e9, abs=1e6)
    kit = UdpKitConfig("kit")
    assert waveform.sampled_hz == pytest.approx((kit.start_hz, kit.end_hz), abs=1e6)
    assert waveform.chirp_period_s == pytest.approx(69.45e-6, rel=0.005)
    assert waveform.frame_period_s == pytest.approx(5.00396e-3, rel=0.005)


@given(st.lists(st.tuples(st.integers(0, 4095), st.integers(0, 4095))))
def test_twelve_bit_samples_are_unpacked(pairs):
    packed = b"".join((first << 12 | second).to_bytes(3) for first, second in pairs)
    assert unpack_samples(packed).tolist() == [x for pair in pairs for x in pair]


def test_a_target_shows_in_its_cell_with_its_phase(chip, clock):
    started_s = clock()
    with closing(Bgt60(Bgt60Config(), clock)) as radar:
        blocks = read(radar, 3)
        assert chip.is_transmitting
    assert not chip.is_transmitting
    assert chip.open_handles == 0

    assert blocks[0].time_s == pytest.approx(started_s, abs=0.05)
    assert blocks[2].time_s == pytest.approx(blocks[1].end_s, abs=1e-6)
    iq = np.vstack([block.iq for block in blocks])
    assert iq.shape == (60, 3, 32)
    assert (np.abs(iq).argmax(axis=2) == 8).all()
    assert blocks[0].distance_m[8] == pytest.approx(0.63, abs=0.01)
    assert np.angle(iq[1:, :, 8] / iq[:-1, :, 8]) == pytest.approx(0.3, abs=0.01)
    assert np.angle(iq[:, 1:, 8] / iq[:, :-1, 8]) == pytest.approx(1.0, abs=0.01)


def test_real_frames_come_through_sample_for_sample(data_dir, plug_in, clock):
    raw = np.load(data_dir / "radar/bgt60_raw/moving_3rx/RadarIfxAvian_00/radar.npy")
    plug_in(Bgt60Chip(raw, clock, clock.sleep))
    with closing(Bgt60(Bgt60Config(), clock)) as radar:
        (block,) = read(radar, 1)
    direct = echoes_from_chirps(
        raw[:20, :, :16], time_s=0, fs=20, start_hz=58e9, end_hz=60e9
    )
    np.testing.assert_array_equal(block.iq, direct.iq[..., :32])


def test_a_short_delay_loses_nothing(chip, clock):
    with closing(Bgt60(Bgt60Config(), clock)) as radar:
        (first,) = read(radar, 1)
        clock.sleep(0.12)
        (second,) = read(radar, 1)
    assert second.time_s == pytest.approx(first.end_s, abs=1e-6)
    assert np.angle(second.iq[0, 0, 8] / first.iq[-1, 0, 8]) == pytest.approx(
        0.3, abs=0.01
    )


def test_an_overflow_becomes_a_gap_and_the_frames_stay_aligned(chip, clock):
    with closing(Bgt60(Bgt60Config(), clock)) as radar:
        for _ in range(5):
            radar.read()
        clock.sleep(2)
        before, after = read(radar, 2)
    assert len(before.iq) == 5
    assert after.time_s - before.end_s == pytest.approx(2, abs=0.1)
    assert np.angle(after.iq[:, 1, 8] / after.iq[:, 0, 8]) == pytest.approx(1, abs=0.01)


def test_endless_overflows_are_a_fault(chip, clock):
    with closing(Bgt60(Bgt60Config(), clock)) as radar:
        for _ in range(4):
            clock.sleep(1)
            assert radar.read() == []
        clock.sleep(1)
        with pytest.raises(SensorError, match="keeps overflowing"):
            radar.read()


@pytest.mark.parametrize(
    ("fault", "settings", "advice"),
    [
        ({"chip_id": 0}, {}, "does not answer"),
        ({"chip_id": 0x000707}, {}, "id is 0x000707"),
        ({"clean_up_to_hz": 5e6}, {}, "test pattern arrived damaged"),
        ({}, {"irq_pin": 24}, "check irq_pin"),
        ({}, {"spi_bus": 1}, "spidev1.0 does not exist: switch SPI on"),
        ({}, {"gpio_chip": "/dev/gpiochip4"}, "gpiodetect"),
    ],
)
def test_a_fault_is_explained_and_leaves_nothing_open(
    plug_in, clock, monkeypatch, fault, settings, advice
):
    monkeypatch.setattr(
        driver, "_FRAME_TIMEOUT_S", 0.1 if "irq_pin" in settings else 60
    )
    chip = plug_in(Bgt60Chip(tone_frames(), clock, clock.sleep))
    vars(chip).update(fault)
    with pytest.raises(SensorError, match=advice):
        Bgt60(Bgt60Config(**settings), clock)
    assert (chip.open_handles, chip.is_transmitting) == (0, False)


def test_a_missing_library_is_named(monkeypatch, clock):
    monkeypatch.setitem(sys.modules, "spidev", None)
    with pytest.raises(SensorError, match=r"spidev is missing.*sleep-radar\[node\]"):
        Bgt60(Bgt60Config(), clock)
