"""The engine, lab and node on Raspberry Pi OS's Python, with no Home Assistant."""

import json
import subprocess

import pytest

from ..conftest import ROOT
from .conftest import UV, run

pytestmark = pytest.mark.slow


@pytest.fixture
def python311(tmp_path):
    find = [UV, "python", "find", "--no-project", "--system", "3.11"]
    found = subprocess.run(find, capture_output=True, text=True, check=False)
    if found.returncode:
        pytest.skip("needs Python 3.11")
    run(UV, "venv", "--seed", "--python", found.stdout.strip(), "venv", cwd=tmp_path)
    return tmp_path / "venv/bin/python"


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_package_finds_a_nights_sleep(route, dist, python311, tmp_path):
    (wheel,) = dist.glob("*.whl")
    package = wheel if route == "wheel" else f"git+{ROOT.resolve().as_uri()}"
    run(python311, "-m", "pip", "install", "--no-compile", package, cwd=tmp_path)
    assert "homeassistant" not in run(python311, "-m", "pip", "list", cwd=tmp_path)

    command = python311.with_name("sleep-radar")
    run(command, "simulate", "night.npz", "--duration", "90min", cwd=tmp_path)
    (found,) = json.loads(run(command, "analyze", "--json", "night.npz", cwd=tmp_path))[
        "sleepers"
    ]
    (truth,) = json.loads((tmp_path / "night.truth.json").read_text())["sleepers"]
    assert found["breaths_per_min"] == pytest.approx(truth["breaths_per_min"], abs=1)
    assert found["total_sleep_s"] == pytest.approx(truth["total_sleep_s"], rel=0.25)
    assert found["awakenings"]
    assert "doctor" in run(
        python311.with_name("sleep-radar-node"), "--help", cwd=tmp_path
    )
