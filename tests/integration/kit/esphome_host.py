"""ESPHome's real firmware, built for this machine from the files that we ship.

ESPHome gets an environment of its own, since it pins other versions than Home Assistant.
That and the builds are kept in the user's cache, so only the first run takes a minute.
"""

import fcntl
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
import yaml

from tests.conftest import ROOT

VERSION = "2026.10.0"
SHIPPED = ROOT / "hardware" / "esphome"
_CACHES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
CACHE = _CACHES / "sleep-radar" / f"esphome-{VERSION}"
# What needs a real ESP32.
NOT_ON_A_HOST = ("esp32", "i2c", "ota", "packages", "substitutions", "wifi")


class _Loader(yaml.SafeLoader):
    pass


_Loader.add_multi_constructor("!", lambda *_: None)


def esphome(*arguments):
    """Run ESPHome's command, installing it first if need be."""
    CACHE.mkdir(parents=True, exist_ok=True)
    tools = CACHE / "venv" / "bin"
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (tools / "esphome").exists() or not (tools / "python").exists():
            uv = Path(sys.executable).with_name("uv")
            _run(uv, "venv", "--clear", "--python", sys.executable, tools.parent)
            _run(
                uv,
                "pip",
                "install",
                "--python",
                tools / "python",
                f"esphome=={VERSION}",
            )
        _run(tools / "esphome", *arguments, PATH=f"{tools}:{os.environ['PATH']}")


def build(name):
    """Return the program for a shipped file, whose UART is its standard input."""
    if not shutil.which("g++"):
        pytest.skip("ESPHome's host build needs g++")
    config = yaml.load((SHIPPED / f"{name}.yaml").read_text(), _Loader)
    config = {key: value for key, value in config.items() if key not in NOT_ON_A_HOST}
    uart = {key: value for key, value in config["uart"].items() if "_pin" not in key}
    config |= {
        "esphome": config["esphome"]
        | {"name": "radar", "friendly_name": "Radar", "build_path": name},
        "host": None,
        "api": {"reboot_timeout": "0s"},
        "logger": {"level": "WARN"},
        # ESPHome wants a path of exactly two parts.
        "uart": uart | {"port": "/dev/stdin"},
        "sensor": [s for s in config["sensor"] if s["platform"] != "bh1750"],
    }
    # They count real seconds, and these tests run faster.
    for sensor in (s for group in config["sensor"] for s in group.values()):
        if isinstance(sensor, dict):
            sensor.pop("filters", None)
    CACHE.mkdir(parents=True, exist_ok=True)
    (CACHE / f"{name}.yaml").write_text(yaml.safe_dump(config))
    esphome("compile", CACHE / f"{name}.yaml")
    return next((CACHE / ".esphome" / name).rglob("program"))


@contextmanager
def own_network():
    """Move this thread, and all that it starts, to a network with only a loopback.

    The firmware's API listens on every address, without a key.
    """
    with Path("/proc/thread-self/ns/net").open("rb") as before:
        try:
            os.unshare(os.CLONE_NEWNET)
        except PermissionError:
            pytest.skip("needs the right to make a network namespace")
        try:
            _run("ip", "link", "set", "lo", "up")
            yield
        finally:
            os.setns(before, os.CLONE_NEWNET)


@contextmanager
def running(program, port, folder):
    """Power the firmware up for the length of a `with` block."""
    uart = os.open(port, os.O_RDWR | os.O_NOCTTY)
    process = subprocess.Popen([program], stdin=uart, env={"HOME": str(folder)})
    os.close(uart)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def _run(*command, **variables):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | variables
    done = subprocess.run(
        command, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
