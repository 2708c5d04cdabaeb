"""Pairing with a real node on loopback."""

from ipaddress import ip_address
from unittest.mock import patch

import pytest
from homeassistant.config_entries import SOURCE_REAUTH, SOURCE_ZEROCONF
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo

from custom_components.sleep_radar.bed.devices import async_device_of
from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.sources.node import IncompatibleNodeError, NodeClient
from sleep_radar_node.link import Origin, Sensor
from tests.node.harness import LoopbackNode, running_node, until

from .paired import choose, describe_bed, pair_with, reconfigure, submit


async def paired(home, node):
    entry = await pair_with(home, node.host, node.port, node.new_code())
    await until(lambda: entry.runtime_data.source.available)
    return entry


async def announce(home, node, port=None, **properties):
    info = ZeroconfServiceInfo(
        ip_address=ip_address(node.host),
        ip_addresses=[ip_address(node.host)],
        port=port or node.port,
        hostname="bedside.local.",
        type="_sleep-radar._tcp.local.",
        name="Bedside._sleep-radar._tcp.local.",
        properties={"id": node.node_id, "name": "Bedside"} | properties,
    )
    return await home.config_entries.flow.async_init(
        DOMAIN, context={"source": SOURCE_ZEROCONF}, data=info
    )


async def test_a_couple_gets_a_device_each_and_a_simulated_node_says_so(home, node):
    entry = await pair_with(
        home, node.host, node.port, node.new_code(), "Left", "Right"
    )

    assert entry.unique_id == node.node_id
    bed, *sleepers = dr.async_entries_for_config_entry(
        dr.async_get(home), entry.entry_id
    )
    assert [device.name for device in (bed, *sleepers)] == ["Bed", "Left", "Right"]
    assert all(device.via_device_id == bed.id for device in sleepers)
    assert all(device.model.endswith("(simulated)") for device in (bed, *sleepers))


async def test_each_mistake_in_pairing_is_named_and_can_be_put_right(home, node):
    form = await choose(home, "node")

    async def errors(code):
        step = await submit(home, form, host=node.host, port=node.port, code=code)
        return step["errors"]

    assert await errors("AAAA-AAAA") == {"code": "pairing_closed"}
    code = node.new_code()
    assert await errors("AAAA-AAAA") == {"code": "wrong_code"}
    await node.go_offline()
    assert await errors(code) == {"base": "cannot_connect"}
    await node.go_online()
    assert not await errors(code)


async def test_pairing_a_known_node_again_keeps_its_bed_working(home, node):
    entry = await paired(home, node)
    old_token = entry.data["token"]

    form = await choose(home, "node")
    step = await submit(
        home, form, host=node.host, port=node.port, code=node.new_code()
    )
    await home.async_block_till_done()

    assert step["reason"] == "already_configured"
    assert entry.data["token"] != old_token
    await until(lambda: entry.runtime_data.source.available)


async def test_a_discovered_node_needs_only_its_code(home, node):
    assert (await announce(home, node, id=""))["reason"] == "not_a_node"

    step = await announce(home, node)
    assert list(step["data_schema"].schema) == ["code"]
    step = await describe_bed(home, await submit(home, step, code=node.new_code()))
    step = await submit(home, step, calibrate=False)

    assert step["result"].data["port"] == node.port
    assert (await announce(home, node))["reason"] == "already_configured"


async def test_a_node_is_followed_to_a_new_address_but_an_impostor_is_not(
    home, node, tmp_path
):
    entry = await paired(home, node)
    old_port = node.port
    async with running_node(tmp_path / "impostor") as impostor:
        await announce(home, node, impostor.port)
        await node.go_offline()
        await announce(home, node, impostor.port)
        assert entry.data["port"] == old_port

        node.port = impostor.port
    await node.go_online()
    await announce(home, node)
    await home.async_block_till_done()

    assert entry.data["port"] == node.port != old_port
    await until(lambda: entry.runtime_data.source.available)


@pytest.mark.parametrize("fault", ["token", "certificate"])
async def test_a_node_that_is_no_longer_trusted_is_paired_again(home, node, fault):
    entry = await paired(home, node)
    if fault == "token":
        node.revoke_token()
    else:
        await node.replace_certificate()
    await until(lambda: any(entry.async_get_active_flows(home, {SOURCE_REAUTH})))
    assert not entry.runtime_data.source.available

    (flow,) = entry.async_get_active_flows(home, {SOURCE_REAUTH})
    step = await submit(
        home, flow, host=node.host, port=node.port, code=node.new_code()
    )
    await home.async_block_till_done()

    assert step["reason"] == "reauth_successful"
    await until(lambda: entry.runtime_data.source.available)


async def test_reconfiguring_accepts_only_the_same_node(home, node, tmp_path):
    entry = await paired(home, node)
    form = await reconfigure(home, entry)
    async with running_node(tmp_path / "other") as other:
        step = await submit(home, form, host=other.host, port=other.port)
        assert step["errors"] == {"base": "different_node"}
        await node.go_offline()
        node.port = other.port
    await node.go_online()

    step = await submit(home, form, host=node.host, port=node.port)
    await home.async_block_till_done()

    assert step["reason"] == "reconfigure_successful"
    assert entry.data["port"] == node.port


async def test_entities_follow_the_sensors_that_the_node_has(home, node, tmp_path):
    entry = await paired(home, node)
    assert home.states.get("sensor.left_coughs")
    assert er.async_get(home).async_get("sensor.left_night_coughs").disabled
    await node.server.wait_for_subscriber()
    await node.go_offline()

    changed = LoopbackNode(
        tmp_path / "node", sensors=(Sensor.RADAR,), origin=Origin.REPLAY
    )
    changed.port = node.port
    await changed.go_online()
    await until(lambda: entry.data["sensors"] == ["radar"])
    await home.async_block_till_done()
    # asyncio leaks a connection that is accepted just as its server closes.
    await until(lambda: entry.runtime_data.source.available)
    await changed.go_offline()

    assert home.states.get("sensor.left_coughs") is None
    assert not er.async_get(home).async_get("sensor.left_night_coughs")
    assert home.states.get("sensor.left_heart_rate")
    assert "recording" in async_device_of(entry.runtime_data).model


async def test_a_node_of_another_version_raises_a_repair(home, node):
    entry = await paired(home, node)
    with patch.object(NodeClient, "async_run", side_effect=IncompatibleNodeError):
        await home.config_entries.async_reload(entry.entry_id)
        await home.async_block_till_done(wait_background_tasks=True)

    assert ir.async_get(home).async_get_issue(
        DOMAIN, f"incompatible_node_{entry.entry_id}"
    )
