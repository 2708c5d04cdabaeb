"""The queue in front of a bed's pipeline, and shutting down."""

import asyncio
import threading
from unittest.mock import patch

from custom_components.sleep_radar.bed.pipeline import COMMIT_EVERY_S
from custom_components.sleep_radar.bed.worker import BATCH_PARCELS, MAX_PARCELS
from custom_components.sleep_radar.dsp.room import Quantity, RoomReading


async def test_a_flood_is_held_back_or_dropped_while_the_pipeline_is_busy(bedroom):
    worker, sink = bedroom.bed.worker, bedroom.source.sink
    reading = RoomReading(bedroom.now, "sensor.lux", Quantity.LIGHT, 1.0)
    started, release, sent = asyncio.Event(), threading.Event(), 0

    def be_busy(_pipeline):
        bedroom.hass.loop.call_soon_threadsafe(started.set)
        release.wait()

    async def flood():
        nonlocal sent
        for sent in range(10 * BATCH_PARCELS):  # noqa: B007
            await sink.async_send([reading])

    busy = asyncio.create_task(worker.async_run(be_busy))
    await started.wait()
    flooding = asyncio.create_task(flood())
    await asyncio.sleep(0)
    held_at = sent
    for _ in range(MAX_PARCELS):
        sink.async_push(reading)
    release.set()
    await asyncio.gather(busy, flooding)

    assert held_at < BATCH_PARCELS
    assert worker.dropped == BATCH_PARCELS
    await bedroom.go_to_bed()
    assert bedroom.state("binary_sensor.left_in_bed") == "on"


async def test_a_listener_that_fails_does_not_stop_the_entities(bedroom, caplog):
    bedroom.bed.live.observations.async_listen(lambda _batch: 1 / 0)
    await bedroom.go_to_bed()
    assert bedroom.state("binary_sensor.left_in_bed") == "on"
    assert "ZeroDivisionError" in caplog.text


async def test_stopping_home_assistant_stores_the_last_seconds(evening, home, bedroom):
    evening.tick(COMMIT_EVERY_S)
    await bedroom.feed(resume="earlier")
    await bedroom.feed(resume="last")
    assert bedroom.source.saved == "earlier"

    with patch.object(home.loop, "stop"):
        await home.async_stop(force=True)

    assert bedroom.source.saved == "last"
    assert bedroom.source.sink is None
