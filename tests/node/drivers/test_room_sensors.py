"""Light, climate and sound."""

import time
from contextlib import closing

import numpy as np
import pytest

from sleep_radar_dsp.room import RoomReading
from sleep_radar_lab.emulators.room import I2cBus, SoundCard
from sleep_radar_node.config import ClimateConfig, LightConfig, MicrophoneConfig
from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.drivers.i2c import Bh1750, Sht4x, crc8
from sleep_radar_node.drivers.microphone import Microphone

from ..signals import read


@pytest.fixture
def bus(plug_in):
    return plug_in(I2cBus(lx=12.5, celsius=21.5, percent=48))


def test_light_is_read_once_a_second(bus, clock):
    sensor = Bh1750(LightConfig(), clock)
    assert [(r.source, r.value) for r in sensor.read()] == [("node:light", 12.5)]
    clock.sleep(0.99)
    assert sensor.read() == []
    clock.sleep(0.02)
    assert sensor.read()


def test_climate_is_corrected_and_kept_in_range(bus, clock):
    bus.percent = 104
    temperature, humidity = Sht4x(ClimateConfig(temperature_offset_c=-2), clock).read()
    assert temperature.value == pytest.approx(19.5, abs=0.01)
    assert (humidity.source, humidity.value) == ("node:humidity", 100)


def test_the_checksum_is_sensirions(bus, clock):
    assert crc8(b"\xbe\xef") == 0x92
    bus.is_noisy = True
    with pytest.raises(SensorError, match="checksum"):
        Sht4x(ClimateConfig(), clock).read()


def test_a_missing_chip_or_bus_is_explained(bus, clock):
    with pytest.raises(SensorError, match=r"address 0x5c.*i2cdetect -y 1"):
        Bh1750(LightConfig(address=0x5C), clock).read()
    with pytest.raises(SensorError, match="i2c-3 does not exist: switch I2C on"):
        Bh1750(LightConfig(i2c_bus=3), clock)


def tone(fs):
    return (0.01 * np.sin(2 * np.pi * 1000 * np.arange(fs) / fs)).astype(np.float32)


@pytest.mark.parametrize("fs", [16000, 48000])
def test_a_microphone_gives_levels_at_whatever_rate_it_has(plug_in, fs):
    card = plug_in(SoundCard(tone(fs), fs))
    with closing(
        Microphone(MicrophoneConfig(full_scale_db=100), time.monotonic)
    ) as driver:
        fresh_start, level = [m for m in read(driver, 2) if isinstance(m, RoomReading)][
            :2
        ]
        assert card.is_open
    assert not card.is_open
    assert fresh_start.value is None
    assert level.value == pytest.approx(58.5, abs=2)


def test_an_unplugged_microphone_is_noticed_and_found_again(plug_in, clock):
    card = plug_in(SoundCard(tone(16000), 16000))
    with closing(Microphone(MicrophoneConfig(), clock)) as driver:
        card.is_plugged_in = False
        clock.sleep(5)
        with pytest.raises(SensorError, match="no audio"):
            driver.read()
    with pytest.raises(SensorError, match="arecord -l"):
        Microphone(MicrophoneConfig(), clock)
    card.is_plugged_in = True
    with pytest.raises(SensorError):
        Microphone(MicrophoneConfig(), clock)
    Microphone(MicrophoneConfig(), clock).close()
