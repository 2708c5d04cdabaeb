import pytest

from .browser import CHROMIUM, chromium


@pytest.fixture
async def browser(socket_enabled):
    if CHROMIUM is None:
        pytest.skip("needs Chromium on the PATH")
    async with chromium() as running:
        yield running
