"""A configuration folder for a Home Assistant that keeps to this machine."""

import json
import random
import socket
from pathlib import Path
from typing import Any

LOOPBACK = "127.0.0.1"
# Below those that the system hands out, or any connection could take one before its use.
UNASSIGNED_PORTS = range(10_000, 32_768)

# No default_config: it would bring discovery and the cloud.
CONFIGURATION = """\
conversation:
frontend:
history:
logbook:
recorder:
"""


def free_port(preferred: int = 0) -> int:
    """Return `preferred` if nothing listens there, or else any free loopback port."""
    others = random.SystemRandom().sample(UNASSIGNED_PORTS, 100)
    return next(port for port in (preferred, *others) if port and _is_free(port))


def _is_free(port: int) -> bool:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((LOOPBACK, port))
        except OSError:
            return False
        return True


def prepare(
    folder: Path, integration: Path | None, configuration: str, time_zone: str
) -> None:
    """Write all that a first start needs, and link the integration's folder in."""
    (folder / ".storage").mkdir(parents=True, exist_ok=True)
    (folder / "configuration.yaml").write_text(
        CONFIGURATION + configuration, encoding="utf-8"
    )
    if integration is not None:
        link = folder / "custom_components" / integration.name
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(integration.resolve(), target_is_directory=True)
    core = {
        "location_name": "Sleep Radar demo",
        "time_zone": time_zone,
        "unit_system_v2": "metric",
        "language": "en",
        "country": "GB",
        "radius": 100,
    }
    _store(folder, "core.config", (1, 4), core)
    # Run for real, these steps set up weather and radio services on the internet.
    skipped = ["core_config", "analytics", "integration"]
    _store(folder, "onboarding", (4, 1), {"done": skipped})


def listen_on(folder: Path, port: int) -> None:
    """Make the next start serve on loopback only.

    An `http:` section in YAML would not do. It is only a trial, and after five
    minutes Home Assistant restarts on every interface.
    """
    stable = {
        "server_host": [LOOPBACK],
        "server_port": port,
        "cors_allowed_origins": [],
        "login_attempts_threshold": -1,
        "ip_ban_enabled": False,
        "ssl_profile": "modern",
        "use_x_frame_options": True,
        "created_at": "2026-01-01T00:00:00+00:00",
        "error": None,
        "error_message": None,
    }
    data = {"stable": stable, "pending": None, "yaml_migration_done": True}
    _store(folder, "http", (2, 2), data)


def _store(
    folder: Path, key: str, version: tuple[int, int], data: dict[str, Any]
) -> None:
    major, minor = version
    stored = {"version": major, "minor_version": minor, "key": key, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(stored), encoding="utf-8")
