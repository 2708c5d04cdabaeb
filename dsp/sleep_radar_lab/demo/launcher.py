"""Runs Home Assistant with its multicast DNS bound to loopback.

Even without discovery, its name resolver opens port 5353 on every interface, and
no setting stops that. This file is run as a script, perhaps by another Python.
"""

import runpy
from typing import Any

from zeroconf import IPVersion, Zeroconf


def main() -> None:
    """Confine zeroconf, then hand over to Home Assistant's own entry point."""
    start = Zeroconf.__init__

    def start_on_loopback(self: Zeroconf, *_: Any, **__: Any) -> None:
        start(self, ["127.0.0.1"], unicast=True, ip_version=IPVersion.V4Only)

    Zeroconf.__init__ = start_on_loopback  # type: ignore[method-assign]
    runpy.run_module("homeassistant", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    main()
