"""The node's memory, measured as `sleep-radar bench node` does."""

import pytest

from sleep_radar_lab.bench.node import measure

BUDGET_MB = 120


@pytest.mark.slow
def test_a_first_start_with_a_full_buffer_fits_the_memory_budget(loopback):
    cost = measure(duration_s=5)
    assert 40 < cost.peak_mb <= BUDGET_MB
