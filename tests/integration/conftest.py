"""Fixtures for tests through Home Assistant."""

from unittest.mock import patch

import pytest
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sleep_radar import SOURCES
from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.sources.base import Feed
from tests.node.harness import running_node

from .bedroom import Bedroom, ScriptedSource

EVENING = "2026-11-02T22:00:00+00:00"


@pytest.fixture
def hass_config_dir(tmp_path):
    """Every test has a history of its own."""
    folder = tmp_path / "config"
    folder.mkdir()
    return str(folder)


@pytest.fixture
def mock_recorder_before_hass(recorder_db_url):
    """Lets a test ask for `recorder_mock` in any position."""


@pytest.fixture
async def home(hass, enable_custom_integrations):
    """Home Assistant in UTC. Beds are unloaded at the end."""
    await hass.config.async_set_time_zone("UTC")
    yield hass
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        await hass.config_entries.async_unload(entry.entry_id)


@pytest.fixture
def evening(freezer):
    """Stop the clock at 22:00 UTC on Monday, 2 November 2026."""
    freezer.move_to(EVENING)
    return freezer


@pytest.fixture
def set_up_bed(evening, home):
    """Return a function that adds a scripted bed and returns its `Bedroom`.

    A sleeper is a name, or their options. Other keywords are the bed's options.
    """
    sources = {}

    async def set_up(
        *sleepers, title="Bed", entry_id=None, feeds=tuple(Feed), **options
    ):
        people = [
            {"name": s} if isinstance(s, str) else s for s in sleepers or ["Left"]
        ]
        people = [{"id": slugify(f"{title} {p['name']}")} | p for p in people]
        entry = MockConfigEntry(
            domain=DOMAIN,
            entry_id=entry_id,
            title=title,
            data={"source": "scripted"},
            options={"sleepers": people} | options,
        )
        entry.add_to_hass(home)
        source = sources[entry.entry_id] = ScriptedSource(feeds)
        bedroom = Bedroom(home, entry, source, evening)
        await home.config_entries.async_setup(entry.entry_id)
        await bedroom.finish_tasks()
        return bedroom

    with patch.dict(SOURCES, scripted=lambda _hass, entry: sources[entry.entry_id]):
        yield set_up


@pytest.fixture
async def bedroom(set_up_bed):
    """A bed with every sensor, and one sleeper called Left."""
    return await set_up_bed()


@pytest.fixture
async def node(home, socket_enabled, tmp_path):
    """A real node on loopback, to which beds reconnect without delay."""
    report = home.loop.get_exception_handler()

    def report_unless_hung_up(loop, context):
        # In debug mode, a server complains of a client that leaves during the handshake.
        if "incoming connection" not in context["message"]:
            report(loop, context)

    home.loop.set_exception_handler(report_unless_hung_up)
    with patch(
        "custom_components.sleep_radar.sources.node.client.RETRY_DELAYS_S", [0.02]
    ):
        async with running_node(tmp_path / "node") as node:
            yield node
