import numpy as np
import pytest

from sleep_radar_node.drivers.base import SensorError
from sleep_radar_node.drivers.frames import BlockMaker

FRAME = np.zeros((1, 16, 1), np.uint16)


def blocks_of(arrivals_s):
    maker = BlockMaker(20.0, 58e9, 60e9)
    return [b for i, at_s in enumerate(arrivals_s) for b in maker.add(i, FRAME, at_s)]


@pytest.mark.parametrize("rate_error", [-0.005, 0, 0.005])
def test_times_follow_the_clock_without_its_jitter(rate_error):
    true_s = np.arange(6000) / 20 * (1 + rate_error)
    blocks = blocks_of(true_s + np.random.default_rng(0).exponential(0.05, 6000))
    times_s = np.array([block.time_s for block in blocks])
    assert np.abs(times_s - true_s[::20]).max() < 0.08
    assert np.abs(np.diff(times_s) - 1).max() < 0.0101


def test_a_wrong_frame_period_is_a_fault():
    with pytest.raises(SensorError, match="frame period"):
        blocks_of(np.arange(1000) / 40)
