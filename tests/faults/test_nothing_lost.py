"""A night with faults, beside the same night without."""

import asyncio
import random
import resource
from collections import Counter
from operator import eq

import pytest

from sleep_radar_lab.simulator import HOUR, MINUTE

from .backups import back_up, restore_history
from .night import LENGTH_S

pytestmark = pytest.mark.slow

KILLS = 20
EPOCH_S = 30
# An event that is noticed later than this is kept from automations.
STALE_S = 120


def assert_same_events(morning, undisturbed, outages):
    """No event is new or repeated, and none is missing unless an outage hid it."""
    assert not morning.events - undisturbed.events
    missing = undisturbed.events - morning.events
    print(f"{morning.events.total()} of {undisturbed.events.total()} events fired")
    for heard_s, event in undisturbed.heard:
        if event in missing:
            assert any(a - MINUTE <= heard_s <= b + MINUTE for a, b in outages), event
    assert missing.total() < undisturbed.events.total() / 2


def kinds_of(events):
    return Counter((entity_id, kind) for entity_id, kind, _ in events.elements())


def test_the_undisturbed_night_is_eventful(undisturbed):
    for (night,) in undisturbed.nights.values():
        assert night["summary"]["heart_bpm"]
        assert night["summary"]["awakenings"]
        assert night["summary"]["gap_s"] == 0
        assert all(night["timeline"].values())
    assert {kind for _, kind, _ in undisturbed.events} == {
        *("went_to_bed", "fell_asleep", "woke_up", "left_bed", "got_up"),
        *("cough", "snore"),
    }


async def test_a_backup_a_cut_link_set_clocks_and_a_full_disk(house, undisturbed):
    await house.run_until(22 * MINUTE)
    archive = await back_up(house, for_s=40)
    house.home.kill()
    await restore_history(house, archive)
    await house.home.start()

    await house.run_until(26 * MINUTE)
    house.clock.set_date("node", -5 * HOUR)
    await house.run_until(35 * MINUTE)
    house.clock.set_date("home", HOUR)

    await house.run_until(40 * MINUTE)
    house.link.cut()
    await house.wait(20 * MINUTE)
    states = await house.home.client.states()
    assert states["binary_sensor.left_in_bed"]["state"] == "unavailable"
    house.link.mend()
    await house.reconnect()
    outage = (40 * MINUTE, house.clock.elapsed_s - STALE_S)

    await house.run_until(63 * MINUTE)
    house.clock.set_date("home", -3 * HOUR)
    house.clock.set_date("node", 365 * 24 * HOUR)

    # No file can be written for longer than the node can keep, and at the night's end.
    await house.run_until(68 * MINUTE)
    pid, unlimited = house.home.process.pid, resource.RLIM_INFINITY
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, unlimited))
    await house.run_until(LENGTH_S - 3 * MINUTE)
    assert await house.repairs() == {"cannot_save"}
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))

    morning = await house.morning()
    assert not await house.repairs()
    assert morning.nights == undisturbed.nights
    assert_same_events(morning, undisturbed, [outage])


async def test_a_killed_node_leaves_a_marked_gap(house, undisturbed):
    killed_s, down_s = 41 * MINUTE, 3 * MINUTE
    await house.run_until(killed_s)
    house.kill_node()
    await house.wait(down_s)
    await house.start_node()
    await house.reconnect()
    morning = await house.morning()

    for name, (night,) in morning.nights.items():
        (calm,) = undisturbed.nights[name]
        figures, calm_figures = night["summary"], calm["summary"]
        start_s = figures["start_s"] - house.installation.start_s
        first = round((killed_s - start_s) / EPOCH_S)
        gap = range(first, first + round(down_s / EPOCH_S))
        stages = night["timeline"]["stages"]
        assert [i for i, stage in enumerate(stages) if stage == "unknown"] == list(gap)
        assert figures["gap_s"] == down_s
        for lane in ("movement", "breaths_per_min", "heart_bpm"):
            values, calm_values = night["timeline"][lane], calm["timeline"][lane]
            assert values[: first - 1] == calm_values[: first - 1]
            assert {values[epoch] for epoch in gap} == {None}

        # The radar and the stager go by what came before, and that has a hole now.
        same = sum(map(eq, stages, calm["timeline"]["stages"], strict=True))
        assert same >= 0.9 * (len(stages) - len(gap))
        assert figures["total_sleep_s"] + down_s == pytest.approx(
            calm_figures["total_sleep_s"], abs=2 * MINUTE
        )
        for key in ("heart_bpm", "breaths_per_min"):
            assert figures[key] == pytest.approx(calm_figures[key], abs=0.3)
        for key in ("start_s", "end_s", "awakenings", "exits", "coughs"):
            assert figures[key] == calm_figures[key]
    assert kinds_of(morning.events) == kinds_of(undisturbed.events)


@pytest.mark.timeout(2400)
async def test_home_assistant_is_killed_twenty_times(house, undisturbed):
    rng = random.Random(1)
    # Half of them come as an event fires, which is when it could be repeated.
    moments_s = [
        *rng.sample([heard_s for heard_s, _ in undisturbed.heard], KILLS // 2),
        *rng.sample(range(int(LENGTH_S)), KILLS // 2),
    ]
    outages = []
    for moment_s in sorted(moments_s):
        await house.run_until(moment_s)
        await asyncio.sleep(rng.uniform(0, 0.05))
        house.home.kill()
        killed_s = house.clock.elapsed_s
        house.clock.advance(rng.randint(5, 40))
        outages.append((killed_s, house.clock.elapsed_s))
        await house.home.start()

    morning = await house.morning()
    assert morning.nights == undisturbed.nights
    assert_same_events(morning, undisturbed, outages)
