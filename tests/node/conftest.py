import aiohttp
import pytest

from .harness import running_node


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
