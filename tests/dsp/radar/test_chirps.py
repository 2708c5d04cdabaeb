"""Raw chirps to echoes."""

import numpy as np
import pytest

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.radar.chirps import echoes_from_chirps
from sleep_radar_lab.simulator import Radar, Scenario

from .helpers import breathing, heart, run

SWEEP = {"time_s": 0.0, "fs": 20.0, "start_hz": 59.5e9, "end_hz": 61.5e9}


def tone(cycles, phase=0.0):
    wave = 1700 + 100 * np.cos(2 * np.pi * cycles * np.arange(64) / 64 + phase)
    return np.broadcast_to(wave, (2, 3, 4, 64))


def test_a_reflector_lands_in_its_cell_whatever_the_resting_level():
    block = echoes_from_chirps(tone(8, 0.5), **SWEEP, max_distance_m=1.0)
    assert block.iq.shape == (2, 3, 14)
    assert block.distance_m[8] == pytest.approx(0.6, abs=0.001)
    assert block.iq[0, 0, 8] == pytest.approx(100 * np.exp(0.5j), abs=0.1)
    assert np.abs(block.iq[0, 0, :5]).max() < 0.5


def test_a_falling_sweep_keeps_the_sense_of_the_phase():
    falling = SWEEP | {"start_hz": 61.5e9, "end_hz": 59.5e9}
    echo = echoes_from_chirps(tone(8, -0.5), **falling).iq[0, 0, 8]
    assert np.angle(echo) == pytest.approx(0.5, abs=0.01)


def test_simulated_chirps_give_the_sleepers_rates():
    room = Scenario(45, radar=Radar(antennas=2, cells=16))
    room.sleeper(restless=0, variability=0)
    told = run(
        echoes_from_chirps(frames, **SWEEP | {"time_s": time_s})
        for time_s, frames in room.chirps(per_frame=2)
    )
    assert (breathing(told), heart(told)) == pytest.approx((14, 60), abs=0.5)
    assert told[-1].distance_m == pytest.approx(0.6, abs=0.06)


@pytest.mark.parametrize(
    ("frames", "change", "cause"),
    [
        (np.zeros((2, 3, 64)), {}, "indexed"),
        (np.zeros((2, 3, 0, 64)), {}, "indexed"),
        (np.zeros((2, 3, 4, 4)), {}, "samples"),
        (tone(8), {"end_hz": 59.5e9}, "differ"),
        (tone(8), {"fs": 0.5}, "fs"),
    ],
)
def test_impossible_chirps_are_refused(frames, change, cause):
    with pytest.raises(InputError, match=cause):
        echoes_from_chirps(frames, **SWEEP | change)
