"""Adding a bed with the kit, and changing it."""

import asyncio
from contextlib import closing

import pytest

from custom_components.sleep_radar.const import DOMAIN
from sleep_radar_lab.emulators.mr60 import Terminal

from .conftest import until


async def start(hass):
    flows = hass.config_entries.flow
    flow_id = (await flows.async_init(DOMAIN, context={"source": "user"}))["flow_id"]
    await flows.async_configure(flow_id, {"next_step_id": "kit"})
    return lambda **given: flows.async_configure(flow_id, given)


async def add_bed(kit, port):
    """Go through the whole flow, and return what it said of the radar."""
    answer = await start(kit.hass)
    found = await kit.talk_while(answer(device=port))
    await answer(farthest_m=1.2)
    await answer(name="Bed")
    await answer(name="Left")
    kit.entry = (await answer())["result"]
    await kit.connect()
    return found["description_placeholders"]


async def test_the_flow_names_the_firmware_and_makes_a_bed_for_one(kit):
    found = await add_bed(kit, kit.terminal.path)
    assert found["firmware"] == "1.6.12"
    assert int(found["frames"]) > 1
    assert kit.entry.options["zone_m"] == [0, 1.2]
    assert kit.source.hardware.version == "1.6.12"

    again = await start(kit.hass)
    assert (await again(device=kit.terminal.path))["reason"] == "already_configured"


@pytest.mark.parametrize(
    ("sent", "error"), [(b"", "port_silent"), (b"zigbee", "port_no_frames")]
)
async def test_a_port_with_something_else_is_explained_and_sent_nothing(
    kit, sent, error
):
    answer = await start(kit.hass)
    step = asyncio.ensure_future(answer(device=kit.terminal.path))

    def is_done():
        kit.terminal.exchange(kit.module, sent)
        kit.freezer.tick(0.01)
        return step.done()

    await until(is_done)
    assert step.result()["errors"] == {"base": error}
    assert not kit.module.commands


async def test_a_port_that_is_absent_or_taken_is_explained(kit, tmp_path):
    await kit.add_bed()
    answer = await start(kit.hass)
    absent = await answer(device=str(link := tmp_path / "ttyUSB0"))
    assert absent["errors"] == {"base": "port_cannot_open"}
    link.symlink_to(kit.terminal.path)
    assert (await answer(device=str(link)))["errors"] == {"base": "port_busy"}


async def test_the_port_can_be_changed(kit):
    await kit.add_bed()
    flow_id = (await kit.entry.start_reconfigure_flow(kit.hass))["flow_id"]
    with closing(kit.terminal):
        kit.terminal = Terminal()
        done = await kit.talk_while(
            kit.hass.config_entries.flow.async_configure(
                flow_id, {"device": kit.terminal.path}
            )
        )
        await kit.hass.async_block_till_done()
    assert done["reason"] == "reconfigure_successful"
    assert kit.entry.data["device"] == kit.terminal.path


async def test_the_options_set_the_zone_and_collection_mode(kit):
    await kit.add_bed()
    flows = kit.hass.config_entries.options
    flow_id = (await flows.async_init(kit.entry.entry_id))["flow_id"]
    await flows.async_configure(flow_id, {"next_step_id": "kit"})
    wrong = await flows.async_configure(flow_id, {"nearest_m": 2, "farthest_m": 1})
    assert wrong["errors"] == {"base": "invalid_zone"}
    await flows.async_configure(flow_id, {"farthest_m": 1, "collection_mode": True})
    await kit.hass.async_block_till_done()
    assert kit.entry.options["zone_m"] == [0, 1]
    await kit.talk_while(until(lambda: kit.module.collecting))
