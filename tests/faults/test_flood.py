"""What a broken node may cost a real Home Assistant."""

import pytest

from sleep_radar_lab.bench.home_assistant import flood

pytestmark = pytest.mark.slow


async def test_a_flood_takes_little_and_the_other_bed_carries_on(
    socket_enabled, tmp_path
):
    # Shares of CPU time, which a loaded machine can only lower. Unchecked, it takes a core.
    cost = await flood.measure(tmp_path, duration_s=10)
    assert cost.core_share < 0.1
