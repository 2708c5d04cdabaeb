"""How long a node is made to wait for what it has sent."""

from unittest.mock import AsyncMock, patch

import pytest

from custom_components.sleep_radar.dsp.formats.wire.records import decode_record
from custom_components.sleep_radar.sources.node import Batch, ResumePoint, throttle
from sleep_radar_dsp.formats.wire.records import encode_records

from .support import echoes, light

ECHOES, LIGHT = (
    decode_record(encode_records(item)[0])
    for item in (echoes(shape=(20, 3, 32)), light(0))
)
HOUR_S = 3600


async def pause_s(measurements, *, live):
    with patch.object(throttle.asyncio, "sleep", AsyncMock()) as sleep:
        batch = Batch(tuple(measurements), ResumePoint())
        await throttle.Throttle().pay(0, [batch], live=live)
    return sleep.call_args.args[0]


async def test_a_whole_backlog_passes_in_seconds():
    assert await pause_s([ECHOES, LIGHT, LIGHT] * (HOUR_S // 2), live=True) < 2


@pytest.mark.parametrize("flood", [[ECHOES] * 2 * HOUR_S, [LIGHT] * 20 * HOUR_S])
async def test_only_a_playback_may_outrun_time_for_long(flood):
    assert await pause_s(flood, live=True) == pytest.approx(throttle.LIVE_BURST_S)
    assert await pause_s(flood, live=False) < 15
