"""`pair`, `doctor` and `record`, as someone at the Pi would use them."""

import re

import numpy as np
import pytest

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.formats.echo_file import read_echo_file
from sleep_radar_lab.emulators.bgt60 import Bgt60Chip
from sleep_radar_lab.emulators.room import SHT4X, I2cBus, SoundCard
from sleep_radar_node import doctor
from sleep_radar_node.cli import main
from sleep_radar_node.config import load_config
from sleep_radar_node.daemon import sole_use_of_sensors
from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.link import Identity

from .harness import settings
from .signals import tone_frames

RADAR = '[radar]\ndriver = "bgt60tr13c"\n'


@pytest.fixture
def command(loopback, tmp_path, capsys):
    def run(*words, sensors=RADAR):
        path = tmp_path / "node.toml"
        path.write_text(settings(tmp_path, sensors))
        status = main([*map(str, words), "--config", str(path)])
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run


@pytest.fixture
def chip(plug_in, clock):
    return plug_in(Bgt60Chip(tone_frames(), clock, clock.sleep))


def test_pair_prints_the_code_that_the_daemon_will_accept(command, tmp_path):
    status, printed = command("pair")
    assert status == 0
    assert Identity(tmp_path / "state").pairing_code() in printed
    assert "locks out" not in printed
    Identity(tmp_path / "state").issue_token()
    assert "locks out" in command("pair")[1]


def test_bad_settings_end_with_one_line(command):
    status, printed = command("run", sensors="[radar]")
    assert status == 2
    assert re.fullmatch(
        r"sleep-radar-node: .*node\.toml: .*needs a driver.*\n", printed
    )


def test_the_doctor_passes_a_sound_node(command, chip, plug_in):
    plug_in(I2cBus(lx=2.5))
    status, printed = command("doctor", sensors=RADAR + "[light]\n[climate]")
    assert status == 0, printed
    assert "of 3 x 32 cells; most movement at 0.63 m" in printed
    assert "BH1750: 2.5 lx" in printed
    assert "SHT4x: 18.0 °C, 45.0 %" in printed


def test_the_doctor_names_every_fault_in_one_run(command, chip, plug_in, tmp_path):
    (tmp_path / "state").mkdir()
    (tmp_path / "state").chmod(0o755)
    chip.chip_id = 0xFFFFFF
    plug_in(I2cBus()).plugged_in.remove(SHT4X)
    plug_in(SoundCard(np.zeros(16000, np.float32), 16000))
    status, printed = command(
        "doctor", sensors=RADAR + "[microphone]\n[light]\n[climate]"
    )
    assert status == 1
    advice = [
        "FIX.*chmod 700",
        "FIX.*40 pins",
        "FIX.*alsamixer",
        "ok",
        "FIX.*i2cdetect",
    ]
    for pattern, line in zip(advice, printed.splitlines(), strict=True):
        assert re.match(pattern, line)


@pytest.mark.parametrize(
    ("gains", "every_s", "advice"),
    [((1, 0, 1), 1, "antenna 2"), ((0, 0, 0), 1, "the same"), ((1, 1, 1), 2, "lost")],
)
def test_the_doctor_judges_the_echoes(gains, every_s, advice):
    noise = np.random.default_rng(0).normal(size=(20, 3, 4))
    iq = (5 + noise * np.reshape(gains, (3, 1))).astype(np.complex64)
    blocks = [EchoBlock(n * every_s, 20, iq, np.arange(4.0), 6e10) for n in range(4)]
    with pytest.raises(SensorError, match=advice):
        doctor.judge_echoes(blocks)


@pytest.mark.parametrize("words", [["doctor"], ["run"], ["record", "never.npz"]])
def test_nothing_takes_the_radar_from_a_running_node(command, chip, tmp_path, words):
    command("pair")
    with sole_use_of_sensors(load_config(tmp_path / "node.toml")):
        status, printed = command(*words)
    assert (status, chip.frames_made) == (2, 0)
    assert "systemctl stop" in printed


def test_record_saves_echoes_and_opens_no_microphone(
    command, chip, tmp_path, monkeypatch
):
    monkeypatch.setattr("sleep_radar_node.devices.Microphone", pytest.fail)
    path = tmp_path / "report.npz"
    status, _ = command(
        "record", path, "--seconds", 1.5, sensors=RADAR + "[microphone]"
    )
    (block,) = read_echo_file(path)
    assert (status, block.iq.shape) == (0, (40, 3, 32))
    assert set(np.load(path)) == {"iq", "fs", "distance_m", "carrier_hz"}
    assert command("record", path) == (2, f"sleep-radar-node: {path}: exists already\n")


@pytest.mark.parametrize("ending", [KeyboardInterrupt(), OSError(5, "I/O error")])
def test_an_early_end_keeps_what_was_recorded(command, chip, tmp_path, ending):
    transfer = chip.xfer2

    def transfer_for_a_while(sent):
        if chip.frames_made > 25:
            raise ending
        return transfer(sent)

    chip.xfer2 = transfer_for_a_while
    assert command("record", tmp_path / "report.npz")[0] == 0
    assert np.load(tmp_path / "report.npz")["iq"].shape == (20, 3, 32)


def test_record_explains_what_it_cannot_do(command, chip, tmp_path):
    assert command("record", tmp_path / "a.npz", "--seconds", "nan")[0] == 2
    assert "No such file" in command("record", tmp_path / "absent" / "a.npz")[1]
    chip.chip_id = 0
    assert command("record", tmp_path / "a.npz")[0] == 1
    assert not (tmp_path / "a.npz").exists()


def test_a_bad_recording_is_refused_before_the_replay_starts(tmp_path, capsys):
    (tmp_path / "notes.npz").write_text("not a recording")
    assert main(["replay", str(tmp_path / "notes.npz")]) == 2
    assert "notes.npz: not a readable" in capsys.readouterr().err
