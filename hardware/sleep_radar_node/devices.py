"""The sensors that a configuration names, and how to open each."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from sleep_radar_dsp.formats.wire.control import Sensor

from .config import Bgt60Config, Config, Mr60bha2Config, RadarConfig, UdpKitConfig
from .drivers.base import Clock, Driver
from .drivers.bgt60.driver import Bgt60
from .drivers.i2c import Bh1750, Sht4x
from .drivers.microphone import Microphone
from .drivers.mr60bha2 import Mr60bha2
from .drivers.udp_kit import UdpKit


@dataclass(frozen=True, slots=True)
class Device:
    """One piece of hardware, under the name of its section."""

    section: str
    model: str
    sensors: tuple[Sensor, ...]
    open: Callable[[Clock], Driver]


def radar_of(config: RadarConfig) -> Device:
    """Return the radar."""
    radar = partial(Device, "radar", sensors=(Sensor.RADAR,))
    match config:
        case Bgt60Config():
            return radar("BGT60TR13C", open=partial(Bgt60, config))
        case UdpKitConfig():
            return radar("BGT60TR13C Wi-Fi kit", open=partial(UdpKit, config))
        case Mr60bha2Config():
            return radar("MR60BHA2", open=partial(Mr60bha2, config))


def devices_of(config: Config) -> list[Device]:
    """Return every device, the radar first."""
    devices = [radar_of(config.radar)]
    if config.microphone:
        microphone = partial(Microphone, config.microphone)
        devices.append(
            Device("microphone", "PortAudio", (Sensor.MICROPHONE,), microphone)
        )
    if config.light:
        light = partial(Bh1750, config.light)
        devices.append(Device("light", "BH1750", (Sensor.LIGHT,), light))
    if config.climate:
        sensors = (Sensor.TEMPERATURE, Sensor.HUMIDITY)
        devices.append(
            Device("climate", "SHT4x", sensors, partial(Sht4x, config.climate))
        )
    return devices
