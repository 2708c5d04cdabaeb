"""Importing a file from the browser, in a bed's options."""

import asyncio
import threading
from unittest.mock import patch

import pytest
from aiohttp import FormData
from homeassistant.components import file_upload
from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.sleep_radar.flows import upload
from tests.dsp.formats.exports.samples import fitbit_sleep


@pytest.fixture
async def send(evening, home, hass_client, tmp_path):
    """Upload a file as the browser does. None may be left over afterwards."""
    await async_setup_component(home, "file_upload", {})

    async def send(name, content):
        form = FormData()
        form.add_field("file", content.encode(), filename=name)
        reply = await (await hass_client()).post("/api/file_upload", data=form)
        return (await reply.json())["file_id"]

    with patch.object(file_upload, "TEMP_DIR_NAME", str(tmp_path / "uploads")):
        yield send
    assert not list((tmp_path / "uploads").glob("*"))


async def started(home, entry, **answers):
    flows = home.config_entries.options
    flow_id = (await flows.async_init(entry.entry_id))["flow_id"]
    await flows.async_configure(flow_id, {"next_step_id": "upload"})
    step = await flows.async_configure(flow_id, answers)
    assert step["progress_action"] == "importing"
    return flow_id


async def imported(home, entry, **answers):
    flow_id = await started(home, entry, **answers)
    await home.async_block_till_done()
    return await home.config_entries.options.async_configure(flow_id)


async def test_an_upload_becomes_the_chosen_sleepers_night(home, send, set_up_bed):
    bedroom = await set_up_bed("Left", "Right")
    left, right = bedroom.bed.sleepers
    bar = async_capture_events(home, EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE)
    file = await send("sleep.json", fitbit_sleep())
    step = await imported(home, bedroom.entry, file=file, sleeper=right.id)
    told = step["description_placeholders"]

    assert (step["reason"], told["imported"], told["used"]) == (
        "imported",
        "1",
        "`stages=sleep.json`",
    )
    assert bedroom.bed.nights.last(right).vendor == "Fitbit"
    assert bedroom.bed.nights.last(left) is None
    assert bar[-1].data["progress"] == 1


@pytest.mark.parametrize(
    ("answers", "key", "cause"),
    [
        ({}, "cannot_import", "give its start time"),
        ({"use": ["hr"]}, "cannot_import", "not ROLE=NAME"),
        (
            {"start": "2026-11-01 23:00:00", "use": [""]},
            "nothing_to_import",
            "`![x'](y)z`",
        ),
    ],
)
async def test_a_refusal_offers_another_try(home, send, bedroom, answers, key, cause):
    file = await send("a.csv", "time,hr,![x`](y)z\n0,60,1\n30,61,1\n")
    step = await imported(home, bedroom.entry, file=file, **answers)

    assert (step["step_id"], step["errors"]) == ("upload", {"base": key})
    assert cause in " ".join(step["description_placeholders"].values())
    again = await imported(home, bedroom.entry, file=file)
    assert again["errors"] == {"base": "upload_gone"}


async def test_closing_the_dialog_stops_the_import(home, send, bedroom):
    reading, closed, read_file = asyncio.Event(), threading.Event(), upload.read_file

    def held(*arguments):
        home.loop.call_soon_threadsafe(reading.set)
        closed.wait()
        return read_file(*arguments)

    with patch.object(upload, "read_file", held):
        flow_id = await started(
            home, bedroom.entry, file=await send("sleep.json", fitbit_sleep())
        )
        await reading.wait()
        home.config_entries.options.async_abort(flow_id)
        closed.set()
        await home.async_block_till_done(wait_background_tasks=True)

    assert bedroom.bed.nights.last(bedroom.bed.sleepers[0]) is None


async def test_a_bed_that_is_not_running_takes_no_file(home, send, bedroom):
    flows = home.config_entries.options
    flow_id = (await flows.async_init(bedroom.entry.entry_id))["flow_id"]
    await flows.async_configure(flow_id, {"next_step_id": "upload"})
    await home.config_entries.async_unload(bedroom.entry.entry_id)
    await flows.async_configure(
        flow_id, {"file": await send("sleep.json", fitbit_sleep())}
    )
    await home.async_block_till_done()

    assert (await flows.async_configure(flow_id))["reason"] == "bed_not_running"


async def test_only_administrators_reach_it(
    home, send, bedroom, hass_client, hass_read_only_access_token
):
    await async_setup_component(home, "config", {})
    client = await hass_client(hass_read_only_access_token)
    reply = await client.post(
        "/api/config/config_entries/options/flow",
        json={"handler": bedroom.entry.entry_id},
    )

    assert reply.status == 401
