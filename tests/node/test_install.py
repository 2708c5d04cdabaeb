"""The install script, with every command that would change this machine faked."""

import shutil
import subprocess

import pytest

from ..conftest import ROOT

FAKE = """#!/bin/sh
call="${0##*/} $*"
echo "$call" >> "$DESTDIR/calls"
case $call in
  "id -u") echo "$FAKE_UID" ;;
  "getent passwd"*) grep -q ^useradd "$DESTDIR/calls" ;;
  "getent group gpio") exit 2 ;;
  "python3 -m venv"*)
    mkdir -p "$4/bin" && cp "$0" "$4/bin/python" && cp "$0" "$4/bin/sleep-radar-node" ;;
  "sleep-radar-node doctor") exit 1 ;;
esac
"""
FAKED = "apt-get getent id python3 raspi-config systemctl useradd userdel usermod"
REAL = "bash cp dirname grep install ln mkdir rm"


@pytest.fixture
def install(tmp_path):
    tools = tmp_path / "tools"
    tools.mkdir()
    for name in FAKED.split():
        (tools / name).write_text(FAKE)
        (tools / name).chmod(0o755)
    for name in REAL.split():
        (tools / name).symlink_to(shutil.which(name))

    def run(*options, uid=0):
        return subprocess.run(
            [ROOT / "hardware" / "install", *options],
            env={"PATH": str(tools), "DESTDIR": str(tmp_path), "FAKE_UID": str(uid)},
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_install_update_and_uninstall(install, tmp_path):
    settings = tmp_path / "etc/sleep-radar-node.toml"
    unit = tmp_path / "etc/systemd/system/sleep-radar-node.service"
    first = install()
    assert first.returncode == 0, first.stderr
    assert "marked FIX" in first.stdout
    calls = (tmp_path / "calls").read_text().splitlines()
    assert f"python -m pip install --upgrade {ROOT}[node]" in calls
    assert sum(call.startswith("usermod") for call in calls) == 4
    assert calls[-1] == "systemctl start sleep-radar-node"
    assert "User=sleep-radar" in unit.read_text()

    settings.write_text("edited")
    assert install().returncode == 0
    calls = (tmp_path / "calls").read_text()
    assert calls.count("useradd") == calls.count("-m venv") == 1

    assert install("--uninstall").returncode == 0
    assert not unit.exists()
    assert not (tmp_path / "opt/sleep-radar-node").exists()
    assert settings.read_text() == "edited"


def test_it_changes_nothing_without_sudo_or_with_a_wrong_option(install, tmp_path):
    assert "sudo" in install(uid=1000).stderr
    assert "only option" in install("--help").stderr
    assert (tmp_path / "calls").read_text() == "id -u\n"
