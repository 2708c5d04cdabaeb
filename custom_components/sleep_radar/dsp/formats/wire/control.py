"""The JSON messages that steer a stream and pair with a node."""

import json
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from ...errors import InputError
from ..plain import from_plain, to_plain
from . import VERSION, limits


class VersionError(InputError):
    """The other end speaks another version of the format."""


class Origin(StrEnum):
    """Where a node's measurements come from."""

    LIVE = "live"
    SIMULATED = "simulated"
    REPLAY = "replay"


class Sensor(StrEnum):
    """The sensors that this version knows. A later node may name others."""

    RADAR = "radar"
    MICROPHONE = "microphone"
    LIGHT = "light"
    TEMPERATURE = "temperature"
    HUMIDITY = "humidity"


@dataclass(frozen=True, slots=True)
class Hello:
    """A node's first message. Its sequence numbers and clock last for one `boot_id`."""

    node_id: str
    boot_id: str
    name: str
    origin: Origin
    sensors: tuple[str, ...]
    model: str
    software: str
    version: int = VERSION


@dataclass(frozen=True, slots=True)
class Status:
    """Which of a node's sensors are out of order, and whether it may listen."""

    failing: tuple[str, ...]
    microphone_on: bool


@dataclass(frozen=True, slots=True)
class ClockRequest:
    """Asks for the node's time. `sent_s` comes back unchanged."""

    sent_s: float

    def __post_init__(self) -> None:
        limits.require_time(self.sent_s)


@dataclass(frozen=True, slots=True)
class ClockReply:
    """The node's time, and the number that its next record will get."""

    sent_s: float
    node_s: float
    next_sequence: int

    def __post_init__(self) -> None:
        limits.require_time(self.sent_s)
        limits.require_time(self.node_s)
        limits.require_sequence(self.next_sequence)


@dataclass(frozen=True, slots=True)
class Subscribe:
    """Asks for every record after the one numbered `after`. The first is 1."""

    after: int

    def __post_init__(self) -> None:
        limits.require_sequence(self.after)


@dataclass(frozen=True, slots=True)
class Acknowledge:
    """Lets the node forget the records up to and including `through`."""

    through: int

    def __post_init__(self) -> None:
        limits.require_sequence(self.through)


@dataclass(frozen=True, slots=True)
class SetMicrophone:
    """Opens or closes the microphone."""

    on: bool


@dataclass(frozen=True, slots=True)
class PairRequest:
    """Proves that the client knows the code and sees the node's own certificate."""

    nonce: str
    proof: str


@dataclass(frozen=True, slots=True)
class PairReply:
    """Hands over a token, and proves that the node knows the code too."""

    token: str
    proof: str


Control = (
    Hello
    | Status
    | ClockRequest
    | ClockReply
    | Subscribe
    | Acknowledge
    | SetMicrophone
    | PairRequest
    | PairReply
)
_TYPES: dict[str, type[Control]] = {
    "hello": Hello,
    "status": Status,
    "clock_request": ClockRequest,
    "clock_reply": ClockReply,
    "subscribe": Subscribe,
    "acknowledge": Acknowledge,
    "set_microphone": SetMicrophone,
    "pair_request": PairRequest,
    "pair_reply": PairReply,
}
_NAMES = {kind: name for name, kind in _TYPES.items()}


def encode_control(message: Control) -> str:
    """Return a message as one JSON object."""
    return json.dumps({"type": _NAMES[type(message)], **to_plain(message)})


def decode_control(text: str | bytes) -> Control | None:
    """Rebuild a message; `None` if only a later version knows its type."""
    limits.require_within("a message's size", len(text), 0, limits.MAX_CONTROL_BYTES)
    try:
        plain = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError("a message is not JSON") from error
    if not isinstance(plain, dict) or not isinstance(plain.get("type"), str):
        raise InputError("a message has no type")
    kind = _TYPES.get(plain["type"])
    if kind is None:
        return None
    if kind is Hello and plain.get("version") != VERSION:
        raise VersionError(f"the node does not speak version {VERSION} of the format")
    try:
        message = from_plain(kind, plain)
    except (OverflowError, RecursionError) as error:
        raise InputError("a message holds a value that is too large") from error
    for key, value in to_plain(message).items():
        # from_plain converts freely, and would read the text "false" as true.
        if value != plain[key] or not _is_plain_text(value):
            raise InputError(f"a {plain['type']} message has an invalid {key!r}")
    return message


def _is_plain_text(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(_is_plain_text, value))
    if isinstance(value, str):
        return len(value) <= limits.MAX_TEXT_CHARS and value.isprintable()
    return True
