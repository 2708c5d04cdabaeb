"""A bed's pipeline, made anew from the history, and given a node's last minutes again."""

from dataclasses import asdict
from math import inf

import pytest

from custom_components.sleep_radar.bed.pipeline import Pipeline
from custom_components.sleep_radar.bed.recovery import RecoveryStore
from custom_components.sleep_radar.common.sleeper import Sleeper
from custom_components.sleep_radar.dsp.echo import EchoBlock
from custom_components.sleep_radar.history.database import Database
from custom_components.sleep_radar.sources.node.client import REWIND_S
from sleep_radar_lab.simulator import Scenario

LEFT = Sleeper(id="left", index=0, name="Left")
LENGTH_S = 600


@pytest.fixture(scope="module")
def blocks():
    room = Scenario(LENGTH_S, seed=2, start_s=1e9)
    room.sleeper().goes_to_bed(10)
    return [EchoBlock(**asdict(block)) for block in room.echoes(block_s=1)]


@pytest.fixture
def database(tmp_path):
    database = Database(tmp_path / "history.db", on_damage=pytest.fail)
    yield database
    database.close()


def started(database, bed_id="bed"):
    return Pipeline(
        RecoveryStore(database, bed_id), [LEFT], hears_sound=False, zone_m=None
    )


def observations(pipeline, blocks):
    pipeline.push(blocks)
    return pipeline.settle(0.0, commit=True).observations


def test_restarts_change_no_observation(database, blocks):
    told, begin = [], 0
    # Before the second snapshot, just after it, and long after the third.
    for end in (100, 182, 530, LENGTH_S):
        resent = max(0, begin - round(REWIND_S))
        told += observations(started(database), blocks[resent:end])
        begin = end
    assert told == observations(started(database, "another bed"), blocks)


def test_without_the_echoes_before_the_snapshot_tracking_goes_on(database, blocks):
    observations(started(database), blocks[:200])
    told = observations(started(database), blocks[175:300])
    assert [o.time_s - 1e9 for o in told[:90]] == list(range(199, 289))
    assert any(o.breaths_per_min for o in told)


@pytest.mark.parametrize(
    "erase", [Pipeline.close_night, lambda p: p.forget(LEFT, 0.0, inf, [])]
)
def test_pausing_and_deleting_leave_no_snapshot(database, blocks, erase):
    pipeline = started(database)
    observations(pipeline, blocks[:5])
    assert RecoveryStore(database, "bed").radar_snapshot
    erase(pipeline)
    observations(pipeline, [])
    assert RecoveryStore(database, "bed").radar_snapshot is None
