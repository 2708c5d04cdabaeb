"""The integration alone, in a clean Home Assistant that installs its own requirements."""

import asyncio
import re
import shutil
import sys
from zipfile import ZipFile

import pytest

from sleep_radar_lab.demo import furnish
from sleep_radar_lab.demo.bedside import Bedside
from sleep_radar_lab.demo.client import eventually
from sleep_radar_lab.demo.config_folder import LOOPBACK
from sleep_radar_lab.demo.instance import HomeAssistant
from sleep_radar_lab.simulator import HOUR, MINUTE, Scenario
from sleep_radar_node.link import Identity, NodeServer, Origin, Sensor, play

from ..conftest import ROOT
from .conftest import UV, run

pytestmark = pytest.mark.slow

NEWEST = "homeassistant==2026.12.2"
BACKLOG_S = 28 * MINUTE


@pytest.fixture
def clean_python(tmp_path):
    run(UV, "venv", "--python", sys.executable, "venv", cwd=tmp_path)
    python = tmp_path / "venv/bin/python"
    run(UV, "pip", "install", "--python", python, NEWEST, cwd=tmp_path)
    return python


@pytest.fixture(params=["zip", "copy"])
def config(request, dist, tmp_path):
    folder = tmp_path / "config/custom_components/sleep_radar"
    if request.param == "zip":
        with ZipFile(dist / "sleep_radar.zip") as archive:
            archive.extractall(folder)
    else:
        shutil.copytree(ROOT / "custom_components/sleep_radar", folder)
    return tmp_path / "config"


def woken_by_a_light():
    room = Scenario(HOUR, seed=2)
    sleeper = room.sleeper(restless=0).goes_to_bed(10).falls_asleep(60)
    room.light(BACKLOG_S - 2 * MINUTE, wakes=sleeper, awake_s=HOUR)
    sensors = (Sensor.RADAR, Sensor.LIGHT)
    return Bedside("Bed", ("Left",), Origin.SIMULATED, sensors, room.feed(), BACKLOG_S)


async def test_echoes_become_a_night_with_its_cause(
    clean_python, config, tmp_path, socket_enabled
):
    bedside = woken_by_a_light()
    node = NodeServer(
        Identity(tmp_path / "node"), origin=bedside.origin, sensors=bedside.sensors
    )
    async with HomeAssistant(config, python=clean_python, skip_pip=False) as home:
        client = home.client
        await node.start(LOOPBACK, 0)
        await furnish.add_node_bed(
            client, bedside, node.port, node.identity.new_pairing_code()
        )
        playing = asyncio.create_task(play(node, bedside.feed, backlog_s=BACKLOG_S))

        async def has_woken():
            return (await client.states())["sensor.left_wake_cause"]["state"] == "light"

        try:
            await eventually(has_woken, "the waking", 180)
            night = (await client.action("sleep_radar.get_report"))["under_way"]
            answer = await client.ask("What woke me up?")
            resources = await client.command("lovelace/resources")
        finally:
            playing.cancel()
            await node.stop()

    assert night["breaths_per_min"] == pytest.approx(14, abs=2)
    assert night["wakings"][-1]["causes"][0]["kind"] == "light"
    assert "light" in answer
    assert "sleep-radar-card" in str(resources)
    entries = re.split(r"\n(?=\S*\d{4}-\d\d-\d\d )", home.log.read_text())
    complaints = [
        e for e in entries if re.search(r"(?s)(WARNING|ERROR|Warning).*sleep_radar", e)
    ]
    # Every custom integration gets this one.
    assert [
        c for c in complaints if "has not been tested by Home Assistant" not in c
    ] == []
