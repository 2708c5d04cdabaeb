"""The card is served, and dashboards load it exactly once."""

import asyncio
import sys
from unittest.mock import patch

import pytest
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL, DATA_PANELS
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.setup import async_setup_component

from custom_components.sleep_radar.frontend import card

OTHER = {"id": "other", "type": "module", "url": "/local/other-card.js"}


def stored_resources(hass_storage, *items):
    hass_storage["lovelace_resources"] = {"version": 1, "data": {"items": list(items)}}


def urls(hass):
    return [item["url"] for item in hass.data[LOVELACE_DATA].resources.async_items()]


@pytest.fixture
async def dashboards(evening, home):
    assert await async_setup_component(home, "frontend", {})
    return home


async def test_a_bed_adds_the_card_and_its_address_serves_the_bundle(
    dashboards, set_up_bed, hass_client_no_auth
):
    await set_up_bed()

    (url,) = urls(dashboards)
    response = await (await hass_client_no_auth()).get(url)

    assert url.startswith("/sleep_radar/sleep-radar-card.js?v=")
    assert await response.read() == card.BUNDLE.read_bytes()


async def test_beds_that_start_together_add_it_once(dashboards):
    await asyncio.gather(
        card.async_register(dashboards), card.async_register(dashboards)
    )

    assert len(urls(dashboards)) == 1


async def test_an_update_replaces_the_address_and_keeps_other_resources(
    hass_storage, home, set_up_bed
):
    old = {"id": "ours", "type": "module", "url": f"{card.URL_PATH}?v=old"}
    stored_resources(hass_storage, OTHER, old)
    assert await async_setup_component(home, "frontend", {})

    await set_up_bed()

    other, ours = urls(home)
    assert other == OTHER["url"]
    assert ours.startswith(card.URL_PATH)
    assert ours != old["url"]


async def test_it_goes_with_the_last_bed_and_returns_with_a_new_one(
    dashboards, set_up_bed
):
    first, second = await set_up_bed(), await set_up_bed("Guest", title="Spare")

    await dashboards.config_entries.async_remove(first.entry.entry_id)
    assert len(urls(dashboards)) == 1
    await dashboards.config_entries.async_remove(second.entry.entry_id)
    assert urls(dashboards) == []
    await set_up_bed(title="New")
    assert len(urls(dashboards)) == 1


async def test_with_resources_in_yaml_the_page_itself_loads_it(home, set_up_bed):
    config = {"lovelace": {"resource_mode": "yaml"}}
    assert await async_setup_component(home, "frontend", config)

    bedroom = await set_up_bed()
    (url,) = home.data[DATA_EXTRA_MODULE_URL].urls
    assert url.startswith(card.URL_PATH)

    await home.config_entries.async_remove(bedroom.entry.entry_id)
    assert not home.data[DATA_EXTRA_MODULE_URL].urls


async def test_a_bed_starts_even_if_the_card_cannot_be_added(
    dashboards, set_up_bed, caplog
):
    resources = dashboards.data[LOVELACE_DATA].resources
    with patch.object(resources, "async_create_item", side_effect=OSError):
        bedroom = await set_up_bed()

    assert bedroom.entry.state.value == "loaded"
    assert "resources by hand" in caplog.text


async def test_a_bed_starts_with_its_card_even_if_the_dashboards_have_changed(
    dashboards, set_up_bed, monkeypatch
):
    monkeypatch.setitem(sys.modules, f"{card.__package__}.lovelace", None)

    bedroom = await set_up_bed()

    assert bedroom.entry.state.value == "loaded"
    assert dashboards.data[DATA_EXTRA_MODULE_URL].urls
    assert "sleep_radar" in dashboards.data[DATA_PANELS]


async def test_the_sidebar_has_a_page_for_as_long_as_a_bed_wants_one(
    dashboards, set_up_bed
):
    panels, entries = dashboards.data[DATA_PANELS], dashboards.config_entries
    await set_up_bed("Guest", title="Spare", sidebar=False)
    assert "sleep_radar" not in panels

    bedroom = await set_up_bed()
    page = panels["sleep_radar"]
    assert (page.sidebar_title, page.require_admin) == ("Sleep", False)
    assert [page.config["_panel_custom"]["module_url"]] == urls(dashboards)
    await bedroom.restart()
    assert panels["sleep_radar"] is page

    entries.async_update_entry(
        bedroom.entry, options=bedroom.entry.options | {"sidebar": False}
    )
    await bedroom.restart()
    assert "sleep_radar" not in panels
    await entries.async_remove((await set_up_bed(title="New")).entry.entry_id)
    assert "sleep_radar" not in panels
