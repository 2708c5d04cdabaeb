"""A real night's chest belt, through ESPHome's own firmware and integration, to a bed."""

import base64
import shutil
import socket
from contextlib import ExitStack
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from homeassistant.components import usb
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component

from custom_components.sleep_radar.const import DOMAIN
from sleep_radar_lab.emulators.mr60 import Scene
from sleep_radar_lab.evaluate import kit as evaluation

from . import esphome_host
from .conftest import until
from .test_flow import add_bed

pytestmark = pytest.mark.slow

API = ("127.0.0.1", 6053)
# Sleep with real turns in it. The proxy carries the first quarter of an hour.
NIGHT, FROM_S, FOR_S, PROXIED_S = "07_20231116.csv.gz", 4860, 2400, 900


@pytest.fixture
def belt_mm(data_dir):
    whole = evaluation.read_belt(data_dir / "bedrooms/belts" / NIGHT)
    return whole[FROM_S * evaluation.BELT_FS :][: FOR_S * evaluation.BELT_FS]


@pytest.fixture
def program(request):
    return esphome_host.build(request.param)


class Esp:
    def __init__(self, kit, program, folder):
        self._kit, self._program, self._folder = kit, program, folder
        self.power = ExitStack()

    async def boot(self):
        self.power.close()
        self.power.enter_context(
            esphome_host.running(self._program, self._kit.terminal.path, self._folder)
        )

        def is_listening():
            with socket.socket() as probe:
                return probe.connect_ex(API) == 0

        await until(is_listening)


@pytest.fixture
async def esp(program, kit, socket_enabled, mock_async_zeroconf, tmp_path):
    """The firmware, adopted by Home Assistant's ESPHome integration."""
    hass, esp = kit.hass, Esp(kit, program, tmp_path)
    # A device without a microphone or Bluetooth needs none of these.
    hass.config.components.update(("assist_pipeline", "bluetooth", "intent"))
    with (
        patch("homeassistant.components.bluetooth.async_remove_scanner"),
        esphome_host.own_network(),
        esp.power,
    ):
        await esp.boot()
        assert await async_setup_component(hass, "usb", {})
        given = {"host": API[0], "port": API[1]}
        step = await hass.config_entries.flow.async_init(
            "esphome", context={"source": "user"}, data=given
        )
        esp.entry = step["result"]
        await until(
            lambda: kit.freezer.tick(0.001) and esp.entry.runtime_data.available
        )
        yield esp
        for domain in (DOMAIN, "esphome"):
            for entry in hass.config_entries.async_loaded_entries(domain):
                await hass.config_entries.async_unload(entry.entry_id)


@pytest.mark.parametrize("name", ["kit", "mr60bha2", "ld2410"])
def test_esphome_accepts_the_shipped_files(name, tmp_path):
    folder = shutil.copytree(esphome_host.SHIPPED, tmp_path / "esphome")
    key = base64.b64encode(bytes(range(32))).decode()
    secrets = (folder / "secrets.example.yaml").read_text().replace("replace me", key)
    (folder / "secrets.yaml").write_text(secrets)
    esphome_host.esphome("config", folder / f"{name}.yaml")


@pytest.mark.parametrize("program", ["kit"], indirect=True)
async def test_the_serial_proxy_carries_a_night_and_survives_a_reboot(
    belt_mm, esp, kit
):
    ports = await usb.async_scan_serial_ports(kit.hass)
    (port,) = (each.device for each in ports if each.device.startswith("esphome-hass"))
    assert (await add_bed(kit, port))["firmware"] == "1.6.12"

    bed, seen = kit.entry.runtime_data, []
    bed.live.observations.async_listen(seen.extend)
    kit.watch(Scene.of(belt_mm, evaluation.BELT_FS), rate_hz=15.6)
    start_s = round(bed.clock.now_s())
    await kit.play(400)
    await esp.boot()
    await until(lambda: not kit.source.available)
    # Home Assistant's clock must run for it to reconnect, and the chest moves on.
    lost_at_s = bed.clock.now_s()
    await until(lambda: kit.freezer.tick(0.005) and esp.entry.runtime_data.available)
    await kit.connect()
    lost_s = round(bed.clock.now_s() - lost_at_s)
    for _ in range(lost_s):
        kit.next_second()
    await kit.play(PROXIED_S - 401 - lost_s)

    since_start = [replace(each, time_s=each.time_s - start_s) for each in seen]
    score = evaluation.score(belt_mm[: PROXIED_S * evaluation.BELT_FS], since_start)
    print(f"\n{len(score.errors)} of {score.minutes} minutes: {score.errors.round(2)}")
    assert len(score.errors) >= score.minutes - 2 >= 6
    assert score.errors.mean() < 0.5
    assert score.exits == 0
    assert kit.state("binary_sensor.left_in_bed") == "on"


@pytest.mark.parametrize("program", ["mr60bha2"], indirect=True)
async def test_esphomes_own_parser_feeds_a_bed_of_entities(belt_mm, esp, kit):
    hass, flows = kit.hass, kit.hass.config_entries.flow
    # The entities are made some time after the device has connected.
    await until(lambda: len(hass.states.async_all(("sensor", "binary_sensor"))) == 4)
    (device,) = dr.async_entries_for_config_entry(
        dr.async_get(hass), esp.entry.entry_id
    )
    step = await flows.async_init(DOMAIN, context={"source": "user"})
    step = await flows.async_configure(step["flow_id"], {"next_step_id": "device"})
    answers = {"device": {"device_id": device.id}, "sleeper": {"name": "Left"}}
    while step["type"] == "form":
        assert not step["errors"]
        fields = step["data_schema"].schema if step["data_schema"] else ()
        suggested = {
            str(key): value
            for key in fields
            if (value := (key.description or {}).get("suggested_value"))
        }
        given = suggested | answers.get(step["step_id"], {})
        step = await flows.async_configure(step["flow_id"], given)
    await hass.async_block_till_done()
    bed = step["result"].runtime_data
    assert "sensor.radar_distance" in [sensor.source for sensor in bed.source.sensors]
    events = []
    bed.events.async_listen(events.append)

    # This route has only the module's own count, so the emulator is given the belt's.
    # Each of its seconds stands for five. It loses the sleeper twice for half a minute.
    scene = Scene.of(belt_mm, evaluation.BELT_FS).lost(340, 6).lost(412, 6)
    scene.distance_m[scene.span(6, 3)] = np.linspace(1.4, 0.7, 3 * evaluation.BELT_FS)
    kit.watch(scene, rate_hz=8)
    errors = []
    for minute_mm in belt_mm.reshape(-1, evaluation.MINUTE):
        true = evaluation.reference_per_min(minute_mm)
        kit.module.breaths_per_min = true or kit.module.breaths_per_min
        for _ in range(12):
            kit.freezer.tick(5)
            kit.terminal.exchange(kit.module, kit.next_second())
            await until(kit.terminal.is_drained)
        await bed.async_flush()
        await hass.async_block_till_done()
        if true:
            shown = kit.state("sensor.left_breathing_rate")
            errors.append(np.nan if shown == "unknown" else abs(float(shown) - true))
    print(f"\n{np.round(errors, 2)}")
    assert np.isfinite(errors).sum() >= 0.8 * len(errors) >= 20
    assert np.nanmean(errors) < 0.5
    assert "left_bed" not in [event.type for event in events]
    assert kit.state("binary_sensor.left_in_bed") == "on"


def test_floors_on_the_first_hours_of_every_belt(data_dir):
    scores = [s for _, s in evaluation.evaluate(data_dir / "bedrooms/belts", hours=1.5)]
    errors = np.concatenate([score.errors for score in scores])
    assert errors.mean() < 0.25
    assert len(errors) > 0.9 * sum(score.minutes for score in scores)
    assert sum(score.exits for score in scores) == 0
