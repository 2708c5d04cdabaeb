"""A chain that takes up another's snapshot goes on exactly as that one did."""

import json
from dataclasses import replace

import pytest

from sleep_radar_dsp.radar import RadarPipeline, RadarSettings
from sleep_radar_lab.simulator import Scenario

COUPLE = RadarSettings(sleepers=2)
SNAPSHOTS_AT_S = (5, 33, 70, 155, 200, 262)
RESENT_S = 35


@pytest.fixture(scope="module")
def original():
    """The echoes, what each second of them brought, and snapshots along the way."""
    room = Scenario(330, seed=3)
    room.sleeper().falls_asleep(0).stops_breathing(190, for_s=18).leaves_bed(255)
    room.sleeper().goes_to_bed(25).falls_asleep(60)
    blocks = list(room.radar_fails(140, for_s=6).echoes(block_s=1))
    chain, told, snapshots = RadarPipeline(COUPLE), [], {}
    for count, block in enumerate(blocks, 1):
        told.append(chain.push(block))
        if count in SNAPSHOTS_AT_S:
            snapshots[count] = json.loads(json.dumps(chain.snapshot(), allow_nan=False))
    return blocks, told, snapshots


def chain_after(blocks, settings=COUPLE):
    chain = RadarPipeline(settings)
    for block in blocks:
        chain.push(block)
    return chain


@pytest.mark.parametrize("at_s", SNAPSHOTS_AT_S)
def test_a_restored_chain_tells_exactly_the_same(original, at_s):
    blocks, told, snapshots = original
    chain = chain_after(blocks[max(0, at_s - RESENT_S) : at_s])
    assert chain.restore(snapshots[at_s])
    assert [chain.push(block) for block in blocks[at_s:]] == told[at_s:]


def test_other_echoes_or_settings_are_refused(original):
    blocks, _, snapshots = original
    snapshot, resent = snapshots[70], blocks[70 - RESENT_S : 70]
    assert not RadarPipeline(COUPLE).restore(snapshot)
    assert not chain_after(resent[-10:]).restore(snapshot)
    assert not chain_after(blocks[:69]).restore(snapshot)
    assert not chain_after(resent, replace(COUPLE, ages=(8, 8))).restore(snapshot)


@pytest.mark.parametrize(
    "damage",
    [
        lambda snapshot: None,
        lambda snapshot: [snapshot],
        lambda snapshot: snapshot | {"state": snapshot["state"] | {"untold_s": [1]}},
        # As the first release wrote it.
        lambda snapshot: {"chain": "1 RadarSettings()", "frames": 1, "state": ["list"]},
    ],
)
def test_a_damaged_or_older_snapshot_is_refused_and_the_chain_goes_on(original, damage):
    blocks, told, snapshots = original
    chain = chain_after(blocks[:70])
    assert not chain.restore(damage(snapshots[70]))
    assert [chain.push(block) for block in blocks[70:90]] == told[70:90]
