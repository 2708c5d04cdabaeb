"""Telling the local network that the node is here."""

import asyncio
import ipaddress
import logging

import ifaddr
from zeroconf import Error as ZeroconfError
from zeroconf import ServiceInfo
from zeroconf.asyncio import AsyncZeroconf

from sleep_radar_dsp.formats.wire import SERVICE_TYPE
from sleep_radar_dsp.formats.wire.control import Hello

_LOGGER = logging.getLogger(__name__)

# Wi-Fi may come up after the node, and the router may hand out another address.
RECHECK_S = 30.0


async def announce(hello: Hello, listen: str, port: int) -> None:
    """Announce the node on its current addresses, until cancelled."""
    while True:
        addresses = _addresses(listen)
        try:
            if addresses:
                async with AsyncZeroconf(interfaces=addresses) as zeroconf:
                    await zeroconf.async_register_service(
                        _service(hello, addresses, port)
                    )
                    while _addresses(listen) == addresses:  # noqa: ASYNC110
                        await asyncio.sleep(RECHECK_S)
                continue
        except (OSError, ZeroconfError) as error:
            _LOGGER.warning("Cannot announce the node; add it by address: %r", error)
        await asyncio.sleep(RECHECK_S)


def _addresses(listen: str) -> list[str]:
    """Return the IPv4 addresses at which another machine can reach the node."""
    own = {ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips}
    return sorted(
        ip
        for ip in own
        if isinstance(ip, str)
        and listen in (ip, "0.0.0.0")
        and not ipaddress.ip_address(ip).is_loopback
    )


def _service(hello: Hello, addresses: list[str], port: int) -> ServiceInfo:
    label = f"sleep-radar-{hello.node_id}"
    return ServiceInfo(
        SERVICE_TYPE,
        f"{label}.{SERVICE_TYPE}",
        port=port,
        parsed_addresses=addresses,
        server=f"{label}.local.",
        properties={"id": hello.node_id, "name": hello.name, "version": hello.version},
    )
