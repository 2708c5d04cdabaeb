"""The node's memory, measured as `sleep-radar bench node` does."""

import pytest

from sleep_radar_lab.bench.node import TARGET_MB, measure


@pytest.mark.slow
def test_a_first_start_with_a_full_buffer_fits_the_memory_budget(loopback):
    cost = measure(duration_s=5)
    assert 40 < cost.peak_mb <= TARGET_MB
