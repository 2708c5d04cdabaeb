"""One authenticated WebSocket to a node."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass, field
from http import HTTPStatus

import aiohttp
from yarl import URL

from ...dsp.errors import InputError
from ...dsp.formats.wire import STREAM_PATH
from ...dsp.formats.wire.control import (
    Control,
    Hello,
    VersionError,
    decode_control,
    encode_control,
)
from ...dsp.formats.wire.limits import MAX_PACKET_BYTES
from .errors import (
    CannotConnectError,
    CertificateChangedError,
    IncompatibleNodeError,
    TokenRefusedError,
)

CONNECT_TIMEOUT_S = 20.0
# Six unanswered clock requests: the node has stalled, or the link is cut.
SILENCE_TIMEOUT_S = 30.0
_CLOSE_TIMEOUT_S = 1.0


@dataclass(frozen=True, slots=True)
class NodeAccess:
    """Where a node is, and what pairing with it gave."""

    host: str
    port: int
    # SHA-256 of the node's certificate, in hex.
    fingerprint: str
    token: str = field(repr=False)


class Connection:
    """Sends control messages, and receives them and packets."""

    def __init__(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        self._socket = socket

    async def send(self, message: Control) -> None:
        """Send one message."""
        await self._socket.send_str(encode_control(message))

    async def receive(self) -> Control | bytes | None:
        """Return a message, a packet, or `None` for one of a later version."""
        async with asyncio.timeout(SILENCE_TIMEOUT_S):
            frame = await self._socket.receive()
        if frame.type is aiohttp.WSMsgType.BINARY:
            return bytes(frame.data)
        if frame.type is aiohttp.WSMsgType.TEXT:
            return decode_control(frame.data)
        if frame.type is aiohttp.WSMsgType.ERROR:
            raise CannotConnectError("the node sent a broken or oversized message")
        if frame.type in (aiohttp.WSMsgType.PING, aiohttp.WSMsgType.PONG):
            return None
        raise CannotConnectError("the node closed the connection")


@asynccontextmanager
async def connect(
    session: aiohttp.ClientSession, access: NodeAccess
) -> AsyncIterator[tuple[Connection, Hello]]:
    """Connect and read the hello. Every failure, also later, is a `NodeError`."""
    with node_errors():
        async with asyncio.timeout(CONNECT_TIMEOUT_S):
            socket = await session.ws_connect(
                node_url(access.host, access.port, STREAM_PATH),
                # aiohttp checks this before it sends a request, and so the token.
                ssl=aiohttp.Fingerprint(bytes.fromhex(access.fingerprint)),
                headers={aiohttp.hdrs.AUTHORIZATION: f"Bearer {access.token}"},
                max_msg_size=MAX_PACKET_BYTES + 1,
                # Answered inside aiohttp, a flood of pings would go unthrottled.
                autoping=False,
                timeout=aiohttp.ClientWSTimeout(ws_close=_CLOSE_TIMEOUT_S),
            )
        try:
            connection = Connection(socket)
            hello = await connection.receive()
            if not isinstance(hello, Hello):
                raise CannotConnectError("the node did not say hello")
            yield connection, hello
        finally:
            # aiohttp's own timeout starts anew with each message of a flood.
            with suppress(TimeoutError):
                async with asyncio.timeout(_CLOSE_TIMEOUT_S):
                    await socket.close()


async def async_probe(session: aiohttp.ClientSession, access: NodeAccess) -> Hello:
    """Check the access to a node, without disturbing a stream that is running."""
    async with connect(session, access) as (_, hello):
        return hello


def node_url(host: str, port: int, path: str) -> URL:
    """Return the address of one of a node's resources."""
    with suppress(ValueError):
        url = URL.build(scheme="https", host=host.strip("[] "), port=port, path=path)
        if url.host and url.port:
            return url
    raise CannotConnectError("the host or port is not valid")


@contextmanager
def node_errors() -> Iterator[None]:
    """Turn the errors of aiohttp and of the wire format into ours.

    aiohttp's are not chained, because they quote the request and its token.
    """
    try:
        yield
    except aiohttp.ServerFingerprintMismatch:
        raise CertificateChangedError("the node's certificate has changed") from None
    except aiohttp.ClientResponseError as error:
        if error.status == HTTPStatus.UNAUTHORIZED:
            raise TokenRefusedError("the node refused the token") from None
        raise CannotConnectError("what answers is not a node") from None
    except VersionError as error:
        raise IncompatibleNodeError(str(error)) from error
    except InputError as error:
        raise CannotConnectError(f"the node broke the protocol: {error}") from error
    except TimeoutError:
        raise CannotConnectError("the node does not answer") from None
    except (aiohttp.ClientError, OSError, UnicodeError) as error:
        raise CannotConnectError(
            f"the node cannot be reached ({type(error).__name__})"
        ) from None
