"""An MR60BHA2 as the source of a bed."""

import asyncio
from collections import Counter
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any, Final, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.importlib import async_import_module

from ...common.issues import BedIssue, async_set_issue
from ...common.sleeper import sleepers_in
from ...const import CONF_ZONE, DOMAIN, LOGGER
from ...dsp.formats.mr60 import (
    GOOD_FIRMWARE,
    Firmware,
    FrameParser,
    Report,
)
from ...dsp.formats.mr60_capture import CaptureHeader
from ...dsp.observation import Observation
from ..base import BedSource, Feed, Hardware, Sink
from .capture import Capture
from .commands import Commander
from .port import SILENCE_S, Piece, Port, PortError, PortProblem

if TYPE_CHECKING:
    from ...dsp.kit.chain import KitChain

SOURCE_KIT: Final = "kit"
CONF_COLLECTION_MODE: Final = "collection_mode"
CONF_FIRMWARE: Final = "firmware"

MODEL = "Seeed MR60BHA2"
RETRY_DELAYS_S = (1.0, 2.0, 5.0, 10.0)
# Longer than a router or an ESP32 takes to restart.
REPAIR_AFTER_S = 300.0

_CHAIN = f"{__name__.rsplit('.', 3)[0]}.dsp.kit.chain"


class KitSource(BedSource):
    """Reads the module for as long as the bed is loaded, and runs its chain."""

    _chain: KitChain | None = None
    _sink: Sink | None = None
    _task: asyncio.Task[None] | None = None

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        version = entry.data.get(CONF_FIRMWARE)
        self._firmware = Firmware(*version) if version else None
        self._is_outdated = (self._firmware or GOOD_FIRMWARE) < GOOD_FIRMWARE
        self._collects = (
            entry.options.get(CONF_COLLECTION_MODE, False) and not self._is_outdated
        )
        self.feeds = frozenset({Feed.MOVEMENT, Feed.BREATHING, Feed.WAVE})
        if not self._collects:
            self.feeds |= {Feed.HEART}
        self.hardware = Hardware(MODEL, str(self._firmware) if version else None)
        zone_m = entry.options.get(CONF_ZONE)
        self._zone_m = (zone_m[0], zone_m[1]) if zone_m else None
        self._parser = FrameParser()
        self._capture: Capture | None = None
        self._connected: bool | None = None
        self._heard_s = monotonic()
        self._counts = Counter(bytes=0)

    @property
    @override
    def available(self) -> bool:
        """Whether frames arrive."""
        return bool(self._connected)

    @property
    def is_recording(self) -> bool:
        """Whether a raw recording is under way."""
        capture, sink = self._capture, self._sink
        return capture is not None and sink is not None and sink.now_s() < capture.end_s

    @override
    async def async_start(self, sink: Sink, resume: Any) -> None:
        """Open the port in the background, and again whenever it fails."""
        self._sink = sink
        async_set_issue(
            self._hass,
            self._entry,
            BedIssue.KIT_FIRMWARE,
            self._is_outdated,
            firmware=str(self._firmware),
            needed=str(GOOD_FIRMWARE),
        )
        self._task = self._entry.async_create_background_task(
            self._hass, self._async_run(sink), f"{DOMAIN} kit"
        )

    @override
    async def async_stop(self) -> None:
        """Close the port."""
        if self._task is not None:
            self._task.cancel()
            await asyncio.wait([self._task])

    async def async_record(self, path: Path, start_s: float, duration_s: float) -> None:
        """Begin to write the raw stream to a new file, or raise `OSError`."""
        capture = Capture(path, CaptureHeader(start_s, self._zone_m), duration_s)
        await self._hass.async_add_executor_job(capture.create)
        self._capture = capture

    @override
    def diagnostics(self) -> dict[str, Any]:
        """Return how the link has fared, and what the module has turned out to send."""
        facts = {
            "frames": self._parser.frames,
            "skipped_bytes": self._parser.skipped_bytes,
            "recording": self.is_recording,
            **self._counts,
        }
        if self._chain is None:
            return facts
        seconds = self._chain.seconds
        period_s = seconds.clock.period_s
        return facts | {
            "waveform": "echoes" if seconds.collecting else seconds.phases.reading,
            "waveform_hz": period_s and round(1 / period_s, 2),
        }

    async def _async_run(self, sink: Sink) -> None:
        module = await async_import_module(self._hass, _CHAIN)
        age = sleepers_in(self._entry.options)[0].age
        address, failures = self._entry.data[CONF_DEVICE], 0
        while True:
            if (chain := self._chain) is None:
                make: type[KitChain] = module.KitChain
                chain = await self._hass.async_add_executor_job(make, self._zone_m, age)
                self._chain = chain
            try:
                async with Port.async_open(self._hass, address, sink.now_s) as port:
                    await self._async_read(port, chain, sink)
            except PortError as error:
                failures = 0 if self._connected else failures + 1
                self._counts[error.problem] += 1
                self._async_set_connected(sink, error)
            except Exception:  # noqa: BLE001
                # A fault in the chain must not cost the rest of the night.
                if not self._counts["faults"]:
                    LOGGER.exception("Starting the radar kit's chain afresh")
                self._counts["faults"] += 1
                self._chain, failures = None, failures + 1
            await asyncio.sleep(RETRY_DELAYS_S[min(failures, len(RETRY_DELAYS_S) - 1)])

    async def _async_read(self, port: Port, chain: KitChain, sink: Sink) -> None:
        commander, framed_s = Commander(port, self._collects), monotonic()
        try:
            while True:
                pieces = await port.async_receive()
                reports, observations = await self._hass.async_add_executor_job(
                    self._digest, chain, pieces
                )
                if reports:
                    framed_s = self._heard_s = monotonic()
                    self._async_set_connected(sink, None)
                    commander.follow(pieces[-1][0], reports)
                if observations:
                    await sink.async_send(observations)
                self._counts["bytes"] += sum(len(received) for _, received in pieces)
                if commander.firmware and commander.firmware != self._firmware:
                    self._async_adopt(commander.firmware)
                if not reports and monotonic() - framed_s > SILENCE_S:
                    raise PortError(PortProblem.NO_FRAMES)
        finally:
            commander.leave()

    def _digest(
        self, chain: KitChain, pieces: list[Piece]
    ) -> tuple[list[Report], list[Observation]]:
        if (capture := self._capture) and pieces[0][0] < capture.end_s:
            try:
                capture.append(pieces)
            except OSError as error:
                self._capture = None
                LOGGER.error("The radar's recording has ended early: %s", error)
        reports, observations = [], []
        for arrival_s, received in pieces:
            if arrived := self._parser.reports(received):
                reports += arrived
                observations += chain.push(arrival_s, arrived)
        return reports, observations

    @callback
    def _async_set_connected(self, sink: Sink, error: PortError | None) -> None:
        before, self._connected = self._connected, error is None
        if before != self._connected:
            if error is not None:
                LOGGER.info("The radar kit is unavailable: %s", error)
            elif before is not None:
                LOGGER.info("The radar kit is available again")
            sink.async_source_changed()
        if not (before and self._connected):
            silent = monotonic() - self._heard_s >= REPAIR_AFTER_S
            async_set_issue(self._hass, self._entry, BedIssue.KIT_SILENT, silent)

    @callback
    def _async_adopt(self, firmware: Firmware) -> None:
        """Reload, so that the device, the repair and the mode follow the firmware."""
        entries, entry = self._hass.config_entries, self._entry
        self._firmware = firmware
        entries.async_update_entry(
            entry, data={**entry.data, CONF_FIRMWARE: list(firmware)}
        )
        entries.async_schedule_reload(entry.entry_id)
