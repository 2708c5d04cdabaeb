"""What is remembered across a restart."""

import json
from dataclasses import replace

import numpy as np
import pytest

from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.radar import WARM_UP_S, RadarMemory, RadarPipeline, RadarSettings
from sleep_radar_dsp.radar.settings import ClutterMemory, SideMemory
from sleep_radar_lab.simulator import Scenario

from .helpers import breathing, during, present, run, sine_chest


def memory_after(blocks, sleepers):
    chain = RadarPipeline(RadarSettings(sleepers))
    for block in blocks:
        chain.push(block)
    stored = json.dumps(to_plain(chain.memory), allow_nan=False)
    return from_plain(RadarMemory, json.loads(stored))


@pytest.mark.slow
def test_after_the_warm_up_a_restart_goes_on_as_if_undisturbed():
    room = Scenario(480, seed=3)
    for _ in range(2):
        room.sleeper(restless=4).falls_asleep(0)
    blocks, restart_s = list(room.echoes(block_s=1)), 337
    memory = memory_after(blocks[:restart_s], 2)
    again = run(blocks[restart_s - int(WARM_UP_S) :], 2, memory)
    undisturbed = run(blocks, 2)
    for sleeper in (0, 1):
        pairs = zip(
            during(again, restart_s, sleeper=sleeper),
            during(undisturbed, restart_s, sleeper=sleeper),
            strict=True,
        )
        for ours, theirs in pairs:
            assert ours.presence is theirs.presence
            assert (
                ours.movement,
                ours.breaths_per_min,
                ours.heart_bpm,
            ) == pytest.approx(
                (theirs.movement, theirs.breaths_per_min, theirs.heart_bpm), abs=0.1
            )


def test_sides_are_remembered_for_another_night():
    together = Scenario(90)
    together.sleeper(distance_m=0.4, restless=0)
    together.sleeper(distance_m=0.85, restless=0)
    memory = memory_after(together.echoes(), 2)
    assert [side.home_m for side in memory.sides] == pytest.approx(
        [0.4, 0.85], abs=0.07
    )

    alone = Scenario(100, seed=1)
    alone.sleeper(distance_m=0.85, restless=0).goes_to_bed(20)
    assert present(during(run(alone.echoes(), 2), 40, sleeper=0)) == 1
    told = run(alone.echoes(), 2, memory)
    assert present(during(told, 40, sleeper=1)) == 1
    assert present(during(told, 40, sleeper=0)) == 0


def test_a_sleeper_who_has_rolled_over_is_known_after_a_restart():
    room = Scenario(200)
    room.sleeper(restless=0).turns_over(60, to_distance_m=1.25)
    memory = memory_after(room.echoes(to_s=130), 2)
    told = run(room.echoes(from_s=130), 2, memory)
    assert present(during(told, 130, sleeper=0)) == 1
    assert present(during(told, 130, sleeper=1)) == 0


def test_clutter_is_learnt_from_the_empty_bed_and_kept():
    room = Scenario(70).fan(distance_m=0.8)
    memory = memory_after(room.echoes(), 1)
    assert np.mean([c.distance_m for c in memory.clutter]) == pytest.approx(
        0.8, abs=0.1
    )
    chain = RadarPipeline(memory=memory)
    chain.push(next(room.echoes(block_s=2)))
    for kept, stored in zip(chain.memory.clutter, memory.clutter, strict=True):
        size = max(stored.covariance)
        assert kept.covariance == pytest.approx(stored.covariance, abs=0.01 * size)


@pytest.mark.parametrize("junk", [(), (1.0,), (np.nan,) * 8, (-1.0,) * 8, (1e80,) * 12])
def test_a_memory_that_does_not_fit_does_no_harm(junk):
    side = SideMemory(0, 0.6, 0.6, in_bed=True, beam=junk)
    memory = RadarMemory(
        sides=(side, replace(side, sleeper=7), replace(side, sleeper=1, home_m=np.nan)),
        clutter=(ClutterMemory(0.6, junk), ClutterMemory(np.nan, junk)),
        zone_m=junk,
    )
    assert breathing(run([sine_chest(40)], memory=memory)) == pytest.approx(14, abs=0.3)
