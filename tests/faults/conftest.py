"""One paired bed and its undisturbed night, which every test starts from."""

import asyncio
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest
import pytest_socket

from sleep_radar_lab.demo.config_folder import LOOPBACK, free_port
from sleep_radar_lab.demo.furnish import device_of, wait_until_loaded
from sleep_radar_lab.simulator import HOUR

from .house import House, Installation
from .night import SLEEPERS

INTEGRATION = Path(__file__).parents[2] / "custom_components" / "sleep_radar"


def outside_any_test(coroutine):
    """Run with sockets, and without touching the event loop that tests are given."""
    pytest_socket.enable_socket()
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def house_in(folder, installation):
    shutil.copytree(installation.folder, folder, symlinks=True, dirs_exist_ok=True)
    return House(replace(installation, folder=folder))


async def install(folder):
    # Tokens are checked against the true date, so they are made on it.
    blank = Installation(folder, free_port(), start_s=time.time() // 1)
    house = House(blank)
    code_folder = shutil.copytree(INTEGRATION, folder.with_name(f"{folder.name}-code"))
    (house.home.folder / "custom_components").mkdir()
    (house.home.folder / "custom_components" / INTEGRATION.name).symlink_to(code_folder)
    async with house.running():
        client = house.home.client
        step = await client.config_flow(
            "sleep_radar",
            {"next_step_id": "node"},
            {"host": LOOPBACK, "port": blank.link_port, "code": house.pairing_code},
            {"name": "Bed", "sleepers": "2"},
            *({"name": name} for name in SLEEPERS),
            {},
            {"calibrate": False},
        )
        entry_id = step["result"]["entry_id"]
        await wait_until_loaded(client, entry_id)
        # It adds to a night some time after its end, which an export would race.
        await client.options_flow(
            entry_id, {"next_step_id": "search"}, {"search_house": False}
        )
        await wait_until_loaded(client, entry_id)
        installation = replace(
            blank,
            start_s=(blank.start_s // HOUR + 2) * HOUR,
            token=client.token,
            bed_id=await device_of(client, entry_id, "Bed"),
            sleeper_id=await device_of(client, entry_id, SLEEPERS[0]),
        )
        await house.home.stop()
    return installation


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    return outside_any_test(install(tmp_path_factory.mktemp("installation")))


@pytest.fixture(scope="session")
def undisturbed(installation, tmp_path_factory):
    async def sleep_through():
        house = house_in(tmp_path_factory.mktemp("undisturbed"), installation)
        async with house.running():
            return await house.morning()

    return outside_any_test(sleep_through())


@pytest.fixture
async def house(socket_enabled, installation, undisturbed, tmp_path):
    # Debugging would log every read of the link.
    asyncio.get_running_loop().set_debug(False)
    async with house_in(tmp_path, installation).running() as house:
        yield house
