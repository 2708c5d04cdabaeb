"""The WebSocket server that streams a node's measurements."""

import asyncio
import logging
import secrets
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from importlib.metadata import PackageNotFoundError, version

from aiohttp import WSMsgType, hdrs, web

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire import PAIR_PATH, STREAM_PATH
from sleep_radar_dsp.formats.wire.control import (
    Acknowledge,
    ClockReply,
    ClockRequest,
    Hello,
    Origin,
    Sensor,
    SetMicrophone,
    Status,
    Subscribe,
    decode_control,
    encode_control,
)
from sleep_radar_dsp.formats.wire.limits import MAX_CONTROL_BYTES
from sleep_radar_dsp.formats.wire.records import (
    Measurement,
    encode_records,
    is_from_microphone,
    start_of,
)

from .backlog import Backlog
from .identity import Identity
from .pairing import PairingDesk

_LOGGER = logging.getLogger(__name__)

# A client asks for the time every 5 s, so one that is silent for this long is gone.
_IDLE_TIMEOUT_S = 120.0
_CLOSE_TIMEOUT_S = 1.0


class NodeServer:
    """Keeps what is published and streams it to one paired Home Assistant.

    Measurements carry the time of `clock`, which counts from any moment and never
    jumps. The date is never used: Home Assistant maps these times onto its own.
    """

    def __init__(
        self,
        identity: Identity,
        *,
        origin: Origin,
        sensors: Iterable[Sensor],
        name: str = "Sleep Radar",
        model: str = "",
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self.identity = identity
        self.clock = clock
        self.hello = Hello(
            node_id=identity.node_id,
            boot_id=secrets.token_hex(8),
            name=name,
            origin=origin,
            sensors=tuple(sensors),
            model=model,
            software=software_version(),
        )
        # Only a live node has a real microphone, which must wait to be asked.
        self.status = Status((), origin is not Origin.LIVE or identity.microphone_on)
        self.on_microphone: Callable[[bool], None] = lambda on: None
        self.backlog = Backlog()
        self._sent = 0
        self._news = asyncio.Event()
        self._room = asyncio.Event()
        self._was_subscribed = asyncio.Event()
        self._clients: set[asyncio.Transport] = set()
        self._subscriber: asyncio.Transport | None = None

        app = web.Application(client_max_size=MAX_CONTROL_BYTES)
        app.router.add_get(STREAM_PATH, self._serve)
        app.router.add_post(PAIR_PATH, PairingDesk(identity, self.disconnect).handle)
        self._runner = web.AppRunner(
            app, access_log=None, shutdown_timeout=_CLOSE_TIMEOUT_S
        )

    async def start(self, host: str, port: int) -> None:
        """Listen on an address. Port 0 takes any free one."""
        await self._runner.setup()
        try:
            await web.TCPSite(
                self._runner, host, port, ssl_context=self.identity.tls
            ).start()
        except (OSError, OverflowError, UnicodeError) as error:
            await self._runner.cleanup()
            raise InputError(f"cannot listen on {host} port {port}: {error}") from error

    async def stop(self) -> None:
        """Stop listening. The backlog stays, and `start` may be called again."""
        for site in self._runner.sites:
            await site.stop()
        self.disconnect()
        await self._runner.cleanup()

    @property
    def port(self) -> int:
        """The port that it listens on."""
        return int(self._runner.addresses[0][1])

    def disconnect(self) -> None:
        """Drop every client. Those whose token still holds come back."""
        # A polite close would wait for a peer that may never read again.
        for client in self._clients:
            client.abort()

    def publish(self, measurement: Measurement) -> None:
        """Queue a measurement for Home Assistant. Call it on the event loop."""
        if is_from_microphone(measurement) and not self.status.microphone_on:
            return
        for record in encode_records(measurement):
            self.backlog.append(start_of(measurement), record)
        self._news.set()

    async def wait_for_room(self) -> None:
        """Wait until publishing a little more would push nothing out of the backlog."""
        while not self.backlog.has_room(self._sent):
            self._room.clear()
            await self._room.wait()

    async def wait_for_subscriber(self) -> None:
        """Wait until a client has asked for the stream."""
        await self._was_subscribed.wait()

    def set_failing(self, sensors: Iterable[Sensor], failing: bool) -> None:
        """Tell Home Assistant that sensors are out of order, or work again."""
        before = set(self.status.failing)
        after = before.union(sensors) if failing else before.difference(sensors)
        self.status = replace(self.status, failing=tuple(sorted(after)))
        self._news.set()

    async def _serve(self, request: web.Request) -> web.WebSocketResponse:
        token = request.headers.get(hdrs.AUTHORIZATION, "").removeprefix("Bearer ")
        client = request.transport
        if client is None or not self.identity.accepts(token):
            raise web.HTTPUnauthorized
        socket = web.WebSocketResponse(
            timeout=_CLOSE_TIMEOUT_S,
            receive_timeout=_IDLE_TIMEOUT_S,
            compress=False,
            max_msg_size=MAX_CONTROL_BYTES,
        )
        self._clients.add(client)
        try:
            await socket.prepare(request)
            await socket.send_str(encode_control(self.hello))
            await self._converse(request, socket)
        except (InputError, OSError) as error:
            _LOGGER.info("Dropped %s: %s", request.remote, str(error) or "silent")
        finally:
            self._clients.discard(client)
            if self._subscriber is client:
                self._subscriber = None
        return socket

    async def _converse(
        self, request: web.Request, socket: web.WebSocketResponse
    ) -> None:
        sender: asyncio.Task[None] | None = None
        try:
            async for frame in socket:
                if frame.type is not WSMsgType.TEXT:
                    return
                match decode_control(frame.data):
                    case ClockRequest(sent_s):
                        upcoming = self.backlog.next_sequence
                        reply = ClockReply(sent_s, self.clock(), upcoming)
                        await socket.send_str(encode_control(reply))
                    case Subscribe(after) if sender is None:
                        # After a power cut the old connection still looks alive.
                        if self._subscriber is not None:
                            self._subscriber.abort()
                        self._subscriber = request.transport
                        self._was_subscribed.set()
                        _LOGGER.info("Streaming to %s", request.remote)
                        sender = asyncio.create_task(self._send(socket, after))
                    case Acknowledge(through):
                        self.backlog.acknowledge(through)
                        self._room.set()
                    case SetMicrophone(on) if on != self.status.microphone_on:
                        self._switch_microphone(on)
        finally:
            if sender is not None:
                sender.cancel()
                await asyncio.wait([sender])

    async def _send(self, socket: web.WebSocketResponse, after: int) -> None:
        told = None
        with suppress(OSError):
            while True:
                if told != self.status:
                    told = self.status
                    await socket.send_str(encode_control(told))
                elif due := self.backlog.packet_after(after):
                    packet, after = due
                    await socket.send_bytes(packet)
                    self._sent = after
                    self._room.set()
                else:
                    self._news.clear()
                    await self._news.wait()

    def _switch_microphone(self, on: bool) -> None:
        self.status = replace(self.status, microphone_on=on)
        self._news.set()
        self.on_microphone(on)
        try:
            self.identity.remember_microphone(on)
        except OSError as error:
            _LOGGER.warning("Cannot save the microphone's switch: %s", error.strerror)


def software_version() -> str:
    """Return the version of this package."""
    try:
        return version("sleep-radar")
    except PackageNotFoundError:
        return "unknown"
