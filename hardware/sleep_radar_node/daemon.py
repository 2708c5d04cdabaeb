"""The running node: its devices, its server and its announcement."""

import asyncio
import fcntl
import logging
import os
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from pathlib import Path

from sleep_radar_dsp.errors import InputError

from .announce import announce
from .config import Config
from .devices import devices_of
from .link import Identity, NodeServer, Origin, Sensor
from .worker import Worker

_LOGGER = logging.getLogger(__name__)


@asynccontextmanager
async def running(config: Config) -> AsyncIterator[NodeServer]:
    """Run the node for the length of a `with` block."""
    node, devices = config.node, devices_of(config)
    server = NodeServer(
        Identity(Path(node.state_dir)),
        origin=Origin.LIVE,
        sensors=[sensor for device in devices for sensor in device.sensors],
        name=node.name,
        model=devices[0].model,
    )
    async with AsyncExitStack() as stack:
        stack.enter_context(sole_use_of_sensors(config))
        await server.start(node.listen, node.port)
        stack.push_async_callback(server.stop)
        _LOGGER.info("Listening on %s port %d", node.listen, server.port)
        if not server.identity.is_paired:
            _LOGGER.info("Not paired yet: run `sudo sleep-radar-node pair`")

        for device in devices:
            listens = Sensor.MICROPHONE in device.sensors
            enabled = server.status.microphone_on or not listens
            worker = Worker(device, server, enabled=enabled)
            stack.push_async_callback(worker.stop)
            if listens:
                server.on_microphone = worker.set_enabled

        if node.announce:
            task = asyncio.create_task(announce(server.hello, node.listen, server.port))
            stack.push_async_callback(asyncio.wait, [task])
            stack.callback(task.cancel)
        yield server


@contextmanager
def sole_use_of_sensors(config: Config) -> Iterator[None]:
    """Keep a second process from resetting the radar under the first."""
    try:
        folder = os.open(config.node.state_dir, os.O_RDONLY)
    except FileNotFoundError:
        folder = None
    except OSError as error:
        raise InputError(
            f"{config.node.state_dir}: {error.strerror}; run this with sudo"
        ) from error
    if folder is None:
        # No node has ever run here.
        yield
        return
    try:
        try:
            fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                "the node is running and holds the sensors: "
                "first run `sudo systemctl stop sleep-radar-node`"
            ) from None
        yield
    finally:
        os.close(folder)
