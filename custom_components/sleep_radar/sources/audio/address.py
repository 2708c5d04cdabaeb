"""A stream's address, which often holds a password, and what can be wrong with a stream."""

from enum import StrEnum
from urllib.parse import urlsplit

from homeassistant.core import HomeAssistant, valid_entity_id
from homeassistant.helpers.importlib import async_import_module

SCHEMES = ("rtsp://", "rtsps://", "http://", "https://")


class StreamProblem(StrEnum):
    """Why nothing can be heard. Each is also the key of its text."""

    BAD_ADDRESS = "stream_bad_address"
    NO_STREAM = "stream_not_offered"
    UNREACHABLE = "stream_unreachable"
    REFUSED = "stream_refused"
    NO_AUDIO = "stream_no_audio"
    STALLED = "stream_stalled"
    SILENT = "stream_silent"


class StreamError(Exception):
    """A stream does not work. It is raised from None, as causes show the address."""

    def __init__(self, problem: StreamProblem) -> None:
        super().__init__(problem)
        self.problem = problem


def checked(address: str) -> str:
    """Return the address of a network stream, or raise `StreamError`."""
    scheme, separator, rest = address.strip().partition("://")
    address = scheme.lower() + separator + rest
    try:
        parts = urlsplit(address)
        has_host = bool(parts.hostname) and parts.port != 0
    except ValueError:
        has_host = False
    if not (address.startswith(SCHEMES) and has_host and address.isprintable()):
        raise StreamError(StreamProblem.BAD_ADDRESS) from None
    return address


def masked(address: str) -> str:
    """Return only the scheme and the host. Cameras put secrets in paths and queries too."""
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}/…"


async def async_address_of(hass: HomeAssistant, origin: str) -> str:
    """Return the checked address of a camera entity or a stream."""
    if not valid_entity_id(origin):
        return checked(origin)
    camera = await async_import_module(hass, "homeassistant.components.camera")
    try:
        address = await camera.async_get_stream_source(hass, origin)
    # It is another integration's code, whose errors may hold the address.
    except Exception:  # noqa: BLE001
        raise StreamError(StreamProblem.UNREACHABLE) from None
    if not address:
        raise StreamError(StreamProblem.NO_STREAM)
    return checked(address)
