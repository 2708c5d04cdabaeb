"""A real Home Assistant and a real node on one shared clock, and the link between."""

import asyncio
import json
import time
from collections import Counter
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import aiohttp
from aiohttp import web

from sleep_radar_lab.demo.child import Child
from sleep_radar_lab.demo.client import Client, eventually
from sleep_radar_lab.demo.config_folder import LOOPBACK, free_port
from sleep_radar_lab.demo.instance import HomeAssistant

from .clock import SharedClock
from .link import Link
from .night import LENGTH_S
from .node import READY

STEP_S = 20
# The radar chain may hold a second back for 25 s. Events are stale after 120 s.
MAX_LAG_S = 30
PATIENCE_S = 240
# Events are counted as a user would get them: by an automation.
CONFIGURATION = """
homeassistant:
  allowlist_external_dirs: [{folder}]
recorder:
rest_command:
  tell:
    url: http://127.0.0.1:{port}/
    method: post
    payload: "{{{{ event }}}}"
    timeout: 100000
automation:
  triggers:
    trigger: event.received
    target:
      entity_id: [event.left_sleep, event.right_sleep, event.left_sound, event.right_sound]
    options:
      event_type: [went_to_bed, fell_asleep, woke_up, left_bed, got_up, cough, snore]
  mode: parallel
  max: 100
  actions:
    action: rest_command.tell
    data:
      event: >-
        {{{{ trigger.entity_id }}}} {{{{ trigger.to_state.attributes.event_type }}}}
        {{{{ trigger.to_state.attributes.onset }}}}
"""


@dataclass(frozen=True)
class Installation:
    """A paired bed, as files and the facts that go with them."""

    folder: Path
    link_port: int
    start_s: float
    token: str = ""
    bed_id: str = ""
    sleeper_id: str = ""


@dataclass(frozen=True)
class Morning:
    """The exported nights by sleeper, and each event with the time it was heard."""

    nights: dict
    heard: list

    @property
    def events(self):
        return Counter(event for _, event in self.heard)


class Home(HomeAssistant):
    def __init__(self, folder, clock):
        super().__init__(folder)
        self._command = clock.command(
            "home", "sleep_radar_lab.demo.launcher", "--config", folder, "--skip-pip"
        )


class House:
    """Times are in seconds from the start of the night."""

    def __init__(self, installation):
        self.installation = installation
        self.folder = installation.folder
        self.clock = SharedClock(self.folder / "clock", installation.start_s)
        self.home = Home(self.folder / "config", self.clock)
        self.home.client = Client(self.home.url, installation.token)
        self.node = self.pairing_code = None
        self._node_port = free_port()
        self.link = Link(installation.link_port, self._node_port)
        self.heard = []
        self._seen_s = 0.0
        self._news = asyncio.Event()

    @asynccontextmanager
    async def running(self):
        async with AsyncExitStack() as stack:
            ear = web.ServerRunner(web.Server(self._hear, access_log=None))
            await ear.setup()
            stack.push_async_callback(ear.cleanup)
            await web.TCPSite(ear, LOOPBACK, 0).start()
            (self.home.folder / "configuration.yaml").write_text(
                CONFIGURATION.format(folder=self.folder, port=ear.addresses[0][1])
            )
            await stack.enter_async_context(self.link)
            stack.callback(self.kill_node)
            await self.start_node()
            stack.callback(self.home.kill)
            await self.home.start()
            if self.installation.sleeper_id:
                watching = asyncio.create_task(self._watch())
                stack.push_async_callback(asyncio.wait, [watching])
                stack.callback(watching.cancel)
            yield self

    async def start_node(self):
        folder = self.folder / "node"
        (folder / READY).unlink(missing_ok=True)
        command = self.clock.command(
            "node", "tests.faults.node", folder, self._node_port
        )
        self.node = Child(command, self.folder / "node.log")

        async def is_ready():
            assert self.node.exit_status is None, self.node.last_words()
            return (folder / READY).exists() and (folder / READY).read_text()

        self.pairing_code = await eventually(is_ready, "the node")
        # It has nothing from before, and the radar chain needs time to warm up on it.
        self._seen_s = self.clock.elapsed_s

    def kill_node(self):
        self.node.kill()

    async def run_until(self, time_s):
        """Let time pass as fast as Home Assistant can follow."""
        while self.clock.elapsed_s < time_s:
            await self._let_it_catch_up()
            self.clock.advance(min(STEP_S, time_s - self.clock.elapsed_s))

    async def wait(self, for_s):
        """Let time pass while no data can reach a Home Assistant that is running."""
        for _ in range(round(for_s / STEP_S)):
            self.clock.advance(STEP_S)
            await self._wake_its_timers()

    async def reconnect(self):
        """Let time pass until Home Assistant next tries the node."""
        for _ in range(PATIENCE_S):
            if self.link.sound_connections:
                return
            self.clock.advance(1)
            await self._wake_its_timers()
            await asyncio.sleep(0.05)
        raise AssertionError("Home Assistant has given up on the node")

    async def repairs(self):
        found = await self.home.client.command("repairs/list_issues")
        ours = (i for i in found["issues"] if i["domain"] == "sleep_radar")
        return {issue["translation_key"] for issue in ours}

    async def morning(self):
        await self.run_until(LENGTH_S)
        await self._let_it_catch_up()
        # Whatever night is still open ends here.
        await self.home.client.action(
            "switch.turn_off", entity_id="switch.bed_tracking"
        )
        path = self.folder / "nights.json"
        await self.home.client.action(
            "sleep_radar.export_nights",
            device_id=self.installation.bed_id,
            path=str(path),
        )
        sleepers = json.loads(path.read_text())["sleepers"]
        return Morning({s["name"]: s["nights"] for s in sleepers}, self.heard)

    async def _let_it_catch_up(self):
        """Wait for a part of the last step, as two without a word would look like a stall."""
        deadline_s = time.monotonic() + PATIENCE_S
        while (lag_s := self.clock.elapsed_s - self._seen_s) >= STEP_S:
            assert time.monotonic() < deadline_s, (
                f"stuck at {self._seen_s} s:\n{self.home.process.last_words()}"
            )
            self._news.clear()
            try:
                await asyncio.wait_for(self._news.wait(), 1)
            except TimeoutError:
                if lag_s <= MAX_LAG_S:
                    return

    async def _wake_its_timers(self):
        # A sleeping event loop does not know that the clock has moved.
        await self.home.client.request("GET", "/api/")

    async def _watch(self):
        """Follow the card's live view, to know how far Home Assistant has got."""
        while True:
            with suppress(aiohttp.ClientError, OSError, RuntimeError, TypeError):
                async with self.home.client.subscribe(
                    "sleep_radar/live", sleeper=self.installation.sleeper_id
                ) as updates:
                    async for update in updates:
                        for second in update["wave"][-1:]:
                            self._seen_s = second["time_s"] - self.installation.start_s
                            self._news.set()
            await asyncio.sleep(0.1)

    async def _hear(self, request):
        entity_id, kind, onset = (await request.text()).split()
        onset_s = datetime.fromisoformat(onset).timestamp() - self.installation.start_s
        self.heard.append((self.clock.elapsed_s, (entity_id, kind, onset_s)))
        return web.Response()
