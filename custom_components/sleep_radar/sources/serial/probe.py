"""A short look at a port, to tell the user what is on it."""

from dataclasses import dataclass
from time import monotonic

from homeassistant.core import HomeAssistant

from ...dsp.formats.mr60 import Command, Distance, Firmware, FrameParser
from .port import Port, PortError, PortProblem

# It ends sooner if the module names its firmware.
PROBE_S = 4.0


@dataclass(frozen=True, slots=True)
class Findings:
    """What a module sent. Old firmware may not name itself."""

    frames: int
    firmware: Firmware | None
    distance_m: float | None


async def async_probe(hass: HomeAssistant, address: str) -> Findings:
    """Listen to a port, or raise `PortError`."""
    parser, firmware, distance_m = FrameParser(), None, None
    async with Port.async_open(hass, address, monotonic) as port:
        until_s, asked = monotonic() + PROBE_S, False
        while firmware is None and monotonic() < until_s:
            for _, received in await port.async_receive():
                for report in parser.reports(received):
                    if isinstance(report, Firmware):
                        firmware = report
                    elif isinstance(report, Distance):
                        distance_m = report.m
            # The wrong port may lead to a Zigbee stick, which is sent nothing.
            if parser.frames and not asked:
                port.send(Command.ASK_FIRMWARE)
                asked = True
    if not parser.frames:
        raise PortError(PortProblem.NO_FRAMES)
    return Findings(parser.frames, firmware, distance_m)
