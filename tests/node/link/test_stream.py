"""A real node and a real client, over TLS on loopback."""

import asyncio
import json
import time

import numpy as np
import pytest

from custom_components.sleep_radar.dsp.formats.plain import from_plain, to_plain
from custom_components.sleep_radar.sources.node import (
    Batch,
    Connected,
    Disconnected,
    NodeAccess,
    NodeClient,
    ResumePoint,
    Status,
    async_probe,
)
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.room import (
    NODE_SOUND,
    CauseKind,
    Quantity,
    RoomEvent,
    RoomReading,
    Sound,
    SoundKind,
)
from sleep_radar_node.link import Origin, Sensor

from ..harness import running_node, until
from .support import counting, echoes, light, listening


async def test_a_backlog_arrives_in_our_time(node, session):
    block = echoes(shape=(50, 3, 32))
    feed = [
        block,
        RoomEvent(1.0, "binary_sensor.door", CauseKind.DOOR),
        RoomReading(1.0, "sensor.kettle", Quantity.POWER, 2000),
        Sound(3.0, 3.5, SoundKind.COUGH, 62.0, 0.9),
        light(4.0, None),
    ]
    before_s = time.time()
    await node.play(feed, backlog_s=600)
    async with listening(session, node.pair()) as listener:
        await listener.wait_for(5)

    *blocks, cough, reading = listener.measurements
    first_s = blocks[0].time_s
    assert before_s - 601 < first_s < time.time() - 599
    assert [part.time_s - first_s for part in blocks] == pytest.approx([0, 1, 2])
    np.testing.assert_allclose(np.vstack([b.iq for b in blocks]), block.iq, atol=2e-4)
    assert (cough.kind, cough.level_db) == ("cough", 62.0)
    assert cough.end_s - first_s == pytest.approx(3.5)
    assert (reading.source, reading.value) == ("node:light", None)
    hello = listener.updates[0].hello
    assert (hello.node_id, hello.origin) == (node.node_id, "simulated")
    assert Sensor.RADAR in hello.sensors


async def test_a_cut_link_loses_and_repeats_nothing(node, session):
    async with listening(session, node.pair()) as listener:
        await node.play(counting(100))
        await listener.wait_for(100)
        await node.go_offline()
        await node.play(counting(1200)[100:])
        await asyncio.sleep(0.1)
        await node.go_online()
        await listener.wait_for(1200)

    assert listener.values == list(range(1200))
    assert len(listener.of(Disconnected)) == 1
    assert len(listener.of(Connected)) == 2


async def test_a_long_outage_keeps_the_last_half_hour_and_counts_the_rest(
    node, session
):
    async with listening(session, node.pair()) as listener:
        node.server.publish(light(-10.0, -1))
        await listener.wait_for(1)
        await node.go_offline()
        for reading in counting(400, step_s=10):
            node.server.publish(reading)
        await node.go_online()
        await listener.wait_for(182)

    assert listener.values == [-1, *range(219, 400)]
    assert sum(batch.lost for batch in listener.of(Batch)) == 219


async def test_after_a_restart_the_last_minutes_come_again_with_the_same_times(
    node, session
):
    access = node.pair()
    await node.play(counting(1000), backlog_s=1000)
    async with listening(session, access) as before:
        await before.wait_for(1000)
        await until(lambda: node.server.backlog.span_s < 301)
    stored = json.dumps(to_plain(before.of(Batch)[-1].resume))
    node.server.publish(light(node.server.clock(), 1000))

    resume = from_plain(ResumePoint, json.loads(stored))
    async with listening(
        session, access, resume=resume, now=lambda: time.time() + 2
    ) as after:
        await until(lambda: 1000 in after.values)

    again = [m for batch in after.of(Batch) if batch.resent for m in batch.measurements]
    assert len(again) in (300, 301)
    assert again == before.measurements[-len(again) :]
    assert after.values[len(again) :] == [1000]


async def test_nothing_is_forgotten_until_it_is_stored(node, session):
    access = node.pair()
    await node.play(counting(1000), backlog_s=1000)
    async with listening(session, access) as careless:
        careless.stores = False
        await careless.wait_for(1000)
    async with listening(session, access) as listener:
        await listener.wait_for(1000)
    assert listener.values == list(range(1000))


async def test_an_old_acknowledgement_does_not_erase_a_restarted_nodes_records(
    node, session
):
    async with listening(session, node.pair(), rewind_s=0) as listener:
        await node.play(counting(50), backlog_s=50)
        await listener.wait_for(50)
        listener.stores = False
        await node.restart()
        await node.play(counting(3))
        await listener.wait_for(53)
        await asyncio.sleep(0.1)

    assert listener.values[50:] == [0, 1, 2]
    assert node.server.backlog.first_sequence == 1
    assert not any(batch.resent or batch.lost for batch in listener.of(Batch))


async def test_a_lossless_feed_longer_than_the_buffer_waits_for_the_client(
    node, session
):
    playing = asyncio.create_task(node.play(counting(400, 20), backlog_s=8000))
    await until(lambda: node.server.backlog.span_s > 1700)
    async with listening(session, node.pair()) as listener:
        await playing
        await listener.wait_for(400)
    assert listener.values == list(range(400))


async def test_a_feed_is_paced(node):
    started_s = time.monotonic()
    await node.play(counting(5), backlog_s=1, speed=20)
    assert time.monotonic() - started_s >= 0.14
    with pytest.raises(InputError, match="speed"):
        await node.play([], speed=0)


@pytest.mark.parametrize("step_s", [3600, -3600])
async def test_a_step_of_our_clock_is_followed(node, session, step_s):
    error_s = 0

    def now():
        return time.time() + error_s

    async with listening(session, node.pair(), now=now) as listener:
        await until(lambda: listener.of(Connected))
        error_s = step_s

        def caught_up():
            node.server.publish(light(node.server.clock()))
            arrived = listener.measurements
            return arrived and abs(arrived[-1].time_s - now()) < 10

        await until(caught_up)
    assert listener.of(Batch)[-1].resume.clock[-1].offset_s == pytest.approx(
        now() - node.server.clock(), abs=10
    )


async def test_a_live_record_from_the_future_is_dropped(loopback, session, tmp_path):
    async with (
        running_node(tmp_path, origin=Origin.LIVE) as node,
        listening(session, node.pair()) as listener,
    ):
        node.server.publish(light(node.server.clock(), 1))
        await listener.wait_for(1)
        node.server.publish(light(node.server.clock() + 86400, 2))
        node.server.publish(light(node.server.clock(), 3))
        await listener.wait_for(2)
    assert listener.values == [1, 3]


async def test_corrupt_echoes_do_not_stop_the_light(node, session):
    node.server.publish(echoes())
    backlog = node.server.backlog
    _, record = backlog._entries[0]
    backlog.append(1.0, record[:13] + b"\xff" * (len(record) - 13))
    node.server.publish(light(2.0, 7))
    async with listening(session, node.pair()) as listener:
        await listener.wait_for(2)

    assert listener.measurements[1].value == 7
    assert listener.of(Batch)[0].unreadable == 1
    assert not listener.of(Disconnected)


async def test_the_microphone_obeys_and_stays_off_after_a_restart(
    loopback, session, tmp_path
):
    async with running_node(tmp_path, origin=Origin.LIVE) as node:
        assert not node.server.status.microphone_on
        switched = []
        node.server.on_microphone = switched.append
        async with listening(session, node.pair()) as listener:
            await until(lambda: switched == [True])
            assert node.server.identity.microphone_on
            listener.client.set_microphone(False)
            await until(lambda: Status((), False) in listener.updates)
        assert switched == [True, False]
        node.server.publish(Sound(0, 1, SoundKind.SNORE, 50))
        assert node.server.backlog.next_sequence == 1
        await node.restart()
        assert not node.server.status.microphone_on


async def test_sounds_heard_before_the_node_learnt_of_the_switch_are_dropped(
    node, session
):
    level = RoomReading(0, NODE_SOUND, Quantity.SOUND, 40)
    await node.play([level, Sound(0, 1, SoundKind.SNORE, 50), light(2, 5)])
    async with listening(session, node.pair(), microphone_on=False) as listener:
        await listener.wait_for(1)
    assert listener.values == [5]


async def test_failing_sensors_are_reported(node, session):
    async with listening(session, node.pair()) as listener:
        node.server.set_failing([Sensor.RADAR], True)
        await until(lambda: listener.of(Status))
        node.server.set_failing([Sensor.RADAR], False)
        await until(lambda: len(listener.of(Status)) == 2)
    assert [status.failing for status in listener.of(Status)] == [("radar",), ()]


async def test_a_probe_leaves_the_stream_alone(node, session):
    access = node.pair()
    async with listening(session, access) as listener:
        await until(lambda: listener.of(Status))
        hello = await async_probe(session, NodeAccess(**access))
        await node.play(counting(1))
        await listener.wait_for(1)
    assert hello.node_id == node.node_id
    assert not listener.of(Disconnected)


async def test_the_handlers_own_error_is_not_taken_for_a_lost_link(node, session):
    async def handle(update):
        raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        await NodeClient(session, NodeAccess(**node.pair())).async_run(handle)
