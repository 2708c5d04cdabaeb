"""The promise that audio stays out of swap, in a process of its own."""

import resource
import subprocess
import sys
from unittest.mock import patch

import pytest

from sleep_radar_node import cli, memory

from ..conftest import ROOT
from .harness import settings

LOCKED_KB = """
from sleep_radar_node.memory import lock_memory
def locked_kb():
    return int(open("/proc/self/status").read().split("VmLck:")[1].split()[0])
if lock_memory():
    before_kb, audio = locked_kb(), bytearray(20_000_000)
    print(locked_kb() - before_kb)
"""


def test_memory_that_is_taken_later_is_locked_too():
    printed = subprocess.check_output([sys.executable, "-c", LOCKED_KB], text=True)
    if not printed:
        pytest.skip("this user may not lock memory")
    assert int(printed) > 19_000


def test_the_service_lifts_the_limit_and_without_that_nothing_is_locked():
    unit = (ROOT / "hardware/sleep-radar-node.service").read_text()
    assert "\nLimitMEMLOCK=infinity\n" in unit
    with (
        patch.object(resource, "getrlimit", return_value=(2**23, 2**23)),
        patch("os.geteuid", return_value=1000),
    ):
        assert not memory.lock_memory()


@pytest.mark.parametrize(("sensors", "warns"), [("", False), ("[microphone]", True)])
def test_a_microphone_without_the_lock_is_warned_of(tmp_path, caplog, sensors, warns):
    path = tmp_path / "node.toml"
    path.write_text(settings(tmp_path, f'[radar]\ndriver = "bgt60tr13c"\n{sensors}'))
    with (
        patch.object(cli, "lock_memory", return_value=False),
        patch.object(cli, "_until_stopped", lambda work: work.close()),
    ):
        assert cli.main(["run", "--config", str(path)]) == 0
    assert ("swap" in caplog.text) == warns
