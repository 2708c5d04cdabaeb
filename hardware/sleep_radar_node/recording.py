"""`sleep-radar-node record` and `replay`: echoes to a file, and back out."""

import time
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import read_echo_file, write_echo_file
from sleep_radar_dsp.formats.infineon import read_infineon
from sleep_radar_dsp.formats.wire.records import encode_records

from .config import Config
from .daemon import sole_use_of_sensors
from .devices import radar_of
from .drivers.base import Driver, SensorError


def record(config: Config, path: Path, duration_s: float) -> None:
    """Save the radar's echoes. No other sensor is opened."""
    if path.exists():
        raise InputError(f"{path}: exists already")
    with (
        sole_use_of_sensors(config),
        closing(radar_of(config.radar).open(time.monotonic)) as radar,
    ):
        print(f"Recording for {duration_s:g} s; Ctrl-C ends it early.", flush=True)
        try:
            write_echo_file(path, _blocks_from(radar, duration_s))
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from error
    print(f"Saved {path}. It shows breathing and movement, and holds no audio.")


def _blocks_from(radar: Driver, duration_s: float) -> Iterator[EchoBlock]:
    recorded_s = 0.0
    try:
        with suppress(KeyboardInterrupt):
            while recorded_s < duration_s:
                for block in radar.read():
                    assert isinstance(block, EchoBlock)
                    recorded_s += block.end_s - block.time_s
                    yield block
    except SensorError as error:
        if not recorded_s:
            raise
        # What led up to a fault is what a bug report needs.
        print(f"The radar failed after {recorded_s:.0f} s: {error}")


def open_recording(path: Path) -> Iterator[EchoBlock]:
    """Return an echo file's or an Infineon folder's blocks. A bad one fails here."""
    blocks = _named(path)
    return chain([next(blocks)], blocks)


def _named(path: Path) -> Iterator[EchoBlock]:
    try:
        blocks = read_infineon(path) if path.is_dir() else read_echo_file(path)
        first = next(blocks)
        # Refuses frames that are too large for the link.
        encode_records(first)
        yield first
        yield from blocks
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
