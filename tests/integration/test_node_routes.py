"""From each kind of radar, through a real node process, to an entity. In real time."""

import asyncio
import os
import re
import signal
import socket
import sys
import time
import tty
from contextlib import asynccontextmanager

import numpy as np
import pytest

from custom_components.sleep_radar.sensor.live import MEASUREMENT_INTERVAL_S
from sleep_radar_lab.emulators.streams import kit_datagram, module_phase
from sleep_radar_lab.simulator import Radar, Scenario
from sleep_radar_node.link import Identity

from ..node.harness import HOST, settings, until
from .paired import pair_with

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("socket_enabled")]

BREATHS_PER_MIN = 13
LENGTH_S = 120


def simulated_frames(**radar):
    room = Scenario(LENGTH_S, seed=1, radar=Radar(cells=64, **radar))
    room.sleeper(breaths_per_min=BREATHS_PER_MIN, restless=0, variability=0)
    return np.concatenate([frames for _, frames in room.chirps(per_frame=1)])


@asynccontextmanager
async def node_process(*arguments):
    """Yield the port of a node, and check that it stops cleanly."""
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", *map(str, arguments)),
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    try:
        first_line = (await process.stdout.readline()).decode()
        assert "Listening" in first_line
        yield int(re.search(r"port (\d+)", first_line)[1])
    finally:
        process.send_signal(signal.SIGTERM)
        log = (await process.communicate())[0].decode()
        print(log)
    assert process.returncode == 0
    assert "Traceback" not in log


@asynccontextmanager
async def sending(pieces, interval_s, send):
    """Send pieces on time, from a thread that Home Assistant cannot hold up."""
    is_done = False

    def work():
        began_s = time.monotonic()
        for index, piece in enumerate(pieces):
            time.sleep(max(0, began_s + index * interval_s - time.monotonic()))
            if is_done:
                return
            send(piece)

    task = asyncio.ensure_future(asyncio.to_thread(work))
    try:
        yield
    finally:
        is_done = True
        await task


def settings_file(folder, sensors):
    path = folder / "node.toml"
    path.write_text(settings(folder, sensors))
    return path


async def breathing_rate(home, port, folder, later_s=0):
    """Pair as a user does, and return the entity's first rate, or a later one."""
    await pair_with(home, HOST, port, Identity(folder / "state").new_pairing_code())

    def state():
        return home.states.get("sensor.left_breathing_rate").state

    await until(lambda: state() not in ("unknown", "unavailable"), 90)
    await asyncio.sleep(later_s)
    assert home.states.get("binary_sensor.left_in_bed").state == "on"
    return float(state())


async def test_the_spi_chip_and_the_room_sensors(home, tmp_path):
    frames = tmp_path / "frames.npy"
    np.save(frames, simulated_frames(bandwidth_hz=1.906e9, carrier_hz=59e9))
    sensors = '[radar]\ndriver = "bgt60tr13c"\n[microphone]\n[light]\n[climate]'
    config = settings_file(tmp_path, sensors)
    command = ("sleep_radar_lab.emulators", frames, "run", "--config", config)
    async with node_process(*command) as port:
        rate = await breathing_rate(home, port, tmp_path)
    assert rate == pytest.approx(BREATHS_PER_MIN, abs=1)


async def test_the_wifi_kit_with_a_tenth_of_its_datagrams_lost(home, tmp_path):
    frames = simulated_frames(antennas=1, fs=200, bandwidth_hz=0.46e9)
    arrives = np.random.default_rng(0).random(len(frames)) > 0.1
    with socket.socket(type=socket.SOCK_DGRAM) as kit:
        kit.bind((HOST, 0))
        kit.settimeout(60)
        radar = f'driver = "udp_kit"\nhost = "{HOST}"\nport = {kit.getsockname()[1]}'
        config = settings_file(tmp_path, f"[radar]\n{radar}")
        async with node_process("sleep_radar_node", "run", "--config", config) as port:
            _, node = await asyncio.to_thread(kit.recvfrom, 100)

            def send(counter):
                if arrives[counter]:
                    kit.sendto(kit_datagram(counter, frames[counter]), node)

            async with sending(range(1, len(frames)), 0.005, send):
                rate = await breathing_rate(home, port, tmp_path)
    assert rate == pytest.approx(BREATHS_PER_MIN, abs=1)


async def test_the_serial_module(home, tmp_path):
    time_s = np.arange(0, LENGTH_S, 1 / 8)
    noise_rad = np.random.default_rng(0).normal(0, 0.05, len(time_s))
    # Breaths that are all alike would be a machine's.
    depth_rad = 4 + np.sin(time_s / 2.1) + 0.5 * np.sin(time_s / 1.3)
    cycle_rad = 2 * np.pi * BREATHS_PER_MIN / 60 * time_s + 0.2 * np.sin(time_s / 1.7)
    phase_rad = depth_rad * np.sin(cycle_rad) + noise_rad
    module, port_end = os.openpty()
    tty.setraw(port_end)
    radar = f'[radar]\ndriver = "mr60bha2"\ndevice = "{os.ttyname(port_end)}"'
    config = settings_file(tmp_path, radar)
    try:
        async with (
            node_process("sleep_radar_node", "run", "--config", config) as port,
            sending(phase_rad, 1 / 8, lambda rad: os.write(module, module_phase(rad))),
        ):
            rate = await breathing_rate(home, port, tmp_path)
    finally:
        os.close(module)
        os.close(port_end)
    assert rate == pytest.approx(BREATHS_PER_MIN, abs=1)


async def test_a_real_recording_replayed(home, tmp_path, data_dir):
    recording = data_dir / "radar/breathing/a121_sitting_1.npz"
    options = ("--port", 0, "--state-dir", tmp_path / "state")
    async with node_process("sleep_radar_node", "replay", recording, *options) as port:
        # The clip is over before the entity is written for the second time.
        rate = await breathing_rate(home, port, tmp_path, MEASUREMENT_INTERVAL_S + 3)
    # Acconeer's own figure for the whole clip. The entity shows one moment of it,
    # and its breaths are uneven.
    assert rate == pytest.approx(18.7, rel=0.1)
