"""The node's side of pairing."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Callable

from aiohttp import web

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.wire.control import (
    PairReply,
    PairRequest,
    decode_control,
    encode_control,
)
from sleep_radar_dsp.formats.wire.pairing import (
    client_proof,
    node_proof,
    pairing_key,
    same_secret,
)

from .identity import Identity

_LOGGER = logging.getLogger(__name__)

# Room for typing errors; 50 guesses in a code's life have a chance of 1 in 10^10.
MAX_WRONG_GUESSES = 5
GUESS_WINDOW_S = 60.0


class PairingDesk:
    """Trades proof of the code for a token."""

    def __init__(self, identity: Identity, on_paired: Callable[[], None]) -> None:
        self._identity = identity
        self._on_paired = on_paired
        self._wrong_guesses_s: deque[float] = deque(maxlen=MAX_WRONG_GUESSES)
        # One at a time, or a burst would outrun the limit and exhaust the memory.
        self._turn = asyncio.Lock()

    async def handle(self, request: web.Request) -> web.Response:
        """Answer one attempt."""
        try:
            attempt = decode_control(await request.read())
        except InputError as error:
            raise web.HTTPBadRequest(text=str(error)) from error
        if not isinstance(attempt, PairRequest):
            raise web.HTTPBadRequest(text="expected a pair_request")
        async with self._turn:
            reply = await asyncio.to_thread(self._judge, attempt)
        _LOGGER.info("Paired with %s", request.remote)
        self._on_paired()
        return web.json_response(text=encode_control(reply))

    def _judge(self, attempt: PairRequest) -> PairReply:
        code = self._identity.pairing_code()
        if code is None:
            raise web.HTTPConflict(text="pairing is not open")
        guesses_s = self._wrong_guesses_s
        if (
            len(guesses_s) == MAX_WRONG_GUESSES
            and time.monotonic() - guesses_s[0] < GUESS_WINDOW_S
        ):
            raise web.HTTPTooManyRequests(text="too many wrong codes")
        key = pairing_key(code, self._identity.fingerprint, attempt.nonce)
        if not same_secret(attempt.proof, client_proof(key)):
            guesses_s.append(time.monotonic())
            _LOGGER.warning("Refused a wrong pairing code")
            raise web.HTTPForbidden(text="wrong code")
        token = self._identity.issue_token()
        return PairReply(token, node_proof(key, token))
