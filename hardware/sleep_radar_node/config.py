"""The node's settings, and the TOML file that holds them."""

import difflib
import tomllib
from collections.abc import Collection
from dataclasses import MISSING, Field, dataclass, field, fields
from pathlib import Path
from typing import Any, TypeVar

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire import DEFAULT_PORT

DEFAULT_PATH = Path("/etc/sleep-radar-node.toml")
_MAX_FILE_BYTES = 64 * 1024
_MAX_TEXT_CHARS = 255
# It becomes the name of a device, and is sent in every announcement.
_MAX_NAME_BYTES = 48
_KINDS = {str: "text in quotes", bool: "true or false", int: "a whole number"}

Section = TypeVar("Section")


def _number(default: float, low: float, high: float) -> Any:
    return field(default=default, metadata={"range": (low, high)})


@dataclass(frozen=True, slots=True)
class NodeConfig:
    """How the node appears on the network."""

    name: str = "Sleep Radar"
    listen: str = "0.0.0.0"
    port: int = _number(DEFAULT_PORT, 0, 65535)
    announce: bool = True
    state_dir: str = "/var/lib/sleep-radar-node"


@dataclass(frozen=True, slots=True)
class Bgt60Config:
    """A BGT60TR13C on SPI. The defaults are the DreamHAT+'s."""

    spi_bus: int = _number(0, 0, 99)
    spi_device: int = _number(0, 0, 9)
    # The frames need 1.5 MHz. Above 20 the chip would need its other read timing.
    spi_speed_hz: int = _number(12_500_000, 3_000_000, 20_000_000)
    gpio_chip: str = "/dev/gpiochip0"
    reset_pin: int = _number(12, 0, 511)
    irq_pin: int = _number(25, 0, 511)

    def __post_init__(self) -> None:
        if self.reset_pin == self.irq_pin:
            raise InputError("[radar] reset_pin and irq_pin must differ")


@dataclass(frozen=True, slots=True)
class UdpKitConfig:
    """Infineon's Wi-Fi kit. The defaults are those of its example firmware."""

    host: str
    port: int = _number(57345, 1, 65535)
    # The part of the sweep that is sampled. The firmware names a band 5 % wider.
    start_hz: float = _number(61.045e9, 57e9, 64e9)
    end_hz: float = _number(61.481e9, 57e9, 64e9)
    antennas: int = _number(1, 1, 3)
    chirps: int = _number(1, 1, 256)
    samples: int = _number(128, 16, 1024)
    frame_period_s: float = _number(0.00500396, 0.001, 0.2)

    def __post_init__(self) -> None:
        if self.end_hz <= self.start_hz:
            raise InputError("[radar] end_hz must be above start_hz")


@dataclass(frozen=True, slots=True)
class Mr60bha2Config:
    """Seeed's MR60BHA2 on a serial port."""

    device: str
    # Only a label: the module picks its target by itself.
    distance_m: float = _number(0.6, 0.3, 1.5)


@dataclass(frozen=True, slots=True)
class MicrophoneConfig:
    """A microphone; an empty `device` is the system's default."""

    device: str = ""
    full_scale_db: float = _number(120.0, 60, 160)


@dataclass(frozen=True, slots=True)
class LightConfig:
    """A BH1750."""

    i2c_bus: int = _number(1, 0, 99)
    address: int = _number(0x23, 0x08, 0x77)


@dataclass(frozen=True, slots=True)
class ClimateConfig:
    """An SHT40, SHT41 or SHT45."""

    i2c_bus: int = _number(1, 0, 99)
    address: int = _number(0x44, 0x08, 0x77)
    temperature_offset_c: float = _number(0.0, -20, 20)


RadarConfig = Bgt60Config | UdpKitConfig | Mr60bha2Config
_RADARS: dict[str, type[RadarConfig]] = {
    "bgt60tr13c": Bgt60Config,
    "udp_kit": UdpKitConfig,
    "mr60bha2": Mr60bha2Config,
}
_OTHER_SECTIONS = {
    "node": NodeConfig,
    "microphone": MicrophoneConfig,
    "light": LightConfig,
    "climate": ClimateConfig,
}


@dataclass(frozen=True, slots=True)
class Config:
    """The whole file. A sensor without a section is not used."""

    radar: RadarConfig
    node: NodeConfig = field(default_factory=NodeConfig)
    microphone: MicrophoneConfig | None = None
    light: LightConfig | None = None
    climate: ClimateConfig | None = None


def load_config(path: Path) -> Config:
    """Read a file, or say what is wrong with it."""
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_FILE_BYTES + 1)
        if len(content) > _MAX_FILE_BYTES:
            raise InputError("too large to be the node's settings")
        return parse_config(content.decode("utf-8-sig"))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    except ValueError as error:
        raise InputError(f"{path}: {error}") from error


def parse_config(text: str) -> Config:
    """Read settings from TOML."""
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid TOML: {error}") from error
    for name, table in tables.items():
        if not isinstance(table, dict):
            raise InputError(f"{name!r} must stand below a heading, such as [node]")
        _require_known("section", name, ["radar", *_OTHER_SECTIONS])
    radar = tables.pop("radar", {})
    if "driver" not in radar:
        raise InputError(f"[radar] needs a driver, one of: {', '.join(_RADARS)}")
    driver = str(radar.pop("driver"))
    _require_known("[radar] driver", driver, _RADARS)
    config = Config(
        _section("radar", _RADARS[driver], radar),
        **{
            name: _section(name, _OTHER_SECTIONS[name], tables[name]) for name in tables
        },
    )
    if len(config.node.name.encode()) > _MAX_NAME_BYTES:
        raise InputError(f"[node] name must be at most {_MAX_NAME_BYTES} bytes long")
    return config


def _section(name: str, kind: type[Section], table: dict[str, Any]) -> Section:
    settings = {setting.name: setting for setting in fields(kind)}  # type: ignore[arg-type]
    for key, value in table.items():
        _require_known(f"[{name}] setting", key, settings)
        _check(f"[{name}] {key}", settings[key], value)
    for key, setting in settings.items():
        if setting.default is MISSING and key not in table:
            raise InputError(f"[{name}] needs {key}")
    return kind(**table)


def _check(where: str, setting: Field[Any], value: Any) -> None:
    allowed = (int, float) if setting.type is float else (setting.type,)
    if type(value) not in allowed:
        kind = _KINDS.get(setting.type, "a number")  # type: ignore[arg-type]
        raise InputError(f"{where} must be {kind}")
    if isinstance(value, str):
        if not value.strip() and setting.default != "":
            raise InputError(f"{where} must not be empty")
        if len(value) > _MAX_TEXT_CHARS or not value.isprintable():
            raise InputError(f"{where} must be one short line")
    elif "range" in setting.metadata:
        low, high = setting.metadata["range"]
        if not low <= value <= high:
            raise InputError(f"{where} must be from {low:.12g} to {high:.12g}")


def _require_known(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        near = difflib.get_close_matches(name, known, n=1)
        hint = f"did you mean {near[0]}?" if near else f"there are: {', '.join(known)}"
        raise InputError(f"unknown {what} {name!r}; {hint}")
