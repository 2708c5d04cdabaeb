"""The motion in a camera's pictures or a video file, for a breathing test.

The video modules are imported in the executor when a test begins, so that a household
that takes none never loads a decoder.
"""

import asyncio
from collections.abc import Callable, Generator
from contextlib import closing
from pathlib import Path
from threading import Event
from types import ModuleType
from typing import TYPE_CHECKING

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.importlib import async_import_module
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..dsp.errors import InputError
from ..dsp.health.breathing_test import BreathingTest

if TYPE_CHECKING:
    from ..dsp.video.torso import TorsoWatcher

type Progress = Callable[[float], None]

# Five pictures a second show a cough. A camera that manages two still shows breathing.
SNAPSHOT_INTERVAL_S = 0.2
# A camera that fails this often in a row is not merely busy.
MAX_FAILURES = 5
# A stream whose clock stands still is given up after this much more than the test's length.
STREAM_GRACE_S = 30


async def async_measure_file(
    hass: HomeAssistant, path: Path, cough_threshold: float, progress: Progress
) -> BreathingTest:
    """Run the test on a whole video file, or raise `InputError`."""
    decode = await _async_decoder(hass)
    watcher: TorsoWatcher = decode.TorsoWatcher()
    await _async_watch(hass, decode.watch_file(path, watcher), progress)
    return await hass.async_add_executor_job(watcher.finish, cough_threshold)


async def async_measure_camera(
    hass: HomeAssistant,
    entity_id: str,
    duration_s: float,
    cough_threshold: float,
    progress: Progress,
) -> BreathingTest:
    """Run the test on a camera's stream, or failing that on its snapshots."""
    decode = await _async_decoder(hass)
    camera = await async_import_module(hass, "homeassistant.components.camera")
    watcher: TorsoWatcher = decode.TorsoWatcher()
    if address := await camera.async_get_stream_source(hass, entity_id):
        try:
            async with asyncio.timeout(duration_s + STREAM_GRACE_S):
                shares = decode.watch_stream(address, watcher, duration_s)
                await _async_watch(hass, shares, progress)
        except InputError as error:
            LOGGER.debug("A camera's stream ended early: %s", error)
        except TimeoutError:
            # The decoder may still be writing to the old one.
            watcher = decode.TorsoWatcher()

    if watcher.duration_s < duration_s / 2:
        watcher = decode.TorsoWatcher()
        start_s, failures = _now_s(), 0
        while (elapsed_s := _now_s() - start_s) < duration_s:
            try:
                image = await camera.async_get_image(hass, entity_id)
                await hass.async_add_executor_job(
                    decode.watch_snapshot, _now_s(), image.content, watcher
                )
                failures = 0
            except HomeAssistantError, InputError:
                if (failures := failures + 1) >= MAX_FAILURES:
                    raise
            progress(elapsed_s / duration_s)
            await asyncio.sleep(start_s + elapsed_s + SNAPSHOT_INTERVAL_S - _now_s())
    return await hass.async_add_executor_job(watcher.finish, cough_threshold)


async def _async_watch(
    hass: HomeAssistant, shares: Generator[float], progress: Progress
) -> None:
    """Run a decoder in the executor until it ends or this task is cancelled."""
    cancelled = Event()

    def watch() -> None:
        with closing(shares):
            for share in shares:
                if cancelled.is_set():
                    return
                hass.loop.call_soon_threadsafe(report, share)

    def report(share: float) -> None:
        if not cancelled.is_set():
            progress(share)

    try:
        await hass.async_add_executor_job(watch)
    finally:
        cancelled.set()


async def _async_decoder(hass: HomeAssistant) -> ModuleType:
    return await async_import_module(
        hass, f"{__package__.rpartition('.')[0]}.dsp.video.decode"
    )


def _now_s() -> float:
    return dt_util.utcnow().timestamp()
