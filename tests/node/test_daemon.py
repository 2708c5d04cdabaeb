"""The daemon with emulated hardware, as its client sees it."""

import asyncio
from contextlib import asynccontextmanager
from types import SimpleNamespace

import numpy as np
import pytest

from custom_components.sleep_radar.sources.node import Connected, Status
from sleep_radar_lab.emulators.bgt60 import Bgt60Chip
from sleep_radar_lab.emulators.room import BH1750, I2cBus, SoundCard
from sleep_radar_node import announce, worker
from sleep_radar_node.config import parse_config
from sleep_radar_node.daemon import running

from .harness import HOST, settings, until
from .link.support import listening
from .signals import tone_frames

EVERYTHING = '[radar]\ndriver = "bgt60tr13c"\n[microphone]\n[light]\n[climate]'


@pytest.fixture
def bedside(plug_in, monkeypatch):
    monkeypatch.setattr(worker, "RETRY_DELAYS_S", (0.05,))
    hiss = np.random.default_rng(0).normal(0, 1e-4, 16000).astype(np.float32)
    return SimpleNamespace(
        chip=plug_in(Bgt60Chip(tone_frames())),
        bus=plug_in(I2cBus(lx=5)),
        card=plug_in(SoundCard(hiss, 16000)),
    )


@asynccontextmanager
async def paired(session, folder, **options):
    async with running(parse_config(settings(folder, EVERYTHING))) as server:
        access = {
            "host": HOST,
            "port": server.port,
            "fingerprint": server.identity.fingerprint,
            "token": server.identity.issue_token(),
        }
        async with listening(session, access, **options) as listener:
            await until(lambda: listener.of(Status))
            yield listener


def sources(listener):
    return {
        getattr(item, "source", "radar")
        for item in listener.measurements
        if getattr(item, "value", 0) is not None
    }


async def test_failing_sensors_stop_no_other_and_are_retried(
    bedside, session, tmp_path, caplog
):
    bedside.chip.chip_id = 0
    bedside.bus.plugged_in.remove(BH1750)
    async with paired(session, tmp_path) as listener:
        await until(lambda: listener.of(Status)[-1].failing == ("light", "radar"))
        await until(lambda: len(sources(listener)) == 3)
        assert sources(listener) == {"node:sound", "node:temperature", "node:humidity"}

        bedside.chip.chip_id = 0x303
        bedside.bus.plugged_in.add(BH1750)
        await until(lambda: len(sources(listener)) == 5)
        await until(lambda: listener.of(Status)[-1].failing == ())

    lights = [
        m for m in listener.measurements if getattr(m, "source", "") == "node:light"
    ]
    assert [light.value for light in lights[:2]] == [None, 5]
    assert caplog.text.count("[radar] the radar chip does not answer") == 1
    hello = listener.of(Connected)[0].hello
    assert (hello.origin, hello.model, len(hello.sensors)) == ("live", "BGT60TR13C", 5)
    assert not bedside.chip.is_transmitting
    assert not bedside.card.is_open


async def test_the_microphone_is_open_only_while_it_is_wanted(
    bedside, session, tmp_path
):
    async with paired(session, tmp_path, microphone_on=False) as listener:
        await until(lambda: "node:light" in sources(listener))
        assert not bedside.card.is_open
        listener.client.set_microphone(True)
        await until(lambda: "node:sound" in sources(listener))
        listener.client.set_microphone(False)
        await until(lambda: not bedside.card.is_open)
    assert {path.name for path in (tmp_path / "state").iterdir()} == {
        "id",
        "tls.pem",
        "token.sha256",
    }


async def test_a_bug_in_a_driver_is_logged_and_retried(
    bedside, session, tmp_path, caplog
):
    bedside.bus.lx = "dark"
    async with paired(session, tmp_path) as listener:
        await until(lambda: "light" in listener.of(Status)[-1].failing)
        bedside.bus.lx = 1
        await until(lambda: "node:light" in sources(listener))
    assert "TypeError" in caplog.text


async def test_the_announcement_follows_the_nodes_address(node, monkeypatch):
    own, announced, failures = ["127.0.0.1"], [], [OSError("network is down")]

    class FakeZeroconf:
        def __init__(self, interfaces):
            if failures:
                raise failures.pop()

        async def __aenter__(self):
            return self

        async def __aexit__(self, *error):
            announced.append(None)

        async def async_register_service(self, service):
            announced.append(service)

    def adapters():
        return [SimpleNamespace(ips=[SimpleNamespace(ip=ip) for ip in own])]

    monkeypatch.setattr(announce, "AsyncZeroconf", FakeZeroconf)
    monkeypatch.setattr(announce.ifaddr, "get_adapters", adapters)
    monkeypatch.setattr(announce, "RECHECK_S", 0.01)
    task = asyncio.create_task(announce.announce(node.server.hello, "0.0.0.0", 6460))
    # A node on loopback alone has nothing to announce.
    await until(lambda: failures)
    own += ["192.0.2.7", ("fe80::1", 0, 2)]
    await until(lambda: announced)
    own[1] = "192.0.2.8"
    await until(lambda: len(announced) == 3)
    task.cancel()
    await asyncio.wait([task])

    addresses = [service and service.parsed_addresses() for service in announced]
    assert addresses == [["192.0.2.7"], None, ["192.0.2.8"], None]
    assert (announced[0].type, announced[0].port) == ("_sleep-radar._tcp.local.", 6460)
    assert announced[0].decoded_properties == {
        "id": node.node_id,
        "name": "Sleep Radar",
        "version": "1",
    }
