"""The network between Home Assistant and the node, as a loopback proxy."""

import asyncio
from contextlib import suppress

LOOPBACK = "127.0.0.1"


class Link:
    """While it is cut, bytes vanish and neither end is told, as when Wi-Fi drops."""

    def __init__(self, port, node_port):
        self.is_cut = False
        # Those that have lost no byte.
        self.sound_connections = set()
        self._port, self._node_port = port, node_port
        self._relays = set()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._relay, LOOPBACK, self._port)
        return self

    async def __aexit__(self, *_):
        self._server.close()
        for relay in self._relays:
            relay.cancel()
        await asyncio.gather(*self._relays, return_exceptions=True)

    def cut(self):
        self.is_cut = True
        self.sound_connections.clear()

    def mend(self):
        self.is_cut = False

    async def _relay(self, from_home, to_home):
        relay, writers = asyncio.current_task(), [to_home]
        self._relays.add(relay)
        try:
            with suppress(OSError, asyncio.CancelledError):
                from_node, to_node = await asyncio.open_connection(
                    LOOPBACK, self._node_port
                )
                writers.append(to_node)
                if not self.is_cut:
                    self.sound_connections.add(relay)
                await asyncio.gather(
                    self._carry(relay, from_home, to_node),
                    self._carry(relay, from_node, to_home),
                )
        finally:
            self._relays.discard(relay)
            self.sound_connections.discard(relay)
            for writer in writers:
                writer.transport.abort()

    async def _carry(self, relay, reader, writer):
        with suppress(OSError):
            while data := await reader.read(1 << 16):
                if relay in self.sound_connections:
                    writer.write(data)
                    await writer.drain()
        if relay in self.sound_connections:
            self.sound_connections.discard(relay)
            writer.close()
