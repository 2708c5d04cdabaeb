"""The demo's command, as a person at a terminal meets it."""

import re
import signal
import subprocess
import sys

import psutil
import pytest

from sleep_radar_dsp.formats.echo_file import write_echo_file
from sleep_radar_lab.demo.__main__ import main
from sleep_radar_lab.simulator import Scenario, stories

DEMO = [sys.executable, "-m", "sleep_radar_lab.demo"]


@pytest.mark.parametrize("content", [None, b"not a recording"])
def test_a_bad_recording_is_refused_before_anything_starts(tmp_path, capsys, content):
    path = tmp_path / "night.npz"
    if content:
        path.write_bytes(content)

    assert main(["--replay", str(path)]) == 2

    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.startswith(f"scripts/demo: {path}: ")


@pytest.mark.slow
def test_it_keeps_to_loopback_and_leaves_nothing_behind(
    tmp_path, socket_enabled, monkeypatch
):
    room = Scenario(60)
    stories.resting(room)
    write_echo_file(tmp_path / "clip.npz", room.echoes())
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))

    with subprocess.Popen(
        [*DEMO, "--replay", tmp_path / "clip.npz"], stdout=subprocess.PIPE, text=True
    ) as demo:
        try:
            printed = "".join(_until_ready(demo))
            process = psutil.Process(demo.pid)
            children = process.children(recursive=True)
            addresses = {
                address.ip
                for each in (process, *children)
                for connection in each.net_connections()
                for address in filter(None, (connection.laddr, connection.raddr))
            }
        finally:
            demo.send_signal(signal.SIGINT)
            demo.communicate()

    assert demo.returncode == 0
    assert re.search(r"Username  demo\n  Password  \S{12}", printed)
    assert addresses == {"127.0.0.1"}
    assert len(children) == 1
    assert not children[0].is_running()
    assert list(scratch.iterdir()) == []


@pytest.mark.slow
def test_a_real_recording_shows_its_breathing_rate(data_dir):
    (recording,) = data_dir.rglob("a121_sitting_1.npz")

    done = subprocess.run(
        [*DEMO, "--check", "--replay", recording],
        capture_output=True,
        text=True,
        check=False,
    )

    assert done.returncode == 0, done.stderr
    rate = float(re.search(r"breathes ([\d.]+) times", done.stdout)[1])
    # The clip's breaths are uneven, and the clock decides which of them are read first.
    assert rate == pytest.approx(18.7, rel=0.1)


def _until_ready(demo):
    for line in demo.stdout:
        yield line
        if line.startswith("Press Ctrl-C"):
            return
