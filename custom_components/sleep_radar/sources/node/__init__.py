"""The client of a bedside node. It needs aiohttp, but nothing of Home Assistant."""

from ...dsp.formats.wire import DEFAULT_PORT
from ...dsp.formats.wire.control import Hello, Origin, Sensor, Status
from .client import Connected, Disconnected, NodeClient, Update
from .connection import NodeAccess, async_probe
from .errors import (
    CannotConnectError,
    CertificateChangedError,
    IncompatibleNodeError,
    NodeAuthError,
    NodeError,
    PairingClosedError,
    TokenRefusedError,
    TooManyAttemptsError,
    WrongCodeError,
)
from .pairing import async_pair
from .receipts import Batch, ResumePoint

__all__ = [
    "DEFAULT_PORT",
    "Batch",
    "CannotConnectError",
    "CertificateChangedError",
    "Connected",
    "Disconnected",
    "Hello",
    "IncompatibleNodeError",
    "NodeAccess",
    "NodeAuthError",
    "NodeClient",
    "NodeError",
    "Origin",
    "PairingClosedError",
    "ResumePoint",
    "Sensor",
    "Status",
    "TokenRefusedError",
    "TooManyAttemptsError",
    "Update",
    "WrongCodeError",
    "async_pair",
    "async_probe",
]
