"""`sleep-radar-node doctor`: try each sensor, and say what to fix."""

import socket
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import TypeVar

import numpy as np

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire.records import Measurement
from sleep_radar_dsp.room import Quantity, RoomReading

from .config import Config, NodeConfig
from .daemon import sole_use_of_sensors
from .devices import Device, devices_of
from .drivers.base import SensorError
from .link import Identity, Sensor

RADAR_S = 3.0
# Long enough for a driver to give up first, with advice of its own.
_TIMEOUT_S = 10.0
# The radar chain bridges a few lost frames, but not a steady loss.
_MIN_FRAME_SHARE = 0.9
# Working receivers differ by a few decibels, not by 40.
_DEAD_ANTENNA_RATIO = 0.01
# Quieter than any microphone's own hiss.
_MIN_SOUND_DB = 10.0
_UNITS = {
    Quantity.SOUND: "dB",
    Quantity.LIGHT: "lx",
    Quantity.TEMPERATURE: "°C",
    Quantity.HUMIDITY: "%",
}

Subject = TypeVar("Subject")


def run_doctor(config: Config) -> bool:
    """Print a line for each check, and say whether all passed."""
    with sole_use_of_sensors(config):
        results = [_report("node", _check_node, config.node)]
        results += [
            _report(device.section, _check_device, device)
            for device in devices_of(config)
        ]
    return all(results)


def _report(section: str, check: Callable[[Subject], str], subject: Subject) -> bool:
    try:
        verdict, text = "ok", check(subject)
    except (SensorError, InputError, OSError) as error:
        verdict, text = "FIX", str(error)
    print(f"{verdict:<4}{section:<12}{text}", flush=True)
    return verdict == "ok"


def _check_node(node: NodeConfig) -> str:
    identity = Identity(Path(node.state_dir))
    if identity.folder.stat().st_mode & 0o077:
        raise InputError(f"others can look inside: run `chmod 700 {identity.folder}`")
    family = socket.AF_INET6 if ":" in node.listen else socket.AF_INET
    try:
        socket.create_server((node.listen, node.port), family=family).close()
    except OSError as error:
        raise InputError(
            f"cannot listen on {node.listen} port {node.port}: change listen or port"
        ) from error
    if identity.is_paired:
        return "paired"
    return "not paired yet: start the node, then run `sudo sleep-radar-node pair`"


def _check_device(device: Device) -> str:
    is_radar = Sensor.RADAR in device.sensors
    found: list[Measurement] = []
    with closing(device.open(time.monotonic)) as driver:
        deadline_s = time.monotonic() + _TIMEOUT_S
        while time.monotonic() < deadline_s:
            found += driver.read()
            if summary := judge_echoes(found) if is_radar else _levels(found):
                return f"{device.model}: {summary}"
    raise SensorError("it opens, but measures nothing: check its wiring and settings")


def _levels(found: list[Measurement]) -> str:
    levels = {
        item.quantity: item.value
        for item in found
        if isinstance(item, RoomReading) and item.value is not None
    }
    if levels.get(Quantity.SOUND, _MIN_SOUND_DB) < _MIN_SOUND_DB:
        raise SensorError(
            "it delivers only silence: check its wiring, and that `alsamixer` "
            "does not show it muted"
        )
    return ", ".join(f"{level:.1f} {_UNITS[kind]}" for kind, level in levels.items())


def judge_echoes(found: list[Measurement]) -> str:
    """Describe a radar's echoes, or nothing while they are too few. A fault raises."""
    blocks = [item for item in found if isinstance(item, EchoBlock)]
    if not blocks or (span_s := blocks[-1].end_s - blocks[0].time_s) < RADAR_S:
        return ""
    iq = np.concatenate([block.iq for block in blocks])
    frames, antennas, cells = iq.shape
    share = frames / (span_s * blocks[0].fs)
    if share < _MIN_FRAME_SHARE:
        raise SensorError(
            f"{1 - share:.0%} of the frames are lost: improve the link, "
            "or stop what else keeps this machine busy"
        )
    summary = f"{frames / span_s:.1f} frames a second of {antennas} x {cells} cells"
    if cells == 1:
        return f"{summary}; it sees {'somebody' if iq.any() else 'nobody'}"
    motion = iq.std(axis=0)
    strength = motion.max(axis=1)
    if not strength.any():
        raise SensorError("every frame is the same: cut the radar's power for a moment")
    if strength.min() < _DEAD_ANTENNA_RATIO * strength.max():
        raise SensorError(
            f"antenna {strength.argmin() + 1} hears nothing: uncover it, "
            "or replace the board"
        )
    liveliest_m = blocks[0].distance_m[motion.sum(axis=0).argmax()]
    return f"{summary}; most movement at {liveliest_m:.2f} m"
