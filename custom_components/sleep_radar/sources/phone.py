"""Acceleration that the Sensor Logger app pushes to a person's own webhook."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
from http import HTTPStatus

from aiohttp import hdrs, web
from homeassistant.components import webhook
from homeassistant.core import HomeAssistant
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..dsp.activity.records import Stretch
from ..dsp.activity.sensor_logger import MAX_MESSAGE_BYTES, parse_message
from ..dsp.errors import InputError
from ..dsp.health.personal_day import Sleep
from ..dsp.health.phone import PhoneFeed

type Findings = tuple[list[Stretch], list[Sleep]]

TICK = timedelta(seconds=10)
# A phone catching up after a dead spot sends a burst. Each message waits in memory.
MAX_WAITING_MESSAGES = 16
READ_TIMEOUT_S = 60


class PhoneSource:
    """Hands on stretches of activity and spells of sleep. Samples are not kept."""

    def __init__(
        self,
        hass: HomeAssistant,
        webhook_id: str,
        local_only: bool,
        take: Callable[[list[Stretch], list[Sleep]], Awaitable[None]],
    ) -> None:
        self._hass = hass
        self._webhook_id = webhook_id
        self._local_only = local_only
        self._take = take
        self._lock = asyncio.Lock()
        self._waiting = 0

    async def async_start(self) -> None:
        """Open the webhook."""
        self._feed = await self._hass.async_add_executor_job(PhoneFeed)
        webhook.async_register(
            self._hass,
            DOMAIN,
            "Sensor Logger",
            self._webhook_id,
            self._async_receive,
            local_only=self._local_only,
            allowed_methods=[hdrs.METH_POST],
        )
        self._stop_ticking = async_track_time_interval(
            self._hass, self._async_tick, TICK, cancel_on_shutdown=True
        )

    async def async_stop(self) -> None:
        """Close the webhook, and hand on what was held back."""
        webhook.async_unregister(self._hass, self._webhook_id)
        self._stop_ticking()
        await self._async_run(self._feed.finish)

    async def _async_tick(self, _now: datetime) -> None:
        now_s = dt_util.utcnow().timestamp()
        await self._async_run(lambda: self._feed.advance(now_s))

    async def _async_receive(
        self, _hass: HomeAssistant, _webhook_id: str, request: web.Request
    ) -> web.Response:
        if self._waiting >= MAX_WAITING_MESSAGES:
            return web.Response(status=HTTPStatus.TOO_MANY_REQUESTS)
        self._waiting += 1
        try:
            async with asyncio.timeout(READ_TIMEOUT_S):
                body = await _async_read(request)
            if body is None:
                return web.Response(
                    status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
                    text=f"a message may hold at most {MAX_MESSAGE_BYTES} bytes",
                )
            now_s = dt_util.utcnow().timestamp()
            await self._async_run(lambda: self._add(body, now_s))
        except InputError as error:
            return web.Response(status=HTTPStatus.BAD_REQUEST, text=str(error))
        except TimeoutError, ConnectionError:
            return web.Response(status=HTTPStatus.REQUEST_TIMEOUT)
        finally:
            self._waiting -= 1
        return web.Response()

    def _add(self, body: bytes, now_s: float) -> Findings:
        self._feed.add(parse_message(body), now_s)
        return self._feed.advance(now_s) if self._feed.is_full else ([], [])

    async def _async_run(self, job: Callable[[], Findings]) -> None:
        async with self._lock:
            stretches, sleeps = await self._hass.async_add_executor_job(job)
            if stretches or sleeps:
                await self._take(stretches, sleeps)


async def _async_read(request: web.Request) -> bytes | None:
    """Return the body, or None as soon as it proves too large."""
    body = bytearray()
    while chunk := await request.content.read(MAX_MESSAGE_BYTES + 1 - len(body)):
        body += chunk
        if len(body) > MAX_MESSAGE_BYTES:
            return None
    return bytes(body)
