"""A bedside node as the source of a bed."""

import asyncio
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, Final, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_PORT, CONF_TOKEN
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ..common.issues import BedIssue, async_set_issue
from ..const import CONF_SOURCE, DOMAIN, LOGGER, SOURCE_NODE
from ..dsp.echo import EchoBlock
from ..dsp.formats.plain import from_plain, to_plain
from .base import BedSource, Feed, Hardware, Sink
from .node import (
    Batch,
    Connected,
    Disconnected,
    Hello,
    IncompatibleNodeError,
    NodeAccess,
    NodeAuthError,
    NodeClient,
    Origin,
    ResumePoint,
    Sensor,
    Status,
    Update,
)

CONF_FINGERPRINT: Final = "fingerprint"
CONF_ORIGIN: Final = "origin"
CONF_SENSORS: Final = "sensors"
CONF_SOFTWARE: Final = "software"

_FEEDS: dict[str, tuple[Feed, ...]] = {
    Sensor.RADAR: (
        Feed.RADAR,
        Feed.WAVE,
        Feed.MOVEMENT,
        Feed.BREATHING,
        Feed.HEART,
        Feed.BEATS,
    ),
    Sensor.MICROPHONE: (Feed.SOUND, Feed.SOUND_LEVEL),
    Sensor.LIGHT: (Feed.LIGHT,),
    Sensor.TEMPERATURE: (Feed.TEMPERATURE,),
    Sensor.HUMIDITY: (Feed.HUMIDITY,),
}


def access_data(access: NodeAccess) -> dict[str, Any]:
    """Return what a config entry keeps of a pairing."""
    return {
        CONF_HOST: access.host,
        CONF_PORT: access.port,
        CONF_FINGERPRINT: access.fingerprint,
        CONF_TOKEN: access.token,
    }


def access_in(data: Mapping[str, Any]) -> NodeAccess:
    """Undo `access_data`."""
    return NodeAccess(
        data[CONF_HOST], data[CONF_PORT], data[CONF_FINGERPRINT], data[CONF_TOKEN]
    )


def hello_data(hello: Hello) -> dict[str, Any]:
    """Return what a config entry keeps of a node, so as to load while it is away."""
    return {
        CONF_MODEL: hello.model,
        CONF_ORIGIN: hello.origin.value,
        CONF_SENSORS: sorted(hello.sensors),
        CONF_SOFTWARE: hello.software,
    }


def has_microphone(data: Mapping[str, Any]) -> bool:
    """Whether a config entry is that of a node which hears for itself."""
    is_node = data[CONF_SOURCE] == SOURCE_NODE
    return is_node and Sensor.MICROPHONE in data[CONF_SENSORS]


def _feeds_of(sensors: Iterable[str]) -> frozenset[Feed]:
    return frozenset(feed for sensor in sensors for feed in _FEEDS.get(sensor, ()))


class BedsideSource(BedSource):
    """Streams from a node for as long as the bed is loaded."""

    backlog_s = 30 * 60.0

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        data = entry.data
        self.feeds = _feeds_of(data[CONF_SENSORS])
        replayed = data[CONF_ORIGIN] == Origin.REPLAY
        self.hardware = Hardware(
            data[CONF_MODEL] + (" (replaying a recording)" if replayed else ""),
            data[CONF_SOFTWARE],
            simulated=data[CONF_ORIGIN] == Origin.SIMULATED,
        )
        self._hass = hass
        self._entry = entry
        self._client: NodeClient | None = None
        self._task: asyncio.Task[None] | None = None
        self._connected: bool | None = None
        self._listening = True
        self._counts: Counter[str] = Counter()

    @property
    @override
    def available(self) -> bool:
        """Whether the link is up."""
        return bool(self._connected)

    @override
    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Connect in the background, and again whenever the link breaks."""
        self._client = NodeClient(
            async_get_clientsession(self._hass),
            access_in(self._entry.data),
            resume=from_plain(ResumePoint, resume or {}),
            microphone_on=self._listening,
            now=sink.now_s,
        )
        self._task = self._entry.async_create_background_task(
            self._hass, self._async_stream(self._client, sink), f"{DOMAIN} node"
        )

    @override
    async def async_stop(self) -> None:
        """Close the link."""
        if self._task is not None:
            self._task.cancel()
            await asyncio.wait([self._task])

    @override
    def async_saved(self, resume: Any) -> None:
        """Let the node forget what is stored, less the radar's warm-up."""
        if self._client is not None:
            self._client.acknowledge(from_plain(ResumePoint, resume))

    @override
    def async_set_listening(self, listening: bool) -> None:
        """Open or close the node's microphone."""
        self._listening = listening
        if self._client is not None:
            self._client.set_microphone(listening)

    @override
    def diagnostics(self) -> dict[str, Any]:
        """Return how the link and the sensors have fared."""
        return {"failing": sorted(self.failing), **self._counts}

    async def _async_stream(self, client: NodeClient, sink: Sink) -> None:
        try:
            await client.async_run(lambda update: self._async_handle(update, sink))
        except NodeAuthError as error:
            LOGGER.warning("The node must be paired again: %s", error)
            self._entry.async_start_reauth(self._hass)
        except IncompatibleNodeError as error:
            LOGGER.error("The node cannot be used: %s", error)
            async_set_issue(self._hass, self._entry, BedIssue.INCOMPATIBLE_NODE, True)
        self._connected = False
        sink.async_source_changed()

    async def _async_handle(self, update: Update, sink: Sink) -> None:
        match update:
            case Batch(measurements=items):
                if update.resent:
                    # The journal has the rest; the echoes warm the radar chain up.
                    items = tuple(item for item in items if isinstance(item, EchoBlock))
                self._counts["lost_records"] += update.lost
                self._counts["unreadable_records"] += update.unreadable
                await sink.async_send(items, to_plain(update.resume))
            case Status(failing=sensors):
                before, self.failing = self.failing, _feeds_of(sensors)
                if broken := self.failing - before:
                    LOGGER.warning("Failing on the node: %s", ", ".join(sorted(broken)))
                sink.async_source_changed()
            case Connected(hello=hello):
                if self._connected is False:
                    LOGGER.info("The node is available again")
                self._connected = True
                self._counts["connections"] += 1
                sink.async_source_changed()
                self._async_follow(hello)
            case Disconnected(reason=reason):
                LOGGER.info("The node is unavailable: %s", reason)
                self._connected = False
                sink.async_source_changed()

    @callback
    def _async_follow(self, hello: Hello) -> None:
        """Reload if the node has gained or lost a sensor, or been updated."""
        entries, entry = self._hass.config_entries, self._entry
        if entries.async_update_entry(entry, data={**entry.data, **hello_data(hello)}):
            entries.async_schedule_reload(entry.entry_id)
