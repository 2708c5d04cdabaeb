"""Trading a node's short code for its certificate and a token."""

import asyncio
import secrets
from http import HTTPStatus

import aiohttp
from yarl import URL

from ...dsp.errors import InputError
from ...dsp.formats.wire import PAIR_PATH
from ...dsp.formats.wire.control import (
    PairReply,
    PairRequest,
    decode_control,
    encode_control,
)
from ...dsp.formats.wire.limits import MAX_CONTROL_BYTES
from ...dsp.formats.wire.pairing import (
    client_proof,
    node_proof,
    normalize_code,
    pairing_key,
    same_secret,
)
from .connection import CONNECT_TIMEOUT_S, NodeAccess, node_errors, node_url
from .errors import (
    CannotConnectError,
    CertificateChangedError,
    PairingClosedError,
    TooManyAttemptsError,
    WrongCodeError,
)

_NO_CERTIFICATE = bytes(32)


async def async_pair(
    session: aiohttp.ClientSession, host: str, port: int, code: str
) -> NodeAccess:
    """Pair with a node. Whoever was paired with it before is locked out."""
    try:
        normalize_code(code)
    except InputError as error:
        raise WrongCodeError(str(error)) from error
    url = node_url(host, port, PAIR_PATH)
    nonce = secrets.token_hex(16)
    try:
        with node_errors():
            async with asyncio.timeout(CONNECT_TIMEOUT_S):
                fingerprint = await _peek_at_certificate(session, url)
                key = await asyncio.to_thread(
                    pairing_key, code, fingerprint.hex(), nonce
                )
                request = PairRequest(nonce, client_proof(key))
                reply = await _ask(session, url, fingerprint, request)
    except CertificateChangedError as error:
        raise CannotConnectError("the certificate changed while pairing") from error
    if not same_secret(reply.proof, node_proof(key, reply.token)):
        raise WrongCodeError("what answers does not know the code")
    return NodeAccess(url.host or host, port, fingerprint.hex(), reply.token)


async def _peek_at_certificate(session: aiohttp.ClientSession, url: URL) -> bytes:
    # Pinning one that cannot match tells us the true one, and sends nothing.
    try:
        await session.head(url, ssl=aiohttp.Fingerprint(_NO_CERTIFICATE))
    except aiohttp.ServerFingerprintMismatch as mismatch:
        return mismatch.got
    raise CannotConnectError("the node showed no certificate")


async def _ask(
    session: aiohttp.ClientSession, url: URL, fingerprint: bytes, request: PairRequest
) -> PairReply:
    async with session.post(
        url,
        data=encode_control(request),
        headers={aiohttp.hdrs.CONNECTION: "close"},
        ssl=aiohttp.Fingerprint(fingerprint),
        allow_redirects=False,
        auto_decompress=False,
    ) as response:
        match response.status:
            case HTTPStatus.FORBIDDEN:
                raise WrongCodeError("the node refused the code")
            case HTTPStatus.CONFLICT:
                raise PairingClosedError("the node is not open for pairing")
            case HTTPStatus.TOO_MANY_REQUESTS:
                raise TooManyAttemptsError("too many wrong codes")
            case HTTPStatus.OK if (
                0 < (response.content_length or 0) <= MAX_CONTROL_BYTES
            ):
                reply = decode_control(await response.read())
                if isinstance(reply, PairReply):
                    return reply
    raise CannotConnectError("what answers is not a node")
