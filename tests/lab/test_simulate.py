"""`sleep-radar simulate`."""

import json
import signal
import ssl
import subprocess
import sys

import numpy as np
import pytest

from sleep_radar_lab import simulate
from sleep_radar_lab.cli import main


@pytest.fixture(autouse=True)
def no_monitor_thread(monkeypatch):
    monkeypatch.setattr(simulate.tqdm, "monitor_interval", 0)


def test_it_writes_an_echo_file_with_its_truth_beside_it(tmp_path):
    def written(name, seed):
        options = [
            "--scenario",
            "couple",
            "--duration",
            "1.5min",
            "--antennas",
            "2",
            "--seed",
            seed,
        ]
        assert main(["simulate", str(tmp_path / name), *options]) == 0
        return np.load(tmp_path / name)["iq"]

    iq = written("a.npz", "1")
    truth = json.loads((tmp_path / "a.truth.json").read_text())

    assert iq.shape == (1800, 2, 32)
    assert (truth["simulated"], truth["duration_s"], len(truth["sleepers"])) == (
        True,
        90,
        2,
    )
    assert np.array_equal(iq, written("b.npz", "1"))
    assert not np.array_equal(iq, written("c.npz", "2"))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["night.csv"], "ends in .npz"),
        (["missing/night.npz"], "cannot be written"),
        (["night.npz", "--duration", "9999h"], "1 s to 14 days"),
        (["night.npz", "--seed", "-1"], "a seed is 0 or more"),
        (["--serve", "--port", "70000"], "a port is"),
    ],
)
def test_bad_options_are_named_and_nothing_is_written(
    tmp_path, monkeypatch, capsys, words, cause
):
    monkeypatch.chdir(tmp_path)

    assert main(["simulate", *words]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.usefixtures("socket_enabled")
def test_it_serves_as_a_node_on_loopback_until_stopped(stop):
    words = [
        sys.executable,
        "-m",
        "sleep_radar_lab",
        "simulate",
        "--serve",
        "--port",
        "0",
        "--duration",
        "60",
    ]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as node:
        try:
            listening, code = node.stdout.readline().split(), node.stdout.readline()
            address = (listening[2], int(listening[-1]))
            assert address[0] == "127.0.0.1"
            assert "BEGIN CERTIFICATE" in ssl.get_server_certificate(address)
            assert code.startswith("Pairing code")
            node.send_signal(stop)
            assert node.wait(60) == 0
        finally:
            node.kill()
