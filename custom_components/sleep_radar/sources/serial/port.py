"""The serial port. Only the module's known commands can be sent through it."""

import asyncio
import errno
from collections import deque
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from enum import StrEnum
from typing import override

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module

from ...dsp.formats.mr60 import BAUD, Command

# When bytes arrived, and the bytes.
type Piece = tuple[float, bytes]

OPEN_TIMEOUT_S = 15.0
CLOSE_TIMEOUT_S = 2.0
# The module talks many times a second. A proxy that has restarted is just as quiet
# until the port is opened again.
SILENCE_S = 5.0
# Pieces are handed on in batches of this span, to spare the executor.
BATCH_S = 0.5
# A minute and a half of collection mode. Beyond it, the oldest bytes are dropped.
MAX_HELD_BYTES = 1 << 20


class PortProblem(StrEnum):
    """Why there are no frames. Each is also the key of its text."""

    CANNOT_OPEN = "port_cannot_open"
    BUSY = "port_busy"
    LOST = "port_lost"
    SILENT = "port_silent"
    NO_FRAMES = "port_no_frames"


class PortError(Exception):
    """The port does not work. The message never holds its address, which may have a key."""

    def __init__(
        self, problem: PortProblem, cause: BaseException | None = None
    ) -> None:
        detail = getattr(cause, "strerror", None) or (cause and type(cause).__name__)
        super().__init__(f"{problem} ({detail})" if detail else problem)
        self.problem = problem


class Port(asyncio.Protocol):
    """Notes when bytes arrive, since they carry no time of their own."""

    _transport: asyncio.WriteTransport

    def __init__(self, now_s: Callable[[], float]) -> None:
        self._now_s = now_s
        self._pieces: deque[Piece] = deque()
        self._held_bytes = 0
        self._due = asyncio.Event()
        self._lost: PortError | None = None

    @classmethod
    @asynccontextmanager
    async def async_open(
        cls, hass: HomeAssistant, address: str, now_s: Callable[[], float]
    ) -> AsyncIterator[Port]:
        """Give the open port, or raise `PortError`."""
        serialx = await async_import_module(hass, "serialx")
        port = cls(now_s)
        try:
            async with asyncio.timeout(OPEN_TIMEOUT_S):
                transport, _ = await serialx.create_serial_connection(
                    hass.loop, lambda: port, address, BAUD
                )
        # Each kind of port has errors of its own, and they share no base class.
        except Exception as error:  # noqa: BLE001
            busy = getattr(error, "errno", None) in (errno.EBUSY, errno.EAGAIN)
            problem = PortProblem.BUSY if busy else PortProblem.CANNOT_OPEN
            raise PortError(problem, error) from None
        port._transport = transport
        try:
            yield port
        finally:
            transport.close()
            with suppress(Exception):
                async with asyncio.timeout(CLOSE_TIMEOUT_S):
                    await transport.wait_closed()

    def send(self, command: Command) -> None:
        """Send a command. If the port has failed, `async_receive` says so."""
        with suppress(Exception):
            self._transport.write(command.value)

    async def async_receive(self) -> list[Piece]:
        """Wait for the next batch, or raise `PortError`."""
        if self._lost is None:
            with suppress(TimeoutError):
                async with asyncio.timeout(SILENCE_S):
                    await self._due.wait()
        if not self._pieces:
            raise self._lost or PortError(PortProblem.SILENT)
        pieces = list(self._pieces)
        self._pieces.clear()
        self._held_bytes = 0
        self._due.clear()
        return pieces

    @override
    def data_received(self, data: bytes) -> None:
        """Keep bytes with their time of arrival."""
        self._pieces.append((now_s := self._now_s(), data))
        self._held_bytes += len(data)
        if abs(now_s - self._pieces[0][0]) >= BATCH_S:
            self._due.set()
        while self._held_bytes > MAX_HELD_BYTES:
            self._held_bytes -= len(self._pieces.popleft()[1])

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        """End the wait for bytes."""
        self._lost = PortError(PortProblem.LOST, exc)
        self._due.set()
