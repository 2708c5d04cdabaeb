"""A bed with the radar kit on a local serial port."""

from unittest.mock import patch

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import issue_registry as ir

from custom_components.sleep_radar.const import DOMAIN
from sleep_radar_dsp.formats.mr60 import Command
from sleep_radar_dsp.kit.chain import observe_capture
from sleep_radar_lab.emulators.mr60 import Scene, Terminal

from .conftest import until

BREATHING = "sensor.left_breathing_rate"


def issue(kit, name):
    return ir.async_get(kit.hass).async_get_issue(
        DOMAIN, f"{name}_{kit.entry.entry_id}"
    )


def sent(kit):
    kit.terminal.exchange(kit.module, b"")
    return [Command(command) for command in kit.module.commands]


async def test_a_sleeper_is_seen_and_the_module_is_only_asked_its_version(kit):
    await kit.add_bed()
    await kit.play(70)
    assert kit.state("binary_sensor.left_in_bed") == "on"
    assert float(kit.state(BREATHING)) == pytest.approx(14, abs=1)
    bed = kit.entry.runtime_data
    assert len(bed.live.recent(bed.sleepers[0])[-1].chest_mm) == 5
    facts = kit.source.diagnostics()
    assert (facts["waveform"], facts["waveform_hz"]) == ("changes", 16)
    assert sent(kit) == [Command.ASK_FIRMWARE]
    assert not issue(kit, "kit_firmware")


async def test_the_zone_keeps_out_whoever_is_beyond_it(kit):
    await kit.add_bed(zone_m=[0, 0.5])
    await kit.play(20)
    assert kit.state("binary_sensor.left_in_bed") == "off"


async def test_old_firmware_gets_a_repair_until_it_is_updated(kit):
    kit.module.firmware = (1, 6, 4)
    await kit.add_bed(firmware=[1, 6, 4], collection_mode=True)
    await kit.play(8)
    assert issue(kit, "kit_firmware").translation_placeholders["firmware"] == "1.6.4"
    assert sent(kit) == [Command.ASK_FIRMWARE]

    kit.module.firmware = (1, 6, 12)
    await kit.hass.config_entries.async_reload(kit.entry.entry_id)
    await kit.talk_while(until(lambda: kit.entry.data["firmware"] == [1, 6, 12]))
    await kit.hass.async_block_till_done()
    assert kit.source.hardware.version == "1.6.12"
    assert not issue(kit, "kit_firmware")


async def test_a_module_that_never_names_itself_is_asked_three_times(kit):
    kit.module.firmware = None
    await kit.add_bed(firmware=None)
    await kit.play(30)
    assert sent(kit) == [Command.ASK_FIRMWARE] * 3


async def test_collection_mode_is_renewed_after_a_restart_and_ended_on_unload(kit):
    await kit.add_bed(collection_mode=True)

    async def play(seconds):
        for _ in range(seconds):
            # More than a pseudo-terminal holds at once.
            second = kit.next_second()
            for at in range(0, len(second), 3000):
                await kit.send(second[at : at + 3000], wait_s=at == 0)

    await play(45)
    assert kit.source.diagnostics()["waveform"] == "echoes"
    assert float(kit.state(BREATHING)) == pytest.approx(14, abs=1)
    kit.module.collecting = False
    await play(9)
    await kit.hass.config_entries.async_unload(kit.entry.entry_id)
    await until(lambda: Command.COLLECTION_OFF in sent(kit))
    assert [each.name for each in sent(kit) if each is not Command.ASK_FIRMWARE] == [
        "COLLECTION_ON",
        "COLLECTION_ON",
        "COLLECTION_OFF",
    ]


async def test_garbage_and_silence_make_it_unavailable_and_then_a_repair(kit):
    await kit.add_bed()
    await kit.play(10)
    for _ in range(2):
        await kit.send(b"login: " * 20, wait_s=3)
    await until(lambda: not kit.source.available)
    assert kit.state("binary_sensor.left_in_bed") == "unavailable"
    assert not issue(kit, "kit_silent")

    await until(lambda: kit.freezer.tick(5) and issue(kit, "kit_silent"))
    await kit.connect()
    assert not issue(kit, "kit_silent")


async def test_a_cable_that_is_pulled_and_put_back(kit, tmp_path):
    (link := tmp_path / "ttyUSB0").symlink_to(kit.terminal.path)
    kit.terminal.path = str(link)
    await kit.add_bed()
    link.unlink()
    kit.terminal.close()
    await until(lambda: "port_cannot_open" in kit.source.diagnostics())
    assert not kit.source.available

    kit.terminal = Terminal()
    link.symlink_to(kit.terminal.path)
    await kit.connect()
    await kit.play(20)
    assert kit.state("binary_sensor.left_in_bed") == "on"


async def test_a_fault_in_the_chain_is_logged_and_the_night_goes_on(kit, caplog):
    await kit.add_bed()
    with patch(
        "custom_components.sleep_radar.dsp.kit.chain.KitChain.push",
        side_effect=KeyError,
    ):
        await kit.talk_while(
            until(lambda: kit.source.diagnostics().get("faults", 0) > 1)
        )
    assert caplog.text.count("chain afresh") == 1
    before = kit.source.diagnostics()["bytes"]
    await kit.talk_while(until(lambda: kit.source.diagnostics()["bytes"] > before))
    assert kit.source.available


@pytest.fixture
def record(kit, tmp_path):
    kit.hass.config.allowlist_external_dirs = {str(tmp_path)}

    async def call(path, duration=50, context=None):
        data = {"path": str(tmp_path / path), "duration": duration}
        return await kit.hass.services.async_call(
            DOMAIN, "record_radar", data, True, context, return_response=True
        )

    return call


async def test_a_recording_ends_by_itself_and_reads_as_the_bed_did(
    kit, record, tmp_path
):
    kit.watch(Scene.breathing(100, per_min=18))
    await kit.add_bed()
    assert (await record("night.mr60"))["until"] == "2026-11-02T22:00:50+00:00"
    await kit.play(60)
    last = list(observe_capture(tmp_path / "night.mr60"))[-1]
    assert last.time_s == pytest.approx(47, abs=2)
    assert last.breaths_per_min == pytest.approx(18, abs=1)
    assert not kit.source.is_recording


async def test_what_a_recording_refuses(kit, record, tmp_path, hass_read_only_user):
    await kit.add_bed()
    (tmp_path / "old.mr60").write_text("a night")

    async def refusal(path):
        with pytest.raises(HomeAssistantError) as refused:
            await record(path)
        return refused.value.translation_key

    with pytest.raises(Unauthorized):
        await record("night.mr60", context=Context(user_id=hass_read_only_user.id))
    assert await refusal("../night.mr60") == "path_not_allowed"
    assert await refusal("configuration.yaml") == "wrong_recording_suffix"
    assert await refusal("old.mr60") == "recording_exists"
    assert await refusal("old.mr60/night.mr60") == "cannot_write"
    await record("night.mr60")
    assert await refusal("other.mr60") == "already_recording"


async def test_only_a_kit_can_be_recorded(bedroom):
    with pytest.raises(HomeAssistantError) as refused:
        await bedroom.call("record_radar", path="night.mr60", duration=60)
    assert refused.value.translation_key == "not_a_kit"


async def test_deleting_the_file_ends_the_recording_but_not_the_night(
    kit, record, tmp_path, caplog
):
    await kit.add_bed()
    await record("night.mr60")
    (tmp_path / "night.mr60").unlink()
    await kit.play(20)
    assert "ended early" in caplog.text
    assert not (tmp_path / "night.mr60").exists()
    assert kit.state("binary_sensor.left_in_bed") == "on"
