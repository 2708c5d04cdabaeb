import os
import sys
import tty

import aiohttp
import pytest

from .harness import running_node
from .signals import SteppedClock


@pytest.fixture
def loopback(socket_enabled):
    """Allow sockets, where Home Assistant's plugin has blocked them."""


@pytest.fixture
async def session(loopback):
    async with aiohttp.ClientSession(
        connector=aiohttp.TCPConnector(resolver=aiohttp.ThreadedResolver())
    ) as session:
        yield session


@pytest.fixture
async def node(loopback, tmp_path):
    async with running_node(tmp_path / "state") as node:
        yield node


@pytest.fixture
def plug_in(monkeypatch):
    """Return a function that puts an emulator in the place of its libraries."""

    def plug(emulator):
        for name, module in emulator.modules().items():
            monkeypatch.setitem(sys.modules, name, module)
        return emulator

    return plug


@pytest.fixture
def clock():
    return SteppedClock()


@pytest.fixture
def terminal():
    """A pseudo-terminal: the end that the module writes to, and the path of the other."""
    module_end, port_end = os.openpty()
    tty.setraw(port_end)
    with (
        os.fdopen(module_end, "wb", buffering=0) as module,
        os.fdopen(port_end, "rb", buffering=0),
    ):
        yield module, os.ttyname(port_end)
