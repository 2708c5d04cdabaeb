import numpy as np
import pytest

from sleep_radar_dsp.health.breathing_test import Refusal
from sleep_radar_dsp.video.paths import measure_paths

TIME_S = np.arange(400) / 10


def measure(lift_px):
    """A camera that sways steadily, and a codec that holds half the cells back."""
    paths = np.random.default_rng(0).normal(0, 0.01, (400, 8, 10, 2))
    paths[:, :4, :, 1] += 0.3 * np.sin(2 * np.pi * 0.45 * TIME_S)[:, None, None]
    paths[:, 4:, :, 1] += 0.3 * np.sin(2 * np.pi * 0.45 * TIME_S - 0.4)[:, None, None]
    paths[:, 3:, 3:7, 0] -= lift_px / 2 * np.sin(2 * np.pi * TIME_S / 4)[:, None, None]
    return measure_paths(paths, np.full((8, 10, 2), 5.0), np.ones(400, bool), 0.5)


def test_what_is_left_of_a_steady_shake_is_no_breathing():
    with pytest.raises(Refusal, match="no breathing"):
        measure(lift_px=0)


def test_breathing_is_found_beneath_that_shake():
    assert measure(lift_px=0.6).breaths_per_min == pytest.approx(15, abs=0.3)
