"""An emulated MR60BHA2 on a pseudo-terminal, under a clock that the test moves."""

import asyncio
import time
from itertools import groupby
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.sleep_radar.const import DOMAIN
from sleep_radar_lab.emulators.mr60 import Module, Scene, Terminal

SERIAL = "custom_components.sleep_radar.sources.serial"


async def until(condition):
    """Wait for the outside world, also while Home Assistant's clock stands still."""
    for _ in range(20_000):
        if condition():
            return
        await asyncio.to_thread(time.sleep, 0.001)
    pytest.fail("it never happened")


class Kit:
    """The module and its cable. Each second's bytes arrive in one burst."""

    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.terminal = Terminal()
        self.entry = None
        self.watch(Scene.breathing(200))

    @property
    def source(self):
        return self.entry.runtime_data.source

    def watch(self, scene, **fields):
        self.module = Module(scene, **fields)
        seconds = groupby(self.module.pieces(), lambda piece: int(piece[0]))
        self._seconds = (b"".join(sent for _, sent in each) for _, each in seconds)

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    async def add_bed(self, firmware=(1, 6, 12), **options):
        self.entry = MockConfigEntry(
            domain=DOMAIN,
            title="Bed",
            data={"source": "kit", "device": self.terminal.path, "firmware": firmware},
            options={"sleepers": [{"id": "left", "name": "Left"}]} | options,
        )
        self.entry.add_to_hass(self.hass)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.connect()

    async def connect(self):
        """Send idle frames until the bed hears them."""

        def is_heard():
            self.terminal.exchange(self.module, IDLE)
            return hasattr(self.entry, "runtime_data") and self.source.available

        await until(is_heard)

    async def send(self, sent, wait_s=1):
        """Let time pass, send bytes, and wait until the bed has read them."""
        source = self.source
        wanted = source.diagnostics()["bytes"] + len(sent)
        self.freezer.tick(wait_s)
        self.terminal.exchange(self.module, sent)
        await until(lambda: source.diagnostics()["bytes"] >= wanted)

    def next_second(self):
        return next(self._seconds)

    async def play(self, seconds):
        for _ in range(seconds):
            await self.send(self.next_second())
        await self.hass.async_block_till_done()
        await self.entry.runtime_data.async_flush()
        await self.hass.async_block_till_done()

    async def talk_while(self, work):
        """Keep the module talking, under a clock that stands still, until work is done."""
        task = asyncio.ensure_future(work)
        pieces = self.module.pieces()

        def is_done():
            self.terminal.exchange(self.module, next(pieces, (0, IDLE))[1])
            return task.done()

        await until(is_done)
        return task.result()


# A heart rate of 0, from a real module.
IDLE = bytes.fromhex("01 68 74 00 04 0A 15 F9 00 00 00 00 FF")


@pytest.fixture
async def kit(evening, home):
    with (
        # It would never pass on a clock that stands still.
        patch("serialx.platforms.serial_posix.AFTER_OPEN_DELAY", 0),
        patch(f"{SERIAL}.port.BATCH_S", 0),
        patch(f"{SERIAL}.source.RETRY_DELAYS_S", [0]),
    ):
        kit = Kit(home, evening)
        yield kit
        for entry in home.config_entries.async_loaded_entries(DOMAIN):
            await home.config_entries.async_unload(entry.entry_id)
        kit.terminal.close()
