"""A real node on loopback, for tests of either end. It needs `socket_enabled`."""

import asyncio
from contextlib import asynccontextmanager

from sleep_radar_node.link import Identity, NodeServer, Origin, Sensor, play

HOST = "127.0.0.1"


class LoopbackNode:
    """A node that a test can feed, unplug, restart and reinstall.

    Feed it records from `sleep_radar_dsp`, not from `custom_components`.
    """

    host = HOST

    def __init__(self, folder, **options):
        self._folder = folder
        self._options = {"origin": Origin.SIMULATED, "sensors": tuple(Sensor)} | options
        self.server = NodeServer(Identity(folder), **self._options)
        self.port = 0
        self._is_up = False

    @property
    def node_id(self):
        return self.server.identity.node_id

    def new_code(self):
        """What the user reads off `sleep-radar-node pair`."""
        return self.server.identity.new_pairing_code()

    def pair(self):
        """Skip the code: return the fields of a `NodeAccess`, with a new token."""
        identity = self.server.identity
        return {
            "host": self.host,
            "port": self.port,
            "fingerprint": identity.fingerprint,
            "token": identity.issue_token(),
        }

    async def play(self, feed, *, backlog_s=0.0, speed=float("inf"), lossless=True):
        """Publish a feed. Give its length as `backlog_s` to make it end now."""
        await play(
            self.server, feed, backlog_s=backlog_s, speed=speed, lossless=lossless
        )

    async def go_online(self):
        await self.server.start(self.host, self.port)
        self.port, self._is_up = self.server.port, True

    async def go_offline(self):
        """Cut the link. The node goes on buffering."""
        if self._is_up:
            self._is_up = False
            await self.server.stop()

    async def restart(self):
        """Come back with the same pairing, a new boot id and an empty buffer."""
        await self.go_offline()
        self.server = NodeServer(Identity(self._folder), **self._options)
        await self.go_online()

    async def replace_certificate(self):
        (self._folder / "tls.pem").unlink()
        await self.restart()

    def revoke_token(self):
        self.server.identity.issue_token()
        self.server.disconnect()


@asynccontextmanager
async def running_node(folder, **options):
    """Yield a listening `LoopbackNode`. Options go to `NodeServer`."""
    node = LoopbackNode(folder, **options)
    await node.go_online()
    try:
        yield node
    finally:
        await node.go_offline()


async def until(condition, timeout_s=60):
    """Wait for something that real sockets or processes bring about."""
    async with asyncio.timeout(timeout_s):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.01)


def settings(folder, sensors):
    """Return the TOML of a node that stays on loopback and announces nothing."""
    return (
        f'[node]\nlisten = "{HOST}"\nport = 0\nannounce = false\n'
        f'state_dir = "{folder / "state"}"\n{sensors}\n'
    )
